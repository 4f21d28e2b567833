package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.clamp;
import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.monitor.Channels;
import dev.volute.monitor.residual.Balance;
import dev.volute.monitor.unit.Tick;

/** One sample's balance less what the health filter expects, and how that depends on each cause. */
@Internal
public final class Residuals {
  /** A speed line falls by at least this, in logarithms, in head or in work. */
  private static final double LEAST_SLOPE = 0.3;

  /** A link's terms hold as far from its first point as any machine is unloaded. */
  private static final double LINK_REACH = Basis.UNLOADING_REACH;

  private final Tick tick;
  private final Balance balance;
  private final HealthLayout layout;

  // By residual.
  private final double[] innovation;
  private final double[] slope;
  private final double[] usualSlope;
  private final double[] otherSlope;

  /** By residual, and then as {@link Balance#derivatives}. */
  private final double[][] derivatives;

  // By stage: its point on its shape.
  private final double[] x;
  private final double[] m;
  private final double[] v;

  /** By link, w and then u. */
  final double[] linkPoint;

  /** By link: its innovation, even if the sample does not count for it. */
  final double[] linkMiss;

  private final Basis basis = new Basis();

  Residuals(Tick tick, Balance balance, HealthLayout layout) {
    this.tick = tick;
    this.balance = balance;
    this.layout = layout;
    innovation = new double[layout.residuals];
    slope = new double[layout.residuals];
    usualSlope = new double[layout.residuals];
    otherSlope = new double[layout.residuals];
    derivatives = new double[layout.residuals][balance.derivatives(0).length];
    x = new double[layout.stages];
    m = new double[layout.stages];
    v = new double[layout.stages];
    linkPoint = new double[2 * layout.links];
    linkMiss = new double[layout.links];
  }

  public double innovation(int residual) {
    return innovation[residual];
  }

  /** The baseline's ∂/∂ ln φ; 0 for a link. */
  public double slope(int residual) {
    return slope[residual];
  }

  /**
   * The same over the duty, so that a capacity does not depend on where the stage happens to be.
   */
  public double usualSlope(int residual) {
    return usualSlope[residual];
  }

  /**
   * Exchanges the present slopes and the usual ones, in all derivatives too. The levels are means
   * over the duty, and so only signatures over the duty can say what has moved them.
   */
  public void exchangeSlopes() {
    for (int r = 0; r < 2 * layout.stages; r++) {
      double present = slope[r];
      slope[r] = otherSlope[r];
      otherSlope[r] = present;
      subtract(r, slope[r] - present, Balance.flow(r / 2));
    }
  }

  /** The length of a stage's two usual slopes together, which is never nil. */
  public double steepness(int stage) {
    double squared =
        square(usualSlope[HealthLayout.head(stage)]) + square(usualSlope[HealthLayout.work(stage)]);
    return Math.max(LEAST_SLOPE, Math.sqrt(squared));
  }

  /** For each unit by which ln(molar mass) is above the estimate. */
  public double perGas(int residual) {
    return derivatives[residual][tick.channels];
  }

  /** For each share of its section's flow that a closed recycle valve passes. */
  public double perLeak(int valve, int residual) {
    return derivatives[residual][tick.channels + 1 + valve];
  }

  public double perReading(int channel, int residual) {
    return derivatives[residual][channel];
  }

  /** The furthest that any stage has come in ln φ since the last block. */
  public double flowMove(Health health) {
    double most = 0;
    for (int i = 0; i < layout.stages; i++) {
      most = Math.max(most, Math.abs(x[i] - health.places[i].seenX));
    }
    return most;
  }

  /** Whether the sample counts for a residual. */
  boolean sees(int residual) {
    return layout.isLink(residual)
        ? balance.sees(residual - layout.link(0))
        : !layout.isHidden(residual);
  }

  /** How far a residual lastingly is from its baseline at this point, capacity included. */
  public double departure(Health health, int residual) {
    return health.level(residual)
        - (layout.isLink(residual) ? 0 : slope[residual] * health.flowLevel(residual / 2));
  }

  /** An element of the covariance of the departures. */
  public double departureCovariance(Health health, int row, int column) {
    int flow = layout.flowLevel(layout.isLink(column) ? 0 : column / 2);
    return departureCovarianceWith(health, row, layout.level(column))
        - slope[column] * departureCovarianceWith(health, row, flow);
  }

  /** The standard deviation of a stage's departure in ln η. */
  public double efficiencyDepartureSd(Health health, int stage) {
    int head = HealthLayout.head(stage);
    int work = HealthLayout.work(stage);
    double variance =
        departureCovariance(health, head, head)
            + departureCovariance(health, work, work)
            - 2 * departureCovariance(health, head, work)
            + lastingMisfitVariance(health, stage);
    return Math.sqrt(Math.max(0, variance));
  }

