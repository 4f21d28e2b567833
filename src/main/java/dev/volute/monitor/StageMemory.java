package dev.volute.monitor;

import dev.volute.estimation.StateCodec;

/** What a stage carries from sample to sample, beside the filter's state. */
final class StageMemory {
  // The last calm operating point, from which a missing reading is guessed. Ψ is 0 until then.
  double headCoefficient;
  double logPressureRatio;
  double inletK;
  double speedRevPerS;

  /** ln(T₂/T₁) / ln(p₂/p₁). */
  double temperatureExponent;

  // Long means of the suction state, at which maps are drawn.
  double usualPressurePa;
  double usualTemperatureK;
  double usualSoundSpeedMPerS;

  /** Whether the maps hold any observation. Until then each start places their grid anew. */
  boolean hasLearned;

  final MapCursor current = new MapCursor(false);
  final MapCursor baseline = new MapCursor(true);

  boolean isKnown() {
    return headCoefficient > 0;
  }

  void transfer(StateCodec codec) {
    headCoefficient = codec.number(headCoefficient);
    logPressureRatio = codec.number(logPressureRatio);
    inletK = codec.number(inletK);
    speedRevPerS = codec.number(speedRevPerS);
    temperatureExponent = codec.number(temperatureExponent);
    usualPressurePa = codec.number(usualPressurePa);
    usualTemperatureK = codec.number(usualTemperatureK);
    usualSoundSpeedMPerS = codec.number(usualSoundSpeedMPerS);
    hasLearned = codec.flag(hasLearned);
    current.transfer(codec);
    baseline.transfer(codec);
  }
}
