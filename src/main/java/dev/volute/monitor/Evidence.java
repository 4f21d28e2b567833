package dev.volute.monitor;

import static dev.volute.monitor.Arithmetic.square;

/** Keeps the residuals' running means and levels, and the variances that they are judged by. */
final class Evidence {
  /** Random walk of a level in a day: of a stage in misfits, and of a pipe in kelvin. */
  private static final double STAGE_DRIFT = 1;

  private static final double PIPE_DRIFT_K = 0.1;

  /** How long an error of the model lasts, so how seldom it is drawn anew. */
  private static final double ERROR_MEMORY_S = 4 * 3600;

  /** The same for a pipe, and for the hour after a sudden change, when a level has to be found. */
  private static final double SHORT_MEMORY_S = 120;

  /** In standard deviations. */
  private static final double OUTLIER = 5;

  private static final int SCATTER_MEMORY_SAMPLES = 10_000;
  private static final double UNKNOWN_SD = 10;
  private static final int PIPE_SETTLING_SAMPLES = 300;

  /** By span and channel: the variance of a reading's running mean. */
  final double[][] readingVariance;

  /** The largest mean of any residual and span, in standard deviations. */
  double largest;

  /** Whether the sample, at a long step, stands apart from the two before it. */
  boolean outlier;

  final Doubts doubts;

  private final Step step;
  private final Alignment aligned;
  private final Balance balance;

  Evidence(Step step, Alignment aligned, Balance balance) {
    this.step = step;
    this.aligned = aligned;
    this.balance = balance;
    readingVariance = new double[Residual.SPANS.length][step.channels];
    doubts = new Doubts(step, aligned, balance);
  }

  /** Adds the sample to the running means. */
  void add() {
    for (int s = 0; s < Residual.SPANS.length; s++) {
      // A running mean over n samples keeps 1/(2n − 1) of the noise, and the alignment adds to n.
      double kept = 1.0 / (2 * Residual.SPANS[s] - 1);
      double keptSmoothed = 1 / (2 * (Residual.SPANS[s] + aligned.lagS / step.stepS) - 1);
      for (int c = 0; c < step.channels; c++) {
        double share = keptSmoothed + square(aligned.direct[c]) * (kept - keptSmoothed);
        readingVariance[s][c] = aligned.noiseVariance[c] * share + square(aligned.systematicSd[c]);
      }
    }
    largest = 0;
    outlier = false;
    for (int r = 0; r < balance.count; r++) {
      doubts.find(r);
      Residual history = step.state.residuals[r];
      // Where a residual is all but unknown, it must not haunt the means once it is known again.
      double limit = Math.min(1, 20 * balance.misfit(r) / doubts.comparisonSd[r]);
      double offset = steadyOffset(history, limit * (balance.residual[r] - history.level));
      for (int s = 0; s < Residual.SPANS.length; s++) {
        double gain = 1.0 / Residual.SPANS[s];
        history.mean[s] += gain * (offset - history.mean[s]);
        history.systematicSd[s] +=
            gain * (limit * doubts.comparisonSd[r] - history.systematicSd[s]);
        double variance = square(history.systematicSd[s]);
        for (int c = 0; c < step.channels; c++) {
          variance += square(balance.perReading[r][c]) * readingVariance[s][c];
        }
        history.variance[s] = variance;
        double deviations = square(history.mean[s]) / (variance * inflation(history, s));
        largest = Math.max(largest, s > 0 ? deviations : 0);
        if (deviations < 1) {
          history.quietEpochMs[s] = step.timeEpochMs;
        }
      }
      outlier |=
          square(history.lastOffset - offset)
              > OUTLIER * OUTLIER * history.variance[0] * inflation(history, 0);
    }
    largest = Math.sqrt(largest);
  }

  /** Samples far apart can each catch a spike or a ramp unnoticed, so then the median of three. */
  private double steadyOffset(Residual history, double offset) {
    double low = Math.min(history.lastOffset, history.earlierOffset);
    double high = Math.max(history.lastOffset, history.earlierOffset);
    history.earlierOffset = history.lastOffset;
    history.lastOffset = offset;
    return step.isLong() ? Math.max(low, Math.min(offset, high)) : offset;
  }

  /** Starts the running means afresh, once what they showed has been accounted for. */
  void clear() {
    for (int r = 0; r < balance.count; r++) {
      Residual history = step.state.residuals[r];
      history.notedMapSd = UNKNOWN_SD;
      history.lastOffset = 0;
      history.earlierOffset = 0;
      for (int s = 0; s < Residual.SPANS.length; s++) {
        history.mean[s] = 0;
        history.quietEpochMs[s] = step.timeEpochMs;
      }
    }
  }

