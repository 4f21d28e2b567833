package dev.volute.monitor.screen;

import static dev.volute.monitor.unit.Arithmetic.clamp;
import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.monitor.Vanes;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Odds;
import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/** What a signal's own behaviour says about whether it is the one that has failed. */
@Internal
public final class SignalEvidence {

  private final Tick tick;
  private final Readings readings;
  private final SignalHabits habits;

  SignalEvidence(Tick tick, Readings readings, SignalHabits habits) {
    this.tick = tick;
    this.readings = readings;
    this.habits = habits;
  }

  /**
   * Log odds that a sensor has stepped. A sensor fails at once and alone, while the gas reaches a
   * thermometer only through its lag.
   *
   * @param bias in SI as a running mean shows it; for the flow a fraction
   * @param latest the same, as the latest sample shows it
   */
  public double logOddsOfStep(int channel, double bias, double latest) {
    SignalHistory history = readings.history(channel);
    Quantity quantity = tick.profile().quantity(channel);
    if (seemsStuck(channel)) {
      return quantity.isSetting() ? Odds.VERY_STRONG / 2 : Odds.VERY_STRONG;
    }
    if (quantity.isSetting()) {
      return 0;
    }
    // Behind unmeasured vanes, a small change of efficiency looks like a large error of a sensor.
    boolean placed = !tick.topology.vanes().contains(Vanes.UNMEASURED);
    if (quantity.errsInProportion()) {

      return placed && Math.abs(Math.expm1(bias)) > Errors.WRECK_SHARE ? Odds.CONCLUSIVE : 0;
    }
    boolean lagging = habits.isLagging(channel);
    if (quantity == Quantity.TEMPERATURE && !lagging) {
      return 0;
    }
    double sd = habits.changeScale(channel, history);
    double jump = history.jump * Math.signum(bias) / sd;
    double asStep = Math.abs(bias) / sd;
    if (!lagging) {
      // A pressure that jumped alone: a fault of the machine would have moved the flow too.
      boolean alone = jump > Math.max(Sigmas.OUTLYING, asStep / 2);
      return alone
          ? Odds.CONCLUSIVE
          : quantity == Quantity.SPEED || (!placed && !tick.isLong()) ? -Odds.VERY_STRONG : 0;
    }
    // A step is over at once. What the gas does goes on growing, and the mean is behind it.
    asStep = Math.max(asStep, Math.abs(latest) / sd - 1);
    // Without a step, the largest recent change is that of the noise or of the lag's first sample.
    double asRamp = 2 + asStep * tick.gain(tick.lagS(tick.profile().thermometer(channel)));
    double odds = (square(Math.max(0, jump - asRamp)) - square(Math.max(0, asStep - jump))) / 2;
    // Less is held against a thermometer that has not jumped, since one may creep.
    return clamp(odds, -Odds.STRONG, Odds.CONCLUSIVE);
  }

  /** Whether the signal has stopped, so that a disagreement with the others is no bias. */
  public boolean seemsStuck(int channel) {
    return readings.history(channel).seemsStuck(tick.profile().quantity(channel));
  }

  public long lastChangeEpochMs(int channel) {
    return readings.history(channel).changedEpochMs;
  }

  /** The largest recent change that the signal's trend did not foretell, in SI. */
  public double recentJump(int channel) {
    return readings.history(channel).jump;
  }

  /**
   * Whether a signal has shown no life since a time. It may yet turn out to be stuck or
   * interpolated, so a change that it could explain is not to be blamed on anything else.
   */
  public boolean isUnprovenSince(int channel, long epochMs) {
    SignalHistory history = readings.history(channel);
    return history.heldSamples > 0
        || history.isSuspect()
        || (!history.oftenRepeats() && history.line.runsSince(epochMs));
  }

  /** Likewise for the transmitter that carries a signal, if any does. */
  public boolean isCarrierUnprovenSince(int channel, long epochMs) {
    return readings.has(channel) && isUnprovenSince(readings.carrier[channel], epochMs);
  }

  /** Whether a signal kept to one line through a time, even if it is rounded and often rests. */
  public boolean passedStraightThrough(int channel, long epochMs) {
    long beforeMs = (long) (Samples.SOME * Times.MS_PER_S * readings.periodS());
    return readings.has(channel)
        && readings.history(readings.carrier[channel]).line.runsSince(epochMs - beforeMs);
  }

  /** Whether any signal in use has run straight for longer than is its habit. */
  public boolean anyRunsStraight() {
    for (int c = 0; c < tick.channels; c++) {
      if (readings.has(c)
          && readings.slotOf(c) != Wiring.NONE
          && readings.history(c).line.isUnusual()) {
        return true;
      }
    }
    return false;
  }
}
