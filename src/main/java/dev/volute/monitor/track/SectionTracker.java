package dev.volute.monitor.track;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.compressor.Compression;
import dev.volute.compressor.StageModel;
import dev.volute.compressor.StateLayout;
import dev.volute.compressor.UnitModel;
import dev.volute.estimation.Gaussian;
import dev.volute.estimation.SparseUnscentedFilter;
import dev.volute.monitor.Vanes;
import dev.volute.monitor.composition.StageGases;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.maps.Maps;
import dev.volute.monitor.maps.Observation;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Halt;
import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Section;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The paper's coupled estimator for one section: the filter runs on the current maps, and they
 * learn from it. Stages count from the section's first.
 */
final class SectionTracker {
  /** In νᵀS⁻¹ν per reading, where 1 is normal. */
  private static final double MISFIT = square(2 * Sigmas.IMPOSSIBLE);

  private static final int MAX_MISFIT_SAMPLES = Samples.ENOUGH / 2;

  /** Likewise: a sample that the model explains well enough for the maps to learn from it. */
  private static final double FITS = square(Sigmas.UNUSUAL);

  /** A map that gives its value to 1 %. */
  private static final double KNOWN_VARIANCE = square(2 * Errors.SAMPLE_SD);

  private final Tick tick;
  final Section section;
  private final Readings readings;
  private final Maps maps;
  final StateLayout layout;
  final UnitModel model;
  private final Anchors anchors;
  private final ProcessNoise processNoise;
  private final SparseUnscentedFilter filter;
  private final Track track;
  private final double[] observed;
  private final double[] observedNoise;

  FilterState state = new FilterState(0);

  /** {@code impossible} is told the channel of a thermometer that cannot be right. */
  SectionTracker(
      Tick tick,
      Section section,
      Readings readings,
      Maps maps,
      StageGases gases,
      Track track,
      IntConsumer impossible) {
    this.track = track;
    this.tick = tick;
    this.section = section;
    this.readings = readings;
    this.maps = maps;
    layout = new StateLayout(section.stages());
    model = new UnitModel(layout);
    anchors = new Anchors(tick, section, readings, model, gases, impossible);
    processNoise = new ProcessNoise(tick, section, readings, model, anchors, maps);
    filter = new SparseUnscentedFilter(model, layout.size(), layout.readings());

    observed = new double[layout.readings()];
    observedNoise = new double[layout.readings()];
  }

  /** Expands the model about the screened sample, or says why that cannot be done. */
  @Nullable Halt place(FilterState filterState) {
    state = filterState;
    return anchors.place(state);
  }

  /**
   * Steps the filter to the placed sample, or says why it gives no estimate.
   *
   * @param flowKgPerS NaN if nothing gives it
   * @param metered the stage that has that flow, the first or the last
   */
  @Nullable Halt step(double flowKgPerS, double flowSdKgPerS, int metered) {
    processNoise.open(state);
    boolean fresh = !readings.isUnbroken();
    for (int i = 0; i < section.stages(); i++) {
      Compression anchor = model.stage(i).anchor;
      if (tick.topology.vanes().get(section.stage(i)) != Vanes.NONE) {
        maps.followVanes(
            section.stage(i),
            flowKgPerS / anchor.unitFlowKgPerS,
            anchor.mach,
            track.vanes(section.stage(i), anchor.headCoefficient));
      }
      if (fresh) {
        maps.start(section.stage(i), anchor.mach, anchor.headCoefficient);
      }
      maps.moveTo(section.stage(i), anchor.mach, anchor.headCoefficient);
    }
    if (fresh) {
      processNoise.start();
    }
    observed[StateLayout.FLOW_READING] = flowKgPerS;
    observedNoise[StateLayout.FLOW_READING] = flowSdKgPerS;
    gatherReadings();
    double stepS = fresh ? Double.POSITIVE_INFINITY : tick.stepS();
    prepareModel(stepS);
    processNoise.add(flowKgPerS, metered);
    prepareModel(stepS);
    model.prepare(stepS, metered > 0, state.belief.mean(), state.gasK);
    boolean stepped = filter.step(state.belief, observed, observedNoise);
    state.misfitSamples = filter.surprise() > MISFIT ? state.misfitSamples + 1 : 0;
    if (!stepped || state.misfitSamples >= MAX_MISFIT_SAMPLES || !readOut()) {
      state.belief.clear();
      tick.out().filterRestarted();
      return Halt.DIVERGED;
    }
    processNoise.adapt();
    state.started = true;
    return null;
  }

