package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.estimation.Grid;
import dev.volute.estimation.RecursiveMap;
import dev.volute.monitor.Vanes;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.unit.Errors;
import java.util.Arrays;

/**
 * Fits a stage's shape to the baseline of state format 1, which was free at every node of a grid.
 */
@Internal
public final class FormerBaseline {
  /** A node in doubt by more than this was not learned: it holds the old prior. */
  private static final double LEARNED_SD = 2 * Errors.SAMPLE_SD;

  /** What a node holds of the weather and the gas on the day when it was learned. */
  private static final double NODE_SD = Errors.SAMPLE_SD;

  /** The same, for all nodes at once. The next samples set it right, and the levels stay. */
  private static final double COMMON_SD = LEARNED_SD;

  private FormerBaseline() {}

  /**
   * The maps are by stage and then by {@link Characteristic}. Without any, the unit learns anew.
   */
  public static void adopt(Health health, Grid[] grids, RecursiveMap[][] maps, boolean metered) {
    for (int stage = 0; stage < grids.length; stage++) {
      if (!adopt(health, stage, grids[stage], maps[stage], metered)) {
        return;
      }
    }
    health.started = true;
    health.metered = metered;
  }

  private static boolean adopt(
      Health health, int stage, Grid grid, RecursiveMap[] maps, boolean metered) {
    RecursiveMap work = maps[Characteristic.WORK.index];
    RecursiveMap flow = maps[Characteristic.FLOW.index];
    // A flow's error shows in head and work by the line's slope.
    double perFlow = metered ? 1 / Characteristic.FLOW.usualSlope : 0;
    double[] variances = new double[grid.nodes()];
    Arrays.setAll(variances, node -> work.variance(node) + square(perFlow) * flow.variance(node));
    int best = 0;
    for (int node = 0; node < variances.length; node++) {
      best = variances[node] < variances[best] ? node : best;
    }
    if (!(variances[best] < square(LEARNED_SD) && head(grid, best) > 0 && mach(grid, best) > 0)) {
      return false;
    }
    health.startStage(
        stage,
        flow.value(best),
        Math.log(mach(grid, best)),
        0,
        Math.log(head(grid, best)),
        work.value(best));
    Place place = health.places[stage];
    for (int node = 0; node < variances.length; node++) {
      if (variances[node] < square(LEARNED_SD) && head(grid, node) > 0 && mach(grid, node) > 0) {
        double x = flow.value(node) - place.firstFlow;
        double m = Math.log(mach(grid, node)) - place.firstMach;
        double variance = variances[node] + square(NODE_SD);
        place.flows.cover(Math.max(0, x));
        observe(health, HealthLayout.head(stage), x, m, Math.log(head(grid, node)), variance);
        observe(health, HealthLayout.work(stage), x, m, work.value(node), variance);
      }
    }
    health.belief.widen(health.layout.baseline(HealthLayout.head(stage)), square(COMMON_SD));
    health.belief.widen(health.layout.baseline(HealthLayout.work(stage)), square(COMMON_SD));
    return true;
  }

  private static void observe(
      Health health, int r, double x, double m, double value, double variance) {
    double[] terms = new Basis().at(Vanes.NONE, x, m, 0).value;
    health.belief.observe(
        health.layout.baseline(r),
        terms,
        health.layout.terms(r),
        value - health.baseline(r, terms),
        variance);
  }

  private static double mach(Grid grid, int node) {
    return grid.x().node(node % grid.x().nodes());
  }

  private static double head(Grid grid, int node) {
    return grid.y().node(node / grid.x().nodes());
  }
}
