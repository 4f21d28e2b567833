package dev.volute.compressor;

import dev.volute.Internal;
import dev.volute.estimation.FilterModel;
import dev.volute.estimation.SparseModel;
import java.util.Arrays;

/**
 * The dynamics of a unit over one step: stages on their maps, pipes as reservoirs, and lagging
 * thermometers. Every input moves linearly between samples. Temperatures are integrated exactly and
 * pipe pressures implicitly, so a step is stable at any length and a long one ends in the steady
 * state.
 */
public final class UnitModel implements FilterModel, SparseModel {
  private static final double MIN_K = 20;
  private static final double MAX_K = 1500;

  private final StateLayout layout;
  private final int count;
  private final StageModel[] stages;

  /** Pipe i feeds stage i; element 0 is unused. */
  private final PipeModel[] pipes;

  private final Lag[] thermometers;

  // The mean path over the step. A sigma point keeps its distance from it.
  private final double[] gasBeforeK;
  final double[] gasRiseK;

  private final double[] leastWorkOffset;
  private final double[] pressurePa;
  private final double[] gasK;
  private final double[] surplusKgPerS;
  final double[] perLowerPa;
  final double[] perUpperPa;
  final double[] perPivot;

  /** The state, up to its thermometers, for which the stages were last settled. */
  private final double[] settled;

  private final UnitPoints points;
  double perStepS;
  int sweeps;
  boolean meterAtDischarge;

  /** Workspace for units with the layout's number of stages. */
  public UnitModel(StateLayout layout) {
    this.layout = layout;
    count = layout.stages();
    stages = new StageModel[count];
    pipes = new PipeModel[count];
    thermometers = new Lag[2 * count];
    for (int i = 0; i < count; i++) {
      stages[i] = new StageModel();
      pipes[i] = new PipeModel();
      thermometers[2 * i] = new Lag();
      thermometers[2 * i + 1] = new Lag();
    }
    gasBeforeK = new double[2 * count];
    gasRiseK = new double[2 * count];
    gasK = new double[2 * count];
    leastWorkOffset = new double[count];
    pressurePa = new double[count + 1];
    surplusKgPerS = new double[count + 1];
    perLowerPa = new double[count];
    perUpperPa = new double[count];
    perPivot = new double[count];
    settled = new double[layout.thermometer(0)];
    points = new UnitPoints(this, layout);
  }

  public StageModel stage(int index) {
    return stages[index];
  }

  /** The pipe that feeds a stage other than the first. */
  public PipeModel pipe(int stage) {
    return pipes[stage];
  }

  /** 2i is stage i's inlet thermometer, and 2i + 1 its outlet's. */
  public Lag thermometer(int index) {
    return thermometers[index];
  }

  /**
   * Prepares a step, once the stages, pipes and thermometers are prepared.
   *
   * @param mean the state at the start, but with the inputs and offsets of the end
   * @param startK the gas at each thermometer at the start
   */
  public void prepare(double stepS, boolean meterAtDischarge, double[] mean, double[] startK) {
    this.meterAtDischarge = meterAtDischarge;
    perStepS = 1 / stepS;
    for (int i = 0; i < count; i++) {
      leastWorkOffset[i] = stages[i].leastWorkOffset();
    }
    factorPipes();
    System.arraycopy(startK, 0, gasBeforeK, 0, startK.length);
    for (int i = 0; i < count; i++) {
      gasRiseK[2 * i + 1] = stages[i].anchor.outlet.temperatureK - startK[2 * i + 1];
    }
    // Within a short step the pipes' temperatures hardly answer their pressures.
    boolean brief = stepS <= 2;
    sweeps = count == 1 ? 0 : brief ? 3 : count + 1;
    for (int pass = 0; pass < 2; pass++) {
      settle(mean);
      for (int k = 0; k < gasK.length; k++) {
        gasRiseK[k] = gasK[k] - gasBeforeK[k];
      }
    }
    settled[0] = Double.NaN;
    sweeps = count == 1 ? 0 : brief ? 1 : 2;
  }

  @Override
  public void propagate(double[] state, double[] expectedReadings) {
    // Points that differ only in their thermometers follow one another, and share the gas's path.
    if (!Arrays.equals(state, 0, settled.length, settled, 0, settled.length)) {
      settle(state);
    }
    for (int i = 1; i < count; i++) {
      state[layout.pressure(i)] = pressurePa[i];
      state[layout.temperature(i)] = gasK[2 * i];
      expectedReadings[layout.pressureReading(i)] = pressurePa[i];
    }
    for (int k = 0; k < gasK.length; k++) {
      int sensor = layout.thermometer(k);
      state[sensor] = thermometers[k].follow(state[sensor], gasK[k] - gasRiseK[k], gasK[k]);
      expectedReadings[layout.thermometerReading(k)] = state[sensor];
    }
    expectedReadings[StateLayout.FLOW_READING] =
        stages[meterAtDischarge ? count - 1 : 0].massFlowKgPerS;
  }

  @Internal
  @Override
  public void propagateAll(double[][] states, double[][] expectedReadings) {
    points.propagate(states, expectedReadings[StateLayout.FLOW_READING]);
  }

