package dev.volute.monitor;

import static dev.volute.monitor.Units.HOUR_S;
import static dev.volute.monitor.Units.pipeline;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.simulation.Injection;
import dev.volute.simulation.Injection.Kind;
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Upsets teach the maps nothing, open no window, and end by themselves. */
class RecoveryTest {
  private static final double START_S = HOUR_S;
  private static final double END_S = START_S + 600;

  @Test
  void aTrip() {
    Watched unit =
        upset(new Watched(plan().inject(Injection.ofUnit(Kind.TRIP, START_S, END_S, 0))));
    assertThat(unit.between(START_S + 180, END_S))
        .allMatch(row -> row.estimate().status() == Status.STOPPED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.5, 4, 11})
  void surge(double cycleS) {
    Watched unit =
        upset(new Watched(plan().inject(Injection.ofUnit(Kind.SURGE, START_S, END_S, cycleS))));
    assertThat(unit.between(START_S + 20, END_S))
        .allMatch(row -> row.estimate().reason().equals("surge"));
  }

  @ParameterizedTest
  @EnumSource(Service.class)
  void aBriefSurgeOfOneStageFailsNoSensor(Service service) {
    Random random = new Random(service.ordinal());
    for (int seed = 0; seed < 12; seed++) {
      Injection surge =
          Injection.ofUnit(Kind.SURGE, 600, random.nextInt(606, 630), random.nextDouble(3, 8));
      SimulatedUnit plan = new SimulatedUnit("K-1", service, seed).stages(1).noise(1.5);
      Watched unit =
          Watched.of(plan.sampled(Duration.ofSeconds(1), Duration.ofMinutes(15)).inject(surge));
      assertThat(unit.faults).as("seed %d", seed).isEmpty();
    }
  }

  /** As when an input card fails: too few readings are left for the model to vouch for any. */
  @ParameterizedTest
  @EnumSource(names = {"IMPOSSIBLE", "STUCK"})
  void bothPressuresFailAndAreRepaired(Kind kind) {
    Watched unit =
        Watched.of(
            plan()
                .inject(new Injection(kind, Channels.inletPressure(0), START_S, END_S, -1e5))
                .inject(new Injection(kind, Channels.DISCHARGE_PRESSURE, START_S, END_S, -1e5)));
    assertThat(unit.opened()).allMatch(fault -> fault.kind() == FaultKind.SENSOR);
    assertThat(unit.state.openFaults()).isEmpty();
    assertThat(unit.between(END_S + 400, 2 * HOUR_S))
        .allMatch(row -> row.estimate().status() == Status.RUNNING);
    assertThat(unit.efficiencyRms(END_S + 400)).isLessThan(0.003);
  }

  @Test
  void aGap() {
    Watched unit = Watched.of(plan().inject(Injection.ofUnit(Kind.GAP, START_S, END_S, 0)));
    assertThat(unit.between(END_S, END_S + 20))
        .isNotEmpty()
        .allMatch(row -> row.estimate().status() == Status.WARMING_UP);
    assertRecovered(unit);
  }

  @Test
  void aLiquidSuction() {
    SimulatedUnit plan =
        new SimulatedUnit("K-1", Service.PROPANE_REFRIGERATION, 51)
            .sampled(Duration.ofSeconds(1), Duration.ofHours(2));
    Watched unit =
        new Watched(plan)
            .tampered(
                (timeS, sample) -> {
                  // Propane boils at 240 K under 1.5 bar.
                  for (int k = 0; k < 4 && timeS > START_S && timeS < END_S; k++) {
                    sample.readings()[Channels.thermometer(k)] -= 35;
                  }
                });
    assertThat(upset(unit).between(START_S + 20, END_S))
        .allMatch(row -> row.estimate().reason().equals("two-phase"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void readingsThatContradictEachOther(int seed) {
    Random random = new Random(seed);
    Watched unit =
        new Watched(plan())
            .tampered(
                (timeS, sample) -> {
                  for (int k = 0; k < 4 && timeS > START_S && timeS < END_S; k++) {
                    sample.readings()[Channels.thermometer(k)] += 15 * random.nextGaussian();
                  }
                });
    unit.toEnd();
    assertThat(unit.opened()).allMatch(fault -> fault.kind() == FaultKind.SENSOR);
    assertThat(unit.state.openFaults()).isEmpty();
    assertThat(unit.efficiencyRms(END_S + 900)).isLessThan(0.003);
  }

  @Test
  void noReadingsAtAll() {
    Watched unit =
        new Watched(plan())
            .tampered(
                (timeS, sample) -> {
                  if (timeS > START_S && timeS < END_S) {
                    Arrays.fill(sample.readings(), Double.NaN);
                  }
                });
    assertThat(upset(unit).between(START_S + 40, END_S))
        .allMatch(row -> row.estimate().reason().equals("missing-readings"));
  }

  private static SimulatedUnit plan() {
    return pipeline(50, 2);
  }

  private static Watched upset(Watched unit) {
    byte[] before = maps(unit.until(START_S));
    assertThat(maps(unit.until(END_S + 20))).isEqualTo(before);
    assertRecovered(unit.toEnd());
    return unit;
  }

  private static void assertRecovered(Watched unit) {
    assertThat(unit.between(END_S + 300, 2 * HOUR_S))
        .allMatch(row -> row.estimate().status() == Status.RUNNING);
    assertThat(unit.efficiencyRms(END_S + 300)).isLessThan(0.003);
    assertThat(unit.faults).isEmpty();
  }

  private static byte[] maps(Watched unit) {
    return Objects.requireNonNull(unit.store.load(0)).toBytes();
  }
}
