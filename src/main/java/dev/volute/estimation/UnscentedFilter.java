package dev.volute.estimation;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The constrained Unscented Kalman Filter of Kolås, Foss and Schei: sigma points are clipped to
 * their domain, and each is corrected by its own innovation (the reformulated correction).
 *
 * <p>The 2n points x ± √n Lᵢ have equal weights, so the covariance cannot turn indefinite. The
 * caller adds process noise before the step: it then passes through the model, as it must when the
 * step is longer than the model's time constants, and the points need no second draw.
 *
 * <p>Holds only workspace and allocates nothing once warm. One instance per thread.
 */
public final class UnscentedFilter {
  private final int size;
  private final int pointCount;
  private final double[] point;
  private final double[] expected;
  private final double[] innovation;
  private final int[] present;
  private final CholeskyDecompositionInner_DDRM cholesky =
      new CholeskyDecompositionInner_DDRM(true);
  private final DMatrixRMaj root;

  // One column per sigma point.
  private final DMatrixRMaj states;
  private final DMatrixRMaj readings;
  // One row per sigma point: y − γᵢ.
  private final DMatrixRMaj pointInnovations;

  private final DMatrixRMaj innovationRoot;
  private final DMatrixRMaj gain;
  private final double[] predicted;
  private double surprise;

  /** Workspace for a number of states and of possible readings. */
  public UnscentedFilter(int size, int readingCount) {
    this.size = size;
    pointCount = 2 * size;
    point = new double[size];
    predicted = new double[size];
    expected = new double[readingCount];
    innovation = new double[readingCount];
    present = new int[readingCount];
    root = new DMatrixRMaj(size, size);
    states = new DMatrixRMaj(size, pointCount);
    readings = new DMatrixRMaj(readingCount, pointCount);
    pointInnovations = new DMatrixRMaj(pointCount, readingCount);
    innovationRoot = new DMatrixRMaj(readingCount, readingCount);
    gain = new DMatrixRMaj(size, readingCount);
  }

  /**
   * Predicts and corrects.
   *
   * @param measured NaN leaves a reading out of the correction
   * @param noise standard deviation of each reading
   * @return false if the step broke down, after which {@code belief} has no meaning
   */
  public boolean step(Gaussian belief, FilterModel model, double[] measured, double[] noise) {
    int count = 0;
    for (int reading = 0; reading < measured.length; reading++) {
      if (!Double.isNaN(measured[reading])) {
        present[count++] = reading;
      }
    }
    root.setTo(belief.covariance);
    if (!cholesky.decompose(root)) {
      return false;
    }
    predict(belief.mean, model, measured, count);
    if (!findGain(noise, count)) {
      return false;
    }
    correct(belief, model, noise, count);
    double sum = surprise;
    for (int i = 0; i < size; i++) {
      sum += belief.mean[i] + belief.variance(i);
    }
    return Double.isFinite(sum);
  }

  /** νᵀ S⁻¹ ν per reading in the last step: about 1 while the model fits. */
  public double surprise() {
    return surprise;
  }

  private void predict(double[] mean, FilterModel model, double[] measured, int count) {
    readings.reshape(count, pointCount);
    pointInnovations.reshape(pointCount, count);
    double spread = Math.sqrt(size);
    for (int p = 0; p < pointCount; p++) {
      double signed = p % 2 == 0 ? spread : -spread;
      for (int i = 0; i < size; i++) {
        point[i] = mean[i] + signed * root.unsafe_get(i, p / 2);
      }
      model.clip(point);
      model.propagate(point, expected);
      keepPoint(p);
      for (int j = 0; j < count; j++) {
        double miss = measured[present[j]] - expected[present[j]];
        readings.unsafe_set(j, p, -miss);
        pointInnovations.unsafe_set(p, j, miss);
      }
    }
    centre(states, predicted);
    centre(readings, innovation);
  }

  /** K = Pxy S⁻¹, row by row through S = L Lᵀ. */
  private boolean findGain(double[] noise, int count) {
    RowProducts.setSymmetric(1.0 / pointCount, readings, innovationRoot);
    for (int j = 0; j < count; j++) {
      innovationRoot.add(j, j, noise[present[j]] * noise[present[j]]);
    }
    if (count > 0 && !cholesky.decompose(innovationRoot)) {
      return false;
    }
    TriangularSolver_DDRM.solveL(innovationRoot.data, innovation, count);
    surprise = 0;
    for (int j = 0; j < count; j++) {
      surprise += innovation[j] * innovation[j] / count;
    }
    RowProducts.set(1.0 / pointCount, states, readings, gain);
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < j; k++) {
        subtractColumn(j, k, innovationRoot.unsafe_get(j, k));
      }
      scaleColumn(j, 1 / innovationRoot.unsafe_get(j, j));
    }
    for (int j = count - 1; j >= 0; j--) {
      for (int k = j + 1; k < count; k++) {
        subtractColumn(j, k, innovationRoot.unsafe_get(k, j));
      }
      scaleColumn(j, 1 / innovationRoot.unsafe_get(j, j));
    }
    return true;
  }

  /** χᵢ += K (y − γᵢ), clipped; P = cov χ + K R Kᵀ. */
  private void correct(Gaussian belief, FilterModel model, double[] noise, int count) {
    RowProducts.add(1, gain, pointInnovations, states);
    for (int p = 0; p < pointCount; p++) {
      for (int i = 0; i < size; i++) {
        point[i] = predicted[i] + states.unsafe_get(i, p);
      }
      model.clip(point);
      keepPoint(p);
    }
    centre(states, belief.mean);
    RowProducts.setSymmetric(1.0 / pointCount, states, belief.covariance);
    for (int j = 0; j < count; j++) {
      scaleColumn(j, noise[present[j]]);
    }
    RowProducts.addSymmetric(1, gain, belief.covariance);
  }

  private void keepPoint(int column) {
    for (int i = 0; i < size; i++) {
      states.unsafe_set(i, column, point[i]);
    }
  }

  private void subtractColumn(int column, int other, double factor) {
    for (int row = 0; row < size * gain.numCols; row += gain.numCols) {
      gain.data[row + column] -= factor * gain.data[row + other];
    }
  }

  private void scaleColumn(int column, double factor) {
    for (int row = 0; row < size * gain.numCols; row += gain.numCols) {
      gain.data[row + column] *= factor;
    }
  }

  /** Takes each row's mean out of it. */
  private void centre(DMatrixRMaj rows, double[] means) {
    for (int row = 0; row < rows.numRows; row++) {
      int from = row * pointCount;
      double even = 0;
      double odd = 0;
      for (int p = 0; p < pointCount; p += 2) {
        even += rows.data[from + p];
        odd += rows.data[from + p + 1];
      }
      double mean = (even + odd) / pointCount;
      for (int p = 0; p < pointCount; p++) {
        rows.data[from + p] -= mean;
      }
      means[row] = mean;
    }
  }
}
