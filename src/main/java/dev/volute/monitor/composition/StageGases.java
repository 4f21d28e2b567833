package dev.volute.monitor.composition;

import static dev.volute.monitor.unit.Arithmetic.clamp;

import dev.volute.Internal;
import dev.volute.gas.GasModel;
import dev.volute.gas.HumidGas;
import dev.volute.monitor.Channels;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Tick;
import org.jspecify.annotations.Nullable;

/** The gas in each stage: the unit's, with the water that has come in and has not been drained. */
@Internal
public final class StageGases {
  /** Beyond this mole fraction the gas is steam, and the reading wrong. */
  private static final double MOST_WATER = 0.5;

  private final Tick tick;
  private final Readings readings;

  /** By section. */
  private final @Nullable HumidGas[] humid;

  private UnitGas gas = new UnitGas();
  private double[] water = {};

  public StageGases(Tick tick, Readings readings) {
    this.tick = tick;
    this.readings = readings;
    humid = new HumidGas[tick.topology.sections().size()];
  }

  /** Turns to a sample. {@code water} has each section's mole fraction, kept while unknown. */
  public void find(UnitGas unitGas, double[] waterBySection) {
    gas = unitGas;
    water = waterBySection;
    for (int s = 0; s < water.length && isHumid(); s++) {
      int stage = tick.topology.sections().get(s).first();
      double saturated =
          HumidGas.saturationPa(readings.value(Channels.inletTemperature(stage)))
              / readings.value(Channels.inletPressure(stage));
      double share =
          s == 0
              ? readings.value(tick.profile().humidity) * saturated
              : tick.unit().stages().get(stage - 1).fittings().cooler()
                  ? Math.min(water[s - 1], saturated)
                  : water[s - 1];
      water[s] = Double.isNaN(share) ? water[s] : clamp(share, 0, MOST_WATER);
    }
  }

  public UnitGas dry() {
    return gas;
  }

  /** Good until the next call for the same section. */
  public GasModel model(int stage) {
    return withWater(stage, gas.model());
  }

  /** Likewise for another dry gas. */
  public GasModel withWater(int stage, GasModel dry) {
    return isHumid() ? humid(stage, dry) : dry;
  }

  /** The dry gas's share of a stage's mass flow. */
  public double dryShare(int stage) {
    return isHumid() ? humid(stage, gas.model()).dryShare() : 1;
  }

  private HumidGas humid(int stage, GasModel dry) {
    int section = tick.plumbing().sectionOf(stage);
    HumidGas mixture = humid[section];
    if (mixture == null) {
      mixture = new HumidGas(dry);
      humid[section] = mixture;
    }
    return mixture.of(dry, water[section]);
  }

  private boolean isHumid() {
    return tick.profile().humidity != Wiring.NONE;
  }
}
