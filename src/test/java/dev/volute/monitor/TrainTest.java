package dev.volute.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volute.simulation.plant.Build;
import dev.volute.simulation.plant.ExpectedWindow;
import dev.volute.simulation.plant.Extra;
import dev.volute.simulation.plant.TrainUnit;
import dev.volute.simulation.plant.Trouble;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole machines. What is expected comes from the plant's own story and truth. */
class TrainTest {
  private static final double[] WILD = {Double.NaN, 0, -1, 1e-9, 1e30, Double.POSITIVE_INFINITY};

  private static TrainUnit hourly(Build build, Trouble trouble, long seed) {
    return new TrainUnit(build, trouble, seed).period(Duration.ofHours(1));
  }

  @ParameterizedTest
  @EnumSource(names = {"TRAIN", "AIR", "SIDE_STREAM"})
  void aHealthyMachineIsEstimatedAndOpensNoWindow(Build build) {
    WatchedTrain unit = new WatchedTrain(hourly(build, Trouble.HEALTHY, 1)).until(90);

    assertThat(unit.faults).isEmpty();
    assertThat(unit.rms(5, TrainTest::flowError)).isLessThan(0.025);
    assertThat(unit.rms(5, row -> row.estimate().headJPerKg() / row.truth().headJPerKg() - 1))
        .isLessThan(0.015);
  }

  @ParameterizedTest
  @CsvSource({
    "TRAIN, FOULING",
    "TRAIN, FLOW_DRIFT",
    "TRAIN, PRESSURE_DRIFT",
    "TRAIN, PASSING_VALVE",
    "TRAIN, DIRTY_COOLER",
    "AIR, THERMOMETER_DRIFT",
    "AIR, TWIN_DRIFT",
    "AIR, DAMAGE",
    "TRAIN, FOULING_AND_DRIFT"
  })
  void eachFaultIsOneWindowWithItsCauseAndPlace(Build build, Trouble trouble) {
    TrainUnit machine = hourly(build, trouble, 0);
    double dueDay =
        machine.faults().stream().mapToDouble(one -> one.window().openByDay()).max().orElseThrow();

    assertOpensItsOwnWindows(machine, dueDay);
  }

  /** The bound leaves room for the instruments' calibration and for one sample's noise. */
  @ParameterizedTest
  @ValueSource(ints = {2027003, 2027004})
  void aCoolersOtherSideStandsInForAFailedPressureForMonths(int seed) {
    WatchedTrain unit = new WatchedTrain(hourly(Build.TRAIN, Trouble.HEALTHY, seed));
    int outlet = unit.channel(Wiring.Role.OUTLET_PRESSURE, 0);
    unit.tampering = (day, readings) -> readings[outlet] = day > 30 ? 0 : readings[outlet];
    unit.until(150);

    assertThat(unit.opened()).extracting(FaultEvent::signal).containsExactly("PT-12");
    assertThat(unit.rows.stream().filter(row -> row.day() > 31 && row.estimate().stage() == 1))
        .allSatisfy(
            row ->
                assertThat(row.estimate().efficiency())
                    .isCloseTo(row.truth().efficiency(), within(0.03)));
  }

  @ParameterizedTest(name = "{3}")
  @CsvSource({
    "AIR, FOULING_AND_DRIFT, 2029002, a map is off by as much as a cooler's pressure has drifted",
    "TRAIN, TWIN_DRIFT, 2029001, a wandering gas looks like a drift of the speed",
    "TRAIN, THERMOMETER_DRIFT, 2033003, a young drift looks like a loss",
    "AIR, FOULING_AND_DRIFT, 2033005, a drift hides a fouling",
  })
  void aMisleadingStoryHasItsOwnWindows(Build build, Trouble trouble, long seed, String trap) {
    assertOpensItsOwnWindows(new TrainUnit(build, trouble, seed), 180);
  }

  private static void assertOpensItsOwnWindows(TrainUnit machine, double untilDay) {
    List<ExpectedWindow> expected = machine.faults().stream().map(TrainUnit.Fault::window).toList();
    WatchedTrain unit = new WatchedTrain(machine).until(untilDay);

    assertThat(unit.opened()).hasSameSizeAs(expected);
    for (ExpectedWindow window : expected) {
      assertThat(unit.opened())
          .anySatisfy(
              fault -> {
                assertThat(fault.kind()).isIn(window.cause().kinds());
                assertThat(fault.stage()).isEqualTo(window.stage());
                assertThat(fault.signal()).isEqualTo(window.signal());
                assertThat(WatchedTrain.detectedDay(fault))
                    .isBetween(window.startDay(), window.openByDay());
              });
    }
  }

