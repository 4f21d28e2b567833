package dev.volute.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CompositionTest {
  @ParameterizedTest
  @CsvSource({
    "C1, METHANE",
    "ch4, METHANE",
    "iC4, ISOBUTANE",
    "n-C4, N_BUTANE",
    "C6+, N_HEXANE",
    "CO₂, CARBON_DIOXIDE",
    "Carbon Dioxide, CARBON_DIOXIDE",
    "co, CARBON_MONOXIDE",
    "R-134a, R134A"
  })
  void findsComponentsByAnyName(String name, Component expected) {
    assertThat(Component.find(name)).contains(expected);
  }

  @ParameterizedTest
  @EnumSource(Component.class)
  void findsEveryComponentByItsLabel(Component component) {
    assertThat(Component.find(component.label())).contains(component);
  }

  @ParameterizedTest
  @CsvSource({"methan, METHANE", "nitorgen, NITROGEN", "carbondioxid, CARBON_DIOXIDE"})
  void suggestsTheNearestName(String name, Component expected) {
    assertThat(Component.find(name)).isEmpty();
    assertThat(Component.nearest(name)).isEqualTo(expected);
  }

  @Test
  void aPureGasKeepsItsConstants() {
    PseudoFluid fluid = Mixtures.parse("CO2:100 C1:0");
    assertThat(fluid.criticalTemperatureK()).isCloseTo(304.1282, withinPercentage(1e-10));
    assertThat(fluid.criticalPressurePa()).isCloseTo(7_377_298.4, withinPercentage(1e-10));
    assertThat(fluid.molarMassKgPerMol()).isCloseTo(0.0440098, withinPercentage(1e-10));
  }

  /** Plöcker's double sums with k = 1.113, worked out separately. */
  @ParameterizedTest
  @CsvSource({"C1:70 C3:30", "C3:0.3 C1:0.7", "C1:4 C3:3 C1:3"})
  void mixesInAnyOrderAndOnAnyScale(String composition) {
    PseudoFluid fluid = Mixtures.parse(composition);
    assertThat(fluid.criticalTemperatureK()).isCloseTo(253.0952, withinPercentage(1e-4));
    assertThat(fluid.criticalPressurePa()).isCloseTo(4715356.2, withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "-1, 2", "NaN, 1", "Infinity, 1"})
  void refusesAmountsThatAreNoComposition(double first, double second) {
    List<Component> components = List.of(Component.METHANE, Component.ETHANE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PseudoFluid.mix(components, new double[] {first, second}));
  }
}
