package dev.volute.monitor.track;

import dev.volute.compressor.Compression;
import dev.volute.compressor.StateLayout;
import dev.volute.compressor.UnitModel;
import dev.volute.gas.PseudoFluid;
import dev.volute.monitor.StageSpec;
import dev.volute.monitor.composition.StageGases;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Halt;
import dev.volute.monitor.unit.Section;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A first guess at every pressure, temperature and speed of the sample, about which the model is
 * expanded: the readings, with gaps filled from the filter or from the last calm operating point.
 */
final class Anchors {

  /** ln(T₂/T₁) / ln(p₂/p₁) of a usual gas and stage. */
  private static final double USUAL_EXPONENT = 0.28;

  final double[] pressurePa;
  final double[] gasK;
  final double[] speedRevPerS;

  private final Tick tick;
  private final Section section;
  private final Readings readings;
  private final StateLayout layout;
  private final UnitModel model;
  private final IntConsumer impossible;
  private final StageGases gases;
  private FilterState filter = new FilterState(0);

  /** {@code impossible} is told the channel of a thermometer that cannot be right. */
  Anchors(
      Tick tick,
      Section section,
      Readings readings,
      UnitModel model,
      StageGases gases,
      IntConsumer impossible) {
    this.gases = gases;
    this.tick = tick;
    this.section = section;
    this.readings = readings;
    this.model = model;
    this.impossible = impossible;
    layout = new StateLayout(section.stages());
    pressurePa = new double[section.stages() + 1];
    gasK = new double[2 * section.stages()];
    speedRevPerS = new double[section.stages()];
  }

  /** Sets each stage's anchor, or says why that cannot be done. */
  @Nullable Halt place(FilterState state) {
    filter = state;
    if (lacksReadings()) {
      return Halt.MISSING_READINGS;
    }
    if (readings.continues()) {
      followFilter();
    } else {
      guessPressures();
      guessTemperatures();
    }
    for (int stage = 0; stage < section.stages(); stage++) {
      Halt halt = place(stage);
      if (halt != null) {
        return halt;
      }
    }
    return null;
  }

  /** The model can stand in for one boundary condition, and for all thermometers but one. */
  private boolean lacksReadings() {
    int boundaries =
        lacks(section.inletPressure(0))
            + lacks(tick.profile().outletPressure(section.last()))
            + lacks(section.speed(0));
    int thermometers = 0;
    for (int k = 0; k < gasK.length; k++) {
      thermometers += lacks(section.thermometer(k));
    }
    return boundaries > (filter.memory[0].isKnown() ? 1 : 0) || thermometers == gasK.length;
  }

  private int lacks(int channel) {
    boolean bridged = readings.continues() && readings.absentS(channel) <= Times.CHANGE_S;
    return readings.has(channel) || bridged ? 0 : 1;
  }

  private void followFilter() {
    double[] mean = filter.belief.mean();
    for (int i = 0; i <= section.stages(); i++) {
      int channel = section.pressure(tick.profile(), i);
      pressurePa[i] = readings.has(channel) ? readings.value(channel) : mean[layout.pressure(i)];
    }
    for (int k = 0; k < gasK.length; k++) {
      double news = readings.value(section.thermometer(k)) - mean[layout.thermometer(k)];
      gasK[k] = filter.gasK[k] + (Double.isNaN(news) ? 0 : news);
    }
  }

  private void guessPressures() {
    double usualLogRatio = 0;
    for (int i = 0; i <= section.stages(); i++) {
      pressurePa[i] = readings.pressurePa(section.pressure(tick.profile(), i));
      usualLogRatio += i < section.stages() ? usualLogRatio(i) : 0;
    }
    double logRatio = Math.log(pressurePa[section.stages()] / pressurePa[0]);
    if (Double.isNaN(logRatio)) {
      double speedRatio = readings.value(section.speed(0)) / filter.memory[0].speedRevPerS;
      logRatio = usualLogRatio * speedRatio * speedRatio;
      if (Double.isNaN(pressurePa[0])) {
        pressurePa[0] = pressurePa[section.stages()] * Math.exp(-logRatio);
      }
    }
    for (int i = 1; i <= section.stages(); i++) {
      if (Double.isNaN(pressurePa[i])) {
        pressurePa[i] =
            pressurePa[i - 1] * Math.exp(logRatio * usualLogRatio(i - 1) / usualLogRatio);
      }
    }
  }

  /** Fills each gap from the thermometer before it, or failing that from the one after. */
  private void guessTemperatures() {
    for (int k = 0; k < gasK.length; k++) {
      gasK[k] = readings.value(section.thermometer(k));
    }
    for (int k = 2; k < gasK.length; k += 2) {
      gasK[k - 1] = Double.isNaN(gasK[k - 1]) ? gasK[k] : gasK[k - 1];
    }
    for (int k = 1; k < gasK.length; k++) {
      gasK[k] = Double.isNaN(gasK[k]) ? gasK[k - 1] * usualRise(k) : gasK[k];
    }
    for (int k = gasK.length - 1; k > 0; k--) {
      gasK[k - 1] = Double.isNaN(gasK[k - 1]) ? gasK[k] / usualRise(k) : gasK[k - 1];
    }
  }

