package dev.volute.decision;

import static dev.volute.decision.Books.KWH_J;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volute.compressor.FlowMeter;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.Fittings;
import dev.volute.monitor.StageSpec;
import dev.volute.monitor.Status;
import dev.volute.monitor.UnitSpec;
import dev.volute.monitor.Vanes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Energy, money and CO₂, worked out by hand from the figures of {@link Books}. */
class LedgerTest {
  private static final DoubleUnaryOperator HEALTHY = day -> 0;
  private static final DoubleUnaryOperator FOUR_POINTS = day -> 0.04;

  private final Books books = new Books();

  /** Four points are 50 kW of gas power, and 100 kW at the driver. */
  private Books damagedForADay() {
    books.until(1, HEALTHY).open("hit", FaultKind.EFFICIENCY, 1, "efficiency", 1, -0.04);
    return books.until(2, FOUR_POINTS);
  }

  @Test
  void aSuddenLossCostsItsExtraPowerAtTheDriver() {
    Loss fault = damagedForADay().last("hit");

    for (Waste waste : new Waste[] {fault.soFar(), fault.perDay(), books.last("").soFar()}) {
      assertThat(waste.energyJ() / KWH_J).isCloseTo(2400, within(1e-6));
      assertThat(waste.money()).isCloseTo(192, within(1e-6));
      assertThat(waste.co2Kg()).isCloseTo(960, within(1e-6));
    }
    assertThat(fault.outlook().exists()).isFalse();
  }

  @Test
  void aHealthyUnitAndAFailedSensorHaveNoRows() {
    books.open("bad", FaultKind.SENSOR, 1, "stuck", 0, Double.NaN).until(30, day -> 0.003);

    assertThat(books.rows).isEmpty();
  }

  @Test
  void aStopCostsNothing() {
    damagedForADay().status = Status.STOPPED;
    Loss fault = books.until(9, FOUR_POINTS).last("hit");

    assertThat(fault.timeEpochMs()).isEqualTo((long) (9 * Books.DAY_MS));
    assertThat(fault.soFar().money()).isCloseTo(192, within(1e-6));
    assertThat(fault.perDay().money()).isZero();
  }

  @Test
  void aGapCountsForThreeSteps() {
    damagedForADay().hour = 24 * 9;

    assertThat(books.until(9, FOUR_POINTS).last("hit").soFar().energyJ() / KWH_J)
        .isCloseTo(2700, within(1e-6));
  }

  @Test
  void theUnitKeepsWhatAClosedWindowCost() {
    damagedForADay().close("hit").until(5, HEALTHY);
    assertThat(books.last("hit").perDay().money()).isZero();
    books.open("again", FaultKind.EFFICIENCY, 1, "efficiency", 5, -0.04).until(7, FOUR_POINTS);

    assertThat(books.last("again").soFar().money()).isCloseTo(2 * 192, within(1e-6));
    assertThat(books.last("").soFar().money()).isCloseTo(3 * 192, within(1e-6));
  }

  /** 0.05 points a day for 40 days are a mean of one point, or 25 kW at the driver. */
  @Test
  void aSlowLossIsChargedFromItsStart() {
    DoubleUnaryOperator fouling = day -> Math.max(0, 0.0005 * (day - 100));
    books.until(130, fouling).openSlow(100, -0.015).until(140, fouling);

    assertThat(books.last("slow").soFar().energyJ() / KWH_J)
        .isCloseTo(25 * 24 * 40, withinPercentage(1));
  }

  @Test
  void twoWindowsOfAStageShareItsLoss() {
    books.openSlow(0, -0.01).until(1, day -> 0.01);
    books.open("hit", FaultKind.EFFICIENCY, 1, "efficiency", 1, -0.03).until(2, FOUR_POINTS);

    assertThat(books.last("slow").soFar().money()).isCloseTo(2 * 48, within(1e-6));
    assertThat(books.last("hit").soFar().money()).isCloseTo(3 * 48, within(1e-6));
    assertThat(books.last("").perDay().money()).isCloseTo(192, within(1e-6));
  }

