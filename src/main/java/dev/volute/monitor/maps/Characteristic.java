package dev.volute.monitor.maps;

import static dev.volute.monitor.unit.Arithmetic.clamp;

import dev.volute.Internal;
import dev.volute.compressor.VendorMap;
import dev.volute.estimation.Grid;
import dev.volute.estimation.MapCosts;
import dev.volute.estimation.MapPatch;
import dev.volute.monitor.StageSpec;
import dev.volute.monitor.screen.Readings;
import java.util.List;

/**
 * The two things that a stage's map gives, as logarithms, with what centrifugal stages have in
 * common. Slopes and curvatures are per relative change of Mach number or head coefficient.
 */
@Internal
public enum Characteristic {
  // Index; usual slope; misfit. Work nearly follows head, and a third more flow costs a tenth of
  // it.
  WORK(0, 0.9, 0.0015),
  FLOW(1, -3, 0.003);

  public static final List<Characteristic> BOTH = List.of(WORK, FLOW);

  /** With vanes, a map is so many times less true. */
  public static final double VANED_MISFIT = 2;

  // The middle of what is built. They only start a map that has no vendor's curves.
  private static final double USUAL_EFFICIENCY = 0.8;
  private static final double USUAL_FLOW_COEFFICIENT = 0.05;

  /** From choke to surge, a slope is up to so many times less or more than the usual one. */
  private static final double SLOPE_RANGE = 10;

  /** The share of the usual slope by which one stage differs from another. */
  private static final double SLOPE_SPREAD = 0.67;

  /** A line's head changes by about this share while its slope changes by the usual one. */
  private static final double BEND_REACH = 0.087;

  // By the fan laws, a map bends far less along the Mach number than along a line, and twists
  // little.
  private static final double MACH_BEND = 0.1;

  public final int index;

  /** How far a healthy stage strays from a bilinear map that has learned all it can. */
  public final double misfit;

  public final double usualSlope;

  Characteristic(int index, double usualSlope, double misfit) {
    this.index = index;
    this.usualSlope = usualSlope;
    this.misfit = misfit;
  }

  /** How far a stage's slope lies from the usual one. */
  public double slopeSd() {
    return SLOPE_SPREAD * Math.abs(usualSlope);
  }

  /** That of a line near surge. */
  public double steepestSlope() {
    return SLOPE_RANGE * usualSlope;
  }

  private double curvatureSd() {
    return Math.abs(usualSlope) / BEND_REACH;
  }

  /** Whether the instruments in use place a stage on its map, and give this there. */
  public boolean isObserved(Readings readings, int stage) {
    return readings.observesHead(stage)
        && (this == WORK ? readings.observesWork(stage) : readings.observesFlow(stage));
  }

  /** The vendor's map if there is one, or else a plane with a usual slope. */
  public double prior(StageSpec stage, double referenceHead, double mach, double head) {
    VendorMap vendor = stage.vendorMap();
    if (vendor != null) {
      return Math.log(
          this == WORK ? vendor.workInput(mach, head) : vendor.flowCoefficient(mach, head));
    }
    double level = this == WORK ? referenceHead / 2 / USUAL_EFFICIENCY : USUAL_FLOW_COEFFICIENT;
    return Math.log(level) + usualSlope * (head / referenceHead - 1);
  }

  /**
   * Each weight is an inverse variance, shared among the terms that would all move together, so
   * that the prior is no stiffer on a larger grid.
   */
  public MapCosts costs(Grid grid, double referenceMach, double referenceHead) {
    double machStep = grid.x().step() / referenceMach;
    double headStep = grid.y().step() / referenceHead;

    double lines = Math.sqrt(grid.x().nodes());
    double rows = Math.sqrt(grid.y().nodes());
    return new MapCosts(
        weight(2, grid.nodes()),
        weight(slopeSd() / 2 * machStep, grid.nodes() - grid.y().nodes()),
        weight(slopeSd() * headStep, grid.nodes() - grid.x().nodes()),
        weight(MACH_BEND * curvatureSd() * machStep * machStep, rows),
        weight(curvatureSd() * headStep * headStep, lines),
        weight(MACH_BEND * curvatureSd() * machStep * headStep, 1));
  }

  /** ∂/∂Ψ on a patch, kept to what a stable stage can have. */
  double headSlope(MapPatch patch, double mach, double head) {
    double usual = usualSlope / head;
    return usual * clamp(patch.slopeY(mach) / usual, 1 / SLOPE_RANGE, SLOPE_RANGE);
  }

  /** Variance of a patch's value at a point, with the bend that it misses beyond its cell. */
  double variance(MapPatch patch, double mach, double head) {
    double beyondHead = patch.beyondY(head) * patch.yStep() / head;
    double beyondMach = patch.beyondX(mach) * patch.xStep() / mach;
    double bend =
        curvatureSd()
            * (beyondHead * (beyondHead + patch.yStep() / head)
                + MACH_BEND * beyondMach * (beyondMach + patch.xStep() / mach));
    return patch.variance(mach, head) + bend * bend;
  }

  private static double weight(double sd, double sharedBy) {
    return 1 / (sd * sd * sharedBy);
  }
}
