package dev.volute.monitor.screen;

import dev.volute.Internal;
import dev.volute.Si;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.window.Finding;
import java.util.List;
import java.util.Locale;

/** The ways in which an instrument fails. */
@Internal
public enum SensorFault {
  STUCK("stuck", "stuck at one value"),
  IMPOSSIBLE("impossible", "began to give readings that cannot be true"),
  INTERPOLATED("interpolated", "was replaced by a historian's straight line"),
  BIASED("biased", "began to read %s"),
  DRIFTING("drifting", "drifted until it read %s");

  private final String detail;
  private final String clause;

  SensorFault(String detail, String clause) {
    this.detail = detail;
    this.clause = clause;
  }

  /** The finding of a fault that has no size. */
  public Finding of(Tick tick, int channel, long onsetEpochMs) {
    return of(tick, channel, onsetEpochMs, Double.NaN, "");
  }

  /** The finding of a fault whose size is in the channel's {@link Quantity#biasUnit}. */
  public Finding of(Tick tick, int channel, long onsetEpochMs, double size, String rival) {
    String tag = tick.profile().instrument(channel).tag();
    String unit = tick.profile().quantity(channel).biasUnit();
    String amount =
        unit.isEmpty()
            ? String.format(Locale.ROOT, "about %.1f %%", Si.PERCENT * Math.abs(size))
            : String.format(Locale.ROOT, "about %.2f %s", Math.abs(size), unit);
    String what = clause.replace("%s", amount + (size > 0 ? " high" : " low"));
    return new Finding(
        FaultKind.SENSOR,
        0,
        tag,
        detail,
        Math.min(onsetEpochMs, tick.epochMs()),
        Finding.LASTS,
        Double.isFinite(size) ? size : Double.NaN,
        unit,
        rival,
        "Sensor %s of %s %s, and was left out.".formatted(tag, tick.unit().id(), what));
  }

  static SensorFault behind(Finding finding) {
    for (SensorFault fault : ALL) {
      if (fault.detail.equals(finding.detail())) {
        return fault;
      }
    }
    throw new IllegalArgumentException("sensor fault " + finding.detail());
  }

  private static final List<SensorFault> ALL = List.of(values());
}
