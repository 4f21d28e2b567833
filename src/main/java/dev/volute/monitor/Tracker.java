package dev.volute.monitor;

import dev.volute.compressor.Compression;
import dev.volute.compressor.FlowMeter;
import dev.volute.compressor.StageModel;
import dev.volute.compressor.StateLayout;
import dev.volute.compressor.UnitModel;
import dev.volute.estimation.Gaussian;
import dev.volute.estimation.MapPatch;
import dev.volute.estimation.UnscentedFilter;
import java.util.Arrays;

/** The paper's coupled estimator: the filter runs on the current maps, and they learn from it. */
final class Tracker {
  /** In νᵀS⁻¹ν per reading, where 1 is normal. */
  private static final double MISFIT = 400;

  private static final int MAX_MISFIT_SAMPLES = 10;

  /** A map that gives its value to 1 %. */
  private static final double KNOWN_VARIANCE = 1e-4;

  /** By stage: the operating point that the filter found, less the stage's level of health. */
  final Observation[] points;

  private final Step step;
  private final UnitModel model;
  private final Anchors anchors;
  private final MapKeeper keeper;
  private final ProcessNoise processNoise;
  private final UnscentedFilter filter;
  private final double[] readings;
  private final double[] readingNoise;

  Tracker(Step step, UnitModel model, Anchors anchors, MapKeeper keeper) {
    this.step = step;
    this.model = model;
    this.anchors = anchors;
    this.keeper = keeper;
    processNoise = new ProcessNoise(step, model, anchors);
    filter = new UnscentedFilter(step.layout.size(), step.layout.readings());
    readings = new double[step.layout.readings()];
    readingNoise = new double[step.layout.readings()];
    points = new Observation[step.stages];
    Arrays.setAll(points, stage -> new Observation());
  }

  /** Takes the sample, once the anchors are placed; false if the filter diverged. */
  boolean track() {
    FilterState state = step.state.filter;
    boolean fresh = !state.started;
    for (int i = 0; i < step.stages; i++) {
      Compression anchor = model.stage(i).anchor;
      if (fresh) {
        keeper.start(i, anchor.mach, anchor.headCoefficient);
      }
      keeper.moveTo(i, step.state.stages[i].current, anchor.mach, anchor.headCoefficient);
    }
    if (fresh) {
      processNoise.start();
    }
    gatherReadings();
    double stepS = fresh ? Double.POSITIVE_INFINITY : step.stepS;
    prepareModel(stepS);
    processNoise.add(readings[StateLayout.FLOW_READING]);
    prepareModel(stepS);
    model.prepare(stepS, step.unit.flowMeter().atDischarge(), state.belief.mean(), state.gasK);
    boolean stepped = filter.step(state.belief, model, readings, readingNoise);
    state.misfitSamples = filter.surprise() > MISFIT ? state.misfitSamples + 1 : 0;
    if (!stepped || state.misfitSamples >= MAX_MISFIT_SAMPLES || !readOut()) {
      state.belief.clear();
      return false;
    }
    processNoise.adapt();
    state.started = true;
    return true;
  }

  /** Whether the model explained the sample well enough for the maps to learn from it. */
  boolean fits() {
    return filter.surprise() < 10;
  }

  /** The offset of a stage from its current map. */
  double offset(int stage, Characteristic characteristic) {
    return step.state.filter.belief.mean()[processNoise.offset(stage, characteristic.index)];
  }

  double offsetVariance(int stage, Characteristic characteristic) {
    return step.state.filter.belief.variance(processNoise.offset(stage, characteristic.index));
  }

  /** Keeps the estimate where it is when the map beneath it moves. */
  void mapMoved(int stage, Characteristic characteristic, double logChange) {
    step.state.filter.belief.mean()[processNoise.offset(stage, characteristic.index)] -= logChange;
  }

  /** Returns to the maps, after a failed sensor has been pulling the offsets away from them. */
  void distrust(int channel) {
    Gaussian belief = step.state.filter.belief;
    Quantity quantity = step.profile.quantity[channel];
    // A wrong pressure or speed has also misplaced the point, so its map may only seem unknown.
    boolean misplaced = quantity == Quantity.PRESSURE || quantity == Quantity.SPEED;
    if (misplaced) {
      takeOutBias(channel);
    }
    Arrays.fill(step.state.filter.drift, 0);
    for (int i = 0; i < step.stages && step.state.stages[i].hasLearned; i++) {
      for (Characteristic characteristic : Characteristic.BOTH) {
        double variance =
            step.state.stages[i].current.variance(characteristic, points[i].mach, points[i].head);
        if (variance < KNOWN_VARIANCE || misplaced) {
          belief.reset(
              processNoise.offset(i, characteristic.index),
              0,
              Math.min(variance, KNOWN_VARIANCE) + 1e-5);
        }
      }
      belief.widen(step.layout.temperature(i), 0.25);
      belief.widen(step.layout.thermometer(2 * i), 0.25);
      belief.widen(step.layout.thermometer(2 * i + 1), 0.25);
    }
  }

  private void takeOutBias(int channel) {
    FilterState state = step.state.filter;
    double bias = step.state.signals[channel].bias;
    for (int i = 0; i <= step.stages; i++) {
      if (step.pressureChannel(i) == channel) {
        int index = step.layout.pressure(i);
        state.belief.reset(
            index,
            state.belief.mean()[index] - bias,
            state.belief.variance(index) + bias * bias / 4);
      } else if (i < step.stages && step.profile.source[Channels.speed(i)] == channel) {
        state.speedRevPerS[i] -= bias;
      }
    }
  }

