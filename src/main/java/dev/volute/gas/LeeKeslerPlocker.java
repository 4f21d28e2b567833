package dev.volute.gas;

import static dev.volute.gas.LeeKeslerFluid.REFERENCE;
import static dev.volute.gas.LeeKeslerFluid.SIMPLE;

/**
 * The Lee-Kesler-Plöcker equation: a simple and a reference fluid, blended by the acentric factor
 * at equal reduced pressure and temperature. That blends their Gibbs energies, so all properties
 * are consistent with each other. Meant for gas and supercritical fluid; see {@link
 * PseudoFluid#mayCondense}.
 */
public final class LeeKeslerPlocker implements GasModel {
  static final double REFERENCE_ACENTRIC_FACTOR = 0.3978;

  private final PseudoFluid fluid;

  /** The reference fluid's share. Negative for hydrogen and helium. */
  private final double weight;

  private final double gasConstantJPerKgK;

  /** R Tc / pc. */
  private final double volumeScaleM3PerKg;

  /** Cheap enough to make anew for every gas analysis. */
  public LeeKeslerPlocker(PseudoFluid fluid) {
    this.fluid = fluid;
    weight = fluid.acentricFactor() / REFERENCE_ACENTRIC_FACTOR;
    gasConstantJPerKgK = PseudoFluid.GAS_CONSTANT / fluid.molarMassKgPerMol();
    volumeScaleM3PerKg =
        gasConstantJPerKgK * fluid.criticalTemperatureK() / fluid.criticalPressurePa();
  }

  @Override
  public double molarMassKgPerMol() {
    return fluid.molarMassKgPerMol();
  }

  @Override
  public boolean atPressure(double pressurePa, double temperatureK, GasState into) {
    if (!(pressurePa > 0 && temperatureK > 0)) {
      return false;
    }
    double tau = fluid.criticalTemperatureK() / temperatureK;
    double pi = pressurePa / fluid.criticalPressurePa() * tau;
    into.pressurePa = pressurePa;
    into.temperatureK = temperatureK;
    return blend(tau, SIMPLE.density(tau, pi), REFERENCE.density(tau, pi), into);
  }

  /** Gentsch and King's one-step solution, which needs no iteration. */
  @Override
  public boolean atVolume(double volumeM3PerKg, double temperatureK, GasState into) {
    if (!(volumeM3PerKg > 0 && temperatureK > 0)) {
      return false;
    }
    double tau = fluid.criticalTemperatureK() / temperatureK;
    double volume = volumeM3PerKg / volumeScaleM3PerKg;
    double gap = volumeGap(tau, 1 / volume);
    double simple = 1 / (volume - weight * gap);
    double reference = 1 / (volume + (1 - weight) * gap);

    // The two pressures still differ slightly. Slide along both tangents to where they agree.
    double simpleDecay = SIMPLE.decay(simple);
    double referenceDecay = REFERENCE.decay(reference);
    double simplePi = SIMPLE.pressure(tau, simple, simpleDecay);
    double simpleStiffness = simple * simple * SIMPLE.slope(tau, simple, simpleDecay);
    double referenceStiffness =
        reference * reference * REFERENCE.slope(tau, reference, referenceDecay);
    double slide =
        (REFERENCE.pressure(tau, reference, referenceDecay) - simplePi)
            / (weight * simpleStiffness + (1 - weight) * referenceStiffness);
    gap += slide;

    into.pressurePa =
        (simplePi + weight * simpleStiffness * slide) * fluid.criticalPressurePa() / tau;
    into.temperatureK = temperatureK;
    return into.pressurePa > 0
        && blend(tau, 1 / (volume - weight * gap), 1 / (volume + (1 - weight) * gap), into);
  }

