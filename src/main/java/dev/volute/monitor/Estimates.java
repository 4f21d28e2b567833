package dev.volute.monitor;

import dev.volute.compressor.Compression;
import dev.volute.compressor.StageModel;
import dev.volute.compressor.StateLayout;
import dev.volute.compressor.UnitModel;
import dev.volute.compressor.VendorMap;
import dev.volute.estimation.MapPatch;
import java.util.Arrays;

/** Turns the filter's state into output rows. A value that nothing supports is left unknown. */
final class Estimates {
  /** A map with a larger relative deviation at the point is no basis for a value. */
  private static final double MAX_MAP_SD = 0.05;

  private static final double MAX_EFFICIENCY = 0.99;
  private static final double HEAD_NOISE = 0.003;

  private final Step step;
  private final UnitModel model;
  private final Tracker tracker;
  private final double[] gradient;

  Estimates(Step step, UnitModel model, Tracker tracker) {
    this.step = step;
    this.model = model;
    this.tracker = tracker;
    gradient = new double[step.layout.size()];
  }

  void emit(Halt halt) {
    for (int stage = 1; stage <= step.stages; stage++) {
      step.out.estimate(
          Estimate.without(step.timeEpochMs, step.unit.id(), stage, halt.status, halt.reason));
    }
  }

  void emit(Status status) {
    for (int i = 0; i < step.stages; i++) {
      step.out.estimate(estimate(i, status));
    }
  }

  private Estimate estimate(int i, Status status) {
    StageModel stage = model.stage(i);
    FilterState filter = step.state.filter;
    double[] mean = filter.belief.mean();
    double mach = tracker.points[i].mach;
    double head = stage.headCoefficient;
    // An efficiency that only clipping keeps from exceeding 1 is no estimate.
    double workInput =
        head / 2 / stage.workInput() < MAX_EFFICIENCY
            ? ifSupported(i, Characteristic.WORK, stage.workInput())
            : Double.NaN;
    double flowCoefficient = ifSupported(i, Characteristic.FLOW, stage.flowCoefficient);
    double efficiency = head / 2 / workInput;
    double massFlow = stage.massFlowKgPerS * flowCoefficient / stage.flowCoefficient;
    double speed = filter.speedRevPerS[i];
    double diameterM = step.unit.stages().get(i).impellerDiameterM();
    double sweptM3PerS = Math.PI * Math.PI / 4 * diameterM * diameterM * diameterM * speed;
    double vendorEfficiency = Double.NaN;
    double vendorHead = Double.NaN;
    double surgeFlow = Double.NaN;
    VendorMap vendor = step.unit.stages().get(i).vendorMap();
    // A flow that comes from the map alone is too loose for a comparison with the vendor's curves.
    if (vendor != null && step.observes(Channels.FLOW) && flowCoefficient > 0) {
      double atSurge = vendor.surgeFlowCoefficient(mach);
      surgeFlow = vendor.covers(mach, atSurge) ? atSurge : Double.NaN;
      if (vendor.covers(mach, flowCoefficient)) {
        vendorEfficiency = vendor.efficiencyAtFlow(mach, flowCoefficient);
        vendorHead = vendor.headCoefficientAtFlow(mach, flowCoefficient);
      }
    }
    return new Estimate(
        step.timeEpochMs,
        step.unit.id(),
        i + 1,
        status,
        "",
        filter.gasK[2 * i],
        filter.gasK[2 * i + 1],
        mean[step.layout.pressure(i)],
        mean[step.layout.pressure(i + 1)],
        massFlow,
        flowCoefficient * sweptM3PerS,
        stage.headJPerKg,
        efficiency,
        efficiency * relativeEfficiencySd(i),
        massFlow * stage.headJPerKg / efficiency,
        mach,
        head,
        flowCoefficient,
        workInput,
        efficiency - head / 2 / baseline(i, Characteristic.WORK, workInput),
        flowCoefficient / baseline(i, Characteristic.FLOW, flowCoefficient) - 1,
        informationLevel(i),
        faultIndicator(i),
        speed,
        efficiency - vendorEfficiency,
        head / vendorHead - 1,
        flowCoefficient / surgeFlow - 1);
  }

