package dev.volute.monitor;

import java.io.Serializable;

/**
 * Spacing of a map's nodes, as fractions of the first operating point's values.
 *
 * @param maxNodes a grid that would outgrow this doubles its spacing; 64 to 1,024
 */
public record GridSpec(double machStep, double headStep, int maxNodes) implements Serializable {
  public static final GridSpec DEFAULT = new GridSpec(0.05, 0.025, 256);
}
