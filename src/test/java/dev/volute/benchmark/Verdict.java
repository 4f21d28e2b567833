package dev.volute.benchmark;

import dev.volute.monitor.FaultKind;
import dev.volute.simulation.Injection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A unit's windows, held against its fault.
 *
 * @param match the first window of the right kind and place that opened while the fault lasted
 * @param extra the others that opened while it lasted: repeats, and wrong kinds or places
 * @param unfounded those that opened while the unit was healthy
 */
record Verdict(
    @Nullable Injection fault, @Nullable Window match, List<Window> extra, List<Window> unfounded) {

  static Verdict of(List<Window> windows, @Nullable Injection fault, String place) {
    Window match = null;
    List<Window> extra = new ArrayList<>();
    List<Window> unfounded = new ArrayList<>();
    for (Window window : windows) {
      if (fault == null
          || window.detectedS() <= fault.startS()
          || window.detectedS() > fault.endS()) {
        unfounded.add(window);
        continue;
      }
      FaultKind kind = fault.expectedWindow().orElseThrow();
      if (match == null && window.kind() == kind && window.place().equals(place)) {
        match = window;
      } else {
        extra.add(window);
      }
    }
    return new Verdict(fault, match, extra, unfounded);
  }

  /** Infinite for a miss. */
  double delayS() {
    return match == null ? Double.POSITIVE_INFINITY : match.detectedS() - fault.startS();
  }

  boolean closedEarly() {
    return match != null && match.closedS() <= fault.endS();
  }

  boolean leftOpen() {
    return match != null && Double.isInfinite(match.closedS());
  }
}
