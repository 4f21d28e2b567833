package dev.volute.monitor;

import dev.volute.estimation.StateCodec;

/** The history of one residual of the {@link Balance}. */
final class Residual {
  /** In samples: the running means that are tested, from the sample itself to about a minute. */
  static final int[] SPANS = {1, 3, 10, 32};

  /** What the residual has settled at: for a stage, its health against the baseline. */
  double level;

  double levelVariance;

  /** The level as far as the actual map has taken it up. */
  double absorbedLevel;

  /** The level that counts as healthy: 0 for a stage, and for a pipe its first settled level. */
  double healthyLevel;

  /** When the level was last near the healthy one: the onset of a slow change. */
  long healthyEpochMs;

  /** Samples that have shown the residual; it stops counting at a million. */
  int samples;

  // The unit's duty when last noted, and the baseline's deviation at the point that it then had.
  double notedLogHead;
  double notedLogMach;
  double notedMapSd;

  /** What a point that has moved by itself adds to the doubt about the cause. Not saved. */
  double displacedVariance;

  // The last two values less the level, for their median with the next.
  double lastOffset;
  double earlierOffset;

  // By span: running means of the residual less the level, and of its systematic deviation.
  final double[] mean = new double[SPANS.length];
  final double[] systematicSd = new double[SPANS.length];

  /** By span: the variance seen in health over the variance expected. */
  final double[] scatter = new double[SPANS.length];

  /** By span: when the mean was last within its noise, which is the onset of a sudden change. */
  final long[] quietEpochMs = new long[SPANS.length];

  /** By span: the variance that the last sample's mean is judged by. Not saved. */
  final double[] variance = new double[SPANS.length];

  void transfer(StateCodec codec) {
    level = codec.number(level);
    levelVariance = codec.number(levelVariance);
    absorbedLevel = codec.number(absorbedLevel);
    healthyLevel = codec.number(healthyLevel);
    healthyEpochMs = codec.whole(healthyEpochMs);
    samples = codec.count(samples);
    lastOffset = codec.number(lastOffset);
    earlierOffset = codec.number(earlierOffset);
    notedLogHead = codec.number(notedLogHead);
    notedLogMach = codec.number(notedLogMach);
    notedMapSd = codec.number(notedMapSd);
    codec.numbers(mean);
    codec.numbers(systematicSd);
    codec.numbers(scatter);
    for (int s = 0; s < SPANS.length; s++) {
      quietEpochMs[s] = codec.whole(quietEpochMs[s]);
    }
  }
}
