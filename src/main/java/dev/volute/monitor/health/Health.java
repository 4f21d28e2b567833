package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.clamp;
import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.estimation.StateCodec;
import dev.volute.estimation.WideGaussian;
import dev.volute.monitor.Vanes;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Times;
import dev.volute.monitor.unit.Topology;
import java.util.Arrays;

/** The health filter's state. Levels are logarithms, 0 in health, but some links' are in kelvin. */
@Internal
public final class Health {
  /** A gas beyond 0.6 to 1.65 times the declared molar mass is another gas altogether. */
  private static final double MAX_GAS_SHIFT = 0.5;

  /** Lee-Kesler-Plöcker's error in head changes by about this share of a step in molar mass. */
  private static final double MODEL_ERROR = 0.04;

  /** A chromatograph repeats the molar mass to 0.1 % (ISO 6974). */
  private static final double ANALYSIS_SD = 0.001;

  /** By then the gas has forgotten where the analysis caught it. */
  private static final double STALE_ANALYSIS_MS = Times.MS_PER_S * Wander.MEMORY_S;

  /** The origin of a link that no sample has counted for. */
  static final double NOT_SEEN = Double.MAX_VALUE;

  public final HealthLayout layout;

  final WideGaussian belief;
  final Wander wander;
  final Block block;
  final LocalError localError;
  final Surroundings surroundings = new Surroundings();

  /** By stage. */
  final Place[] places;

  // By link, w and then u: where it was first seen, and from there where it last learned.
  final double[] linkOrigin;
  final double[] linkPoint;

  /** By channel: the noise that single samples show, over the declared one. */
  final Scatter[] noise;

  /** By residual: the same for its misfit. */
  final Scatter[] misfit;

  /**
   * By residual: the gas's signature, averaged over the duty. The filter knows no other, or it
   * would read the gas off small changes of the signature, and so off every small error of the
   * model.
   */
  final double[] usualPerGas;

  /** Whether the baseline has a first point. */
  boolean started;

  /** How many samples have yet to bear that point out. */
  int trialSamples;

  /** Whether its flows came from a meter, and not from the map. */
  boolean metered;

  /** For how many blocks the unit has been at its present point. */
  double blocksAtPoint;

  /** The time that the belief is for. */
  long epochMs = Long.MIN_VALUE;

  /** The {@link #gasShift} of the gas that the baseline was learned on. */
  private double allowedGasShift;

  private long analysedEpochMs = Long.MIN_VALUE;

  public Health(Topology topology) {
    int stages = topology.stages();
    layout = new HealthLayout(topology);
    linkOrigin = new double[2 * layout.links];
    linkPoint = new double[2 * layout.links];
    Arrays.fill(linkOrigin, NOT_SEEN);
    belief = new WideGaussian(layout.size());
    wander = new Wander(layout);
    block = new Block(layout);
    localError = new LocalError(layout.residuals);
    places = new Place[stages];
    Arrays.setAll(places, stage -> new Place());
    usualPerGas = new double[layout.residuals];
    noise = Scatter.array(topology.channels());
    misfit = Scatter.array(layout.residuals);
  }

  /** After the expectation has been moved, or the unit has been out of sight. */
  public void forgetLocalError() {
    localError.forget();
  }

  public boolean isStarted() {
    return started;
  }

  public double level(int residual) {
    return belief.mean()[layout.level(residual)];
  }

  public double flowLevel(int stage) {
    return belief.mean()[layout.flowLevel(stage)];
  }

  /** The logarithm of the estimated molar mass over the declared or analysed one. */
  public double gasShift() {
    double shift = belief.mean()[layout.gasLevel()] + belief.mean()[layout.gasWander()];
    return clamp(shift, -MAX_GAS_SHIFT, MAX_GAS_SHIFT);
  }

