package dev.volute.gas;

import static dev.volute.gas.GasAssertions.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volute.gas.GasAssertions.Reference;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class CarbonDioxideBlendTest {
  private static final double[] FRACTIONS = {0.03, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99};

  static Stream<Reference> rich() {
    return GasAssertions.references().stream().filter(row -> row.gas().startsWith("carbon-diox"));
  }

  static Stream<Reference> pure() {
    return rich().filter(row -> row.gas().equals("carbon-dioxide:100"));
  }

  /**
   * CoolProp uses the same equation. The heat capacities have the error of the fitted ideal gas.
   */
  @ParameterizedTest
  @MethodSource("pure")
  void pureCarbonDioxideAgreesWithItsReferenceEquation(Reference expected) {
    GasModel gas = Mixtures.parse(expected.gas()).newModel();

    GasState state = at(gas, expected.pressurePa(), expected.temperatureK());

    assertThat(state.densityKgPerM3()).isCloseTo(expected.density(), withinPercentage(0.001));
    assertThat(GasAssertions.enthalpyDeparture(gas, state))
        .isCloseTo(expected.enthalpyDeparture(), withinPercentage(0.002));
    assertThat(state.cpJPerKgK).isCloseTo(expected.cp(), withinPercentage(0.1));
    assertThat(state.cvJPerKgK).isCloseTo(expected.cv(), withinPercentage(0.1));
    assertThat(state.soundSpeedMPerS).isCloseTo(expected.soundSpeed(), withinPercentage(0.05));
  }

  @Test
  void aRichMixtureIsCloserThanWithTheTwoFluidsAlone() {
    double[] density = new double[2];
    double[] enthalpy = new double[2];
    for (Reference row : rich().filter(each -> each.gas().contains("methane")).toList()) {
      PseudoFluid fluid = Mixtures.parse(row.gas());
      GasModel[] models = {fluid.newModel(), new LeeKeslerPlocker(fluid)};
      for (int i = 0; i < models.length; i++) {
        GasState state = at(models[i], row.pressurePa(), row.temperatureK());
        double departure = GasAssertions.enthalpyDeparture(models[i], state);
        density[i] += Math.pow(state.densityKgPerM3() / row.density() - 1, 2);
        enthalpy[i] += Math.pow(departure - row.enthalpyDeparture(), 2);
      }
    }
    assertThat(density[0]).isLessThan(density[1]);
    assertThat(enthalpy[0]).isLessThan(enthalpy[1]);
  }

  @ParameterizedTest
  @MethodSource("rich")
  void derivativesMatchFiniteDifferences(Reference row) {
    GasAssertions.assertDerivativesMatchDifferences(
        Mixtures.parse(row.gas()).newModel(), row.pressurePa(), row.temperatureK());
  }

  @ParameterizedTest
  @MethodSource("rich")
  void theVolumeGivesThePressureBack(Reference row) {
    GasModel gas = Mixtures.parse(row.gas()).newModel();
    double volume = at(gas, row.pressurePa(), row.temperatureK()).volumeM3PerKg;
    GasState state = new GasState();

    assertThat(gas.atVolume(volume, row.temperatureK(), state)).isTrue();

    assertThat(state.pressurePa).isCloseTo(row.pressurePa(), withinPercentage(1e-4));
  }

  /** An analysis that wanders across either end of the blend must not look like a fault. */
  @ParameterizedTest
  @EnumSource(names = {"METHANE", "NITROGEN", "HYDROGEN", "ETHYLENE"})
  void efficiencyHasNoStepWhereTheBlendBeginsOrEnds(Component other) {
    double least = CarbonDioxideBlend.LEAST_FRACTION;
    assertThat(efficiency(mix(other, least + 1e-9)))
        .isCloseTo(efficiency(mix(other, least - 1e-9)), within(1e-4));
    assertThat(efficiency(mix(other, 1 - 1e-9))).isCloseTo(efficiency(mix(other, 1)), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(Component.class)
  void solvesEveryGasStateOfEveryMixture(Component other) {
    SplittableRandom random = new SplittableRandom(1);
    GasState state = new GasState();
    for (int i = 0; i < 20_000; i++) {
      double fraction = random.nextDouble(CarbonDioxideBlend.LEAST_FRACTION, 1);
      PseudoFluid fluid = mix(other, fraction);
      double p = 1e4 * Math.pow(10_000, random.nextDouble());
      double t = random.nextDouble(200, 700);
      if (!fluid.mayCondense(p, t)) {
        assertThat(fluid.newModel().atPressure(p, t, state) && state.cpJPerKgK > state.cvJPerKgK)
            .as("%s of CO₂, %s Pa, %s K", fraction, p, t)
            .isTrue();
      }
    }
  }

  /** If CO₂ fell onto its liquid root, the volume would leave its tangent. */
  @ParameterizedTest
  @EnumSource(Component.class)
  void theVapourIsSmoothUpToWhereItMayCondense(Component other) {
    for (double fraction : FRACTIONS) {
      PseudoFluid fluid = mix(other, fraction);
      GasModel gas = fluid.newModel();
      for (double tr = 0.5; tr < 1; tr += 0.01) {
        double t = tr * fluid.criticalTemperatureK();
        for (double p = 1e5; t > 200 && !fluid.mayCondense(1.02 * p, t); p *= 1.02) {
          GasState from = at(gas, p, t);
          GasState to = at(gas, 1.02 * p, t);
          double tangent = 0.01 * p * (from.compressibilityPerPa + to.compressibilityPerPa);
          assertThat(Math.log(from.volumeM3PerKg / to.volumeM3PerKg))
              .as("%s of CO₂, %s Pa, %s K", fraction, p, t)
              .isCloseTo(tangent, withinPercentage(2));
        }
      }
    }
  }

  private static PseudoFluid mix(Component other, double carbonDioxide) {
    return PseudoFluid.mix(
        List.of(Component.CARBON_DIOXIDE, other), new double[] {carbonDioxide, 1 - carbonDioxide});
  }

  /** From 100 bar and 320 K to 200 bar and 400 K. */
  private static double efficiency(PseudoFluid fluid) {
    GasState in = at(fluid.newModel(), 100e5, 320);
    GasState out = at(fluid.newModel(), 200e5, 400);
    return 1
        - 360 * (out.entropyJPerKgK - in.entropyJPerKgK) / (out.enthalpyJPerKg - in.enthalpyJPerKg);
  }
}
