package dev.volute.monitor;

import static dev.volute.monitor.Units.HOUR_S;
import static dev.volute.monitor.Units.pipeline;
import static dev.volute.simulation.Injection.NEVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.volute.simulation.Injection;
import dev.volute.simulation.Injection.Kind;
import dev.volute.simulation.Operation;
import dev.volute.simulation.SimulatedUnit;
import dev.volute.simulation.plant.PlantUnit;
import dev.volute.simulation.plant.Story;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a historian does to a signal is no fault of the machine, and hides none. */
class HistorianTest {
  private static final int INLET = Channels.inletTemperature(0);
  private static final int OUTLET = Channels.outletTemperature(0);

  @ParameterizedTest
  @CsvSource({"600, 0.01", "600, 0.000001", "43200, 0.00001"})
  void aStraightLineIsAWindowAndNeitherJudgedNorLearned(int periodS, double resolutionK) {
    double fromS = 1000.0 * periodS;
    double toS = 1400.0 * periodS;
    Watched unit = new Watched(slow(1, periodS, 1800));
    double[] start = new double[Channels.count(1)];
    unit.tampered(
            (timeS, sample) -> {
              for (int c : new int[] {INLET, OUTLET}) {
                start[c] = timeS <= fromS ? sample.readings()[c] : start[c];
                double onLine = start[c] + (c == OUTLET ? 9 : -2) * (timeS - fromS) / (toS - fromS);
                double value = timeS > fromS && timeS < toS ? onLine : sample.readings()[c];
                sample.readings()[c] = resolutionK * Math.rint(value / resolutionK);
              }
            })
        .toEnd();

    assertThat(unit.opened())
        .extracting(FaultEvent::signal, FaultEvent::detail)
        .containsExactlyInAnyOrder(
            tuple(unit.spec.instrument(INLET).tag(), "interpolated"),
            tuple(unit.spec.instrument(OUTLET).tag(), "interpolated"));
    assertThat(unit.closed()).hasSize(2);
    for (FaultEvent fault : unit.closed()) {
      assertThat(unit.seconds(fault.startEpochMs())).isCloseTo(fromS, within(3.0 * periodS));
      assertThat(unit.seconds(fault.endEpochMs())).isCloseTo(toS, within(4.0 * periodS));
    }
    assertThat(meanDeviation(unit, toS + 20.0 * periodS)).isCloseTo(0, within(0.002));
  }

  /**
   * Nearly level and rounded; hourly, across a change of load; compressed; and begun in a stop. All
   * of a unit's thermometers are lost at once.
   */
  @ParameterizedTest
  @ValueSource(longs = {2027005, 2027003, 2027016, 2027009, 2031012, 2031017})
  void thePlantsLinesAreNeitherStuckNorImpossibleNorALoss(long seed) {
    WatchedPlant unit = new WatchedPlant(new PlantUnit(Story.STRAIGHT_LINES, seed));

    assertThat(unit.opened())
        .extracting(fault -> fault.signal() + " " + fault.detail())
        .containsExactlyInAnyOrderElementsOf(
            unit.expected.stream().map(line -> line.signal() + " interpolated").toList());
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "WANDERING_GAS, 60006, one draw of the meter's noise lasts for an hour",
    "HEALTHY, 60004, a door that is narrow lets one line run for half an hour",
  })
  void compressionOfMinutesIsNoFault(Story story, long seed, String trap) {
    PlantUnit plan = new PlantUnit(story, seed).days(20).period(Duration.ofMinutes(1));

    assertThat(plan.toString()).contains("compressed");
    assertThat(new WatchedPlant(plan).faults).isEmpty();
  }

  /** The plant draws a swinging door for one unit in four. */
  @Test
  void compressionOfHealthySignalsIsNoFault() {
    int compressed = 0;
    for (int seed = 0; compressed < 3; seed++) {
      PlantUnit plan = new PlantUnit(Story.HEALTHY, seed).days(60).period(Duration.ofMinutes(10));
      if (plan.toString().contains("compressed")) {
        compressed++;
        assertThat(new WatchedPlant(plan).faults).as("seed %d", seed).isEmpty();
      }
    }
  }

  /** A quiet unit whose noise is far under the rounding, down to none at all. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.05, 1e-6})
  void roundedReadingsHideNoFaultAndFrameNoSensor(double noise) {
    double faultS = 5 * HOUR_S;
    Watched unit =
        new Watched(
            slow(2, 60, 600)
                .noise(noise)
                .operated(0, Operation.STEADY)
                .inject(new Injection(Kind.EFFICIENCY, 0, faultS, NEVER, 0.03)));
    unit.spec = Units.withDefaultNoise(unit.spec);
    // To 0.1 kg/s, 0.1 bar, 1 rpm and 0.1 K.
    double[] steps = {0.1, 1e4, 1.0 / 60, 1e4, 0.1, 0.1};
    unit.tampered(
            (timeS, sample) ->
                Arrays.setAll(
                    sample.readings(), c -> steps[c] * Math.rint(sample.readings()[c] / steps[c])))
        .toEnd();

    assertThat(unit.faults).extracting(FaultEvent::kind).containsExactly(FaultKind.EFFICIENCY);
    assertThat(unit.seconds(unit.faults.get(0).detectedEpochMs()) - faultS).isBetween(0.0, 900.0);
    assertThat(meanDeviation(unit, faultS + HOUR_S)).isCloseTo(-0.03, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"1, 600", "1, 2400", "10, 3000", "600, 172800"})
  void aFaultThatBeginsInAGapHasItsSizeAndAnOnsetInsideIt(int periodS, double gapS) {
    double fromS = 4000.0 * periodS;
    Watched unit =
        Watched.of(
            pipeline(3, 1)
                .sampled(
                    Duration.ofSeconds(periodS), Duration.ofSeconds((long) (1.5 * fromS + gapS)))
                .operated(0, periodS > 60 ? Operation.BASE_LOAD : Operation.FLEXIBLE)
                .inject(Injection.ofUnit(Kind.GAP, fromS, fromS + gapS, 0))
                .inject(new Injection(Kind.EFFICIENCY, 0, fromS + gapS / 3, NEVER, 0.05)));

    assertThat(unit.faults)
        .extracting(FaultEvent::kind, FaultEvent::stage)
        .containsExactly(tuple(FaultKind.EFFICIENCY, 1));
    assertThat(unit.faults.get(0).size()).isCloseTo(-0.05, within(0.012));
    assertThat(unit.seconds(unit.faults.get(0).startEpochMs())).isBetween(fromS, fromS + gapS);
  }

  private static SimulatedUnit slow(long seed, int periodS, int samples) {
    return pipeline(seed, 1)
        .stages(1)
        .sampled(Duration.ofSeconds(periodS), Duration.ofSeconds((long) periodS * samples))
        .operated(0, Operation.BASE_LOAD);
  }

  private static double meanDeviation(Watched unit, double fromS) {
    return unit.between(fromS, NEVER)
        .mapToDouble(row -> row.estimate().efficiencyDeviation())
        .average()
        .orElseThrow();
  }
}
