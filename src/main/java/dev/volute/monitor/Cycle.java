package dev.volute.monitor;

import dev.volute.compressor.Compression;
import dev.volute.compressor.UnitModel;
import dev.volute.estimation.MapSolver;
import org.jspecify.annotations.Nullable;

/** What happens to one sample, in order. Holds the workspace for one number of stages. */
final class Cycle {
  /** How long the actual map takes to absorb a change of a stage's level. */
  private static final double ABSORPTION_S = 600;

  private static final double REFERENCE_MEMORY_S = 7 * 86_400;

  final Step step;
  final FaultWindows windows;

  private final UnitModel model;
  private final SignalScreen screen;
  private final SensorWatch sensors;
  private final OperationWatch operation;
  private final Anchors anchors;
  private final MapKeeper keeper;
  private final Tracker tracker;
  private final Alignment aligned;
  private final Balance balance;
  private final Evidence evidence;
  private final Diagnosis diagnosis;
  private final Estimates estimates;
  private final Observation healthy = new Observation();
  private final double[] levels;

  Cycle(Step step, MapSolver solver) {
    this.step = step;
    model = new UnitModel(step.layout);
    windows = new FaultWindows(step);
    screen = new SignalScreen(step, windows);
    sensors = new SensorWatch(step, screen, windows);
    operation = new OperationWatch(step, sensors);
    anchors = new Anchors(step, model, sensors);
    keeper = new MapKeeper(step, solver);
    tracker = new Tracker(step, model, anchors, keeper);
    aligned = new Alignment(step);
    balance = new Balance(step, aligned, keeper);
    evidence = new Evidence(step, aligned, balance);
    diagnosis = new Diagnosis(step, aligned, balance, evidence, windows);
    estimates = new Estimates(step, model, tracker);
    levels = new double[2 * step.stages];
  }

  void run(double[] analysis) {
    step.state.gas.update(step, analysis);
    operation.notePeriod();
    screen.screen();
    Halt halt = estimate();
    if (halt == null) {
      estimates.emit(operation.isWarm() ? Status.RUNNING : Status.WARMING_UP);
      return;
    }
    if (halt.mayComeFromLeavingSensorsOut()) {
      sensors.recoverWithoutModel();
    }
    operation.halted(halt);
    interrupt();
    estimates.emit(halt);
  }

  private @Nullable Halt estimate() {
    Halt halt = operation.halt();
    halt = halt != null ? halt : anchors.place();
    if (halt != null) {
      return halt;
    }
    boolean fresh = !step.state.filter.started;
    if (fresh) {
      operation.startWarmUp();
    }
    if (!tracker.track()) {
      step.out.filterRestarted();
      return Halt.DIVERGED;
    }
    aligned.align(fresh);
    boolean working = balance.strike(fresh);
    if (!operation.isCalm()) {
      interrupt();
      return null;
    }
    if (!working) {
      return Halt.IMPOSSIBLE_EFFICIENCY;
    }
    sensors.compare();
    boolean trusted = judge();
    for (int i = 0; i < step.stages; i++) {
      if (trusted) {
        remember(i);
        learn(i);
      } else {
        dropBlocks(i);
      }
    }
    if (trusted) {
      operation.remember(step.state.filter.speedRevPerS[0]);
    }
    return null;
  }

  /** Runs the diagnosis, and keeps the filter in step with what it concludes. */
  private boolean judge() {
    for (int r = 0; r < levels.length; r++) {
      levels[r] = step.state.residuals[r].level;
    }
    boolean trusted = diagnosis.judge();
    for (int r = 0; r < levels.length; r++) {
      Residual residual = step.state.residuals[r];
      tracker.mapMoved(r / 2, Characteristic.ofResidual(r), residual.level - levels[r]);
      residual.absorbedLevel += step.gain(ABSORPTION_S) * (residual.level - residual.absorbedLevel);
    }
    for (int c = 0; c < step.channels; c++) {
      if (step.sensorFailed[c]) {
        trusted = false;
        diagnosis.pause();
        if (step.has(c)) {
          tracker.distrust(c);
        }
      }
    }
    return trusted;
  }

  private void learn(int i) {
    StageMemory memory = step.state.stages[i];
    Observation point = tracker.points[i];
    evidence.describe(i, healthy);
    boolean due = memory.baseline.observe(healthy, step.stepS);
    if (tracker.fits() && point.agreesWith(healthy)) {
      point.headNoise = healthy.headNoise;
      for (int c = 0; c < 2; c++) {
        point.systematicSd[c] += evidence.observationSd(2 * i + c) / 2;
      }
      due |= memory.current.observe(point, step.stepS);
    }
    if (due) {
      double work = memory.current.value(Characteristic.WORK, point.mach, point.head);
      double flow = memory.current.value(Characteristic.FLOW, point.mach, point.head);
      keeper.write(i, point, healthy);
      work -= memory.current.value(Characteristic.WORK, point.mach, point.head);
      flow -= memory.current.value(Characteristic.FLOW, point.mach, point.head);
      tracker.mapMoved(i, Characteristic.WORK, -work);
      tracker.mapMoved(i, Characteristic.FLOW, -flow);
    }
  }

  private void remember(int i) {
    StageMemory memory = step.state.stages[i];
    Compression stage = balance.stages[i];
    if (memory.isKnown() && !Anchors.isPossible(stage, 0)) {
      return; // possible only within its noise, and no guide for the next start
    }
    double gain = memory.usualPressurePa == 0 ? 1 : step.gain(REFERENCE_MEMORY_S);
    memory.usualPressurePa += gain * (stage.inlet.pressurePa - memory.usualPressurePa);
    memory.usualTemperatureK += gain * (stage.inlet.temperatureK - memory.usualTemperatureK);
    memory.usualSoundSpeedMPerS +=
        gain * (stage.inlet.soundSpeedMPerS - memory.usualSoundSpeedMPerS);
    memory.headCoefficient = stage.headCoefficient;
    memory.inletK = stage.inlet.temperatureK;
    memory.speedRevPerS = aligned.value[Channels.speed(i)];
    memory.logPressureRatio = Math.log(stage.outlet.pressurePa / stage.inlet.pressurePa);
    memory.temperatureExponent =
        Math.log(stage.outlet.temperatureK / stage.inlet.temperatureK) / memory.logPressureRatio;
  }

  private void interrupt() {
    diagnosis.interrupt();
    for (int i = 0; i < step.stages; i++) {
      dropBlocks(i);
    }
  }

  private void dropBlocks(int i) {
    step.state.stages[i].current.dropBlock();
    step.state.stages[i].baseline.dropBlock();
  }
}
