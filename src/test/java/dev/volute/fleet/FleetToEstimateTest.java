package dev.volute.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.HeapMapStore;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.Monitor;
import dev.volute.monitor.MonitorOutput;
import dev.volute.monitor.Rejection;
import dev.volute.monitor.Sample;
import dev.volute.monitor.Status;
import dev.volute.monitor.UnitState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * From the fleet file through the monitor. Nitrogen goes from 2 bar and 300 K (2.2470 kg/m³) to 4
 * bar and 383.96 K (3.5056 kg/m³), which is a head of 70.0 kJ/kg at an efficiency of 0.8.
 */
class FleetToEstimateTest implements MonitorOutput {
  private static final String FLEET =
      """
      units:
        - id: K-1
          gas: nitrogen
          speed: 15940 rpm
          flow: {tag: FT, unit: %s}
          discharge_pressure: {tag: P2, unit: psig}
          stages:
            - impeller_diameter: 17.7 in
              inlet_pressure: {tag: P1, unit: kPa}
              inlet_temperature: {tag: T1, unit: degC}
              outlet_temperature: {tag: T2, unit: degF}
      """;
  private static final String PLATE = "orifice: {pipe_diameter: 0.5 m, bore_diameter: 0.3 m}";

  private Estimate last;

  private void run(Unit unit, double flow) {
    Map<String, Double> row =
        Map.of("FT", flow, "P1", 200.0, "P2", 43.319, "T1", 26.85, "T2", 231.46);
    double[] readings =
        unit.readings().stream()
            .mapToDouble(one -> one.isConstant() ? one.offset() : one.toSi(row.get(one.tag())))
            .toArray();
    Monitor monitor = new Monitor();
    UnitState state = new UnitState();
    HeapMapStore maps = new HeapMapStore();
    for (long minute = 0; minute < 30; minute++) {
      Sample sample = new Sample(60_000 * minute, readings, Sample.NO_ANALYSIS);
      monitor.advance(unit.spec(), state, maps, sample, this);
    }
    assertThat(last.status()).isEqualTo(Status.RUNNING);
    assertThat(last.headJPerKg()).isCloseTo(70_000, withinPercentage(0.3));
    assertThat(last.efficiency()).isCloseTo(0.8, within(0.003));
  }

  /** Nitrogen has 28.0135 kg/kmol. The orifice's flows are those of the library fluids 1.3.1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t/h | 28.8 | 8",
        "m3/h | 12817 | 8",
        "m3/h, location: discharge | 8215.4 | 8",
        "Nm3/h | 23043 | 8",
        "Sm3/h, location: discharge | 24309 | 8",
        "MMSCFD | 20.642 | 8",
        "mbar, " + PLATE + " | 50 | 6.816",
        "mbar, location: discharge, " + PLATE + " | 50 | 8.541"
      })
  void everyKindOfMeterGivesTheMassFlow(String meter, double reading, double massFlowKgPerS) {
    run(FleetTexts.unit(FLEET.formatted(meter)), reading);

    assertThat(last.massFlowKgPerS()).isCloseTo(massFlowKgPerS, withinPercentage(0.15));
  }

  @Test
  void vendorCurvesGiveDeviationsAndSurgeMargin(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("c.csv"), "flow,head,efficiency\n5,82,78\n8,75,83\n10,55,75");
    String curves =
        "        vendor_curves: {file: c.csv, speed: 15940 rpm, flow_unit: kg/s, head_unit: kJ/kg,"
            + " suction_pressure: 2 bar, suction_temperature: 300 K}\n";
    Path file = Files.writeString(folder.resolve("fleet.yaml"), FLEET.formatted("kg/s") + curves);

    run(FleetFile.read(file).units().get(0), 8);

    assertThat(last.vendorEfficiencyDeviation()).isCloseTo(0.8 - 0.83, within(0.003));
    assertThat(last.vendorHeadDeviation()).isCloseTo(70.0 / 75 - 1, within(0.003));
    assertThat(last.surgeMargin()).isCloseTo(8.0 / 5 - 1, within(0.003));
  }

  @Override
  public void estimate(Estimate estimate) {
    last = estimate;
  }

  @Override
  public void fault(FaultEvent fault) {
    throw new AssertionError(fault.description());
  }

  @Override
  public void map(MapSnapshot snapshot) {}

  @Override
  public void rejected(Rejection rejection) {
    throw new AssertionError(rejection.text());
  }
}