  /** A meter's stand-in is at times off by as much as its drift, and loads show that in steps. */
  @ParameterizedTest
  @CsvSource({"TRAIN, 2028002", "TRAIN, 2028004", "SIDE_STREAM, 2028000"})
  void aDriftingMeterKeepsItsOneWindowThroughEveryLoad(Build build, long seed) {
    TrainUnit machine = new TrainUnit(build, Trouble.FLOW_DRIFT, seed);
    ExpectedWindow drift = machine.faults().get(0).window();
    WatchedTrain unit = new WatchedTrain(machine).until(drift.openByDay());

    assertThat(unit.faults).extracting(FaultEvent::signal).containsExactly(drift.signal());
  }

  /** For half of its 148th day the unit is right on its surge control line. */
  @Test
  void aValveJustOffItsSeatIsNoLeak() {
    WatchedTrain unit = new WatchedTrain(new TrainUnit(Build.TRAIN, Trouble.FOULING, 2027000));

    assertThat(unit.until(149).opened())
        .extracting(FaultEvent::kind)
        .containsExactly(FaultKind.DEGRADATION);
  }

  @Test
  void aChillersScatterOpensNoWindowAndItsDamageDoes() {
    TrainUnit machine = new TrainUnit(Build.CHILLER, Trouble.DAMAGE, 1001);
    ExpectedWindow damage = machine.faults().get(0).window();
    WatchedTrain unit = new WatchedTrain(machine).until(damage.openByDay());

    assertThat(unit.opened()).extracting(FaultEvent::kind).containsExactly(FaultKind.EFFICIENCY);
    assertThat(WatchedTrain.detectedDay(unit.opened().get(0))).isGreaterThan(damage.startDay());
    assertThat(unit.rows).allMatch(row -> Double.isNaN(row.estimate().headDeviation()));
    assertThat(unit.maps).isEmpty();
  }

  @ParameterizedTest(name = "{3}")
  @CsvSource({
    "2033006, 10, 4.6, a bad load is held for two hours",
    "1005, 10, 4.5, ramps and cold starts make the power seem quiet",
    "2006, 10, 0.6, the power strays on the first day",
    "2046, 60, 1.6, a pressure ramps between two samples at one flow",
    "2040180, 10, 5.4, its scatter is as large as feared and must be learned meanwhile",
  })
  void aHealthyChillerOpensNoWindow(long seed, int periodS, double untilDay, String trap) {
    TrainUnit machine =
        new TrainUnit(Build.CHILLER, Trouble.HEALTHY, seed).period(Duration.ofSeconds(periodS));

    assertThat(new WatchedTrain(machine).until(untilDay).faults).isEmpty();
  }

  @Test
  void aChillersPressureThatJumpsIsItsSensor() {
    WatchedTrain unit = new WatchedTrain(new TrainUnit(Build.CHILLER, Trouble.HEALTHY, 1005));
    unit.tampering =
        (day, readings) -> readings[Channels.DISCHARGE_PRESSURE] += day > 1.3 ? 1e5 : 0;

    assertThat(unit.until(1.4).opened()).extracting(FaultEvent::signal).containsExactly("PT-12");
  }

  /** The drive's losses are then a guess, of 3 %, where the plant's are 1 to 8 %. */
  @Test
  void thePowerGivesTheFlowWhereThereIsNoMeter() {
    WatchedTrain unit = new WatchedTrain(hourly(Build.AIR, Trouble.HEALTHY, 2));
    UnitSpec spec = unit.spec;
    unit.spec =
        new UnitSpec(
            spec.id(),
            spec.gas(),
            Instrument.of(""),
            spec.flowMeter(),
            spec.dischargePressure(),
            spec.stages(),
            spec.sensitivity(),
            spec.grid(),
            List.of(),
            spec.mapIntervalMs(),
            spec.power(),
            spec.relativeHumidity());
    unit.tampering = (day, readings) -> readings[Channels.FLOW] = Double.NaN;
    unit.until(60);

    assertThat(unit.faults).isEmpty();
    assertThat(unit.rms(1, TrainTest::flowError)).isLessThan(0.06);
  }

  @ParameterizedTest
  @EnumSource(names = {"POWER", "SECOND_METER", "OUTLET_PRESSURE", "COOLANT_TEMPERATURE"})
  void aTrainThatLacksAnInstrumentOpensNoWindow(Extra extra) {
    assertThat(
            new WatchedTrain(hourly(Build.TRAIN, Trouble.HEALTHY, 2).without(extra))
                .until(60)
                .faults)
        .isEmpty();
  }

