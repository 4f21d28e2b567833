package dev.volute.monitor.unit;

import dev.volute.Internal;

/** Spans of time that several steps share. */
@Internal
public final class Times {
  public static final double MS_PER_S = 1000;
  public static final double HOUR_S = 3600;
  public static final double DAY_S = 24 * HOUR_S;
  public static final double WEEK_S = 7 * DAY_S;

  /** In this time a plant goes through all its usual loads. */
  public static final double DUTY_S = 10 * DAY_S;

  // In time constants: a lag has let 95 % of a step through, and then over 99 %.
  public static final double PASSED_LAGS = 3;
  public static final double FORGOTTEN_LAGS = 5;

  private Times() {}
}
