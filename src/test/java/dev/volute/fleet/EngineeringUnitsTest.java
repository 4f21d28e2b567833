package dev.volute.fleet;

import static dev.volute.fleet.FleetTexts.unit;
import static dev.volute.fleet.FleetTexts.with;
import static dev.volute.fleet.FleetTexts.withFlow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volute.compressor.FlowMeter;
import dev.volute.compressor.Orifice;
import dev.volute.monitor.Channels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Factors are those that NIST SP 811 tabulates, to its seven digits. */
class EngineeringUnitsTest {
  @ParameterizedTest
  @CsvSource({
    "PRESSURE, bar, 2, 200000",
    "PRESSURE, Bar (g), 2, 301325",
    "PRESSURE, kPa(a), 2, 2000",
    "PRESSURE, kPag, 0, 101325",
    "PRESSURE, MPag, 1, 1101325",
    "PRESSURE, psia, 1, 6894.757",
    "PRESSURE, PSIG, 100, 790800.7",
    "PRESSURE, kgf/cm²g, 1, 199391.5",
    "PRESSURE, atm, 1, 101325",
    "PRESSURE, inH2O, 1, 249.0889",
    "PRESSURE, mmH2O, 1, 9.80665",
    "PRESSURE, inHg, 1, 3386.389",
    "PRESSURE, mmHg, 1, 133.3224",
    "TEMPERATURE, °C, 25, 298.15",
    "TEMPERATURE, ºC, -40, 233.15",
    "TEMPERATURE, deg F, -40, 233.15",
    "TEMPERATURE, ℉, 212, 373.15",
    "TEMPERATURE, degR, 491.67, 273.15",
    "TEMPERATURE, K, 300, 300",
    "SPEED, RPM, 3000, 50",
    "SPEED, min-1, 3000, 50",
    "SPEED, Hz, 50, 50",
    "SPEED, rad/s, 314.1593, 50",
    "LENGTH, in, 10, 0.254",
    "LENGTH, ft, 1, 0.3048",
    "LENGTH, cm, 45, 0.45",
    "VOLUME, ft3, 1, 0.02831685",
    "VOLUME, L, 500, 0.5",
    "DURATION, d, 1, 86400",
    "HEAD, m, 1000, 9806.65",
    "HEAD, ft-lbf/lbm, 1, 2.989067",
    "HEAD, Btu/lb, 1, 2326",
    "VISCOSITY, cP, 0.012, 1.2e-5",
    "VISCOSITY, µPa·s, 12, 1.2e-5",
    "CONDUCTANCE, Btu/h/F, 1, 0.5275279"
  })
  void converts(Quantity quantity, String name, double value, double si) {
    EngineeringUnit unit = UnitTable.find(name, quantity);

    assertThat(value * unit.scale() + unit.offset(101_325)).isCloseTo(si, withinPercentage(1e-4));
  }

  @Test
  void everyUnitThatMessagesSuggestIsKnown() {
    for (Quantity quantity : Quantity.values()) {
      assertThat(quantity.usualUnits()).allMatch(name -> UnitTable.find(name, quantity) != null);
    }
  }

  /**
   * A kilomole fills 22.414 m³ at 0 °C and 23.645 m³ at 15 °C; a pound-mole 379.48 ft³ at 60 °F.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kg/h | 3600 | MASS | 1",
        "t/d | 86.4 | MASS | 1",
        "lb/min | 60 | MASS | 0.4535924",
        "klb/hr | 3.6 | MASS | 0.4535924",
        "m³/h | 3600 | ACTUAL_VOLUME | 1",
        "Am3/min | 60 | ACTUAL_VOLUME | 1",
        "ACFM | 1 | ACTUAL_VOLUME | 4.719474e-4",
        "kmol/h | 3.6 | MOLAR | 1",
        "Nm3/h | 22.414 | MOLAR | 0.277778",
        "Sm3/h | 23.645 | MOLAR | 0.277778",
        "kSm³/d | 23.645 | MOLAR | 11.5741",
        "MMSCMD | 23.645 | MOLAR | 11574.1",
        "SCFM | 379.48 | MOLAR | 7.55987",
        "MSCFH | 379.48 | MOLAR | 125.998",
        "MMSCFD | 379.48 | MOLAR | 5249.91",
        "Sm3/h, base_temperature: 20 degC | 24.055 | MOLAR | 0.277778",
        "Nm3/h, base_pressure: 1 bar | 22.711 | MOLAR | 0.277778",
        "Nm3/h, base_compressibility: 0.99 | 22.190 | MOLAR | 0.277778",
        "kg/s, scale: 0.5 | 10 | MASS | 5"
      })
  void flowHasTheRightKindAndSize(String settings, double value, FlowMeter.Kind kind, double si) {
    Unit unit = unit(withFlow("unit: " + settings));

    assertThat(unit.spec().flowMeter()).isEqualTo(new FlowMeter(kind, false, null));
    assertThat(unit.readings().get(Channels.FLOW).toSi(value))
        .isCloseTo(si, withinPercentage(0.002));
  }

  @Test
  void orificeOnTheDischargeSide() {
    Unit unit =
        unit(
            withFlow(
                "unit: mbar, noise: 2, location: discharge, orifice: {pipe_diameter: 0.3 m,"
                    + " bore_diameter: 0.18 m, tappings: D-and-D/2, viscosity: 2e-5 Pa.s}"));

    Orifice plate = new Orifice(0.3, 0.18, Orifice.Tappings.D_AND_HALF_D, 2e-5);
    assertThat(unit.spec().flowMeter())
        .isEqualTo(new FlowMeter(FlowMeter.Kind.DIFFERENTIAL_PRESSURE, true, plate));
    assertThat(unit.readings().get(Channels.FLOW).toSi(250)).isEqualTo(25_000);
    assertThat(unit.spec().flow().noise()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({"degF, 0.18", "degF, 0.1 degC", "degC, 0.18 degF"})
  void noiseIsADifference(String unit, String noise) {
    String text = with("degC, noise: 0.1", unit + ", noise: " + noise);

    assertThat(unit(text).spec().stages().get(0).inletTemperature().noise())
        .isCloseTo(0.1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "barg, [bar], false",
    "barg, bar(g), false",
    "bar, bara, false",
    "barg, EU, false",
    "barg, bara, true",
    "bar, barg, true",
    "barg, kPa, true",
    "degC, °C, false",
    "degC, K, true",
    "m3/h, Sm3/h, true",
    "Nm3/h, Sm3/h, true"
  })
  void dataFileMayContradictTheFleetFile(String declared, String stated, boolean contradicts) {
    assertThat(new Binding("T", 1, 0, declared, 1).contradicts(stated)).isEqualTo(contradicts);
  }
}
