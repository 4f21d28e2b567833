package dev.volute.simulation;

import dev.volute.gas.LeeKeslerPlocker;
import dev.volute.gas.Mixtures;

/** Lets tests of other packages run a plant on a gas that the monitor's model has wrong. */
public final class BiasedGas {
  private BiasedGas() {}

  /** The monitor has pure CO₂ exactly. This gives it the bias that it has on dense mixtures. */
  public static void carbonDioxide(SimulatedUnit unit) {
    unit.withGas(() -> new LeeKeslerPlocker(Mixtures.parse("CO2:1")));
  }
}
