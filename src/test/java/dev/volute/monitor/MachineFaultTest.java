package dev.volute.monitor;

import static dev.volute.monitor.Units.DAY_S;
import static dev.volute.monitor.Units.HOUR_S;
import static dev.volute.monitor.Units.pipeline;
import static dev.volute.simulation.Injection.NEVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volute.simulation.Injection;
import dev.volute.simulation.Injection.Kind;
import dev.volute.simulation.Operation;
import dev.volute.simulation.Scenarios;
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MachineFaultTest {
  /** The first sample then shows a third of the rise, which is a large jump for a thermometer. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aQuickThermometerIsNotBlamedForItsStage(int seed) {
    Watched unit =
        Watched.of(
            new SimulatedUnit("K-1", Service.HYDROGEN_RECYCLE, seed)
                .stages(1)
                .noise(0.7)
                .lagS(5)
                .sampled(Duration.ofSeconds(2), Duration.ofHours(2))
                .inject(
                    new Injection(Kind.EFFICIENCY, 0, 1.8 * HOUR_S, NEVER, 0.04 + 0.008 * seed)));
    assertThat(unit.opened()).extracting(FaultEvent::kind).containsExactly(FaultKind.EFFICIENCY);
  }

  /** Noise in Ψ must not flatten the baseline around each point that the unit has held. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void fiveNoisyStagesReadEveryTenMinutesStayHealthy(int seed) {
    Watched unit =
        Watched.of(
            pipeline(seed, 1)
                .stages(5)
                .noise(2)
                .sampled(Duration.ofMinutes(10), Duration.ofDays(30))
                .operated(0, Operation.BASE_LOAD));
    assertThat(unit.faults).isEmpty();
  }

  @Test
  void findsThePapersFaultAndItsIndicatorShowsIt() {
    Watched unit = Watched.of(Scenarios.paper(1));
    FaultEvent fault = only(unit, FaultKind.EFFICIENCY, 1);
    assertThat(unit.seconds(fault.detectedEpochMs())).isBetween(2400.0, 2410.0);
    assertThat(unit.between(2410, 2430).filter(row -> row.estimate().stage() == 1))
        .allMatch(row -> row.estimate().faultIndicator() > 2);
  }

  @ParameterizedTest
  @CsvSource({
    "EFFICIENCY, 0, 0.025",
    "EFFICIENCY, 2, 0.03",
    "CAPACITY, 0, 0.05",
    "CAPACITY, 1, 0.04"
  })
  void oneFaultIsOneWindowAcrossAStopUntilAWash(Kind kind, int stage, double size) {
    Watched unit =
        Watched.of(
            pipeline(20 + stage, 4)
                .stages(3)
                .misdeclared(0.3)
                .inject(new Injection(kind, stage, 1.5 * HOUR_S, 3.5 * HOUR_S, size))
                .inject(Injection.ofUnit(Kind.TRIP, 2.3 * HOUR_S, 2.6 * HOUR_S, 0)));
    FaultEvent fault = only(unit, FaultKind.valueOf(kind.name()), stage + 1);
    assertThat(unit.seconds(fault.detectedEpochMs()) - 1.5 * HOUR_S).isBetween(0.0, 120.0);
    assertThat(unit.seconds(fault.startEpochMs())).isCloseTo(1.5 * HOUR_S, within(45.0));
    assertThat(fault.size()).isCloseTo(-size, within(size / 2));
    assertThat(unit.closed()).hasSize(1);
    FaultEvent closing = unit.closed().get(0);
    assertThat(closing.faultId()).isEqualTo(fault.faultId());
    assertThat(unit.seconds(closing.endEpochMs()) - 3.5 * HOUR_S).isBetween(0.0, 600.0);
    assertThat(closing.size()).isCloseTo(-size, within(size / 4));
    assertThat(
            unit.rms(
                HOUR_S,
                row -> row.estimate().capacityDeviation() - row.truth().capacityDeviation()))
        .isLessThan(0.007);
  }

  @ParameterizedTest
  @CsvSource({
    "EFFICIENCY, 1, 0",
    "EFFICIENCY, 2, 0",
    "EFFICIENCY, 3, 1",
    "EFFICIENCY, 3, 2",
    "CAPACITY, 1, 0",
    "CAPACITY, 2, 0",
    "CAPACITY, 3, 2"
  })
  void aUnitThatHasKnownOnlyOneDutyIsWatchedToo(Kind kind, int stages, int stage) {
    Watched unit =
        Watched.of(
            pipeline(23, 0.7)
                .stages(stages)
                .operated(0, Operation.STEADY)
                .inject(new Injection(kind, stage, 900, 1500, 0.05)));
    FaultEvent fault = only(unit, FaultKind.valueOf(kind.name()), stage + 1);
    assertThat(unit.seconds(fault.detectedEpochMs())).isBetween(900.0, 1020.0);
    assertThat(unit.closed()).hasSize(1);
    assertThat(unit.seconds(unit.closed().get(0).endEpochMs())).isBetween(1500.0, 1800.0);
  }

  @Test
  void aLossOfEfficiencyAndCapacityAtOnceIsOneWindow() {
    Watched unit =
        Watched.of(
            pipeline(24, 2.5)
                .inject(new Injection(Kind.EFFICIENCY, 1, 1.5 * HOUR_S, NEVER, 0.04))
                .inject(new Injection(Kind.CAPACITY, 1, 1.5 * HOUR_S, NEVER, 0.05)));
    assertThat(unit.faults).extracting(FaultEvent::stage).containsExactly(2);
  }

  @ParameterizedTest
  @CsvSource({"FOULING, 0.0005, efficiency", "CLOGGING, 0.001, capacity"})
  void slowLossCannotDragTheBaselineAndAWashEndsIt(Kind kind, double perDay, String detail) {
    Watched unit =
        Watched.of(months(25, 100).inject(new Injection(kind, 0, 20 * DAY_S, 80 * DAY_S, perDay)));
    FaultEvent fault = only(unit, FaultKind.DEGRADATION, 1);
    assertThat(fault.detail()).isEqualTo(detail);
    // Either rate reaches its threshold after 20 days.
    assertThat(unit.seconds(fault.detectedEpochMs()) / DAY_S).isBetween(36.0, 45.0);
    assertThat(unit.seconds(fault.startEpochMs()) / DAY_S).isBetween(17.0, 28.0);
    assertThat(unit.closed()).hasSize(1);
    assertThat(unit.seconds(unit.closed().get(0).endEpochMs()) / DAY_S).isBetween(80.0, 81.0);
    assertThat(
            unit.rms(
                DAY_S,
                row -> row.estimate().efficiencyDeviation() - row.truth().efficiencyDeviation()))
        .isLessThan(0.004);
  }

  @Test
  void anOverhaulClosesTheWindowAndStartsANewBaseline() {
    Watched unit =
        new Watched(
                months(26, 20).inject(new Injection(Kind.EFFICIENCY, 1, 8 * DAY_S, NEVER, 0.04)))
            .until(12 * DAY_S);
    unit.spec = Units.with(unit.spec, Sensitivity.DEFAULT, List.of(unit.epochMs(11 * DAY_S)));
    unit.toEnd();
    only(unit, FaultKind.EFFICIENCY, 2);
    assertThat(unit.closed())
        .extracting(FaultEvent::endEpochMs)
        .containsExactly(unit.epochMs(11 * DAY_S));
    assertThat(unit.rms(13 * DAY_S, row -> row.estimate().efficiencyDeviation())).isLessThan(0.004);
  }

  @Test
  void isAsSharpAfterMonthsAtOnePoint() {
    double faultS = 120 * DAY_S;
    SimulatedUnit plan =
        pipeline(27, 1)
            .sampled(Duration.ofMinutes(2), Duration.ofDays(121))
            .operated(0, Operation.LOAD_FOLLOWING)
            .operated(3 * DAY_S, Operation.STEADY)
            .operated(faultS - HOUR_S, Operation.LOAD_FOLLOWING)
            .inject(new Injection(Kind.EFFICIENCY, 0, faultS, NEVER, 0.025));
    Watched unit = Watched.of(plan);
    FaultEvent fault = only(unit, FaultKind.EFFICIENCY, 1);
    assertThat((unit.seconds(fault.detectedEpochMs()) - faultS) / 120).isBetween(0.0, 15.0);
    assertThat(unit.efficiencyRms(faultS + HOUR_S)).isLessThan(0.005);
  }

  @Test
  void sensitivityIsInTheUsersTerms() {
    SimulatedUnit plan =
        pipeline(28, 2).inject(new Injection(Kind.EFFICIENCY, 0, 1.5 * HOUR_S, NEVER, 0.025));
    Watched tolerant = new Watched(plan);
    tolerant.spec =
        Units.with(tolerant.spec, new Sensitivity(0.04, 0.02, 0.04, 0.02, 3), List.of());
    assertThat(tolerant.toEnd().faults).isEmpty();

    Watched patient = new Watched(plan);
    patient.spec =
        Units.with(patient.spec, new Sensitivity(0.01, 0.02, 0.01, 0.02, 600), List.of());
    FaultEvent fault = only(patient.toEnd(), FaultKind.EFFICIENCY, 1);
    assertThat(patient.seconds(fault.detectedEpochMs()) - 1.5 * HOUR_S).isBetween(590.0, 780.0);
  }

  @Test
  void aLongConfirmationIsNotRestartedByNoiseOrALikeCause() {
    for (long seed = 40; seed < 48; seed++) {
      Injection loss = new Injection(Kind.EFFICIENCY, 0, 1.5 * HOUR_S, NEVER, 0.015);
      Watched patient = new Watched(pipeline(seed, 2).inject(loss));
      patient.spec =
          Units.with(patient.spec, new Sensitivity(0.01, 0.02, 0.01, 0.02, 600), List.of());
      FaultEvent fault = only(patient.toEnd(), FaultKind.EFFICIENCY, 1);
      assertThat(patient.seconds(fault.detectedEpochMs()) - 1.5 * HOUR_S)
          .as("seed %d", seed)
          .isBetween(590.0, 780.0);
    }
  }

  private static SimulatedUnit months(long seed, int days) {
    return pipeline(seed, 1)
        .sampled(Duration.ofMinutes(10), Duration.ofDays(days))
        .operated(0, Operation.BASE_LOAD);
  }

  private static FaultEvent only(Watched unit, FaultKind kind, int stage) {
    assertThat(unit.opened()).hasSize(1);
    FaultEvent fault = unit.opened().get(0);
    assertThat(fault.kind()).isEqualTo(kind);
    assertThat(fault.stage()).isEqualTo(stage);
    return fault;
  }
}
