package dev.volute.monitor.diagnosis;

import dev.volute.estimation.StateCodec;

/**
 * The part of a stage's gain over its baseline that came with no step. A wash mends at once, so a
 * gain that creeps is likelier an instrument's drift.
 */
final class CreptGain {
  private double windows;
  private double lastGainWindows;

  double windows() {
    return windows;
  }

  /** Takes the whole present gain, which is negative for a loss. */
  void follow(double gainWindows, boolean stepping) {
    double crept = stepping ? 0 : gainWindows - lastGainWindows;
    windows = Math.max(0, Math.min(gainWindows, windows + crept));
    lastGainWindows = gainWindows;
  }

  void transfer(StateCodec codec) {
    windows = codec.number(windows);
    lastGainWindows = codec.number(lastGainWindows);
  }
}
