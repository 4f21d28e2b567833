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
import dev.volute.monitor.unit.Arithmetic;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Samples;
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
  private static final double GAS_K = 0.01;

  /** In ten minutes, about the misfit of the work's map. */
  private static final double OFFSET = 0.00005;

  /** The most that one step adds to a relative state, which keeps sigma points near the anchor. */
  private static final double MAX_SD = Errors.GUESS_SD;

  /** With no news, an offset returns to the map in this time. */
  private static final double RETURN_S = Times.LOAD_S;

  /** Without a meter only the map holds the flow, and all stages' offsets would wander together. */
  private static final double UNMETERED_RETURN_S = Times.CHANGE_S;

  /** Of the running mean of some corrections. */
  private static final double DRIFT_GAIN = 2.0 / (Samples.SOME + 1);

  /** Its standard deviation, while the corrections are white. */
  private static final double DRIFT_SD = 1 / Math.sqrt(Samples.SOME);

  /** Keeps the covariance definite where a variance is nil. */
  private static final double LEAST_VARIANCE = square(Arithmetic.TINY);

  /** The doubt about a suction that no thermometer reads: a day's weather. */
  private static final double UNREAD_K = 5;

  /** Noise alone moves a point by 0.05 cells a step. A move counts from about three times that. */
  private static final double NOISE_CELLS_SQUARED = 0.02;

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
    // A pipe forgets its noise in seconds, so a longer step adds no more.
    double laggingS = Math.min(seconds, Times.LAG_S);
    setInput(layout.pressure(0), section.inletPressure(0), anchors.pressurePa[0]);
    setInput(
        layout.pressure(section.stages()),
        tick.profile().outletPressure(section.last()),
        anchors.pressurePa[section.stages()]);
    setSpeedError();
    if (readings.continues() && tick.stepS() < Times.PASSED_LAGS * tick.lagS(2 * section.first())) {
      belief.widen(layout.temperature(0), square(GAS_K) * seconds + driftVariance(0));
    } else {
      double sdK = readings.has(section.inletTemperature(0)) ? 2 : UNREAD_K;
      belief.reset(layout.temperature(0), anchors.gasK[0], square(sdK));
    }
    for (int i = 0; i < section.stages(); i++) {
      if (i > 0) {
        double trailK = filter.gasK[2 * i - 1] + model.pipe(i).steadyRiseK() - filter.gasK[2 * i];
        double variance = (square(GAS_K) + square(Errors.MODEL_SHARE * trailK)) * laggingS;
        belief.widen(layout.temperature(i), variance);
      }
      addToOffsets(i, seconds, massFlowKgPerS);
    }

    for (int a = 0; a < priorMean.length; a++) {
      priorMean[a] = belief.mean()[adaptive(a)];
      priorVariance[a] = belief.variance(adaptive(a));
    }
  }

  /** Notes the step's corrections. A correction's variance is what it took off the state's. */
  void adapt() {
    // After a long step a thermometer equals its gas. This keeps the covariance definite even so.
    for (int index = 0; index < layout.size(); index++) {
      filter.belief.widen(index, Arithmetic.TINY * filter.belief.variance(index) + LEAST_VARIANCE);
    }
    for (int a = 0; a < priorMean.length; a++) {
      double variance = priorVariance[a] - filter.belief.variance(adaptive(a));
      double correction = filter.belief.mean()[adaptive(a)] - priorMean[a];
      double normalised =
          variance > Arithmetic.TINY * priorVariance[a] ? correction / Math.sqrt(variance) : 0;
      filter.drift[a] +=
          DRIFT_GAIN * (clamp(normalised, -Sigmas.IMPOSSIBLE, Sigmas.IMPOSSIBLE) - filter.drift[a]);
    }
  }

  /** Whether an offset's corrections keep one sign far beyond chance, as a sudden fault's do. */
  boolean isPulled() {
    for (int a = 1; a < filter.drift.length; a++) {
      if (Math.abs(filter.drift[a]) > Sigmas.UNUSUAL * DRIFT_SD) {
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
    moved = vaned ? Math.max(moved, tick.gain(Times.CHANGE_S)) : moved;
    // Between slow samples the gas and the weather change too.
    double walk = tick.isLong() ? 2 * OFFSET : OFFSET;
    for (int c = 0; c < 2; c++) {
      Characteristic characteristic = Characteristic.BOTH.get(c);
      int index = FilterState.offsetIndex(layout, i, c);
      double mapVariance =
          maps.variance(section.stage(i), characteristic, anchor.mach, anchor.headCoefficient);
      double misfit =
          (vaned ? Characteristic.VANED_MISFIT : 1) * characteristic.misfit
              + Errors.MODEL_SHARE * Math.abs(maps.level(section.stage(i), characteristic));
      double known =
          square(Sigmas.UNUSUAL * misfit) / (square(Sigmas.UNUSUAL * misfit) + mapVariance);
      // An offset that no reading shows would take up the others' errors, if it were let to.
      boolean observed = characteristic.isObserved(readings, section.stage(i));
      if (characteristic == Characteristic.FLOW
          && i == metered
          && !readings.observesMassFlow(section.first())) {
        filter.belief.scale(index, 1 - tick.gain(UNMETERED_RETURN_S));
      } else if (Math.abs(filter.belief.mean()[index]) < Sigmas.IMPOSSIBLE * misfit || !observed) {
        filter.belief.scale(index, 1 - known * Math.max(moved / 2, tick.gain(RETURN_S)));
      }
      double variance =
          square(walk) * seconds
              + moved
                  * (Math.min(mapVariance, square(Sigmas.OUTLYING * misfit)) + square(misfit))
                  / 2
              + (observed ? driftVariance(1 + 2 * i + c) : 0);
      filter.belief.widen(index, room(index, variance));
      if (!readings.continues() && observed) {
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
        > square(Sigmas.UNUSUAL) * (belief.variance(index) + square(Errors.SAMPLE_SD))) {
      belief.reset(index, seenOffset, square(MAX_SD));
    }
  }

  private void setInput(int index, int channel, double anchor) {
    Gaussian belief = filter.belief;
    if (readings.has(channel)) {
      belief.reset(index, anchor, square(readings.noise(channel)));
    } else if (readings.continues()) {
      double variance = square(Errors.SAMPLE_SD) * tick.stepS();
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
              ? belief.variance(StateLayout.SPEED_ERROR) + square(Errors.SAMPLE_SD) * tick.stepS()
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
    double excess = square(filter.drift[adaptive] / (Sigmas.QUIET * DRIFT_SD)) - 1;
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
