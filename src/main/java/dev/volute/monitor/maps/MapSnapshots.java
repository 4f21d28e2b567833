package dev.volute.monitor.maps;

import dev.volute.Internal;
import dev.volute.compressor.VendorMap;
import dev.volute.estimation.Axis;
import dev.volute.estimation.Grid;
import dev.volute.estimation.MapSolver;
import dev.volute.estimation.RecursiveMap;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.MapStore;
import dev.volute.monitor.StageMaps;
import dev.volute.monitor.StageSpec;
import dev.volute.monitor.UnitSpec;
import dev.volute.monitor.unit.UnitProfile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a unit's maps into output, and changes nothing. */
@Internal
public final class MapSnapshots {
  private static final int MAX_NODES = 1024;

  /** The high-flow end of a vendor's curve is sought in steps of 2 %, up to seven times surge. */
  private static final double FLOW_STEP = 1.02;

  private static final int FLOW_STEPS = 100;

  private MapSnapshots() {}

  /** A stage's maps with all that it has seen; null if they have learned nothing. */
  public static @Nullable MapSnapshot of(
      UnitProfile profile,
      int stage,
      long epochMs,
      MapState state,
      MapStore store,
      HealthyMap healthy,
      MapSolver solver) {
    UnitSpec unit = profile.unit;
    StageSpec spec = unit.stages().get(stage);
    List<MapSnapshot.Node> nodes =
        switch (spec.fittings().vanes()) {
          case NONE -> speedLines(unit, stage, state, store, healthy, solver);
          case DEGREES, PERCENT -> healthy.vaneLines(stage, profile.vaneTravel(stage));
          case UNMEASURED -> List.of();
        };
    if (nodes.isEmpty() || state.usualPressurePa == 0) {
      return null;
    }
    return new MapSnapshot(
        epochMs,
        unit.id(),
        stage + 1,
        spec.impellerDiameterM(),
        spec.impellers(),
        state.usualPressurePa,
        state.usualTemperatureK,
        state.usualSoundSpeedMPerS,
        nodes);
  }

  private static List<MapSnapshot.Node> speedLines(
      UnitSpec unit,
      int stage,
      MapState state,
      MapStore store,
      HealthyMap healthy,
      MapSolver solver) {
    StageMaps stored = state.hasLearned ? store.load(stage) : null;
    if (stored == null) {
      return List.of();
    }
    StageSpec spec = unit.stages().get(stage);
    StageMaps maps = copy(stored);
    state.cursor.teach(maps, unit.grid(), state.isGrown());
    coverVendorCurves(maps, spec.vendorMap());
    maps.solve(solver, spec);
    List<MapSnapshot.Node> nodes = new ArrayList<>(maps.grid().nodes());
    for (int line = 0; line < maps.grid().x().nodes(); line++) {
      addSpeedLine(maps, line, spec.vendorMap(), state, healthy, stage, nodes);
    }
    return nodes;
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

  private static void addSpeedLine(
      StageMaps maps,
      int x,
      @Nullable VendorMap vendor,
      MapState state,
      HealthyMap healthy,
      int stage,
      List<MapSnapshot.Node> nodes) {
    Grid grid = maps.grid();
    RecursiveMap work = maps.map(Characteristic.WORK);
    RecursiveMap flow = maps.map(Characteristic.FLOW);
    double mach = grid.x().node(x);
    int count = grid.y().nodes();
    double[] heads = new double[count];
    double[] logFlows = new double[count];
    double[] weights = new double[count];
    for (int y = 0; y < count; y++) {
      heads[y] = grid.y().node(y) * Math.exp(state.absorbedLevel[MapState.HEAD]);
      logFlows[y] = flow.value(grid.node(x, y));
      weights[y] = 1 / flow.variance(grid.node(x, y));
    }
    FallingFlow.enforce(logFlows, weights);
    double[] healthyFlows = new double[count];
    double[] healthyWorks = new double[count];
    healthy.speedLine(stage, mach, heads, healthyFlows, healthyWorks);
    double surgeFlow = Double.NaN;
    double surgeHead = Double.NaN;
    if (vendor != null && reaches(vendor, mach)) {
      surgeFlow = vendor.surgeFlowCoefficient(mach);
      surgeHead = vendor.headCoefficientAtFlow(mach, surgeFlow);
    }
    for (int y = 0; y < count; y++) {
      int node = grid.node(x, y);
      double vendorFlow = Double.NaN;
      double vendorWork = Double.NaN;
      if (vendor != null && vendor.covers(mach, vendor.flowCoefficient(mach, heads[y]))) {
        vendorFlow = vendor.flowCoefficient(mach, heads[y]);
        // Curves of head alone have no work input but an assumed one.
        boolean hasEfficiency = !Double.isNaN(vendor.efficiencyAtFlow(mach, vendorFlow));
        vendorWork = hasEfficiency ? vendor.workInput(mach, heads[y]) : Double.NaN;
      }
      nodes.add(
          new MapSnapshot.Node(
              mach,
              heads[y],
              read(logFlows[y], flow.variance(node), state, Characteristic.FLOW),
              read(work.value(node), work.variance(node), state, Characteristic.WORK),
              Math.sqrt(work.variance(node)),
              healthyFlows[y],
              healthyWorks[y],
              Math.round(work.samplesNear(x, y)),
              vendorFlow,
              vendorWork,
              surgeFlow,
              surgeHead));
    }
  }

  /** A map that has seen nothing, as without a flow meter, has no level and so no values. */
  private static double read(double log, double variance, MapState state, Characteristic of) {
    double value = Math.exp(log + state.absorbedLevel[of.index]);
    return variance < 1 && Double.isFinite(value) ? value : Double.NaN;
  }

  private static StageMaps copy(StageMaps maps) {
    try {
      return StageMaps.fromBytes(maps.toBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
