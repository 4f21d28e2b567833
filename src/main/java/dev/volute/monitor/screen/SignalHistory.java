package dev.volute.monitor.screen;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Odds;
import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.window.Finding;
import org.jspecify.annotations.Nullable;

/** What one instrument has read lately, and how it usually behaves. In the reading's SI unit. */
final class SignalHistory {
  /** Log odds from which a run of repeats is suspect, or a repair believed. */
  static final double SUSPECT_ODDS = Odds.CONCLUSIVE;

  private static final int MAX_COUNT = Integer.MAX_VALUE / 2;

  /**
   * The size of a signal's changes follows the load, and so is remembered for fewer than its noise.
   */
  static final int MOST_CHANGES = 2 * Samples.ENOUGH;

  /** A controller may hold a value for a while, but not for so many samples. */
  static final int FROZEN_SAMPLES = Samples.ENOUGH;

  /** White noise reverses two changes in three, and a signal that reverses fewer has a trend. */
  static final double NOISY_REVERSALS = 0.5;

  /** Noise repeats its reading this often when it is rounded to about its own size. */
  private static final double OFTEN = 0.3;

  /** Any signal may repeat once in a hundred, whether or not it has yet. */
  private static final double LEAST_REPEAT_SHARE = 2.0 / Samples.MANY;

  final StraightLine line = new StraightLine();

  /** Readings accepted while the unit turned; it stops counting short of an overflow. */
  int samples;

  double last;

  /** The largest recent reading, which fades within days. */
  double largest;

  /** Per sample. */
  double lastChange;

  // The same for the reading before.
  double beforeLast;
  double changeBeforeLast;

  /** Readings that differed from the one before; up to {@link #MOST_CHANGES}. */
  int changes;

  /** Standard deviation of the changes that are not zero. */
  double changeSd;

  /** The smallest of the recent changes: a rounding or a dead band, if there is one. */
  double resolution;

  /** The longest recent run of repeats that ended in health. */
  double longestRepeats;

  /** Noise as the second differences show it. */
  double seenNoise;

  /** The largest recent change that its trend did not foretell, with its sign. It fades. */
  double jump;

  /** The share of readings that equal the one before; at first it may be any. */
  double repeatShare = 0.5;

  /** The share of changes that reverse the one before: high for noise, and 0 on a ramp. */
  double reversalShare;

  /** Samples for which it has rested while other signals moved; for a setting, its spares. */
  int repeats;

  long changedEpochMs;

  /** Samples for which a lone jump has been held back, and its first reading and time. */
  int heldSamples;

  double heldValue;
  long heldEpochMs;

  /** Samples since the last accepted reading. */
  int unreadSamples;

  /** Samples for which the channel has not been used; many, until it first is. */
  int absentSamples = MAX_COUNT;

  int impossibleSamples;
  long impossibleEpochMs;

  /** Why the instrument is left out, if it is. */
  @Nullable Finding fault;

  /** While it is left out: the reading less the filter's estimate, if that is clear of noise. */
  double bias;

  /** While it has failed: samples for which it has looked healthy, and since when. */
  int healthySamples;

  long healthyEpochMs;

  /** While it is left out for a bias: the log odds that this has gone. */
  double repairOdds;

  /** One more, but never so many that it overflows. */
  static int next(int count) {
    return Math.min(count + 1, MAX_COUNT);
  }

  boolean failed() {
    return fault != null && fault.lasts();
  }

  boolean failedAs(SensorFault kind) {
    return fault != null && fault.lasts() && SensorFault.behind(fault) == kind;
  }

  /** Whether it repeats its value in health, as behind a dead band or a speed controller. */
  boolean oftenRepeats() {
    // One that moves only by its smallest step is rounded, and flickers only near a boundary.
    return repeatShare > OFTEN || (changes > 2 && changeSd < Sigmas.SLIGHT * resolution);
  }

  /** Whether it has changed too seldom to show the size of its steps. */
  boolean hasBarelyMoved() {
    return changes < Samples.ENOUGH / 2;
  }

  /** Log odds against the present run of repeats; 0 for a signal that often repeats in health. */
  double frozenOdds() {
    return oftenRepeats() ? 0 : -repeats * Math.log(repeatShare + LEAST_REPEAT_SHARE);
  }

  /** Whether the signal has stopped, so that a disagreement with the others is no bias. */
  boolean seemsStuck(Quantity quantity) {
    if (quantity.isSetting()) {
      return repeats > 0;
    }
    boolean outlasts = !hasBarelyMoved() && repeats >= Samples.SOME + 2 * longestRepeats;
    return frozenOdds() > SUSPECT_ODDS || (outlasts && quantity != Quantity.SPEED);
  }

  /** Whether it has only just stopped, and nobody knows yet if it is stuck. */
  boolean isSuspect() {
    return !failed() && frozenOdds() > SUSPECT_ODDS && repeats < FROZEN_SAMPLES;
  }

  void transfer(StateCodec codec) {
    samples = codec.count(samples);
    last = codec.number(last);
    beforeLast = codec.number(beforeLast);
    changeBeforeLast = codec.number(changeBeforeLast);
    lastChange = codec.number(lastChange);
    changes = codec.count(changes);
    changeSd = codec.number(changeSd);
    seenNoise = codec.number(seenNoise);
    jump = codec.number(jump);
    repeatShare = codec.number(repeatShare);
    reversalShare = codec.number(reversalShare);
    repeats = codec.count(repeats);
    changedEpochMs = codec.whole(changedEpochMs);
    heldSamples = codec.count(heldSamples);
    heldValue = codec.number(heldValue);
    heldEpochMs = codec.whole(heldEpochMs);
    unreadSamples = codec.count(unreadSamples);
    absentSamples = codec.count(absentSamples);
    impossibleSamples = codec.count(impossibleSamples);
    if (impossibleSamples > 0) {
      impossibleEpochMs = codec.whole(impossibleEpochMs);
    }
    bias = codec.number(bias);
    if (codec.layout() == 1) {
      codec.flag(false); // whether it had failed, which the unit's windows say too
      resolution = oftenRepeats() ? SignalHabits.MEAN_MAGNITUDE * changeSd : 0;
    } else {
      fault = Finding.transfer(codec, fault);
      repairOdds = fault == null ? 0 : codec.number(repairOdds);
      resolution = codec.number(resolution);
      largest = codec.number(largest);
      longestRepeats = codec.number(longestRepeats);
      line.transfer(codec);
    }
    healthySamples = codec.count(healthySamples);
    if (healthySamples > 0) {
      healthyEpochMs = codec.whole(healthyEpochMs);
    }
  }
}
