package dev.volute.job.live.alert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.job.live.Window;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertWordsTest {
  @ParameterizedTest
  @CsvSource({
    "COOLER, temperature, 6, K, '', +6.00 K, Check the coolant",
    "COOLER, pressure, 0.012, '', '', +1.2 % of pressure lost, Check the coolant",
    "RECYCLE, '', 0.04, '', sensor FT-2, +4.0 % of the section's flow, Rule out a fault of sensor FT-2",
    "SENSOR, drifting, 2, K, cooler 1, +2.00 K, Rule out a fault of the cooler after stage 1",
    "SENSOR, drifting, 3, %, recycle 2, +3.00 %, Rule out a fault of the recycle valve of stage 2"
  })
  void aPartOfATrainHasItsSizeAndItsCheck(
      FaultKind kind,
      String detail,
      double size,
      String unit,
      String rival,
      String text,
      String check) {
    FaultEvent fault =
        new FaultEvent("f", "K", 1, "", kind, detail, true, 0, 0, 0, size, unit, "", rival);

    Map<String, String> words = AlertWords.annotations(new Window(fault, Double.NaN, "", ""));

    assertThat(words).containsEntry("size", text);
    assertThat(words.get("check")).startsWith(check);
  }

  @ParameterizedTest
  @CsvSource({
    "COOLER, temperature, 10, K, The cooler after stage 1 of K, +20.00 K, +30.00 K",
    "RECYCLE, '', 0.04, '', The leak through the recycle valve of stage 1 of K, +8.0 % of the section's flow, +12.0 % of the section's flow",
    "SENSOR, drifting, -1, K, The error of sensor TT-1 of K, -2.00 K, -3.00 K",
    "SENSOR, biased, 0.5, bar, The error of sensor TT-1 of K, +1.00 bar, +1.50 bar",
    "GAS, '', 0.05, '', The gas of K, +10.0 % of molar mass, +15.0 % of molar mass"
  })
  void aFaultThatHasDoubledSaysSoAndItsResolutionGivesTheWorst(
      FaultKind kind,
      String detail,
      double size,
      String unit,
      String subject,
      String now,
      String worst) {
    FaultEvent opening =
        new FaultEvent("f", "K", 1, "TT-1", kind, detail, true, 0, 0, 0, size, unit, "Less.");
    FaultEvent closing =
        new FaultEvent(
            "f", "K", 1, "TT-1", kind, detail, false, 0, 0, 60_000, 3 * size, unit, "Less.");

    assertThat(AlertWords.annotations(new Window(opening, 2 * size, "", "")))
        .containsEntry("size", now)
        .containsEntry("summary", subject + " is now at " + now + ". At first: Less.");
    assertThat(AlertWords.annotations(new Window(closing, Double.NaN, "", "")))
        .containsEntry("summary", "It is over, and was " + worst + " at worst. At first: Less.")
        .containsEntry("until", "1970-01-01T00:01:00Z");
  }
}
