package dev.volute.monitor.diagnosis;

import dev.volute.monitor.health.Health;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Sigmas;

/**
 * All that the stages have lost, taken together: the whole machine fouling, or a wash. Its size is
 * the share by which the losses grow.
 */
record PresentLosses() implements Cause {
  /**
   * Slowly, it is fitted to the very levels that it explains, and pays for that. It is for several
   * stages.
   */
  private static final double SLOW_ODDS = SensorBias.ODDS;

  @Override
  public double signature(Situation now, int residual) {
    boolean lost = !now.layout.isLink(residual) && hasLost(now, residual / 2);
    return lost ? now.departure(residual) : 0;
  }

  /** Its signature is the residuals themselves, so it leaves nothing for another. */
  @Override
  public boolean pairsWith(Cause other) {
    return false;
  }

  @Override
  public double logOdds(Situation now, Change change) {
    if (change.sudden) {
      return change.size < 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
    return losing(now) > 1 ? SLOW_ODDS : Double.NEGATIVE_INFINITY;
  }

  @Override
  public boolean mends(Situation now, Change change) {
    return true;
  }

  @Override
  public String place(Situation now) {
    return "stages";
  }

  @Override
  public boolean isApartFrom(Cause other) {
    return !(other instanceof StageLoss || equals(other));
  }

  /**
   * The gas and the weather move all stages alike, so several are no more evidence than one. The
   * worst stage's share of the χ² has to be enough, and its loss more than the gas may feign: about
   * a window at the edge of its wander.
   */
  @Override
  public boolean isWorthSlowBlame(Situation now, Change change) {
    double worst = 0;
    double all = 0;
    for (int i = 0; i < now.tick.stages; i++) {
      StageCondition stage = now.state().stages[i];
      if (stage.hasUnaccountedLoss()) {
        double severity = stage.severity(now, StageCondition.likeliestLoss(now, i), false);
        worst = Math.max(worst, severity);
        all = Math.hypot(all, severity);
      }
    }
    double byGas = now.health().gasWanderSd(now.gasFreedom()) / Errors.SAME_GAS;
    return worst >= 1 + byGas && change.significance * worst / all > Sigmas.SUSPICIOUS;
  }

  @Override
  public void accept(Situation now, Change change) {
    Health health = now.health();
    double share = Math.max(change.size, -1);
    for (int i = 0; i < now.tick.stages; i++) {
      if (!change.sudden) {
        now.state().stages[i].blameSlowly(now, StageCondition.likeliestLoss(now, i), change);
      } else if (hasLost(now, i)) {
        double lost =
            Math.hypot(now.departure(HealthLayout.head(i)), now.departure(HealthLayout.work(i)));
        for (int r = HealthLayout.head(i); r <= HealthLayout.work(i); r++) {
          health.moveLevel(r, share * health.level(r), StageLoss.IMPURITY * lost);
        }
        health.moveFlowLevel(i, share * health.flowLevel(i), 0);
      }
    }
  }

  @Override
  public void loosen(Situation now, double sd) {
    Health health = now.health();
    for (int i = 0; i < now.tick.stages; i++) {
      double head = health.level(HealthLayout.head(i));
      double work = health.level(HealthLayout.work(i));
      health.loosenStage(i, head, work, health.flowLevel(i), sd);
    }
  }

  private static boolean hasLost(Situation now, int stage) {
    return now.state().stages[stage].hasLost;
  }

  private static int losing(Situation now) {
    int count = 0;
    for (StageCondition stage : now.state().stages) {
      count += stage.hasUnaccountedLoss() ? 1 : 0;
    }
    return count;
  }
}