  /** How much more a residual scatters than expected; the benefit of the doubt while it is new. */
  double inflation(Residual history, int span) {
    return Math.max(1, 1.5 * history.scatter[span]) + 30.0 / (1 + history.samples);
  }

  /** Follows slow change: each level is a scalar Kalman filter on its residual. */
  void followLevels(boolean suspicious) {
    for (int r = 0; r < balance.count; r++) {
      Residual history = step.state.residuals[r];
      double drift = balance.isPipe(r) ? PIPE_DRIFT_K : STAGE_DRIFT * balance.misfit(r);
      history.levelVariance += square(drift) * Math.min(step.stepS / 86_400, 30);
      if (!balance.isObserved(r)) {
        continue;
      }
      if (balance.isPipe(r) && history.samples == 0) {
        history.levelVariance = 1;
      }
      boolean seeking = step.timeEpochMs - 3_600_000 < step.state.inquiry.settledEpochMs;
      double renewal =
          Math.max(
              1, (balance.isPipe(r) || seeking ? SHORT_MEMORY_S : ERROR_MEMORY_S) / step.stepS);
      double systematic =
          balance.isPipe(r)
              ? doubts.observationSd[r] + balance.misfit(r)
              : doubts.comparisonSd[r] + doubts.readingSd(r) + Math.sqrt(history.displacedVariance);
      double variance =
          (balance.noiseVariance(r) + square(systematic) * renewal)
              * Math.max(1, history.scatter[Residual.SPANS.length - 2]);
      double gain = history.levelVariance / (history.levelVariance + variance);
      double limit = 3 * Math.sqrt(history.variance[0] * inflation(history, 0));
      double innovation = balance.residual[r] - history.level;
      history.level += gain * Math.max(-limit, Math.min(innovation, limit));
      history.levelVariance *= 1 - gain;
      history.samples = Math.min(history.samples + 1, 1_000_000);
      if (balance.isPipe(r) && history.samples <= PIPE_SETTLING_SAMPLES) {
        history.healthyLevel = history.level;
      }
      learnScatter(history, suspicious);
    }
  }

  /** Follows a sudden change quickly, until the thermometers and pipes have settled. */
  void settleLevel(int r, double gain) {
    Residual history = step.state.residuals[r];
    double doubt =
        square(Math.max(0, doubts.observationSd[r] - doubts.unevenness(r)))
            + square(balance.mapSd[r])
            - history.displacedVariance;
    double trust = square(4 * balance.misfit(r)) / (square(4 * balance.misfit(r)) + doubt);
    if (balance.isObserved(r)) {
      history.level += gain * trust * (balance.residual[r] - history.level);
      history.levelVariance =
          Math.min(doubt, square(4 * balance.misfit(r)))
              + square(balance.misfit(r))
              + gain * balance.noiseVariance(r);
    }
  }

  /** What the sample says about a stage's healthy map. */
  void describe(int stage, Observation seen) {
    seen.mach = balance.stages[stage].mach;
    seen.head = balance.stages[stage].headCoefficient;
    seen.headNoise = balance.headNoise(stage);
    for (int c = 0; c < 2; c++) {
      Characteristic characteristic = Characteristic.BOTH.get(c);
      int r = UnitState.index(stage, characteristic);
      Residual history = step.state.residuals[r];
      double mapValue =
          step.state.stages[stage].baseline.value(characteristic, seen.mach, seen.head);
      seen.value[c] = mapValue + balance.residual[r] - history.level;
      seen.noiseVariance[c] = balance.noiseVariance(r);
      seen.systematicSd[c] = balance.isObserved(r) ? observationSd(r) : Observation.UNSEEN;
    }
  }

  /** The systematic error of what a sample says about a map, with the scatter beyond all models. */
  double observationSd(int r) {
    Residual history = step.state.residuals[r];
    double excess =
        Math.max(0, history.scatter[0] - 1.3)
            * (balance.noiseVariance(r) + square(balance.misfit(r)));
    return doubts.observationSd[r] + 2 * Math.sqrt(excess);
  }

  private void learnScatter(Residual history, boolean suspicious) {
    double gain = 1.0 / Math.min(history.samples + 3, SCATTER_MEMORY_SAMPLES);
    for (int s = 0; s < Residual.SPANS.length; s++) {
      double limit = (suspicious || outlier ? 1 : 5) * inflation(history, s);
      double seen =
          Math.min(
              square(s == 0 ? history.lastOffset : history.mean[s]) / history.variance[s], limit);
      history.scatter[s] += gain * (seen - history.scatter[s]);
    }
  }
}
