package dev.volute.monitor.diagnosis;

import dev.volute.Si;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.health.Health;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.window.Finding;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Whether the gas is far from the declared or analysed one. */
final class GasCondition {

  private @Nullable Finding finding;

  /** When the gas was last within half of the threshold. */
  private long usualEpochMs = Long.MIN_VALUE;

  void review(Tick tick, Health health) {
    double size = Math.expm1(health.gasShift());
    double threshold = tick.unit().sensitivity().gasMolarMass();
    if (Math.abs(size) < Cause.CLOSING_SHARE * threshold || usualEpochMs == Long.MIN_VALUE) {
      usualEpochMs = tick.epochMs();
      finding = null;
    } else if (finding != null) {
      finding = finding.nowAt(size);
    } else if (Math.abs(size) >= Math.max(threshold, Sigmas.OUTLYING * health.gasShiftSd())) {
      String sentence =
          String.format(
              Locale.ROOT,
              "The gas of %s became about %.1f %% %s than %s.",
              tick.unit().id(),
              Si.PERCENT * Math.abs(size),
              size > 0 ? "heavier" : "lighter",
              tick.unit().gas().live() ? "its analysis" : "the fleet file says");
      finding =
          new Finding(
              FaultKind.GAS, 0, "", "", usualEpochMs, Finding.LASTS, size, "", "", sentence);
    }
  }

  void report(List<Finding> findings) {
    if (finding != null) {
      findings.add(finding);
    }
  }

  void transfer(StateCodec codec) {
    finding = Finding.transfer(codec, finding);
    usualEpochMs = codec.whole(usualEpochMs);
  }
}
