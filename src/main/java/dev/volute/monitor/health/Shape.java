package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.estimation.WideGaussian;
import dev.volute.monitor.Vanes;
import dev.volute.monitor.unit.Errors;

/**
 * The healthy form of ln Ψ or ln μ: the first terms of a {@link Basis}. Its prior is what
 * centrifugal stages have in common. Work falls linearly with flow, by Euler's equation. Efficiency
 * has one peak, and falls faster towards choke. Head is their product, and by the fan laws the Mach
 * number matters little.
 *
 * @param hiddenHead whether the vanes are unmeasured, so that v is ln Ψ
 */
record Shape(int terms, boolean ofHead, boolean hiddenHead) {
  /** s in μ/μ₀ = 1 − s (φ/φ₀ − 1), for blades that are swept back as usual. */
  private static final double EULER_SLOPE = 0.45;

  // The t² and t³ of ln η: a fifth less flow costs a point, and a fifth more nearly three.
  private static final double PEAK_BEND = -0.6;
  private static final double CHOKE_BEND = -1.2;

  /** Lines are built from nearly flat to twice as steep as usual. */
  static final double SLOPE_SD = 0.35;

  // Work has the blades' angle alone to differ by, and stays straight for longer.
  private static final double WORK_SLOPE_SD = 0.25;
  private static final double WORK_REACH = 0.4;

  static Shape of(Vanes vanes, boolean ofHead) {
    if (vanes == Vanes.UNMEASURED) {
      // They can give any head.
      return new Shape(ofHead ? 1 : Basis.MOST_TERMS, ofHead, true);
    }
    // Without vanes, head has all terms before theirs, and work needs none of those that bend most.
    int plain = Basis.TERMS.indexOf(ofHead ? Basis.Term.V : Basis.Term.MT2);
    return new Shape(vanes == Vanes.NONE ? plain : Basis.MOST_TERMS, ofHead, false);
  }

  /** Sets the coefficients, from an index on, to the prior through a value at the first point. */
  void start(WideGaussian belief, int first, double value) {
    belief.reset(first, value, hiddenHead && ofHead ? 0 : square(Errors.GUESS_SD));
    for (int k = 1; k < terms; k++) {
      Basis.Term term = Basis.TERMS.get(k);
      belief.reset(first + k, usual(term), square(sd(term)));
    }
  }

  private double usual(Basis.Term term) {
    if (hiddenHead) {
      return term == Basis.Term.V ? 1 : 0; // work follows head, at one efficiency
    }
    return switch (term) {
      case X -> -EULER_SLOPE;
      case T2 -> -EULER_SLOPE * (1 + EULER_SLOPE) / 2 + (ofHead ? PEAK_BEND : 0);
      case T3 -> ofHead ? CHOKE_BEND : 0;
      default -> 0; // vanes may close either way
    };
  }

  /**
   * A term of any order may do as much as the slope does over some reach: for head the half of a
   * line that bends towards choke. Vanes do twice as much over their travel.
   */
  private double sd(Basis.Term term) {
    boolean byEuler = !ofHead && !hiddenHead;
    double reach = byEuler ? WORK_REACH : ofHead ? Basis.REACH / 2 : Basis.REACH;
    return (term == Basis.Term.V ? 2 : 1)
        * (byEuler ? WORK_SLOPE_SD : SLOPE_SD)
        / Math.pow(reach, term.products());
  }
}
