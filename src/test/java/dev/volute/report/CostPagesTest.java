package dev.volute.report;

import static dev.volute.report.Outputs.fault;
import static dev.volute.report.Outputs.running;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.decision.Interval;
import dev.volute.decision.Loss;
import dev.volute.decision.Outlook;
import dev.volute.decision.Wash;
import dev.volute.decision.Waste;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.output.RecordFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Costs, forecasts and washes as a reader sees them. */
class CostPagesTest {
  @RegisterExtension static final Browser BROWSER = new Browser();

  private static final String CURRENCY = "<i>€";
  private static final FaultEvent DEEP = fault("deep", 1, FaultKind.DEGRADATION, 0, -0.06);
  private static final FaultEvent DEAR = fault("dear", 1, FaultKind.DEGRADATION, 0, -0.02);

  private static String index;

  @BeforeAll
  static void writeReport(@TempDir Path folder) throws IOException {
    Outputs.write(
        folder,
        RecordFormat.ESTIMATES,
        "a.csv",
        Stream.of(
            running("deep", 1, 0, -0.06), running("dear", 1, 0, -0.02), running("sound", 1, 0, 0)));
    Outputs.write(folder, RecordFormat.FAULTS, "a.csv", Stream.of(DEEP, DEAR));
    Outlook outlook =
        new Outlook(
            0.02,
            0.0005,
            new Interval(0.028, 0.035, 0.043),
            0.05,
            new Interval(day("2031-03-01"), Double.NaN, Double.NaN),
            new Interval(day("2031-02-01"), day("2031-02-10"), day("2031-03-05")));
    Wash wash = new Wash(day("2030-12-01"), 0.021, 0.006);
    Outputs.write(
        folder,
        RecordFormat.LOSSES,
        "a.csv",
        Stream.of(
            loss("2031-01-02", "dear", "", 2400, Outlook.NONE, Wash.NONE),
            loss("2031-01-01", "dear", "", 24, Outlook.NONE, Wash.NONE),
            loss("2031-01-02", "dear", DEAR.faultId(), 2400, outlook, Wash.NONE),
            loss("2031-01-02", "deep", "", 240, Outlook.NONE, Wash.NONE),
            loss("2031-01-02", "deep", DEEP.faultId(), 240, Outlook.NONE, wash)));
    index = Report.write(folder, folder.resolve("site")).toUri().toString();
  }

  @Test
  void theFleetCanBeRankedByCost() {
    BROWSER.open(index);
    assertThat(BROWSER.texts(".unit a")).containsExactly("deep", "dear", "sound");

    BROWSER.find("th.cost button").click();

    assertThat(BROWSER.texts(".unit a")).containsExactly("dear", "deep", "sound");
    assertThat(BROWSER.texts("td.cost"))
        .containsExactly(
            "240 <i>€ 7,200 <i>€ so far wash 2031-02-10", "24 <i>€ 720 <i>€ so far", "–");
  }

  @Test
  void aFoulingHasItsCostItsForecastAndItsWashDate() {
    BROWSER.open(index + "#unit=dear");

    assertThat(BROWSER.texts(".costs .tile"))
        .containsExactly(
            "Wasted now 240 <i>€ a day 100 kW at the driver, 1,200 kg CO₂ a day",
            "Wasted so far 7,200 <i>€ 72 MWh, 36 t CO₂",
            "Loss now 2.0 pts growing by 1.5 pts a month",
            "In 30 days 3.5 pts 80 %: 2.8 to 4.3 pts",
            "Limit of 5.0 pts Not in sight hardly before 2031-03-01",
            "Best date to wash 2031-02-10 80 %: 2031-02-01 to 2031-03-05");
  }

  @Test
  void aWashHasItsResultAndAMissingForecastIsSaid() {
    BROWSER.open(index + "#unit=deep");

    assertThat(BROWSER.text(".costs p"))
        .endsWith(
            "A wash about 2030-12-01 brought back 2.1 pts; 0.6 pts is lasting. The data support no forecast.");
  }

  @Test
  void aSoundUnitHasNoCosts() {
    BROWSER.open(index + "#unit=sound");

    assertThat(BROWSER.texts("h2")).contains("Faults").doesNotContain("Cost and outlook");
  }

  /** For 30 days so far, at 0.1 and 0.5 kg a kWh. */
  private static Loss loss(
      String date, String unit, String faultId, double kwhPerDay, Outlook outlook, Wash wash) {
    return new Loss(
        (long) day(date),
        unit,
        faultId.isEmpty() ? 0 : 1,
        faultId,
        waste(30 * kwhPerDay),
        waste(kwhPerDay),
        CURRENCY,
        outlook,
        wash);
  }

  static Waste waste(double kwh) {
    return new Waste(kwh * 3.6e6, kwh / 10, kwh / 2);
  }

  private static double day(String date) {
    return (double) Instant.parse(date + "T12:00:00Z").toEpochMilli();
  }
}
