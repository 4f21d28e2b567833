package dev.volute.monitor.diagnosis;

import dev.volute.monitor.unit.Tick;

/** A change that a test has seen, in the units of one cause. Mutable, and reused by the test. */
final class Change {

  /** An onset is a guess, so no size is extrapolated from less than this share of it. */
  private static final double LEAST_SHOWN = 0.3;

  boolean sudden;

  /** Whether it went on growing from one slow sample to the next, as damage and a jump do not. */
  boolean gradual;

  /** As the test sees it. */
  double size;

  /** As the latest sample shows it. */
  double latest;

  double latestSd;

  /** In standard deviations. */
  double significance;

  /** Log odds against the best cause that is not like this one. */
  double margin;

  /** The largest effect, over the smallest that is worth a window. */
  double materiality;

  long onsetEpochMs;

  /** By how long the test's mean trails the residuals. */
  double delayS;

  /** The place of a cause that fits as well, or empty. */
  String rival = "";

  /**
   * The size that it will have once a lag and the test's mean have let it all through. A large
   * change is called before the mean has much of it, and the latest sample then tells more.
   */
  double fullSize(Tick tick, double lagS) {
    if (!sudden) {
      return size;
    }
    double byMean = Math.abs(size) / shown(tick, lagS + delayS);
    double byLatest = (latest * Math.signum(size) - latestSd) / shown(tick, lagS);
    return Math.copySign(Math.max(byMean, byLatest), size);
  }

  private double shown(Tick tick, double lagS) {
    double elapsedS = tick.secondsSince(onsetEpochMs) + tick.stepS();
    return Math.max(LEAST_SHOWN, -Math.expm1(-elapsedS / lagS));
  }
}
