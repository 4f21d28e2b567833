package dev.volute.monitor.maps;

import dev.volute.Internal;
import dev.volute.monitor.unit.Arithmetic;
import dev.volute.monitor.unit.Sigmas;

/** One sample's evidence about a stage's map, by {@link Characteristic}. Mutable and reused. */
@Internal
public final class Observation {
  /** The systematic error of a characteristic that the instruments did not show. */
  public static final double UNSEEN = 1 / Arithmetic.TINY;

  public double mach;
  public double head;

  /** Standard deviation of the head coefficient's noise, as a fraction of it. */
  public double headNoise;

  public final double[] value = new double[2];

  /** The part of the error that averages out. */
  public final double[] noiseVariance = new double[2];

  /** The part that does not. */
  public final double[] systematicSd = new double[2];

  /** Whether both could be of one map. A filter that has lost its way fits its readings even so. */
  public boolean agreesWith(Observation other) {
    double moved = Math.abs(head / other.head - 1) + Math.abs(mach / other.mach - 1);
    for (int c = 0; c < value.length; c++) {
      double sd =
          Math.sqrt(other.noiseVariance[c])
              + Characteristic.BOTH.get(c).slopeSd() * other.headNoise
              + other.systematicSd[c]
              + Characteristic.BOTH.get(c).slopeSd() * moved;
      if (Math.abs(value[c] - other.value[c]) > Sigmas.OUTLYING * sd) {
        return false;
      }
    }
    return true;
  }
}
