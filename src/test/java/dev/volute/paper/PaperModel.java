package dev.volute.paper;

import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import dev.volute.gas.LeeKeslerPlocker;
import dev.volute.gas.PseudoFluid;
import dev.volute.monitor.Channels;
import dev.volute.monitor.UnitSpec;

/** The paper's f and g, in SI. Readings and inputs are arrays by {@link Channels}. */
final class PaperModel {
  // The seven states of a stage and the pipe that feeds it.
  static final int PIPE_K = 0;
  static final int PIPE_SENSOR_K = 1;
  static final int PIPE_VOLUME = 2;
  static final int OUTLET_K = 3;
  static final int OUTLET_SENSOR_K = 4;
  static final int DELTA_MU = 5;
  static final int DELTA_PHI = 6;
  static final int PER_STAGE = 7;

  private static final double EULER_STEP_S = 0.05;

  /** Pipes that are much shorter than the paper's need a shorter step to stay stable. */
  private static final double STEPS_PER_RESIDENCE = 30;

  final PaperStage[] stages;

  /** dx/dt at the last evaluation. */
  final double[] rates;

  /** Which readings are the outputs y. */
  final int[] outputChannels;

  private final UnitSpec unit;
  private final GasModel gas;
  private final double[] inputs;
  private double eulerStepS = EULER_STEP_S;

  PaperModel(UnitSpec unit, double[] first) {
    this.unit = unit;
    double[] fractions = unit.gas().moleFractions().stream().mapToDouble(x -> x).toArray();
    gas = new LeeKeslerPlocker(PseudoFluid.mix(unit.gas().components(), fractions));
    int count = unit.stages().size();
    stages = new PaperStage[count];
    rates = new double[PER_STAGE * count];
    inputs = new double[first.length];
    outputChannels = new int[1 + 3 * count];
    outputChannels[0] = Channels.FLOW;
    GasState suction = new GasState();
    gas.atPressure(first[Channels.inletPressure(0)], first[Channels.inletTemperature(0)], suction);
    double massFlow = first[Channels.FLOW] * massFlowPerReading(suction);
    for (int i = 0; i < count; i++) {
      double[] flanges = {
        first[Channels.inletPressure(i)],
        first[Channels.inletTemperature(i)],
        first[i + 1 < count ? Channels.inletPressure(i + 1) : Channels.DISCHARGE_PRESSURE],
        first[Channels.outletTemperature(i)]
      };
      stages[i] =
          new PaperStage(unit.stages().get(i), gas, flanges, first[Channels.speed(i)], massFlow);
      outputChannels[3 * i + 1] = Channels.inletTemperature(i);
      outputChannels[3 * i + 2] = Channels.inletPressure(i);
      outputChannels[3 * i + 3] = Channels.outletTemperature(i);
      if (i > 0) {
        double heldKg = stages[i].spec.inletVolumeM3() / stages[i].inlet.volumeM3PerKg;
        eulerStepS = Math.min(eulerStepS, heldKg / massFlow / STEPS_PER_RESIDENCE);
      }
    }
  }

  /** The steady state of the first sample. The maps are zero, so the deviations hold φ and μ. */
  double[] firstState() {
    double[] x = new double[rates.length];
    for (int i = 0; i < stages.length; i++) {
      int at = PER_STAGE * i;
      x[at + PIPE_K] = stages[i].inlet.temperatureK;
      x[at + PIPE_SENSOR_K] = stages[i].inlet.temperatureK;
      x[at + PIPE_VOLUME] = stages[i].inlet.volumeM3PerKg;
      x[at + OUTLET_K] = stages[i].outlet.temperatureK;
      x[at + OUTLET_SENSOR_K] = stages[i].outlet.temperatureK;
      x[at + DELTA_MU] = stages[i].firstWorkInput;
      x[at + DELTA_PHI] = stages[i].firstFlowCoefficient;
    }
    return x;
  }

  /** F: forward Euler, with the inputs interpolated between two samples. */
  void integrate(double[] x, double[] before, double[] after, double spanS) {
    int steps = (int) Math.ceil(spanS / eulerStepS - 1e-9);
    gas.atVolume(x[PIPE_VOLUME], x[PIPE_K], stages[0].inlet); // constant over the span
    for (int step = 0; step < steps; step++) {
      double share = (double) step / steps;
      for (int i = 0; i < inputs.length; i++) {
        inputs[i] = before[i] + share * (after[i] - before[i]);
      }
      evaluateAfterSuction(x, inputs);
      for (int i = 0; i < x.length; i++) {
        x[i] += spanS / steps * rates[i];
      }
    }
  }

  /** Evaluates f, which leaves every stage at its operating point. */
  void evaluate(double[] x, double[] u) {
    gas.atVolume(x[PIPE_VOLUME], x[PIPE_K], stages[0].inlet);
    evaluateAfterSuction(x, u);
  }

  /** G. */
  void observe(double[] x, double[] u, double[] y) {
    evaluate(x, u);
    y[0] = stages[0].massFlowKgPerS / massFlowPerReading(stages[0].inlet);
    for (int i = 0; i < stages.length; i++) {
      y[3 * i + 1] = x[PER_STAGE * i + PIPE_SENSOR_K];
      y[3 * i + 2] = stages[i].inlet.pressurePa;
      y[3 * i + 3] = x[PER_STAGE * i + OUTLET_SENSOR_K];
    }
  }

  private void evaluateAfterSuction(double[] x, double[] u) {
    for (int i = 0; i < stages.length; i++) {
      int at = PER_STAGE * i;
      PaperStage stage = stages[i];
      double outletPa = u[Channels.DISCHARGE_PRESSURE];
      if (i + 1 < stages.length) {
        gas.atVolume(
            x[at + PER_STAGE + PIPE_VOLUME], x[at + PER_STAGE + PIPE_K], stages[i + 1].inlet);
        outletPa = stages[i + 1].inlet.pressurePa;
      }
      rates[at + OUTLET_K] =
          stage.evaluate(
              u[Channels.speed(i)],
              outletPa,
              x[at + OUTLET_K],
              x[at + DELTA_MU],
              x[at + DELTA_PHI]);
      rates[at + PIPE_SENSOR_K] =
          (x[at + PIPE_K] - x[at + PIPE_SENSOR_K]) / stage.spec.inletTemperature().lagS();
      rates[at + OUTLET_SENSOR_K] =
          (x[at + OUTLET_K] - x[at + OUTLET_SENSOR_K]) / stage.spec.outletTemperature().lagS();
      if (i > 0) {
        balancePipe(stages[i - 1], stage, at);
      }
    }
  }

  /** A well-mixed, adiabatic reservoir. */
  private void balancePipe(PaperStage feeder, PaperStage stage, int at) {
    GasState pipe = stage.inlet;
    double v = pipe.volumeM3PerKg;
    double perMass = v / stage.spec.inletVolumeM3();
    double filling = feeder.massFlowKgPerS - stage.massFlowKgPerS;
    double pressurePerK = pipe.expansivityPerK / pipe.compressibilityPerPa;
    rates[at + PIPE_K] =
        perMass
            / pipe.cvJPerKgK
            * (feeder.massFlowKgPerS * (feeder.outlet.enthalpyJPerKg - pipe.enthalpyJPerKg)
                + pipe.temperatureK * pressurePerK * filling * v);
    rates[at + PIPE_VOLUME] = -v * perMass * filling;
  }

  private double massFlowPerReading(GasState suction) {
    return unit.flowMeter().massFlowKgPerS(1, suction, gas.molarMassKgPerMol());
  }
}
