package dev.volute.monitor.residual;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.estimation.Gaussian;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.Channels;
import dev.volute.monitor.unit.Topology;
import dev.volute.monitor.unit.UnitProfile;

/** The memory of the filters that bring a unit's signals to one lag. */
@Internal
public final class BalanceState {
  /** Declared lags are often a third off: by this share all alike, and by as much each alone. */
  private static final double LAG_SD = 0.2;

  /** And of one that nobody has declared: wells take from a few seconds to over a minute. */
  private static final double UNDECLARED_LAG_SD = 2.5;

  // By channel: the last value, and how far it is ahead of its low-pass.
  final double[] last;
  final double[] trail;

  final Round round;

  /** By channel: the error that its return after a stand-in has left. */
  final double[] returnSd;

  /** By thermometer: the trail, smoothed and one sample old, so free of this sample's noise. */
  final double[] smoothTrailK;

  /** The same at the round's first sample, so free of the whole round's noise. */
  final double[] earlyTrailK;

  // By stage, for the pipe before it: the last feed and pressure, and the trail, also smoothed.
  final double[] feedK;
  final double[] pipePa;
  final double[] pipeTrailK;
  final double[] smoothPipeTrailK;

  // By stage: the variance of ln φ and of ln n over the alignment's memory.
  final double[] flowSpread;
  final double[] speedSpread;

  /** By thermometer: the true lag over the declared one, less 1. */
  final Gaussian lagErrors;

  /** See {@link GasSensitivity}. */
  final double[] perLogMolarMass;

  /** When that was found. */
  long gasEpochMs = Long.MIN_VALUE;

  // For ln ṁ and the log of the pressure ratio: the last value, and its lead over a slow mean.
  final double[] duty = new double[2];
  final double[] dutyTrail = new double[2];

  public BalanceState(Topology topology) {
    int stages = topology.stages();
    perLogMolarMass = new double[GasSensitivity.PER_STAGE * stages];
    last = new double[topology.channels()];
    round = new Round(topology);
    returnSd = new double[topology.channels()];
    trail = new double[topology.channels()];
    smoothTrailK = new double[2 * stages];
    earlyTrailK = new double[2 * stages];
    flowSpread = new double[stages];
    speedSpread = new double[stages];
    feedK = new double[stages];
    pipePa = new double[stages];
    pipeTrailK = new double[stages];
    smoothPipeTrailK = new double[stages];
    lagErrors = new Gaussian(2 * stages);
    lagErrors.widenTogether(square(LAG_SD));
    for (int k = 0; k < 2 * stages; k++) {
      lagErrors.widen(k, square(LAG_SD));
    }
  }

  /** For a new unit. */
  public void doubtUndeclaredLags(UnitProfile profile) {
    for (int k = 0; k < smoothTrailK.length; k++) {
      lagErrors.widen(
          k,
          profile.instrument(Channels.thermometer(k)).lagS() >= 0 ? 0 : square(UNDECLARED_LAG_SD));
    }
  }

  /** By thermometer: the true lag over the declared one, less 1. The live array. */
  public double[] lagErrors() {
    return lagErrors.mean();
  }

  public void transfer(StateCodec codec) {
    codec.numbers(last);
    codec.numbers(trail);
    codec.numbers(smoothTrailK);
    codec.numbers(flowSpread);
    codec.numbers(speedSpread);
    codec.numbers(feedK);
    codec.numbers(pipePa);
    codec.numbers(pipeTrailK);
    codec.numbers(smoothPipeTrailK);
    lagErrors.transfer(codec);
    if (codec.layout() == 1) {
      last[Channels.FLOW] = 0; // it was a mass flow
      trail[Channels.FLOW] = 0;
    } else {
      round.transfer(codec);
      codec.numbers(earlyTrailK);
      codec.numbers(returnSd);
      codec.numbers(duty);
      codec.numbers(dutyTrail);
      codec.numbers(perLogMolarMass);
      gasEpochMs = codec.whole(gasEpochMs);
    }
  }
}
