package dev.volute.output;

import dev.volute.Si;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.Status;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A row for each sample and stage. */
final class EstimateTable implements Table<Estimate> {
  private static final long serialVersionUID = 1L;

  @Override
  public List<String> columns() {
    return List.of(
        "time",
        "unit_id",
        "stage",
        "status",
        "inlet_temperature_c",
        "outlet_temperature_c",
        "inlet_pressure_bar",
        "outlet_pressure_bar",
        "mass_flow_kg_s",
        "volume_flow_m3_s",
        "head_kj_kg",
        "efficiency",
        "efficiency_sd",
        "power_kw",
        "mach",
        "head_coefficient",
        "flow_coefficient",
        "work_input",
        "efficiency_deviation",
        "capacity_deviation",
        "information_level",
        "fault_indicator",
        "speed_rpm",
        "vendor_efficiency_deviation",
        "vendor_head_deviation",
        "surge_margin",
        "reason",
        "head_deviation",
        "molar_mass_kg_kmol");
  }

  @Override
  public Set<String> laterColumns() {
    return Set.of("head_deviation", "molar_mass_kg_kmol");
  }

  @Override
  public void write(Estimate estimate, RowEncoder row) {
    row.time(estimate.timeEpochMs());
    row.text(estimate.unitId());
    row.integer(estimate.stage());
    row.text(estimate.status().label());
    row.number(estimate.inletTemperatureK() - Si.ZERO_CELSIUS_K);
    row.number(estimate.outletTemperatureK() - Si.ZERO_CELSIUS_K);
    row.number(estimate.inletPressurePa() / Si.PA_PER_BAR);
    row.number(estimate.outletPressurePa() / Si.PA_PER_BAR);
    row.number(estimate.massFlowKgPerS());
    row.number(estimate.volumeFlowM3PerS());
    row.number(estimate.headJPerKg() / 1000);
    row.number(estimate.efficiency());
    row.number(estimate.efficiencySd());
    row.number(estimate.powerW() / 1000);
    row.number(estimate.mach());
    row.number(estimate.headCoefficient());
    row.number(estimate.flowCoefficient());
    row.number(estimate.workInput());
    row.number(estimate.efficiencyDeviation());
    row.number(estimate.capacityDeviation());
    row.number(estimate.informationLevel());
    row.number(estimate.faultIndicator());
    row.number(estimate.speedRevPerS() * 60);
    row.number(estimate.vendorEfficiencyDeviation());
    row.number(estimate.vendorHeadDeviation());
    row.number(estimate.surgeMargin());
    row.text(estimate.reason());
    row.number(estimate.headDeviation());
    row.number(estimate.molarMassKgPerMol() * 1000);
    row.end();
  }

  @Override
  public Map<Column.Type, Set<String>> nonNumbers() {
    return Map.of(
        Column.Type.TIME,
        Set.of("time"),
        Column.Type.TEXT,
        Set.of("unit_id", "status", "reason"),
        Column.Type.INTEGER,
        Set.of("stage"));
  }

  @Override
  public RowDecoder<Estimate> decoder() {
    return (row, records) -> records.accept(read(row));
  }

  private static Estimate read(Fields row) {
    return new Estimate(
        row.time("time"),
        row.text("unit_id"),
        row.integer("stage"),
        row.choice("status", Status.values(), Status::label),
        row.text("reason"),
        row.number("inlet_temperature_c") + Si.ZERO_CELSIUS_K,
        row.number("outlet_temperature_c") + Si.ZERO_CELSIUS_K,
        row.number("inlet_pressure_bar") * Si.PA_PER_BAR,
        row.number("outlet_pressure_bar") * Si.PA_PER_BAR,
        row.number("mass_flow_kg_s"),
        row.number("volume_flow_m3_s"),
        row.number("head_kj_kg") * 1000,
        row.number("efficiency"),
        row.number("efficiency_sd"),
        row.number("power_kw") * 1000,
        row.number("mach"),
        row.number("head_coefficient"),
        row.number("flow_coefficient"),
        row.number("work_input"),
        row.number("efficiency_deviation"),
        row.number("capacity_deviation"),
        row.number("information_level"),
        row.number("fault_indicator"),
        row.number("speed_rpm") / 60,
        row.number("vendor_efficiency_deviation"),
        row.number("vendor_head_deviation"),
        row.number("surge_margin"),
        row.number("head_deviation"),
        row.number("molar_mass_kg_kmol") / 1000);
  }
}
