package dev.volute.monitor;

import dev.volute.compressor.VendorMap;
import dev.volute.estimation.Axis;
import dev.volute.estimation.Grid;
import dev.volute.estimation.MapSolver;
import dev.volute.estimation.RecursiveMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a unit's maps into output, and changes nothing. */
final class MapSnapshots {
  private static final int MAX_NODES = 1024;

  /** The high-flow end of a vendor's curve is sought in steps of 2 %, up to seven times surge. */
  private static final double FLOW_STEP = 1.02;

  private static final int FLOW_STEPS = 100;

  private MapSnapshots() {}

  static void emit(
      UnitSpec unit, UnitState state, MapStore store, MapSolver solver, MonitorOutput out) {
    for (int stage = 0; stage < state.stages.length; stage++) {
      StageMemory memory = state.stages[stage];
      StageMaps stored = memory.hasLearned ? store.load(stage) : null;
      if (stored == null) {
        continue;
      }
      StageSpec spec = unit.stages().get(stage);
      StageMaps maps = copy(stored);
      memory.current.teach(maps, unit.grid().maxNodes());
      memory.baseline.teach(maps, unit.grid().maxNodes());
      coverVendorCurves(maps, spec.vendorMap());
      maps.solve(solver, spec);
      out.map(
          new MapSnapshot(
              state.lastTimeEpochMs,
              unit.id(),
              stage + 1,
              spec.impellerDiameterM(),
              spec.impellers(),
              memory.usualPressurePa,
              memory.usualTemperatureK,
              memory.usualSoundSpeedMPerS,
              nodes(maps, spec, state, stage)));
    }
  }

  /** Extends the grid along its middle speed line, so that the vendor's curves show end to end. */
  private static void coverVendorCurves(StageMaps maps, @Nullable VendorMap vendor) {
    Axis machs = maps.grid().x();
    double mach = (machs.node(0) + machs.node(machs.nodes() - 1)) / 2;
    if (vendor == null || !reaches(vendor, mach)) {
      return;
    }
    double flow = vendor.surgeFlowCoefficient(mach);
    maps.cover(mach, vendor.headCoefficientAtFlow(mach, flow), MAX_NODES);
    for (int step = 0; step < FLOW_STEPS && vendor.covers(mach, FLOW_STEP * flow); step++) {
      flow *= FLOW_STEP;
    }
    maps.cover(mach, vendor.headCoefficientAtFlow(mach, flow), MAX_NODES);
  }

  private static boolean reaches(VendorMap vendor, double mach) {
    return vendor.covers(mach, vendor.surgeFlowCoefficient(mach));
  }

  private static List<MapSnapshot.Node> nodes(
      StageMaps maps, StageSpec spec, UnitState state, int stage) {
    Grid grid = maps.grid();
    RecursiveMap work = maps.map(false, Characteristic.WORK);
    RecursiveMap flow = maps.map(false, Characteristic.FLOW);
    double workLevel = state.residual(stage, Characteristic.WORK).absorbedLevel;
    double flowLevel = state.residual(stage, Characteristic.FLOW).absorbedLevel;
    VendorMap vendor = spec.vendorMap();
    List<MapSnapshot.Node> nodes = new ArrayList<>(grid.nodes());
    for (int x = 0; x < grid.x().nodes(); x++) {
      double mach = grid.x().node(x);
      double surgeFlow = Double.NaN;
      double surgeHead = Double.NaN;
      if (vendor != null && reaches(vendor, mach)) {
        surgeFlow = vendor.surgeFlowCoefficient(mach);
        surgeHead = vendor.headCoefficientAtFlow(mach, surgeFlow);
      }
      for (int y = 0; y < grid.y().nodes(); y++) {
        int node = grid.node(x, y);
        double head = grid.y().node(y);
        double vendorFlow = Double.NaN;
        double vendorWork = Double.NaN;
        if (vendor != null && vendor.covers(mach, vendor.flowCoefficient(mach, head))) {
          vendorFlow = vendor.flowCoefficient(mach, head);
          vendorWork = vendor.workInput(mach, head);
        }
        nodes.add(
            new MapSnapshot.Node(
                mach,
                head,
                read(flow, node, flowLevel),
                read(work, node, workLevel),
                Math.sqrt(work.variance(node)),
                read(maps.map(true, Characteristic.FLOW), node, 0),
                read(maps.map(true, Characteristic.WORK), node, 0),
                Math.round(work.samplesNear(x, y)),
                vendorFlow,
                vendorWork,
                surgeFlow,
                surgeHead));
      }
    }
    return nodes;
  }

  /** A map that has seen nothing, as without a flow meter, has no level and so no values. */
  private static double read(RecursiveMap map, int node, double level) {
    double value = Math.exp(map.value(node) + level);
    return map.variance(node) < 1 && Double.isFinite(value) ? value : Double.NaN;
  }

  private static StageMaps copy(StageMaps maps) {
    try {
      return StageMaps.fromBytes(maps.toBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
