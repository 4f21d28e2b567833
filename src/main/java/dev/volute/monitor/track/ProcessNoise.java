package dev.volute.monitor.track;

import static dev.volute.monitor.unit.Arithmetic.clamp;
import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.compressor.Compression;
import dev.volute.compressor.StateLayout;
import dev.volute.compressor.UnitModel;
import dev.volute.estimation.Gaussian;
import dev.volute.monitor.GridSpec;
import dev.volute.monitor.Vanes;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.maps.Maps;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Section;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.Arrays;

/**
 * Prepares the filter's belief for a step: sets the inputs and adds the adaptive noise. An offset
 * from the map gets noise as the point moves, the more so where the map is uncertain, and any state
 * gets it while its corrections keep one sign.
 */
final class ProcessNoise {
  // Random walks, as standard deviations after one second.
  private static final double SUCTION_K = 0.012;
  private static final double PIPE_K = 0.01;
  private static final double THERMOMETER_K = 0.002;
  private static final double OFFSET = 0.0001;
  private static final double PIPE_PRESSURE = 1e-5;
  private static final double UNREAD_INPUT = 0.004;

  /** The most that one step adds to a relative state, which keeps sigma points near the anchor. */
  private static final double MAX_SD = 0.03;

  /** Plug flow and full mixing differ by about this share of a pipe's trail, in a second. */
  private static final double MIXING = 0.15;

  /** With no news, an offset returns to the map in this time. */
  private static final double RETURN_S = 600;

  /** Without a meter only the map holds the flow, and all stages' offsets would wander together. */
  private static final double UNMETERED_RETURN_S = 30;

  // Vanes bring a stage onto new ground within this time, and its map is so many times less true.
  private static final double VANE_MOVE_S = 30;
  private static final double VANED_MISFIT = 3;

  /** Of the running mean of corrections, whose standard deviation is then 1/3. */
  private static final double DRIFT_GAIN = 0.2;

  /** Beyond some two of those, the corrections keep one sign. */
  private static final double DRIFT_ONSET = 0.75;

  /** Three deviations of that mean end a round, so that a sudden fault is judged at once. */
  private static final double PULLED = 1;

  /** After a long step a thermometer equals its gas. This keeps the covariance definite even so. */
  private static final double INDEPENDENT_SHARE = 1e-9;

  /** And this does for a variance of nil. */
  private static final double LEAST_VARIANCE = 1e-12;

  /** A smaller share of a variance is the rounding's. */
  private static final double LEAST_TAKEN = 1e-6;

  /** The doubt about a suction that no thermometer reads: a day's weather. */
  private static final double UNREAD_K = 5;

  // A pipe and a thermometer forget their noise with their lags, so a longer step adds no more.
  private static final double PIPE_MEMORY_S = 10;
  private static final double THERMOMETER_MEMORY_S = 100;

  /** Noise alone moves a point by 0.05 cells a step. A move counts from about three times that. */
  private static final double NOISE_CELLS_SQUARED = 0.02;

  /** A loss differs from point to point by about this share. */
  private static final double UNEVENNESS = 0.1;

  /** One sample's readings give a coefficient to about this. */
  private static final double SEEN_SD = 0.005;

  private final Tick tick;
  private final Section section;
  private final Readings readings;
  private final StateLayout layout;
  private final UnitModel model;
  private final Anchors anchors;
  private final Maps maps;
  private FilterState filter = new FilterState(0);

  /** Of the section's stages, the one whose flow is read. */
  private int metered;

  // By adaptive state, as in FilterState.drift.
  private final double[] priorMean;
  private final double[] priorVariance;

  ProcessNoise(
      Tick tick, Section section, Readings readings, UnitModel model, Anchors anchors, Maps maps) {
    this.tick = tick;
    this.section = section;
    this.readings = readings;
    this.model = model;
    this.anchors = anchors;
    this.maps = maps;
    layout = new StateLayout(section.stages());
    priorMean = new double[1 + 2 * section.stages()];
    priorVariance = new double[1 + 2 * section.stages()];
  }

  /** Turns to a unit's filter. */
  void open(FilterState state) {
    filter = state;
  }