  /** A tenth of both stages' 2000 kW; and 2 % of 10 bar · 0.5 m³/s · 360/300 over 0.8. */
  @ParameterizedTest
  @CsvSource({"RECYCLE, 1, '', 0.1, 200", "COOLER, 1, pressure, 0.02, 15"})
  void aValveAndACoolerWastePowerToo(
      FaultKind kind, int stage, String detail, double size, double gasKw) {
    books.open("part", kind, stage, detail, 0, size).until(1, HEALTHY);

    assertThat(books.last("part").soFar().energyJ() / KWH_J)
        .isCloseTo(2 * 24 * gasKw, within(1e-6));
  }

  /** From 5 % to 15 % of 2000 kW in 20 days is a mean of 400 kW at the driver, and ends at 600. */
  @Test
  void aLeakThatGrowsIsChargedAtItsPresentSize() {
    books.partSize = day -> 0.05 + 0.005 * day;
    Loss leak =
        books.open("leak", FaultKind.RECYCLE, 1, "", 0, 0.05).until(20, HEALTHY).last("leak");

    assertThat(leak.soFar().energyJ() / KWH_J).isCloseTo(400 * 24 * 20, withinPercentage(0.5));
    assertThat(leak.perDay().energyJ() / KWH_J).isCloseTo(600 * 24, withinPercentage(1));
  }

  /** 3 K in 300 K of the next section's 1000 kW, at a driver of 50 %. */
  @Test
  void aWarmCoolerCostsTheNextSectionsWork() {
    UnitSpec unit = books.spec;
    StageSpec first = unit.stages().get(0);
    Fittings cooler =
        new Fittings(null, true, null, null, FlowMeter.MASS, null, false, Vanes.NONE, null);
    StageSpec cooled =
        new StageSpec(
            first.impellerDiameterM(),
            first.impellers(),
            Double.NaN,
            0,
            first.ambientTemperatureK(),
            first.speed(),
            first.inletPressure(),
            first.inletTemperature(),
            first.outletTemperature(),
            null,
            cooler);
    books.spec =
        new UnitSpec(
            unit.id(),
            unit.gas(),
            unit.flow(),
            unit.flowMeter(),
            unit.dischargePressure(),
            List.of(cooled, unit.stages().get(1)),
            unit.sensitivity(),
            unit.grid(),
            List.of(),
            unit.mapIntervalMs());
    books.open("warm", FaultKind.COOLER, 1, "temperature", 0, 3).until(1, HEALTHY);

    assertThat(books.last("warm").soFar().energyJ() / KWH_J).isCloseTo(2 * 24 * 10, within(1e-6));
  }

  @Test
  void withoutAPowerNothingIsClaimed() {
    books.powerW = Double.NaN;
    damagedForADay();

    assertThat(books.last("hit").soFar().energyJ()).isNaN();
    assertThat(books.last("").perDay().energyJ()).isNaN();
  }

  @Test
  void savedAfterEverySampleItGivesTheSameRows() throws IOException {
    Books saved = new Books();
    saved.afterEachSample = LedgerTest::copy;
    DoubleUnaryOperator washed = day -> day < 60 ? 0.0005 * day : 0.01;
    for (Books each : new Books[] {books, saved}) {
      each.until(25, washed).openSlow(0, -0.01).until(61, washed).close("slow").until(70, washed);
    }

    assertThat(saved.rows.equals(books.rows)).isTrue();
    assertThat(books.rows).anyMatch(row -> row.outlook().exists());
    assertThat(books.last("slow").wash().exists()).isTrue();
    for (Loss row : books.rows) {
      assertThat(Loss.fromBytes(row.toBytes())).isEqualTo(row);
    }
  }

  @Test
  void yearsTakeNoMoreRoomThanWeeks() {
    int afterFiveWeeks = books.until(35, HEALTHY).ledger.toBytes().length;

    assertThat(books.until(1500, HEALTHY).ledger.toBytes()).hasSize(afterFiveWeeks);
    assertThat(afterFiveWeeks).isLessThan(1300);
  }

  private static Ledger copy(Ledger ledger) {
    try {
      return Ledger.fromBytes(ledger.toBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
