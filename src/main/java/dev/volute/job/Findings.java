package dev.volute.job;

import dev.volute.decision.Costs;
import dev.volute.decision.Ledger;
import dev.volute.decision.Loss;
import dev.volute.fleet.Unit;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.MonitorOutput;
import dev.volute.monitor.Rejection;
import dev.volute.monitor.UnitState;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds the output of one step until the step has succeeded. That also keeps the failure of a sink
 * from being taken for the failure of a unit.
 */
final class Findings implements MonitorOutput {
  private final List<Estimate> estimates = new ArrayList<>();
  private final List<FaultEvent> faults = new ArrayList<>();
  private final List<MapSnapshot> maps = new ArrayList<>();
  private final List<Rejection> rejections = new ArrayList<>();
  private final List<Loss> losses = new ArrayList<>();
  private final MonitorMetrics metrics;

  Findings(MonitorMetrics metrics) {
    this.metrics = metrics;
  }

  @Override
  public void estimate(Estimate estimate) {
    estimates.add(estimate);
  }

  @Override
  public void fault(FaultEvent fault) {
    faults.add(fault);
  }

  @Override
  public void map(MapSnapshot snapshot) {
    maps.add(snapshot);
  }

  @Override
  public void rejected(Rejection rejection) {
    rejections.add(rejection);
  }

  @Override
  public void filterRestarted() {
    metrics.filterRestarts.inc();
  }

  boolean hasFaults() {
    return !faults.isEmpty();
  }

  /** Enters what one sample gave in the unit's books. */
  void book(Ledger ledger, Unit unit, UnitState state) {
    for (int i = 0; i < rejections.size(); i++) {
      if (rejections.get(i).reason().equals("unit-restarted")) {
        ledger.forgetHistory();
      }
    }
    ledger.advance(unit.spec(), unit.costs(), estimates, faults, state::presentSize, losses::add);
  }

  /** Likewise for windows that the job has closed, with no sample. */
  void bookClosings(Ledger ledger, String unitId, Costs costs) {
    ledger.closeAll(unitId, costs, losses::add);
  }

  void drainTo(MonitorOutput out) {
    estimates.forEach(out::estimate);
    if (!losses.isEmpty() && out instanceof LossOutput ofLosses) {
      losses.forEach(ofLosses::loss);
    }
    faults.forEach(out::fault);
    maps.forEach(out::map);
    for (Rejection rejection : rejections) {
      metrics.rejections.count(rejection);
      out.rejected(rejection);
    }
    discard();
  }

  void discard() {
    estimates.clear();
    faults.clear();
    losses.clear();
    maps.clear();
    rejections.clear();
  }
}
