package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.Vanes;
import java.util.List;

/**
 * The terms of a {@link Shape} at one point, and their derivatives: 1, x, t², t³, m, mt, m², mt²,
 * t⁴, and with vanes v, v², vt, v³, v²t, vt². Here x = ln(φ/φ₀), m = ln(M/M₀) and v is the vanes'
 * move, all from the first point. t = x/√(1 + (x/reach)²) keeps the higher terms bounded.
 */
final class Basis {
  /** In the order of the saved state, each with its order. */
  enum Term {
    ONE(0),
    X(1),
    T2(2),
    T3(3),
    M(1),
    MT(2),
    M2(2),
    MT2(3),
    T4(4),
    V(1),
    V2(2),
    VT(2),
    V3(3),
    V2T(3),
    VT2(3);

    final int order;

    Term(int order) {
      this.order = order;
    }
  }

  static final List<Term> TERMS = List.of(Term.values());
  static final int MOST_TERMS = TERMS.size();

  // A speed line is about this long in ln φ. Vanes take a chiller down to a quarter of its flow.
  private static final double REACH = 0.6;
  private static final double UNLOADING_REACH = 2;

  final double[] value = new double[MOST_TERMS];
  final double[] perFlow = new double[MOST_TERMS];
  final double[] perMach = new double[MOST_TERMS];
  final double[] perVanes = new double[MOST_TERMS];

  Basis at(Vanes vanes, double x, double m, double v) {
    double scale =
        1 / Math.sqrt(1 + square(x / (vanes == Vanes.UNMEASURED ? UNLOADING_REACH : REACH)));
    double t = x * scale;
    double d = scale * scale * scale;
    set(Term.ONE, 1, 0, 0, 0);
    set(Term.X, x, 1, 0, 0);
    set(Term.T2, t * t, 2 * t * d, 0, 0);
    set(Term.T3, t * t * t, 3 * t * t * d, 0, 0);
    set(Term.M, m, 0, 1, 0);
    set(Term.MT, m * t, m * d, t, 0);
    set(Term.M2, m * m, 0, 2 * m, 0);
    set(Term.MT2, m * t * t, 2 * m * t * d, t * t, 0);
    set(Term.T4, t * t * t * t, 4 * t * t * t * d, 0, 0);
    if (vanes != Vanes.NONE) {
      set(Term.V, v, 0, 0, 1);
      set(Term.V2, v * v, 0, 0, 2 * v);
      set(Term.VT, v * t, v * d, 0, t);
      set(Term.V3, v * v * v, 0, 0, 3 * v * v);
      set(Term.V2T, v * v * t, v * v * d, 0, 2 * v * t);
      set(Term.VT2, v * t * t, 2 * v * t * d, 0, t * t);
    }
    return this;
  }

  /**
   * The terms of a link: 1, w, w², u. Its w stands for the flow here, and its u for the Mach
   * number.
   */
  Basis ofLink(double w, double u) {
    set(0, 1, 0, 0, 0);
    set(1, w, 1, 0, 0);
    set(2, w * w, 2 * w, 0, 0);
    set(3, u, 0, 1, 0);
    return this;
  }

  @SuppressWarnings("EnumOrdinal") // the terms are declared in the order of the arrays
  private void set(Term of, double term, double byFlow, double byMach, double byVanes) {
    set(of.ordinal(), term, byFlow, byMach, byVanes);
  }

  private void set(int k, double term, double byFlow, double byMach, double byVanes) {
    value[k] = term;
    perFlow[k] = byFlow;
    perMach[k] = byMach;
    perVanes[k] = byVanes;
  }
}