  /** A belief that knows only the anchors and the maps. */
  void start() {
    filter.belief.clear();
    filter.misfitSamples = 0;
    Arrays.fill(filter.drift, 0);
    System.arraycopy(anchors.gasK, 0, filter.gasK, 0, filter.gasK.length);
    for (int i = 0; i < section.stages(); i++) {
      Compression anchor = model.stage(i).anchor;
      filter.smoothMach[i] = anchor.mach;
      filter.smoothHead[i] = anchor.headCoefficient;
      filter.belief.reset(layout.pressure(i), anchors.pressurePa[i], 1);
      filter.belief.reset(layout.temperature(i), anchors.gasK[2 * i], 1);
      for (int c = 0; c < 2; c++) {
        filter.belief.reset(FilterState.offsetIndex(layout, i, c), 0, square(MAX_SD));
        filter.belief.reset(layout.thermometer(2 * i + c), anchors.gasK[2 * i + c], 1);
      }
    }
  }

  /** Adds one step's noise. */
  void add(double massFlowKgPerS, int meteredStage) {
    metered = meteredStage;
    Gaussian belief = filter.belief;
    double seconds = Math.min(tick.stepS(), Times.DAY_S);
    setInput(layout.pressure(0), section.inletPressure(0), anchors.pressurePa[0]);
    setInput(
        layout.pressure(section.stages()),
        tick.profile().outletPressure(section.last()),
        anchors.pressurePa[section.stages()]);
    setSpeedError();
    if (readings.continues() && tick.stepS() < Times.PASSED_LAGS * tick.lagS(2 * section.first())) {
      belief.widen(layout.temperature(0), square(SUCTION_K) * seconds + driftVariance(0));
    } else {
      double sdK = readings.has(section.inletTemperature(0)) ? 2 : UNREAD_K;
      belief.reset(layout.temperature(0), anchors.gasK[0], square(sdK));
    }
    for (int i = 0; i < section.stages(); i++) {
      if (i > 0) {
        double trailK = filter.gasK[2 * i - 1] + model.pipe(i).steadyRiseK() - filter.gasK[2 * i];
        double variance =
            (square(PIPE_K) + square(MIXING * trailK)) * Math.min(seconds, PIPE_MEMORY_S);
        belief.widen(layout.temperature(i), variance);
        belief.widen(layout.pressure(i), square(PIPE_PRESSURE * anchors.pressurePa[i]));
      }
      addToOffsets(i, seconds, massFlowKgPerS);
    }
    for (int k = 0; k < 2 * section.stages(); k++) {
      belief.widen(
          layout.thermometer(k), square(THERMOMETER_K) * Math.min(seconds, THERMOMETER_MEMORY_S));
    }
    for (int a = 0; a < priorMean.length; a++) {
      priorMean[a] = belief.mean()[adaptive(a)];
      priorVariance[a] = belief.variance(adaptive(a));
    }
  }

  /** Notes the step's corrections. A correction's variance is what it took off the state's. */
  void adapt() {
    for (int index = 0; index < layout.size(); index++) {
      filter.belief.widen(
          index, INDEPENDENT_SHARE * filter.belief.variance(index) + LEAST_VARIANCE);
    }
    for (int a = 0; a < priorMean.length; a++) {
      double variance = priorVariance[a] - filter.belief.variance(adaptive(a));
      double correction = filter.belief.mean()[adaptive(a)] - priorMean[a];
      double normalised =
          variance > LEAST_TAKEN * priorVariance[a] ? correction / Math.sqrt(variance) : 0;
      filter.drift[a] +=
          DRIFT_GAIN * (clamp(normalised, -Sigmas.IMPOSSIBLE, Sigmas.IMPOSSIBLE) - filter.drift[a]);
    }
  }

  /** Whether an offset's corrections keep one sign far beyond chance, as a sudden fault's do. */
  boolean isPulled() {
    for (int a = 1; a < filter.drift.length; a++) {
      if (Math.abs(filter.drift[a]) > PULLED) {
        return true;
      }
    }
    return false;
  }