  @Test
  void aMeterThatFailsIsNamedAndTheOthersGiveItsFlow() {
    WatchedTrain unit = new WatchedTrain(hourly(Build.TRAIN, Trouble.HEALTHY, 1));
    int meter = unit.channel(Wiring.Role.STAGE_FLOW, 0);
    unit.tampering = (day, readings) -> readings[meter] = day > 20 ? -1 : readings[meter];
    unit.until(40);

    assertThat(unit.faults).extracting(FaultEvent::signal).containsExactly("FT-1");
    assertThat(unit.rms(20, TrainTest::flowError)).isLessThan(0.025);
  }

  @Test
  void aSpareTakesOverWithTheFirstTransmittersCalibration() {
    TrainUnit machine = hourly(Build.AIR, Trouble.HEALTHY, 1);
    WatchedTrain unit = new WatchedTrain(machine);
    List<Wiring.Channel> channels = Wiring.of(unit.spec).channels();
    int spare = channels.size() - 1;
    int first = unit.channel(channels.get(spare).role(), channels.get(spare).stage());
    unit.tampering =
        (day, readings) -> {
          readings[spare] += 1.5;
          readings[first] = day > 20 ? 5000 : readings[first];
        };
    unit.until(40);

    assertThat(unit.faults)
        .extracting(FaultEvent::signal)
        .containsExactly(channels.get(first).instrument().tag());
    assertThat(unit.rms(20, row -> row.estimate().efficiencyDeviation())).isLessThan(0.005);
  }

  @Test
  void humidAirIsLighterUntilTheCoolersHaveDrainedIt() {
    WatchedTrain unit = new WatchedTrain(hourly(Build.AIR, Trouble.HEALTHY, 1)).until(20);

    assertThat(unit.rms(0, row -> row.truth().molarMassKgPerMol() / 0.028965 - 1))
        .isGreaterThan(0.001);
    assertThat(
            unit.rms(
                0, row -> row.estimate().molarMassKgPerMol() / row.truth().molarMassKgPerMol() - 1))
        .isLessThan(0.0005);
  }

  @Test
  void theMapOfAStageWithVanesHasLinesOfTheirPosition() {
    TrainUnit machine =
        IntStream.range(0, 9)
            .mapToObj(seed -> hourly(Build.AIR, Trouble.HEALTHY, seed))
            .filter(one -> one.has(Extra.VANE_POSITION))
            .findFirst()
            .orElseThrow();
    WatchedTrain unit = new WatchedTrain(machine).until(40);
    List<MapSnapshot.Node> nodes =
        unit.maps.stream()
            .filter(map -> map.stage() == 1)
            .reduce((a, b) -> b)
            .orElseThrow()
            .nodes();

    assertThat(nodes.stream().map(MapSnapshot.Node::vanePosition).distinct()).hasSize(5);
    for (int n = 1; n < nodes.size(); n++) {
      if (nodes.get(n).vanePosition() == nodes.get(n - 1).vanePosition()) {
        assertThat(nodes.get(n).headCoefficient())
            .isGreaterThan(nodes.get(n - 1).headCoefficient());
        assertThat(nodes.get(n).flowCoefficient()).isLessThan(nodes.get(n - 1).flowCoefficient());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Build.class)
  void savedStateGoesOnAsIfNothingHadHappenedWhateverTheReadings(Build build) throws IOException {
    TrainUnit machine =
        new TrainUnit(build, Trouble.HEALTHY, 3)
            .period(Duration.ofSeconds(build == Build.CHILLER ? 10 : 1800));
    double days = build == Build.CHILLER ? 0.3 : 20;
    WatchedTrain kept = spoiled(machine).until(days);
    WatchedTrain restored = spoiled(machine);
    for (int part = 1; part <= 40; part++) {
      restored.until(days * part / 40);
      restored.state = UnitState.fromBytes(restored.state.toBytes());
    }

    assertThat(restored.rows).isEqualTo(kept.rows);
    assertThat(restored.faults).isEqualTo(kept.faults);
    assertThat(kept.rows.stream().filter(row -> row.estimate().efficiency() > 0).count())
        .isGreaterThan(kept.rows.size() * 8L / 10);
  }

  private static WatchedTrain spoiled(TrainUnit machine) {
    WatchedTrain unit = new WatchedTrain(machine);
    Random random = new Random(1);
    unit.tampering =
        (day, readings) -> {
          if (random.nextInt(40) == 0) {
            readings[random.nextInt(readings.length)] = WILD[random.nextInt(WILD.length)];
          }
        };
    return unit;
  }

  private static double flowError(WatchedTrain.Row row) {
    return row.estimate().massFlowKgPerS() / row.truth().massFlowKgPerS() - 1;
  }
}
