package dev.volute.monitor.health;

import dev.volute.Internal;
import dev.volute.estimation.Rows;

/** Turns vectors with a covariance C = L Lᵀ into ones with none, as L⁻¹v. Allocates nothing. */
@Internal
public final class Whitener {
  private final int size;
  private final double[] covariance;

  // Below the diagonal −L, and 1 over its diagonal.
  private final double[][] lower;
  private final double[] inverse;

  public Whitener(int size) {
    this.size = size;
    covariance = new double[size * size];
    lower = new double[size][size];
    inverse = new double[size];
  }

  /** Row by row: the caller fills the lower triangle with C's, and then calls {@link #factor}. */
  public double[] covariance() {
    return covariance;
  }

  /** False if C is not positive definite. */
  public boolean factor() {
    for (int column = 0; column < size; column++) {
      double[] own = lower[column];
      double pivot = covariance[column * size + column] - dot(own, own, column);
      if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
        return false;
      }
      inverse[column] = 1 / Math.sqrt(pivot);
      for (int row = column + 1; row < size; row++) {
        lower[row][column] =
            (dot(lower[row], own, column) - covariance[row * size + column]) * inverse[column];
      }
    }
    return true;
  }

  /** In place. */
  public void whiten(double[] vector) {
    for (int row = 0; row < size; row++) {
      vector[row] = (vector[row] + dot(lower[row], vector, row)) * inverse[row];
    }
  }

  /** Likewise for each column of a matrix that has a row for each element. */
  public void whitenRows(double[][] rows) {
    for (int row = 0; row < size; row++) {
      double[] target = rows[row];
      Rows.addWeighted(target, 0, lower[row], rows, row);
      double scale = inverse[row];
      for (int k = 0; k < target.length; k++) {
        target[k] *= scale;
      }
    }
  }

  private static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