  private void addToOffsets(int i, double seconds, double massFlowKgPerS) {
    Compression anchor = model.stage(i).anchor;
    double machMove = tick.gain(2) * (anchor.mach - filter.smoothMach[i]);
    double headMove = tick.gain(2) * (anchor.headCoefficient - filter.smoothHead[i]);
    filter.smoothMach[i] += machMove;
    filter.smoothHead[i] += headMove;
    // In default cells, over which an error of the map is renewed. Noise alone moves it 0.05.
    double cells =
        Math.abs(machMove / anchor.mach) / GridSpec.DEFAULT.machStep()
            + Math.abs(headMove / anchor.headCoefficient) / GridSpec.DEFAULT.headStep();
    double moved = Math.min(1, cells * cells * cells / (cells * cells + NOISE_CELLS_SQUARED));
    boolean vaned = tick.topology.vanes().get(section.stage(i)) != Vanes.NONE;
    moved = vaned ? Math.max(moved, tick.gain(VANE_MOVE_S)) : moved;
    for (int c = 0; c < 2; c++) {
      Characteristic characteristic = Characteristic.BOTH.get(c);
      int index = FilterState.offsetIndex(layout, i, c);
      double mapVariance =
          maps.variance(section.stage(i), characteristic, anchor.mach, anchor.headCoefficient);
      double misfit =
          (vaned ? VANED_MISFIT : 1) * characteristic.misfit
              + UNEVENNESS * Math.abs(maps.level(section.stage(i), characteristic));
      double known =
          square(Sigmas.UNUSUAL * misfit) / (square(Sigmas.UNUSUAL * misfit) + mapVariance);
      if (characteristic == Characteristic.FLOW
          && i == metered
          && !readings.observesMassFlow(section.first())) {
        filter.belief.scale(index, 1 - tick.gain(UNMETERED_RETURN_S));
      } else if (Math.abs(filter.belief.mean()[index]) < Sigmas.IMPOSSIBLE * misfit
          || !characteristic.isObserved(readings, section.stage(i))) {
        filter.belief.scale(index, 1 - known * Math.max(moved / 2, tick.gain(RETURN_S)));
      }
      double variance =
          square(OFFSET) * seconds
              + moved
                  * (Math.min(mapVariance, square(Sigmas.OUTLYING * misfit)) + square(misfit))
                  / 2
              + driftVariance(1 + 2 * i + c);
      filter.belief.widen(index, room(index, variance));
      if (!readings.continues() && characteristic.isObserved(readings, section.stage(i))) {
        double seen = c == 0 ? anchor.workInput : massFlowKgPerS / anchor.unitFlowKgPerS;
        startNear(
            index,
            Math.log(seen)
                - maps.value(
                    section.stage(i), characteristic, anchor.mach, anchor.headCoefficient));
      }
    }
  }

  /** After a long step, an offset far from its prior starts at what the readings show. */
  private void startNear(int index, double seenOffset) {
    Gaussian belief = filter.belief;
    if (square(seenOffset - belief.mean()[index])
        > square(Sigmas.UNUSUAL) * (belief.variance(index) + square(SEEN_SD))) {
      belief.reset(index, seenOffset, square(MAX_SD));
    }
  }

  private void setInput(int index, int channel, double anchor) {
    Gaussian belief = filter.belief;
    if (readings.has(channel)) {
      belief.reset(index, anchor, square(readings.noise(channel)));
    } else if (readings.continues()) {
      double variance = square(UNREAD_INPUT) * tick.stepS();
      belief.widen(
          index,
          square(anchor)
              * Math.max(
                  0, Math.min(variance, square(MAX_SD) - belief.variance(index) / square(anchor))));
    } else {
      belief.reset(index, anchor, square(MAX_SD * anchor));
    }
  }

  private void setSpeedError() {
    Gaussian belief = filter.belief;
    double variance = 0;
    for (int i = 0; i < section.stages(); i++) {
      int channel = section.speed(i);
      double unread =
          readings.continues()
              ? belief.variance(StateLayout.SPEED_ERROR) + square(UNREAD_INPUT) * tick.stepS()
              : 1;
      variance =
          Math.max(
              variance,
              readings.has(channel)
                  ? square(readings.noise(channel) / readings.value(channel))
                  : unread);
    }
    belief.reset(StateLayout.SPEED_ERROR, 0, Math.min(variance, square(MAX_SD)));
  }

  private double driftVariance(int adaptive) {
    double excess = square(filter.drift[adaptive] / DRIFT_ONSET) - 1;
    double variance = filter.belief.variance(adaptive(adaptive));
    double added = excess > 0 ? excess * variance : 0;
    return adaptive == 0 ? Math.min(added, Math.max(0, square(UNREAD_K) - variance)) : added;
  }

  private double room(int index, double variance) {
    double room = square(MAX_SD) - filter.belief.variance(index);
    return Math.max(LEAST_VARIANCE, Math.min(variance, room));
  }

  private int adaptive(int a) {
    return a == 0
        ? layout.temperature(0)
        : FilterState.offsetIndex(layout, (a - 1) / 2, (a - 1) % 2);
  }
}