  /** The logarithm of the estimated heat capacity over the one that goes with that molar mass. */
  public double gasHeatShift() {
    return clamp(belief.mean()[layout.gasHeat()], -MAX_GAS_SHIFT, MAX_GAS_SHIFT);
  }

  /** How far the gas has been seen to stray in the long run. */
  public double gasWanderSd(double gasFreedom) {
    return Math.sqrt(wander.variance(layout.residuals, gasFreedom));
  }

  public double gasShiftSd() {
    int level = layout.gasLevel();
    int passing = layout.gasWander();
    return Math.sqrt(
        Math.max(
            0,
            belief.variance(level)
                + belief.variance(passing)
                + 2 * belief.covariance(level, passing)));
  }

  /** The value of a link at its last point, to first order. */
  public double linkValue(int link) {
    int r = layout.link(link);
    double w = linkPoint[2 * link];
    int first = layout.baseline(r);
    double[] mean = belief.mean();
    double value = mean[first] + level(r) + mean[layout.wander(r)];
    return layout.terms(r) > 1 ? value + mean[first + 1] * w : value;
  }

  /** A residual's baseline, summed over some terms or their derivatives. */
  double baseline(int r, double[] terms) {
    double[] mean = belief.mean();
    double sum = 0;
    for (int k = 0, first = layout.baseline(r); k < layout.terms(r); k++) {
      sum += mean[first + k] * terms[k];
    }
    return sum;
  }

  /** The variance of that sum. */
  double baselineVariance(int r, double[] terms) {
    int first = layout.baseline(r);
    double variance = 0;
    for (int j = 0; j < layout.terms(r); j++) {
      for (int k = 0; k < layout.terms(r); k++) {
        variance += terms[j] * belief.covariance(first + j, first + k) * terms[k];
      }
    }
    return Math.max(0, variance);
  }

  /** Moves a residual's level, and widens the doubt about it. */
  public void moveLevel(int residual, double change, double sd) {
    if (!layout.isHidden(residual)) {
      move(layout.level(residual), change, sd);
    }
  }

  public void moveFlowLevel(int stage, double change, double sd) {
    if (!layout.topology.hidesHead(stage)) {
      move(layout.flowLevel(stage), change, sd);
    }
  }

  /** Widens the doubt along one direction of a stage's three levels. */
  public void loosenStage(int stage, double head, double work, double flow, double sd) {
    if (layout.topology.hidesHead(stage)) {
      // At a given head, head that is lost shows as more work.
      moveLevel(HealthLayout.work(stage), 0, (work - head) * sd);
      return;
    }
    int ofHead = layout.level(HealthLayout.head(stage));
    belief.widenPair(ofHead, head * sd, layout.level(HealthLayout.work(stage)), work * sd);
    belief.widen(layout.flowLevel(stage), square(flow * sd));
  }

  /** Moves the gas. The filter will find out whether the change lasts or passes. */
  public void moveGas(double change, double sd) {
    move(layout.gasLevel(), change / 2, sd);
    move(layout.gasWander(), change / 2, sd);
  }

  /** Moves the gas for good. */
  public void moveGasLevel(double change) {
    move(layout.gasLevel(), change, 0);
  }

  /** A new gas may be heavier by CO₂ or by butane, which differ in their heat capacity. */
  void allowForNewGas() {
    double change = gasShift() - allowedGasShift;
    if (Math.abs(change) > Errors.SAME_GAS) {
      allowedGasShift += change;
      // Molar mass gives the rest of a new gas only to first order.
      move(layout.gasHeat(), 0, Errors.MODEL_SHARE * change);
      allowForModelError(change);
    }
  }

  /** A gas model is biased differently for another gas, and the baseline has to take that up. */
  private void allowForModelError(double logChange) {
    for (int r = 0; r < 2 * layout.stages; r++) {
      move(layout.baseline(r), 0, MODEL_ERROR * logChange);
    }
  }

