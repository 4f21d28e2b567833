package dev.volute.monitor;

import dev.volute.estimation.StateCodec;

/** Where the judgement of a sudden change stands. */
final class Inquiry {
  /** Samples in a row on which some cause stood out, and since when. */
  int alarmSamples;

  long alarmEpochMs;

  /** Samples and time for which levels still follow the last change, and nothing else is judged. */
  int settlingSamples;

  long settledEpochMs = Long.MIN_VALUE;

  /** One bit for each residual whose level is following. */
  long settlingResiduals;

  /** When the machine's last window closed, or its baseline began: no slow loss is older. */
  long closedEpochMs;

  void transfer(StateCodec codec) {
    alarmSamples = codec.count(alarmSamples);
    closedEpochMs = codec.whole(closedEpochMs);
    alarmEpochMs = codec.whole(alarmEpochMs);
    settlingSamples = codec.count(settlingSamples);
    settledEpochMs = codec.whole(settledEpochMs);
    settlingResiduals = codec.whole(settlingResiduals);
  }
}
