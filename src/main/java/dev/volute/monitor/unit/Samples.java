package dev.volute.monitor.unit;

import dev.volute.Internal;

/** How many samples it takes to know a thing. */
@Internal
public final class Samples {
  /** That a state lasts. One sample may be a spike, and so may two. */
  public static final int FEW = 3;

  /** A mean, to a third of the noise. Fewer may also repeat or line up by chance. */
  public static final int SOME = 8;

  /** A standard deviation, to a sixth. */
  public static final int ENOUGH = 20;

  /** A standard deviation, to a twentieth. A habit is remembered for this long. */
  public static final int MANY = 200;

  private Samples() {}
}
