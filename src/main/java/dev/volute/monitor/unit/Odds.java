package dev.volute.monitor.unit;

import dev.volute.Internal;

/** The one scale of priors and margins, as logarithms: Kass and Raftery, "Bayes Factors". */
@Internal
public final class Odds {
  /** About 3 to 1. */
  public static final double POSITIVE = 1;

  /** 20 to 1. */
  public static final double STRONG = 3;

  /** 150 to 1. */
  public static final double VERY_STRONG = 5;

  /** Outweighs the difference of any two priors. */
  public static final double CONCLUSIVE = 2 * VERY_STRONG;

  private Odds() {}
}