  boolean isSurprised() {
    return filter.surprise() > FITS || processNoise.isPulled();
  }

  /** Moves a stage's maps to its health, and keeps the estimate where it is. */
  void setLevels(int stage, double head, double work, double flow) {
    shiftOffsets(stage, 1);
    maps.setLevels(section.stage(stage), head, work, flow);
    shiftOffsets(stage, -1);
  }

  /**
   * Teaches a stage's maps what the filter found, if the readings by themselves agree.
   *
   * @param direct what those show of the maps
   */
  void learn(int stage, Compression balance, Observation direct) {
    state.memory[stage].remember(balance, state.speedRevPerS[stage]);
    maps.noteSuction(section.stage(stage), balance.inlet);
    Observation point = track.points[section.stage(stage)];
    if (filter.surprise() < FITS && point.agreesWith(direct)) {
      point.headNoise = direct.headNoise;
      for (int c = 0; c < point.value.length; c++) {
        point.systematicSd[c] += direct.systematicSd[c] / 2;
      }
      shiftOffsets(stage, 1);
      maps.learn(section.stage(stage), point);
      shiftOffsets(stage, -1);
    }
  }

  /** Returns to the maps, after a sensor with a bias in SI has been pulling the offsets away. */
  void distrust(int channel, double bias) {
    Gaussian belief = state.belief;
    Quantity quantity = tick.profile().quantity(channel);
    // A wrong pressure or speed has also misplaced the point, so its map may only seem unknown.
    boolean misplaced = quantity == Quantity.PRESSURE || quantity == Quantity.SPEED;
    if (misplaced) {
      takeOutBias(channel, bias);
    }
    Arrays.fill(state.drift, 0);
    for (int i = 0; i < section.stages() && maps.hasLearned(section.stage(i)); i++) {
      for (Characteristic characteristic : Characteristic.BOTH) {
        double variance = track.mapVariance(section.stage(i), characteristic);
        if (variance < KNOWN_VARIANCE || misplaced) {

          belief.reset(
              FilterState.offsetIndex(layout, i, characteristic.index),
              0,
              Math.min(variance, KNOWN_VARIANCE) + square(characteristic.misfit));
        }
      }
    }
  }

  /** Adds or subtracts the maps' values, so that a change of them in between is made up for. */
  private void shiftOffsets(int stage, int sign) {
    Observation point = track.points[section.stage(stage)];
    for (int c = 0; c < point.value.length; c++) {
      state.belief.mean()[FilterState.offsetIndex(layout, stage, c)] +=
          sign
              * maps.value(
                  section.stage(stage), Characteristic.BOTH.get(c), point.mach, point.head);
    }
  }

  private double offset(int stage, Characteristic of) {
    return state.belief.mean()[FilterState.offsetIndex(layout, stage, of.index)];
  }

  double offsetVariance(int stage, Characteristic of) {
    return state.belief.variance(FilterState.offsetIndex(layout, stage, of.index));
  }

  private void takeOutBias(int channel, double bias) {
    for (int i = 0; i <= section.stages(); i++) {
      if (section.pressure(tick.profile(), i) == channel) {
        int index = layout.pressure(i);
        state.belief.reset(
            index,
            state.belief.mean()[index] - bias,
            state.belief.variance(index) + square(bias / 2));
      } else if (i < section.stages() && tick.profile().source(section.speed(i)) == channel) {
        state.speedRevPerS[i] -= bias;
      }
    }
  }

  private void gatherReadings() {
    for (int i = 1; i < section.stages(); i++) {
      take(layout.pressureReading(i), section.inletPressure(i));
    }
    for (int k = 0; k < 2 * section.stages(); k++) {
      take(layout.thermometerReading(k), section.thermometer(k));
    }
  }

