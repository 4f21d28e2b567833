package dev.volute.simulation;

/**
 * How a unit is driven: from one random set point to the next. Holds and ramps last from half to
 * one and a half times their mean.
 *
 * @param range 1 is ±8 % of speed and ±20 % of flow; 0 is the design point
 * @param movingSuction whether suction pressure and temperature move and drift too
 */
public record Operation(double holdS, double rampS, double range, boolean movingSuction) {
  /** The paper's: a new point every minute or two, at a fixed suction. */
  public static final Operation PAPER = new Operation(65, 30, 1, false);

  public static final Operation FLEXIBLE = new Operation(120, 45, 1, true);
  public static final Operation LOAD_FOLLOWING = new Operation(1200, 240, 1, true);
  public static final Operation BASE_LOAD = new Operation(6 * 3600, 1800, 0.8, true);
  public static final Operation STEADY = new Operation(3600, 60, 0, false);

  /** Refuses times that are not positive and a range beyond the maps. */
  public Operation {
    if (!(holdS > 0 && rampS > 0 && range >= 0 && range <= 2)) {
      throw new IllegalArgumentException("times must be positive, and the range from 0 to 2");
    }
  }
}
