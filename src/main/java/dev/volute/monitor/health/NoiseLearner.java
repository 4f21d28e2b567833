package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.Arrays;

/**
 * Learns the noise of each instrument and the misfit of each residual from single samples. A source
 * with the signature s has the right variance when (sᵀC⁻¹ν)²/(sᵀC⁻¹s) is 1 on average, which is the
 * equation of restricted maximum likelihood.
 */
final class NoiseLearner {

  private final Tick tick;
  private final Readings readings;
  private final Residuals residuals;
  private final ErrorBudget errors;
  private final Whitener whitener;

  /** By residual: the signatures of the channels, then those of the misfits, and the innovation. */
  private final double[][] columns;

  NoiseLearner(Tick tick, Readings readings, Residuals residuals, ErrorBudget errors, int size) {
    this.tick = tick;
    this.readings = readings;
    this.residuals = residuals;
    this.errors = errors;
    whitener = new Whitener(size);
    columns = new double[size][tick.channels + size + 1];
  }

  void learn(Health health) {
    if (!isDue(Times.FAST_S)) {
      return;
    }
    errors.ofRunningMean(1, whitener.covariance());
    if (!whitener.factor()) {
      return;
    }
    for (int r = 0; r < columns.length; r++) {
      Arrays.fill(columns[r], 0);
      for (int c = 0; c < tick.channels; c++) {
        columns[r][c] = readings.has(c) ? residuals.perReading(c, r) : 0;
      }
      boolean repeats =
          !health.layout.isLink(r) && tick.topology.hidesHead(r / 2) && !isDue(Times.LOAD_S);
      columns[r][tick.channels + r] = residuals.sees(r) && !repeats ? 1 : 0;
      columns[r][tick.channels + columns.length] = residuals.innovation(r);
    }
    whitener.whitenRows(columns);
    for (int source = 0; source < tick.channels + columns.length; source++) {
      double evidence = 0;
      double information = 0;
      for (double[] row : columns) {
        evidence += row[source] * row[row.length - 1];
        information += row[source] * row[source];
      }
      int r = source - tick.channels;
      Scatter scatter = r < 0 ? health.noise[source] : health.misfit[r];
      if (information > 0) {
        double factor = r < 0 ? scatter.factor() : ErrorBudget.misfitFactor(health, r);
        scatter.add(factor * square(evidence) / information, information, 1);
      }
    }
  }

  /** Closer samples tell much the same: the alignment smooths them, and a load keeps its misfit. */
  private boolean isDue(double everyS) {
    long everyMs = (long) (Times.MS_PER_S * everyS);
    return Math.floorMod(tick.epochMs(), everyMs) < Times.MS_PER_S * tick.stepS();
  }
}
