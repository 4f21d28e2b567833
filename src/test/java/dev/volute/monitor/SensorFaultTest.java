package dev.volute.monitor;

import static dev.volute.monitor.Units.DAY_S;
import static dev.volute.monitor.Units.HOUR_S;
import static dev.volute.monitor.Units.pipeline;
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

class SensorFaultTest {
  /** Channels: 0 flow, 1 discharge, then speed, pressure, inlet and outlet for each stage. */
  @ParameterizedTest
  @CsvSource({
    "BIAS, 0, 4, biased",
    "BIAS, 1, 150000, biased",
    "BIAS, 2, 6, biased",
    "BIAS, 3, -60000, biased",
    "BIAS, 4, 2, biased",
    "BIAS, 5, -2, biased",
    "BIAS, 7, 50000, biased",
    "BIAS, 8, 1.5, biased",
    "BIAS, 9, 2, biased",
    "STUCK, 0, 0, stuck",
    "STUCK, 1, 0, stuck",
    "STUCK, 5, 0, stuck",
    "STUCK, 7, 0, stuck",
    "STUCK, 9, 0, stuck",
    "IMPOSSIBLE, 4, 0, impossible",
    "IMPOSSIBLE, 7, -5000, impossible"
  })
  void aFailedSensorIsNamedLeftOutAndTakenBack(Kind kind, int channel, double size, String detail) {
    Watched unit =
        Watched.of(
            pipeline(30 + channel, 2.4)
                .inject(new Injection(kind, channel, 1.5 * HOUR_S, 2 * HOUR_S, size)));
    assertThat(unit.opened()).hasSize(1);
    FaultEvent fault = unit.opened().get(0);
    assertThat(fault.kind()).isEqualTo(FaultKind.SENSOR);
    assertThat(fault.signal()).isEqualTo(unit.spec.instrument(channel).tag());
    assertThat(fault.detail()).isEqualTo(detail);
    assertThat(unit.seconds(fault.detectedEpochMs()) - 1.5 * HOUR_S).isBetween(0.0, 250.0);
    assertThat(unit.closed()).hasSize(1);
    assertThat(unit.seconds(unit.closed().get(0).endEpochMs()) - 2 * HOUR_S).isBetween(0.0, 200.0);
    assertThat(unit.efficiencyRms(1.5 * HOUR_S)).isLessThan(0.005);
    assertThat(unit.flowRms(1.5 * HOUR_S)).isLessThan(0.012);
  }

  /** Drifting in over a minute, the last thermometer's error may pass for a change of its stage. */
  @ParameterizedTest
  @ValueSource(doubles = {2.5, -2.5})
  void theRepairOfASensorThatPassedForTheMachineLeavesNoWindow(double biasK) {
    int outlet = Channels.outletTemperature(1);
    Watched unit =
        new Watched(pipeline(44, 2.4))
            .tampered(
                (timeS, sample) -> {
                  double share =
                      timeS > 2 * HOUR_S ? 0 : Math.min(Math.max(0, timeS - 1.5 * HOUR_S) / 60, 1);
                  sample.readings()[outlet] += biasK * share;
                })
            .toEnd();
    if (biasK > 0) {
      assertThat(unit.opened()).extracting(FaultEvent::kind).containsExactly(FaultKind.EFFICIENCY);
      assertThat(unit.closed()).hasSize(1);
    }
    assertThat(unit.opened())
        .hasSizeLessThan(2)
        .allMatch(fault -> unit.seconds(fault.detectedEpochMs()) < 2 * HOUR_S);
    assertThat(unit.state.openFaults()).isEmpty();
    assertThat(unit.efficiencyRms(2.1 * HOUR_S)).isLessThan(0.004);
  }

