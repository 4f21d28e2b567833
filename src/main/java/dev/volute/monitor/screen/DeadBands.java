package dev.volute.monitor.screen;

import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/** Finds the error of values that are rounded, compressed, or held within a dead band. */
final class DeadBands {
  /** A value lies anywhere within a band to either side of the truth. */
  private static final double SD_PER_BAND = 1 / Math.sqrt(3);

  /** In deviations of the noise: the band that is feared while no signal has shown its own. */
  private static final double UNSEEN_BAND = SignalHabits.JUMP;

  private final Tick tick;
  private final Readings readings;

  DeadBands(Tick tick, Readings readings) {
    this.tick = tick;
    this.readings = readings;
  }

  void find() {
    for (int c = 0; c < tick.channels; c++) {
      SignalHistory history = readings.history(c);
      double band = 0;
      if (readings.has(c) && mayHaveBand(c) && history.oftenRepeats()) {
        band = history.hasBarelyMoved() ? guess(c, history) : history.resolution;
      }
      double samplesPerDraw = readings.samplesPerDraw(c);
      if (samplesPerDraw > 1) {
        // Noise takes about e^(d²) samples to push open a swinging door of d deviations.
        band = Math.max(band, readings.noise[c] * Math.sqrt(Math.log(samplesPerDraw)));
      }
      readings.deadBandSd[c] = SD_PER_BAND * band;
    }
  }

  /** Speeds and settings do stand still. */
  private boolean mayHaveBand(int c) {
    return tick.profile().quantity(c) != Quantity.SPEED
        && !tick.profile().quantity(c).isSetting()
        && readings.history(c).samples > Samples.ENOUGH;
  }

  /**
   * The first step of a signal may be its band, or a fault. One historian treats its signals alike,
   * so those that have shown their bands tell which.
   */
  private double guess(int c, SignalHistory history) {
    // A unit that rests for over an hour has quiet signals, whatever its bands.
    double widest = history.samples * readings.periodS() < Times.HOUR_S ? UNSEEN_BAND : 1;
    for (int other = 0; other < tick.channels; other++) {
      SignalHistory peer = readings.history(other);
      if (readings.has(other)
          && mayHaveBand(other)
          && peer.oftenRepeats()
          && !peer.hasBarelyMoved()) {
        widest = Math.max(widest, peer.resolution / readings.noise[other]);
      }
    }
    double band = widest * readings.noise[c];
    return history.resolution < 2 * band ? Math.max(history.resolution, band) : band;
  }
}
