package dev.volute.monitor.screen;

import static dev.volute.monitor.unit.Arithmetic.clamp;

import dev.volute.monitor.Wiring;
import dev.volute.monitor.unit.Arithmetic;
import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/** Learns how each signal usually moves, and says how far a reading departs from that. */
final class SignalHabits {
  /** A governor's hunting. A speed reads so cleanly that it could otherwise jump all alone. */
  static final double MIN_SPEED_CHANGE = 0.0015;

  /** In standard deviations of a signal's changes. */
  static final double JUMP = 6;

  /** A line's tolerance where the export is not rounded, as a share of the noise. */
  private static final double LEAST_LINE_TOLERANCE = 0.02;

  /** By this factor at each change, a resolution or a longest run is forgotten. */
  private static final double FORGETTING = 1 + 1.0 / Samples.MANY;

  // A meter's noise goes with its range: under this share of its recent top it falls no further.
  private static final double RANGE_SHARE = 0.7;

  /** A verdict on a step takes about this long, and its jump must be remembered until then. */
  private static final double JUMP_MEMORY_S = 120;

  // Of a normal variable, in its deviations: √(2/π), and that of x₀ − 2x₁ + x₂.
  static final double MEAN_MAGNITUDE = Math.sqrt(2 / Math.PI);
  private static final double SECOND_DIFFERENCE_SD = Math.sqrt(6);

  /** The share of an estimate of the noise that is left without the error of that estimate. */
  private static final double SURELY_SEEN = 1 - Sigmas.UNUSUAL / Math.sqrt(2 * Samples.MANY);

  private final Tick tick;
  private final Readings readings;

  SignalHabits(Tick tick, Readings readings) {
    this.tick = tick;
    this.readings = readings;
  }

  /** Standard deviation of the difference between two readings. */
  double changeScale(int channel, SignalHistory history) {
    return Math.max(noiseScale(channel, history), history.changeSd);
  }

  /** The part of that which is no change of the process. */
  private double noiseScale(int channel, SignalHistory history) {
    double least =
        tick.profile().quantity(channel) == Quantity.SPEED ? MIN_SPEED_CHANGE * history.last : 0;
    return Math.max(Math.sqrt(2) * readings.noise[channel], least);
  }

  /** Takes a reading into its history. {@code alone}: no other signal has jumped with it. */
  void accept(int c, SignalHistory history, boolean othersChange, boolean alone) {
    double value = readings.raw[c];
    double change = history.samples == 0 ? 0 : value - history.last;
    boolean afterHold = history.heldSamples > 0;
    double gain = 1.0 / Math.min(history.samples + 2, Samples.MANY);
    if (change != 0 || history.samples == 0) {
      // A frozen spell is no habit, so it counts only once it has ended, and not much.
      int run = history.failed() ? 0 : Math.min(history.repeats, Samples.ENOUGH);

      history.repeatShare = 1 - (1 - history.repeatShare) * Math.pow(1 - gain, run);
      history.repeatShare *= 1 - gain;
      if (!history.failed()) {
        history.longestRepeats = Math.max(history.repeats, history.longestRepeats / FORGETTING);
      }
      history.repeats = 0;
      history.changedEpochMs = tick.epochMs();
      learnChange(c, history, change);
    } else if (othersChange) {
      history.repeats = SignalHistory.next(history.repeats);
    } else if (history.hasBarelyMoved()) {
      // All rest at once. Later that may be a frozen feed, but from the start it is a dead band.
      history.repeatShare += gain * (1 - history.repeatShare);
    }
    followLine(c, history, !history.failed());

    double unforeseen = history.samples == 0 ? 0 : unforeseen(c, history);
    history.jump *= 1 - tick.gain(JUMP_MEMORY_S);
    // What a signal has gained or lost while it was held back is no part of its jump.
    double heldJump = history.heldValue - history.last;
    double jump = afterHold && JumpScreen.isMostOf(unforeseen, heldJump) ? heldJump : unforeseen;
    if (Math.abs(jump) > Math.abs(history.jump) && (afterHold || alone)) {
      history.jump = jump;
    }
    if (history.samples > 1 && returnsFromSpike(c, history)) {
      history.jump = 0;
      change = (value - history.beforeLast) / 2;
      readings.disturbed |= !tick.isLong();
    }
    history.changeBeforeLast = history.lastChange;
    history.lastChange =
        afterHold && Math.abs(unforeseen) > JUMP * changeScale(c, history)
            ? 0
            : change / history.unreadSamples;
    history.unreadSamples = 0;
    history.beforeLast = history.samples == 0 ? value : history.last;
    history.largest =
        Math.max(Math.min(value, history.last), history.largest * (1 - tick.gain(Times.DUTY_S)));
    history.last = value;
    history.heldSamples = 0;
    history.samples = SignalHistory.next(history.samples);
  }

