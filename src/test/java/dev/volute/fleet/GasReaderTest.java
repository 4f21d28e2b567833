package dev.volute.fleet;

import static dev.volute.fleet.FleetTexts.unit;
import static dev.volute.fleet.FleetTexts.withGas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volute.gas.Component;
import dev.volute.monitor.GasSpec;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GasReaderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{methane: 90, carbon-dioxide: 9.9, hydrogen-sulfide: 0.1}",
        "{CH4: 0.9, CO₂: 0.099, H2S: 1e-3}",
        "{C1: 900000, Carbon Dioxide: 99000, h2s: 1000}",
        "{methane: 90, ethane: 0, CO2: 9.9, H2S: 1000 ppm, water: 0.0}",
        "{methane: 0.9, CO2: 9.9 mol%, H2S: 1000 ppmv}",
        "{methane: 89.55, CO2: 9.8505, H2S: 0.0995}"
      })
  void oneGasInManyForms(String gas) {
    GasSpec spec = unit(withGas(gas)).spec().gas();

    assertThat(spec.components())
        .containsExactly(Component.METHANE, Component.CARBON_DIOXIDE, Component.HYDROGEN_SULFIDE);
    assertThat(spec.moleFractions().stream().mapToDouble(x -> x).toArray())
        .containsExactly(new double[] {0.9, 0.099, 0.001}, within(1e-12));
  }

  @Test
  void pureGasByItsName() {
    assertThat(unit(withGas("air")).spec().gas())
        .isEqualTo(new GasSpec(List.of(Component.AIR), List.of(1.0)));
  }

  @Test
  void liveGasWithoutUnitsIsPassedOnAsRead() {
    Unit unit = unit(withGas("{methane: {tag: AI-1}, nitrogen: 2}"));

    assertThat(unit.spec().gas().live()).isTrue();
    assertThat(unit.analysis().get(0).toSi(98)).isEqualTo(98);
    assertThat(unit.analysis().get(1)).isEqualTo(Binding.constant(2, 3));
  }

  @Test
  void liveGasWithUnitsBecomesFractions() {
    List<Binding> analysis =
        unit(withGas("{C1: {tag: A, unit: percent}, H2S: {tag: B, unit: ppm}, N2: 2 percent}"))
            .analysis();

    assertThat(analysis.get(0).toSi(97)).isCloseTo(0.97, within(1e-12));
    assertThat(analysis.get(1).toSi(500)).isCloseTo(0.0005, within(1e-12));
    assertThat(analysis.get(2).offset()).isCloseTo(0.02, within(1e-12));
  }
}