  private void take(int index, int channel) {
    observed[index] = readings.value(channel);
    observedNoise[index] = readings.noise(channel) + readings.deadBandSd(channel);
  }

  private void prepareModel(double stepS) {
    Characteristic work = Characteristic.WORK;
    Characteristic flow = Characteristic.FLOW;
    for (int i = 0; i < section.stages(); i++) {
      StageModel stage = model.stage(i);
      double mach = stage.anchor.mach;
      double head = stage.anchor.headCoefficient;
      stage.workMap(
          maps.value(section.stage(i), work, mach, head),
          maps.machSlope(section.stage(i), work, head),
          maps.headSlope(section.stage(i), work, mach, head),
          offset(i, work));
      stage.flowMap(
          maps.value(section.stage(i), flow, mach, head),
          maps.machSlope(section.stage(i), flow, head),
          maps.headSlope(section.stage(i), flow, mach, head),
          offset(i, flow));
      stage.prepare();
      model.thermometer(2 * i).set(stepS, tick.lagS(2 * section.stage(i)));
      model.thermometer(2 * i + 1).set(stepS, tick.lagS(2 * section.stage(i) + 1));
      if (i > 0) {
        // The pipes are the first links, and each section's first stage has none.
        Pipes.prepare(
            model.pipe(i),
            tick.unit().stages().get(section.stage(i)),
            readings.isMetered(section.first()),
            stepS,
            stage.anchor.inlet,
            model.stage(i - 1).centreFlowKgPerS(),
            tick.linkOffset(section.stage(i) - section.index() - 1));
      }
    }
  }

  /** Evaluates the corrected mean; false if it is no state of a compressor. */
  private boolean readOut() {
    double[] mean = state.belief.mean();
    model.evaluate(mean);
    double speedFactor = 1 + mean[StateLayout.SPEED_ERROR];
    for (int i = 0; i < section.stages(); i++) {
      StageModel stage = model.stage(i);
      double headShare = stage.headCoefficient / stage.anchor.headCoefficient;
      if (!(Math.max(headShare, 1 / headShare) < 2 && headShare > 0 && stage.workJPerKg > 0)
          || !(stage.massFlowKgPerS > 0 && Quantity.FLOW.isPossible(stage.massFlowKgPerS))
          || !Quantity.TEMPERATURE.isPossible(stage.outletK)) {
        return false;
      }
    }
    for (int i = 0; i < section.stages(); i++) {
      StageModel stage = model.stage(i);
      state.gasK[2 * i] = mean[layout.temperature(i)];
      state.gasK[2 * i + 1] = stage.outletK;
      state.speedRevPerS[i] = anchors.speedRevPerS[i] * speedFactor;
      describePoint(i, stage, speedFactor);
      track.expected[section.speed(i)] = state.speedRevPerS[i];
      track.expectedSd[section.speed(i)] =
          state.speedRevPerS[i] * Math.sqrt(state.belief.variance(StateLayout.SPEED_ERROR));
      expect(section.inletPressure(i), layout.pressure(i));
      expect(section.inletTemperature(i), layout.thermometer(2 * i));
      expect(section.outletTemperature(i), layout.thermometer(2 * i + 1));
    }
    expect(tick.profile().outletPressure(section.last()), layout.pressure(section.stages()));
    return true;
  }

  private void describePoint(int i, StageModel stage, double speedFactor) {
    Observation point = track.points[section.stage(i)];
    point.mach = stage.anchor.mach * speedFactor;
    point.head = stage.headCoefficient;
    for (int c = 0; c < 2; c++) {
      Characteristic characteristic = Characteristic.BOTH.get(c);
      double value = c == 0 ? stage.workInput() : stage.flowCoefficient;
      point.value[c] = Math.log(value);
      // The paper's weight 1/P. Successive estimates share their error, so it does not average out.
      point.systematicSd[c] =
          characteristic.isObserved(readings, section.stage(i))
              ? Math.sqrt(offsetVariance(i, characteristic))
              : Observation.UNSEEN;
    }
  }

  private void expect(int channel, int index) {
    track.expected[channel] = state.belief.mean()[index];
    track.expectedSd[channel] = Math.sqrt(state.belief.variance(index));
  }
}