  /** A jump of some ten deviations, which moves the stage to where its map is unknown. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void theFilterLetsGoOfABiasedSuctionPressure(int seed) {
    Watched unit =
        Watched.of(
            pipeline(seed, 2.4)
                .noise(1.7)
                .inject(
                    new Injection(
                        Kind.BIAS, Channels.inletPressure(0), 1.5 * HOUR_S, 2 * HOUR_S, -168_000)));
    assertThat(unit.opened()).extracting(FaultEvent::kind).containsExactly(FaultKind.SENSOR);
    assertThat(unit.seconds(unit.closed().get(0).endEpochMs()) - 2 * HOUR_S).isBetween(0.0, 200.0);
  }

  @Test
  void aThermometerWithALooseWireIsLeftOutAndTakenBack() {
    int outlet = Channels.outletTemperature(0);
    Random random = new Random(1);
    Watched unit =
        new Watched(pipeline(45, 2.4))
            .tampered(
                (timeS, sample) -> {
                  boolean loose = timeS > 1.5 * HOUR_S && timeS < 2 * HOUR_S;
                  sample.readings()[outlet] += loose ? 8 * random.nextGaussian() : 0;
                })
            .toEnd();
    assertThat(unit.opened())
        .extracting(FaultEvent::signal)
        .containsExactly(unit.spec.instrument(outlet).tag());
    assertThat(unit.state.openFaults()).isEmpty();
    assertThat(unit.efficiencyRms(1.7 * HOUR_S)).isLessThan(0.004);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aFlowMeterThatComesBackOnNewGroundIsBelieved(int seed) {
    Watched unit =
        Watched.of(
            new SimulatedUnit("K-1", Service.PROCESS_AIR, seed)
                .stages(5)
                .noise(1.4)
                .sampled(Duration.ofSeconds(1), Duration.ofHours(1))
                .operated(0, Operation.STEADY)
                .operated(600, Operation.LOAD_FOLLOWING)
                .inject(new Injection(Kind.MISSING, Channels.FLOW, 600, 3000, 0)));
    assertThat(unit.faults).isEmpty();
    assertThat(unit.flowRms(3020)).isLessThan(0.012);
  }

  @Test
  void spikesInEverySignalAreRejected() {
    Watched unit =
        Watched.of(pipeline(40, 1.5).inject(Injection.ofUnit(Kind.SPIKES, 60, 2 * HOUR_S, 0.002)));
    assertThat(unit.rejections)
        .extracting(Rejection::signal)
        .contains(unit.spec.dischargePressure().tag(), unit.spec.stages().get(0).speed().tag());
    assertThat(unit.efficiencyRms(300)).isLessThan(0.003);
    assertThat(unit.faults).isEmpty();
  }

  @Test
  void aThermometerThatDriftsAwayFromItsNeighbourIsNoFouling() {
    int outlet = Channels.outletTemperature(0);
    Watched unit =
        new Watched(
                pipeline(42, 1)
                    .sampled(Duration.ofMinutes(10), Duration.ofDays(60))
                    .operated(0, Operation.BASE_LOAD))
            .tampered(
                (timeS, sample) ->
                    sample.readings()[outlet] += 0.03 * Math.max(0, timeS / DAY_S - 10))
            .toEnd();
    assertThat(unit.faults)
        .extracting(FaultEvent::signal)
        .containsExactly(unit.spec.instrument(outlet).tag());
    assertThat(unit.rms(50 * DAY_S, row -> row.estimate().efficiencyDeviation()))
        .isCloseTo(0, within(0.005));
  }

  @Test
  void aSuctionThermometerPinnedAboveTheDischargeIsFoundAtTwoSamplesADay() {
    int inlet = Channels.inletTemperature(0);
    Watched unit =
        Watched.of(
            pipeline(43, 1)
                .stages(1)
                .sampled(Duration.ofHours(12), Duration.ofDays(200))
                .operated(0, Operation.BASE_LOAD)
                .inject(new Injection(Kind.IMPOSSIBLE, inlet, 100 * DAY_S, 150 * DAY_S, 373.15)));
    assertThat(unit.faults)
        .extracting(FaultEvent::signal)
        .containsExactly(unit.spec.instrument(inlet).tag(), unit.spec.instrument(inlet).tag());
    assertThat(unit.efficiencyRms(10 * DAY_S)).isLessThan(0.006);
  }
}
