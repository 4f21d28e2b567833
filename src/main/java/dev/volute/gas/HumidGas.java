package dev.volute.gas;

import dev.volute.Internal;
import dev.volute.Si;

/**
 * A gas with some water vapour, which is ideal and mixes ideally. Mutable, so that it is reused.
 */
@Internal
public final class HumidGas implements GasModel {
  private static final double WATER_KG_PER_MOL = 0.018015;
  private static final double WATER_R = PseudoFluid.GAS_CONSTANT / WATER_KG_PER_MOL;

  /** Of the ideal vapour at 60 °C. It is within 1 % of this from 0 to 100 °C. */
  private static final double WATER_CP_J_PER_KG_K = 1875;

  private GasModel dry;
  private double moleShare;
  private double massShare;

  public HumidGas(GasModel dry) {
    this.dry = dry;
  }

  /** Over liquid water, by Buck's equation of 1996: within 0.1 % from 0 to 100 °C. */
  public static double saturationPa(double temperatureK) {
    double celsius = temperatureK - Si.ZERO_CELSIUS_K;
    return 611.21 * Math.exp((18.678 - celsius / 234.5) * celsius / (257.14 + celsius));
  }

  public HumidGas of(GasModel dryGas, double waterMoleShare) {
    dry = dryGas;
    moleShare = waterMoleShare;
    massShare = moleShare * WATER_KG_PER_MOL / molarMassKgPerMol();
    return this;
  }

  @Override
  public double molarMassKgPerMol() {
    return (1 - moleShare) * dry.molarMassKgPerMol() + moleShare * WATER_KG_PER_MOL;
  }

  /** The dry gas's share of the mass. */
  public double dryShare() {
    return 1 - massShare;
  }

  @Override
  public boolean atPressure(double pressurePa, double temperatureK, GasState into) {
    if (!dry.atPressure(pressurePa, temperatureK, into)) {
      return false;
    }
    double ofDry = dryShare() * into.volumeM3PerKg;
    double ofWater = massShare * WATER_R * temperatureK / pressurePa;
    double volume = ofDry + ofWater;
    double entropy = WATER_CP_J_PER_KG_K * Math.log(temperatureK) - WATER_R * Math.log(pressurePa);
    into.volumeM3PerKg = volume;
    into.expansivityPerK = (ofDry * into.expansivityPerK + ofWater / temperatureK) / volume;
    into.compressibilityPerPa = (ofDry * into.compressibilityPerPa + ofWater / pressurePa) / volume;
    into.enthalpyJPerKg =
        dryShare() * into.enthalpyJPerKg + massShare * WATER_CP_J_PER_KG_K * temperatureK;
    into.entropyJPerKgK = dryShare() * into.entropyJPerKgK + massShare * entropy;
    into.cpJPerKgK = dryShare() * into.cpJPerKgK + massShare * WATER_CP_J_PER_KG_K;
    into.cvJPerKgK =
        into.cpJPerKgK
            - temperatureK
                * volume
                * into.expansivityPerK
                * into.expansivityPerK
                / into.compressibilityPerPa;
    into.soundSpeedMPerS =
        Math.sqrt(into.cpJPerKgK / into.cvJPerKgK * volume / into.compressibilityPerPa);
    return true;
  }

  /** By Newton's method on the pressure, from that of an ideal gas. */
  @Override
  public boolean atVolume(double volumeM3PerKg, double temperatureK, GasState into) {
    double pressurePa =
        PseudoFluid.GAS_CONSTANT * temperatureK / molarMassKgPerMol() / volumeM3PerKg;
    for (int round = 0; round < 20 && atPressure(pressurePa, temperatureK, into); round++) {
      double miss = Math.log(into.volumeM3PerKg / volumeM3PerKg);
      if (Math.abs(miss) < 1e-10) {
        return true;
      }
      pressurePa *= Math.exp(miss / (pressurePa * into.compressibilityPerPa));
    }
    return false;
  }
}
