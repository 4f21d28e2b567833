package dev.volute.monitor;

import java.util.Arrays;

/**
 * Decides which readings are used, with no model. A real change of a compressor shows in several
 * instruments at once, so a jump in one alone is held back: it is a spike if it returns, and a
 * failed sensor if it stays.
 */
final class SignalScreen {
  // In standard deviations of a signal's changes.
  private static final double JUMP = 6;
  private static final double WITNESS = 3;
  private static final double LONG_STEP_WITNESS = 2.2;
  private static final double UNPHYSICAL_STEP = 20;
  private static final double WILD = 15;
  private static final double UNSEEN_JUMP = 200;

  /** No machine loses a larger share of its capacity and runs on: the meter is wrong. */
  static final double UNPHYSICAL_FLOW_STEP = 0.3;

  /** A speed reads so cleanly that it could otherwise jump before any other instrument can tell. */
  private static final double MIN_SPEED_CHANGE = 0.0015;

  private static final int MAX_HELD_SAMPLES = 2;
  private static final int MAX_COUNT = 1_000_000;

  /** Up to this period, second differences are noise and not process. */
  private static final double NOISE_PERIOD_S = 5;

  /** A run of repeats that the signal's past makes less likely than this is a frozen signal. */
  private static final double FROZEN_LOG_CHANCE = Math.log(1e-9);

  private final Step step;
  private final FaultWindows windows;
  // By channel, in standard deviations: the change since the last reading, off its trend and in
  // all.
  private final double[] surprise;
  private final double[] movement;
  private final boolean[] frozen;

  SignalScreen(Step step, FaultWindows windows) {
    this.step = step;
    this.windows = windows;
    surprise = new double[step.channels];
    movement = new double[step.channels];
    frozen = new boolean[step.channels];
  }

