package dev.volute.simulation;

import dev.volute.gas.Component;
import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import dev.volute.gas.LeeKeslerPlocker;
import dev.volute.gas.PseudoFluid;
import java.util.List;

/**
 * Span and Wagner's reference equation for carbon dioxide: the Helmholtz energy α(δ, τ) with δ =
 * ρ/ρc and τ = Tc/T. It keeps its sums in fields, so each plant has an instance of its own.
 */
final class SpanWagner implements GasModel {
  private static final double MOLAR_MASS_KG_PER_MOL = 0.0440098;
  private static final double GAS_CONSTANT_J_PER_KG_K = 8.31451 / MOLAR_MASS_KG_PER_MOL;
  private static final double CRITICAL_TEMPERATURE_K = 304.1282;
  private static final double CRITICAL_DENSITY_KG_PER_M3 = 10624.9063 * MOLAR_MASS_KG_PER_MOL;
  private static final int MAX_ITERATIONS = 50;
  private static final GasModel FIRST_GUESS =
      new LeeKeslerPlocker(PseudoFluid.mix(List.of(Component.CARBON_DIOXIDE), new double[] {1}));

  /** n, t in n ln(1 − exp(−tτ)). */
  private static final double[][] EINSTEIN = {
    {1.99427042, 3.15163},
    {0.62105248, 6.1119},
    {0.41195293, 6.77708},
    {1.04028922, 11.32384},
    {0.08327678, 27.08792}
  };

  /** n, d, t, l in n δ^d τ^t exp(−δ^l), with no exponential where l = 0. */
  private static final double[][] POWER = {
    {0.388568232032, 1, 0.0, 0},
    {2.93854759427, 1, 0.75, 0},
    {-5.5867188535, 1, 1.0, 0},
    {-0.767531995925, 1, 2.0, 0},
    {0.317290055804, 2, 0.75, 0},
    {0.548033158978, 2, 2.0, 0},
    {0.122794112203, 3, 0.75, 0},
    {2.16589615432, 1, 1.5, 1},
    {1.58417351097, 2, 1.5, 1},
    {-0.231327054055, 4, 2.5, 1},
    {0.0581169164314, 5, 0.0, 1},
    {-0.553691372054, 5, 1.5, 1},
    {0.489466159094, 5, 2.0, 1},
    {-0.0242757398435, 6, 0.0, 1},
    {0.0624947905017, 6, 1.0, 1},
    {-0.121758602252, 6, 2.0, 1},
    {-0.370556852701, 1, 3.0, 2},
    {-0.0167758797004, 1, 6.0, 2},
    {-0.11960736638, 4, 3.0, 2},
    {-0.0456193625088, 4, 6.0, 2},
    {0.0356127892703, 4, 8.0, 2},
    {-0.00744277271321, 7, 6.0, 2},
    {-0.00173957049024, 8, 0.0, 2},
    {-0.0218101212895, 2, 7.0, 3},
    {0.0243321665592, 3, 12.0, 3},
    {-0.0374401334235, 3, 16.0, 3},
    {0.143387157569, 5, 22.0, 4},
    {-0.134919690833, 5, 24.0, 4},
    {-0.0231512250535, 6, 16.0, 4},
    {0.0123631254929, 7, 24.0, 4},
    {0.00210583219729, 8, 8.0, 4},
    {-0.000339585190264, 10, 2.0, 4},
    {0.00559936517716, 4, 28.0, 5},
    {-0.000303351180556, 8, 14.0, 6}
  };

  /** n, d, t, η, β, γ in n δ^d τ^t exp(−η (δ − 1)² − β (τ − γ)²). */
  private static final double[][] GAUSSIAN = {
    {-213.654886883, 2, 1, 25, 325, 1.16},
    {26641.5691493, 2, 0, 25, 300, 1.19},
    {-24027.2122046, 2, 1, 25, 300, 1.19},
    {-283.41603424, 3, 3, 15, 275, 1.25},
    {212.472844002, 3, 3, 20, 275, 1.22}
  };

  /** n, a, b, B, C in n Δ^b δ exp(−C (δ − 1)² − D (τ − 1)²), with Δ = θ² + B |δ − 1|^2a. */
  private static final double[][] NONANALYTIC = {
    {-0.666422765408, 3.5, 0.875, 0.3, 10.0},
    {0.726086323499, 3.5, 0.925, 0.3, 10.0},
    {0.0550686686128, 3.0, 0.875, 1.0, 12.5}
  };

  /** A and β in θ = 1 − τ + A |δ − 1|^(1/β), and D, are the same in all three terms. */
  private static final double THETA_A = 0.7;

  private static final double THETA_BETA = 0.3;
  private static final double NONANALYTIC_D = 275;

  private final double[] deltaPowers = new double[7];

  // α and its scaled derivatives: alphaD is δ ∂α/∂δ, alphaDt is δτ ∂²α/∂δ∂τ, and so on.
  private double alpha;
  private double alphaD;
  private double alphaDd;
  private double alphaT;
  private double alphaTt;
  private double alphaDt;

  @Override
  public double molarMassKgPerMol() {
    return MOLAR_MASS_KG_PER_MOL;
  }

  @Override
  public boolean atPressure(double pressurePa, double temperatureK, GasState into) {
    if (!FIRST_GUESS.atPressure(pressurePa, temperatureK, into)) {
      return false;
    }
    double volume = into.volumeM3PerKg;
    for (int i = 0; i < MAX_ITERATIONS && atVolume(volume, temperatureK, into); i++) {
      double compression = into.compressibilityPerPa * (pressurePa - into.pressurePa);
      if (Math.abs(compression) < 1e-11) {
        into.pressurePa = pressurePa;
        return true;
      }
      volume /= 1 + Math.max(-0.2, Math.min(0.2, compression));
    }
    return false;
  }

