package dev.volute.monitor;

/** Opens windows for stuck and impossible readings, and closes those of sensors that recover. */
final class SensorWatch {
  private static final int MIN_SAMPLES = 3;

  /** A signal that never rests counts as stuck after this long, even if the process stood still. */
  private static final double FROZEN_S = 240;

  /** Behind a thermowell no gas scatters this much from second to second: a loose wire does. */
  private static final double GARBLED_K = 1.5;

  private static final int FROZEN_SAMPLES = 30;
  private static final double RECOVERY_S = 90;
  private static final int RECOVERY_SAMPLES = 6;

  private final Step step;
  private final SignalScreen screen;
  private final FaultWindows windows;

  SensorWatch(Step step, SignalScreen screen, FaultWindows windows) {
    this.step = step;
    this.screen = screen;
    this.windows = windows;
  }

  /** Rejects readings out of range. A stopped unit's instruments are often isolated, so not its. */
  void checkRanges() {
    for (int c = 0; c < step.channels; c++) {
      if (step.profile.isSensor(c)
          && !Double.isNaN(step.raw[c])
          && (!step.profile.quantity[c].isPossible(step.raw[c]) || isGarbled(c))) {
        impossible(c);
      }
    }
  }

  private boolean isGarbled(int c) {
    return step.profile.quantity[c] == Quantity.TEMPERATURE
        && step.noise[c] > GARBLED_K
        && step.noise[c]
            > 5 * Quantity.TEMPERATURE.noise(step.profile.instrument[c].noise(), step.raw[c]);
  }

  /** Leaves out a reading that cannot be true. */
  void impossible(int c) {
    SignalHistory history = step.state.signals[c];
    step.used[c] = Double.NaN;
    if (history.impossibleSamples == 0) {
      history.impossibleEpochMs = step.timeEpochMs;
    }
    history.impossibleSamples = Math.min(history.impossibleSamples + 1, MIN_SAMPLES);
    history.healthySamples = 0;
    step.impossible[c] = true;
    if (history.failed) {
      return;
    }
    String tag = step.profile.instrument[c].tag();
    step.reject(tag, "impossible", step.profile.quantity[c].describe(step.raw[c]));
    if (history.impossibleSamples >= MIN_SAMPLES
        && step.secondsSince(history.impossibleEpochMs)
            >= step.unit.sensitivity().confirmationS()) {
      windows.openSensor(c, FaultWindows.IMPOSSIBLE, history.impossibleEpochMs, Double.NaN, 1);
    }
  }

  /** Compares each instrument that is left out with the filter's estimate of its reading. */
  void compare() {
    for (int c = 0; c < step.channels; c++) {
      SignalHistory history = step.state.signals[c];
      if (!step.profile.isSensor(c) || step.impossible[c] || Double.isNaN(step.measured[c])) {
        continue;
      }
      history.impossibleSamples = 0;
      double miss = step.measured[c] - step.expected[c];
      double noise = step.noise[c] * Math.abs(step.measured[c] / step.raw[c]);
      double tolerance = (Double.isFinite(noise) ? noise : 0) + step.expectedSd[c];
      if (!history.failed && !screen.isFrozen(c)) {
        history.bias = history.heldSamples > 0 && Math.abs(miss) > 4 * tolerance ? miss : 0;
        continue;
      }
      history.bias += (miss - history.bias) / 4;
      if (history.failed) {
        watchRecovery(c, history, tolerance);
      } else if (Math.abs(history.bias) > 4 * tolerance
          || (step.profile.quantity[c] != Quantity.SPEED
              && history.repeats >= FROZEN_SAMPLES
              && step.secondsSince(history.changedEpochMs) >= FROZEN_S)) {
        windows.openSensor(c, FaultWindows.STUCK, history.changedEpochMs, Double.NaN, 1);
      }
    }
  }

  /** With too few sensors for an estimate, those that look healthy by themselves come back. */
  void recoverWithoutModel() {
    for (int c = 0; c < step.channels; c++) {
      SignalHistory history = step.state.signals[c];
      if (history.failed && !step.impossible[c] && !Double.isNaN(step.raw[c])) {
        history.impossibleSamples = 0;
        OpenFault fault = windows.sensorFault(c);
        String detail = fault.opening.detail();
        boolean moves = detail.equals(FaultWindows.STUCK) && history.repeats < 3;
        countHealthy(fault, history, moves || detail.equals(FaultWindows.IMPOSSIBLE));
      }
    }
  }

  private void watchRecovery(int c, SignalHistory history, double tolerance) {
    OpenFault fault = windows.sensorFault(c);
    boolean healthy =
        switch (fault.opening.detail()) {
          case FaultWindows.STUCK ->
              history.repeats < 3
                  || (history.oftenRepeats()
                      && history.changedEpochMs > fault.opening.detectedEpochMs()
                      && Math.abs(history.bias) < 3 * tolerance);
          case FaultWindows.BIASED -> {
            double bias = step.profile.quantity[c].inBiasUnit(history.bias, step.expected[c]);
            double share = Math.abs(bias / fault.opening.size());
            // A flow comes from the map alone, which is as ragged as the data that it learned from.
            boolean close = c == Channels.FLOW || Math.abs(history.bias) < 3 * tolerance;
            yield share < (close ? 0.4 : 0.15);
          }
          default ->
              Math.abs(history.bias)
                  < 3 * tolerance + step.profile.quantity[c].plausibleError * step.expected[c];
        };
    countHealthy(fault, history, healthy);
  }

  private void countHealthy(OpenFault fault, SignalHistory history, boolean healthy) {
    if (!healthy) {
      history.healthySamples = 0;
      return;
    }
    if (history.healthySamples++ == 0) {
      history.healthyEpochMs = step.timeEpochMs;
    }
    if (history.healthySamples >= RECOVERY_SAMPLES
        && step.secondsSince(history.healthyEpochMs) >= RECOVERY_S) {
      windows.close(fault, history.healthyEpochMs);
    }
  }
}
