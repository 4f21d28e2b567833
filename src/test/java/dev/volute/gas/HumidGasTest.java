package dev.volute.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HumidGasTest {
  private static final GasModel NITROGEN =
      PseudoFluid.mix(List.of(Component.NITROGEN), new double[] {1}).newModel();

  /** From the steam tables of IAPWS-95. */
  @ParameterizedTest
  @CsvSource({"273.16, 611.66", "293.15, 2339.3", "323.15, 12352", "373.15, 101418"})
  void waterSaturatesAsTheSteamTablesSay(double temperatureK, double pressurePa) {
    assertThat(HumidGas.saturationPa(temperatureK) / pressurePa).isCloseTo(1, within(0.0012));
  }

  /** By hand for ideal gases: M = 27.51 g/mol, cp = 29.35 J/(mol K), so a² = 1.395 R T/M. */
  @Test
  void fivePercentOfWaterMakesNitrogenLighterAndItsSoundFaster() {
    HumidGas gas = new HumidGas(NITROGEN).of(NITROGEN, 0.05);
    GasState state = new GasState();

    assertThat(gas.atPressure(1e5, 320, state)).isTrue();
    assertThat(state.densityKgPerM3()).isCloseTo(1.0341, within(0.001));
    assertThat(state.soundSpeedMPerS).isCloseTo(367.3, within(0.5));
    assertThat(gas.atVolume(state.volumeM3PerKg / 2, 320, state)).isTrue();
    assertThat(state.pressurePa).isCloseTo(2e5, within(100.0));
  }
}
