package dev.volute.monitor;

import dev.volute.estimation.Gaussian;
import dev.volute.estimation.StateCodec;

/** The memory of the filters that bring a unit's signals to one lag. */
final class BalanceState {
  // Relative doubt about the lags: what all of a unit's thermometers share, and each one's own.
  private static final double SHARED_LAG_SD = 0.25;
  private static final double OWN_LAG_SD = 0.15;

  // By channel: the last value, and how far it is ahead of its low-pass.
  final double[] last;
  final double[] trail;

  /** By thermometer: the trail, smoothed and one sample old, so free of this sample's noise. */
  final double[] smoothTrailK;

  // By stage, for the pipe before it: the last feed and pressure, and the trail, also smoothed.
  final double[] feedK;
  final double[] pipePa;
  final double[] pipeTrailK;
  final double[] smoothPipeTrailK;

  // By stage: the variance of ln Ψ and of ln n over the alignment's memory.
  final double[] headSpread;
  final double[] speedSpread;

  /** By thermometer: the true lag over the declared one, less 1. */
  final Gaussian lagErrors;

  BalanceState(int stages) {
    last = new double[Channels.count(stages)];
    trail = new double[Channels.count(stages)];
    smoothTrailK = new double[2 * stages];
    headSpread = new double[stages];
    speedSpread = new double[stages];
    feedK = new double[stages];
    pipePa = new double[stages];
    pipeTrailK = new double[stages];
    smoothPipeTrailK = new double[stages];
    lagErrors = new Gaussian(2 * stages);
    lagErrors.widenTogether(SHARED_LAG_SD * SHARED_LAG_SD);
    for (int k = 0; k < 2 * stages; k++) {
      lagErrors.widen(k, OWN_LAG_SD * OWN_LAG_SD);
    }
  }

  void transfer(StateCodec codec) {
    codec.numbers(last);
    codec.numbers(trail);
    codec.numbers(smoothTrailK);
    codec.numbers(headSpread);
    codec.numbers(speedSpread);
    codec.numbers(feedK);
    codec.numbers(pipePa);
    codec.numbers(pipeTrailK);
    codec.numbers(smoothPipeTrailK);
    lagErrors.transfer(codec);
  }
}
