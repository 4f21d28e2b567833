package dev.volute.monitor;

import dev.volute.estimation.Gaussian;

/** Keeps the residuals' running means and levels, and the variances that they are judged by. */
final class Evidence {
  /** Random walk of a level in a day: of a stage in misfits, and of a pipe in kelvin. */
  private static final double STAGE_DRIFT = 1.5;

  private static final double PIPE_DRIFT_K = 0.1;

  /** How long an error of the model lasts, so how seldom it is drawn anew. */
  private static final double ERROR_MEMORY_S = 900;

  /** A real fault differs from point to point by about this share of its size. */
  private static final double FAULT_UNEVENNESS = 0.12;

  private static final int SCATTER_MEMORY_SAMPLES = 3000;
  private static final int PIPE_SETTLING_SAMPLES = 300;

  /** By span and channel: the variance of a reading's running mean. */
  final double[][] readingVariance;

  /** The largest mean of any residual and span, in standard deviations. */
  double largest;

  private final Step step;
  private final Alignment aligned;
  private final Balance balance;
  private final double[] lagScratch;

  // By residual, for this sample: systematic deviations of the observation and of the comparison.
  private final double[] observationSd;
  private final double[] comparisonSd;

  Evidence(Step step, Alignment aligned, Balance balance) {
    this.step = step;
    this.aligned = aligned;
    this.balance = balance;
    readingVariance = new double[Residual.SPANS.length][step.channels];
    lagScratch = new double[2 * step.stages];
    observationSd = new double[balance.count];
    comparisonSd = new double[balance.count];
  }

