package dev.volute.job;

import dev.volute.Internal;
import dev.volute.decision.Costs;
import dev.volute.decision.Loss;
import dev.volute.fleet.Fleet;
import dev.volute.fleet.Unit;
import dev.volute.input.Assembler;
import dev.volute.input.AssemblyState;
import dev.volute.input.Reading;
import dev.volute.input.SampleSink;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.MapStore;
import dev.volute.monitor.Monitor;
import dev.volute.monitor.MonitorOutput;
import dev.volute.monitor.Rejection;
import dev.volute.monitor.Sample;
import dev.volute.monitor.UnitSpec;
import dev.volute.monitor.UnitState;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The computation that the backfill and the live job share: it assembles a unit's readings into
 * samples and runs the monitor on them, over the keyed state of the current key.
 */
public final class KeyedMonitor {
  /** By time, and then by place in the input, so that no result depends on the order of arrival. */
  public static final Comparator<Reading> ORDER =
      Comparator.comparingLong(Reading::timeEpochMs)
          .thenComparing(
              Reading::source,
              Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));

  private static final Logger LOG = LoggerFactory.getLogger(KeyedMonitor.class);

  /** {@code Monitor.advance}, which tests replace with one that fails. */
  interface Step {
    void advance(UnitSpec unit, UnitState state, MapStore maps, Sample sample, MonitorOutput out);
  }

  private final Fleet fleet;
  private final Assembler assembler;
  private final Monitor monitor;
  private final Step step;
  private final UnitStore store;
  private final MonitorMetrics metrics;
  private final Findings findings;

  KeyedMonitor(Fleet fleet, RuntimeContext context, Monitor monitor) {
    this(fleet, context, monitor, monitor::advance);
  }

  KeyedMonitor(Fleet fleet, RuntimeContext context, Monitor monitor, Step step) {
    this.fleet = fleet;
    this.monitor = monitor;
    this.step = step;
    assembler = new Assembler(fleet);
    store = new UnitStore(context);
    metrics = new MonitorMetrics(context.getMetricGroup());
    findings = new Findings(metrics);
  }

  /**
   * Takes a unit's next readings, with one read and one write of its state. Those that were seen
   * before the state was handed over are only counted.
   *
   * @param readings sorted by {@link #ORDER}
   * @param flush whether to use the last sample even though some of its tags may still come
   */
  public void advance(String unitId, List<Reading> readings, boolean flush, MonitorOutput out)
      throws IOException {
    UnitProgress progress = Objects.requireNonNullElseGet(store.progress(), UnitProgress::new);
    Turn turn = new Turn(unit(unitId), progress, out);
    for (Reading reading : readings) {
      if (reading.timeEpochMs() <= progress.handedOverEpochMs) {
        metrics.alreadySeen.inc();
      } else {

        turn.assemble(reading.timeEpochMs(), () -> assembler.add(progress.assembly, reading, turn));
      }
    }
    turn.assemble(
        Rejection.NO_TIME,
        flush
            ? () -> assembler.flush(unitId, progress.assembly, turn)
            : () -> assembler.settle(unitId, progress.assembly, turn));
    store.update(progress);
  }

  /** The opening events of the unit's open windows. */
  public List<FaultEvent> openFaults() throws IOException {
    UnitProgress progress = store.progress();
    return progress == null ? List.of() : progress.monitor.openFaults();
  }

  /** The size now of one of the unit's open windows; NaN if unknown. */
  @Internal
  public double presentSize(String faultId) throws IOException {
    UnitProgress progress = store.progress();
    return progress == null ? Double.NaN : progress.monitor.presentSize(faultId);
  }

  /** What the unit's open windows have cost. */
  @Internal
  public List<Loss> openLosses(String unitId) throws IOException {
    UnitProgress progress = store.progress();
    return progress == null ? List.of() : progress.ledger.openLosses(unitId, unit(unitId).costs());
  }

  /** Closes the windows of a unit that has left the fleet, says so, and drops its state. */
  public void retire(String unitId, MonitorOutput out) throws IOException {
    UnitProgress progress = store.progress();
    if (progress != null) {
      long timeMs = progress.monitor.lastTimeEpochMs();
      close(progress.monitor.openFaults(), timeMs);
      findings.bookClosings(progress.ledger, unitId, Costs.DEFAULT);
      String text = "the unit is no longer in the fleet file; its saved state is dropped";
      findings.rejected(new Rejection(timeMs, unitId, "", "", "unit-removed", text));
      findings.drainTo(out);
      store.forgetUnit();
    }
  }

  /** Counts a rejection that the surrounding operator makes itself. */
  public void count(Rejection rejection) {
    metrics.rejections.count(rejection);
  }

  /** Emits the unit's maps as they stand, and changes nothing. */
  void snapshot(String unitId, MonitorOutput out) throws IOException {
    UnitProgress progress = store.progress();
    if (progress == null || progress.monitor.lastTimeEpochMs() == Long.MIN_VALUE) {
      return;
    }
    try {
      monitor.snapshot(unit(unitId).spec(), progress.monitor, store, findings);
    } catch (UnitStore.BackendException notTheUnits) {
      throw notTheUnits;
    } catch (RuntimeException failure) {
      findings.discard();
      report(unitId, failure, progress.monitor.lastTimeEpochMs(), "the closing maps are left out");
    }
    findings.drainTo(out);
  }

  /** Counts the windows that came with restored state. */
  void countOpenWindows() throws IOException {
    metrics.openWindows.addAndGet(openFaults().size());
  }

  UnitStore store() {
    return store;
  }

  MonitorMetrics metrics() {
    return metrics;
  }

  private Unit unit(String unitId) {
    return Objects.requireNonNull(fleet.unit(unitId), unitId);
  }

  private void report(
      String unitId, RuntimeException failure, long timeEpochMs, String consequence) {
    metrics.unitFailures.inc();
    if (Long.bitCount(metrics.unitFailures.getCount()) == 1) { // the 1st, 2nd, 4th, 8th, ...
      LOG.error("Unit {} failed at {} ms; {}", unitId, timeEpochMs, consequence, failure);
    }
    String text = consequence + " after " + failure;
    findings.rejected(new Rejection(timeEpochMs, unitId, "", "", "internal-error", text));
  }

  private void close(List<FaultEvent> windows, long endEpochMs) {
    for (FaultEvent open : windows) {
      findings.fault(
          new FaultEvent(
              open.faultId(),
              open.unitId(),
              open.stage(),
              open.signal(),
              open.kind(),
              open.detail(),
              false,
              open.startEpochMs(),
              open.detectedEpochMs(),
              Math.max(endEpochMs, open.detectedEpochMs()),
              open.size(),
              open.sizeUnit(),
              open.description(),
              open.rival()));
    }
    metrics.openWindows.addAndGet(-windows.size());
  }

  /** One unit's turn at the monitor. Whatever goes wrong in its arithmetic stays with that unit. */
  private final class Turn implements SampleSink {
    private final Unit unit;
    private final UnitProgress progress;
    private final MonitorOutput out;
    private List<FaultEvent> openWindows;
    private boolean assembling;

    Turn(Unit unit, UnitProgress progress, MonitorOutput out) {
      this.unit = unit;
      this.progress = progress;
      this.out = out;
      openWindows = progress.monitor.openFaults();
    }

    void assemble(long timeEpochMs, Runnable assembly) {
      try {
        assembling = true;
        assembly.run();
      } catch (RuntimeException failure) {
        if (!assembling) {
          throw failure;
        }
        progress.assembly = new AssemblyState();
        report(unit.id(), failure, timeEpochMs, "the reading is dropped");
        findings.drainTo(out);
      }
    }

    @Override
    public void rejected(Rejection rejection) {
      findings.rejected(rejection);
      emit();
    }

    @Override
    public void sample(Sample sample) {
      assembling = false;
      metrics.samples.inc();
      try {
        step.advance(unit.spec(), progress.monitor, store, sample, findings);
        findings.book(progress.ledger, unit, progress.monitor);
        if (findings.hasFaults()) {
          List<FaultEvent> nowOpen = progress.monitor.openFaults();
          metrics.openWindows.addAndGet(nowOpen.size() - openWindows.size());
          openWindows = nowOpen;
        }
      } catch (UnitStore.BackendException notTheUnits) {
        throw notTheUnits;
      } catch (RuntimeException failure) {
        restart(failure, sample.timeEpochMs());
      }
      emit();
    }

    private void emit() {
      assembling = false;
      findings.drainTo(out);
      assembling = true;
    }

    /** The state may be half changed, maps included, so none of it can be trusted. */
    private void restart(RuntimeException failure, long timeEpochMs) {
      findings.discard();
      close(openWindows, timeEpochMs);
      findings.bookClosings(progress.ledger, unit.id(), unit.costs());
      openWindows = List.of();
      progress.monitor = new UnitState();
      store.clear();
      report(unit.id(), failure, timeEpochMs, "the unit starts again");
    }
  }
}
