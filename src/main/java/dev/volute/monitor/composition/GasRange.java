package dev.volute.monitor.composition;

import static dev.volute.monitor.unit.Arithmetic.clamp;

import dev.volute.estimation.StateCodec;
import dev.volute.gas.Component;
import dev.volute.gas.PseudoFluid;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A gas, and the way in which it varies. A process gas gets heavier by gaining each component in
 * proportion to the logarithm of its molar mass, as when a separator runs warmer. A pure gas
 * cannot.
 *
 * @param heavier the same gas, enriched a little
 */
record GasRange(PseudoFluid nominal, PseudoFluid heavier) {
  /** The exponent t of the enrichment xᵢ → xᵢ Mᵢᵗ. */
  private static final double TILT = 0.25;

  /** What that adds to the molar mass of a pipeline gas of 90 % methane, as a logarithm. */
  private static final double PIPELINE_RISE = 0.02;

  static GasRange of(List<Component> components, double[] shares) {
    double[] enriched = new double[shares.length];
    for (int i = 0; i < shares.length; i++) {
      enriched[i] = shares[i] * MolarMassPowers.OF.getOrDefault(components.get(i), 1.0);
    }
    return new GasRange(PseudoFluid.mix(components, shares), PseudoFluid.mix(components, enriched));
  }

  /** From 0 for a pure gas to 1 for one that varies as freely as natural gas. */
  double freedom() {
    double rise = Math.log(heavier.molarMassKgPerMol() / nominal.molarMassKgPerMol());
    // What has but traces to vary is a pure gas.
    return rise < PIPELINE_RISE / 100 ? 0 : Math.min(1, rise / PIPELINE_RISE);
  }

  /** The gas whose molar mass is the nominal one's times e^shift, and whose cp is off likewise. */
  PseudoFluid shifted(double shift, double heatShift) {
    if ((shift == 0 && heatShift == 0) || freedom() == 0) {
      return nominal;
    }
    double heat = Math.exp(heatShift);
    double t = Math.expm1(shift) / (heavier.molarMassKgPerMol() / nominal.molarMassKgPerMol() - 1);
    return new PseudoFluid(
        nominal.molarMassKgPerMol() * Math.exp(shift),
        positive(nominal.criticalTemperatureK(), heavier.criticalTemperatureK(), t),
        positive(nominal.criticalPressurePa(), heavier.criticalPressurePa(), t),
        between(nominal.acentricFactor(), heavier.acentricFactor(), t),
        clamp(between(nominal.carbonDioxideFraction(), heavier.carbonDioxideFraction(), t), 0, 1),
        heat * between(nominal.cp0(), heavier.cp0(), t),
        heat * between(nominal.cp1(), heavier.cp1(), t),
        heat * between(nominal.cp2(), heavier.cp2(), t),
        heat * between(nominal.cp3(), heavier.cp3(), t),
        heat * between(nominal.cp4(), heavier.cp4(), t));
  }

  /** Saves a range, or gives the restored one. Layout 1 has the nominal gas alone. */
  static GasRange transfer(StateCodec codec, @Nullable GasRange range) {
    PseudoFluid blank = new PseudoFluid(1, 1, 1, 0, 0, 0, 0, 0, 0, 0);
    PseudoFluid nominal = transfer(codec, range == null ? blank : range.nominal);
    return new GasRange(
        nominal,
        codec.layout() == 1 ? nominal : transfer(codec, range == null ? blank : range.heavier));
  }

  private static PseudoFluid transfer(StateCodec codec, PseudoFluid fluid) {
    return new PseudoFluid(
        codec.number(fluid.molarMassKgPerMol()),
        codec.number(fluid.criticalTemperatureK()),
        codec.number(fluid.criticalPressurePa()),
        codec.number(fluid.acentricFactor()),
        codec.number(fluid.carbonDioxideFraction()),
        codec.number(fluid.cp0()),
        codec.number(fluid.cp1()),
        codec.number(fluid.cp2()),
        codec.number(fluid.cp3()),
        codec.number(fluid.cp4()));
  }

  private static double between(double from, double to, double t) {
    return from + t * (to - from);
  }

  private static double positive(double from, double to, double t) {
    return Math.max(from / 2, between(from, to, t));
  }

  /** Mᵗ of each component. */
  private static final class MolarMassPowers {
    static final Map<Component, Double> OF = new EnumMap<>(Component.class);

    static {
      for (Component component : Component.values()) {
        double molarMass =
            PseudoFluid.mix(List.of(component), new double[] {1}).molarMassKgPerMol();
        OF.put(component, Math.pow(molarMass, TILT));
      }
    }
  }
}