  /**
   * Takes a new analysis, which has caught up with the gas's wander, and perhaps with its level.
   *
   * @param logChange of the analysed molar mass
   */
  public void analysed(long analysisEpochMs, double logChange) {
    boolean stale = isAnalysisStale(epochMs);
    analysedEpochMs = analysisEpochMs;
    double level = belief.mean()[layout.gasLevel()];
    double surprise = logChange - gasShift();
    if (stale || Math.abs(level - logChange) < Math.abs(level)) {
      belief.reset(layout.gasLevel(), 0, square(ANALYSIS_SD));
    }
    // An analysis is minutes old, so a gas that moves fast has moved on.
    belief.reset(
        layout.gasWander(),
        0,
        square(ANALYSIS_SD) + square(Math.min(Math.abs(surprise), Errors.SAME_GAS / 2) / 2));
    wander.skipGas();
    localError.forget();

    boolean isNew = Math.abs(logChange) > Errors.SAME_GAS;
    if (stale || isNew) {
      belief.reset(layout.gasHeat(), 0, 0);
    }
    if (isNew) {
      allowedGasShift = gasShift();
      allowForModelError(logChange);
    }
  }

  /**
   * An analysis that is not renewed caught the gas somewhere in its wander, so the mean to which
   * the gas returns is as far from it as the gas wanders. The sum of the two stays as certain as it
   * was.
   */
  void ageAnalysis(long nowEpochMs, double gasFreedom) {
    if (isAnalysisStale(nowEpochMs) && !isAnalysisStale(epochMs)) {
      double sd = gasWanderSd(gasFreedom);
      belief.widenPair(layout.gasLevel(), sd, layout.gasWander(), -sd);
      // That lasting difference may be CO₂ or butane, whose heat capacities differ by as much.
      belief.widen(layout.gasHeat(), square(sd / 2));
    }
  }

  private boolean isAnalysisStale(long atEpochMs) {
    return analysedEpochMs != Long.MIN_VALUE && atEpochMs > analysedEpochMs + STALE_ANALYSIS_MS;
  }

  /** When the last new analysis came. */
  public long analysedEpochMs() {
    return analysedEpochMs;
  }

  /** Starts a link's baseline from the prior, with a value at its first point. */
  public void startLink(int link, double value) {
    int r = layout.link(link);
    for (int k = 0; k < layout.terms(r); k++) {
      belief.reset(layout.baseline(r) + k, k == 0 ? value : 0, square(layout.kind(r).priorSd(k)));
    }
  }

  /** Starts a stage's baseline from the prior, through a healthy point given as logarithms. */
  void startStage(int stage, double flow, double mach, double vanes, double head, double work) {
    places[stage].start(flow, mach, vanes, head, work);
    for (int r = HealthLayout.head(stage); r <= HealthLayout.work(stage); r++) {
      layout.shape(r).start(belief, layout.baseline(r), r % 2 == 0 ? head : work);
    }
  }

  public void transfer(StateCodec codec) {
    started = codec.flag(started);
    trialSamples = codec.count(trialSamples);
    metered = codec.flag(metered);
    epochMs = codec.whole(epochMs);
    allowedGasShift = codec.number(allowedGasShift);
    blocksAtPoint = codec.number(blocksAtPoint);
    analysedEpochMs = codec.whole(analysedEpochMs);
    belief.transfer(codec);
    surroundings.transfer(codec);
    wander.transfer(codec);
    block.transfer(codec);
    localError.transfer(codec);
    codec.numbers(usualPerGas);
    for (int i = 0; i < places.length; i++) {
      places[i].transfer(codec, layout.vanes(i) != Vanes.NONE);
    }
    codec.numbers(linkOrigin);
    codec.numbers(linkPoint);
    Scatter.transfer(codec, noise);
    Scatter.transfer(codec, misfit);
  }

  private void move(int index, double change, double sd) {
    belief.mean()[index] += change;
    belief.widen(index, sd * sd);
  }
}
