package dev.volute.monitor.maps;

import dev.volute.Internal;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Times;

/**
 * What a stage keeps of its maps from sample to sample. The maps hold its shape, and three levels
 * from the diagnosis move that shape as a whole, so that a change of health need not be learned
 * cell by cell: φ = e^flow φ₀(Ψ e^−head) and μ = e^work μ₀(Ψ e^−head).
 */
@Internal
public final class MapState {
  static final int HEAD = 2;
  static final int LEVELS = HEAD + 1;

  /** Two weeks of running show a unit's usual duty. */
  private static final double GROWING_S = 2 * Times.WEEK_S;

  /** Whether the maps hold any observation. Until then each start places their grid anew. */
  boolean hasLearned;

  /** For how long they have been taught. */
  double learnedS;

  final MapCursor cursor = new MapCursor();

  /** By {@link Characteristic}, and then the head's. */
  final double[] level = new double[LEVELS];

  /** The levels as far as the paper's actual map has taken them up. */
  final double[] absorbedLevel = new double[LEVELS];

  // Long means of the suction state, at which maps are drawn.
  double usualPressurePa;
  double usualTemperatureK;
  double usualSoundSpeedMPerS;

  /** Whether the grid now stretches before it gains nodes, so that the state stays its size. */
  boolean isGrown() {
    return learnedS > GROWING_S;
  }

  /** Takes over the levels that layout 1 held elsewhere. */
  public void adopt(Characteristic characteristic, double present, double absorbed) {
    level[characteristic.index] = present;
    absorbedLevel[characteristic.index] = absorbed;
  }

  public void transfer(StateCodec codec) {
    usualPressurePa = codec.number(usualPressurePa);
    usualTemperatureK = codec.number(usualTemperatureK);
    usualSoundSpeedMPerS = codec.number(usualSoundSpeedMPerS);
    hasLearned = codec.flag(hasLearned);
    cursor.transfer(codec);
    if (codec.layout() == 1) {
      new MapCursor().transfer(codec); // that of the baseline's maps
    } else {
      codec.numbers(level);
      codec.numbers(absorbedLevel);
      learnedS = codec.number(learnedS);
    }
  }
}
