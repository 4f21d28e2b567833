package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.Sensitivity;
import dev.volute.monitor.health.HealthFilter;
import dev.volute.monitor.health.Whitener;
import dev.volute.monitor.unit.Arithmetic;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Odds;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Times;

/** Asks what has moved the health filter's levels off the baseline, beyond the open windows. */
final class SlowTest {

  /** A cause with a window may have any size that a machine runs with, and explains what it can. */
  private static final double ACCOUNTED_WINDOWS =
      Errors.WRECK_SHARE / Sensitivity.DEFAULT.slowEfficiency();

  /** A close call with a cause elsewhere waits until the change is so many windows large. */
  private static final double OVERDUE = 1.5;

  private static final int NONE = -1;

  private final Situation now;
  private final Weighing weighing;
  private final Isolation isolation;
  private final CausePair pair;
  private final HealthFilter filter;
  private final Whitener whitener;
  private final Change change = new Change();
  private final double[] noLatest;
  private final double[] rest;

  SlowTest(Situation now, Weighing weighing, HealthFilter filter) {
    this.now = now;
    this.weighing = weighing;
    isolation = new Isolation(now, weighing);
    pair = new CausePair(now, weighing, isolation);
    this.filter = filter;
    whitener = new Whitener(now.layout.residuals);
    noLatest = new double[weighing.causes.size()];
    rest = new double[now.layout.residuals];
  }

  /** {@code settled}: no sudden change is still being followed, so a new slow one may be called. */
  void run(boolean settled) {
    DiagnosisState state = now.state();
    if (settled) {
      state.weekly.add(now);
    }
    for (int r = 0; r < now.layout.residuals; r++) {
      weighing.setResidual(r, now.departure(r));
    }
    weighing.findSignatures();
    weighPast(NONE);
    for (int k = 0; k < weighing.causes.size(); k++) {
      if (weighing.information[k] > 0) {
        weighing.causes.get(k).review(now, weighing.evidence[k] / weighing.information[k]);
      }
    }
    if (settled) {
      decide(state);
    }
  }

  private void decide(DiagnosisState state) {
    change.onsetEpochMs = state.levelEpochMs;
    int best = isolate();
    if (best < 0
        || change.significance < Sigmas.QUIET
        || change.materiality < StageCondition.SLIGHT_SHARE / 2) {
      state.levelEpochMs = now.tick.epochMs();
    } else if (now.layout.hasSpareInformation() && pair.find(best)) {
      // Each is judged as if the other had its window already.
      for (int companion : pair.members) {
        weighPast(companion);
        best = isolate();
        if (best >= 0 && blame(state, best, companion)) {
          return;
        }
      }
    } else {
      blame(state, best, NONE);
    }
  }

  private void weighPast(int companion) {
    fillCovariance(weighing.covariance(), companion);
    weighing.weigh();
  }

  private int isolate() {
    return isolation.isolate(weighing.evidence, weighing.information, 1, noLatest, change);
  }

  private boolean blame(DiagnosisState state, int best, int companion) {
    if (isDecided(best) && seesAll(state)) {
      double sinceS =
          now.tick.secondsSince(state.levelEpochMs) / (1 - Sigmas.QUIET / change.significance);
      change.onsetEpochMs = now.tick.epochMs() - (long) (Times.MS_PER_S * sinceS);
      change.rival = isolation.rivalOf(best);
      concentrate(weighing.causes.get(best), companion);
      weighing.causes.get(best).accept(now, change);
      return true;
    }
    return false;
  }

  /**
   * While a stage or an instrument is briefly out of view, its rivals would win unopposed. A unit
   * that stops every night is never in full view, so a plain change does not wait.
   */
  private boolean seesAll(DiagnosisState state) {
    for (StageCondition stage : state.stages) {
      if (stage.isSuspected() && change.materiality < Cause.PLAIN_WINDOWS) {
        return false;
      }
    }
    return !now.readings.isAnyBrieflyAbsent();
  }

  private boolean isDecided(int best) {
    double windows = Math.max(change.materiality, weighing.causes.get(best).severity(now));
    return change.significance > Sigmas.SUSPICIOUS
        && windows >= (isolation.leadOverRival(best) >= Odds.POSITIVE ? 1 : OVERDUE)
        && !(now.layout.hasSpareInformation()
            && isolation.isUnsettled(best, Cause.LATEST_WINDOWS / windows))
        && weighing.causes.get(best).isWorthSlowBlame(now, change);
  }

  /**
   * The filter spreads a change over all that could explain it. Now it is put down to one cause.
   */
  private void concentrate(Cause cause, int companion) {
    for (int r = 0; r < now.layout.residuals; r++) {
      rest[r] = now.departure(r) - change.size * cause.signature(now, r);
    }
    fillCovariance(whitener.covariance(), companion);
    filter.removeFromDepartures(now.health(), rest, whitener);
  }

  private void fillCovariance(double[] covariance, int companion) {
    int size = now.layout.residuals;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        covariance[row * size + column] =
            now.residuals.departureCovariance(now.health(), row, column);
      }
      covariance[row * size + row] += healthyVariance(row);
    }
    for (StageCondition stage : now.state().stages) {
      stage.lookPast(now, covariance);
    }
    for (int k = 0; k < weighing.causes.size(); k++) {
      if (k == companion || weighing.causes.get(k).isAccountedFor(now)) {
        lookPast(k, k == companion ? 0 : StageLoss.IMPURITY / 2, covariance);
      }
    }
  }

  private void lookPast(int cause, double impurity, double[] covariance) {
    int size = now.layout.residuals;
    // The least materiality only keeps a cause that moves nothing from dividing by zero.
    double variance =
        square(
            ACCOUNTED_WINDOWS
                / Math.max(
                    now.materiality(weighing.causes.get(cause), 1, false),
                    Math.sqrt(Arithmetic.TINY)));
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        covariance[row * size + column] +=
            variance * weighing.signature(cause, row) * weighing.signature(cause, column);
      }
      covariance[row * size + row] +=
          weighing.signature(cause, row) == 0 ? 0 : square(impurity * now.departure(row));
    }
  }

  private double healthyVariance(int r) {
    return now.state().weekly.variance(r)
        + now.residuals.surroundingsVariance(now.health(), r)
        + square(Errors.REPEAT_SHARE * now.threshold(r));
  }
}