  private void gatherReadings() {
    System.arraycopy(step.raw, 0, step.measured, 0, step.channels);
    FlowMeter meter = step.unit.flowMeter();
    double reading = step.raw[Channels.FLOW];
    double flow = Double.NaN;
    if (reading > 0 && Quantity.FLOW.isPossible(reading)) {
      Compression metered = model.stage(step.meteredStage()).anchor;
      flow =
          meter.massFlowKgPerS(
              reading,
              meter.atDischarge() ? metered.outlet : metered.inlet,
              step.gas().molarMassKgPerMol());
    }
    step.measured[Channels.FLOW] = flow;
    if (!(flow > 0)) {
      step.used[Channels.FLOW] = Double.NaN;
    }
    readings[StateLayout.FLOW_READING] = step.has(Channels.FLOW) ? flow : Double.NaN;
    readingNoise[StateLayout.FLOW_READING] = step.flowNoiseKgPerS();
    for (int i = 1; i < step.stages; i++) {
      take(step.layout.pressureReading(i), Channels.inletPressure(i));
    }
    for (int k = 0; k < 2 * step.stages; k++) {
      take(step.layout.thermometerReading(k), Channels.thermometer(k));
    }
  }

  private void take(int reading, int channel) {
    readings[reading] = step.used[channel];
    readingNoise[reading] = step.noise[channel] + step.deadBandSd(channel);
  }

  private void prepareModel(double stepS) {
    for (int i = 0; i < step.stages; i++) {
      StageModel stage = model.stage(i);
      Compression anchor = stage.anchor;
      double mach = anchor.mach;
      double head = anchor.headCoefficient;
      MapPatch work = step.state.stages[i].current.patch(Characteristic.WORK);
      MapPatch flow = step.state.stages[i].current.patch(Characteristic.FLOW);
      stage.workMap(
          step.mapValue(i, Characteristic.WORK, anchor),
          work.slopeX(head),
          Characteristic.WORK.headSlope(work, mach, head),
          offset(i, Characteristic.WORK));
      stage.flowMap(
          step.mapValue(i, Characteristic.FLOW, anchor),
          flow.slopeX(head),
          Characteristic.FLOW.headSlope(flow, mach, head),
          offset(i, Characteristic.FLOW));
      stage.prepare();
      model.thermometer(2 * i).set(stepS, step.lagS(2 * i));
      model.thermometer(2 * i + 1).set(stepS, step.lagS(2 * i + 1));
      if (i > 0) {
        step.preparePipe(
            model.pipe(i),
            i,
            stepS,
            anchor.inlet,
            model.stage(i - 1).centreFlowKgPerS(),
            step.state.pipeResidual(i).level);
      }
    }
  }

  /** Evaluates the corrected mean; false if it is no state of a compressor. */
  private boolean readOut() {
    FilterState state = step.state.filter;
    double[] mean = state.belief.mean();
    model.evaluate(mean);
    double speedFactor = 1 + mean[StateLayout.SPEED_ERROR];
    for (int i = 0; i < step.stages; i++) {
      StageModel stage = model.stage(i);
      double headShare = stage.headCoefficient / stage.anchor.headCoefficient;
      if (!(headShare > 0.5 && headShare < 2 && stage.workJPerKg > 0)
          || !(stage.massFlowKgPerS > 0 && stage.massFlowKgPerS < 1e9)
          || !Quantity.TEMPERATURE.isPossible(stage.outletK)) {
        return false;
      }
    }
    for (int i = 0; i < step.stages; i++) {
      StageModel stage = model.stage(i);
      state.gasK[2 * i] = mean[step.layout.temperature(i)];
      state.gasK[2 * i + 1] = stage.outletK;
      state.speedRevPerS[i] = anchors.speedRevPerS[i] * speedFactor;
      describePoint(i, stage, speedFactor);
      step.expected[Channels.speed(i)] = state.speedRevPerS[i];
      step.expectedSd[Channels.speed(i)] =
          state.speedRevPerS[i] * Math.sqrt(state.belief.variance(StateLayout.SPEED_ERROR));
      expect(Channels.inletPressure(i), step.layout.pressure(i));
      expect(Channels.inletTemperature(i), step.layout.thermometer(2 * i));
      expect(Channels.outletTemperature(i), step.layout.thermometer(2 * i + 1));
    }
    expect(Channels.DISCHARGE_PRESSURE, step.layout.pressure(step.stages));
    double flow = model.stage(step.meteredStage()).massFlowKgPerS;
    step.expected[Channels.FLOW] = flow;
    step.expectedSd[Channels.FLOW] =
        flow * (Math.sqrt(offsetVariance(step.meteredStage(), Characteristic.FLOW)) + 0.003);
    return true;
  }

  private void describePoint(int i, StageModel stage, double speedFactor) {
    Observation point = points[i];
    point.mach = stage.anchor.mach * speedFactor;
    point.head = stage.headCoefficient;
    for (int c = 0; c < 2; c++) {
      Characteristic characteristic = Characteristic.BOTH.get(c);
      double value = c == 0 ? stage.workInput() : stage.flowCoefficient;
      double level = step.state.residual(i, characteristic).level;
      point.value[c] = Math.log(value) - level;
      // The paper's weight 1/P. Successive estimates share their error, so it does not average out.
      point.systematicSd[c] =
          step.observesMap(i, c)
              ? Math.sqrt(offsetVariance(i, characteristic))
              : Observation.UNSEEN;
    }
  }

  private void expect(int channel, int index) {
    step.expected[channel] = step.state.filter.belief.mean()[index];
    step.expectedSd[channel] = Math.sqrt(step.state.filter.belief.variance(index));
  }
}
