package dev.volute.simulation;

/**
 * A stage's true map, (M, Ψ) → (φ, μ), with continuous slopes. With x the flow coefficient over
 * that of best operation at the same Mach number, the head falls ever faster towards choke and the
 * work input falls almost linearly, as Euler's equation has it for backswept blades:
 *
 * <pre>Ψ/Ψ₀ = 1 − slope (exp(k (x − 1)) − 1) / k      μ/μ₀ = 1 − c (x − 1) + 0.15 (x − 1)²</pre>
 *
 * <p>A higher Mach number raises φ₀ and Ψ₀ a little and narrows the range.
 *
 * @param slope −∂ ln Ψ / ∂ ln φ at the design point
 * @param bend k at the design Mach number
 */
record StageCurve(
    double designMach,
    double designFlowCoefficient,
    double designHeadCoefficient,
    double designEfficiency,
    double slope,
    double bend) {

  /** Left of this value of exp(k (x − 1)), beyond surge, the speed line goes on straight. */
  private static final double STRAIGHT_BELOW = 0.25;

  /** x at a Mach number and head coefficient. */
  double relativeFlow(double mach, double headCoefficient) {
    double growth = growth(mach, headCoefficient);
    double log =
        growth > STRAIGHT_BELOW
            ? Math.log(growth)
            : Math.log(STRAIGHT_BELOW) + growth / STRAIGHT_BELOW - 1;
    return 1 + log / bendAt(mach);
  }

  /** −∂φ/∂Ψ, which is positive. */
  double flowPerHead(double mach, double headCoefficient) {
    return flowCoefficient(mach, 1)
        / (slope * bestHead(mach) * Math.max(growth(mach, headCoefficient), STRAIGHT_BELOW));
  }

  /** The inverse of {@link #relativeFlow}, right of surge. */
  double headCoefficient(double mach, double relativeFlow) {
    double k = bendAt(mach);
    return bestHead(mach) * (1 - slope * Math.expm1(k * (relativeFlow - 1)) / k);
  }

  double flowCoefficient(double mach, double relativeFlow) {
    return relativeFlow * designFlowCoefficient * (1 + 0.15 * offDesign(mach));
  }

  double workInput(double mach, double relativeFlow) {
    double off = offDesign(mach);
    double x = relativeFlow - 1;
    double best = bestHead(mach) / (2 * designEfficiency * (1 - 0.15 * off * off));
    return best * (1 - (slope - 0.03) * x + 0.15 * x * x);
  }

  private double growth(double mach, double headCoefficient) {
    return 1 + bendAt(mach) * (1 - headCoefficient / bestHead(mach)) / slope;
  }

  private double bestHead(double mach) {
    return designHeadCoefficient * (1 + 0.08 * offDesign(mach));
  }

  private double bendAt(double mach) {
    return bend * (1 + 0.8 * offDesign(mach));
  }

  private double offDesign(double mach) {
    return mach / designMach - 1;
  }
}
