package dev.volute.gas;

/** Properties at one state, filled by a {@link GasModel}. Mutable, so that callers can reuse it. */
public final class GasState {
  public double pressurePa;
  public double temperatureK;
  public double volumeM3PerKg;

  /** From an arbitrary zero: only differences at one composition have a meaning. */
  public double enthalpyJPerKg;

  /** From an arbitrary zero, like the enthalpy. */
  public double entropyJPerKgK;

  public double cpJPerKgK;
  public double cvJPerKgK;
  public double soundSpeedMPerS;

  /** (∂v/∂T)ₚ / v. */
  public double expansivityPerK;

  /** −(∂v/∂p) / v at constant temperature. */
  public double compressibilityPerPa;

  /** 1 / v. */
  public double densityKgPerM3() {
    return 1 / volumeM3PerKg;
  }
}
