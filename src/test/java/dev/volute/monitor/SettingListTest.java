package dev.volute.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.monitor.Wiring.Role;
import dev.volute.simulation.plant.Build;
import dev.volute.simulation.plant.Extra;
import dev.volute.simulation.plant.PlantUnit;
import dev.volute.simulation.plant.TrainUnit;
import dev.volute.simulation.plant.Trouble;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Vanes, a recycle valve and the humidity, each read by a list of transmitters. */
class SettingListTest {
  private static final double FAILS_DAY = 20;
  private static final double REPAIRED_DAY = 50;

  enum Failure {
    NONE,
    DRIFTS_HIGH,
    DRIFTS_LOW,
    JUMPS,
    STICKS,
    BREAKS
  }

  @ParameterizedTest
  @EnumSource(names = {"VANE_POSITION", "RECYCLE_VALVE", "RELATIVE_HUMIDITY"})
  void transmittersThatDifferByTheirCalibrationOpenNoWindow(Role role) {
    assertThat(run(role, 3, 0, Failure.NONE).faults).isEmpty();
  }

  /** Of two, only the vanes' can be told apart whichever way they err. */
  @ParameterizedTest
  @CsvSource({
    "VANE_POSITION, 2, 0, DRIFTS_HIGH, drifting",
    "VANE_POSITION, 2, 0, DRIFTS_LOW, drifting",
    "VANE_POSITION, 2, 1, DRIFTS_LOW, drifting",
    "VANE_POSITION, 2, 0, JUMPS, biased",
    "VANE_POSITION, 2, 0, STICKS, stuck",
    "VANE_POSITION, 2, 1, STICKS, stuck",
    "VANE_POSITION, 2, 0, BREAKS, impossible",
    "RECYCLE_VALVE, 2, 0, DRIFTS_HIGH, drifting",
    "RECYCLE_VALVE, 2, 1, JUMPS, biased",
    "RECYCLE_VALVE, 2, 0, STICKS, stuck",
    "RECYCLE_VALVE, 3, 0, DRIFTS_LOW, drifting",
    "RECYCLE_VALVE, 2, 1, BREAKS, impossible",
    "RELATIVE_HUMIDITY, 2, 1, DRIFTS_HIGH, drifting",
    "RELATIVE_HUMIDITY, 3, 0, DRIFTS_LOW, drifting",
    "RELATIVE_HUMIDITY, 3, 2, DRIFTS_LOW, drifting",
    "RELATIVE_HUMIDITY, 2, 0, STICKS, stuck"
  })
  void theOneThatFailsIsNamedUntilItsRepairAndTheUnitGoesOn(
      Role role, int transmitters, int failing, Failure failure, String detail) {
    WatchedTrain unit = run(role, transmitters, failing, failure);

    assertThat(unit.faults)
        .extracting(fault -> fault.signal() + " " + fault.detail() + " " + fault.open())
        .containsExactly(
            "Z" + failing + " " + detail + " true", "Z" + failing + " " + detail + " false");
    assertThat(WatchedTrain.detectedDay(unit.faults.get(0))).isBetween(FAILS_DAY, REPAIRED_DAY);
    assertThat(PlantUnit.dayOf(unit.faults.get(1).endEpochMs())).isGreaterThan(REPAIRED_DAY - 0.1);
    assertThat(unit.rms(FAILS_DAY, row -> row.estimate().efficiencyDeviation())).isLessThan(0.005);
  }

  private static WatchedTrain run(Role role, int transmitters, int failing, Failure failure) {
    WatchedTrain unit =
        IntStream.range(0, 99)
            .mapToObj(
                seed ->
                    new TrainUnit(
                        role == Role.RECYCLE_VALVE ? Build.TRAIN : Build.AIR,
                        Trouble.HEALTHY,
                        seed))
            .filter(one -> role != Role.VANE_POSITION || one.has(Extra.VANE_POSITION))
            .map(one -> new WatchedTrain(one.period(Duration.ofMinutes(30))))
            .filter(one -> one.channel(role, 0) != Wiring.NONE)
            .findFirst()
            .orElseThrow();
    List<Wiring.Channel> simulated = Wiring.of(unit.spec).channels();
    int setting = unit.channel(role, 0);
    unit.spec = withList(unit.spec, role, transmitters);
    List<Wiring.Channel> channels = Wiring.of(unit.spec).channels();
    int[] origin = channels.stream().mapToInt(simulated::indexOf).toArray();
    double span = role == Role.VANE_POSITION ? 80 : 1;
    Random random = new Random(1);
    double[] held = new double[1];
    unit.tampering =
        (day, readings) -> {
          double[] sound = readings.clone();
          for (int c = 0; c < readings.length; c++) {
            int spare = channels.get(c).spare();
            readings[c] =
                origin[c] >= 0
                    ? sound[origin[c]]
                    : sound[setting] + span * (0.003 * spare + 0.001 * random.nextGaussian());
            if (origin[c] < 0 && spare == failing) {
              held[0] = day < FAILS_DAY && !Double.isNaN(readings[c]) ? readings[c] : held[0];
              boolean failed = day >= FAILS_DAY && day < REPAIRED_DAY;
              double drift =
                  (role == Role.RELATIVE_HUMIDITY ? 0.008 : 0.003) * span * (day - FAILS_DAY);
              readings[c] =
                  switch (failed ? failure : Failure.NONE) {
                    case NONE -> readings[c];
                    case DRIFTS_HIGH -> readings[c] + drift;
                    case DRIFTS_LOW -> readings[c] - drift;
                    case JUMPS -> readings[c] + 0.1 * span;
                    case STICKS -> held[0];
                    case BREAKS -> -999;
                  };
            }
          }
        };
    return unit.until(REPAIRED_DAY + 15);
  }

  private static UnitSpec withList(UnitSpec unit, Role role, int transmitters) {
    Instrument list =
        new Instrument(
            "Z0",
            Double.NaN,
            Double.NaN,
            IntStream.range(1, transmitters).mapToObj(k -> Instrument.of("Z" + k)).toList());
    StageSpec stage = unit.stages().get(0);
    Fittings fittings = stage.fittings();
    List<StageSpec> stages = new ArrayList<>(unit.stages());
    stages.set(
        0,
        new StageSpec(
            stage.impellerDiameterM(),
            stage.impellers(),
            stage.inletVolumeM3(),
            stage.heatLossWPerK(),
            stage.ambientTemperatureK(),
            stage.speed(),
            stage.inletPressure(),
            stage.inletTemperature(),
            stage.outletTemperature(),
            stage.vendorMap(),
            new Fittings(
                fittings.outletPressure(),
                fittings.cooler(),
                fittings.coolantTemperature(),
                fittings.flow(),
                fittings.flowMeter(),
                role == Role.RECYCLE_VALVE ? list : fittings.recycleValve(),
                fittings.sideStream(),
                fittings.vanes(),
                role == Role.VANE_POSITION ? list : fittings.vanePosition())));
    return new UnitSpec(
        unit.id(),
        unit.gas(),
        unit.flow(),
        unit.flowMeter(),
        unit.dischargePressure(),
        stages,
        unit.sensitivity(),
        unit.grid(),
        unit.overhaulsEpochMs(),
        unit.mapIntervalMs(),
        unit.power(),
        role == Role.RELATIVE_HUMIDITY ? list : unit.relativeHumidity());
  }
}
