package dev.volute.monitor.unit;

import dev.volute.Internal;

/** What {@link Math} lacks. */
@Internal
public final class Arithmetic {
  /** A share that no instrument resolves, and still far above the rounding of a double. */
  public static final double TINY = 1e-6;

  private Arithmetic() {}

  public static double square(double x) {
    return x * x;
  }

  public static double clamp(double x, double least, double most) {
    return Math.max(least, Math.min(x, most));
  }
}