  private @Nullable Halt place(int i) {
    Compression anchor = model.stage(i).anchor;
    StageMemory memory = filter.memory[i];
    StageSpec spec = tick.unit().stages().get(section.stage(i));
    PseudoFluid fluid = gases.dry().fluid();
    if (!(pressurePa[i + 1] > pressurePa[i])) {
      return Halt.OFF_THE_MAP;
    }
    if (fluid.mayCondense(pressurePa[i], gasK[2 * i])) {
      return Halt.TWO_PHASE;
    }
    if (!findStates(i) || !anchor.isPossible(workSd(i))) {
      int outlet = 2 * section.stage(i) + 1;
      // At a short period the thermometers may merely be behind, as after a start.
      if (readings.periodS()
              > Times.FORGOTTEN_LAGS
                  * Math.max(tick.lagS(outlet), tick.profile().declaredLagS(outlet))
          && !blameThermometer(i)) {
        return Halt.IMPOSSIBLE_EFFICIENCY;
      }
      if (readings.has(section.inletTemperature(i)) || readings.continues()) {
        gasK[2 * i + 1] = gasK[2 * i] * usualRise(2 * i + 1);
      } else {
        gasK[2 * i] = gasK[2 * i + 1] / usualRise(2 * i + 1);
      }
      if (!findStates(i) || !(anchor.headJPerKg > 0 && anchor.workJPerKg > 0)) {
        return Halt.IMPOSSIBLE_EFFICIENCY;
      }
    }
    speedRevPerS[i] = speed(i, anchor, spec);
    anchor.atSpeed(speedRevPerS[i], spec.impellerDiameterM(), spec.impellers());
    return isOnAnyMap(anchor, memory) ? null : Halt.OFF_THE_MAP;
  }

  /**
   * From choke to surge a stage's head changes by a factor of less than 3. A first one may be that
   * of many impellers or a wrong diameter, which the user is to see. No impeller's tip reaches Mach
   * 3.
   */
  private static boolean isOnAnyMap(Compression anchor, StageMemory memory) {
    double head = anchor.headCoefficient;
    boolean plausible =
        memory.isKnown()
            ? Math.max(head / memory.headCoefficient, memory.headCoefficient / head) < 3 && head > 0
            : head > 0.05 && head < 40;
    return plausible && anchor.mach > 0 && anchor.mach < 3;
  }

  private boolean findStates(int i) {
    return model
        .stage(i)
        .anchor
        .between(
            gases.model(section.stage(i)),
            pressurePa[i],
            gasK[2 * i],
            pressurePa[i + 1],
            gasK[2 * i + 1]);
  }

  private double speed(int i, Compression anchor, StageSpec spec) {
    if (readings.has(section.speed(i))) {
      return readings.value(section.speed(i));
    }
    if (readings.continues()) {
      return filter.speedRevPerS[i];
    }
    StageMemory memory = filter.memory[i];
    if (i > 0
        && tick.profile().source(section.speed(i)) == tick.profile().source(section.speed(0))) {
      return speedRevPerS[0] * memory.speedRevPerS / filter.memory[0].speedRevPerS;
    }
    return Math.sqrt(2 * anchor.headJPerKg / spec.impellers() / memory.headCoefficient)
        / (Math.PI * spec.impellerDiameterM());
  }

  /** Leaves out the thermometer that is further from the last calm point; false if none can be. */
  private boolean blameThermometer(int i) {
    StageMemory memory = filter.memory[i];
    int inlet = section.inletTemperature(i);
    int outlet = section.outletTemperature(i);
    double speedRatio = readings.value(section.speed(i)) / memory.speedRevPerS;
    double ratioShare = logRatio(i) / memory.logPressureRatio / (speedRatio * speedRatio);
    if (!memory.isKnown() || !readings.has(inlet) || !readings.has(outlet)) {
      return false;
    }
    if (Math.abs(ratioShare - 1) > 0.3) {
      return false; // further than a speed line reaches, so the pressures are odd too
    }
    double inletK = i > 0 ? gasK[2 * i - 1] : memory.inletK;
    double inletOff = Math.abs(gasK[2 * i] - inletK);
    double outletOff = Math.abs(gasK[2 * i + 1] - inletK * usualRise(2 * i + 1));
    impossible.accept(inletOff > outletOff ? inlet : outlet);
    return true;
  }

  private double workSd(int i) {
    double cp = model.stage(i).anchor.outlet.cpJPerKgK;
    return readings.has(section.outletTemperature(i))
        ? Sigmas.SLIGHT * cp * readings.noise(section.outletTemperature(i))
        : 0;
  }

  private double logRatio(int stage) {
    return Math.log(pressurePa[stage + 1] / pressurePa[stage]);
  }

  private double usualLogRatio(int stage) {
    return filter.memory[stage].isKnown() ? filter.memory[stage].logPressureRatio : 1;
  }

  /** The temperature at a thermometer over that at the one before. */
  private double usualRise(int thermometer) {
    if (thermometer % 2 == 0) {
      return 1;
    }
    StageMemory memory = filter.memory[thermometer / 2];
    double exponent = memory.isKnown() ? memory.temperatureExponent : USUAL_EXPONENT;
    return Math.exp(exponent * logRatio(thermometer / 2));
  }
}
