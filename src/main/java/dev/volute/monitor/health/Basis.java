package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.Vanes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a {@link Shape} at one point, and their derivatives: 1, x, t², t³, m, mt, m², mt²,
 * t⁴, and with vanes v, v², vt, v³, v²t, vt². Here x = ln(φ/φ₀), m = ln(M/M₀) and v is the vanes'
 * move, all from the first point. t = x/√(1 + (x/reach)²) keeps the higher terms bounded.
 */
@SuppressWarnings("EnumOrdinal") // the terms are declared in the order of the arrays
final class Basis {
  /** In the order of the saved state. Each but the first of an axis is a product of two before. */
  enum Term {
    ONE,
    X,
    T2(X, X),
    T3(T2, X),
    M,
    MT(M, X),
    M2(M, M),
    MT2(M, T2),
    T4(T2, T2),
    V,
    V2(V, V),
    VT(V, X),
    V3(V2, V),
    V2T(V2, X),
    VT2(V, T2);

    private final @Nullable Term left;
    private final @Nullable Term right;

    Term() {
      this(null, null);
    }

    Term(@Nullable Term left, @Nullable Term right) {
      this.left = left;
      this.right = right;
    }

    /** How many products it takes: its order, less 1. */
    int products() {
      return left == null || right == null ? 0 : left.products() + right.products() + 1;
    }
  }

  static final List<Term> TERMS = List.of(Term.values());
  static final int MOST_TERMS = TERMS.size();

  // A speed line is about this long in ln φ. Vanes take a chiller down to a quarter of its flow.
  static final double REACH = 0.6;
  static final double UNLOADING_REACH = 2;

  final double[] value = new double[MOST_TERMS];
  final double[] perFlow = new double[MOST_TERMS];
  final double[] perMach = new double[MOST_TERMS];
  final double[] perVanes = new double[MOST_TERMS];

  Basis at(Vanes vanes, double x, double m, double v) {
    double scale =
        1 / Math.sqrt(1 + square(x / (vanes == Vanes.UNMEASURED ? UNLOADING_REACH : REACH)));
    set(Term.ONE.ordinal(), 1, 0, 0, 0);
    // The products are made of t, which then gives its place to x.
    set(Term.X.ordinal(), x * scale, scale * scale * scale, 0, 0);
    set(Term.M.ordinal(), m, 0, 1, 0);
    set(Term.V.ordinal(), vanes == Vanes.NONE ? 0 : v, 0, 0, vanes == Vanes.NONE ? 0 : 1);
    for (int k = 0, end = vanes == Vanes.NONE ? Term.V.ordinal() : MOST_TERMS; k < end; k++) {
      Term term = TERMS.get(k);
      if (term.left != null && term.right != null) {
        multiply(k, term.left.ordinal(), term.right.ordinal());
      }
    }
    set(Term.X.ordinal(), x, 1, 0, 0);
    return this;
  }

  /**
   * The terms of a link: 1, w, w², u. Its w stands for the flow here, and its u for the Mach
   * number.
   */
  Basis ofLink(double w, double u) {
    int k = 0;
    set(k++, 1, 0, 0, 0);
    set(k++, w, 1, 0, 0);
    set(k++, w * w, 2 * w, 0, 0);
    set(k, u, 0, 1, 0);
    return this;
  }

  /** (ab)′ = a′b + ab′. */
  private void multiply(int k, int a, int b) {
    set(
        k,
        value[a] * value[b],
        perFlow[a] * value[b] + value[a] * perFlow[b],
        perMach[a] * value[b] + value[a] * perMach[b],
        perVanes[a] * value[b] + value[a] * perVanes[b]);
  }

  private void set(int k, double term, double byFlow, double byMach, double byVanes) {
    value[k] = term;
    perFlow[k] = byFlow;
    perMach[k] = byMach;
    perVanes[k] = byVanes;
  }
}
