package dev.volute.monitor;

import dev.volute.compressor.Lag;

/**
 * Gives every signal the lag τ of the slowest thermometer, by the filter (1 + τⱼs)/(1 + τs). On
 * signals that lag alike, a steady balance holds through a transient, to second order.
 */
final class Alignment {
  /** Shorter than this would leave the pressures' noise unsmoothed. */
  private static final double MIN_LAG_S = 4;

  // By channel.
  final double[] value;
  final double[] noiseVariance;

  /** The error that does not average out: of a stand-in, or of a historian's dead band. */
  final double[] systematicSd;

  /** τⱼ/τ: the share of a change that the filter passes at once. */
  final double[] direct;

  double lagS;

  private final Step step;
  private final Lag lag = new Lag();

  Alignment(Step step) {
    this.step = step;
    value = new double[step.channels];
    noiseVariance = new double[step.channels];
    systematicSd = new double[step.channels];
    direct = new double[step.channels];
  }

  /** Takes the sample, with the filter's estimate standing in for each reading not used. */
  void align(boolean fresh) {
    BalanceState state = step.state.balance;
    lagS = MIN_LAG_S;
    for (int k = 0; k < 2 * step.stages; k++) {
      lagS = Math.max(lagS, step.lagS(k));
      double trailK = fresh ? 0 : state.trail[Channels.thermometer(k)];
      state.smoothTrailK[k] += (fresh ? 1 : step.gain(2)) * (trailK - state.smoothTrailK[k]);
    }
    lag.set(step.stepS, lagS);
    for (int c = 0; c < step.channels; c++) {
      double input = step.has(c) ? step.measured[c] : step.expected[c];
      describeError(c);
      double change = input - state.last[c];
      // What parts a returning reading from its stand-in is the stand-in's error, and no change.
      boolean corrects = step.returned[c] && change * change > 9 * noiseVariance[c];
      state.trail[c] = fresh ? 0 : lag.trail(state.trail[c], corrects ? 0 : change);
      state.last[c] = input;
      double ownLagS =
          step.profile.quantity[c] == Quantity.TEMPERATURE
              ? step.lagS(Channels.thermometerOf(c))
              : 0;
      direct[c] = ownLagS / lagS;
      value[c] = input - (1 - direct[c]) * state.trail[c];
    }
  }

  /** How fast a channel without a lag of its own changes, after alignment. */
  double ratePerS(int channel) {
    return step.state.balance.trail[channel] / lagS;
  }

  private void describeError(int c) {
    double noise = step.expectedSd[c];
    systematicSd[c] = step.observes(c) ? 0 : 2 * noise;
    if (step.has(c)) {
      double scale = c == Channels.FLOW ? step.flowNoiseKgPerS() / step.noise[c] : 1;
      noise = scale * step.noise[c];
      systematicSd[c] = step.deadBandSd(c) > 0 ? scale * step.deadBandSd(c) : 0;
    }
    noiseVariance[c] = noise * noise;
  }
}