  /** Takes a reading of a unit that stands. It teaches no habit, but an outage may begin in it. */
  void acceptStopped(int c, SignalHistory history) {
    followLine(c, history, false);
    history.last = readings.raw[c];
    history.lastChange = 0;
    history.unreadSamples = 0;
    history.heldSamples = 0;
  }

  private void followLine(int c, SignalHistory history, boolean sound) {
    double noise = readings.noise[c];
    // A hair over one step of the rounding, which a line's two ends may be off together.
    double tolerance =
        clamp((1 + Arithmetic.TINY) * history.resolution, LEAST_LINE_TOLERANCE * noise, 2 * noise);
    history.line.add(tick.epochMs(), readings.raw[c], tolerance, sound);
  }

  /** Running means of magnitudes, each limited so that one wild value barely counts. */
  private void learnChange(int c, SignalHistory history, double change) {
    if (history.samples == 0 || readings.state.operation.surges(tick.epochMs())) {
      return;
    }
    learnNoise(c, history, change);
    if (history.failed()) {
      return;
    }
    history.resolution =
        Math.min(
            Math.abs(change),
            history.changes == 0 ? Double.MAX_VALUE : FORGETTING * history.resolution);
    history.changes = Math.min(history.changes + 1, SignalHistory.MOST_CHANGES);
    double gain = 1.0 / history.changes;
    history.reversalShare +=
        gain * ((change * history.lastChange < 0 ? 1 : 0) - history.reversalShare);
    double limit =
        history.changes < Samples.ENOUGH && tick.stepS() > Times.FAST_S
            ? JumpScreen.UNSEEN_JUMP
            : Sigmas.OUTLYING;

    double magnitude = Math.min(Math.abs(change) / MEAN_MAGNITUDE, limit * changeScale(c, history));
    history.changeSd += gain * (magnitude - history.changeSd);
  }

  private void learnNoise(int c, SignalHistory history, double change) {
    if (tick.stepS() <= Times.FAST_S && !history.oftenRepeats()) {
      double second =
          Math.abs(change - history.lastChange) / (MEAN_MAGNITUDE * SECOND_DIFFERENCE_SD);
      // A burst of noise is over as soon as its second differences are far below the mean.
      boolean ended = Math.abs(change) + second < history.seenNoise / Sigmas.UNUSUAL;
      // It has begun when the signal zigzags by far more than its noise.
      boolean begun =
          history.changeSd > Sigmas.UNUSUAL * readings.noise[c]
              && history.reversalShare > SignalHistory.NOISY_REVERSALS;
      int memory = ended || begun ? Samples.ENOUGH : Samples.MANY;
      history.seenNoise +=
          (Math.min(second, Sigmas.OUTLYING * readings.noise[c]) - history.seenNoise)
              / Math.min(history.samples, memory);
    }
  }

  /** The change since the last reading, or its departure from the trend if that is smaller. */
  double unforeseen(int c, SignalHistory history) {
    return returnsFromSpike(c, history) ? 0 : offLast(c, history);
  }

  /**
   * Whether the last reading was a spike that got through, and this one is back on the old trend.
   */
  private boolean returnsFromSpike(int c, SignalHistory history) {
    double offEarlier = readings.raw[c] - history.beforeLast;
    double least =
        Math.min(Math.abs(offEarlier), Math.abs(offEarlier - 2 * history.changeBeforeLast));
    double off = Math.abs(offLast(c, history));
    if (tick.stepS() <= Times.FAST_S) {
      // However lively a process is, it does not go there and most of the way back within seconds.
      return 2 * least < off && off > JUMP * noiseScale(c, history);
    }
    return least < SensorWatch.RECOVERED_SHARE * off && off > JUMP * changeScale(c, history);
  }

  private double offLast(int c, SignalHistory history) {
    double change = readings.raw[c] - history.last;
    // Carried over several samples, a change within the noise would foretell any step.
    boolean trends =
        Math.abs(history.lastChange) > Sigmas.UNUSUAL * Math.sqrt(2) * readings.noise[c];
    double offTrend = change - history.lastChange * (trends ? history.unreadSamples : 1);
    return Math.abs(offTrend) < Math.abs(change) ? offTrend : change;
  }

  /** The declared noise, unless the signal shows clearly more. */
  double noise(int c, SignalHistory history) {
    double usual = history.samples > 0 && !history.failed() ? history.last : readings.raw[c];
    if (tick.profile().quantity(c).errsInProportion() && !history.failed()) {
      usual = Math.max(usual, RANGE_SHARE * history.largest);
    }
    double declared = tick.profile().quantity(c).noise(tick.profile().instrument(c).noise(), usual);
    return Math.max(declared, SURELY_SEEN * history.seenNoise);
  }

  /** Whether a channel is a thermometer that shows under half of a step of its gas at once. */
  boolean isLagging(int channel) {
    int thermometer = tick.profile().thermometer(channel);
    return thermometer != Wiring.NONE && tick.stepS() < Math.log(2) * tick.lagS(thermometer);
  }
}
