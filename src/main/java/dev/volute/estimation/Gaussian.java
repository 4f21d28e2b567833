package dev.volute.estimation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** A mean and its covariance. */
public final class Gaussian {
  final double[] mean;
  final DMatrixRMaj covariance;

  /** Zero mean and zero covariance. */
  public Gaussian(int size) {
    mean = new double[size];
    covariance = new DMatrixRMaj(size, size);
  }

  /** The live array, not a copy. */
  public double[] mean() {
    return mean;
  }

  public double variance(int index) {
    return covariance.unsafe_get(index, index);
  }

  public double covariance(int row, int column) {
    return covariance.unsafe_get(row, column);
  }

  /** Makes one element independent of the others. */
  public void reset(int index, double value, double variance) {
    mean[index] = value;
    for (int other = 0; other < mean.length; other++) {
      covariance.unsafe_set(index, other, 0);
      covariance.unsafe_set(other, index, 0);
    }
    covariance.unsafe_set(index, index, variance);
  }

  /** Adds independent noise to one element. */
  public void widen(int index, double variance) {
    covariance.data[index * mean.length + index] += variance;
  }

  /** Adds noise that all elements share. */
  public void widenTogether(double variance) {
    for (int i = 0; i < covariance.data.length; i++) {
      covariance.data[i] += variance;
    }
  }

  /** Multiplies one element by a factor. */
  public void scale(int index, double factor) {
    mean[index] *= factor;
    for (int other = 0; other < mean.length; other++) {
      covariance.data[index * mean.length + other] *= factor;
      covariance.data[other * mean.length + index] *= factor;
    }
  }

  /** gᵀ P g. Quick where g is sparse. */
  public double varianceAlong(double[] gradient) {
    double sum = 0;
    int first = mean.length;
    for (int row = 0; row < mean.length; row++) {
      if (gradient[row] != 0) {
        first = Math.min(first, row);
        double earlier = 0;
        for (int column = first; column < row; column++) {
          earlier += covariance.data[row * mean.length + column] * gradient[column];
        }
        sum += gradient[row] * (2 * earlier + variance(row) * gradient[row]);
      }
    }
    return Math.max(sum, 0);
  }

  /** A Kalman correction by one linear observation. {@code scratch} has the mean's length. */
  public void observe(double[] gradient, double innovation, double variance, double[] scratch) {
    int size = mean.length;
    double[] data = covariance.data;
    Arrays.fill(scratch, 0, size, 0);
    for (int row = 0; row < size; row++) {
      double weight = gradient[row];
      if (weight != 0) {
        for (int column = 0; column < size; column++) {
          scratch[column] += weight * data[row * size + column];
        }
      }
    }
    double explained = 0;
    for (int row = 0; row < size; row++) {
      explained += gradient[row] * scratch[row];
    }
    // With k = P g/√(gᵀP g + R), P − k kᵀ is symmetric to the last bit.
    double scale = 1 / Math.sqrt(variance + Math.max(explained, 0));
    for (int row = 0; row < size; row++) {
      scratch[row] *= scale;
      mean[row] += scratch[row] * innovation * scale;
    }
    for (int row = 0; row < size; row++) {
      double weight = scratch[row];
      for (int column = 0; column < size; column++) {
        data[row * size + column] -= weight * scratch[column];
      }
    }
  }

  /** Back to zero mean and zero covariance. */
  public void clear() {
    Arrays.fill(mean, 0);
    covariance.zero();
  }

  /** Saves or restores the mean and the covariance's lower triangle. */
  public void transfer(StateCodec codec) {
    codec.numbers(mean);
    for (int row = 0; row < mean.length; row++) {
      for (int column = 0; column <= row; column++) {
        double value = codec.number(covariance.unsafe_get(row, column));
        covariance.unsafe_set(row, column, value);
        covariance.unsafe_set(column, row, value);
      }
    }
  }
}
