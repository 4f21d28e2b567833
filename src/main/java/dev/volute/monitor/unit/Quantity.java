package dev.volute.monitor.unit;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.Si;
import dev.volute.monitor.Wiring;
import java.util.Locale;

/** What a channel measures, with the range and the noise of plant instruments. */
@Internal
public enum Quantity {
  // The ranges, in SI, are beyond any compressor's. The noise is an industrial transmitter's usual
  // repeatability.
  FLOW(1e12, 0.005),
  PRESSURE(100, 3e8, 0.001),
  SPEED(-5, 1e4, 0.0003),
  TEMPERATURE(20, 1200, 0.0003),
  POWER(FLOW),
  /** Of a valve, from 0 to 1. */
  OPENING(-0.1, 1.1, 0.002),
  HUMIDITY(OPENING),
  /** Of vanes, in degrees or percent. */
  POSITION(2 * Si.PERCENT, Si.PERCENT * OPENING.usualNoise);

  private final double least;
  private final double most;

  /** A share of the reading; for a setting it is in the reading's unit. */
  private final double usualNoise;

  Quantity(double least, double most, double usualNoise) {
    this.least = least;
    this.most = most;
    this.usualNoise = usualNoise;
  }

  /** One that may have either sign. */
  Quantity(double most, double usualNoise) {
    this(-most, most, usualNoise);
  }

  Quantity(Quantity alike) {
    this(alike.least, alike.most, alike.usualNoise);
  }

  static Quantity of(Wiring.Role role) {
    return switch (role) {
      case FLOW, STAGE_FLOW -> FLOW;
      case DISCHARGE_PRESSURE, INLET_PRESSURE, OUTLET_PRESSURE -> PRESSURE;
      case SPEED -> SPEED;
      case INLET_TEMPERATURE, OUTLET_TEMPERATURE, COOLANT_TEMPERATURE -> TEMPERATURE;
      case POWER -> POWER;
      case RELATIVE_HUMIDITY -> HUMIDITY;
      case RECYCLE_VALVE -> OPENING;
      case VANE_POSITION -> POSITION;
    };
  }

  /** Whether it may jump by itself and rest for months, so that only a spare can check it. */
  public boolean isSetting() {
    return this == OPENING || this == HUMIDITY || this == POSITION;
  }

  /** Whether its bias is weighed as a logarithm. */
  public boolean errsInProportion() {
    return this == FLOW || this == POWER;
  }

  public boolean isPossible(double value) {
    return value >= least && value <= most;
  }

  /** The declared noise or the default, and never so small that a covariance turns singular. */
  public double noise(double declared, double value) {
    double byDefault =
        isSetting() ? usualNoise : usualNoise * Math.abs(value) + square(Arithmetic.TINY);
    return declared >= 0 ? Math.max(declared, byDefault / 20) : byDefault;
  }

  /** By how much a reading could be off the model's estimate, and still be true. */
  public double plausibleError(double estimate) {
    return Sigmas.IMPOSSIBLE * Sigmas.CERTAIN * noise(Double.NaN, estimate);
  }

  /** A reading as an engineer would quote it. */
  public String describe(double value) {
    return switch (this) {
      case FLOW -> String.format(Locale.ROOT, "%.6g in SI units", value);
      case PRESSURE -> String.format(Locale.ROOT, "%.6g bar", value / Si.PA_PER_BAR);
      case SPEED -> String.format(Locale.ROOT, "%.6g rpm", value * Si.MINUTE_S);
      case TEMPERATURE -> String.format(Locale.ROOT, "%.6g degC", value - Si.ZERO_CELSIUS_K);
      case POWER -> String.format(Locale.ROOT, "%.6g kW", value / Si.KILO);
      case OPENING, HUMIDITY, POSITION -> String.format(Locale.ROOT, "%.6g", value);
    };
  }

  /** The unit of a bias in a fault; empty for a fraction of the reading, or of a setting's span. */
  public String biasUnit() {
    return this == TEMPERATURE ? "K" : this == PRESSURE ? "bar" : "";
  }
}
