package dev.volute.benchmark;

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
final class Lap {
  static final int SAMPLES = 7200;

  /** The units that the step is measured on. */
  enum Workload {
    /** The paper's machine. */
    TWO_STAGES,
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
    unit = plan.spec();
    for (UnitRun run = plan.run(); run.next(); ) {
      samples.add(run.sample());
    }
  }

  Sample next() {
    Sample sample = samples.get((int) (taken % SAMPLES));
    long timeEpochMs = samples.get(0).timeEpochMs() + 1000 * taken++;
    return new Sample(timeEpochMs, sample.readings(), sample.analysis());
  }
}
