package dev.volute.compressor;

import dev.volute.gas.GasState;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a unit's flow reading means.
 *
 * @param atDischarge whether the meter sits after the last stage, not before the first
 * @param orifice the plate, for {@link Kind#DIFFERENTIAL_PRESSURE} only
 */
public record FlowMeter(Kind kind, boolean atDischarge, @Nullable Orifice orifice)
    implements Serializable {
  /** A mass flow meter at the suction. */
  public static final FlowMeter MASS = new FlowMeter(Kind.MASS, false, null);

  /** The quantity that is read, in SI. */
  public enum Kind {
    /** kg/s. */
    MASS,
    /** m³/s at the meter's own pressure and temperature. */
    ACTUAL_VOLUME,
    /** mol/s, which is what a standard or normal volume flow counts. */
    MOLAR,
    /** Pa across an orifice plate. */
    DIFFERENTIAL_PRESSURE
  }

  /** The mass flow that a reading stands for, given the gas at the meter. Allocates nothing. */
  public double massFlowKgPerS(double reading, GasState gas, double molarMassKgPerMol) {
    return switch (kind) {
      case MASS -> reading;
      case ACTUAL_VOLUME -> reading / gas.volumeM3PerKg;
      case MOLAR -> reading * molarMassKgPerMol;
      case DIFFERENTIAL_PRESSURE ->
          orifice == null ? Double.NaN : orifice.massFlowKgPerS(reading, gas);
    };
  }

  /** ∂ ln ṁ / ∂ ln reading. */
  public double readingExponent() {
    return kind == Kind.DIFFERENTIAL_PRESSURE ? 0.5 : 1;
  }

  /** ∂ ln ṁ / ∂ ln ρ at a fixed reading. */
  public double densityExponent() {
    return switch (kind) {
      case MASS, MOLAR -> 0;
      case ACTUAL_VOLUME -> 1;
      case DIFFERENTIAL_PRESSURE -> 0.5;
    };
  }
}
