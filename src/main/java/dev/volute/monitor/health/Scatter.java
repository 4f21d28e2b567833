package dev.volute.monitor.health;

import dev.volute.Internal;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Sigmas;
import java.util.Arrays;

/** The variance that a statistic shows in health, over the variance that the model gives it. */
@Internal
public final class Scatter {
  /** Long enough to know a variance to a few percent, even of values that follow each other. */
  private static final int MEMORY = 10_000;

  /** A value counts for at most three deviations, so that a fault or a spike teaches little. */
  private static final double CLIP = Sigmas.UNUSUAL * Sigmas.UNUSUAL;

  /** The benefit of the doubt, as a variance, that is left after one value. */
  private static final double UNTRIED = 30;

  /** A hundred times the model's deviation: past that, nothing can be told anyway. */
  static final float MOST = 1e4f;

  private float ratio = 1;
  private float usualInformation;
  private int count;

  /** What to multiply the model's variance by. A quiet unit is held to the model all the same. */
  public double factor() {
    return Math.max(1, ratio) + UNTRIED / (1 + count);
  }

  /**
   * Takes a value's square, in the model's variances. It counts by its information, or the generous
   * allowances for a transient or a cold casing would teach that the unit is quiet.
   *
   * @param samples how many values it stands for
   */
  public void add(double squared, double information, int samples) {
    count = Math.min(count + samples, MEMORY);
    usualInformation = usualInformation > 0 ? usualInformation : (float) information;
    if (!(information > 0 && usualInformation > 0)) {
      return;
    }
    double counted = Math.min(information, CLIP * usualInformation);
    usualInformation += (float) (samples * (counted - usualInformation) / count);
    double gain = samples * counted / (usualInformation * (count + 2.0));
    ratio += (float) (gain * (Math.min(squared, CLIP * factor()) - ratio));
    ratio = Math.min(ratio, MOST);
  }

  /** Adds what {@link #add} has clipped, once that is known to have been no fault. */
  public void addInFull(double squared) {
    ratio = Math.min(ratio + (float) (squared / (count + 2)), MOST);
  }

  public static Scatter[] array(int size) {
    Scatter[] all = new Scatter[size];
    Arrays.setAll(all, index -> new Scatter());
    return all;
  }

  public static void transfer(StateCodec codec, Scatter[] all) {
    for (Scatter one : all) {
      one.ratio = Float.intBitsToFloat(codec.count(Float.floatToIntBits(one.ratio)));
      one.usualInformation =
          Float.intBitsToFloat(codec.count(Float.floatToIntBits(one.usualInformation)));
      one.count = codec.count(one.count);
    }
  }
}
