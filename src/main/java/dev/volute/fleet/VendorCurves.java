package dev.volute.fleet;

import static dev.volute.fleet.Spelling.number;

import dev.volute.compressor.FlowMeter;
import dev.volute.compressor.SpeedLine;
import dev.volute.compressor.VendorMap;
import dev.volute.fleet.CurveFile.Column;
import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import dev.volute.gas.PseudoFluid;
import dev.volute.monitor.GasSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns a stage's vendor curves into coefficients, which hold at other suction conditions too. */
final class VendorCurves {
  private static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "file",
                  "head_file",
                  "efficiency_file",
                  "flow_unit",
                  "head_unit",
                  "speed",
                  "suction_pressure",
                  "suction_temperature",
                  "gas"),
              FlowReader.BASE_KEYS.stream())
          .toList();

  /** All that decides a map, so that the units of a type share one. */
  private record Recipe(
      String headFile,
      String efficiencyFile,
      String flowUnitName,
      FlowReader.FlowUnit flowUnit,
      String headUnitName,
      double ratedRpm,
      double suctionPa,
      double suctionK,
      GasSpec gas,
      double diameterM,
      int impellers) {}

  private final FleetSources sources;
  private final GasReader gases;
  private final Map<Recipe, VendorMap> built = new HashMap<>();

  VendorCurves(FleetSources sources, GasReader gases) {
    this.sources = sources;
    this.gases = gases;
  }

  VendorMap read(
      YamlNode node,
      String unitId,
      GasSpec unitGas,
      double atmospherePa,
      double diameterM,
      int impellers) {
    node.allowKeys(KEYS);
    YamlNode ownGas = node.get("gas");
    GasSpec gas = ownGas == null ? unitGas : gases.read(ownGas, unitId).spec();
    if (gas.live()) {
      throw node.error(
          "the vendor's curves need a fixed composition",
          "add 'gas' to 'vendor_curves', as the vendor's sheet states it");
    }
    YamlNode speed = node.get("speed");
    YamlNode pressure = node.require("suction_pressure");
    YamlNode temperature = node.require("suction_temperature");
    Recipe recipe =
        new Recipe(
            Names.read(file(node, "head_file"), unitId),
            Names.read(file(node, "efficiency_file"), unitId),
            node.require("flow_unit").text(),
            FlowReader.unit(node.require("flow_unit"), node),
            node.require("head_unit").text(),
            speed == null
                ? Double.NaN
                : 60 * Amount.si(speed, Quantity.SPEED, "300 rpm", "500000 rpm"),
            Amount.si(pressure, Quantity.PRESSURE, "1 kPa", "1000 bar", atmospherePa),
            Amount.si(temperature, Quantity.TEMPERATURE, "-180 degC", "450 degC"),
            gas,
            diameterM,
            impellers);
    return built.computeIfAbsent(recipe, unused -> build(node, recipe));
  }

  private static YamlNode file(YamlNode node, String ownKey) {
    YamlNode both = node.get("file");
    YamlNode own = node.get(ownKey);
    if (both != null && own == null) {
      return both;
    }
    if (own != null && both == null) {
      return own;
    }
    throw node.error(
        "'vendor_curves' needs one source of head and one of efficiency",
        "give either 'file', or 'head_file' and 'efficiency_file'");
  }

  private VendorMap build(YamlNode node, Recipe recipe) {
    double headScale =
        EngineeringUnit.of(node.require("head_unit"), recipe.headUnitName, Quantity.HEAD).scale();
    PseudoFluid fluid =
        PseudoFluid.mix(
            recipe.gas.components(),
            recipe.gas.moleFractions().stream().mapToDouble(share -> share).toArray());
    GasModel gas = fluid.newModel();
    GasState suction = new GasState();
    if (!gas.atPressure(recipe.suctionPa, recipe.suctionK, suction)) {
      throw node.error(
          "the gas has no vapour state at the curves' suction conditions",
          "check 'suction_pressure' and 'suction_temperature'");
    }
    double volumeFlowScale =
        new FlowMeter(recipe.flowUnit.kind(), false, null)
                .massFlowKgPerS(recipe.flowUnit.scale(), suction, gas.molarMassKgPerMol())
            * suction.volumeM3PerKg;

    List<Curve> heads = curves(node, recipe, Column.HEAD);
    List<Curve> efficiencies = curves(node, recipe, Column.EFFICIENCY);
    List<SpeedLine> lines = new ArrayList<>();
    for (Curve head : heads) {
      Curve efficiency = head.partnerAmong(efficiencies);
      double tipSpeed = Math.PI * recipe.diameterM * head.rpm() / 60;
      double area = Math.PI / 4 * recipe.diameterM * recipe.diameterM;
      double toPhi = volumeFlowScale / (area * tipSpeed);
      double toPsi = 2 * headScale / (recipe.impellers * tipSpeed * tipSpeed);
      double[] phi = times(head.flows(), toPhi);
      double[] psi = times(head.values(), toPsi);
      // Each range spans less than a factor of 1,000, so that no slip of a prefix gets through.
      require(head, "tip speed in m/s", tipSpeed, 20, 800, "the speeds are in rpm");
      require(head, "flow coefficient", phi[0], 0.0005, 0.3, "'flow_unit' is right");
      require(head, "head coefficient", psi[0], 0.2, 40, "'head_unit' and 'impellers' are right");
      lines.add(
          SpeedLine.through(
              tipSpeed / suction.soundSpeedMPerS,
              phi,
              psi,
              times(efficiency.flows(), toPhi),
              efficiency.values()));
    }
    return VendorMap.of(lines);
  }

  private List<Curve> curves(YamlNode node, Recipe recipe, Column column) {
    boolean head = column == Column.HEAD;
    TextFile file =
        sources.named(
            file(node, head ? "head_file" : "efficiency_file"),
            head ? recipe.headFile : recipe.efficiencyFile);
    CurveFile table =
        new CurveFile(file, column, recipe.flowUnitName, recipe.headUnitName, recipe.ratedRpm);
    if (table.isFromEngauge() && recipe.headFile.equals(recipe.efficiencyFile)) {
      throw node.error(
          "an export from Engauge holds head or efficiency, not both",
          "name one export each as 'head_file' and 'efficiency_file'");
    }
    return table.curves();
  }

  private static void require(
      Curve curve, String name, double value, double min, double max, String condition) {
    if (!(value >= min && value <= max)) {
      throw curve.error(
          "gives a "
              + name
              + " of "
              + number(value)
              + ", not "
              + number(min)
              + " to "
              + number(max),
          "check 'impeller_diameter', the decimal marks, and that " + condition);
    }
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}
