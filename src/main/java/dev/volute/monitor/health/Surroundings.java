package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.estimation.StateCodec;
import dev.volute.gas.GasState;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/**
 * How far the suction has moved, with a depleting field or the seasons, from where the baseline was
 * learned. That changes what a healthy unit shows as slowly as a fouling does, so no filter can
 * learn it. The usual effect is taken out, and the rest is allowed for.
 */
final class Surroundings {
  /** Losses of 0.2 go as the Reynolds number to the power of −0.05 to −0.1 (ASME PTC 10). */
  private static final double HEAD_PER_LOG_PRESSURE = 0.014;

  /** The spread of that, and a gas model's error, which grows with pressure. */
  private static final double SD_PER_LOG_PRESSURE = 0.01;

  /**
   * A thermowell reads up to 1 % of the way to the air, which swings twice as far as the suction.
   */
  private static final double SD_PER_SUCTION_K = 0.01;

  private double firstLogPressure;
  private double firstK;
  private double logPressure;
  private double suctionK;

  /** A day's mean evens out day and night. */
  void add(Tick tick, GasState suction) {
    double log = Math.log(suction.pressurePa);
    if (firstK == 0) {
      firstLogPressure = log;
      firstK = suction.temperatureK;
    }
    logPressure += tick.gain(Times.DAY_S) * (log - firstLogPressure - logPressure);
    suctionK += tick.gain(Times.DAY_S) * (suction.temperatureK - firstK - suctionK);
  }

  /** What they add to a healthy stage's ln Ψ. */
  double head() {
    return HEAD_PER_LOG_PRESSURE * logPressure;
  }

  /** The variance that they add to a stage's ln Ψ. */
  double headVariance() {
    return square(SD_PER_LOG_PRESSURE * logPressure);
  }

  /** The variance that they add to a difference of two temperatures. */
  double varianceK2() {
    return square(SD_PER_SUCTION_K * suctionK);
  }

  void transfer(StateCodec codec) {
    firstLogPressure = codec.number(firstLogPressure);
    firstK = codec.number(firstK);
    logPressure = codec.number(logPressure);
    suctionK = codec.number(suctionK);
  }
}
