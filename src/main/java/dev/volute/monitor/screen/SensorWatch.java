package dev.volute.monitor.screen;

import dev.volute.monitor.Channels;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Odds;
import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import dev.volute.monitor.window.Finding;

/**
 * Finds instruments that are stuck, impossible or interpolated, and sees any failed one recover.
 */
final class SensorWatch {

  /** Behind a thermowell no gas scatters this much from second to second: a loose wire does. */
  private static final double GARBLED_K = 1.5;

  /** Longer than a technician's test of the loop, in which a signal may freeze or come back. */
  private static final double PROOF_S = 90;

  /** A drift is small beside what a model errs by for an hour or two. */
  private static final double RECALIBRATED_S = 8 * Times.HOUR_S;

  /** A run of repeats that the signal's past makes this unlikely is a frozen signal. */
  private static final double FROZEN_ODDS = 2 * Odds.CONCLUSIVE;

  /** With under this share of a step left, a reading is nearer to its end than to its start. */
  static final double RECOVERED_SHARE = 0.4;

  /** The same for a reading that is still clearly off the model. */
  private static final double SURELY_RECOVERED_SHARE = Errors.MODEL_SHARE;

  /** A bias is the mean of so many samples, and of so many parts of its age. */
  private static final int BIAS_SAMPLES = Samples.FEW + 1;

  private final Tick tick;
  private final Readings readings;

  SensorWatch(Tick tick, Readings readings) {
    this.tick = tick;
    this.readings = readings;
  }

  /** Leaves an instrument out from now on. The bias is in SI. */
  void fail(int c, Finding finding, double bias) {
    SignalHistory history = readings.history(c);
    history.fault = finding;
    history.repairOdds = 0;
    history.healthySamples = 0;
    history.bias = tick.profile().quantity(c).errsInProportion() ? 0 : bias;
  }

  /** Leaves out a signal that never rests and has stopped, and one that runs along a line. */
  void checkForLife(int c, SignalHistory history) {
    readings.lifeless[c] =
        history.frozenOdds() > FROZEN_ODDS
            && history.reversalShare > SignalHistory.NOISY_REVERSALS / 2
            && history.samples - history.repeats > SignalHistory.FROZEN_SAMPLES;
    if (history.failed()) {
      return;
    }
    boolean forLong =
        history.repeats >= SignalHistory.FROZEN_SAMPLES
            && tick.secondsSince(history.changedEpochMs) >= PROOF_S;
    if (history.line.isOutage(PROOF_S, tick.profile().first(c) == Channels.inletPressure(0))
        || (history.line.isLong() && beganWithAnother(c, true))) {
      fail(c, SensorFault.INTERPOLATED.of(tick, c, history.line.startEpochMs()), 0);
    } else if (readings.lifeless[c]
        && forLong
        && hasHadTimeToStep(history)
        && tick.profile().quantity(c) != Quantity.SPEED) {
      failAsResting(c, history);
    }
  }

  /** Rejects readings out of range. A stopped unit's instruments are often isolated, so not its. */
  void checkRanges() {
    for (int c = 0; c < tick.channels; c++) {
      if (tick.profile().isChecked(c)
          && !Double.isNaN(readings.raw[c])
          && (!tick.profile().quantity(c).isPossible(readings.raw[c]) || isGarbled(c))) {
        impossible(c);
      }
    }
  }

  private boolean isGarbled(int c) {
    return tick.profile().quantity(c) == Quantity.TEMPERATURE
        && readings.noise[c] > GARBLED_K
        && readings.noise[c]
            > Sigmas.CERTAIN
                * Quantity.TEMPERATURE.noise(tick.profile().instrument(c).noise(), readings.raw[c]);
  }

