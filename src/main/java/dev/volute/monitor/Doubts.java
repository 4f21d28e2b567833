package dev.volute.monitor;

import static dev.volute.monitor.Arithmetic.square;

/** The errors of each residual that no averaging removes, as standard deviations. */
final class Doubts {
  /** A real fault differs from point to point by about this share of its size. */
  private static final double FAULT_UNEVENNESS = 0.12;

  /** A relative change of the duty that noise and drift bring about. */
  private static final double DUTY_NOISE = 0.004;

  /** By residual: of what the sample shows. */
  final double[] observationSd;

  /** By residual: of its comparison with the baseline. */
  final double[] comparisonSd;

  private final Step step;
  private final Alignment aligned;
  private final Balance balance;

  Doubts(Step step, Alignment aligned, Balance balance) {
    this.step = step;
    this.aligned = aligned;
    this.balance = balance;
    observationSd = new double[balance.count];
    comparisonSd = new double[balance.count];
  }

  /** Finds both deviations for the sample in hand. */
  void find(int r) {
    Residual history = step.state.residuals[r];
    double lagSd = Math.sqrt(step.state.balance.lagErrors.varianceAlong(balance.perLag[r]));
    double sd = balance.transientSd[r] + lagSd;
    if (!balance.isPipe(r)) {
      // The head goes as 1/molar mass, and the flow follows the head at several times its rate.
      double gasSd = step.state.gas.doubt * (r % 2 == 0 ? 0.5 : 2);
      boolean unmetered =
          Characteristic.ofResidual(r) == Characteristic.FLOW && !step.observes(Channels.FLOW);
      sd += gasSd + unevenness(r) + (unmetered ? 1 : 0);
    }
    observationSd[r] = sd + readingSd(r);
    double mapSd = balance.isPipe(r) ? 0 : cautious(r, healthyMapSd(r));
    history.displacedVariance =
        square(balance.mapSd[r]) - Math.min(square(mapSd), square(balance.mapSd[r]));
    double unlearned = balance.isPipe(r) && history.samples == 0 ? 100 : history.levelVariance / 3;
    comparisonSd[r] = Math.sqrt(square(sd) + square(balance.misfit(r)) + square(mapSd) + unlearned);
  }

  /** The deviation that a stage's loss adds to its residual. */
  double unevenness(int r) {
    return FAULT_UNEVENNESS
        * Math.max(0, Math.abs(step.state.residuals[r].level) - 4 * balance.misfit(r));
  }

  /** What dead bands and stand-ins leave in a residual, however long one averages. */
  double readingSd(int r) {
    double variance = 0;
    for (int c = 0; c < step.channels; c++) {
      variance += square(balance.perReading[r][c] * aligned.systematicSd[c]);
    }
    return Math.sqrt(variance);
  }

  /** A map's own variance is fair where it has data, and hopeful where it extrapolates. */
  double cautious(int r, double mapSd) {
    return mapSd * Math.min(3, 1 + mapSd / (4 * balance.misfit(r)));
  }

  /**
   * The baseline's deviation where a healthy stage would be. A fault moves the stages over their
   * maps, and for a unit that has known only one duty, onto unknown ground. While the duty stays,
   * that is no excuse.
   */
  private double healthyMapSd(int r) {
    Residual history = step.state.residuals[r];
    double moved =
        Math.abs(balance.dutyLogHead - history.notedLogHead)
            + Math.abs(balance.dutyLogMach - history.notedLogMach);
    double slopeSd = Characteristic.ofResidual(r).slopeSd;
    double sd =
        Math.min(
            balance.mapSd[r], history.notedMapSd + 2 * slopeSd * Math.max(0, moved - DUTY_NOISE));
    if (moved > 2 * DUTY_NOISE || balance.mapSd[r] <= history.notedMapSd) {
      noteDuty(history, moved > 2 * DUTY_NOISE ? balance.mapSd[r] : sd);
    }
    return sd;
  }

  private void noteDuty(Residual history, double mapSd) {
    history.notedLogHead = balance.dutyLogHead;
    history.notedLogMach = balance.dutyLogMach;
    history.notedMapSd = mapSd;
  }
}
