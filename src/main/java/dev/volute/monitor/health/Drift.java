package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.estimation.WideGaussian;
import dev.volute.monitor.unit.Times;

/** The health filter's step in time: levels walk at random, and what wanders returns. */
final class Drift {
  // Random walks, as deviations after a day. Fouling takes some 0.05 % a day; other losses are
  // rarer.
  private static final double FOULING = 0.0008;
  private static final double WORK = 0.0005;
  private static final double HEAD_AND_WORK = 0.0003;

  /**
   * The same as a share of the gas's wander: a gas that swings over days also drifts over months.
   */
  private static final double GAS = 0.06;

  private Drift() {}

  /** The first step is an infinite one for what wanders, and none for the levels. */
  static void advance(Health health, double seconds, boolean first, double gasFreedom) {
    HealthLayout layout = health.layout;
    WideGaussian belief = health.belief;
    double kept = first ? 0 : Math.exp(-seconds / Wander.MEMORY_S);
    for (int k = 0; k < health.wander.count(); k++) {
      belief.scale(layout.wander(k), kept);
      belief.widen(layout.wander(k), (1 - kept * kept) * health.wander.variance(k, gasFreedom));
    }
    health.allowForNewGas();
    double rootDays = first ? 0 : Math.sqrt(seconds / Times.DAY_S);
    belief.widen(
        layout.gasLevel(),
        square(GAS * rootDays) * health.wander.variance(layout.residuals, gasFreedom));
    for (int i = 0; i < layout.stages; i++) {
      health.loosenStage(i, -1, HealthFilter.WORK_PER_FOULING, 0, FOULING * rootDays);
      health.loosenStage(i, 0, 1, 0, WORK * rootDays);
      health.loosenStage(i, 1, 1, 0, HEAD_AND_WORK * rootDays);
    }
    for (int r = layout.link(0); r < layout.residuals; r++) {
      health.moveLevel(r, 0, layout.kind(r).driftPerDay * rootDays);
    }
  }
}
