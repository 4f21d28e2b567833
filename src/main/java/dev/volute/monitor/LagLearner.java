package dev.volute.monitor;

import static dev.volute.monitor.Arithmetic.square;

import dev.volute.estimation.Gaussian;

/** Corrects the thermometers' lags by what a transient leaves in the residuals that they drive. */
final class LagLearner {
  private final Step step;
  private final Alignment aligned;
  private final Balance balance;
  private final Doubts doubts;
  private final double[] scratch;

  LagLearner(Step step, Alignment aligned, Balance balance, Doubts doubts) {
    this.step = step;
    this.aligned = aligned;
    this.balance = balance;
    this.doubts = doubts;
    scratch = new double[2 * step.stages];
  }

  /** A Kalman correction of the lags by the sample in hand. */
  void learn() {
    if (step.stepS > 3 * aligned.lagS) {
      return;
    }
    Gaussian lags = step.state.balance.lagErrors;
    for (int r = 0; r < balance.count; r++) {
      boolean thermal = balance.isPipe(r) || r % 2 == Characteristic.WORK.index;
      // Where the map is still a guess, an error of its slope would pass for one of the lags.
      boolean known = balance.mapSd[r] < 2.5 * balance.misfit(r);
      double explained =
          thermal && known && balance.isObserved(r) ? lags.varianceAlong(balance.perLag[r]) : 0;
      if (explained > 0) {
        Residual history = step.state.residuals[r];
        // A pipe's mixing is wrong in the same way in every transient, so that never averages out.
        double transientSd = balance.transientSd[r] * (balance.isPipe(r) ? 5 : 1);
        double systematic =
            square(transientSd + balance.misfit(r) + doubts.cautious(r, balance.mapSd[r]))
                + history.levelVariance;
        double variance =
            balance.noiseVariance(r) + systematic * (1 + 2 * aligned.lagS / step.stepS);
        double innovation = balance.residual[r] - history.level;
        if (square(innovation) < 16 * (explained + systematic + balance.noiseVariance(r))) {
          lags.observe(balance.perLag[r], innovation, variance, scratch);
        }
      }
    }
    for (int k = 0; k < scratch.length; k++) {
      // A lag changes with the flow past the well, so it is never known for good.
      lags.widen(k, Math.max(0, 0.01 - lags.variance(k)) * step.gain(86_400));
    }
  }
}
