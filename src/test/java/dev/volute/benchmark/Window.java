package dev.volute.benchmark;

import dev.volute.monitor.FaultKind;
import dev.volute.monitor.UnitSpec;
import dev.volute.simulation.Injection;
import java.util.Locale;

/**
 * A fault window, in seconds from the unit's first sample.
 *
 * @param place a tag for a sensor, otherwise {@code stage 1} and so on
 * @param closedS when the closing was announced; infinite if it never was
 */
record Window(
    FaultKind kind, String place, double onsetS, double detectedS, double closedS, double size) {

  static String stage(int countedFromOne) {
    return "stage " + countedFromOne;
  }

  /** The place that a window for this fault should name. */
  static String placeOf(Injection fault, UnitSpec unit) {
    return fault.damagesStage() ? stage(fault.place() + 1) : unit.instrument(fault.place()).tag();
  }

  Window closedAt(double timeS) {
    return new Window(kind, place, onsetS, detectedS, timeS, size);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s of %s, %.3g, at %.0f-%.0f s",
        kind.label(),
        place,
        size,
        detectedS,
        closedS);
  }
}
