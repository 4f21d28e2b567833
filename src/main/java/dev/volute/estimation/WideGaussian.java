package dev.volute.estimation;

import dev.volute.Internal;
import java.util.Arrays;

/**
 * A mean and its covariance, like {@link Gaussian}, for some tens to hundreds of elements. Each row
 * is an array of its own, since only loops with one index for all arrays are compiled to vector
 * instructions.
 */
@Internal
public final class WideGaussian {
  private final double[] mean;
  private final double[][] rows;

  /** Zero mean and zero covariance. */
  public WideGaussian(int size) {
    mean = new double[size];
    rows = new double[size][size];
  }

  /** The live array, not a copy. */
  public double[] mean() {
    return mean;
  }

  public double variance(int index) {
    return rows[index][index];
  }

  public double covariance(int row, int column) {
    return rows[row][column];
  }

  /** Makes one element independent of the others. */
  public void reset(int index, double value, double variance) {
    scale(index, 0);
    mean[index] = value;
    rows[index][index] = variance;
  }

  /** Adds independent noise to one element. */
  public void widen(int index, double variance) {
    rows[index][index] += variance;
  }

  /** Adds one draw of noise to two elements, with a signed standard deviation for each. */
  public void widenPair(int first, double firstSd, int second, double secondSd) {
    rows[first][first] += firstSd * firstSd;
    rows[second][second] += secondSd * secondSd;
    rows[first][second] += firstSd * secondSd;
    rows[second][first] += firstSd * secondSd;
  }

  /** Multiplies one element by a factor. */
  public void scale(int index, double factor) {
    mean[index] *= factor;
    double[] row = rows[index];
    for (int other = 0; other < row.length; other++) {
      row[other] *= factor;
      rows[other][index] *= factor;
    }
  }

  /** The live row of the covariance, for {@link Rows}. */
  public double[] row(int index) {
    return rows[index];
  }

  /** P −= Σ k kᵀ, as a Kalman correction has it. It stays symmetric to the last bit. */
  public void narrow(double[][] gains) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      Rows.addProducts(row, 0, i + 1, -1, gains, gains.length, i);
      for (int j = 0; j < i; j++) {
        rows[j][i] = row[j];
      }
    }
  }

  /** A Kalman correction by one observation of a run of elements. Allocates. */
  public void observe(int first, double[] terms, int count, double innovation, double variance) {
    double[] gain = new double[mean.length];
    double scale = 1 / Math.sqrt(variance + spread(first, terms, count, gain));
    for (int i = 0; i < gain.length; i++) {
      gain[i] *= scale;
      mean[i] += gain[i] * innovation * scale;
    }
    narrow(new double[][] {gain});
  }

  /**
   * Moves the mean, as little as the covariance allows, so that a sum of terms changes by an
   * amount.
   */
  public void project(int first, double[] terms, int count, double change, double[] scratch) {
    double variance = spread(first, terms, count, scratch);
    if (variance > 0) {
      Rows.add(mean, change / variance, scratch);
    }
  }

  /** Saves or restores the mean and the covariance's lower triangle. */
  public void transfer(StateCodec codec) {
    codec.numbers(mean);
    for (int row = 0; row < rows.length; row++) {
      codec.numbers(rows[row], row + 1);
      for (int column = 0; column < row && codec.reading(); column++) {
        rows[column][row] = rows[row][column];
      }
    }
  }

  /** Sets {@code into} to P g, and gives gᵀ P g. */
  private double spread(int first, double[] terms, int count, double[] into) {
    Arrays.fill(into, 0);
    double variance = 0;
    for (int k = 0; k < count; k++) {
      Rows.add(into, terms[k], rows[first + k]);
    }
    for (int k = 0; k < count; k++) {
      variance += terms[k] * into[first + k];
    }
    return Math.max(0, variance);
  }
}
