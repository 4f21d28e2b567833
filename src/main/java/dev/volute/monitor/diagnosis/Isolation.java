package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.health.Whitener;
import java.util.Arrays;
import java.util.List;

/**
 * Weighs the causes against each other by generalised likelihood ratios. For residuals r with a
 * covariance C, a cause with the signature s has the evidence b = sᵀC⁻¹r and the information a =
 * sᵀC⁻¹s. Its size is b/a, and it scores b²/2a plus its log prior odds.
 */
final class Isolation {
  /** A cause that scores within this of the best, priors included, is its rival. */
  private static final double RIVAL_ODDS = 5;

  /**
   * No signature is truer than this, so a large change cannot split hairs between two causes. Over
   * weeks of changing duty, half of it averages out.
   */
  static final double SIGNATURE_ERROR = 0.1;

  /** For the cause that has only just changed, and may not be done. */
  private static final double AGAIN_ODDS = 2;

  /** Two signatures that share so much of their squares differ by little more than their errors. */
  private static final double ALIKE = 1 - SIGNATURE_ERROR;

  final List<Cause> causes;

  // By cause, of the last weighing.
  final double[] evidence;
  final double[] information;

  /** rᵀC⁻¹r, of the last weighing. */
  double misfit;

  private final Situation now;
  private final Whitener whitener;

  // By residual and cause; the last column is for the residuals themselves.
  private final double[][] signatures;
  private final double[][] whitened;

  // By cause, of the last isolation: log odds by the readings alone, and with the priors.
  private final double[] fits;
  private final double[] scores;

  Isolation(Situation now) {
    this.now = now;
    causes = Cause.all(now.tick.topology);
    evidence = new double[causes.size()];
    information = new double[causes.size()];
    fits = new double[causes.size()];
    scores = new double[causes.size()];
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
   * Finds the best cause and describes its change.
   *
   * @param scatter the factor by which the covariance was too small
   * @param latest by cause, its size in the latest sample
   * @return its index, or −1 if no change at all is likelier
   */
  int isolate(double[] b, double[] a, double scatter, double[] latest, Change change) {
    double most = 0;
    for (int k = 0; k < scores.length; k++) {
      most = Math.max(most, chiSquared(b[k], a[k]));
    }
    double doubt = scatter + square(change.sudden ? SIGNATURE_ERROR : SIGNATURE_ERROR / 2) * most;
    int best = -1;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = Double.NEGATIVE_INFINITY;
      if (a[k] > 0 && information[k] > 0) {
        change.size = b[k] / a[k];
        change.latest = latest[k];
        fits[k] = (most / scatter - (most - chiSquared(b[k], a[k])) / doubt) / 2;
        double again = change.sudden && now.state().settling.follows(k) ? AGAIN_ODDS : 0;
        scores[k] = fits[k] + again + causes.get(k).logOdds(now, change);
      }
      best = scores[k] > (best < 0 ? 0 : scores[best]) ? k : best;
    }
    if (best < 0) {
      return best;
    }
    Cause cause = causes.get(best);
    change.size = b[best] / a[best];
    change.latest = latest[best];
    change.significance = Math.sqrt(chiSquared(b[best], a[best]) / scatter);
    change.materiality = now.materiality(cause, change.size, change.sudden);
    change.margin = scores[best];
    for (int k = 0; k < scores.length; k++) {
      if (!cause.isLike(causes.get(k))) {
        change.margin = Math.min(change.margin, scores[best] - scores[k]);
      }
    }
    return best;
  }

  /** Log odds of the last isolation's best cause against the best that is somewhere else. */
  double leadOverRival(int best) {
    int rival = rival(best);
    return rival < 0 ? RIVAL_ODDS : scores[best] - scores[rival];
  }

  /** Log odds by which the readings alone favour a cause elsewhere over the best. */
  double doubtAbout(int best) {
    double most = 0;
    for (int k = 0; k < scores.length; k++) {
      if (scores[k] > scores[best] - RIVAL_ODDS && areApart(best, k)) {
        most = Math.max(most, fits[k] - fits[best]);
      }
    }
    return most;
  }

  /**
   * Whether a cause elsewhere fits nearly as well, although a larger change would tell them apart.
   */
  boolean isUnsettled(int best, double logOdds) {
    for (int k = 0; k < scores.length; k++) {
      if (scores[k] > scores[best] - RIVAL_ODDS
          && areApart(best, k)
          && fits[k] > fits[best] - logOdds) {
        double shared = 0;
        for (double[] row : whitened) {
          shared += row[k] * row[best];
        }
        if (square(shared) < ALIKE * information[k] * information[best]) {
          return true;
        }
      }
    }
    return false;
  }

  /** The place of the next best cause of the last isolation, if that is elsewhere and close. */
  String rivalOf(int best) {
    int rival = rival(best);
    return rival < 0 ? "" : causes.get(rival).place(now);
  }

  private int rival(int best) {
    int rival = -1;
    double least = scores[best] - RIVAL_ODDS;
    for (int k = 0; k < scores.length; k++) {
      if (scores[k] > least && areApart(best, k)) {
        rival = k;
        least = scores[k];
      }
    }
    return rival;
  }

  private boolean areApart(int one, int other) {
    return causes.get(one).isApartFrom(causes.get(other))
        && causes.get(other).isApartFrom(causes.get(one));
  }
}
