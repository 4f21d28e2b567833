package dev.volute.monitor.residual;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Times;
import dev.volute.monitor.unit.Topology;
import java.util.Arrays;

/**
 * Fast samples that are judged as one, on the mean of their aligned readings. That loses nothing of
 * a change that takes longer to show, and whatever shows sooner ends the round.
 */
final class Round {

  /** Their mean is as sharp as the sudden test's shortest, a running one over n: 2n − 1. */
  private static final int MOST_SAMPLES = 2 * Samples.FEW - 1;

  int samples;
  double seconds;

  // Sums over its samples: by channel, and by stage for the pipe before it.
  final double[] readings;
  final double[] pipeTrailK;
  final double[] pipeStoredKgPerS;

  Round(Topology topology) {
    readings = new double[topology.channels()];
    pipeTrailK = new double[topology.stages()];
    pipeStoredKgPerS = new double[topology.stages()];
  }

  /** Counts a sample, which the caller adds to the sums. One that does not fit begins anew. */
  void admit(double stepS, boolean afresh) {
    if (afresh || seconds + stepS / 2 > Times.FAST_S) {
      clear();
    }
    samples++;
    seconds += stepS;
  }

  boolean hasRoomFor(double stepS) {
    return samples < MOST_SAMPLES && seconds + stepS <= Times.FAST_S;
  }

  void clear() {
    samples = 0;
    seconds = 0;
    Arrays.fill(readings, 0);
    Arrays.fill(pipeTrailK, 0);
    Arrays.fill(pipeStoredKgPerS, 0);
  }

  void transfer(StateCodec codec) {
    samples = codec.count(samples);
    seconds = codec.number(seconds);
    codec.numbers(readings);
    codec.numbers(pipeTrailK);
    codec.numbers(pipeStoredKgPerS);
  }
}
