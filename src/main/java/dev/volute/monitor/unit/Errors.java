package dev.volute.monitor.unit;

import dev.volute.Internal;

/** How true things are, before a unit has shown it. */
@Internal
public final class Errors {
  /** One sample gives a coefficient to about this share, as in a field test. */
  public static final double SAMPLE_SD = 0.005;

  /** A coefficient that no reading gives is in doubt by this share. */
  public static final double GUESS_SD = 0.04;

  /** A model of the first order, such as a lag or a fault's signature, is true to this share. */
  public static final double MODEL_SHARE = 0.1;

  /** An instrument repeats to a tenth of its class, and a window is worth twice that class. */
  public static final double REPEAT_SHARE = 0.05;

  /** Up to this change of molar mass, a gas is the same one wandering. */
  public static final double SAME_GAS = 0.04;

  /** No machine loses a much larger share of its flow or its head, and runs on. */
  public static final double WRECK_SHARE = 0.3;

  /** Real errors have longer tails than normal ones, so a variance counts so many times. */
  public static final double CAUTION = 1.25;

  private Errors() {}
}
