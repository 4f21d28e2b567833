package dev.volute.monitor.residual;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.compressor.Lag;
import dev.volute.monitor.Channels;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.track.Track;
import dev.volute.monitor.unit.Plumbing;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/**
 * Gives every signal the lag τ of the slowest thermometer, by the filter (1 + τⱼs)/(1 + τs). On
 * signals that lag alike, a steady balance holds through a transient, to second order.
 */
@Internal
public final class Alignment {
  /** Shorter than this would leave the pressures' noise unsmoothed. */
  static final double MIN_LAG_S = Times.FAST_S;

  // By channel. A flow is as its meter sees it, so that it does not depend on the gas.
  private final double[] value;
  private final double[] noiseVariance;
  private final double[] systematicSd;
  private final double[] direct;

  private final Tick tick;
  private final Readings readings;
  private final Lag lag = new Lag();
  private double lagS;

  Alignment(Tick tick, Readings readings) {
    this.tick = tick;
    this.readings = readings;
    value = new double[tick.channels];
    noiseVariance = new double[tick.channels];
    systematicSd = new double[tick.channels];
    direct = new double[tick.channels];
  }

  public double lagS() {
    return lagS;
  }

  public double value(int channel) {
    return value[channel];
  }

  /** Of the round's mean reading, before it is aligned. */
  public double noiseVariance(int channel) {
    return noiseVariance[channel];
  }

  /** The error that does not average out: of a stand-in or a dead band. */
  public double systematicSd(int channel) {
    return systematicSd[channel];
  }

  /** τⱼ/τ: the share of a change that the filter passes at once. */
  public double direct(int channel) {
    return direct[channel];
  }

  /**
   * Takes the sample, with the filter's estimate standing in for each reading not used.
   *
   * @param kgPerMeterUnit by channel: the mass flow for each unit that a meter sees, and otherwise
   *     1
   */
  void align(BalanceState state, Track track, double[] kgPerMeterUnit) {
    boolean fresh = !readings.isUnbroken();
    lagS = Math.max(MIN_LAG_S, tick.slowestLagS());
    for (int k = 0; k < 2 * tick.stages; k++) {
      double trailK = fresh ? 0 : state.trail[Channels.thermometer(k)];
      state.smoothTrailK[k] += (fresh ? 1 : tick.gain(2)) * (trailK - state.smoothTrailK[k]);
    }
    lag.set(tick.stepS(), lagS);
    for (int c = 0; c < tick.channels; c++) {
      boolean read = !Double.isNaN(track.used(c));
      double scale = 1 / kgPerMeterUnit[c];
      double input = read ? scale * track.used(c) : standIn(c, state, track, scale);
      describeError(c, read, input, track.follows(c) ? scale * track.expectedSd(c) : 0);
      double change = c == Channels.FLOW && state.last[c] == 0 ? 0 : input - state.last[c];
      // What parts a returning reading from its stand-in is the stand-in's error, and no change.
      boolean corrects =
          readings.hasReturned(c) && change * change > square(Sigmas.UNUSUAL) * noiseVariance[c];
      state.trail[c] = fresh ? 0 : lag.trail(state.trail[c], corrects ? 0 : change);
      state.last[c] = input;
      // Either way the aligned value starts from an error that fades only with the lag.
      // What was taken for a correction may have been a change after all.
      state.returnSd[c] =
          readings.hasReturned(c) && !fresh
              ? (2 * Math.sqrt(noiseVariance[c]) + (corrects ? Math.abs(change) : 0))
                  * lag.trail(1, 0)
              : lag.trail(state.returnSd[c], 0);
      systematicSd[c] += state.returnSd[c];
      int thermometer = tick.profile().thermometer(c);
      direct[c] = thermometer == Wiring.NONE ? 0 : tick.lagS(thermometer) / lagS;
      value[c] = input - (1 - direct[c]) * state.trail[c];
      state.round.readings[c] += value[c];
    }
    if (state.round.samples == 1) {
      System.arraycopy(state.smoothTrailK, 0, state.earlyTrailK, 0, state.earlyTrailK.length);
    }
  }

  /** Turns from the last sample to the mean of its round. */
  void closeRound(Round round) {
    for (int c = 0; c < tick.channels; c++) {
      value[c] = round.readings[c] / round.samples;
      noiseVariance[c] /= round.samples;
    }
  }

  /**
   * A stand-in is made of the other readings, so it is given an error that makes it say nothing.
   */
  private void describeError(int c, boolean read, double input, double standInSd) {
    if (read) {
      Plumbing.Meter meter = tick.profile().meter(c);
      double scale = meter == null ? 1 : meter.kind().readingExponent() * input / readings.value(c);
      noiseVariance[c] = square(scale * readings.noise(c));
      systematicSd[c] = scale * readings.deadBandSd(c);
    } else {
      boolean bridged = readings.observes(c) && !readings.has(c);
      noiseVariance[c] = bridged ? square(standInSd) : 0;
      systematicSd[c] =
          bridged ? 0 : Sigmas.IMPOSSIBLE * tick.profile().quantity(c).plausibleError(input);
    }
  }

  /**
   * The filter's estimate. Without one, what is left out goes on being read, so that it can
   * recover.
   */
  private double standIn(int c, BalanceState state, Track track, double scale) {
    if (track.follows(c)) {
      return scale * track.expected(c);
    }
    boolean readable =
        readings.isLeftOut(c)
            && (track.read(c) > 0 || tick.profile().quantity(c).isSetting())
            && tick.profile().quantity(c).isPossible(readings.raw(c));
    return readable ? scale * track.read(c) : state.last[c];
  }
}
