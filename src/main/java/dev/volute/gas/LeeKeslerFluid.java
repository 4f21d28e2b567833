package dev.volute.gas;

/**
 * One of Lee and Kesler's two fluids. With τ = Tc/T and ρ = 1/Vr,
 *
 * <pre>Z = 1 + Bρ + Cρ² + Dρ⁵ + c4 τ³ ρ² (β + γρ²) exp(−γρ²)</pre>
 *
 * <p>"Pressure" here is π = ρZ = pr/Tr. The exponential is passed in as {@code decay}, so that the
 * pressure and its derivatives share one.
 */
record LeeKeslerFluid(
    double b1,
    double b2,
    double b3,
    double b4,
    double c1,
    double c2,
    double c3,
    double c4,
    double d1,
    double d2,
    double beta,
    double gamma) {

  static final LeeKeslerFluid SIMPLE =
      new LeeKeslerFluid(
          0.1181193,
          0.265728,
          0.154790,
          0.030323,
          0.0236744,
          0.0186984,
          0,
          0.042724,
          1.55488e-5,
          6.23689e-5,
          0.65392,
          0.060167);
  static final LeeKeslerFluid REFERENCE =
      new LeeKeslerFluid(
          0.2026579,
          0.331511,
          0.027655,
          0.203488,
          0.0313385,
          0.0503618,
          0.016901,
          0.041577,
          4.8736e-5,
          7.40336e-6,
          1.226,
          0.03754);

  private static final int MAX_ITERATIONS = 60;
  private static final double MAX_DENSITY = 20;

  /** Halley's error is the cube of its last step, so this leaves about 1e-12. */
  private static final double LAST_STEP = 1e-4;

  /** Solves ρZ = π from the vapour's side by Halley's method in a bracket. NaN if that fails. */
  double density(double tau, double pi) {
    double low = 0;
    double high = MAX_DENSITY;
    double rho = Math.min(pi / Math.max(1 + b(tau) * pi, 0.4), 7);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double decay = decay(rho);
      double excess = pressure(tau, rho, decay) - pi;
      double slope = slope(tau, rho, decay);
      double step = -excess * slope / (slope * slope - excess * curvature(tau, rho, decay) / 2);
      if (slope > 0 && Math.abs(step) < LAST_STEP * rho && Math.abs(excess) < slope * rho / 100) {
        return rho + step;
      }
      if (excess < 0) {
        low = rho;
      } else {
        high = rho;
      }
      rho += step;
      if (!(slope > 0 && rho > low && rho < high)) {
        rho = (low + high) / 2;
      }
    }
    return Double.NaN;
  }

  double decay(double rho) {
    return Math.exp(-gamma * rho * rho);
  }

  double pressure(double tau, double rho, double decay) {
    double r2 = rho * rho;
    double bump = f(tau) * (beta + gamma * r2) * decay;
    return rho * (1 + b(tau) * rho + r2 * (c(tau) + d(tau) * r2 * rho + bump));
  }

  /** ∂π/∂ρ. */
  double slope(double tau, double rho, double decay) {
    double r2 = rho * rho;
    double g = gamma * r2;
    double bump = f(tau) * (3 * beta + g * (5 - 2 * beta - 2 * g)) * decay;
    return 1 + 2 * b(tau) * rho + r2 * (3 * c(tau) + 6 * d(tau) * r2 * rho + bump);
  }

  /** ∂²π/∂ρ². */
  double curvature(double tau, double rho, double decay) {
    double r2 = rho * rho;
    double g = gamma * r2;
    double bump = f(tau) * (6 * beta + g * (20 - 14 * beta + g * (4 * beta - 22 + 4 * g))) * decay;
    return 2 * b(tau) + rho * (6 * c(tau) + 30 * d(tau) * r2 * rho + bump);
  }

  /**
   * Adds this fluid's share to {@code sum}, whose fields meanwhile hold reduced values: Vr,
   * −∂Vr/∂π, T ∂Vr/∂T, and the departures of h/RT and cp/R. The entropy is s/R without its terms in
   * the temperature alone.
   */
  void addShare(double weight, double tau, double rho, GasState sum) {
    double decay = decay(rho);
    double t2 = tau * tau;
    double t3 = t2 * tau;
    double r2 = rho * rho;
    double r5 = r2 * r2 * rho;
    double volume = 1 / rho;
    double g = gamma * r2;
    double e = f(tau) / (2 * gamma) * (beta + 1 - (beta + 1 + g) * decay);
    double perSlope = 1 / slope(tau, rho, decay);
    // (∂pr/∂Tr) / ρ at constant volume
    double heating =
        1
            + (b1 + b3 * t2 + 2 * b4 * t3) * rho
            + (c1 - 2 * c3 * t3 - 2 * f(tau) * (beta + g) * decay) * r2
            + d1 * r5;
    double enthalpy =
        pressure(tau, rho, decay) * volume
            - 1
            - (b2 * tau + 2 * b3 * t2 + 3 * b4 * t3) * rho
            - (c2 * tau - 3 * c3 * t3) * r2 / 2
            + 0.2 * d2 * tau * r5
            + 3 * e;
    double entropy =
        -Math.log(rho)
            - (b1 + b3 * t2 + 2 * b4 * t3) * rho
            - (c1 - 2 * c3 * t3) * r2 / 2
            - 0.2 * d1 * r5
            + 2 * e;
    double cv = 2 * (b3 * t2 + 3 * b4 * t3) * rho - 3 * c3 * t3 * r2 - 6 * e;
    sum.volumeM3PerKg += weight * volume;
    sum.compressibilityPerPa += weight * volume * volume * perSlope;
    sum.expansivityPerK += weight * volume * heating * perSlope;
    sum.enthalpyJPerKg += weight * enthalpy;
    sum.entropyJPerKgK += weight * entropy;
    sum.cpJPerKgK += weight * (cv - 1 + heating * heating * perSlope);
  }

  private double b(double tau) {
    return b1 - tau * (b2 + tau * (b3 + tau * b4));
  }

  private double c(double tau) {
    return c1 - tau * (c2 - tau * tau * c3);
  }

  private double d(double tau) {
    return d1 + tau * d2;
  }

  private double f(double tau) {
    return c4 * tau * tau * tau;
  }
}
