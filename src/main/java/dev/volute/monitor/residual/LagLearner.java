package dev.volute.monitor.residual;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.estimation.Gaussian;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/** Corrects the thermometers' lags by what a transient leaves in the terms that they drive. */
@Internal
public final class LagLearner {

  private final Tick tick;
  private final Balance balance;
  private final double[] perLag;
  private final double[] scratch;

  public LagLearner(Tick tick, Balance balance) {
    this.tick = tick;
    this.balance = balance;
    perLag = new double[2 * tick.stages];
    scratch = new double[2 * tick.stages];
  }

  /**
   * A Kalman correction of the lags by one term of the balance.
   *
   * @param residual the term less what it should be
   * @param steadySd the error of that which has nothing to do with the transient
   * @param repeats how many transients share an error of the model, which so does not average out
   */
  public void learn(
      BalanceState state, int term, double residual, double steadySd, double repeats) {
    double lagS = balance.aligned().lagS();
    if (tick.stepS() > Times.PASSED_LAGS * lagS) {
      return;
    }
    Gaussian lags = state.lagErrors;
    balance.findPerLag(term, perLag);
    double explained = lags.varianceAlong(perLag);
    if (explained == 0) {
      return;
    }
    double systematic = square(repeats * balance.transientSdButLags(term) + steadySd);
    double noise = balance.noiseVariance(term);
    if (square(residual) < square(Sigmas.OUTLYING) * (explained + systematic + noise)) {
      double variance = noise + systematic * (1 + 2 * lagS / tick.stepS());
      lags.observe(perLag, residual, variance, scratch);
    }
  }

  /** A lag changes with the flow past the well, so the doubt about it grows back in a day. */
  public void forget(BalanceState state) {
    for (int k = 0; k < scratch.length; k++) {
      double room = Math.max(0, square(Errors.MODEL_SHARE) - state.lagErrors.variance(k));
      state.lagErrors.widen(k, room * tick.gain(Times.DAY_S));
    }
  }
}
