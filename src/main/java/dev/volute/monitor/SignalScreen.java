package dev.volute.monitor;

import static dev.volute.monitor.SignalHabits.JUMP;
import static dev.volute.monitor.SignalHabits.MAX_COUNT;
import static dev.volute.monitor.SignalHabits.NOISE_PERIOD_S;

import java.util.Arrays;

/**
 * Decides which readings are used, with no model. A real change of a compressor shows in several
 * instruments at once, so a jump in one alone is held back: it is a spike if it returns, and a
 * failed sensor if it stays.
 */
final class SignalScreen {
  // In standard deviations of a signal's changes.
  private static final double WITNESS = 3;
  private static final double LONG_STEP_WITNESS = 2.2;
  private static final double UNPHYSICAL_STEP = 8;
  private static final double WILD = 15;
  private static final double UNSEEN_JUMP = 200;

  /** No machine loses a larger share of its capacity and runs on: the meter is wrong. */
  static final double UNPHYSICAL_FLOW_STEP = 0.3;

  private static final int MAX_HELD_SAMPLES = 2;

  /** A run of repeats that the signal's past makes this unlikely is a frozen signal. */
  private static final double FROZEN_ODDS = Math.log(1e9);

  private final Step step;
  private final FaultWindows windows;
  private final SignalHabits habits;

  // By channel, in standard deviations: the change since the last reading, off its trend and in
  // all.
  private final double[] surprise;
  private final double[] movement;
  private final boolean[] frozen;

  /** How many signals have jumped in this sample. */
  private int jumps;

  SignalScreen(Step step, FaultWindows windows) {
    this.step = step;
    this.windows = windows;
    habits = new SignalHabits(step);
    surprise = new double[step.channels];
    movement = new double[step.channels];
    frozen = new boolean[step.channels];
  }

  /** Fills the step's used readings and their noise. */
  void screen() {
    boolean turning = !step.state.operation.stopped;
    int changing = 0;
    jumps = 0;
    for (int c = 0; c < step.channels; c++) {
      SignalHistory history = step.state.signals[c];
      surprise[c] = 0;
      movement[c] = 0;
      history.unreadSamples = Math.min(history.unreadSamples + 1, MAX_COUNT);
      if (step.profile.quantity[c].isPossible(step.raw[c])) {
        step.used[c] = step.raw[c];
        step.noise[c] = habits.noise(c, history);
        if (history.samples > 0 && step.profile.isSensor(c) && !history.failed) {
          double scale = habits.changeScale(c, history);
          surprise[c] = Math.abs(habits.unforeseen(c, history)) / scale;
          movement[c] = Math.abs(step.raw[c] - history.last) / scale;
          jumps += surprise[c] > JUMP ? 1 : 0;
          changing += step.raw[c] == history.last ? 0 : 1;
        }
      }
    }
    Arrays.fill(frozen, false);
    for (int c = 0; c < step.channels; c++) {
      if (step.has(c) && step.profile.isSensor(c)) {
        screenSensor(c, step.state.signals[c], turning, changing >= 2);
      }
    }
    for (int c = 0; c < step.channels; c++) {
      int source = step.profile.source[c];
      // One thermometer that serves two stages is counted once, as the first one's outlet.
      if (!step.has(source) || (source != c && step.profile.quantity[c] == Quantity.TEMPERATURE)) {
        step.used[c] = Double.NaN;
      }
      SignalHistory history = step.state.signals[c];
      step.returned[c] = step.has(c) && history.absentSamples > MAX_HELD_SAMPLES;
      history.absentSamples = step.has(c) ? 0 : Math.min(history.absentSamples + 1, MAX_COUNT);
    }
  }

  /** Whether a signal that never rests has stopped while the others go on. It is left out. */
  boolean isFrozen(int channel) {
    return frozen[channel];
  }

  private void screenSensor(int c, SignalHistory history, boolean turning, boolean othersChange) {
    if (!turning) {
      history.last = step.raw[c];
      history.lastChange = 0;
      history.unreadSamples = 0;
      history.heldSamples = 0;
    } else if (holds(c, history)) {
      step.used[c] = Double.NaN;
    } else {
      step.disturbed |= habits.isLagging(c) && surprise[c] > WILD && anyOtherJumps(c);
      habits.accept(c, history, othersChange, !anyOtherJumps(c));

      frozen[c] =
          history.frozenOdds() > FROZEN_ODDS
              && history.reversalShare > 0.25
              && history.samples - history.repeats > 30;
    }
    if (history.failed || frozen[c]) {
      step.used[c] = Double.NaN;
    }
  }