  /** Temperatures stay physical, pressures positive, and efficiencies at most 1. */
  @Override
  public void clip(double[] state) {
    for (int i = 0; i < count; i++) {
      Compression anchor = stages[i].anchor;
      raise(state, layout.pressure(i), anchor.inlet.pressurePa / 4);
      raise(state, layout.pressure(i + 1), anchor.outlet.pressurePa / 4);
      raise(state, layout.workOffset(i), leastWorkOffset[i]);
      raise(state, layout.temperature(i), MIN_K);
      if (state[layout.temperature(i)] > MAX_K) {
        state[layout.temperature(i)] = MAX_K;
      }
    }
    raise(state, StateLayout.SPEED_ERROR, -0.5);
  }

  @Internal
  @Override
  public int firstLagState() {
    return layout.thermometer(0);
  }

  @Internal
  @Override
  public double decay(int state) {
    return thermometers[state - layout.thermometer(0)].follow(1, 0, 0);
  }

  /** The pipes and the thermometers do. */
  @Internal
  @Override
  public boolean moves(int state) {
    return state >= layout.thermometer(0)
        || (state > layout.pressure(0) && state < layout.pressure(count))
        || (state > layout.temperature(0) && state < layout.temperature(count));
  }

  @Internal
  @Override
  public int stateOf(int reading) {
    if (reading == StateLayout.FLOW_READING) {
      return -1;
    }
    return reading < count ? layout.pressure(reading) : layout.thermometer(reading - count);
  }

  /** Leaves each stage evaluated at a state, with no time passing. */
  public void evaluate(double[] state) {
    for (int i = 0; i < count; i++) {
      evaluateStage(
          i,
          state,
          state[layout.pressure(i)],
          state[layout.temperature(i)],
          state[layout.pressure(i + 1)]);
    }
  }

  /** Newton's method on the pipes' mass balances at the end of the step, from the anchors. */
  private void settle(double[] state) {
    System.arraycopy(state, 0, settled, 0, settled.length);
    pressurePa[0] = state[layout.pressure(0)];
    pressurePa[count] = state[layout.pressure(count)];
    for (int i = 1; i < count; i++) {
      pressurePa[i] = stages[i].anchor.inlet.pressurePa;
    }
    sweep(state);
    for (int pass = 0; pass < sweeps; pass++) {
      for (int i = 2; i < count; i++) {
        surplusKgPerS[i] += perLowerPa[i] * perPivot[i - 1] * surplusKgPerS[i - 1];
      }
      double changePa = 0;
      for (int i = count - 1; i >= 1; i--) {
        changePa = (surplusKgPerS[i] + perUpperPa[i] * changePa) * perPivot[i];
        pressurePa[i] += changePa;
      }
      sweep(state);
    }
  }

  /** Follows the gas from suction to discharge at the present pressures. */
  private void sweep(double[] state) {
    gasK[0] = state[layout.temperature(0)];
    for (int i = 0; i < count; i++) {
      double leavingKgPerS = 0;
      if (i > 0) {
        PipeModel pipe = pipes[i];
        double feedKgPerS = stages[i - 1].massFlowKgPerS;
        double risePa = pressurePa[i] - state[layout.pressure(i)];
        double feedK = gasK[2 * i - 1] + pipe.steadyRiseK();
        double feedRiseK = gasRiseK[2 * i - 1];
        double trailK =
            pipe.trailK(feedK - feedRiseK - state[layout.temperature(i)], feedRiseK, risePa);
        gasK[2 * i] = feedK - trailK;
        leavingKgPerS = feedKgPerS - pipe.storedKgPerS(feedKgPerS, trailK, risePa * perStepS);
      }
      evaluateStage(i, state, pressurePa[i], gasK[2 * i], pressurePa[i + 1]);
      gasK[2 * i + 1] = stages[i].outletK;
      surplusKgPerS[i] = leavingKgPerS - stages[i].massFlowKgPerS;
    }
  }

  private void evaluateStage(int i, double[] state, double inletPa, double inletK, double outPa) {
    stages[i].evaluate(
        inletPa,
        inletK,
        outPa,
        state[StateLayout.SPEED_ERROR],
        state[layout.workOffset(i)],
        state[layout.flowOffset(i)]);
  }

  /** Eliminates the tridiagonal Jacobian of the surpluses, which all sigma points share. */
  private void factorPipes() {
    for (int i = 1; i < count; i++) {
      perLowerPa[i] = stages[i - 1].flowPerInletPa();
      perUpperPa[i] = -stages[i].flowPerOutletPa();
      double pivot =
          pipes[i].storageKgPerPa() * perStepS
              + stages[i].flowPerInletPa()
              - stages[i - 1].flowPerOutletPa();
      perPivot[i] =
          1 / (i > 1 ? pivot - perLowerPa[i] * perUpperPa[i - 1] * perPivot[i - 1] : pivot);
    }
  }

  private static void raise(double[] state, int index, double least) {
    if (state[index] < least) {
      state[index] = least;
    }
  }
}
