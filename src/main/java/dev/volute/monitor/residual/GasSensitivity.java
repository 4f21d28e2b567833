package dev.volute.monitor.residual;

import static dev.volute.monitor.unit.Arithmetic.clamp;

import dev.volute.compressor.Compression;
import dev.volute.compressor.FlowMeter;
import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import dev.volute.monitor.composition.StageGases;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.Arrays;

/** How a gas that is heavier than the estimate shows in the balance, by a finite difference. */
final class GasSensitivity {
  /** The logarithms that the gas moves, in the order of the saved state. */
  private enum Of {
    HEAD,
    WORK,
    MACH,
    INLET_DENSITY,
    OUTLET_DENSITY;

    @SuppressWarnings("EnumOrdinal")
    int at(int stage) {
      return PER_STAGE * stage + ordinal();
    }
  }

  static final int PER_STAGE = Of.values().length;

  /** In ln(molar mass). */
  private static final double DIFFERENCE = 0.01;

  /** It costs two states of the gas for each stage, and changes only as the duty does. */
  private static final double REFRESH_S = 2 * Times.CHANGE_S;

  /** An ideal gas's slopes are 1 at most. Those near the critical point do not hold for a step. */
  private static final double STEEPEST = 5;

  private final Tick tick;
  private final Compression heavier = new Compression();
  private double[] per = {};

  GasSensitivity(Tick tick) {
    this.tick = tick;
  }

  /** The mass flow for each unit that a meter sees, but for a factor that no gas changes. */
  static double kgPerMeterUnit(FlowMeter meter, Compression stage, GasModel gas) {
    double density = (meter.atDischarge() ? stage.outlet : stage.inlet).densityKgPerM3();
    return switch (meter.kind()) {
      case MASS -> 1;
      case ACTUAL_VOLUME -> density;
      case MOLAR -> gas.molarMassKgPerMol();
      case DIFFERENTIAL_PRESSURE -> Math.sqrt(density);
    };
  }

  void refresh(BalanceState state, Compression[] stages, StageGases gases, boolean working) {
    per = state.perLogMolarMass;
    if (!working || tick.secondsSince(state.gasEpochMs) < REFRESH_S) {
      return;
    }
    state.gasEpochMs = tick.epochMs();
    Arrays.fill(per, 0);
    if (gases.dry().freedom() == 0) {
      return;
    }
    GasModel dry = gases.dry().heavierModel(DIFFERENCE);
    for (int i = 0; i < stages.length; i++) {
      Compression stage = stages[i];
      GasState inlet = stage.inlet;
      GasState outlet = stage.outlet;
      if (!heavier.between(
          gases.withWater(i, dry),
          inlet.pressurePa,
          inlet.temperatureK,
          outlet.pressurePa,
          outlet.temperatureK)) {
        Arrays.fill(per, 0);
        return;
      }
      per[Of.HEAD.at(i)] = slope(stage.headJPerKg, heavier.headJPerKg);
      per[Of.WORK.at(i)] = slope(stage.workJPerKg, heavier.workJPerKg);
      per[Of.MACH.at(i)] = -slope(inlet.soundSpeedMPerS, heavier.inlet.soundSpeedMPerS);
      per[Of.INLET_DENSITY.at(i)] = -slope(inlet.volumeM3PerKg, heavier.inlet.volumeM3PerKg);
      per[Of.OUTLET_DENSITY.at(i)] = -slope(outlet.volumeM3PerKg, heavier.outlet.volumeM3PerKg);
    }
  }

  // How far each logarithm is off, for each unit by which ln(molar mass) is above the estimate.
  double ofHead(int stage) {
    return per[Of.HEAD.at(stage)];
  }

  double ofWork(int stage) {
    return per[Of.WORK.at(stage)];
  }

  double ofMach(int stage) {
    return per[Of.MACH.at(stage)];
  }

  double ofDensity(int stage, boolean outlet) {
    return per[(outlet ? Of.OUTLET_DENSITY : Of.INLET_DENSITY).at(stage)];
  }

  /** A heavier gas that is liquid or does no work gives no slope worth the name. */
  private static double slope(double asEstimated, double ifHeavier) {
    return ifHeavier > 0
        ? clamp(Math.log(asEstimated / ifHeavier) / DIFFERENCE, -STEEPEST, STEEPEST)
        : 0;
  }
}
