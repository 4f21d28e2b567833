package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.clamp;
import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.Wiring;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.residual.Alignment;
import dev.volute.monitor.screen.SensorFault;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Odds;
import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.window.Finding;

/** An instrument that reads high. Its size is in SI, and for a flow or a power a logarithm. */
record SensorBias(int channel) implements Cause {
  /** Just under the rarest loss: where both fit alike, blaming the machine costs less. */
  static final double ODDS = -Odds.STRONG - Odds.POSITIVE / 2;

  /**
   * A drift is called only with these log odds over any other cause, since it has no jump to show.
   */
  private static final double DRIFT_MARGIN = 2 * Odds.POSITIVE;

  /**
   * For a drift that would also explain a window of the machine: one cause is likelier than two.
   */
  private static final double SECOND_THOUGHT_ODDS = Odds.POSITIVE / 2 - ODDS;

  /**
   * Nothing tells which of two is right about a valve or the humidity. But a valve mostly rests on
   * its seat, below which it cannot read, and a hygrometer's polymer reads high as it ages.
   */
  private static final double LOW_ODDS = -2;

  @Override
  public double signature(Situation now, int residual) {
    double scale = scale(now);
    return scale == 0
        ? 0
        : scale * now.residuals.perReading(now.readings.slotOf(channel), residual);
  }

  @Override
  public void fillSignature(Situation now, double[][] signatures, int column) {
    double scale = scale(now);
    int slot = now.readings.slotOf(channel);
    for (int r = 0; r < signatures.length; r++) {
      signatures[r][column] = scale == 0 ? 0 : scale * now.residuals.perReading(slot, r);
    }
  }

  @Override
  public double logOdds(Situation now, Change change) {
    Quantity quantity = now.tick.profile().quantity(channel);
    boolean errsHigh = quantity == Quantity.OPENING || quantity == Quantity.HUMIDITY;
    return ODDS
        + (errsHigh && change.size < 0 ? LOW_ODDS : 0)
        + (change.gradual ? GRADUAL_ODDS : 0)
        // A tachometer counts pulses: it fails, but hardly drifts.
        + (quantity == Quantity.SPEED && !change.sudden ? GRADUAL_ODDS : 0)
        + (change.sudden
            ? now.signals.logOddsOfStep(channel, stepShown(now, change.size), change.latest)
            : sizeBehindWindow(now, change.size) != 0 ? SECOND_THOUGHT_ODDS : 0);
  }

  @Override
  public String place(Situation now) {
    return "sensor " + now.tick.profile().instrument(channel).tag();
  }

  @Override
  public boolean isPending(Situation now, long onsetEpochMs, boolean blamed) {
    boolean plainlyStuck = blamed && !now.tick.isLong() && now.signals.seemsStuck(channel);
    return (blamed && !now.readings.canSpare(channel))
        || (!plainlyStuck && now.signals.isUnprovenSince(channel, onsetEpochMs));
  }

  @Override
  public boolean isWorthSlowBlame(Situation now, Change change) {
    return (change.margin >= DRIFT_MARGIN || change.materiality >= LATEST_WINDOWS)
        && now.readings.canSpare(channel);
  }

  @Override
  public void accept(Situation now, Change change) {
    if (!change.sudden) {
      double behind = sizeBehindWindow(now, change.size);
      double size = behind != 0 ? behind : change.size;
      now.moveLevels(this, -size);
      leaveOut(now, SensorFault.DRIFTING, change, size);
      return;
    }
    double step = fullStep(now, change);
    if (change.materiality < leastStep(now, change) || isRepair(now, step)) {
      now.moveLevels(this, change.size);
    } else if (now.signals.seemsStuck(channel)) {
      long sinceEpochMs = now.signals.lastChangeEpochMs(channel);
      now.sensors.leaveOut(channel, SensorFault.STUCK.of(now.tick, channel, sinceEpochMs), 0);
    } else {
      leaveOut(now, SensorFault.BIASED, change, step);
    }
  }

  @Override
  public void loosen(Situation now, double sd) {
    if (now.readings.has(channel)) {
      now.loosenLevels(this, sd);
    }
  }

  /** A sudden change once the lag has let it all through, or the jump that the reading made. */
  private double fullStep(Situation now, Change change) {
    double jump = now.signals.recentJump(channel);
    Alignment aligned = now.balance.aligned();
    return !isRelative(now) && jump / change.size > 1
        ? jump
        : change.fullSize(now.tick, (1 - aligned.direct(channel)) * aligned.lagS());
  }

  /** How far the reading moves for each unit of the size; 0 if it is not in use. */
  private double scale(Situation now) {
    int slot = now.readings.slotOf(channel);
    if (slot == Wiring.NONE
        || !now.tick.profile().isChecked(channel)
        || !now.readings.observes(channel)) {
      return 0;
    }
    return isRelative(now) ? now.balance.aligned().value(slot) : 1;
  }

  /** In windows. Between slow samples, a meter's drift shows in steps as the load changes. */
  private double leastStep(Situation now, Change change) {
    if (now.tick.isLong()) {
      return isRelative(now) ? PLAIN_WINDOWS : 1;
    }
    // A reading that has plainly jumped alone has failed, however little that costs.
    return now.signals.logOddsOfStep(channel, change.size, change.latest) < Odds.CONCLUSIVE ? 1 : 0;
  }

  /**
   * A step of the meter that places the stages has moved them. Where their lines are flat, any
   * small change would otherwise pass for a step too large to be the machine's.
   */
  private double stepShown(Situation now, double size) {
    if (!isRelative(now) || now.tick.profile().link(channel) != Wiring.NONE) {
      return size;
    }
    double most = 2 * now.residuals.flowMove(now.health());
    return clamp(size, -most, most);
  }

  private boolean isRelative(Situation now) {
    return now.tick.profile().quantity(channel).errsInProportion();
  }

  /** Whether the jump takes the levels back to health: its error had passed for the machine's. */
  private boolean isRepair(Situation now, double size) {
    double before = 0;
    double after = 0;
    for (int r = 0; r < now.layout.residuals; r++) {
      before += square(now.departure(r) / now.threshold(r));
      after += square((now.departure(r) + signature(now, r) * size) / now.threshold(r));
    }
    return before > CLOSING_SHARE && after < before / 2;
  }

  /** The bias, if there is one near the given size, that explains a stage's window; otherwise 0. */
  private double sizeBehindWindow(Situation now, double size) {
    for (int i = 0; i < now.tick.stages; i++) {
      double lost = 0;
      double along = 0;
      double length = 0;
      for (int r = HealthLayout.head(i);
          r <= HealthLayout.work(i) && now.state().stages[i].isAccountedFor();
          r++) {
        lost += square(now.departure(r));
        along += now.departure(r) * signature(now, r);
        length += square(signature(now, r));
      }
      double fitted = along / length;
      // It explains the window to a signature's error, and with much the same size.
      if (along * fitted > (1 - Errors.MODEL_SHARE) * lost
          && Math.min(fitted / size, size / fitted) > 1 - StageLoss.IMPURITY) {
        return fitted;
      }
    }
    return 0;
  }

  private void leaveOut(Situation now, SensorFault fault, Change change, double bias) {
    double trueValue = now.balance.aligned().value(channel) - change.size;
    double size =
        isRelative(now)
            ? Math.expm1(bias)
            : now.tick.profile().inBiasUnit(channel, bias, trueValue);
    Finding finding = fault.of(now.tick, channel, change.onsetEpochMs, size, change.rival);
    now.sensors.leaveOut(channel, finding, bias);
  }
}
