package dev.volute.monitor.unit;

import dev.volute.Internal;

/** The one scale on which all tests measure a departure, in standard deviations. */
@Internal
public final class Sigmas {
  /** Noise alone passes this once in seven. */
  public static final double SLIGHT = 1.5;

  /** Once in 22. Under this, nothing has begun. */
  public static final double QUIET = 2;

  /** Once in 370. */
  public static final double UNUSUAL = 3;

  /**
   * Once in 2,000: the best of some twenty causes seldom does, and a level is drawn anew in weeks.
   */
  public static final double SUSPICIOUS = 3.5;

  /** Once in 16,000. A value further out teaches no more than one at this distance. */
  public static final double OUTLYING = 4;

  /** Once in two million, as a test needs that runs every second. */
  public static final double CERTAIN = 5;

  /** No noise does this, however long its tails. */
  public static final double IMPOSSIBLE = 10;

  private Sigmas() {}
}