  /** The covariance of a departure with an element of the state. */
  double departureCovarianceWith(Health health, int residual, int index) {
    int flow = layout.flowLevel(layout.isLink(residual) ? 0 : residual / 2);
    return health.belief.covariance(layout.level(residual), index)
        - slope[residual] * health.belief.covariance(flow, index);
  }

  /** The variance that the seasons and a changed suction add to a departure. */
  public double surroundingsVariance(Health health, int residual) {
    double perK = 0;
    for (int k = 0; k < 2 * layout.stages; k++) {
      perK = Math.max(perK, Math.abs(balance.perReading(term(residual), Channels.thermometer(k))));
    }
    double ofWells = square(perK) * health.surroundings.varianceK2();
    return layout.isLink(residual)
        ? ofWells
        : ofWells
            + health.surroundings.headVariance()
            + lastingMisfitVariance(health, residual / 2);
  }

  /** Behind unmeasured vanes, half of the misfit does not average out in a day of loads. */
  private double lastingMisfitVariance(Health health, int stage) {
    return layout.topology.hidesHead(stage)
        ? ErrorBudget.misfitVariance(health, HealthLayout.work(stage)) / 4
        : 0;
  }

  /** The term of the balance behind a residual. */
  int term(int residual) {
    if (layout.isLink(residual)) {
      return balance.link(residual - layout.link(0));
    }
    return residual % 2 == 0 ? Balance.head(residual / 2) : Balance.work(residual / 2);
  }

  double x(int stage) {
    return x[stage];
  }

  double m(int stage) {
    return m[stage];
  }

  double v(int stage) {
    return v[stage];
  }

  void find(Health health) {

    for (int i = 0; i < layout.stages; i++) {
      Place place = health.places[i];
      x[i] = balance.value(Balance.flow(i)) - place.firstFlow - health.flowLevel(i);
      m[i] = balance.value(Balance.mach(i)) - place.firstMach;
      v[i] = balance.value(Balance.vanes(i)) - place.firstVanes;
      basis.at(layout.vanes(i), x[i], m[i], v[i]);
      for (int r = HealthLayout.head(i); r <= HealthLayout.work(i); r++) {
        if (!layout.isHidden(r)) {
          innovation[r] =
              compare(health, r, Balance.flow(i), Balance.mach(i))
                  - (r % 2 == 0 ? health.surroundings.head() : 0);
          slope[r] = health.baseline(r, basis.perFlow);
          usualSlope[r] = place.usualSlope[r % 2] == 0 ? slope[r] : place.usualSlope[r % 2];
          otherSlope[r] = usualSlope[r];
          subtract(r, health.baseline(r, basis.perVanes), Balance.vanes(i));
        }
      }
    }
    for (int l = 0; l < layout.links; l++) {
      compareLink(health, l);
    }
  }

  private void compareLink(Health health, int l) {
    int term = balance.link(l);
    for (int k = 0; k < 2; k++) {
      double coordinate = balance.value(term + 1 + k);
      if (health.linkOrigin[2 * l + k] == Health.NOT_SEEN && balance.sees(l)) {
        health.linkOrigin[2 * l + k] = coordinate;
      }
      double moved = coordinate - health.linkOrigin[2 * l + k];
      linkPoint[2 * l + k] =
          Math.abs(moved) < Health.NOT_SEEN ? clamp(moved, -LINK_REACH, LINK_REACH) : 0;
    }
    basis.ofLink(linkPoint[2 * l], linkPoint[2 * l + 1]);
    linkMiss[l] = compare(health, layout.link(l), term + 1, term + 2);
    innovation[layout.link(l)] = balance.sees(l) ? linkMiss[l] : 0;
  }

  /** The innovation at the basis's point, whose first two coordinates are the given terms. */
  private double compare(Health health, int r, int flow, int mach) {
    System.arraycopy(balance.derivatives(term(r)), 0, derivatives[r], 0, derivatives[r].length);
    subtract(r, health.baseline(r, basis.perFlow), flow);
    subtract(r, health.baseline(r, basis.perMach), mach);
    return balance.value(term(r))
        - health.baseline(r, basis.value)
        - health.level(r)
        - health.belief.mean()[layout.wander(r)];
  }

  private void subtract(int r, double factor, int term) {
    double[] other = balance.derivatives(term);
    for (int column = 0; column < other.length && factor != 0; column++) {
      derivatives[r][column] -= factor * other[column];
    }
  }
}
