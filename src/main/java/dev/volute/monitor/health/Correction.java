package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.estimation.WideGaussian;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Times;

/** The health filter's correction by a block of samples. */
final class Correction {

  private final Readings readings;
  private final HealthLayout layout;
  private final Residuals residuals;
  private final ErrorBudget errors;
  private final Regressors regressors;
  private final Whitener whitener;

  /** By residual: H P, and then the gains. */
  private final double[][] rows;

  /** H P Hᵀ. */
  private final double[][] expected;

  // By residual.
  private final double[] innovation;

  /** By stage: how far the block's ln φ is from its regressors'. */
  private final double[] unexplainedX;

  // By state.
  private final double[] before;
  private final double[] varianceBefore;
  private final double[] scratch;

  private final Basis basis = new Basis();

  Correction(Readings readings, HealthLayout layout, Residuals residuals, ErrorBudget errors) {
    this.readings = readings;
    this.layout = layout;
    this.residuals = residuals;
    this.errors = errors;
    regressors = new Regressors(layout);
    whitener = new Whitener(layout.residuals);
    rows = new double[layout.residuals][layout.size()];
    expected = new double[layout.residuals][layout.residuals];
    innovation = new double[layout.residuals];
    unexplainedX = new double[layout.stages];
    before = new double[layout.size()];
    varianceBefore = new double[layout.size()];
    scratch = new double[layout.size()];
  }

  /** Takes the unit's block. {@code anew}: it shares no error with the blocks before. */
  void take(Health health, boolean anew) {
    double moved = place(health);
    // The kth block at one point shares the misfit of those before, and counts it 2k − 1 times.
    double kept = anew ? 0 : ErrorBudget.misfitKept(health.block.seconds, moved);
    health.blocksAtPoint = kept * health.blocksAtPoint + 1;
    errors.ofBlock(health, 1 / (2 * health.blocksAtPoint - 1), whitener.covariance());
    double[] mean = health.belief.mean();
    System.arraycopy(mean, 0, before, 0, mean.length);
    correct(health);
    keepFalling(health);
    // What the filter has learned is no error any more.
    for (int r = 0; r < layout.residuals; r++) {
      health.localError.mean[r] -= regressors.times(r, mean) - regressors.times(r, before);
    }
  }

  /** See {@link HealthFilter#removeFromDepartures}. */
  void removeFromDepartures(Health health, double[] part, Whitener covariance) {
    if (!covariance.factor()) {
      return;
    }
    for (int r = 0; r < layout.residuals; r++) {
      for (int k = 0; k < before.length; k++) {
        rows[r][k] = residuals.departureCovarianceWith(health, r, k);
      }
    }
    covariance.whiten(part);
    covariance.whitenRows(rows);
    for (int r = 0; r < layout.residuals; r++) {
      for (int k = 0; k < before.length; k++) {
        health.belief.mean()[k] -= rows[r][k] * part[r];
      }
    }
  }

  /**
   * Sets the regressors at the block's point, and gives how far that has moved. A regressor that
   * shared the block's noise of flow would flatten the slope, the more surely the longer a load is
   * held. So it stays where earlier blocks have put it, unless the flow has plainly moved.
   */
  private double place(Health health) {
    Block block = health.block;
    double moved = 0;
    // Of many blocks some stray far, while after hours the load has mostly changed.
    double plainSds =
        block.seconds > ErrorBudget.MISFIT_MEMORY_S ? Sigmas.UNUSUAL : Sigmas.IMPOSSIBLE;
    for (int i = 0; i < layout.stages; i++) {
      Place place = health.places[i];
      place.seenX = block.x[i] / block.samples;
      double off = place.seenX - place.x;
      boolean plain = square(off) > square(plainSds) * errors.flowVariance(health, i);
      double move = plain ? off : off / blocksToFollow(i, block.seconds);
      unexplainedX[i] = plain ? 0 : off;
      double step =
          Math.abs(move)
              + Math.abs(block.m[i] / block.samples - place.m)
              + Math.abs(block.v[i] / block.samples - place.v);

      // Behind unmeasured vanes the misfit is larger, and lasts as much further.
      moved =
          Math.max(
              moved, layout.topology.hidesHead(i) ? step / ErrorBudget.UNMEASURED_MISFIT : step);
      place.x += move;
      place.metered = readings.hasFlow(i);
      place.v = block.v[i] / block.samples;
      place.m = block.m[i] / block.samples;
      place.head = block.head[i] / block.samples;
      place.work = block.work[i] / block.samples;

      regressors.place(i, place.seenX - unexplainedX[i], place.m, place.v, health);
      findSlopeVariances(health, i);
      place.remember(
          Math.min(block.seconds, ErrorBudget.MISFIT_MEMORY_S),
          health.baseline(HealthLayout.head(i), basis.perFlow),
          health.baseline(HealthLayout.work(i), basis.perFlow),
          square(block.innovation[HealthLayout.head(i)] / block.samples)
              < square(Sigmas.QUIET) * errors.variance(HealthLayout.head(i)));
    }
    for (int k = 0; k < health.linkPoint.length; k++) {
      health.linkPoint[k] = block.linkPoint[k] / block.samples;
    }
    for (int l = 0; l < layout.links; l++) {
      regressors.placeLink(l, health.linkPoint[2 * l], health.linkPoint[2 * l + 1], health);
    }
    return moved;
  }