  private double ifSupported(int i, Characteristic characteristic, double value) {
    boolean supported =
        step.observesMap(i, characteristic.index)
            || (characteristic == Characteristic.WORK
                ? step.observesWork(i)
                : step.observes(Channels.FLOW))
            || variance(step.state.stages[i].current, i, characteristic) < MAX_MAP_SD * MAX_MAP_SD;
    return supported ? value : Double.NaN;
  }

  /**
   * The healthy value at the point. Where the baseline has learned nothing, the best guess is the
   * present value less the stage's level of health, so the two are weighed by their variances.
   */
  private double baseline(int i, Characteristic characteristic, double value) {
    Observation point = tracker.points[i];
    MapCursor cursor = step.state.stages[i].baseline;
    double fromLevel = Math.log(value) - step.state.residual(i, characteristic).level;
    double fromMap = cursor.value(characteristic, point.mach, point.head);
    double doubt = 3 * characteristic.misfit;
    double trust = doubt * doubt / (doubt * doubt + variance(cursor, i, characteristic));
    return Math.exp(fromLevel + trust * Math.max(-2, Math.min(fromMap - fromLevel, 2)));
  }

  private double variance(MapCursor cursor, int i, Characteristic characteristic) {
    return cursor.variance(characteristic, tracker.points[i].mach, tracker.points[i].head);
  }

  /** ln η = ln Ψ − ln μ(Ψ) − Δμ, to first order in the state. */
  private double relativeEfficiencySd(int i) {
    Compression anchor = model.stage(i).anchor;
    MapPatch patch = step.state.stages[i].current.patch(Characteristic.WORK);
    double head = anchor.headCoefficient;
    double perLogHead = 1 - head * Characteristic.WORK.headSlope(patch, anchor.mach, head);
    double perJ = perLogHead / anchor.headJPerKg;
    Arrays.fill(gradient, 0);
    gradient[StateLayout.SPEED_ERROR] = -2 * perLogHead;
    gradient[step.layout.pressure(i)] = perJ * anchor.headPerPa(anchor.inlet);
    gradient[step.layout.pressure(i + 1)] = perJ * anchor.headPerPa(anchor.outlet);
    gradient[step.layout.temperature(i)] = perLogHead / anchor.inlet.temperatureK;
    gradient[step.layout.workOffset(i)] = -1;
    return Math.sqrt(step.state.filter.belief.varianceAlong(gradient));
  }

  /** The paper's 1/√w_R, with the best-known node counted as known no better than the misfit. */
  private double informationLevel(int i) {
    double misfit = Characteristic.WORK.misfit;
    FilterState filter = step.state.filter;
    double variance = Double.MAX_VALUE;
    // The best within the noise of Ψ, which would otherwise make the level flicker.
    for (int side = -1; side <= 1; side++) {
      double head = filter.smoothHead[i] * (1 + HEAD_NOISE * side);
      variance =
          Math.min(
              variance,
              step.state.stages[i].current.variance(
                  Characteristic.WORK, filter.smoothMach[i], head));
    }
    return misfit / Math.sqrt(Math.max(variance, misfit * misfit));
  }

  /** ‖actual − revised‖∞ / √P{Δμ}. */
  private double faultIndicator(int i) {
    Observation point = tracker.points[i];
    Residual residual = step.state.residual(i, Characteristic.WORK);
    MapPatch patch = step.state.stages[i].current.patch(Characteristic.WORK);
    double largest = 0;
    for (int corner = 0; corner < 4; corner++) {
      largest = Math.max(largest, patch.revision(corner, point.mach, point.head));
    }
    double gap = tracker.offset(i, Characteristic.WORK) + residual.level - residual.absorbedLevel;
    double variance = tracker.offsetVariance(i, Characteristic.WORK);
    return step.state.stages[i].hasLearned
        ? largest * Math.abs(gap) / Math.sqrt(variance)
        : Double.NaN;
  }
}