  /** Fills the step's used readings and their noise. */
  void screen() {
    boolean turning = !step.state.operation.stopped;
    int changing = 0;
    for (int c = 0; c < step.channels; c++) {
      SignalHistory history = step.state.signals[c];
      surprise[c] = 0;
      movement[c] = 0;
      history.unreadSamples = Math.min(history.unreadSamples + 1, MAX_COUNT);
      if (step.profile.quantity[c].isPossible(step.raw[c])) {
        step.used[c] = step.raw[c];
        step.noise[c] = noise(c, history);
        if (history.samples > 0 && step.profile.isSensor(c) && !history.failed) {
          double scale = changeScale(c, history);
          surprise[c] = Math.abs(unforeseen(c, history)) / scale;
          movement[c] = Math.abs(step.raw[c] - history.last) / scale;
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
      history.absentSamples = step.has(c) ? 0 : Math.min(history.absentSamples + 1, MAX_COUNT);
    }
  }

  /** Whether a signal that never rests has stopped while the others go on. It is left out. */
  boolean isFrozen(int channel) {
    return frozen[channel];
  }

  /** Whether a channel is a thermometer that is too slow to jump between two samples. */
  boolean isLagging(int channel) {
    return step.profile.quantity[channel] == Quantity.TEMPERATURE
        && step.stepS < step.lagS(Channels.thermometerOf(channel)) / 2;
  }

  /** Standard deviation of the difference between two readings. */
  double changeScale(int channel, SignalHistory history) {
    double least =
        step.profile.quantity[channel] == Quantity.SPEED ? MIN_SPEED_CHANGE * history.last : 0;
    return Math.max(Math.sqrt(2) * step.noise[channel], Math.max(history.changeSd, least));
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
      step.disturbed |= isLagging(c) && surprise[c] > WILD && anyOtherJumps(c);
      accept(c, history, othersChange);

      frozen[c] =
          history.repeats >= 5
              && history.repeats * Math.log(history.repeatShare + 0.01) < FROZEN_LOG_CHANCE
              && history.repeatShare < 0.3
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
      boolean large = Math.abs(value - history.beforeLast) > JUMP * changeScale(c, history);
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
    boolean noiseAlone = step.stepS <= NOISE_PERIOD_S && history.repeats < 5;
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
      double moved = Math.max(surprise[other], isLagging(c) ? 0 : step.gain(1.5) * movement[other]);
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
    if (!step.state.filter.started || step.isLong()) {
      return false;
    }
    return switch (step.profile.quantity[c]) {
      case TEMPERATURE -> isLagging(c);
      case FLOW -> Math.abs(size) > UNPHYSICAL_FLOW_STEP * Math.abs(history.last);
      case PRESSURE, SPEED ->
          step.observes(Channels.FLOW)
              && Math.abs(size) > UNPHYSICAL_STEP * changeScale(c, history);
    };
  }

  private void accept(int c, SignalHistory history, boolean othersChange) {
    double value = step.raw[c];
    double change = history.samples == 0 ? 0 : value - history.last;
    boolean afterHold = history.heldSamples > 0;
    if (change != 0 || history.samples == 0) {
      // A frozen spell is not the signal's habit, so it counts only once it has ended, and not
      // much.
      int run = history.failed ? 0 : Math.min(history.repeats, 20);
      double gain = 1.0 / Math.min(history.samples + 2, 200);
      history.repeatShare = 1 - (1 - history.repeatShare) * Math.pow(1 - gain, run);
      history.repeatShare *= 1 - gain;
      history.repeats = 0;
      history.changedEpochMs = step.timeEpochMs;
      learnChange(c, history, change);
    } else if (othersChange) {
      history.repeats = Math.min(history.repeats + 1, MAX_COUNT);
    }
    double unforeseen = history.samples == 0 ? 0 : unforeseen(c, history);
    history.jump *= 1 - step.gain(120);
    if (Math.abs(unforeseen) > Math.abs(history.jump) && (afterHold || !anyOtherJumps(c))) {
      history.jump = unforeseen;
    }
    if (history.samples > 1 && returnsFromSpike(c, history)) {
      history.jump = 0;
      change = (value - history.beforeLast) / 2;
      step.disturbed |= !step.isLong();
    }
    history.changeBeforeLast = history.lastChange;
    history.lastChange =
        afterHold && Math.abs(unforeseen) > JUMP * changeScale(c, history)
            ? 0
            : change / history.unreadSamples;
    history.unreadSamples = 0;
    history.beforeLast = history.samples == 0 ? value : history.last;
    history.last = value;
    history.heldSamples = 0;
    history.samples = Math.min(history.samples + 1, MAX_COUNT);
  }

  private boolean anyOtherJumps(int c) {
    for (int other = 0; other < step.channels; other++) {
      if (other != c && surprise[other] > JUMP) {
        return true;
      }
    }
    return false;
  }

  /** Running means of magnitudes, each limited so that one wild value barely counts. */
  private void learnChange(int c, SignalHistory history, double change) {
    if (history.samples == 0 || history.failed || step.state.operation.surges(step.timeEpochMs)) {
      return;
    }
    history.changes = Math.min(history.changes + 1, 50);
    double gain = 1.0 / history.changes;
    history.reversalShare +=
        gain * ((change * history.lastChange < 0 ? 1 : 0) - history.reversalShare);
    double limit = history.changes < 20 && step.stepS > NOISE_PERIOD_S ? 1e3 : 4;
    // The mean magnitude of a normal variable is 0.8 of its standard deviation.
    double magnitude = Math.min(Math.abs(change) / 0.8, limit * changeScale(c, history));
    history.changeSd += gain * (magnitude - history.changeSd);
    if (step.stepS <= NOISE_PERIOD_S && history.repeatShare < 0.3) {
      double second = Math.abs(change - history.lastChange) / (0.8 * Math.sqrt(6));
      // A burst of noise is over as soon as its second differences are far below the mean.
      int memory = Math.abs(change) + second < history.seenNoise / 3 ? 20 : 200;
      history.seenNoise +=
          (Math.min(second, 4 * step.noise[c]) - history.seenNoise)
              / Math.min(history.samples, memory);
    }
  }

  /** The change since the last reading, or its departure from the trend if that is smaller. */
  private double unforeseen(int c, SignalHistory history) {
    return returnsFromSpike(c, history) ? 0 : offLast(c, history);
  }

  /**
   * Whether the last reading was a spike that got through, and this one is back on the old trend.
   */
  private boolean returnsFromSpike(int c, SignalHistory history) {
    double offEarlier = step.raw[c] - history.beforeLast;
    double least =
        Math.min(Math.abs(offEarlier), Math.abs(offEarlier - 2 * history.changeBeforeLast));
    double off = Math.abs(offLast(c, history));
    return least < off / 2.5 && off > JUMP * changeScale(c, history);
  }

  private double offLast(int c, SignalHistory history) {
    double change = step.raw[c] - history.last;
    double offTrend = change - history.lastChange * history.unreadSamples;
    return Math.abs(offTrend) < Math.abs(change) ? offTrend : change;
  }

  /** The declared noise, unless the signal shows clearly more. */
  private double noise(int c, SignalHistory history) {
    double usual = history.samples > 0 && !history.failed ? history.last : step.raw[c];
    double declared = step.profile.quantity[c].noise(step.profile.instrument[c].noise(), usual);
    return Math.max(declared, 0.85 * history.seenNoise);
  }
}
