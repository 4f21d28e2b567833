package dev.volute.simulation;

import static dev.volute.simulation.Injection.NEVER;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volute.monitor.Channels;
import dev.volute.simulation.Injection.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatedUnitTest {
  private static final int OUTLET = Channels.outletTemperature(0);

  @Test
  void theSeedDecidesEverySample() {
    assertThat(channel(Scenarios.paper(1), OUTLET))
        .hasSize(3601)
        .isEqualTo(channel(Scenarios.paper(1), OUTLET))
        .isNotEqualTo(channel(Scenarios.paper(2), OUTLET));
  }

  @Test
  void noiseIsAsDeclared() {
    SimulatedUnit unit = steady(4000).noise(2);
    for (int channel = 0; channel < Channels.count(2); channel++) {
      List<Double> values = channel(unit, channel);
      double mean = values.stream().mapToDouble(x -> x).average().orElseThrow();
      double variance =
          values.stream().mapToDouble(x -> (x - mean) * (x - mean)).average().orElseThrow();
      assertThat(Math.sqrt(variance))
          .isCloseTo(unit.spec().instrument(channel).noise(), withinPercentage(5));
    }
  }

  @Test
  void aThermometerCoversTwoThirdsOfAStepInItsLag() {
    SimulatedUnit unit =
        steady(200)
            .stages(1)
            .noise(0)
            .lagS(20)
            .inject(new Injection(Kind.WORK_INPUT, 0, 10, NEVER, 0.1));
    List<Double> read = channel(unit, OUTLET);
    List<Double> gas = collect(unit, run -> run.truth(0).outletTemperatureK());
    assertThat((read.get(30) - read.get(10)) / (gas.get(30) - gas.get(10)))
        .isCloseTo(1 - Math.exp(-1), within(0.01));
    assertThat(channel(unit.misdeclared(0.3), OUTLET).get(30))
        .isNotCloseTo(read.get(30), within(1e-3));
  }

  /** At fixed flanges the fault moves Ψ a little, so the flow follows only roughly. */
  @Test
  void damageHasItsSizeAndEndsWithAWash() {
    SimulatedUnit unit =
        steady(400)
            .stages(1)
            .inject(new Injection(Kind.EFFICIENCY, 0, 50, 100, 0.03))
            .inject(new Injection(Kind.CAPACITY, 0, 150, 200, 0.05))
            .inject(new Injection(Kind.FOULING, 0, 250, 350, 0.02 * 864));
    List<StageTruth> truth = collect(unit, run -> run.truth(0));
    StageTruth healthy = truth.get(50);
    assertThat(truth.get(51).efficiency()).isCloseTo(healthy.efficiency() - 0.03, within(0.001));
    assertThat(truth.get(51).efficiencyDeviation()).isCloseTo(-0.03, within(1e-9));
    assertThat(truth.get(151).massFlowKgPerS())
        .isCloseTo(0.95 * healthy.massFlowKgPerS(), withinPercentage(0.01));
    assertThat(truth.get(300).efficiencyDeviation()).isCloseTo(-0.01, within(1e-9));
    assertThat(truth.get(351).efficiency()).isCloseTo(healthy.efficiency(), within(1e-5));
  }

  @Test
  void sensorFaultsChangeOnlyTheirOwnReading() {
    SimulatedUnit broken =
        steady(100)
            .inject(new Injection(Kind.BIAS, OUTLET, 10, 20, 2))
            .inject(new Injection(Kind.STUCK, OUTLET, 30, 40, 0))
            .inject(new Injection(Kind.IMPOSSIBLE, OUTLET, 50, 60, 1645))
            .inject(new Injection(Kind.MISSING, OUTLET, 70, 80, 0));
    List<Double> sound = channel(steady(100), OUTLET);
    List<Double> read = channel(broken, OUTLET);
    assertThat(read.get(11) - sound.get(11)).isCloseTo(2, within(1e-9));
    assertThat(read.subList(31, 41)).containsOnly(sound.get(30));
    assertThat(read.subList(51, 61)).containsOnly(1645.0);
    assertThat(read.get(71)).isNaN();
    assertThat(read.subList(81, 101)).isEqualTo(sound.subList(81, 101));
    assertThat(channel(broken, Channels.FLOW)).isEqualTo(channel(steady(100), Channels.FLOW));
  }

  @Test
  void spikesComeAtTheirRateAndGapsHaveNoSamples() {
    SimulatedUnit unit =
        steady(4000)
            .inject(Injection.ofUnit(Kind.SPIKES, 0, NEVER, 0.05))
            .inject(Injection.ofUnit(Kind.GAP, 1000, 2000, 0));
    List<Double> read = channel(unit, OUTLET);
    assertThat(read).hasSize(3001);
    assertThat(read.stream().filter(x -> Math.abs(x - read.get(0)) > 1).count())
        .isBetween(110L, 190L);
  }

  @Test
  void aTrippedUnitComesToRestAndBack() {
    SimulatedUnit unit = steady(1500).noise(0).inject(Injection.ofUnit(Kind.TRIP, 400, 800, 0));
    List<double[]> read = collect(unit, run -> run.sample().readings());
    double[] rest = read.get(790);
    assertThat(rest[Channels.speed(1)]).isZero();
    assertThat(rest[Channels.FLOW]).isZero();
    assertThat(rest[Channels.DISCHARGE_PRESSURE]).isEqualTo(rest[Channels.inletPressure(0)]);
    assertThat(read.get(1400)[OUTLET]).isCloseTo(read.get(400)[OUTLET], within(0.01));
    List<UnitRun.State> states = collect(unit, UnitRun::state);
    assertThat(List.of(states.get(400), states.get(450), states.get(790), states.get(1400)))
        .containsExactly(
            UnitRun.State.RUNNING,
            UnitRun.State.UNSCORED,
            UnitRun.State.STOPPED,
            UnitRun.State.RUNNING);
  }

  @Test
  void surgeReversesTheFlow() {
    List<Double> flow =
        channel(steady(100).inject(Injection.ofUnit(Kind.SURGE, 20, 60, 8)), Channels.FLOW);
    assertThat(flow.subList(20, 60).stream().filter(x -> x < 0)).hasSize(5);
    assertThat(flow.subList(61, 100)).allMatch(x -> x > 0);
  }

  @Test
  void slowSamplesAreThoseOfTheFastPlant() {
    SimulatedUnit unit = new SimulatedUnit("K-1", Service.CO2_INJECTION, 3).noise(0);
    List<Double> fast = channel(unit, Channels.outletTemperature(1));
    List<Double> slow =
        channel(unit.sampled(ofSeconds(300), ofSeconds(3600)), Channels.outletTemperature(1));
    for (int i = 0; i < slow.size(); i++) {
      assertThat(slow.get(i)).isCloseTo(fast.get(300 * i), within(0.1));
    }
  }

  @ParameterizedTest
  @EnumSource(Service.class)
  void solvesTheWidestRangeWithDamageAndATrip(Service service) {
    for (int stages = 1; stages <= SimulatedUnit.MAX_STAGES; stages++) {
      SimulatedUnit unit =
          new SimulatedUnit("K-1", service, stages)
              .stages(stages)
              .sampled(
                  ofSeconds(stages % 2 == 0 ? 600 : 10), ofSeconds(stages % 2 == 0 ? 30_000 : 3000))
              .operated(0, new Operation(120, 45, 2, true))
              .inject(Injection.ofUnit(Kind.TRIP, 1000, 1400, 0))
              .inject(new Injection(Kind.CAPACITY, stages - 1, 2000, 2500, 0.15))
              .inject(new Injection(Kind.EFFICIENCY, 0, 2400, 2900, 0.1));
      for (UnitRun run = unit.run(); run.next(); ) {
        assertThat(Arrays.stream(run.sample().readings()).sum()).isFinite();
        if (run.state() == UnitRun.State.RUNNING) {
          assertThat(run.truth(stages - 1).efficiency()).isBetween(0.5, 0.9);
        }
      }
    }
  }

  private static SimulatedUnit steady(int seconds) {
    return new SimulatedUnit("K-1", Service.GAS_PIPELINE, 1)
        .operated(0, Operation.STEADY)
        .sampled(ofSeconds(1), ofSeconds(seconds));
  }

  private static List<Double> channel(SimulatedUnit unit, int channel) {
    return collect(unit, run -> run.sample().readings()[channel]);
  }

  private static <T> List<T> collect(SimulatedUnit unit, Function<UnitRun, T> value) {
    List<T> values = new ArrayList<>();
    for (UnitRun run = unit.run(); run.next(); ) {
      values.add(value.apply(run));
    }
    return values;
  }
}
