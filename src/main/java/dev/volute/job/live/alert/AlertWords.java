package dev.volute.job.live.alert;

import dev.volute.job.live.Window;
import dev.volute.monitor.FaultEvent;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** An alert's annotations: what the person who is paged needs to know. */
final class AlertWords {
  private AlertWords() {}

  /** Not labels: those would give an alert a new identity whenever they changed. */
  static Map<String, String> annotations(Window window) {
    FaultEvent fault = window.fault();
    Map<String, String> words = new LinkedHashMap<>();
    words.put("summary", summary(window));
    words.put("since", Instant.ofEpochMilli(fault.startEpochMs()).toString());
    words.put("until", fault.open() ? "" : Instant.ofEpochMilli(fault.endEpochMs()).toString());
    words.put("size", size(window));
    words.put("cost", window.cost());
    words.put("measures", window.measures());
    words.put("detail", fault.detail());
    words.put("rival", fault.rival());
    words.put("check", fault.open() ? check(fault) : "");
    words.values().removeIf(String::isEmpty);
    return words;
  }

  private static String summary(Window window) {
    FaultEvent fault = window.fault();
    String first =
        fault.description()
            + (window.measures().isEmpty() ? "" : " It measures " + window.measures() + ".");
    if (!fault.open() && !Double.isNaN(fault.size())) {
      return "It is over, and was " + size(window) + " at worst. At first: " + first;
    }
    return Double.isNaN(window.present())
        ? first
        : "%s of %s is now at %s. At first: %s"
            .formatted(subject(fault), fault.unitId(), size(window), first);
  }

  private static String subject(FaultEvent fault) {
    return switch (fault.kind()) {
      case EFFICIENCY, CAPACITY, DEGRADATION -> "Stage " + fault.stage();
      case SENSOR, NO_DATA -> "The error of sensor " + fault.signal();
      case GAS -> "The gas";
      case COOLER -> "The cooler after stage " + fault.stage();
      case RECYCLE -> "The leak through the recycle valve of stage " + fault.stage();
    };
  }

  /** The present size if it is known. Otherwise the first one or, once closed, the worst. */
  private static String size(Window window) {
    FaultEvent fault = window.fault();
    double size = Double.isNaN(window.present()) ? fault.size() : window.present();
    if (Double.isNaN(size)) {
      return "";
    }
    if (!fault.sizeUnit().isEmpty()) {
      return String.format(Locale.ROOT, "%+.2f %s", size, fault.sizeUnit());
    }
    String unit =
        switch (fault.detail()) {
          case "efficiency" -> "points of efficiency";
          case "capacity", "head" -> "% of " + fault.detail();
          case "pressure" -> "% of pressure lost";
          default ->
              switch (fault.kind()) {
                case GAS -> "% of molar mass";
                case RECYCLE -> "% of the section's flow";
                default -> "%";
              };
        };
    return String.format(Locale.ROOT, "%+.1f %s", 100 * size, unit);
  }

  private static String check(FaultEvent fault) {
    String first =
        switch (fault.kind()) {
          case EFFICIENCY ->
              "Compare the stage's temperatures with a second instrument, then look at its vibration and seals.";
          case CAPACITY ->
              "Check the flow meter, the recycle valve and the suction strainer, then the stage's vibration.";
          case DEGRADATION ->
              "Check the gas analysis and the stage's thermometers, then look for fouling or worn seals.";
          case SENSOR -> checkSensor(fault);
          case NO_DATA ->
              "Check the unit's gateway, and then the topic of rejected data for its messages.";
          case GAS -> "Compare a fresh gas analysis with the composition in the fleet file.";
          case COOLER -> "Check the coolant's flow and temperature, then look for fouled tubes.";
          case RECYCLE ->
              "Check that the recycle valve seats, by the temperature or the noise behind it.";
        };
    return fault.rival().isEmpty()
        ? first
        : "Rule out " + inWords(fault.rival()) + ", which would look the same. " + first;
  }

  private static String inWords(String rival) {
    return rival.equals("gas")
        ? "a change of gas"
        : "a fault of "
            + rival
                .replaceFirst("^cooler ", "the cooler after stage ")
                .replaceFirst("^recycle ", "the recycle valve of stage ");
  }

  private static String checkSensor(FaultEvent fault) {
    return switch (fault.detail()) {
      case "stuck" ->
          "Check that the control system and the historian still update " + fault.signal() + ".";
      case "interpolated" ->
          "Check the historian's compression and collector for " + fault.signal() + ".";
      case "impossible" ->
          "Check the wiring of " + fault.signal() + ", and its unit in the fleet file.";
      default -> "Compare " + fault.signal() + " with a local gauge, and calibrate it.";
    };
  }
}
