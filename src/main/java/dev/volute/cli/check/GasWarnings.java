package dev.volute.cli.check;

import static dev.volute.cli.check.Words.number;

import dev.volute.Si;
import dev.volute.fleet.Unit;
import dev.volute.gas.Component;
import dev.volute.gas.GasState;
import dev.volute.gas.ModelShares;
import dev.volute.gas.PseudoFluid;
import dev.volute.monitor.Channels;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gases and states for which the gas model is poor, or does not hold at all. */
final class GasWarnings {
  private static final String OUT_OF_RANGE = "outside the gas model's good range: ";
  private static final List<Component> POLAR =
      List.of(Component.WATER, Component.AMMONIA, Component.R134A);
  private static final double MOST_POLAR_FRACTION = 0.1;

  /** The published cases that Lee-Kesler-Plöcker misses by more than 1.7 points lie below this. */
  private static final double LOWEST_COMPRESSIBILITY = 0.65;

  /** From here on the gas counts as declared without its impurities. */
  private static final double PURE_CARBON_DIOXIDE = 0.999;

  /** The share of an equation from which its limits are those of the model. */
  private static final double MOSTLY = 0.5;

  private static final double GERG_LOWEST_K = 90;
  private static final double GERG_HIGHEST_PA = 700e5;
  private static final double LOWEST_K = 200;
  private static final double HIGHEST_K = 700;
  private static final double HIGHEST_LIGHT_GAS_PA = 300e5;

  private GasWarnings() {}

  static Optional<String> polar(Unit unit, Mixture gas) {
    double fraction = POLAR.stream().mapToDouble(gas::fractionOf).sum();
    boolean hasOwnEquation = GasAccuracy.shares(unit, gas.composition()).pureFluid() > MOSTLY;
    if (fraction <= MOST_POLAR_FRACTION || hasOwnEquation) {
      return Optional.empty();
    }
    return Optional.of(
        OUT_OF_RANGE
            + number(100 * fraction)
            + " % of the gas is water, ammonia or R134a, and the model is made for gases that are"
            + " not polar. Trust changes of efficiency more than its level.");
  }

  static Optional<String> liquid(OperatingPoint point) {
    for (int stage = 0; stage < point.stages.size(); stage++) {
      double pressurePa = point.reading(Channels.inletPressure(stage));
      double temperatureK = point.reading(Channels.inletTemperature(stage));
      if (pressurePa > 0 && temperatureK > 0 && point.fluid.mayCondense(pressurePa, temperatureK)) {
        return Optional.of(
            "liquid at the suction? At "
                + Words.conditions(pressurePa, temperatureK)
                + ", the gas entering stage "
                + (stage + 1)
                + " is liquid or close to it, and such samples are unusable. Check the gas and the"
                + " units of pressure and temperature.");
      }
    }
    return Optional.empty();
  }

  /** For a point that is solved. */
  static Optional<String> range(OperatingPoint point) {
    GasState suction = point.stages.get(0).inlet;
    double z = point.suctionZ();
    ModelShares model = GasAccuracy.shares(point.unit, point.composition);
    if (z < LOWEST_COMPRESSIBILITY && point.fluid.carbonDioxideFraction() >= PURE_CARBON_DIOXIDE) {
      return Optional.of(
          "the gas is dense at the suction (Z = "
              + number(z)
              + "). The gas model is good for pure CO2, but here one percent of another gas can"
              + " move the efficiency by several points. Declare any impurities.");
    }
    if (z < LOWEST_COMPRESSIBILITY && model.leeKesler() > MOSTLY) {
      return Optional.of(
          OUT_OF_RANGE
              + "the gas is dense at the suction (Z = "
              + number(z)
              + "), where efficiency can be off by several points. Trust its changes more than its"
              + " level.");
    }
    boolean gerg = model.gerg() > MOSTLY;
    double lowestK = gerg ? GERG_LOWEST_K : LOWEST_K;
    double highestPa = gerg ? GERG_HIGHEST_PA : highestPa(point.fluid, suction.temperatureK);
    return point.stages.stream()
        .flatMap(stage -> Stream.of(stage.inlet, stage.outlet))
        .filter(
            gas ->
                gas.temperatureK < lowestK
                    || gas.temperatureK > HIGHEST_K
                    || gas.pressurePa > highestPa)
        .findFirst()
        .map(
            gas ->
                OUT_OF_RANGE
                    + "the gas reaches "
                    + Words.conditions(gas.pressurePa, gas.temperatureK)
                    + ", and the model is made for "
                    + Math.round(lowestK - Si.ZERO_CELSIUS_K)
                    + " to 427 degC and up to "
                    + Math.round(highestPa / Si.PA_PER_BAR)
                    + " bar. Check the units.");
  }

  /** Ten times the critical pressure. Hydrogen and helium, far above theirs, stay nearly ideal. */
  private static double highestPa(PseudoFluid fluid, double temperatureK) {
    boolean light = temperatureK > 4 * fluid.criticalTemperatureK();
    return light ? HIGHEST_LIGHT_GAS_PA : 10 * fluid.criticalPressurePa();
  }
}
