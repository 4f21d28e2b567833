package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Odds;
import java.util.List;

/**
 * Ranks the causes of a {@link Weighing} by generalised likelihood ratios. Each scores b²/2a plus
 * its log prior odds.
 */
final class Isolation {
  /** A cause that scores within this of the best, priors included, is its rival. */
  private static final double RIVAL_ODDS = Odds.VERY_STRONG;

  /** For the cause that has only just changed, and may not be done. */
  private static final double AGAIN_ODDS = Odds.STRONG;

  /** The deviation of an admixture, as a share of its cause. With more, a stage fits a new gas. */
  private static final double ADMIXED = 0.2;

  private final Situation now;
  private final Weighing weighing;
  private final List<Cause> causes;

  /** By cause: the index of its admixture, or −1. */
  private final int[] admixtures;

  // By cause: the χ² that it explains with its admixture, and the χ² that this freedom costs it.
  private final double[] explained;
  private final double[] cost;

  // By cause: log odds by the readings alone, and with the priors.
  private final double[] fits;
  private final double[] scores;

  /** The most χ² that any cause explains, and the log odds that the readings give that cause. */
  private double most;

  private double mostOdds;

  /** The factor by which a difference of χ² between causes scatters more than the model says. */
  private double doubt;

  Isolation(Situation now, Weighing weighing) {
    this.now = now;
    this.weighing = weighing;
    causes = weighing.causes;
    admixtures = causes.stream().mapToInt(cause -> causes.indexOf(cause.admixture())).toArray();
    explained = new double[causes.size()];
    cost = new double[causes.size()];
    fits = new double[causes.size()];
    scores = new double[causes.size()];
  }

  /**
   * Finds the best cause and describes its change. The other methods tell of the last such call.
   *
   * @param scatter the factor by which the covariance was too small
   * @param latest by cause, its size in the latest sample
   * @return its index, or −1 if no change at all is likelier
   */
  int isolate(double[] b, double[] a, double scatter, double[] latest, Change change) {
    // In a transient, the latest sample's correlations are not those of a running mean.
    boolean steady = !change.sudden || now.tick.isLong();
    most = 0;
    int top = 0;
    for (int k = 0; k < scores.length; k++) {
      explain(k, steady ? admixtures[k] : -1, b, a, scatter);
      top = explained[k] > most ? k : top;
      most = explained[top];
    }
    mostOdds = most / scatter / 2;
    // A large change cannot split hairs. Over weeks, half of a signature's error averages out.
    doubt = scatter + square(change.sudden ? Errors.MODEL_SHARE : Errors.MODEL_SHARE / 2) * most;
    int best = -1;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = Double.NEGATIVE_INFINITY;
      if (a[k] > 0 && weighing.information[k] > 0) {
        change.size = b[k] / a[k];
        change.latest = latest[k];
        // A stage's losses differ in its work, whose noise may well dwarf a signature's error.
        boolean peers = !steady && !causes.get(top).isApartFrom(causes.get(k));
        double share = peers ? Math.min(1, 2 * weighing.contestedShare(top, k)) : 1;
        fits[k] = logOddsOf(explained[k], scatter + share * (doubt - scatter)) - cost[k] / 2;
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
    change.significance = Math.sqrt(Weighing.chiSquared(b[best], a[best]) / scatter);
    change.materiality = now.materiality(cause, change.size, change.sudden);
    change.margin = scores[best];
    for (int k = 0; k < scores.length; k++) {
      if (!cause.isLike(causes.get(k))) {
        change.margin = Math.min(change.margin, scores[best] - scores[k]);
      }
    }
    return best;
  }

  /** By the readings alone, for whatever explains so much χ². */
  double logOddsOf(double chiSquared) {
    return logOddsOf(chiSquared, doubt);
  }

  private double logOddsOf(double chiSquared, double doubtOfDifference) {
    return mostOdds - (most - chiSquared) / doubtOfDifference / 2;
  }

  double score(int cause) {
    return scores[cause];
  }

  /** Log odds of the best cause against the best that is somewhere else. */
  double leadOverRival(int best) {
    int rival = rival(best);
    return rival < 0 ? RIVAL_ODDS : scores[best] - scores[rival];
  }

  /** The place of the next best cause, if that is elsewhere and close. */
  String rivalOf(int best) {
    int rival = rival(best);
    return rival < 0 ? "" : causes.get(rival).place(now);
  }

  /**
   * Whether waiting could change the verdict: a cause elsewhere fits nearly as well, and if it were
   * the true one would take the lead once the change has grown by a factor.
   */
  boolean isUnsettled(int best, double growth) {
    for (int k = 0; k < scores.length; k++) {
      if (isRival(best, k) && fits[k] > fits[best] - Odds.POSITIVE) {
        double z = Math.sqrt(explained[k]);
        double gain = (missed(best, k, growth * z) - missed(best, k, z)) / doubt / 2;
        if (gain > scores[best] - scores[k]) {
          return true;
        }
      }
    }
    return false;
  }

  /** The admixture has a normal prior, and takes its share of what the cause leaves over. */
  private void explain(int cause, int other, double[] b, double[] a, double scatter) {
    explained[cause] = Weighing.chiSquared(b[cause], a[cause]);
    cost[cause] = 0;
    double[] information = weighing.information;
    if (other >= 0 && a[cause] > 0 && information[cause] * information[other] > 0) {
      double size = b[cause] / a[cause];
      double shared = weighing.correlation(cause, other) * Math.sqrt(a[cause] * a[other]);
      double variance = square(ADMIXED * size) / scatter;
      double widening = 1 + variance * (a[other] - square(shared) / a[cause]);
      explained[cause] += square(b[other] - shared * size) * variance / widening;
      cost[cause] = Math.log(widening);
    }
  }

  /** The χ² that a cause would leave over, if another had changed by z standard deviations. */
  private double missed(int cause, int truth, double z) {
    double rho = weighing.correlation(cause, truth);
    double missed = z * z * (1 - rho * rho);
    int other = admixtures[cause];
    if (other >= 0) {
      double mixed = weighing.correlation(cause, other);
      double variance =
          square(ADMIXED * rho * z) * weighing.information[other] / weighing.information[cause];
      double widening = 1 + variance * (1 - mixed * mixed);
      missed -=
          square(z * (weighing.correlation(other, truth) - mixed * rho)) * variance / widening;
    }
    return missed;
  }

  private int rival(int best) {
    int rival = -1;
    for (int k = 0; k < scores.length; k++) {
      if (isRival(best, k) && (rival < 0 || scores[k] > scores[rival])) {
        rival = k;
      }
    }
    return rival;
  }

  private boolean isRival(int best, int other) {
    return scores[other] > scores[best] - RIVAL_ODDS
        && causes.get(best).isApartFrom(causes.get(other))
        && causes.get(other).isApartFrom(causes.get(best));
  }
}
