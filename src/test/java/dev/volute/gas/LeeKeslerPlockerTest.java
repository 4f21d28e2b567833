package dev.volute.gas;

import static dev.volute.gas.GasAssertions.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volute.gas.GasAssertions.Reference;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class LeeKeslerPlockerTest {
  private static final String REFERENCES = "dev.volute.gas.GasAssertions#references";

  /**
   * A generic equation is good to a percent or two, and several times worse in the heat capacities
   * of a dense fluid just above its critical point and of polar ammonia.
   */
  @ParameterizedTest
  @MethodSource(REFERENCES)
  void agreesWithReferenceEquations(Reference expected) {
    PseudoFluid fluid = Mixtures.parse(expected.gas());
    GasModel gas = new LeeKeslerPlocker(fluid);
    boolean hard =
        expected.gas().startsWith("ammonia")
            || (expected.temperatureK() < 1.2 * fluid.criticalTemperatureK()
                && expected.pressurePa() > fluid.criticalPressurePa());

    GasState state = at(gas, expected.pressurePa(), expected.temperatureK());

    assertThat(state.densityKgPerM3())
        .isCloseTo(expected.density(), withinPercentage(hard ? 2.5 : 2));
    assertThat(GasAssertions.enthalpyDeparture(gas, state))
        .isCloseTo(expected.enthalpyDeparture(), within(expected.cp() * (hard ? 6.5 : 3)));
    assertThat(state.cpJPerKgK).isCloseTo(expected.cp(), withinPercentage(hard ? 18 : 3));
    assertThat(state.cvJPerKgK).isCloseTo(expected.cv(), withinPercentage(hard ? 15 : 2.5));
    assertThat(state.soundSpeedMPerS)
        .isCloseTo(expected.soundSpeed(), withinPercentage(hard ? 10 : 2.5));
  }

  /** The median is far tighter than the worst case, and would show a wrong constant. */
  @Test
  void typicalDensityErrorIsAQuarterOfAPercent() {
    double[] errors =
        GasAssertions.references().stream()
            .filter(row -> row.pressurePa() > 2e5)
            .mapToDouble(
                row -> {
                  GasState state = at(gas(row.gas()), row.pressurePa(), row.temperatureK());
                  return Math.abs(state.densityKgPerM3() / row.density() - 1);
                })
            .sorted()
            .toArray();
    assertThat(errors[errors.length / 2]).isLessThan(0.0025);
  }

  @ParameterizedTest
  @MethodSource(REFERENCES)
  void derivativesMatchFiniteDifferences(Reference row) {
    GasAssertions.assertDerivativesMatchDifferences(
        gas(row.gas()), row.pressurePa(), row.temperatureK());
  }

  /**
   * The table has hydrogen and helium (ω < 0) and argon (ω ≈ 0). Helium at 200 bar is the worst.
   */
  @ParameterizedTest
  @MethodSource(REFERENCES)
  void volumeExplicitFormInvertsThePressureExplicitOne(Reference row) {
    GasModel gas = gas(row.gas());
    GasState expected = at(gas, row.pressurePa(), row.temperatureK());
    double share = row.gas().startsWith("helium") ? 1e-3 : 5e-5;
    GasState state = new GasState();

    assertThat(gas.atVolume(expected.volumeM3PerKg, row.temperatureK(), state)).isTrue();

    assertThat(state.pressurePa).isCloseTo(row.pressurePa(), withinPercentage(100 * share));
    assertThat(state.enthalpyJPerKg)
        .isCloseTo(expected.enthalpyJPerKg, within(20 * share * row.cp()));
    assertThat(state.soundSpeedMPerS)
        .isCloseTo(expected.soundSpeedMPerS, withinPercentage(200 * share));
  }

  @Test
  void solvesEveryGasStateOfEveryComponent() {
    SplittableRandom random = new SplittableRandom(1);
    for (Component component : Component.values()) {
      PseudoFluid fluid = PseudoFluid.mix(List.of(component), new double[] {1});
      GasModel gas = new LeeKeslerPlocker(fluid);
      for (int i = 0; i < 2000; i++) {
        double p = 1e4 * Math.pow(5000, random.nextDouble());
        double t = random.nextDouble(200, 700);
        if (!fluid.mayCondense(p, t)) {
          GasState state = new GasState();
          assertThat(gas.atPressure(p, t, state)).as("%s, %s Pa, %s K", component, p, t).isTrue();
          assertThat(state.cpJPerKgK).isGreaterThan(state.cvJPerKgK);
        }
      }
    }
  }

  /** If one of the two fluids fell onto its liquid root, the volume would jump. */
  @ParameterizedTest
  @EnumSource(Component.class)
  void theVapourIsSmoothUpToWhereItMayCondense(Component component) {
    PseudoFluid fluid = PseudoFluid.mix(List.of(component), new double[] {1});
    GasModel gas = new LeeKeslerPlocker(fluid);
    for (double tr = 0.5; tr < 1; tr += 0.005) {
      double t = tr * fluid.criticalTemperatureK();
      for (double p = 1e5; t > 200 && !fluid.mayCondense(1.005 * p, t); p *= 1.005) {
        assertThat(at(gas, 1.005 * p, t).volumeM3PerKg / at(gas, p, t).volumeM3PerKg)
            .as("at %s Pa and %s K", p, t)
            .isBetween(0.95, 1.0);
      }
    }
  }

  @Test
  void neverClaimsAStateThatIsNotFinite() {
    double[] values = {
      Double.NaN, Double.NEGATIVE_INFINITY, -1, 0, 1e-300, 1e-3, 1, 300, 1e7, 1e300, 1 / 0.0
    };
    GasState state = new GasState();
    for (GasModel gas :
        List.of(
            gas("CO2:1"),
            gas("H2:1"),
            Mixtures.parse("CO2:1").newModel(),
            Mixtures.parse("CO2:1 C1:1").newModel())) {
      for (double x : values) {
        for (double t : values) {
          if (gas.atPressure(x, t, state)) {
            assertFinite(state);
          }
          if (gas.atVolume(x, t, state)) {
            assertFinite(state);
          }
        }
      }
    }
  }

  /**
   * Saturation: propane 9.98 bar at 300 K, CO₂ 57.3 bar at 293.15 K, water 1.013 bar at 373.15 K.
   */
  @ParameterizedTest
  @CsvSource({
    "propane:1, 9.3, 300, false",
    "propane:1, 9.9, 300, true",
    "propane:1, 30, 300, true",
    "CO2:1, 53, 293.15, false",
    "CO2:1, 57, 293.15, true",
    "CO2:1, 150, 293.15, true",
    "CO2:1, 75, 305, true",
    "CO2:1, 50, 305, false",
    "CO2:1, 100, 313.15, false",
    "H2O:1, 1.013, 372, true",
    "H2O:1, 1.013, 385, false",
    "C1:90 C2:7 C3:3, 80, 270, false"
  })
  void knowsWhereTheGasMayCondense(String gas, double bar, double temperatureK, boolean expected) {
    assertThat(Mixtures.parse(gas).mayCondense(bar * 1e5, temperatureK)).isEqualTo(expected);
  }

  private static void assertFinite(GasState state) {
    assertThat(
            List.of(
                state.pressurePa,
                state.volumeM3PerKg,
                state.enthalpyJPerKg,
                state.entropyJPerKgK,
                state.cpJPerKgK,
                state.cvJPerKgK,
                state.soundSpeedMPerS,
                state.expansivityPerK,
                state.compressibilityPerPa))
        .allMatch(Double::isFinite);
  }

  private static GasModel gas(String composition) {
    return new LeeKeslerPlocker(Mixtures.parse(composition));
  }
}