  /**
   * The d for which the simple fluid at v − w·d and the reference fluid at v + (1 − w)·d have one
   * pressure, from the second-order expansion of their difference ε. Holds for any sign of w.
   */
  private double volumeGap(double tau, double rho) {
    double simpleDecay = SIMPLE.decay(rho);
    double referenceDecay = REFERENCE.decay(rho);
    double simpleSlope = SIMPLE.slope(tau, rho, simpleDecay);
    double referenceSlope = REFERENCE.slope(tau, rho, referenceDecay);
    double simpleBend = 2 * simpleSlope + rho * SIMPLE.curvature(tau, rho, simpleDecay);
    double referenceBend = 2 * referenceSlope + rho * REFERENCE.curvature(tau, rho, referenceDecay);
    double rest = 1 - weight;
    double epsilon =
        SIMPLE.pressure(tau, rho, simpleDecay) - REFERENCE.pressure(tau, rho, referenceDecay);
    double first = rho * rho * (weight * simpleSlope + rest * referenceSlope);
    double second = rho * rho * rho * (weight * weight * simpleBend - rest * rest * referenceBend);
    return -2 * epsilon / (first + Math.sqrt(Math.max(0, first * first - 2 * epsilon * second)));
  }

  /** Completes a state that has its pressure and temperature, from the two reduced densities. */
  private boolean blend(double tau, double simple, double reference, GasState state) {
    clearSums(state);
    SIMPLE.addShare(1 - weight, tau, simple, state);
    REFERENCE.addShare(weight, tau, reference, state);
    return complete(tau, state);
  }

  /** Readies a state for {@link LeeKeslerFluid#addShare}. */
  static void clearSums(GasState state) {
    state.volumeM3PerKg = 0;
    state.compressibilityPerPa = 0;
    state.expansivityPerK = 0;
    state.enthalpyJPerKg = 0;
    state.entropyJPerKgK = 0;
    state.cpJPerKgK = 0;
  }

  /** Turns the fluids' reduced sums into this gas's properties; false if they are impossible. */
  boolean complete(double tau, GasState state) {
    double temperatureK = state.temperatureK;
    state.compressibilityPerPa *= tau / (state.volumeM3PerKg * fluid.criticalPressurePa());
    state.expansivityPerK /= state.volumeM3PerKg * temperatureK;
    state.volumeM3PerKg *= volumeScaleM3PerKg;
    state.enthalpyJPerKg *= gasConstantJPerKgK * temperatureK;
    state.entropyJPerKgK *= gasConstantJPerKgK;
    state.cpJPerKgK *= gasConstantJPerKgK;
    addIdealGas(state);

    double isothermalSpeedSquared = state.volumeM3PerKg / state.compressibilityPerPa;
    state.cvJPerKgK =
        state.cpJPerKgK
            - temperatureK * state.expansivityPerK * state.expansivityPerK * isothermalSpeedSquared;
    state.soundSpeedMPerS = Math.sqrt(isothermalSpeedSquared * state.cpJPerKgK / state.cvJPerKgK);
    return state.volumeM3PerKg > 0
        && isothermalSpeedSquared > 0
        && state.cvJPerKgK > 0
        && Double.isFinite(state.enthalpyJPerKg + state.entropyJPerKgK + state.soundSpeedMPerS);
  }

  /** The −R ln T in the entropy is what remains of R ln(Z/p) beside the fluids' −R ln ρ. */
  private void addIdealGas(GasState state) {
    double t = state.temperatureK * 1e-3;
    double perKg = gasConstantJPerKgK * (1 / PseudoFluid.GAS_CONSTANT);
    double c0 = fluid.cp0();
    double c1 = fluid.cp1() * t;
    double c2 = fluid.cp2() * t * t;
    double c3 = fluid.cp3() * t * t * t;
    double c4 = fluid.cp4() * t * t * t * t;
    state.cpJPerKgK += perKg * (c0 + c1 + c2 + c3 + c4);
    state.enthalpyJPerKg += perKg * state.temperatureK * (c0 + c1 / 2 + c2 / 3 + c3 / 4 + c4 / 5);
    state.entropyJPerKgK +=
        perKg * ((c0 - PseudoFluid.GAS_CONSTANT) * Math.log(t) + c1 + c2 / 2 + c3 / 3 + c4 / 4);
  }
}
