package dev.volute.monitor.health;

import dev.volute.monitor.MapSnapshot;
import java.util.ArrayList;
import java.util.List;

/** Draws the map of a stage with vanes from its shape, over the ground that it has covered. */
final class VaneLines {
  // Enough for a reader to see a family of smooth lines.
  private static final int SPEEDS = 3;
  private static final int POSITIONS = 5;
  private static final int POINTS = 17;

  /** The weather moves the Mach number of a machine with a fixed speed by less than this. */
  private static final double ONE_SPEED = 0.1;

  /** A line goes beyond the flows seen for as far as they tell of it. */
  private static final double MARGIN = ErrorBudget.MISFIT_REACH;

  private final Health health;
  private final int stage;
  private final Place place;
  private final Basis basis = new Basis();
  private final List<MapSnapshot.Node> nodes = new ArrayList<>();

  VaneLines(Health health, int stage) {
    this.health = health;
    this.stage = stage;
    place = health.places[stage];
  }

  List<MapSnapshot.Node> nodes(double travel) {
    int speeds = place.machs.length() < ONE_SPEED ? 1 : SPEEDS;
    int positions = place.positions.length() * travel < POSITIONS ? 1 : POSITIONS;
    for (int s = 0; s < speeds; s++) {
      for (int p = 0; p < positions; p++) {
        addLine(place.machs.spread(s, speeds), place.positions.spread(p, positions), travel);
      }
    }
    return nodes;
  }

  /** From the most flow to the least, so that head rises. */
  private void addLine(double m, double v, double travel) {
    int ofHead = HealthLayout.head(stage);
    int ofWork = HealthLayout.work(stage);
    double[] x = new double[POINTS];
    double[] head = new double[POINTS];
    double[] work = new double[POINTS];
    double[] variance = new double[POINTS];
    Range flows = place.flows.widenedBy(MARGIN);
    int best = 0;
    for (int k = 0; k < POINTS; k++) {
      x[k] = flows.spread(POINTS - 1 - k, POINTS);
      basis.at(health.layout.vanes(stage), x[k], m, v);
      head[k] = health.baseline(ofHead, basis.value) + health.surroundings.head();
      work[k] = health.baseline(ofWork, basis.value);
      variance[k] =
          health.baselineVariance(ofWork, basis.value)
              + health.baselineVariance(ofHead, basis.value);
      best = variance[k] < variance[best] ? k : best;
    }
    double leastRise = Baseline.LEAST_SLOPE * (x[0] - x[1]);
    for (int k = best + 1; k < POINTS; k++) {
      head[k] = Math.max(head[k], head[k - 1] + leastRise);
    }
    for (int k = best - 1; k >= 0; k--) {
      head[k] = Math.min(head[k], head[k + 1] - leastRise);
    }
    for (int k = 0; k < POINTS; k++) {
      double now = head[k] + health.level(ofHead);
      double no = Double.NaN;
      nodes.add(
          new MapSnapshot.Node(
              Math.exp(place.firstMach + m),
              Math.exp(now),
              Math.exp(place.firstFlow + x[k] + health.flowLevel(stage)),
              Math.exp(work[k] + health.level(ofWork)),
              Math.sqrt(variance[k]),
              Math.exp(place.firstFlow + at(now, head, x)),
              Math.exp(at(now, head, work)),
              0,
              no,
              no,
              no,
              no,
              (place.firstVanes + v) * travel));
    }
  }

  /** A value of the healthy line at a head; NaN beyond its ends. */
  private static double at(double wanted, double[] heads, double[] values) {
    for (int k = 1; k < POINTS; k++) {
      double share = (wanted - heads[k - 1]) / (heads[k] - heads[k - 1]);
      if (share >= 0 && share <= 1) {
        return values[k - 1] + share * (values[k] - values[k - 1]);
      }
    }
    return Double.NaN;
  }
}
