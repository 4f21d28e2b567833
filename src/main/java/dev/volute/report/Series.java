package dev.volute.report;

import dev.volute.Si;
import dev.volute.monitor.Estimate;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A quantity that the pages plot against time, in the unit in which they show it.
 *
 * @param key its name in the pages' data
 */
record Series(String key, ToDoubleFunction<Estimate> reading) {
  static final Series EFFICIENCY = new Series("efficiencyPercent", e -> 100 * e.efficiency());
  static final Series EFFICIENCY_DEVIATION =
      new Series("efficiencyDeviationPoints", e -> 100 * e.efficiencyDeviation());
  static final Series CAPACITY_DEVIATION =
      new Series("capacityDeviationPercent", e -> 100 * e.capacityDeviation());
  static final Series HEAD_DEVIATION =
      new Series("headDeviationPercent", e -> 100 * e.headDeviation());
  static final Series MOLAR_MASS = new Series("molarMassKgKmol", e -> 1e3 * e.molarMassKgPerMol());
  static final Series POWER = new Series("powerKw", e -> e.powerW() / 1e3);

  static final List<Series> ALL =
      List.of(
          EFFICIENCY,
          EFFICIENCY_DEVIATION,
          CAPACITY_DEVIATION,
          HEAD_DEVIATION,
          MOLAR_MASS,
          POWER,
          new Series("efficiencySdPoints", e -> 100 * e.efficiencySd()),
          new Series("baselinePercent", e -> 100 * (e.efficiency() - e.efficiencyDeviation())),
          new Series("headKjKg", e -> e.headJPerKg() / 1e3),
          new Series("flowM3H", e -> 3600 * e.volumeFlowM3PerS()),
          new Series("speedRpm", e -> 60 * e.speedRevPerS()),
          new Series("inletTemperatureC", e -> e.inletTemperatureK() - Si.ZERO_CELSIUS_K),
          new Series("outletTemperatureC", e -> e.outletTemperatureK() - Si.ZERO_CELSIUS_K),
          new Series("inletPressureBar", e -> e.inletPressurePa() / Si.PA_PER_BAR),
          new Series("outletPressureBar", e -> e.outletPressurePa() / Si.PA_PER_BAR),
          new Series("informationPercent", e -> 100 * e.informationLevel()),
          new Series("faultIndicator", Estimate::faultIndicator),
          new Series("vendorEfficiencyPoints", e -> 100 * e.vendorEfficiencyDeviation()),
          new Series("vendorHeadPercent", e -> 100 * e.vendorHeadDeviation()),
          new Series("surgeMarginPercent", e -> 100 * e.surgeMargin()));
}