  /** Adds the sample to the running means. */
  void add() {
    for (int s = 0; s < Residual.SPANS.length; s++) {
      for (int c = 0; c < step.channels; c++) {
        double averaged = 2 * (Residual.SPANS[s] + aligned.smoothing[c]) - 1;
        readingVariance[s][c] =
            aligned.noiseVariance[c] / averaged + square(aligned.systematicSd[c]);
      }
    }
    largest = 0;
    for (int r = 0; r < balance.count; r++) {
      findDeviations(r);
      Residual history = step.state.residuals[r];
      for (int s = 0; s < Residual.SPANS.length; s++) {
        double gain = 1.0 / Residual.SPANS[s];
        // Where a residual is all but unknown, it must not haunt the means once it is known again.
        double limit = Math.min(1, 20 * misfit(r) / comparisonSd[r]);
        history.mean[s] += gain * (limit * (balance.residual[r] - history.level) - history.mean[s]);
        history.systematicSd[s] += gain * (limit * comparisonSd[r] - history.systematicSd[s]);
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
    }
    largest = Math.sqrt(largest);
  }

  /** Starts the running means afresh, once what they showed has been accounted for. */
  void clear() {
    for (Residual history : step.state.residuals) {
      for (int s = 0; s < Residual.SPANS.length; s++) {
        history.mean[s] = 0;
        history.quietEpochMs[s] = step.timeEpochMs;
      }
    }
  }

  /** How much more a residual scatters than expected; the benefit of the doubt while it is new. */
  double inflation(Residual history, int span) {
    return Math.max(1, 2 * history.scatter[span]) + 30.0 / (1 + history.samples);
  }

  /** Follows slow change: each level is a scalar Kalman filter on its residual. */
  void followLevels(boolean suspicious) {
    for (int r = 0; r < balance.count; r++) {
      Residual history = step.state.residuals[r];
      double drift = isPipe(r) ? PIPE_DRIFT_K : STAGE_DRIFT * misfit(r);
      history.levelVariance += square(drift) * Math.min(step.stepS / 86_400, 30);
      if (!isObserved(r)) {
        continue;
      }
      if (isPipe(r) && history.samples == 0) {
        history.levelVariance = 1;
      }
      double renewal = Math.max(1, (isPipe(r) ? 60 : ERROR_MEMORY_S) / step.stepS);
      double systematic = isPipe(r) ? observationSd[r] + misfit(r) : comparisonSd[r];
      double variance =
          (balance.noiseVariance(r) + square(systematic) * renewal)
              * Math.max(1, history.scatter[Residual.SPANS.length - 2]);
      double gain = history.levelVariance / (history.levelVariance + variance);
      double limit = 3 * Math.sqrt(history.variance[0] * inflation(history, 0));
      double innovation = balance.residual[r] - history.level;
      history.level += gain * Math.max(-limit, Math.min(innovation, limit));
      history.levelVariance *= 1 - gain;
      history.samples = Math.min(history.samples + 1, 1_000_000);
      if (isPipe(r) && history.samples <= PIPE_SETTLING_SAMPLES) {
        history.healthyLevel = history.level;
      }
      learnScatter(history, suspicious);
    }
  }

  /** Follows a sudden change quickly, until the thermometers and pipes have settled. */
  void settleLevel(int r, double gain) {
    Residual history = step.state.residuals[r];
    double doubt = square(observationSd[r]) + square(balance.mapSd[r]);
    double trust = square(4 * misfit(r)) / (square(4 * misfit(r)) + doubt);
    if (isObserved(r)) {
      history.level += gain * trust * (balance.residual[r] - history.level);
      history.levelVariance = doubt + square(misfit(r)) + gain * balance.noiseVariance(r);
    }
  }

  /** Corrects the lags by what a transient leaves in the residuals that temperatures drive. */
  void learnLags() {
    if (step.stepS > aligned.lagS) {
      return;
    }
    Gaussian lags = step.state.balance.lagErrors;
    for (int r = 0; r < balance.count; r++) {
      boolean thermal = isPipe(r) || r % 2 == Characteristic.WORK.index;
      double explained = thermal && isObserved(r) ? lags.varianceAlong(balance.perLag[r]) : 0;
      if (explained > 0) {
        Residual history = step.state.residuals[r];
        double systematic =
            square(balance.transientSd[r] + misfit(r) + balance.mapSd[r]) + history.levelVariance;
        double variance = balance.noiseVariance(r) + systematic * 2 * aligned.lagS / step.stepS;
        double innovation = balance.residual[r] - history.level;
        if (square(innovation) < 16 * (explained + systematic + balance.noiseVariance(r))) {
          lags.observe(balance.perLag[r], innovation, variance, lagScratch);
        }
      }
    }
    for (int k = 0; k < lagScratch.length; k++) {
      // A lag changes with the flow past the well, so it is never known for good.
      lags.widen(k, Math.max(0, 0.01 - lags.variance(k)) * step.gain(86_400));
    }
  }

  /** What the sample says about a stage's healthy map. */
  void describe(int stage, Observation seen) {
    seen.mach = balance.stages[stage].mach;
    seen.head = balance.stages[stage].headCoefficient;
    for (int c = 0; c < 2; c++) {
      Characteristic characteristic = Characteristic.BOTH.get(c);
      int r = UnitState.index(stage, characteristic);
      Residual history = step.state.residuals[r];
      double mapValue =
          step.state.stages[stage].baseline.value(characteristic, seen.mach, seen.head);
      seen.value[c] = mapValue + balance.residual[r] - history.level;
      double scatter = Math.max(1, history.scatter[0]);
      seen.noiseVariance[c] = scatter * balance.noiseVariance(r);
      seen.systematicSd[c] = isObserved(r) ? observationSd[r] : Observation.UNSEEN;
    }
  }

  /** The part of a residual's systematic error that the current map's observations share. */
  double observationSd(int r) {
    return observationSd[r];
  }

  boolean isPipe(int r) {
    return r >= 2 * step.stages;
  }

  private boolean isObserved(int r) {
    if (!isPipe(r)) {
      return step.observesMap(r / 2, r % 2);
    }
    int stage = r - 2 * step.stages + 1;
    return step.observes(Channels.inletTemperature(stage))
        && step.observes(Channels.outletTemperature(stage - 1));
  }

  private void findDeviations(int r) {
    Residual history = step.state.residuals[r];
    double lagSd = Math.sqrt(step.state.balance.lagErrors.varianceAlong(balance.perLag[r]));
    double sd = balance.transientSd[r] + lagSd;
    if (!isPipe(r)) {
      // The head goes as 1/molar mass, and the flow follows the head at several times its rate.
      double gasSd = step.state.gas.doubt * (r % 2 == 0 ? 0.5 : 2);
      sd += gasSd + FAULT_UNEVENNESS * Math.max(0, Math.abs(history.level) - 4 * misfit(r));
    }
    observationSd[r] = sd;
    // A map's own variance is fair where it has data, and hopeful where it extrapolates.
    double mapSd = balance.mapSd[r] * (1 + balance.mapSd[r] / (4 * misfit(r)));
    double unlearned = isPipe(r) && history.samples == 0 ? 100 : history.levelVariance;
    comparisonSd[r] = Math.sqrt(square(sd) + square(misfit(r)) + square(mapSd) + unlearned);
  }

  private void learnScatter(Residual history, boolean suspicious) {
    double gain = 1.0 / Math.min(history.samples + 3, SCATTER_MEMORY_SAMPLES);
    for (int s = 0; s < Residual.SPANS.length; s++) {
      double limit = (suspicious ? 2 : 9) * inflation(history, s);
      double seen = Math.min(square(history.mean[s]) / history.variance[s], limit);
      history.scatter[s] += gain * (seen - history.scatter[s]);
    }
  }

  private double misfit(int r) {
    return isPipe(r) ? Balance.PIPE_MISFIT_K : Characteristic.BOTH.get(r % 2).misfit;
  }

  private static double square(double x) {
    return x * x;
  }
}
