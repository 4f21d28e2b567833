package dev.volute.paper;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The paper's Recursive Map Estimation for one quantity, with a dense P and no prior map. */
final class PaperMap {
  private static final int NODES = PaperGrid.NODES;
  private static final double PRIOR_WEIGHT = 1e-4;
  private static final double SMOOTHNESS = 1e-4;

  private final double[] actual = new double[NODES];
  private final double[] revised = new double[NODES];
  private final double[][] p = new double[NODES][];
  private final double[] pm = new double[NODES];

  /** P₀ = (W₂ + L_g + L_c)⁻¹, with w_g = w_c = 10⁻⁴ over the deviation's system noise. */
  PaperMap(double noiseVariance) {
    DMatrixRMaj cost = CommonOps_DDRM.identity(NODES);
    CommonOps_DDRM.scale(PRIOR_WEIGHT, cost);
    double weight = SMOOTHNESS / noiseVariance;
    int heads = PaperGrid.HEADS.length;
    for (int j = 0; j < heads; j++) {
      addLineCosts(cost, PaperGrid.MACHS, j, heads, weight);
    }
    for (int i = 0; i < PaperGrid.MACHS.length; i++) {
      addLineCosts(cost, PaperGrid.HEADS, i * heads, 1, weight);
    }
    CommonOps_DDRM.invertSPD(cost, cost);
    Arrays.setAll(p, row -> Arrays.copyOfRange(cost.data, row * NODES, (row + 1) * NODES));
  }

  /** mᵀ z̃. */
  double revisedAt(PaperGrid point) {
    return point.interpolate(revised);
  }

  /** w_R: the uncertainty level at the point, over the lowest of all. */
  double relativeUncertainty(PaperGrid point) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < NODES; i++) {
      lowest = Math.min(lowest, p[i][i]);
    }
    double level = 0;
    for (int k = 0; k < 4; k++) {
      level += point.weights[k] * p[point.nodes[k]][point.nodes[k]];
    }
    return Math.max(1, level / lowest);
  }

  /** The recursive step, and then the revised map, which passes through the new value. */
  void learn(PaperGrid point, double value, double variance) {
    for (int i = 0; i < NODES; i++) {
      pm[i] = point.interpolate(p[i]);
    }
    double perSpread = 1 / (variance + point.interpolate(pm));
    double error = value - point.interpolate(actual);
    for (int i = 0; i < NODES; i++) {
      double gain = pm[i] * perSpread;
      actual[i] += gain * error;
      double[] row = p[i];
      for (int j = 0; j < NODES; j++) {
        row[j] -= gain * pm[j];
      }
    }

    // The paper's projection, solved: z̃ = z + D m (ẑ − mᵀz) / (mᵀ D m), with D = diag P.
    double gap = value - point.interpolate(actual);
    double norm = 0;
    for (int k = 0; k < 4; k++) {
      norm += point.weights[k] * point.weights[k] * p[point.nodes[k]][point.nodes[k]];
    }
    System.arraycopy(actual, 0, revised, 0, NODES);
    for (int k = 0; k < 4; k++) {
      int node = point.nodes[k];
      revised[node] += p[node][node] * point.weights[k] * gap / norm;
    }
  }

  /** ‖z − z̃‖∞. */
  double largestRevision() {
    double largest = 0;
    for (int i = 0; i < NODES; i++) {
      largest = Math.max(largest, Math.abs(actual[i] - revised[i]));
    }
    return largest;
  }

  /** The costs of gradient and curvature along one line of the grid. */
  private static void addLineCosts(
      DMatrixRMaj cost, double[] axis, int first, int stride, double weight) {
    for (int i = 0; i + 1 < axis.length; i++) {
      int node = first + i * stride;
      double left = 1 / (axis[i + 1] - axis[i]);
      addSquare(cost, node, stride, weight / (axis.length - 1), -left, left);
      if (i + 2 < axis.length) {
        double right = 1 / (axis[i + 2] - axis[i + 1]);
        double span = (axis[i + 2] - axis[i]) / 2;
        double scale = weight / (axis.length - 2) / (span * span);
        addSquare(cost, node, stride, scale, left, -left - right, right);
      }
    }
  }

  private static void addSquare(
      DMatrixRMaj cost, int first, int stride, double weight, double... stencil) {
    for (int a = 0; a < stencil.length; a++) {
      for (int b = 0; b < stencil.length; b++) {
        cost.add(first + a * stride, first + b * stride, weight * stencil[a] * stencil[b]);
      }
    }
  }
}
