package dev.volute.monitor.screen;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/** How a unit has been running: what tells a stop, a start, a surge or a gap from ordinary work. */
final class Operation {
  /** Pipes and the filter need this long, however quick the thermometers. */
  static final double MIN_SETTLING_S = 20;

  boolean stopped;

  /** The usual time between samples; 0 until two have come. */
  double periodS;

  /** Whether the sample in hand ends a gap. Set for each sample, so not saved. */
  boolean followsGap;

  /** Long mean of the first stage's speed while running; 0 until then. */
  double usualSpeedRevPerS;

  double lastSpeedRevPerS;
  long lastSpeedEpochMs;

  /** The last running sample's flow reading, made linear, over its speed; 0 if there is none. */
  double flowPerSpeed;

  /** Likewise its power. */
  double usualPowerW;

  /** The last ln(ln(p_N/p₀)/n²) that was read, and its time. */
  double lastLogHead;

  long lastLogHeadEpochMs;

  /** The sign of the last large change of the head in one sample, and its time. */
  double swing;

  long swingEpochMs;
  long surgeUntilEpochMs = Long.MIN_VALUE;

  /** Until then the unit is warming up. */
  long warmEpochMs;

  /** Until then nothing is learned or judged. */
  long calmEpochMs = Long.MIN_VALUE;

  /** Samples for which the unit has turned but been unlike its usual self, and since when. */
  int unusualSamples;

  long unusualEpochMs;

  /** From 0 for a casing at its running temperature to 1 for one that has cooled right down. */
  double coldness;

  /** Until when thermometers remember an unknown past. */
  static long settledEpochMs(Tick tick) {
    return tick.epochMs()
        + (long)
            (Times.MS_PER_S * Math.max(MIN_SETTLING_S, Times.FORGOTTEN_LAGS * tick.slowestLagS()));
  }

  /** Has nothing judged or learned until the thermometers have forgotten this moment. */
  void unsettle(Tick tick) {
    calmEpochMs = settledEpochMs(tick);
  }

  boolean surges(long epochMs) {
    return epochMs < surgeUntilEpochMs;
  }

  void transfer(StateCodec codec) {
    stopped = codec.flag(stopped);
    periodS = codec.number(periodS);
    usualSpeedRevPerS = codec.number(usualSpeedRevPerS);
    lastSpeedRevPerS = codec.number(lastSpeedRevPerS);
    lastSpeedEpochMs = codec.whole(lastSpeedEpochMs);
    flowPerSpeed = codec.number(flowPerSpeed);
    lastLogHead = codec.number(lastLogHead);
    lastLogHeadEpochMs = codec.whole(lastLogHeadEpochMs);
    swing = codec.number(swing);
    swingEpochMs = codec.whole(swingEpochMs);
    surgeUntilEpochMs = codec.whole(surgeUntilEpochMs);
    warmEpochMs = codec.whole(warmEpochMs);
    calmEpochMs = codec.whole(calmEpochMs);

    unusualSamples = codec.count(unusualSamples);
    unusualEpochMs = codec.whole(unusualEpochMs);
    if (codec.layout() > 1) {
      coldness = codec.number(coldness);
      usualPowerW = codec.number(usualPowerW);
    }
  }
}
