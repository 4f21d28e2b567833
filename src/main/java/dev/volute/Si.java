package dev.volute;

import java.time.Duration;

/** Exact factors between SI, which the code works in, and the units that engineers read. */
@Internal
public final class Si {
  public static final double ZERO_CELSIUS_K = 273.15;
  public static final double PA_PER_BAR = 1e5;
  public static final double KILO = 1e3;
  public static final double PERCENT = 100;
  public static final double MINUTE_S = Duration.ofMinutes(1).toSeconds();

  private Si() {}
}
