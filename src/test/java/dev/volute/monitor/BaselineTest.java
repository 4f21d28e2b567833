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
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The baseline has a compressor's shape, and a wrong verdict is not for good. */
class BaselineTest {
  /** The unit leaves the only duty that it has known in a gap, and has lost 6 points on arrival. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aLossAtAPointNeverVisitedIsNotLearnedAsHealth(int seed) {
    double moveS = 20 * DAY_S;
    Watched unit =
        Watched.of(
            pipeline(seed, 1)
                .stages(1)
                .sampled(Duration.ofMinutes(30), Duration.ofDays(30))
                .operated(0, new Operation(6 * HOUR_S, 1800, 0.3, true))
                .operated(moveS - DAY_S, new Operation(2 * DAY_S, 1800, 1.2, true))
                .inject(Injection.ofUnit(Kind.GAP, moveS - DAY_S, moveS + 3 * DAY_S, 0))
                .inject(new Injection(Kind.EFFICIENCY, 0, moveS, NEVER, 0.06)));

    assertThat(unit.faults).extracting(FaultEvent::kind).containsExactly(FaultKind.EFFICIENCY);
    assertThat(
            unit.between(moveS + 4 * DAY_S, NEVER)
                .mapToDouble(row -> row.estimate().efficiencyDeviation())
                .average()
                .orElseThrow())
        .isCloseTo(-0.06, within(0.015));
  }

  /** No signal has habits yet, so nothing but the baseline can tell that the reading is wrong. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0, 1", "0, 2", "1, 2", "2, 2", "3, 2", "0, 3", "1, 3", "3, 5"})
  void aWrongReadingAmongTheFirstDoesNotShapeTheBaseline(int seed, int wrongSample) {
    int[] samples = {0};
    double damageS = 20 * DAY_S;
    Watched unit =
        new Watched(
                new SimulatedUnit("K-1", Service.NITROGEN_BOOSTER, seed)
                    .stages(1)
                    .sampled(Duration.ofHours(1), Duration.ofDays(25))
                    .operated(0, new Operation(6 * HOUR_S, 1800, 0.9, true))
                    .inject(new Injection(Kind.EFFICIENCY, 0, damageS, NEVER, 0.03)))
            .tampered(
                (timeS, sample) -> {
                  double[] readings = sample.readings();
                  double riseK =
                      readings[Channels.outletTemperature(0)]
                          - readings[Channels.inletTemperature(0)];
                  readings[Channels.outletTemperature(0)] +=
                      samples[0]++ == wrongSample ? 0.15 * riseK : 0;
                })
            .toEnd();

    assertThat(unit.between(5 * DAY_S, damageS))
        .allSatisfy(
            row -> assertThat(row.estimate().efficiencyDeviation()).isBetween(-0.015, 0.015));
    assertThat(unit.faults).extracting(FaultEvent::kind).containsExactly(FaultKind.EFFICIENCY);
    assertThat(unit.seconds(unit.faults.get(0).detectedEpochMs()))
        .isBetween(damageS, damageS + DAY_S);
  }

  /**
   * Vanes that nobody declared take up to 45 % of the flow and 12 points, at much the same head.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aMisjudgedUnitStaysEstimated(int seed) {
    Random random = new Random(seed);
    double[] closure = new double[2];
    Watched unit =
        new Watched(
                new SimulatedUnit("K-1", Service.PROPANE_REFRIGERATION, seed)
                    .stages(1)
                    .sampled(Duration.ofSeconds(10), Duration.ofDays(2))
                    .operated(0, Operation.STEADY))
            .tampered(
                (timeS, sample) -> {
                  closure[1] =
                      timeS > HOUR_S && random.nextDouble() < 0.004
                          ? random.nextDouble()
                          : closure[1];
                  closure[0] += (closure[1] - closure[0]) * (seed % 2 == 0 ? 0.05 : 0.7);
                  double[] readings = sample.readings();
                  double riseK =
                      readings[Channels.outletTemperature(0)]
                          - readings[Channels.inletTemperature(0)];
                  readings[Channels.FLOW] *= 1 - 0.45 * closure[0];
                  readings[Channels.outletTemperature(0)] += 0.18 * closure[0] * closure[0] * riseK;
                })
            .toEnd();

    long estimated = unit.rows.stream().filter(row -> row.estimate().efficiency() > 0).count();
    assertThat((double) estimated / unit.rows.size()).isGreaterThan(0.9);
  }

  /** With two of its boundary readings called biased, the unit has too few for an estimate. */
  @Test
  void verdictsThatLeaveTooFewReadingsLapse() {
    Watched unit =
        Watched.of(
            pipeline(5, 2.5)
                .inject(
                    new Injection(
                        Kind.BIAS, Channels.inletPressure(0), 1.5 * HOUR_S, NEVER, -150_000))
                .inject(new Injection(Kind.MISSING, Channels.speed(0), 1.7 * HOUR_S, NEVER, 0)));

    assertThat(unit.opened().get(0).signal())
        .isEqualTo(unit.spec.instrument(Channels.inletPressure(0)).tag());
    assertThat(
            unit.between(1.8 * HOUR_S, NEVER)
                .filter(row -> row.estimate().efficiency() > 0)
                .count())
        .isGreaterThan(9 * unit.between(1.8 * HOUR_S, NEVER).count() / 10);
  }
}
