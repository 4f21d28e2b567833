package dev.volute.monitor.screen;

import dev.volute.monitor.Channels;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/**
 * Holds back spikes. A real change of a compressor shows in several instruments at once, so a jump
 * in one alone is held back: it is a spike if it returns, and a failed sensor if it stays.
 */
final class JumpScreen {

  /** No ramp's corner is this sharp. */
  private static final double WILD = Sigmas.IMPOSSIBLE;

  /** Nor is any change of load, so it stands out even before the usual changes are known. */
  static final double UNSEEN_JUMP = 200;

  // A witness must have moved by this share of the jump, or any noise would do for a large one.
  private static final double WITNESS_SHARE = 0.1;

  /** Between samples further apart than this, a ramp looks like a jump. */
  private static final double RAMP_S = 1.5;

  private final Tick tick;
  private final Readings readings;
  private final SignalHabits habits;
  private final SensorWatch sensors;

  // By channel, in standard deviations: the change since the last reading, off its trend and in
  // all.
  private final double[] surprise;
  private final double[] movement;

  /** How many signals have jumped in this sample. */
  private int jumps;

  private boolean machineChanged;

  JumpScreen(Tick tick, Readings readings, SignalHabits habits, SensorWatch sensors) {
    this.tick = tick;
    this.readings = readings;
    this.habits = habits;
    this.sensors = sensors;
    surprise = new double[tick.channels];
    movement = new double[tick.channels];
  }

  /** Fills the used readings and their noise. */
  void screen(boolean machineChanged) {
    this.machineChanged = machineChanged;
    int changing = 0;
    jumps = 0;
    for (int c = 0; c < tick.channels; c++) {
      SignalHistory history = readings.history(c);
      surprise[c] = 0;
      movement[c] = 0;
      history.unreadSamples = SignalHistory.next(history.unreadSamples);
      if (tick.profile().quantity(c).isPossible(readings.raw[c])) {
        readings.used[c] = readings.raw[c];
        readings.noise[c] = habits.noise(c, history);
        if (history.samples > 0 && tick.profile().isSensor(c) && !history.failed()) {
          double scale = habits.changeScale(c, history);
          surprise[c] = Math.abs(habits.unforeseen(c, history)) / scale;
          movement[c] = Math.abs(readings.raw[c] - history.last) / scale;
          jumps += surprise[c] > SignalHabits.JUMP ? 1 : 0;
          changing += readings.raw[c] == history.last ? 0 : 1;
        }
      }
    }
    for (int c = 0; c < tick.channels; c++) {
      if (readings.has(c) && tick.profile().isSensor(c)) {
        screenSensor(c, readings.history(c), !readings.state.operation.stopped, changing >= 2);
      }
    }
    Spares.followSettings(tick, readings);
  }

  private void screenSensor(int c, SignalHistory history, boolean turning, boolean othersChange) {
    if (!turning) {
      habits.acceptStopped(c, history);
    } else if (holds(c, history)) {
      readings.used[c] = Double.NaN;
    } else {
      readings.disturbed |= habits.isLagging(c) && surprise[c] > WILD && anyOtherJumps(c);
      habits.accept(c, history, othersChange, !anyOtherJumps(c));

      sensors.checkForLife(c, history);
    }
    if (history.failed() || readings.lifeless[c]) {
      readings.used[c] = Double.NaN;
    }
  }

  private boolean holds(int c, SignalHistory history) {
    double value = readings.raw[c];
    if (history.heldSamples == 0) {
      if (!isLoneJump(c, history)) {
        return false;
      }
      history.heldValue = value;
      history.heldEpochMs = tick.epochMs();
    } else if (surprise[c] < SignalHabits.JUMP / 2 || hasCompany(c, history)) {
      return false;
    } else {
      double size = history.heldValue - history.last;
      // Far out on one side and then on the other: a loose wire, or a machine that shakes.
      readings.disturbed |= (value - history.last) * size < 0 && surprise[c] > SignalHabits.JUMP;
      boolean stays =
          Math.abs(value - history.heldValue) < SensorWatch.RECOVERED_SHARE * Math.abs(size);
      // Against the reading before too, or one unlucky draw of noise would pass for a step.
      boolean large =
          Math.abs(value - history.beforeLast) > SignalHabits.JUMP * habits.changeScale(c, history);
      if (stays && large && isUnphysicalStep(c, history, size)) {
        if (history.heldSamples >= Readings.BRIDGED_SAMPLES
            && tick.secondsSince(history.heldEpochMs)
                >= tick.unit().sensitivity().confirmationS()) {
          double inBiasUnit = tick.profile().inBiasUnit(c, size, history.last);
          sensors.fail(
              c, SensorFault.BIASED.of(tick, c, history.heldEpochMs, inBiasUnit, ""), size);
          return false;
        }
      } else if (history.heldSamples >= Readings.BRIDGED_SAMPLES
          || !(stays || surprise[c] > UNSEEN_JUMP / 2)) {
        return false;
      }
    }
    readings.disturbed |= history.heldSamples == 0 && anyOtherJumps(c);
    history.heldSamples++;
    tick.reject(
        tick.profile().instrument(c).tag(), "spike", tick.profile().quantity(c).describe(value));
    return true;
  }

