package dev.volute.monitor;

/** One unit's readings at one time. The monitor neither changes nor keeps the arrays. */
public final class Sample {
  /** The analysis of a unit whose composition is fixed. */
  public static final double[] NO_ANALYSIS = {};

  private final long timeEpochMs;
  private final double[] readings;
  private final double[] analysis;

  /**
   * Wraps the arrays without copying them.
   *
   * @param readings in SI, by {@link Channels}; NaN where missing
   * @param analysis one share for each of the gas's components, all as fractions or all in percent;
   *     NaN where missing
   */
  public Sample(long timeEpochMs, double[] readings, double[] analysis) {
    this.timeEpochMs = timeEpochMs;
    this.readings = readings;
    this.analysis = analysis;
  }

  public long timeEpochMs() {
    return timeEpochMs;
  }

  public double[] readings() {
    return readings;
  }

  public double[] analysis() {
    return analysis;
  }
}
