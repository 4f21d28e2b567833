package dev.volute.monitor.unit;

import dev.volute.Internal;
import dev.volute.Si;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/** Spans of time that several steps share. */
@Internal
public final class Times {
  public static final double MS_PER_S = Si.KILO;
  public static final double HOUR_S = Duration.ofHours(1).toSeconds();
  public static final double DAY_S = Duration.ofDays(1).toSeconds();
  public static final double WEEK_S = ChronoUnit.WEEKS.getDuration().toSeconds();

  /** Of a thermometer in its well, unless another is declared. */
  public static final double LAG_S = 10;

  /** Samples this close follow the thermometers, and differ by little but their noise. */
  public static final double FAST_S = LAG_S / 2;

  /** Valves and vanes take this long over a change of load, and pipes to pass it on. */
  public static final double CHANGE_S = 30;

  /** Lines, coolers and drums hold gas and heat for about this long. */
  public static final double HOLDUP_S = 300;

  /** A plant holds a load for at least about this long. */
  public static final double LOAD_S = 600;

  /** In this time a front has passed, and the barometer has turned. */
  public static final double WEATHER_S = 3 * DAY_S;

  /** In this time a plant goes through all its usual loads. */
  public static final double DUTY_S = 10 * DAY_S;

  // In time constants: a lag has let 95 % of a step through, and then over 99 %.
  public static final double PASSED_LAGS = 3;
  public static final double FORGOTTEN_LAGS = 5;

  private Times() {}
}
