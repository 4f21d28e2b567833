package dev.volute.benchmark.plant;

import dev.volute.decision.Interval;
import dev.volute.decision.Ledger;
import dev.volute.decision.Loss;
import dev.volute.decision.Outlook;
import dev.volute.decision.Wash;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.HeapMapStore;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.MapStore;
import dev.volute.monitor.Monitor;
import dev.volute.monitor.MonitorOutput;
import dev.volute.monitor.Rejection;
import dev.volute.monitor.UnitSpec;
import dev.volute.monitor.UnitState;
import dev.volute.simulation.plant.PlantRun;
import dev.volute.simulation.plant.PlantUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The monitor and a ledger on one fouling, and how their weekly forecasts fared. */
final class DecisionTrial implements MonitorOutput {
  /** How many intervals held the truth. */
  static final class Hits {
    int held;
    int below;
    int above;

    int count() {
      return held + below + above;
    }

    void add(double low, double high, double truth) {
      below += truth < low ? 1 : 0;
      above += truth > high ? 1 : 0;
      held += truth < low || truth > high ? 0 : 1;
    }
  }

  final Fouling fouling;
  final Hits loss = new Hits();
  final Hits limit = new Hits();
  final Hits wash = new Hits();
  final Set<Wash> washes = new LinkedHashSet<>();

  /** In which the stage had a window for a slow loss of efficiency. */
  int weeks;

  /** The unit's, at its last row, over the truth, less 1. -1 if it never had a row. */
  double energyError = -1;

  private final List<Estimate> estimates = new ArrayList<>();
  private final List<FaultEvent> faults = new ArrayList<>();
  private final Map<String, FaultEvent> windows = new HashMap<>();
  private double trulyLostJ;
  private int scoredWeek;

  DecisionTrial(Fouling fouling) {
    this.fouling = fouling;
    UnitSpec spec = fouling.unit.spec();
    Monitor monitor = new Monitor();
    UnitState state = new UnitState();
    MapStore maps = new HeapMapStore();
    Ledger ledger = new Ledger();
    double lastDay = 0;
    for (PlantRun run = fouling.unit.run(); run.next(); lastDay = run.day()) {
      if (run.running()) {
        trulyLostJ += Fouling.lostW(run.truth(fouling.stage)) * 86_400 * (run.day() - lastDay);
      }
      monitor.advance(spec, state, maps, run.sample(), this);
      ledger.advance(spec, fouling.costs, estimates, faults, state::presentSize, this::score);
      estimates.clear();
      faults.clear();
    }
  }

  private void score(Loss row) {
    FaultEvent window = windows.get(row.faultId());
    if (window == null) {
      energyError = row.soFar().energyJ() / trulyLostJ - 1;
      return;
    }
    if (row.wash().exists()) {
      washes.add(row.wash());
    }
    double day = PlantUnit.dayOf(row.timeEpochMs());
    boolean isFouling =
        window.kind() == FaultKind.DEGRADATION
            && window.detail().equals("efficiency")
            && row.stage() == fouling.stage + 1;
    if (isFouling && window.open() && (int) (day / 7) > scoredWeek) {
      scoredWeek = (int) (day / 7);
      weeks++;
      if (row.outlook().exists() && fouling.shape != Fouling.Shape.WASHED) {
        score(row.outlook(), day);
      }
    }
  }

  private void score(Outlook outlook, double day) {
    Interval ahead = outlook.lossIn30Days();
    loss.add(ahead.low(), ahead.high(), fouling.lossAt(day + 30));
    scoreDate(limit, outlook.limitEpochMs(), fouling.limitDay(), day);
    scoreDate(wash, outlook.washEpochMs(), fouling.bestWashDay(), day);
  }

  /** Only dates that are said to lie ahead. An interval without an end holds all that is later. */
  private static void scoreDate(Hits hits, Interval epochMs, double trueDay, double today) {
    if (Double.isFinite(epochMs.median()) && dayOf(epochMs.median()) > today) {
      hits.add(dayOf(epochMs.low()), dayOf(epochMs.high()), trueDay);
    }
  }

  static double dayOf(double epochMs) {
    return Double.isNaN(epochMs) ? Double.POSITIVE_INFINITY : PlantUnit.dayOf((long) epochMs);
  }

  @Override
  public void estimate(Estimate estimate) {
    estimates.add(estimate);
  }

  @Override
  public void fault(FaultEvent fault) {
    faults.add(fault);
    windows.put(fault.faultId(), fault);
  }

  @Override
  public void map(MapSnapshot snapshot) {}

  @Override
  public void rejected(Rejection rejection) {}

  @Override
  public void filterRestarted() {}
}
