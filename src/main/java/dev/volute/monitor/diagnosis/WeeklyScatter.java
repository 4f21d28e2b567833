package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Times;

/**
 * How much each level of the health filter scatters from week to week. Second differences see no
 * steady trend, so a fouling is not taken for scatter (Hadamard's variance).
 */
final class WeeklyScatter {

  private static final int WEEKS_IN_DIFFERENCE = 3;

  // By residual: the levels of one and of two weeks ago, and the variance.
  private final double[] last;
  private final double[] earlier;
  private final double[] variance;

  private long epochMs = Long.MIN_VALUE;
  private int weeksInRow;

  WeeklyScatter(int residuals) {
    last = new double[residuals];
    earlier = new double[residuals];
    variance = new double[residuals];
  }

  double variance(int residual) {
    return variance[residual];
  }

  /** After a sudden change, which is no scatter. */
  void restart() {
    weeksInRow = 0;
  }

  void add(Situation now) {
    if (now.tick.secondsSince(epochMs) < Times.WEEK_S) {
      return;
    }
    epochMs = now.tick.epochMs();
    weeksInRow = Math.min(weeksInRow + 1, WEEKS_IN_DIFFERENCE);
    for (int r = 0; r < last.length; r++) {
      double level = now.departure(r);
      if (weeksInRow == WEEKS_IN_DIFFERENCE) {
        // A level is a running mean, so it is nearer to a random walk (2) than to noise (6).
        variance[r] +=
            (square(level - 2 * last[r] + earlier[r]) / 2 - variance[r]) / Samples.ENOUGH;
      }
      earlier[r] = last[r];
      last[r] = level;
    }
  }

  void transfer(StateCodec codec) {
    codec.numbers(last);
    codec.numbers(earlier);
    codec.numbers(variance);
    epochMs = codec.whole(epochMs);
    weeksInRow = codec.count(weeksInRow);
  }
}
