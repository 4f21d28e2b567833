package dev.volute.monitor;

import java.io.Serializable;

/**
 * The smallest changes that open a fault window. Efficiencies are fractions: 0.01 is one point.
 *
 * @param confirmationS how long a sudden change must last
 */
public record Sensitivity(
    double suddenEfficiency,
    double suddenCapacity,
    double slowEfficiency,
    double slowCapacity,
    double confirmationS)
    implements Serializable {
  public static final Sensitivity DEFAULT = new Sensitivity(0.01, 0.02, 0.01, 0.02, 3);
}
