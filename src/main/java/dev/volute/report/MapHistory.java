package dev.volute.report;

import static dev.volute.report.DataScript.column;

import dev.volute.Si;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.MapSnapshot.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Snapshots of one stage's map: always the latest, and as many spread over time as fit. */
final class MapHistory {
  static final int MAX_SNAPSHOTS = 60;

  /** A snapshot as the pages take it, with a column for each quantity of the nodes. */
  record Snapshot(
      long timeMs,
      double impellerDiameterM,
      int impellers,
      double referencePressureBar,
      double referenceTemperatureC,
      double referenceSoundSpeedMPerS,
      Map<String, float[]> nodes) {

    long bytes() {
      return nodes.values().stream().mapToLong(column -> 64 + 4L * column.length).sum();
    }
  }

  private final NavigableMap<Long, Snapshot> snapshots = new TreeMap<>();

  void add(MapSnapshot map) {
    Map<String, float[]> nodes = new LinkedHashMap<>();
    nodes.put("mach", column(map.nodes(), Node::mach));
    nodes.put("headCoefficient", column(map.nodes(), Node::headCoefficient));
    nodes.put("flowCoefficient", column(map.nodes(), Node::flowCoefficient));
    nodes.put("workInput", column(map.nodes(), Node::workInput));
    nodes.put("uncertainty", column(map.nodes(), Node::uncertainty));
    nodes.put("baselineFlowCoefficient", column(map.nodes(), Node::baselineFlowCoefficient));
    nodes.put("baselineWorkInput", column(map.nodes(), Node::baselineWorkInput));
    nodes.put("samples", column(map.nodes(), Node::samples));
    if (map.nodes().stream().anyMatch(node -> Double.isFinite(node.vendorFlowCoefficient()))) {
      nodes.put("vendorFlowCoefficient", column(map.nodes(), Node::vendorFlowCoefficient));
      nodes.put("vendorWorkInput", column(map.nodes(), Node::vendorWorkInput));
      nodes.put("surgeFlowCoefficient", column(map.nodes(), Node::surgeFlowCoefficient));
      nodes.put("surgeHeadCoefficient", column(map.nodes(), Node::surgeHeadCoefficient));
    }
    if (map.nodes().stream().anyMatch(node -> Double.isFinite(node.vanePosition()))) {
      nodes.put("vanePosition", column(map.nodes(), Node::vanePosition));
    }
    snapshots.put(
        map.timeEpochMs(),
        new Snapshot(
            map.timeEpochMs(),
            map.impellerDiameterM(),
            map.impellers(),
            map.referencePressurePa() / Si.PA_PER_BAR,
            map.referenceTemperatureK() - Si.ZERO_CELSIUS_K,
            map.referenceSoundSpeedMPerS(),
            nodes));
  }

  /** Drops the snapshots that are least missed until the rest fit, or one is left. */
  void thin(long maxBytes) {
    long bytes = snapshots.values().stream().mapToLong(Snapshot::bytes).sum();
    while (snapshots.size() > MAX_SNAPSHOTS || (snapshots.size() > 1 && bytes > maxBytes)) {
      Snapshot dropped = leastMissed();
      snapshots.remove(dropped.timeMs());
      bytes -= dropped.bytes();
    }
  }

  /** Oldest first. */
  List<Snapshot> snapshots() {
    return new ArrayList<>(snapshots.values());
  }

  /** The one whose neighbours are closest together; the oldest goes only when two are left. */
  private Snapshot leastMissed() {
    List<Snapshot> all = snapshots();
    Snapshot least = all.get(0);
    long leastGapMs = Long.MAX_VALUE;
    for (int i = 1; i < all.size() - 1; i++) {
      long gapMs = all.get(i + 1).timeMs() - all.get(i - 1).timeMs();
      if (gapMs < leastGapMs) {
        leastGapMs = gapMs;
        least = all.get(i);
      }
    }
    return least;
  }
}
