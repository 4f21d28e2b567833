package dev.volute.simulation;

import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;

/**
 * The gas at one place in the plant. It moves in small steps, so the equation of state is expanded
 * to first order around an anchor, and asked again only when the gas has left the anchor's reach.
 * That keeps volume and enthalpy within about a millionth of the equation's.
 */
final class GasPoint {
  private static final double PRESSURE_REACH = 5e-4;
  private static final double TEMPERATURE_REACH_K = 0.1;
  private static final double TOLERANCE_K = 1e-6;
  private static final int MAX_ITERATIONS = 50;

  private final GasModel gas;
  private final GasState anchor = new GasState();

  double pressurePa;
  double temperatureK;
  double volumeM3PerKg;
  double enthalpyJPerKg;
  double entropyJPerKgK;

  GasPoint(GasModel gas) {
    this.gas = gas;
  }

  void moveTo(double newPressurePa, double newTemperatureK) {
    pressurePa = newPressurePa;
    temperatureK = newTemperatureK;
    if (!withinReach(1)) {
      // The volume-explicit form needs no iteration, and nearby it lands within reach.
      boolean landed =
          withinReach(40) && gas.atVolume(expandedVolume(), temperatureK, anchor) && withinReach(1);
      if (!landed && !gas.atPressure(pressurePa, temperatureK, anchor)) {
        throw new IllegalStateException("no gas at " + pressurePa + " Pa, " + temperatureK + " K");
      }
    }
    double warming = temperatureK - anchor.temperatureK;
    double work = anchor.volumeM3PerKg * (pressurePa - anchor.pressurePa);
    double heat = anchor.cpJPerKgK * warming - anchor.temperatureK * anchor.expansivityPerK * work;
    volumeM3PerKg = expandedVolume();
    enthalpyJPerKg = anchor.enthalpyJPerKg + heat + work;
    entropyJPerKgK = anchor.entropyJPerKgK + heat / anchor.temperatureK;
  }

  /** Moves to a pressure and entropy. */
  void moveToEntropy(double newPressurePa, double entropy) {
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double next = temperatureNear(newPressurePa, entropy);
      if (i > 0 && Math.abs(next - temperatureK) < TOLERANCE_K) {
        return;
      }
      moveTo(newPressurePa, next);
    }
    throw new IllegalStateException("no temperature at " + newPressurePa + " Pa");
  }

  /** To first order, the temperature at another pressure and entropy. */
  double temperatureNear(double otherPressurePa, double entropy) {
    double compression = 2 * (otherPressurePa - pressurePa) / (otherPressurePa + pressurePa);
    return temperatureK
        * (1
            + compression * pressurePa * isentropicHeatingPerPa()
            + (entropy - entropyJPerKgK) / anchor.cpJPerKgK);
  }

  /** ∂ ln T / ∂p at constant entropy. */
  double isentropicHeatingPerPa() {
    return volumeM3PerKg * anchor.expansivityPerK / anchor.cpJPerKgK;
  }

  double cpJPerKgK() {
    return anchor.cpJPerKgK;
  }

  double soundSpeedMPerS() {
    return anchor.soundSpeedMPerS;
  }

  private boolean withinReach(double times) {
    return Math.abs(pressurePa - anchor.pressurePa) < times * PRESSURE_REACH * pressurePa
        && Math.abs(temperatureK - anchor.temperatureK) < times * TEMPERATURE_REACH_K;
  }

  private double expandedVolume() {
    return anchor.volumeM3PerKg
        * (1
            + anchor.expansivityPerK * (temperatureK - anchor.temperatureK)
            - anchor.compressibilityPerPa * (pressurePa - anchor.pressurePa));
  }
}
