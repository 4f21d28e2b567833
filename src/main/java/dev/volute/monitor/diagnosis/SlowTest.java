package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.health.HealthFilter;
import dev.volute.monitor.health.Whitener;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Times;

/** Asks what has moved the health filter's levels off the baseline, beyond the open windows. */
final class SlowTest {

  /** A cause with a window is given a deviation of so many, so that it explains what it can. */
  private static final double ACCOUNTED_WINDOWS = 100;

  /** The onset is on the line through the time at which the change was last this significant. */
  private static final double QUIET = 1.8;

  /** A change under this share of a window has not begun, however sure it is. */
  private static final double SLIGHT = 0.2;

  /** No level is known to better than this share of a window. */
  private static final double LEAST_DOUBT = 0.05;

  // Log odds that are wanted over a cause elsewhere, until the change is so many windows large.
  private static final double CLEAR_LEAD = 1.3;
  private static final double OVERDUE = 1.5;

  /** If the readings favour another cause by these log odds, a larger change will settle it. */
  private static final double CONTESTED = 0.7;

  private final Situation now;
  private final Isolation isolation;
  private final HealthFilter filter;
  private final Whitener whitener;
  private final Change change = new Change();
  private final double[] noLatest;
  private final double[] rest;

  SlowTest(Situation now, Isolation isolation, HealthFilter filter) {
    this.now = now;
    this.isolation = isolation;
    this.filter = filter;
    whitener = new Whitener(now.layout.residuals);
    noLatest = new double[isolation.causes.size()];
    rest = new double[now.layout.residuals];
  }

  /** {@code settled}: no sudden change is still being followed, so a new slow one may be called. */
  void run(boolean settled) {
    DiagnosisState state = now.state();
    if (settled) {
      state.weekly.add(now);
    }
    for (int r = 0; r < now.layout.residuals; r++) {
      isolation.setResidual(r, now.departure(r));
    }
    isolation.findSignatures();
    fillCovariance(isolation.covariance());
    isolation.weigh();
    for (int k = 0; k < isolation.causes.size(); k++) {
      if (isolation.information[k] > 0) {
        isolation.causes.get(k).review(now, isolation.evidence[k] / isolation.information[k]);
      }
    }
    if (settled) {
      decide(state);
    }
  }

  private void decide(DiagnosisState state) {
    change.onsetEpochMs = state.levelEpochMs;
    int best = isolation.isolate(isolation.evidence, isolation.information, 1, noLatest, change);
    if (best < 0 || change.significance < QUIET || change.materiality < SLIGHT) {
      state.levelEpochMs = now.tick.epochMs();
    } else if (isDecided(best) && seesAll(state)) {
      double sinceS = now.tick.secondsSince(state.levelEpochMs) / (1 - QUIET / change.significance);
      change.onsetEpochMs = now.tick.epochMs() - (long) (Times.MS_PER_S * sinceS);
      change.rival = isolation.rivalOf(best);
      concentrate(isolation.causes.get(best));
      isolation.causes.get(best).accept(now, change);
    }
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
    return change.significance > Sigmas.SUSPICIOUS
        && Math.max(change.materiality, isolation.causes.get(best).severity(now))
            >= leastMateriality(best)
        && isolation.causes.get(best).isWorthSlowBlame(now, change);
  }

  private double leastMateriality(int best) {
    if (now.layout.hasSpareInformation() && isolation.doubtAbout(best) > CONTESTED) {
      return Cause.PLAIN_WINDOWS;
    }
    boolean unsettled = now.layout.hasSpareInformation() && isolation.isUnsettled(best, CONTESTED);
    return isolation.leadOverRival(best) >= CLEAR_LEAD && !unsettled ? 1 : OVERDUE;
  }

  /**
   * The filter spreads a change over all that could explain it. Now it is put down to one cause.
   */
  private void concentrate(Cause cause) {
    for (int r = 0; r < now.layout.residuals; r++) {
      rest[r] = now.departure(r) - change.size * cause.signature(now, r);
    }
    fillCovariance(whitener.covariance());
    filter.removeFromDepartures(now.health(), rest, whitener);
  }

  private void fillCovariance(double[] covariance) {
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
    for (int k = 0; k < isolation.causes.size(); k++) {
      if (isolation.causes.get(k).isAccountedFor(now)) {
        lookPast(k, covariance);
      }
    }
  }

  private void lookPast(int cause, double[] covariance) {
    int size = now.layout.residuals;
    // The least materiality only keeps a cause that moves nothing from dividing by zero.
    double variance =
        square(
            ACCOUNTED_WINDOWS
                / Math.max(now.materiality(isolation.causes.get(cause), 1, false), 1e-3));
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        covariance[row * size + column] +=
            variance * isolation.signature(cause, row) * isolation.signature(cause, column);
      }
      covariance[row * size + row] +=
          isolation.signature(cause, row) == 0
              ? 0
              : square(StageLoss.IMPURITY / 2 * now.departure(row));
    }
  }

  private double healthyVariance(int r) {

    return now.state().weekly.variance(r)
        + now.residuals.surroundingsVariance(now.health(), r)
        + square(LEAST_DOUBT * now.threshold(r));
  }
}
