package dev.volute.monitor;

import dev.volute.gas.Component;
import java.io.Serializable;
import java.util.List;

/**
 * The gas of a unit.
 *
 * @param moleFractions one for each component, summing to 1; empty if samples bring an analysis
 */
public record GasSpec(List<Component> components, List<Double> moleFractions)
    implements Serializable {
  /** Whether the composition comes from a chromatograph. */
  public boolean live() {
    return moleFractions.isEmpty();
  }
}