  @Override
  public boolean atVolume(double volumeM3PerKg, double temperatureK, GasState into) {
    double delta = 1 / (volumeM3PerKg * CRITICAL_DENSITY_KG_PER_M3);
    double tau = CRITICAL_TEMPERATURE_K / temperatureK;
    double logDelta = Math.log(delta);
    double logTau = Math.log(tau);
    startWithIdealGas(logDelta, tau, logTau);
    addPowerTerms(delta, logDelta, logTau);
    addGaussianTerms(delta, logDelta, tau, logTau);
    addNonanalyticTerms(delta, tau);

    double rt = GAS_CONSTANT_J_PER_KG_K * temperatureK;
    double stiffness = 2 * alphaD + alphaDd;
    double heating = alphaD - alphaDt;
    into.temperatureK = temperatureK;
    into.volumeM3PerKg = volumeM3PerKg;
    into.pressurePa = rt * alphaD / volumeM3PerKg;
    into.enthalpyJPerKg = rt * (alphaT + alphaD);
    into.entropyJPerKgK = GAS_CONSTANT_J_PER_KG_K * (alphaT - alpha);
    into.cvJPerKgK = -GAS_CONSTANT_J_PER_KG_K * alphaTt;
    into.cpJPerKgK = into.cvJPerKgK + GAS_CONSTANT_J_PER_KG_K * heating * heating / stiffness;
    into.soundSpeedMPerS = Math.sqrt(rt * stiffness * into.cpJPerKgK / into.cvJPerKgK);
    into.expansivityPerK = heating / (stiffness * temperatureK);
    into.compressibilityPerPa = volumeM3PerKg / (rt * stiffness);
    return stiffness > 0 && into.pressurePa > 0 && Double.isFinite(into.soundSpeedMPerS);
  }

  private void startWithIdealGas(double logDelta, double tau, double logTau) {
    double linear = -3.70454304 * tau;
    alpha = logDelta + 8.37304456 + linear + 2.5 * logTau;
    alphaD = 1;
    alphaDd = -1;
    alphaT = linear + 2.5;
    alphaTt = -2.5;
    alphaDt = 0;
    for (double[] term : EINSTEIN) {
      double x = term[1] * tau;
      double decay = Math.exp(-x);
      double occupied = x / (1 - decay);
      alpha += term[0] * Math.log(1 - decay);
      alphaT += term[0] * decay * occupied;
      alphaTt -= term[0] * decay * occupied * occupied;
    }
  }

  private void addPowerTerms(double delta, double logDelta, double logTau) {
    deltaPowers[1] = delta;
    for (int l = 2; l < deltaPowers.length; l++) {
      deltaPowers[l] = deltaPowers[l - 1] * delta;
    }
    for (double[] term : POWER) {
      double d = term[1];
      double t = term[2];
      double l = term[3];
      double power = deltaPowers[(int) l];
      double value = term[0] * Math.exp(d * logDelta + t * logTau - power);
      add(value, d - l * power, -d - l * (l - 1) * power, t, -t, 0);
    }
  }

  private void addGaussianTerms(double delta, double logDelta, double tau, double logTau) {
    double x = delta - 1;
    for (double[] term : GAUSSIAN) {
      double d = term[1];
      double t = term[2];
      double eta = term[3];
      double beta = term[4];
      double y = tau - term[5];
      add(
          term[0] * Math.exp(d * logDelta + t * logTau - eta * x * x - beta * y * y),
          d - 2 * eta * x * delta,
          -d - 2 * eta * delta * delta,
          t - 2 * beta * y * tau,
          -t - 2 * beta * tau * tau,
          0);
    }
  }

  private void addNonanalyticTerms(double delta, double tau) {
    double x = delta - 1;
    double y = tau - 1;
    double logX = Math.log(Math.abs(x));
    double thetaPower = THETA_A * Math.exp((1 / THETA_BETA - 2) * logX);
    double theta = thetaPower * x * x - y;
    double thetaD = thetaPower * x / THETA_BETA;
    double thetaDd = thetaPower * (1 / THETA_BETA - 1) / THETA_BETA;
    for (double[] term : NONANALYTIC) {
      double a = term[1];
      double b = term[2];
      double c = term[4];
      double power = term[3] * Math.exp((2 * a - 2) * logX);
      double distance = theta * theta + power * x * x;
      // Derivatives of Δ, each over Δ.
      double byD = 2 * (theta * thetaD + a * power * x) / distance;
      double byDd = 2 * (thetaD * thetaD + theta * thetaDd + a * (2 * a - 1) * power) / distance;
      double byT = -2 * theta / distance;
      add(
          term[0] * delta * Math.exp(b * Math.log(distance) - c * x * x - NONANALYTIC_D * y * y),
          1 + delta * (b * byD - 2 * c * x),
          -1 + delta * delta * (b * (byDd - byD * byD) - 2 * c),
          tau * (b * byT - 2 * NONANALYTIC_D * y),
          tau * tau * (b * (2 / distance - byT * byT) - 2 * NONANALYTIC_D),
          delta * tau * b * (-2 * thetaD / distance - byD * byT));
    }
  }

  /** Adds a term, given the scaled derivatives of its logarithm. */
  private void add(double value, double d, double dd, double t, double tt, double dt) {
    alpha += value;
    alphaD += value * d;
    alphaDd += value * (d * d + dd);
    alphaT += value * t;
    alphaTt += value * (t * t + tt);
    alphaDt += value * (d * t + dt);
  }
}