  /** Leaves out a reading that cannot be true. */
  void impossible(int c) {
    SignalHistory history = readings.history(c);
    readings.used[c] = Double.NaN;
    if (history.impossibleSamples == 0) {
      history.impossibleEpochMs = tick.epochMs();
    }
    history.impossibleSamples = Math.min(history.impossibleSamples + 1, Samples.FEW);
    history.healthySamples = 0;
    readings.impossible[c] = true;
    if (history.failed()) {
      return;
    }
    String tag = tick.profile().instrument(c).tag();
    tick.reject(tag, "impossible", tick.profile().quantity(c).describe(readings.raw[c]));
    if (history.impossibleSamples >= Samples.FEW
        && tick.secondsSince(history.impossibleEpochMs)
            >= tick.unit().sensitivity().confirmationS()) {
      fail(c, SensorFault.IMPOSSIBLE.of(tick, c, history.impossibleEpochMs), 0);
    }
  }

  /** Compares each instrument that is left out with the model's estimate of its reading. */
  void compare(Expectation model) {
    for (int c = 0; c < tick.channels; c++) {
      SignalHistory history = readings.history(c);
      if (!tick.profile().isChecked(c)
          || readings.impossible[c]
          || Double.isNaN(model.measured(c))) {
        continue;
      }
      history.impossibleSamples = 0;
      double miss = model.measured(c) - model.expected(c);
      double noise = readings.noise[c] * Math.abs(model.measured(c) / readings.raw[c]);
      double tolerance = (Double.isFinite(noise) ? noise : 0) + model.expectedSd(c);
      if (!history.failed() && !readings.lifeless[c]) {
        history.bias =
            history.heldSamples > 0 && Math.abs(miss) > Sigmas.OUTLYING * tolerance ? miss : 0;
        continue;
      }
      history.bias += (miss - history.bias) / BIAS_SAMPLES;
      Finding fault = history.fault;
      if (fault != null && fault.lasts()) {
        boolean sized = !Double.isNaN(fault.size());
        boolean cold = readings.coldness() > Readings.WARM && sized;
        if (sized && !cold) {
          fault = resized(fault, tick.profile().inBiasUnit(c, miss, model.expected(c)));
          history.fault = fault;
          double size = fault.size() / tick.profile().inBiasUnit(c, 1, model.expected(c));
          weighRepair(history, fault, Math.abs(miss) / tolerance, Math.abs(size) / tolerance);
        }
        boolean proven = !sized || history.repairOdds >= SignalHistory.SUSPECT_ODDS;
        countHealthy(
            history, fault, !cold && agrees(c, fault, model.expected(c), tolerance), proven);
      } else if (Math.abs(history.bias) > Sigmas.OUTLYING * tolerance
          && hasHadTimeToStep(history)) {
        failAsResting(c, history);
      }
    }
  }

  /** The present size is a mean over a quarter of the fault's age, and over a day at most. */
  private Finding resized(Finding fault, double miss) {
    double gain =
        tick.gain(Math.min(tick.secondsSince(fault.onsetEpochMs()) / BIAS_SAMPLES, Times.DAY_S));
    double size = fault.presentSize() + gain * (miss - fault.presentSize());
    return Double.isFinite(size) ? fault.nowAt(size) : fault;
  }

  /**
   * With too few sensors for an estimate, those that look healthy by themselves come back. A bias
   * shows only against the model, so that verdict lapses, and cannot lock the unit out.
   */
  void recoverWithoutModel() {
    for (int c = 0; c < tick.channels; c++) {
      SignalHistory history = readings.history(c);
      Finding fault = history.fault;
      if (fault != null
          && fault.lasts()
          && !readings.impossible[c]
          && !Double.isNaN(readings.raw[c])) {
        history.impossibleSamples = 0;
        countHealthy(history, fault, showsLife(history, fault), true);
      }
    }
  }

  /** A nearly level line that is rounded rests between its steps, and only looks stuck. */
  private void failAsResting(int c, SignalHistory history) {
    boolean onLine = history.line.precedes(history.repeats) || beganWithAnother(c, false);
    fail(
        c,
        onLine
            ? SensorFault.INTERPOLATED.of(tick, c, history.line.startEpochMs())
            : SensorFault.STUCK.of(tick, c, history.changedEpochMs),
        0);
  }