  private boolean isLoneJump(int c, SignalHistory history) {
    // Unless they are just noise, a signal's usual changes have to be seen before one stands out.
    boolean noiseAlone =
        tick.stepS() <= Times.FAST_S && history.repeats < Samples.SOME && !history.oftenRepeats();
    if (surprise[c]
            < (history.changes < Samples.ENOUGH && !noiseAlone ? UNSEEN_JUMP : SignalHabits.JUMP)
        || history.samples < 2) {
      return false;
    }
    if (readings.state.operation.followsGap || history.unreadSamples > 2 * Samples.FEW) {
      return false;
    }
    // Between slow samples the changes are mostly the process's own, so less of them bears witness.
    double witness =
        tick.isLong()
            ? Math.max(Sigmas.QUIET, WITNESS_SHARE / 2 * surprise[c])
            : Math.max(Sigmas.UNUSUAL, WITNESS_SHARE * surprise[c]);
    int witnesses = 0;
    for (int other = 0; other < tick.channels; other++) {
      // A ramp explains a part of a jump, and at long steps all. A thermometer follows any
      // smoothly.
      double moved =
          Math.max(surprise[other], habits.isLagging(c) ? 0 : tick.gain(RAMP_S) * movement[other]);
      if (other != c && moved > witness && !wasHeld(other)) {
        // Two wild values at once may both be spikes, and the next sample will tell.
        witnesses += surprise[other] > WILD && surprise[c] > WILD && !tick.isLong() ? 1 : 2;
      }
    }
    return witnesses < 2;
  }

  private boolean wasHeld(int c) {
    SignalHistory history = readings.history(c);
    return history.heldSamples > 0 && history.heldEpochMs < tick.epochMs();
  }

  /** Whether another signal jumped at the same sample and has not come back either. */
  private boolean hasCompany(int c, SignalHistory history) {
    for (int other = 0; other < tick.channels; other++) {
      if (other != c
          && surprise[other] > WILD
          && readings.history(other).heldEpochMs == history.heldEpochMs) {
        return true;
      }
    }
    return false;
  }

  private boolean isUnphysicalStep(int c, SignalHistory history, double size) {
    if (!readings.continues() || tick.epochMs() < readings.state.operation.calmEpochMs) {
      return false;
    }
    if (machineChanged) {
      return false; // it may undo that change, which only the diagnosis can see
    }
    if (isMostOf(history.last - history.beforeLast, size)) {
      return false; // the end of a ramp, through which vanes may have held the flow
    }
    return switch (tick.profile().quantity(c)) {
      case TEMPERATURE ->
          habits.isLagging(c) || (defiesOtherEnd(c, size) && isMostOf(history.bias, size));
      case OPENING, HUMIDITY, POSITION -> false;
      case FLOW, POWER -> Math.abs(size) > Errors.WRECK_SHARE * Math.abs(history.last);
      // A step so large would have moved the flow beyond its noise.
      case PRESSURE, SPEED ->
          (tick.plumbing().flowChannel(0) != Wiring.NONE
                  && readings.observes(tick.plumbing().flowChannel(0)))
              && Math.abs(size) > Sigmas.IMPOSSIBLE * habits.changeScale(c, history)
              && isMostOf(history.bias, size);
    };
  }

  /**
   * Whether a thermometer's lone step is none that a stage could make. What changes at its inlet
   * comes out at once, what comes out reaches the next inlet, and it does not begin to need less
   * work than it ever did.
   */
  private boolean defiesOtherEnd(int c, double size) {
    int thermometer = tick.profile().thermometer(c);
    return thermometer != Wiring.NONE
        && (thermometer % 2 == 0 || size < 0 || readings.observesPipeOf(thermometer))
        && readings.observes(Channels.thermometer(thermometer ^ 1));
  }

  static boolean isMostOf(double part, double whole) {
    return 2 * part / whole > 1;
  }

  private boolean anyOtherJumps(int c) {
    return jumps > (surprise[c] > SignalHabits.JUMP ? 1 : 0);
  }
}
