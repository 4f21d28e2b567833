package dev.volute.monitor.diagnosis;

import dev.volute.monitor.health.Health;
import dev.volute.monitor.unit.Odds;
import dev.volute.monitor.unit.Times;

/** A gas that is heavier than was thought. Its size is in ln(molar mass). */
record GasChange() implements Cause {
  /** Just under a stage's, so that where both fit alike the machine is blamed. */
  private static final double ODDS = -Odds.POSITIVE;

  /** A chromatograph that has run since, and has not seen it, is seldom wrong. */
  private static final double ANALYSED_ODDS = ODDS - Odds.VERY_STRONG;

  @Override
  public double signature(Situation now, int residual) {
    return now.residuals.perGas(residual);
  }

  @Override
  public double logOdds(Situation now, Change change) {
    // Lines and drums mix a new gas in over minutes, so a change within seconds is hardly the gas.
    double spanS = change.delayS + now.tick.stepS();
    double inTime = change.sudden ? spanS / (spanS + Times.HOLDUP_S) : 1;
    boolean analysed = now.health().analysedEpochMs() > change.onsetEpochMs;
    return (analysed ? ANALYSED_ODDS : ODDS) + Math.log(now.gasFreedom() * inTime * inTime);
  }

  @Override
  public String place(Situation now) {
    return "gas";
  }

  @Override
  public void accept(Situation now, Change change) {
    Health health = now.health();
    if (change.sudden) {
      health.moveGas(change.size, 0);
    } else {
      now.moveLevels(this, -change.size);
      health.moveGasLevel(change.size);
    }
  }

  @Override
  public void loosen(Situation now, double sd) {
    now.health().moveGas(0, sd);
  }
}