  /** Some draws of the noise, which compression makes long, but well under the time of a load. */
  private double blocksToFollow(int stage, double blockS) {
    double mostBlocks = Times.PASSED_LAGS * ErrorBudget.MISFIT_MEMORY_S / blockS;
    return Math.max(
        Samples.SOME, Math.min(Samples.SOME * errors.samplesPerFlowDraw(stage), mostBlocks));
  }

  void findSlopeVariances(Health health, int stage) {
    Place place = health.places[stage];
    basis.at(layout.vanes(stage), place.x, place.m, place.v);
    for (int r = HealthLayout.head(stage); r <= HealthLayout.work(stage); r++) {
      place.slopeVariance[r % 2] = health.baselineVariance(r, basis.perFlow);
    }
  }

  /** Neither head nor work rises with flow. A slope that would is projected back to nil. */
  private void keepFalling(Health health) {

    for (int r = 0; r < 2 * layout.stages; r++) {
      Place place = health.places[r / 2];
      basis.at(layout.vanes(r / 2), place.x, place.m, place.v);
      double slope = health.baseline(r, basis.perFlow);
      if (slope > 0 && !layout.topology.hidesHead(r / 2)) {
        health.belief.project(layout.baseline(r), basis.perFlow, layout.terms(r), -slope, scratch);
      }
    }
  }

  /** Whitened, the block is a run of independent observations, each of variance 1. */
  private void correct(Health health) {
    Block block = health.block;
    WideGaussian belief = health.belief;
    for (int r = 0; r < layout.residuals; r++) {
      regressors.timesCovariance(belief, r, 0, rows[r]);
      innovation[r] = block.innovation[r] / block.samples;
      if (!layout.isLink(r)) {
        Place place = health.places[r / 2];
        whitener.covariance()[r * layout.residuals + r] +=
            place.slopeVariance[r % 2] * square(unexplainedX[r / 2]);
      }
    }
    if (!whitener.factor()) {
      return;
    }
    whitener.whiten(innovation);
    whitener.whitenRows(rows);
    for (int r = 0; r < layout.residuals; r++) {
      for (int other = 0; other < layout.residuals; other++) {
        expected[r][other] = regressors.times(other, rows[r]);
      }
      whitener.whiten(expected[r]);
    }
    double[] mean = belief.mean();
    for (int k = 0; k < mean.length; k++) {

      varianceBefore[k] = belief.variance(k);
    }
    for (int r = 0; r < layout.residuals; r++) {
      takeOne(r, mean);
    }
    belief.narrow(rows);
    for (int k = 0; k < health.wander.count(); k++) {
      int index = layout.wander(k);
      health.wander.note(
          k, mean[index] - before[index], varianceBefore[index] - belief.variance(index));
    }
  }

  /**
   * Corrects the mean by one observation, and takes what that explains out of those that follow.
   */
  private void takeOne(int r, double[] mean) {
    double explained = Math.max(0, expected[r][r]);
    double scale = 1 / Math.sqrt(Math.max(1 + explained, square(innovation[r] / Sigmas.OUTLYING)));
    double news = innovation[r] * scale;
    double[] gain = rows[r];
    for (int k = 0; k < gain.length; k++) {
      gain[k] *= scale;
      mean[k] += gain[k] * news;
    }
    for (int later = r + 1; later < rows.length; later++) {
      double share = expected[r][later] * scale;
      double[] row = rows[later];
      innovation[later] -= share * news;
      for (int k = 0; k < row.length; k++) {
        row[k] -= share * gain[k];
      }
      for (int other = later; other < rows.length; other++) {
        expected[later][other] -= share * expected[r][other] * scale;
      }
    }
  }
}
