package dev.volute.monitor.health;

import dev.volute.estimation.StateCodec;

/** By residual: what the health filter's expectation misses at the point of its last block. */
final class LocalError {
  final double[] mean;
  final double[][] covariance;

  /** When that block ended; {@code Long.MIN_VALUE} if nothing is known. */
  long epochMs = Long.MIN_VALUE;

  LocalError(int residuals) {
    mean = new double[residuals];
    covariance = new double[residuals][residuals];
  }

  boolean isKnown() {
    return epochMs != Long.MIN_VALUE;
  }

  void forget() {
    epochMs = Long.MIN_VALUE;
  }

  void transfer(StateCodec codec) {
    epochMs = codec.whole(epochMs);
    for (int row = 0; row < mean.length && isKnown(); row++) {
      mean[row] = codec.number(mean[row]);
      for (int column = 0; column <= row; column++) {
        covariance[row][column] = codec.number(covariance[row][column]);
        covariance[column][row] = covariance[row][column];
      }
    }
  }
}
