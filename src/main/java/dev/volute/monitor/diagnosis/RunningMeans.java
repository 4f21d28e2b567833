package dev.volute.monitor.diagnosis;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.health.Scatter;
import dev.volute.monitor.unit.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the test for sudden changes remembers. */
final class RunningMeans {
  /** How many means there are. Longer times than theirs are the health filter's. */
  static final int SPANS = 3;

  /** The length of each, in samples: the fewest that show a state to last, and so on from there. */
  static final int[] SAMPLES =
      IntStream.iterate(Samples.FEW, samples -> samples * Samples.FEW).limit(SPANS).toArray();

  // By span and cause: running means of b and a, and the scatter of b²/a.
  final double[][] evidence;
  final double[][] information;
  final Scatter[][] scatter;

  /** By span: when no cause last stood out of the noise. */
  final long[] quietEpochMs = new long[SPANS];

  // The last sample before a stop or a gap, the first after it, and the first with a warm casing.
  long pausedEpochMs = Long.MIN_VALUE;
  long pauseEndEpochMs;
  long resumedEpochMs = Long.MIN_VALUE;

  /** Samples in a row on which some cause stood out, and since when. */
  int alarmSamples;

  long alarmEpochMs;

  /** The latest of those samples in a row that have each shown it by themselves. */
  int lastingSamples;

  /** The length of the stages' innovations at the first of those samples. */
  double alarmLength;

  /** The sum of χ² over those of them that were significant. */
  double alarmSquares;

  RunningMeans(int causes) {
    evidence = new double[SPANS][causes];
    information = new double[SPANS][causes];
    scatter = new Scatter[SPANS][];
    Arrays.setAll(scatter, span -> Scatter.array(causes));
  }

  /** Starts afresh, once what the means showed is accounted for or cut off from what follows. */
  void restart(long epochMs) {
    Arrays.fill(quietEpochMs, epochMs);
    alarmSamples = 0;
    alarmSquares = 0;
    lastingSamples = 0;
    for (int s = 0; s < SPANS; s++) {
      Arrays.fill(evidence[s], 0);
      Arrays.fill(information[s], 0);
    }
  }

  long midPauseEpochMs() {
    return pausedEpochMs / 2 + pauseEndEpochMs / 2;
  }

  void transfer(StateCodec codec) {
    for (int s = 0; s < SPANS; s++) {
      codec.numbers(evidence[s]);
      codec.numbers(information[s]);
      Scatter.transfer(codec, scatter[s]);
      quietEpochMs[s] = codec.whole(quietEpochMs[s]);
    }
    pausedEpochMs = codec.whole(pausedEpochMs);
    pauseEndEpochMs = codec.whole(pauseEndEpochMs);
    resumedEpochMs = codec.whole(resumedEpochMs);
    alarmLength = codec.number(alarmLength);
    alarmSquares = codec.number(alarmSquares);
    lastingSamples = codec.count(lastingSamples);
    alarmSamples = codec.count(alarmSamples);
    alarmEpochMs = codec.whole(alarmEpochMs);
  }
}
