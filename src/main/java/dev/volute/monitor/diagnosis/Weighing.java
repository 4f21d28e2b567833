package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.health.Whitener;
import java.util.Arrays;
import java.util.List;

/**
 * What residuals say of each cause. For residuals r with a covariance C, a cause with the signature
 * s has the evidence b = sᵀC⁻¹r and the information a = sᵀC⁻¹s. Its size is b/a.
 */
final class Weighing {
  final List<Cause> causes;

  // By cause.
  final double[] evidence;
  final double[] information;

  /** rᵀC⁻¹r. */
  double misfit;

  private final Situation now;
  private final Whitener whitener;

  // By residual and cause; the last column is for the residuals themselves.
  private final double[][] signatures;
  private final double[][] whitened;

  Weighing(Situation now) {
    this.now = now;
    causes = Cause.all(now.tick.topology);
    evidence = new double[causes.size()];
    information = new double[causes.size()];
    whitener = new Whitener(now.layout.residuals);
    signatures = new double[now.layout.residuals][causes.size() + 1];
    whitened = new double[now.layout.residuals][causes.size() + 1];
  }

  /** Finds the signatures at the sample's operating point. */
  void findSignatures() {
    for (int k = 0; k < causes.size(); k++) {
      causes.get(k).fillSignature(now, signatures, k);
    }
  }

  double signature(int cause, int residual) {
    return signatures[residual][cause];
  }

  void setResidual(int residual, double value) {
    signatures[residual][causes.size()] = value;
  }

  /** The caller fills its lower triangle, row by row, before each weighing. */
  double[] covariance() {
    return whitener.covariance();
  }

  /** Finds each cause's evidence and information. */
  void weigh() {
    Arrays.fill(evidence, 0);
    Arrays.fill(information, 0);
    misfit = 0;
    if (!whitener.factor()) {
      return;
    }
    for (int r = 0; r < signatures.length; r++) {
      System.arraycopy(signatures[r], 0, whitened[r], 0, whitened[r].length);
    }
    whitener.whitenRows(whitened);
    for (double[] row : whitened) {
      double residual = row[evidence.length];
      misfit += residual * residual;
      for (int k = 0; k < evidence.length; k++) {
        evidence[k] += row[k] * residual;
        information[k] += row[k] * row[k];
      }
    }
  }

  /** b²/a, which is χ² with one degree of freedom in health. */
  static double chiSquared(double evidence, double information) {
    return information > 0 ? evidence * evidence / information : 0;
  }

  /**
   * The share of a cause's χ² that lies in the residuals in which another cause fails to fit it.
   * Only there can an error of the signatures make one pass for the other.
   */
  double contestedShare(int one, int other) {
    double scale = correlation(one, other) * Math.sqrt(information[one] / information[other]);
    double missed = 0;
    double contested = 0;
    for (double[] row : whitened) {
      double fitted = scale * row[other];
      missed += square(row[one] - fitted);
      contested += square(row[one] - fitted) * Math.max(square(row[one]), square(fitted));
    }
    return missed > 0 ? contested / missed / information[one] : 1;
  }

  /** Of two causes' estimates: near ±1 if the residuals can hardly tell them apart. */
  double correlation(int one, int other) {
    double shared = 0;
    for (double[] row : whitened) {
      shared += row[one] * row[other];
    }
    return shared / Math.sqrt(information[one] * information[other]);
  }
}
