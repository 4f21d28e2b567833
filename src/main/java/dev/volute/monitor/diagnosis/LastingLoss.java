package dev.volute.monitor.diagnosis;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;

/**
 * Page's cumulative sum on the work of a stage with unmeasured vanes. Each load has an error of its
 * own there, which may be as large as a damage. A loss is known by outlasting several loads.
 */
final class LastingLoss {
  /** The map's error is drawn anew in about this time. */
  private static final double DRAW_S = 1800;

  // Deviations beyond the first, summed over draws, reach the second less than once a year.
  private static final double USUAL = 1.3;
  private static final double LASTING = 6;

  /** One bad load can do this much. */
  private static final double SUSPECTED = 2;

  /** In ln μ, nearly a point: a quiet week does not show that the scatter is less. */
  private static final double LEAST_SD = 0.014;

  private double excess;

  // Since the excess was last nil: when that was, the draws, and their summed innovation.
  private long onsetEpochMs;
  private double draws;
  private double sum;

  /** Takes a sample; true, with the change described, if the loss is now beyond doubt. */
  boolean add(Tick tick, double innovation, double variance, Change change) {
    double share = Math.min(1, tick.stepS() / DRAW_S);
    excess =
        Math.max(
            0,
            excess
                + share
                    * (Math.min(
                            innovation / Math.max(Math.sqrt(variance), LEAST_SD), Sigmas.OUTLYING)
                        - USUAL));
    onsetEpochMs = draws == 0 ? tick.epochMs() : onsetEpochMs;
    draws = excess > 0 ? draws + share : 0;
    sum = excess > 0 ? sum + share * innovation : 0;
    if (excess < LASTING) {
      return false;
    }
    change.size = sum / draws;
    change.onsetEpochMs = onsetEpochMs;
    return true;
  }

  /** Whether what the stage shows may be a loss, and so is not to be learned as scatter. */
  boolean isSuspected() {
    return excess > SUSPECTED;
  }

  void restart() {
    excess = 0;
    draws = 0;
    sum = 0;
  }

  void transfer(StateCodec codec) {
    excess = codec.number(excess);
    onsetEpochMs = codec.whole(onsetEpochMs);
    draws = codec.number(draws);
    sum = codec.number(sum);
  }
}
