package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;

/**
 * Follows the {@link LocalError}. A baseline that is off at some point is off by the same a minute
 * later, so a step there shows against the noise alone, however little is known of the point. The
 * error is a Gauss-Markov process along the unit's path: e' = ρ e + √(1 − ρ²) w, where w has the
 * covariance that e has at a point never visited.
 */
@Internal
public final class LocalFilter {

  private final Tick tick;
  private final HealthLayout layout;
  private final Residuals residuals;
  private final ErrorBudget errors;
  private final Whitener whitener;
  private final int size;

  // By residual: ρ since the last block, √(1 − ρ²), and a block's innovation.
  private final double[] kept;
  private final double[] renewed;
  private final double[] news;

  /** By residual: the variance that an error of the baseline's slope has added on the way. */
  private final double[] astray;

  /** The covariance, and then the gains. */
  private final double[][] rows;

  private LocalError error = new LocalError(0);

  LocalFilter(Tick tick, HealthLayout layout, Residuals residuals, ErrorBudget errors) {
    this.tick = tick;
    this.layout = layout;
    this.residuals = residuals;
    this.errors = errors;
    size = layout.residuals;
    whitener = new Whitener(size);
    kept = new double[size];
    renewed = new double[size];
    news = new double[size];
    astray = new double[size];
    rows = new double[size][size];
  }

  /** Turns to a compared sample. */
  void follow(Health health) {
    error = health.localError;
    double ageS = tick.secondsSince(error.epochMs);
    double least = 1;
    for (int r = 0; r < size; r++) {
      if (layout.isLink(r)) {
        kept[r] = least;
      } else if (layout.topology.hidesHead(r / 2)) {
        kept[r] = 0;
      } else {
        double move = errors.healthyMove(r / 2, health);
        kept[r] = ErrorBudget.misfitKept(ageS, move);
        astray[r] = square(kept[r] * move) * health.places[r / 2].slopeVariance[r % 2];
      }
      least = Math.min(least, kept[r]);
      renewed[r] = Math.sqrt(1 - square(kept[r]));
    }
  }

  /** The sample's innovation, less what was there before. */
  public double innovation(int r) {
    return residuals.innovation(r) - kept[r] * error.mean[r];
  }

  /** Turns the lower triangle of the innovations' covariance into that of these. */
  public void narrow(double[] covariance) {
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        covariance[row * size + column] += carried(row, column) - errors.ofPoint(row, column);
      }
    }
  }

  /** A Kalman correction by the unit's block. */
  void take(Health health) {
    if (tick.isLong()) {
      error.forget();
      return;
    }
    double[] covariance = whitener.covariance();
    errors.ofBlock(health, 1, covariance);
    errors.addExpectation(Errors.CAUTION, covariance);
    narrow(covariance);
    if (!whitener.factor()) {
      error.forget();
      return;
    }
    for (int row = 0; row < size; row++) {
      error.mean[row] *= kept[row];
      news[row] = health.block.innovation[row] / health.block.samples - error.mean[row];
      for (int column = 0; column <= row; column++) {
        rows[row][column] = carried(row, column);
        rows[column][row] = rows[row][column];
      }
    }
    for (int row = 0; row < size; row++) {
      System.arraycopy(rows[row], 0, error.covariance[row], 0, size);
    }
    whitener.whiten(news);
    for (double deviations : news) {
      if (Math.abs(deviations) > Sigmas.UNUSUAL) {
        error.forget(); // it may be the start of a step, which the next samples are to show in full
        return;
      }
    }
    whitener.whitenRows(rows);
    for (int k = 0; k < size; k++) {
      for (int row = 0; row < size; row++) {
        error.mean[row] += rows[k][row] * news[k];
        for (int column = 0; column < size; column++) {
          error.covariance[row][column] -= rows[k][row] * rows[k][column];
        }
      }
    }
    error.epochMs = tick.epochMs();
  }

  /** An element of the error's covariance at the sample's point. */
  private double carried(int row, int column) {
    return kept[row] * kept[column] * error.covariance[row][column]
        + renewed[row] * renewed[column] * errors.ofPoint(row, column)
        + (row == column ? astray[row] : 0);
  }
}
