package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.estimation.WideGaussian;
import dev.volute.monitor.Vanes;
import dev.volute.monitor.unit.Errors;

/**
 * The healthy form of ln Ψ or ln μ: the first terms of a {@link Basis}. Its prior is what
 * centrifugal stages have in common: head falls with flow, ever faster towards choke; work falls
 * almost linearly, by Euler's equation; Mach number matters little. So efficiency has one peak.
 *
 * @param slopeSd the deviation of a term of the first order
 * @param reach the move in logarithms over which a term of any order may do as much as that one
 */
record Shape(int terms, Usual usual, double slopeSd, double reach) {

  /** Vanes do twice as much over their travel as the flow does for each unit of its logarithm. */
  private static final double VANE_SLOPES = 2;

  private static final Usual HEAD = new Usual(-0.45, -0.9, -1.2, 0.1, 0);
  private static final Usual WORK = new Usual(-0.45, -0.2, 0, 0.1, 0);

  /** With unmeasured vanes, v is ln Ψ. Work follows head, and losses grow at part load. */
  private static final Usual WORK_AT_HEAD = new Usual(-0.2, 0.3, 0, 0, 0.8);

  /** The usual coefficients of x, t², t³, m and v. Vanes may close either way, so theirs is 0. */
  private record Usual(double flow, double bend, double choke, double mach, double vanes) {
    double of(Basis.Term term) {
      return switch (term) {
        case X -> flow;
        case T2 -> bend;
        case T3 -> choke;
        case M -> mach;
        case V -> vanes;
        default -> 0;
      };
    }
  }

  static Shape of(Vanes vanes, boolean ofHead) {
    int all = Basis.MOST_TERMS;
    if (vanes == Vanes.UNMEASURED) {
      // They can give any head.
      return ofHead ? new Shape(1, HEAD, 0, 1) : new Shape(all, WORK_AT_HEAD, 0.4, 0.5);
    }
    // Without vanes, head has all terms before theirs, and work needs none of those that bend most.
    int plain = Basis.TERMS.indexOf(ofHead ? Basis.Term.V : Basis.Term.MT2);
    int terms = vanes == Vanes.NONE ? plain : all;
    return ofHead ? new Shape(terms, HEAD, 0.35, 0.3) : new Shape(terms, WORK, 0.25, 0.4);
  }

  /** Sets the coefficients, from an index on, to the prior through a value at the first point. */
  void start(WideGaussian belief, int first, double value) {
    belief.reset(first, value, slopeSd > 0 ? square(Errors.GUESS_SD) : 0);
    for (int k = 1; k < terms; k++) {
      Basis.Term term = Basis.TERMS.get(k);
      double sd =
          slopeSd / Math.pow(reach, term.products()) * (term == Basis.Term.V ? VANE_SLOPES : 1);
      belief.reset(first + k, usual.of(term), square(sd));
    }
  }
}
