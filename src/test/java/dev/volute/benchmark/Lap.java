package dev.volute.benchmark;

import dev.volute.monitor.GridSpec;
import dev.volute.monitor.Sample;
import dev.volute.monitor.UnitSpec;
import dev.volute.simulation.Operation;
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import dev.volute.simulation.UnitRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Two hours of flexible operation at 1 Hz. They start and end on the design point, so that a
 * benchmark can go round them for as long as it likes.
 */
public final class Lap {
  static final int SAMPLES = 7200;

  private static final GridSpec FINE_GRID = new GridSpec(0.022, 0.015, 256);

  /** The units that the step is measured on. */
  public enum Workload {
    /** The paper's machine, on a grid that is made finer to reach the paper's 140 nodes. */
    TWO_STAGES,
    /** The same on the default grid, which the rest use too. */
    DEFAULT_GRID,
    FIVE_STAGES,
    /** Two stages of natural gas, with a new analysis in every sample. */
    LIVE_GAS
  }

  final UnitSpec unit;

  private final List<Sample> samples = new ArrayList<>();
  private long taken;

  Lap(Workload workload) {
    Service service = workload == Workload.LIVE_GAS ? Service.GAS_PIPELINE : Service.CO2_INJECTION;
    SimulatedUnit plan =
        new SimulatedUnit("K-101", service, 1)
            .stages(workload == Workload.FIVE_STAGES ? 5 : 2)
            .analysedEvery(workload == Workload.LIVE_GAS ? 1 : 0)
            .sampled(Duration.ofSeconds(1), Duration.ofSeconds(SAMPLES - 1))
            .operated(0, Operation.STEADY)
            .operated(60, Operation.FLEXIBLE)
            .operated(SAMPLES - 240, Operation.STEADY);
    unit = workload == Workload.TWO_STAGES ? onFineGrid(plan.spec()) : plan.spec();
    for (UnitRun run = plan.run(); run.next(); ) {
      samples.add(run.sample());
    }
  }

  private static UnitSpec onFineGrid(UnitSpec unit) {
    return new UnitSpec(
        unit.id(),
        unit.gas(),
        unit.flow(),
        unit.flowMeter(),
        unit.dischargePressure(),
        unit.stages(),
        unit.sensitivity(),
        FINE_GRID,
        unit.overhaulsEpochMs(),
        unit.mapIntervalMs());
  }

  Sample next() {
    Sample sample = samples.get((int) (taken % SAMPLES));
    long timeEpochMs = samples.get(0).timeEpochMs() + 1000 * taken++;
    return new Sample(timeEpochMs, sample.readings(), sample.analysis());
  }
}
