package dev.volute.monitor.diagnosis;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.health.ErrorBudget;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.residual.Balance;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/**
 * Page's cumulative sum on the work of a stage with unmeasured vanes. Each load has an error of its
 * own there, which may be as large as a damage. A loss is known by outlasting several loads.
 */
final class LastingLoss {
  /** The map's error is drawn anew in about this time. */
  private static final double DRAW_S = Samples.FEW * Times.LOAD_S;

  // Deviations beyond the first, summed over draws, reach the second less than once a year.
  private static final double USUAL = 1.3;
  private static final double LASTING = 5.5;

  /** Some minutes of a loss. Any longer, and the baseline and the scatter would learn it away. */
  private static final double SUSPECTED = 0.2;

  /** In ln μ, nearly a point: a quiet week does not show that the scatter is less. */
  private static final double LEAST_SD = 0.014;

  // The ln φ of the present load, and for how long that has been judged.
  private double loadFlow;
  private double heldS;

  private double excess;

  // Since the excess was last nil: when that was, the draws, and their summed innovation.
  private long onsetEpochMs;
  private double draws;
  private double sum;

  /** Takes a sample; true, with the change described, if the loss is now beyond doubt. */
  boolean add(Situation now, int stage, ErrorBudget errors, Change change) {
    Tick tick = now.tick;
    double flow = now.balance.value(Balance.flow(stage));
    if (Math.abs(flow - loadFlow) > ErrorBudget.UNMEASURED_REACH) {
      loadFlow = flow;
      heldS = 0;
    }
    // Half of the error stays with the load, so a load that is held tells ever less.
    double share = Math.min(1, tick.stepS() / (DRAW_S + heldS));
    heldS += tick.stepS();
    double innovation = now.residuals.innovation(HealthLayout.work(stage));
    double sd = Math.max(Math.sqrt(errors.variance(HealthLayout.work(stage))), LEAST_SD);
    excess = Math.max(0, excess + share * (Math.min(innovation / sd, Sigmas.OUTLYING) - USUAL));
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
    loadFlow = codec.number(loadFlow);
    heldS = codec.number(heldS);
    excess = codec.number(excess);
    onsetEpochMs = codec.whole(onsetEpochMs);
    draws = codec.number(draws);
    sum = codec.number(sum);
  }
}
