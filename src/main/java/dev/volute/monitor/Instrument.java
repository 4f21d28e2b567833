package dev.volute.monitor;

import java.io.Serializable;

/**
 * One measuring instrument.
 *
 * @param tag its name in faults and rejections; empty for a value that the fleet file fixes
 * @param noise standard deviation in the reading's SI unit; NaN takes the default
 * @param lagS time constant of a thermometer; NaN takes the default
 */
public record Instrument(String tag, double noise, double lagS) implements Serializable {
  /** An instrument with default noise and lag. */
  public static Instrument of(String tag) {
    return new Instrument(tag, Double.NaN, Double.NaN);
  }
}
