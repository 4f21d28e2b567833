package dev.volute.monitor.track;

import dev.volute.Internal;
import dev.volute.compressor.Compression;
import dev.volute.compressor.PipeModel;
import dev.volute.compressor.StageModel;
import dev.volute.compressor.StateLayout;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.maps.Maps;
import dev.volute.monitor.maps.Observation;
import dev.volute.monitor.screen.Expectation;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Tick;
import java.util.Arrays;

/** What the filter found in one sample. Stages count from 0, and flows are in kg/s. */
@Internal
public final class Track implements Expectation {
  // By channel: what was read, what of that is used, and what the filter expects.
  final double[] measured;
  final double[] used;
  final double[] expected;
  final double[] expectedSd;

  // By stage.
  final Observation[] points;
  final SectionTracker[] owner;

  private final Tick tick;
  private final Readings readings;
  private final Maps maps;
  private final double[][] gradients;

  Track(Tick tick, Readings readings, Maps maps) {
    this.tick = tick;
    this.readings = readings;
    this.maps = maps;
    measured = new double[tick.channels];
    used = new double[tick.channels];
    expected = new double[tick.channels];
    expectedSd = new double[tick.channels];

    gradients =
        tick.topology.sections().stream()
            .map(one -> new double[new StateLayout(one.stages()).size()])
            .toArray(double[][]::new);
    owner = new SectionTracker[tick.stages];
    points = new Observation[tick.stages];
    Arrays.setAll(points, stage -> new Observation());
  }

  /** Whether the filter has an estimate of a channel. Of power, coolant and spares it has none. */
  public boolean follows(int channel) {
    return !Double.isNaN(expected[channel]);
  }

  /** The reading, even if it is left out. */
  public double read(int channel) {
    return measured[channel];
  }

  /** The reading in use, which may be a spare's; NaN if there is none. */
  public double used(int channel) {
    return used[channel];
  }

  /** Where a stage's vanes are: as a share of their travel, or else as ln Ψ. NaN if unknown. */
  public double vanes(int stage, double headCoefficient) {
    int channel = tick.profile().vanePosition(stage);
    if (channel != Wiring.NONE) {
      return readings.value(channel) / tick.profile().vaneTravel(stage);
    }
    return tick.topology.hidesHead(stage) ? Math.log(headCoefficient) : 0;
  }

  @Override
  public double measured(int channel) {
    return follows(channel) && readings.coolerLinkFor(channel) == Wiring.NONE
        ? measured[channel]
        : Double.NaN;
  }

  @Override
  public double expected(int channel) {
    return expected[channel];
  }

  @Override
  public double expectedSd(int channel) {
    return expectedSd[channel];
  }

  /** The stage at the filter's mean. */
  public StageModel stage(int stage) {
    return owner[stage].model.stage(local(stage));
  }

  /** The pipe that feeds a stage, prepared for the sample's step. A section's first has none. */
  public PipeModel pipe(int stage) {
    return owner[stage].model.pipe(local(stage));
  }

  public double mach(int stage) {
    return points[stage].mach;
  }

  /** The gas at a thermometer. */
  public double gasK(int thermometer) {
    return owner[thermometer / 2].state.gasK[2 * local(thermometer / 2) + thermometer % 2];
  }

  /** At a stage's inlet (end 0) or outlet (1). */
  public double pressurePa(int stage, int end) {
    return owner[stage].state.belief.mean()[owner[stage].layout.pressure(local(stage) + end)];
  }

  public double speedRevPerS(int stage) {
    return owner[stage].state.speedRevPerS[local(stage)];
  }

  /** Of the map's logarithm, where the stage is. */
  public double mapVariance(int stage, Characteristic of) {
    return maps.variance(stage, of, points[stage].mach, points[stage].head);
  }

  /** ln η = ln Ψ − ln μ(Ψ) − Δμ, to first order in the state. */
  public double relativeEfficiencySd(int stage) {
    StateLayout layout = owner[stage].layout;
    double[] gradient = gradients[owner[stage].section.index()];
    int i = local(stage);
    Compression anchor = stage(stage).anchor;
    double head = anchor.headCoefficient;
    double perLogHead = 1 - head * maps.headSlope(stage, Characteristic.WORK, anchor.mach, head);
    double perJ = perLogHead / anchor.headJPerKg;
    Arrays.fill(gradient, 0);
    gradient[StateLayout.SPEED_ERROR] = -2 * perLogHead;
    gradient[layout.pressure(i)] = perJ * anchor.headPerPa(anchor.inlet);
    gradient[layout.pressure(i + 1)] = perJ * anchor.headPerPa(anchor.outlet);
    gradient[layout.temperature(i)] = perLogHead / anchor.inlet.temperatureK;
    gradient[layout.workOffset(i)] = -1;
    return Math.sqrt(owner[stage].state.belief.varianceAlong(gradient));
  }

  /** The paper's 1/√w_R, with the best-known node counted as known no better than the misfit. */
  public double informationLevel(int stage) {
    FilterState filter = owner[stage].state;
    int i = local(stage);
    double misfit = Characteristic.WORK.misfit;
    double variance = Double.MAX_VALUE;
    // The best within the noise of Ψ, which would otherwise make the level flicker.
    for (int side = -1; side <= 1; side++) {
      double head = filter.smoothHead[i] * (1 + Errors.SAMPLE_SD * side);
      variance =
          Math.min(variance, maps.variance(stage, Characteristic.WORK, filter.smoothMach[i], head));
    }
    return misfit / Math.sqrt(Math.max(variance, misfit * misfit));
  }

  /** The paper's ‖actual − revised‖∞ / √P{Δμ}; NaN until the maps have learned. */
  public double faultIndicator(int i) {
    FilterState filter = owner[i].state;
    int index = owner[i].layout.workOffset(local(i));
    double gap = maps.revision(i, points[i].mach, points[i].head, filter.belief.mean()[index]);
    return maps.hasLearned(i) ? gap / Math.sqrt(filter.belief.variance(index)) : Double.NaN;
  }

  /** A stage's index within its section. */
  int local(int stage) {
    return stage - owner[stage].section.first();
  }
}