  private boolean holds(int c, SignalHistory history) {
    double value = step.raw[c];
    if (history.heldSamples == 0) {
      if (!isLoneJump(c, history)) {
        return false;
      }
      history.heldValue = value;
      history.heldEpochMs = step.timeEpochMs;
    } else if (surprise[c] < JUMP / 2 || hasCompany(c, history)) {
      return false;
    } else {
      double size = history.heldValue - history.last;
      boolean stays = Math.abs(value - history.heldValue) < 0.4 * Math.abs(size);
      // Against the reading before too, or one unlucky draw of noise would pass for a step.
      boolean large = Math.abs(value - history.beforeLast) > JUMP * habits.changeScale(c, history);
      if (stays && large && isUnphysicalStep(c, history, size)) {
        if (history.heldSamples >= MAX_HELD_SAMPLES
            && step.secondsSince(history.heldEpochMs) >= step.unit.sensitivity().confirmationS()) {
          windows.openSensor(c, FaultWindows.BIASED, history.heldEpochMs, size, history.last);
          return false;
        }
      } else if (history.heldSamples >= MAX_HELD_SAMPLES || !(stays || surprise[c] > 100)) {
        return false;
      }
    }
    step.disturbed |= history.heldSamples == 0 && anyOtherJumps(c);
    history.heldSamples++;
    step.reject(
        step.profile.instrument[c].tag(), "spike", step.profile.quantity[c].describe(value));
    return true;
  }

  private boolean isLoneJump(int c, SignalHistory history) {
    // Unless they are just noise, a signal's usual changes have to be seen before one stands out.
    boolean noiseAlone =
        step.stepS <= NOISE_PERIOD_S && history.repeats < 5 && !history.oftenRepeats();
    if (surprise[c] < (history.changes < 20 && !noiseAlone ? UNSEEN_JUMP : JUMP)
        || history.samples < 2) {
      return false;
    }
    if (step.state.operation.followsGap || history.unreadSamples > 5) {
      return false;
    }
    double witness =
        step.isLong()
            ? Math.max(LONG_STEP_WITNESS, surprise[c] / 30)
            : Math.max(WITNESS, surprise[c] / 10);
    int witnesses = 0;
    for (int other = 0; other < step.channels; other++) {
      // A ramp explains a part of a jump, and at long steps all. A thermometer follows any
      // smoothly.
      double moved =
          Math.max(surprise[other], habits.isLagging(c) ? 0 : step.gain(1.5) * movement[other]);
      if (other != c && moved > witness && !wasHeld(other)) {
        // Two wild values at once may both be spikes, and the next sample will tell.
        witnesses += surprise[other] > WILD && surprise[c] > WILD && !step.isLong() ? 1 : 2;
      }
    }
    return witnesses < 2;
  }

  private boolean wasHeld(int c) {
    SignalHistory history = step.state.signals[c];
    return history.heldSamples > 0 && history.heldEpochMs < step.timeEpochMs;
  }

  /** Whether another signal jumped at the same sample and has not come back either. */
  private boolean hasCompany(int c, SignalHistory history) {
    for (int other = 0; other < step.channels; other++) {
      if (other != c
          && surprise[other] > WILD
          && step.state.signals[other].heldEpochMs == history.heldEpochMs) {
        return true;
      }
    }
    return false;
  }

  private boolean isUnphysicalStep(int c, SignalHistory history, double size) {
    if (!step.continues() || step.timeEpochMs < step.state.operation.calmEpochMs) {
      return false;
    }
    if (anyStageHasChanged()) {
      return false; // it may undo that change, which only the diagnosis can see
    }
    return switch (step.profile.quantity[c]) {
      case TEMPERATURE -> habits.isLagging(c);
      case FLOW -> Math.abs(size) > UNPHYSICAL_FLOW_STEP * Math.abs(history.last);
      case PRESSURE, SPEED ->
          step.observes(Channels.FLOW)
              && Math.abs(size) > UNPHYSICAL_STEP * habits.changeScale(c, history)
              && history.bias / size > 0.5;
    };
  }

  /** Whether a stage has a sudden fault open, or has become better than its baseline. */
  private boolean anyStageHasChanged() {
    for (int stage = 0; stage < step.stages; stage++) {
      if (windows.suddenFault(stage) != null
          || step.state.residual(stage, Characteristic.WORK).level
              < -step.unit.sensitivity().suddenEfficiency()) {
        return true;
      }
    }
    return false;
  }

  private boolean anyOtherJumps(int c) {
    return jumps > (surprise[c] > JUMP ? 1 : 0);
  }
}
