package dev.volute.output;

import dev.volute.Si;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.MapSnapshot.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A row for each node of a snapshot. The columns node and nodes tell a reader when it has all. */
final class MapTable implements Table<MapSnapshot> {
  private static final long serialVersionUID = 1L;

  @Override
  public List<String> columns() {
    return List.of(
        "time",
        "unit_id",
        "stage",
        "mach",
        "head_coefficient",
        "flow_coefficient",
        "work_input",
        "uncertainty",
        "baseline_flow_coefficient",
        "baseline_work_input",
        "samples",
        "vendor_flow_coefficient",
        "vendor_work_input",
        "surge_flow_coefficient",
        "surge_head_coefficient",
        "impeller_diameter_m",
        "impellers",
        "reference_pressure_bar",
        "reference_temperature_c",
        "reference_sound_speed_m_s",
        "node",
        "nodes",
        "vane_position");
  }

  @Override
  public Set<String> laterColumns() {
    return Set.of("vane_position");
  }

  @Override
  public void write(MapSnapshot map, RowEncoder row) {
    int number = 0;
    for (Node node : map.nodes()) {
      row.time(map.timeEpochMs());
      row.text(map.unitId());
      row.integer(map.stage());
      row.number(node.mach());
      row.number(node.headCoefficient());
      row.number(node.flowCoefficient());
      row.number(node.workInput());
      row.number(node.uncertainty());
      row.number(node.baselineFlowCoefficient());
      row.number(node.baselineWorkInput());
      row.integer(node.samples());
      row.number(node.vendorFlowCoefficient());
      row.number(node.vendorWorkInput());
      row.number(node.surgeFlowCoefficient());
      row.number(node.surgeHeadCoefficient());
      row.number(map.impellerDiameterM());
      row.integer(map.impellers());
      row.number(map.referencePressurePa() / Si.PA_PER_BAR);
      row.number(map.referenceTemperatureK() - Si.ZERO_CELSIUS_K);
      row.number(map.referenceSoundSpeedMPerS());
      row.integer(++number);
      row.integer(map.nodes().size());
      row.number(node.vanePosition());
      row.end();
    }
  }

  @Override
  public Map<Column.Type, Set<String>> nonNumbers() {
    return Map.of(
        Column.Type.TIME,
        Set.of("time"),
        Column.Type.TEXT,
        Set.of("unit_id"),
        Column.Type.INTEGER,
        Set.of("stage", "samples", "impellers", "node", "nodes"));
  }

  /** Snapshots of different stages may be interleaved. One that lacks a node is dropped. */
  @Override
  public RowDecoder<MapSnapshot> decoder() {
    Map<String, MapSnapshot> unfinished = new HashMap<>();
    return (row, records) -> {
      String stage = row.integer("stage") + " " + row.text("unit_id");
      int number = row.integer("node");
      Node node = readNode(row);
      MapSnapshot map = number == 1 ? readWithoutNodes(row) : unfinished.get(stage);
      unfinished.remove(stage);
      if (map == null
          || map.timeEpochMs() != row.time("time")
          || map.nodes().size() != number - 1) {
        return;
      }
      map.nodes().add(node);
      if (number >= row.integer("nodes")) {
        records.accept(map);
      } else {
        unfinished.put(stage, map);
      }
    };
  }

  private static MapSnapshot readWithoutNodes(Fields row) {
    return new MapSnapshot(
        row.time("time"),
        row.text("unit_id"),
        row.integer("stage"),
        row.number("impeller_diameter_m"),
        row.integer("impellers"),
        row.number("reference_pressure_bar") * Si.PA_PER_BAR,
        row.number("reference_temperature_c") + Si.ZERO_CELSIUS_K,
        row.number("reference_sound_speed_m_s"),
        new ArrayList<>());
  }

  private static Node readNode(Fields row) {
    return new Node(
        row.number("mach"),
        row.number("head_coefficient"),
        row.number("flow_coefficient"),
        row.number("work_input"),
        row.number("uncertainty"),
        row.number("baseline_flow_coefficient"),
        row.number("baseline_work_input"),
        (long) row.number("samples"),
        row.number("vendor_flow_coefficient"),
        row.number("vendor_work_input"),
        row.number("surge_flow_coefficient"),
        row.number("surge_head_coefficient"),
        row.number("vane_position"));
  }
}
