package dev.volute.monitor;

/** One sample's evidence about a stage's map, by {@link Characteristic}. Mutable and reused. */
final class Observation {
  /** The systematic error of a characteristic that the instruments did not show. */
  static final double UNSEEN = 1e6;

  double mach;
  double head;

  /** Standard deviation of the head coefficient's noise, as a fraction of it. */
  double headNoise;

  final double[] value = new double[2];

  /** The part of the error that averages out. */
  final double[] noiseVariance = new double[2];

  /** The part that does not. */
  final double[] systematicSd = new double[2];

  /** Whether both could be of one map. A filter that has lost its way fits its readings even so. */
  boolean agreesWith(Observation other) {
    double moved = Math.abs(head / other.head - 1) + Math.abs(mach / other.mach - 1);
    for (int c = 0; c < value.length; c++) {
      double sd =
          Math.sqrt(other.noiseVariance[c])
              + other.systematicSd[c]
              + Characteristic.BOTH.get(c).slopeSd * moved;
      if (Math.abs(value[c] - other.value[c]) > 4 * sd) {
        return false;
      }
    }
    return true;
  }
}
