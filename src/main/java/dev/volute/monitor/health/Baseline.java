package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.clamp;
import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.compressor.StageModel;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.maps.HealthyMap;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Topology;
import java.util.Arrays;
import java.util.List;

/** Reads what a healthy stage would do off its shape. Holds only workspace. */
@Internal
public final class Baseline implements HealthyMap {
  /** Head falls with flow by at least this, in logarithms; a flatter line has no inverse. */
  static final double LEAST_SLOPE = -1 / Characteristic.FLOW.steepestSlope();

  /** The ends of a speed line, in ln φ from the first point, and the step along it. */
  private static final double REACH = 0.8;

  private static final double STEP = 0.01;

  /** A baseline in doubt by this much counts for half, and the stage's level for the rest. */
  private static final double HALF_TRUSTED_SD = Errors.SAMPLE_SD;

  /** For a sample that was not compared with the shape, so that the levels alone speak. */
  private static final double UNKNOWN_VARIANCE = 1;

  // Newton's method starts near its answer. On a flat line it would overshoot.
  private static final int NEWTON_ROUNDS = 3;
  private static final double LONGEST_MOVE = REACH / NEWTON_ROUNDS;

  private final Basis basis = new Basis();
  private Health health = new Health(Topology.EMPTY);

  /** Where the vanes of the stage in hand are. */
  private double v;

  // Of the last comparison, as logarithms of the actual over the healthy.
  private double head;
  private double work;
  private double flow;
  private boolean hidden;

  /** Turns to a unit. */
  public Baseline of(Health unit) {
    health = unit;
    return this;
  }

  /**
   * Compares a stage's coefficients with the healthy ones at the same flow and Mach number. Where
   * the shape is in doubt, the best guess is the stage's level.
   */
  public void compare(int stage, StageModel actual, double mach, double vanes, boolean judged) {
    hidden = health.layout.topology.hidesHead(stage);
    head = 0;
    work = 0;
    flow = 0;
    if (!health.started) {
      return;
    }
    turnVanes(stage, vanes);
    double x = Math.log(actual.flowCoefficient) - health.places[stage].firstFlow;
    double m = Math.log(mach) - health.places[stage].firstMach;
    int ofHead = HealthLayout.head(stage);
    int ofWork = HealthLayout.work(stage);
    double healthyHead = value(ofHead, x, m);
    double headVariance = judged ? health.places[stage].shapeVariance[0] : UNKNOWN_VARIANCE;
    double workVariance = judged ? health.places[stage].shapeVariance[1] : UNKNOWN_VARIANCE;
    work =
        logarithm(ofWork, x, m, Math.log(actual.workInput()), workVariance) - value(ofWork, x, m);
    if (hidden) {
      return;
    }
    head = logarithm(ofHead, x, m, Math.log(actual.headCoefficient), headVariance) - healthyHead;
    // Newton's method for the healthy flow at this head.
    double at = x - health.flowLevel(stage);
    for (int round = 0; round < NEWTON_ROUNDS; round++) {
      double miss = value(ofHead, at, m) - healthyHead - head;
      at =
          clamp(
              at - clamp(miss / slope(ofHead, at, m), -LONGEST_MOVE, LONGEST_MOVE),
              x - REACH,
              x + REACH);
    }
    flow = x - at;
  }

  /** Head over the healthy one at the same flow, less 1. */
  public double headDeviation() {
    return hidden ? Double.NaN : Math.expm1(head);
  }

  /** Efficiency less the healthy one at the same flow. */
  public double efficiencyDeviation(double efficiency) {
    return -efficiency * Math.expm1(work - head);
  }

  /** Flow over the healthy one at the same head, less 1. */
  public double capacityDeviation() {
    return hidden ? Double.NaN : Math.expm1(flow);
  }

  /** Walks both ways from the last point, never letting head rise with flow. */
  @Override
  public void speedLine(int stage, double mach, double[] heads, double[] flows, double[] works) {
    Arrays.fill(flows, Double.NaN);
    Arrays.fill(works, Double.NaN);
    Place place = health.places[stage];
    double m = Math.log(mach) - place.firstMach;
    int ofHead = HealthLayout.head(stage);
    for (int way = -1; way <= 1 && health.started; way += 2) {
      double from = value(ofHead, place.x, m);
      for (int k = 0; k < REACH / STEP; k++) {
        double x = place.x + way * k * STEP;
        double to = from + way * STEP * slope(ofHead, x + way * STEP / 2, m);
        for (int node = 0; node < heads.length; node++) {
          double share = (Math.log(heads[node]) - from) / (to - from);
          if (share >= 0 && share <= 1) {
            double at = x + way * STEP * share;
            flows[node] = health.metered ? finite(place.firstFlow + at) : Double.NaN;
            works[node] = finite(value(HealthLayout.work(stage), at, m));
          }
        }
        from = to;
      }
    }
  }

  @Override
  public void vaneShift(
      int stage, double flowCoefficient, double mach, double vanes, double[] into) {
    Arrays.fill(into, 0);
    if (!health.started) {
      return;
    }
    Place place = health.places[stage];
    double m = Math.log(mach) - place.firstMach;
    double x =
        flowCoefficient > 0
            ? Math.log(flowCoefficient) - place.firstFlow - health.flowLevel(stage)
            : place.x;
    v = 0;
    double firstHead = value(HealthLayout.head(stage), 0, m);
    double firstWork = value(HealthLayout.work(stage), 0, m);
    turnVanes(stage, vanes);
    // A young shape may say anything far from its points, and the maps must stay a compressor's.
    into[0] = clamp(value(HealthLayout.work(stage), x, m) - firstWork, -2, 2);
    into[1] = x;
    into[2] =
        health.layout.topology.hidesHead(stage)
            ? v
            : clamp(value(HealthLayout.head(stage), x, m) - firstHead, -2, 2);
  }

  @Override
  public List<MapSnapshot.Node> vaneLines(int stage, double travel) {
    return health.started && health.metered
        ? new VaneLines(health, stage).nodes(travel)
        : List.of();
  }

  private void turnVanes(int stage, double vanes) {
    v = Double.isNaN(vanes) ? health.places[stage].v : vanes - health.places[stage].firstVanes;
  }

  private static double finite(double log) {
    double value = Math.exp(log);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /**
   * The logarithm as the levels give it, moved towards the one seen as far as the shape is known.
   */
  private double logarithm(int r, double x, double m, double seen, double shapeVariance) {
    double byLevels = value(r, x - health.flowLevel(r / 2), m) + health.level(r);
    double gap = clamp(seen - byLevels, -2, 2);
    // A gap of many deviations is real, whatever the doubt.
    double known = 1 / (1 + shapeVariance / square(HALF_TRUSTED_SD));
    return byLevels
        + gap * Math.max(known, 1 - shapeVariance / (square(gap / 2) + Double.MIN_NORMAL));
  }

  private double value(int r, double x, double m) {
    return health.baseline(r, basis.at(health.layout.vanes(r / 2), x, m, v).value)
        + (r % 2 == 0 ? health.surroundings.head() : 0);
  }

  private double slope(int r, double x, double m) {
    double slope = health.baseline(r, basis.at(health.layout.vanes(r / 2), x, m, v).perFlow);
    return Math.min(slope, -LEAST_SLOPE);
  }
}
