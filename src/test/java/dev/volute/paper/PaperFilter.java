package dev.volute.paper;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The constrained unscented filter with additive noise and the reformulated correction. Its 2n + 1
 * sigma points have α = 1, β = 2 and κ = 0.
 */
final class PaperFilter {
  private static final double CENTRE_COVARIANCE_WEIGHT = 2;

  final double[] mean;
  final DMatrixRMaj covariance;

  private final Consumer<double[]> clip;
  private final double[][] points;
  private final double[][] outputs;
  private final double[] outputMean;
  private final DMatrixRMaj root;
  private final DMatrixRMaj outputCovariance;
  private final DMatrixRMaj cross;
  private final DMatrixRMaj gain;
  private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM();

  PaperFilter(double[] mean, double[] variances, int outputCount, Consumer<double[]> clip) {
    int n = mean.length;
    this.mean = mean;
    this.clip = clip;
    covariance = CommonOps_DDRM.diag(variances);
    points = new double[2 * n + 1][n];
    outputs = new double[2 * n + 1][outputCount];
    outputMean = new double[outputCount];
    root = new DMatrixRMaj(n, n);
    outputCovariance = new DMatrixRMaj(outputCount, outputCount);
    cross = new DMatrixRMaj(n, outputCount);
    gain = new DMatrixRMaj(n, outputCount);
  }

  /** False if the covariance is no longer positive definite. */
  boolean predict(Consumer<double[]> transition, double[] noiseVariances) {
    if (!drawPoints()) {
      return false;
    }
    for (double[] point : points) {
      transition.accept(point);
      clip.accept(point);
    }
    average(points, mean);
    covary(points, mean, points, mean, covariance);
    addDiagonal(covariance, noiseVariances);
    return true;
  }

  /** Corrects each sigma point, clips it, and takes the moments. False as in {@link #predict}. */
  boolean correct(BiConsumer<double[], double[]> observe, double[] y, double[] noiseVariances) {
    if (!drawPoints()) {
      return false;
    }
    for (int i = 0; i < points.length; i++) {
      observe.accept(points[i], outputs[i]);
    }
    average(outputs, outputMean);
    covary(outputs, outputMean, outputs, outputMean, outputCovariance);
    addDiagonal(outputCovariance, noiseVariances);
    covary(points, mean, outputs, outputMean, cross);
    CommonOps_DDRM.invert(outputCovariance);
    CommonOps_DDRM.mult(cross, outputCovariance, gain);
    for (int i = 0; i < points.length; i++) {
      for (int row = 0; row < mean.length; row++) {
        for (int k = 0; k < y.length; k++) {
          points[i][row] += gain.unsafe_get(row, k) * (y[k] - outputs[i][k]);
        }
      }
      clip.accept(points[i]);
    }
    average(points, mean);
    covary(points, mean, points, mean, covariance);
    cross.setTo(gain);
    CommonOps_DDRM.multCols(cross, noiseVariances);
    CommonOps_DDRM.multAddTransB(cross, gain, covariance); // K Rʸ Kᵀ
    return Double.isFinite(CommonOps_DDRM.trace(covariance));
  }

  private boolean drawPoints() {
    int n = mean.length;
    root.setTo(covariance);
    if (!cholesky.decompose(root)) {
      return false;
    }
    System.arraycopy(mean, 0, points[0], 0, n);
    for (int column = 0; column < n; column++) {
      for (int row = 0; row < n; row++) {
        double offset = Math.sqrt(n) * root.unsafe_get(row, column);
        points[1 + column][row] = mean[row] + offset;
        points[1 + n + column][row] = mean[row] - offset;
      }
    }
    for (double[] point : points) {
      clip.accept(point);
    }
    return true;
  }

  private static void average(double[][] points, double[] into) {
    double weight = 1.0 / (points.length - 1);
    Arrays.fill(into, 0);
    for (int i = 1; i < points.length; i++) {
      for (int k = 0; k < into.length; k++) {
        into[k] += weight * points[i][k];
      }
    }
  }

  private static void covary(
      double[][] a, double[] meanA, double[][] b, double[] meanB, DMatrixRMaj into) {
    into.zero();
    for (int i = 0; i < a.length; i++) {
      double weight = i == 0 ? CENTRE_COVARIANCE_WEIGHT : 1.0 / (a.length - 1);
      for (int row = 0; row < meanA.length; row++) {
        double left = weight * (a[i][row] - meanA[row]);
        for (int column = 0; column < meanB.length; column++) {
          into.data[row * meanB.length + column] += left * (b[i][column] - meanB[column]);
        }
      }
    }
  }

  private static void addDiagonal(DMatrixRMaj matrix, double[] values) {
    for (int i = 0; i < values.length; i++) {
      matrix.add(i, i, values[i]);
    }
  }
}