  /** Whether its line began with another signal's long one. {@code called}: that has a window. */
  private boolean beganWithAnother(int c, boolean called) {
    for (int other = 0; other < tick.channels; other++) {
      SignalHistory peer = readings.history(other);
      if (other != c
          && readings.history(c).line.beganWith(peer.line)
          && (!called || peer.failedAs(SensorFault.INTERPOLATED))) {
        return true;
      }
    }
    return false;
  }

  /** Far apart, samples of a slow line that is rounded repeat too, so those get time to step. */
  private boolean hasHadTimeToStep(SignalHistory history) {
    return !tick.isLong()
        || tick.secondsSince(history.changedEpochMs)
            > Math.min(Times.DAY_S, Samples.MANY * tick.stepS() / 2);
  }

  private static boolean showsLife(SignalHistory history, Finding fault) {
    return switch (SensorFault.behind(fault)) {
      case STUCK -> history.repeats < Samples.FEW;
      case INTERPOLATED ->
          history.line.startEpochMs() > fault.onsetEpochMs()
              && !history.line.isLong()
              && history.repeats < Samples.FEW + history.longestRepeats;
      case IMPOSSIBLE, BIASED, DRIFTING -> true;
    };
  }

  private boolean agrees(int c, Finding fault, double expected, double tolerance) {
    SignalHistory history = readings.history(c);
    Quantity quantity = tick.profile().quantity(c);
    boolean close = Math.abs(history.bias) < Sigmas.UNUSUAL * tolerance;
    return switch (SensorFault.behind(fault)) {
      case INTERPOLATED -> showsLife(history, fault);
      case STUCK ->
          showsLife(history, fault)
              || (history.oftenRepeats() && history.changedEpochMs > fault.onsetEpochMs() && close);
      case BIASED, DRIFTING -> {
        double share =
            Math.abs(tick.profile().inBiasUnit(c, history.bias, expected) / fault.size());
        // A flow comes from the map alone, which is as ragged as the data that it learned from.
        yield share
            < (close || quantity == Quantity.FLOW ? RECOVERED_SHARE : SURELY_RECOVERED_SHARE);
      }
      case IMPOSSIBLE ->
          Math.abs(history.bias) < Sigmas.UNUSUAL * tolerance + quantity.plausibleError(expected);
    };
  }

  /**
   * Page's cumulative sum of the log odds that a bias has gone. A stand-in may be off by as much as
   * the bias for hours, so it counts by its sharpness. Both sizes are in its deviations.
   */
  private void weighRepair(SignalHistory history, Finding fault, double miss, double size) {
    double bias = 2 * RECOVERED_SHARE * size;
    double draws = Math.min(1, Samples.SOME * tick.stepS() / recoveryS(fault));
    double odds = history.repairOdds + draws * bias * (bias / 2 - miss);
    history.repairOdds = odds > 0 ? Math.min(odds, 2 * SignalHistory.SUSPECT_ODDS) : 0;
  }

  private static double recoveryS(Finding fault) {
    return SensorFault.behind(fault) == SensorFault.DRIFTING ? RECALIBRATED_S : PROOF_S;
  }

  private void countHealthy(SignalHistory history, Finding fault, boolean healthy, boolean proven) {
    if (!healthy) {
      history.healthySamples = 0;
      return;
    }
    if (history.healthySamples++ == 0) {
      history.healthyEpochMs = tick.epochMs();
    }

    // One corner may be the rounding's doing, and the same line goes on after it.
    boolean oneCorner =
        history.failedAs(SensorFault.INTERPOLATED)
            && history.line.startEpochMs() <= history.healthyEpochMs;
    if (history.healthySamples >= 2 * Samples.FEW
        && proven
        && !oneCorner
        && tick.secondsSince(history.healthyEpochMs) >= recoveryS(fault)) {
      history.fault = fault.endedAt(history.healthyEpochMs);
      history.jump = 0;
      // The aligned signal has yet to forget its stand-in.
      readings.state.operation.unsettle(tick);
      history.healthySamples = 0;
    }
  }
}
