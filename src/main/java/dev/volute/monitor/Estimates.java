package dev.volute.monitor;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.compressor.StageModel;
import dev.volute.compressor.VendorMap;
import dev.volute.monitor.composition.StageGases;
import dev.volute.monitor.health.Baseline;
import dev.volute.monitor.health.Health;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.track.Track;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Halt;
import dev.volute.monitor.unit.Tick;

/** Turns the filter's state into output rows. A value that nothing supports is left unknown. */
final class Estimates {

  private static final double MAX_EFFICIENCY = 0.99;

  private final Tick tick;
  private final Readings readings;
  private final Track track;
  private final StageGases gases;
  private final Baseline baseline = new Baseline();

  Estimates(Tick tick, Readings readings, Track track, StageGases gases) {
    this.gases = gases;
    this.tick = tick;
    this.readings = readings;
    this.track = track;
  }

  void emit(Halt halt) {
    for (int stage = 1; stage <= tick.stages; stage++) {
      tick.out()
          .estimate(
              Estimate.without(tick.epochMs(), tick.unit().id(), stage, halt.status, halt.reason));
    }
  }

  /** {@code judged}: the sample, or the round before it, has been compared with the baseline. */
  void emit(Health health, boolean judged) {
    for (int i = 0; i < tick.stages; i++) {
      baseline
          .of(health)
          .compare(
              i,
              track.stage(i),
              track.mach(i),
              track.vanes(i, track.stage(i).headCoefficient),
              judged);
      tick.out().estimate(estimate(i, gases.model(i).molarMassKgPerMol()));
    }
  }

  private Estimate estimate(int i, double molarMassKgPerMol) {
    StageModel stage = track.stage(i);
    double mach = track.mach(i);
    double head = stage.headCoefficient;
    // An efficiency that only clipping keeps from exceeding 1 is no estimate.
    double workInput =
        head / 2 / stage.workInput() < MAX_EFFICIENCY
            ? ifSupported(i, Characteristic.WORK, stage.workInput())
            : Double.NaN;
    double flowCoefficient = ifSupported(i, Characteristic.FLOW, stage.flowCoefficient);
    double efficiency = head / 2 / workInput;
    double massFlow = stage.massFlowKgPerS * flowCoefficient / stage.flowCoefficient;
    double speed = track.speedRevPerS(i);
    double diameterM = tick.unit().stages().get(i).impellerDiameterM();
    double sweptM3PerS = Math.PI * Math.PI / 4 * diameterM * diameterM * diameterM * speed;
    double vendorEfficiency = Double.NaN;
    double vendorHead = Double.NaN;
    double surgeFlow = Double.NaN;
    VendorMap vendor = tick.unit().stages().get(i).vendorMap();
    // A flow that comes from the map alone is too loose for a comparison with the vendor's curves.
    if (vendor != null && readings.observesMassFlow(i) && flowCoefficient > 0) {
      double atSurge = vendor.surgeFlowCoefficient(mach);
      surgeFlow = vendor.covers(mach, atSurge) ? atSurge : Double.NaN;
      if (vendor.covers(mach, flowCoefficient)) {
        vendorEfficiency = vendor.efficiencyAtFlow(mach, flowCoefficient);
        vendorHead = vendor.headCoefficientAtFlow(mach, flowCoefficient);
      }
    }
    return new Estimate(
        tick.epochMs(),
        tick.unit().id(),
        i + 1,
        readings.isWarm() ? Status.RUNNING : Status.WARMING_UP,
        "",
        track.gasK(2 * i),
        track.gasK(2 * i + 1),
        track.pressurePa(i, 0),
        track.pressurePa(i, 1),
        massFlow,
        flowCoefficient * sweptM3PerS,
        stage.headJPerKg,
        efficiency,
        efficiency * track.relativeEfficiencySd(i),
        massFlow * stage.headJPerKg / efficiency,
        mach,
        head,
        flowCoefficient,
        workInput,
        baseline.efficiencyDeviation(efficiency),
        Double.isNaN(flowCoefficient) ? Double.NaN : baseline.capacityDeviation(),
        track.informationLevel(i),
        track.faultIndicator(i),
        speed,
        efficiency - vendorEfficiency,
        head / vendorHead - 1,
        flowCoefficient / surgeFlow - 1,
        readings.observesMassFlow(i) ? baseline.headDeviation() : Double.NaN,
        molarMassKgPerMol);
  }

  private double ifSupported(int i, Characteristic characteristic, double value) {
    boolean read =
        characteristic == Characteristic.WORK
            ? readings.observesWork(i)
            : readings.observesMassFlow(i);
    // A map that is no better than a guess is no basis for a value.
    return read || track.mapVariance(i, characteristic) < square(Errors.GUESS_SD)
        ? value
        : Double.NaN;
  }
}
