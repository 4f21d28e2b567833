package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.unit.Errors;

/** Two slow changes at once, which is rare. Their sum may look most like a third cause. */
final class CausePair {
  /** Two signatures that share so much of their squares differ by little more than their errors. */
  private static final double ALIKE = 1 - Errors.MODEL_SHARE;

  /** The two causes, once {@link #find} has found them. */
  final int[] members = new int[2];

  private final Situation now;
  private final Weighing weighing;
  private final Isolation isolation;
  private final Change change = new Change();

  CausePair(Situation now, Weighing weighing, Isolation isolation) {
    this.now = now;
    this.weighing = weighing;
    this.isolation = isolation;
  }

  /** Finds the likeliest pair; false if none is likelier than the last isolation's best cause. */
  boolean find(int best) {
    double lead = isolation.score(best);
    double ofPerfectFit = isolation.logOddsOf(weighing.misfit) + Cause.RARE_ODDS;
    for (int one = 0; one < weighing.causes.size() && ofPerfectFit > lead; one++) {
      for (int other = 0; other < one; other++) {
        double score = canPair(one, other) ? score(one, other, lead) : lead;
        if (score > lead) {
          lead = score;
          members[0] = one;
          members[1] = other;
        }
      }
    }
    return lead > isolation.score(best);
  }

  private boolean canPair(int one, int other) {
    return weighing.information[one] * weighing.information[other] > 0
        && weighing.causes.get(one).pairsWith(weighing.causes.get(other))
        && weighing.causes.get(other).pairsWith(weighing.causes.get(one));
  }

  /** Fits both by least squares, in standard deviations. Priors are spared below a score. */
  private double score(int one, int other, double toBeat) {
    double rho = weighing.correlation(one, other);
    if (square(rho) >= ALIKE) {
      return Double.NEGATIVE_INFINITY;
    }
    double oneAlone = weighing.evidence[one] * sd(one);
    double otherAlone = weighing.evidence[other] * sd(other);
    double ofOne = (oneAlone - rho * otherAlone) / (1 - square(rho));
    double ofOther = (otherAlone - rho * oneAlone) / (1 - square(rho));
    double score = isolation.logOddsOf(oneAlone * ofOne + otherAlone * ofOther) + Cause.RARE_ODDS;
    return score > toBeat ? score + priorOdds(one, ofOne) + priorOdds(other, ofOther) : score;
  }

  private double priorOdds(int cause, double sizeInSds) {
    change.size = sizeInSds * sd(cause);
    return weighing.causes.get(cause).logOdds(now, change);
  }

  private double sd(int cause) {
    return 1 / Math.sqrt(weighing.information[cause]);
  }
}
