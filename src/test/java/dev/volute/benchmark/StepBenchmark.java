package dev.volute.benchmark;

import dev.volute.benchmark.Lap.Workload;
import dev.volute.gas.Component;
import dev.volute.gas.Composition;
import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import dev.volute.gas.ModelChoice;
import dev.volute.monitor.Channels;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.Sample;
import dev.volute.monitor.Status;
import dev.volute.paper.PaperScheme;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** One sample through the monitor and through the paper's scheme. {@link StepCost} runs it. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class StepBenchmark {
  /** A monitor that has learned its maps. */
  @State(Scope.Thread)
  public static class Monitored {
    @Param public Workload workload;

    private MonitorOnLap monitor;

    @Setup
    public void learn() {
      monitor = new MonitorOnLap(workload);
      monitor.laps(1);
    }

    @TearDown
    public void check() {
      monitor.requireRunning();
    }
  }

  /** The paper's scheme on the two-stage lap. */
  @State(Scope.Thread)
  public static class Literal {
    private final Lap lap = new Lap(Workload.TWO_STAGES);
    private final PaperScheme scheme = new PaperScheme(lap.unit, lap.next());
    private final GasState state = new GasState();
    private final GasModel gas =
        Composition.of(List.of(Component.CARBON_DIOXIDE), new double[] {1})
            .newModel(ModelChoice.BEST);
  }

  /** The monitor's step, fault detection included. */
  @Benchmark
  public void monitor(Monitored unit) {
    unit.monitor.step();
  }

  /** The baseline. */
  @Benchmark
  public void paper(Literal unit) {
    if (!unit.scheme.advance(unit.lap.next())) {
      throw new IllegalStateException("the paper's scheme diverged");
    }
  }

  /**
   * Allocates what a two-stage step must: the sample that goes in and the estimates that come out.
   */
  @Benchmark
  public void inputAndOutputs(Literal unit, Blackhole sink) {
    Sample sample = unit.lap.next();
    sink.consume(sample);
    sink.consume(Estimate.without(sample.timeEpochMs(), "", 1, Status.RUNNING, ""));
    sink.consume(Estimate.without(sample.timeEpochMs(), "", 2, Status.RUNNING, ""));
  }

  /** One pressure-explicit state of dense CO₂, as an anchor needs it. */
  @Benchmark
  public boolean gas(Literal unit) {
    double[] readings = unit.lap.next().readings();
    return unit.gas.atPressure(
        readings[Channels.DISCHARGE_PRESSURE], readings[Channels.outletTemperature(1)], unit.state);
  }
}
