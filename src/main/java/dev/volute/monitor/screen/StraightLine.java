package dev.volute.monitor.screen;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Times;

/**
 * How long a signal has run along one straight line, by the swinging door that historians use
 * themselves. Compression gives short lines all the time; an outage is filled with one long one.
 */
final class StraightLine {
  /** No live signal is straight through a day and a night; PI archives every 8 hours by default. */
  private static final double LONGEST_SOUND_S = Times.DAY_S;

  /** A compressed signal's lines are now and then several times as long as usual. */
  private static final int HABITS = 8;

  /** With fewer changes than this it is a value that is held, and no line. */
  private static final int MIN_STEPS = 2;

  private long anchorEpochMs;
  private double anchor;
  private long lastEpochMs = Long.MIN_VALUE;
  private double last;

  // Per second: the slopes from the anchor that pass within the tolerance of every sample since.
  private double leastSlope;
  private double mostSlope;

  // Samples since the anchor, and those of them on which the value changed.
  private int samples;
  private int steps;

  // Of the lines that ended in health: their number, their mean length, and the longest, fading.
  private int lines;
  private double usualSamples;
  private double longestSamples;

  /** Takes a reading. {@code sound}: a line that ends here was no outage. */
  void add(long epochMs, double value, double tolerance, boolean sound) {
    if (lastEpochMs == Long.MIN_VALUE) {
      begin(epochMs, value);
    } else if ((value - last) * (last - anchor) < 0 || !narrow(epochMs, value, tolerance)) {
      if (sound) {
        lines = Math.min(lines + 1, Samples.MANY);
        usualSamples += (samples - usualSamples) / lines;
        longestSamples = Math.max(samples, longestSamples * (1 - 1.0 / Samples.MANY));
      }
      begin(lastEpochMs, last);
      narrow(epochMs, value, tolerance);
    }
    steps = value == last ? steps : SignalHistory.next(steps);
    samples = SignalHistory.next(samples);
    lastEpochMs = epochMs;
    last = value;
  }

  long startEpochMs() {
    return anchorEpochMs;
  }

  /** Whether the line began no later than a time, and is more than any two points are. */
  boolean runsSince(long epochMs) {
    return samples >= 2 && anchorEpochMs <= epochMs;
  }

  /** Whether it had run for a while before its last so many samples, as a slow rounded one does. */
  boolean precedes(int lastSamples) {
    return samples - lastSamples > Samples.SOME;
  }

  /** Whether it began with another, long one, so that the historian had lost both signals. */
  boolean beganWith(StraightLine other) {
    return other.isLong() && other.steps > 0 && Math.abs(samples - other.samples) < Samples.SOME;
  }

  /** Whether it has moved along one line for too long to be chance, whatever its habit. */
  boolean glides() {
    return steps >= MIN_STEPS && samples > Samples.SOME;
  }

  /** Whether the line is several times as long as the signal's habit. */
  boolean isUnusual() {
    return steps >= MIN_STEPS && isLong();
  }

  boolean isLong() {
    return samples > HABITS / 2.0 * Math.max(1, usualSamples) && lines > Samples.SOME;
  }

  double usualSamples() {
    return usualSamples;
  }

  /**
   * Whether no sound historian would draw it: too long for any, or for this signal's. {@code
   * sluggish}: like the barometer, it may truly rise at one rate for a day or two.
   */
  boolean isOutage(double leastS, boolean sluggish) {
    boolean compressed = usualSamples >= Samples.FEW;
    boolean outOfHabit =
        !compressed && lines == Samples.MANY && samples > HABITS * Samples.SOME / 2 * usualSamples;
    return steps >= MIN_STEPS
        && samples >= Math.max(Math.max(Samples.SOME, 2 * longestSamples), HABITS * usualSamples)
        && seconds()
            > (outOfHabit
                ? leastS
                : lines < Samples.SOME || (sluggish && compressed)
                    ? Times.WEATHER_S
                    : LONGEST_SOUND_S);
  }

  void transfer(StateCodec codec) {
    anchorEpochMs = codec.whole(anchorEpochMs);
    anchor = codec.number(anchor);
    lastEpochMs = codec.whole(lastEpochMs);
    last = codec.number(last);
    leastSlope = codec.number(leastSlope);
    mostSlope = codec.number(mostSlope);
    samples = codec.count(samples);
    steps = codec.count(steps);
    lines = codec.count(lines);
    usualSamples = codec.number(usualSamples);
    longestSamples = codec.number(longestSamples);
  }

  private double seconds() {
    return (lastEpochMs - anchorEpochMs) / Times.MS_PER_S;
  }

  private void begin(long epochMs, double value) {
    anchorEpochMs = epochMs;
    anchor = value;
    last = value;
    samples = 0;
    steps = 0;
    leastSlope = -Double.MAX_VALUE;
    mostSlope = Double.MAX_VALUE;
  }

  /** Closes the door on a sample; false if no line passes it and all before. */
  private boolean narrow(long epochMs, double value, double tolerance) {
    double seconds = (epochMs - anchorEpochMs) / Times.MS_PER_S;
    leastSlope = Math.max(leastSlope, (value - tolerance - anchor) / seconds);
    mostSlope = Math.min(mostSlope, (value + tolerance - anchor) / seconds);
    return leastSlope <= mostSlope;
  }
}
