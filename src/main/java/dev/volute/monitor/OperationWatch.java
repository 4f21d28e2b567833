package dev.volute.monitor;

import org.jspecify.annotations.Nullable;

/** Recognises stops, starts, surge and gaps, during which the model does not hold. */
final class OperationWatch {
  private static final double STOPPED_TIP_SPEED_M_PER_S = 20;
  private static final double STOPPED_PRESSURE_RATIO = 1.005;
  private static final double LOW_SPEED_SHARE = 0.5;

  /** A faster change of speed, as a fraction per second, is a trip or a start. */
  private static final double MAX_SPEED_RATE = 0.025;

  private static final double SPEED_NOISE = 0.005;

  private static final double SURGE_FLOW_SHARE = 0.5;
  private static final double SURGE_SWING = 0.08;

  /** At a longer sampling period, an ordinary change of load swings the head as much. */
  private static final double SURGE_PERIOD_S = 5;

  private static final long SURGE_HOLD_MS = 20_000;

  /** A unit that stays unlike its past for this long has a new normal. */
  private static final double NEW_NORMAL_S = 1800;

  private static final int NEW_NORMAL_SAMPLES = 20;

  /** Thermometers forget an unknown past to under 1 % in five time constants. */
  private static final double WARM_UP_LAGS = 5;

  private static final double MIN_WARM_UP_S = 20;

  private final Step step;
  private final SensorWatch sensors;

  OperationWatch(Step step, SensorWatch sensors) {
    this.step = step;
    this.sensors = sensors;
  }

  /** Follows the sampling period, and restarts the filter after a gap. */
  void notePeriod() {
    Operation operation = step.state.operation;
    operation.followsGap = step.stepS > Math.max(8 * operation.periodS, 10);
    if (operation.periodS > 0) {
      operation.periodS += (Math.min(step.stepS, 8 * operation.periodS) - operation.periodS) / 10;
    } else if (step.state.lastTimeEpochMs != Long.MIN_VALUE) {
      operation.periodS = step.stepS;
    }
    if (operation.followsGap) {
      step.state.filter.started = false;
    }
  }

  /** What keeps this sample from being estimated, as far as the readings alone show. */
  @Nullable Halt halt() {
    Operation operation = step.state.operation;
    Halt stop = stop(operation);
    operation.stopped = stop != null;
    if (stop != null) {
      return stop;
    }
    sensors.checkRanges();
    double speed = step.used[Channels.speed(0)];
    if (speed < LOW_SPEED_SHARE * operation.usualSpeedRevPerS) {
      return Halt.LOW_SPEED;
    }
    if (speed > 0) {
      double seconds = step.secondsSince(operation.lastSpeedEpochMs);
      operation.lastSpeedEpochMs = step.timeEpochMs;
      double change = Math.abs(speed - operation.lastSpeedRevPerS);
      boolean known = operation.lastSpeedRevPerS > 0;
      operation.lastSpeedRevPerS = speed;
      if (known && change > speed * (MAX_SPEED_RATE * seconds + SPEED_NOISE)) {
        return Halt.SPEED_CHANGE;
      }
    }
    watchHead(operation, speed);
    if (step.disturbed && step.continues()) {
      operation.calmEpochMs = step.timeEpochMs + settlingMs();
    }
    if (step.has(Channels.FLOW)) {
      watchFlow(operation);
    }
    if (operation.surges(step.timeEpochMs)) {
      return Halt.SURGE;
    }
    return step.state.gas.isKnown() ? null : Halt.NO_COMPOSITION;
  }

  /** Notes a sample without an estimate. The filter starts afresh with the next good one. */
  void halted(Halt halt) {
    Operation operation = step.state.operation;
    step.state.filter.started = false;
    if (!halt.isRelative()) {
      operation.unusualSamples = 0;
    } else if (operation.unusualSamples++ == 0) {
      operation.unusualEpochMs = step.timeEpochMs;
    } else if (operation.unusualSamples >= NEW_NORMAL_SAMPLES
        && step.secondsSince(operation.unusualEpochMs) >= NEW_NORMAL_S) {
      operation.unusualSamples = 0;
      operation.usualSpeedRevPerS = 0;
      operation.flowPerSpeed = 0;
      for (StageMemory stage : step.state.stages) {
        stage.headCoefficient = 0;
      }
    }
  }

  void startWarmUp() {
    step.state.operation.warmEpochMs = step.timeEpochMs + settlingMs();
  }

  boolean isWarm() {
    return step.timeEpochMs >= step.state.operation.warmEpochMs;
  }

  boolean isCalm() {
    return isWarm() && step.timeEpochMs >= step.state.operation.calmEpochMs;
  }

  /** Takes a calm sample as what is usual. */
  void remember(double speedRevPerS) {
    Operation operation = step.state.operation;
    operation.unusualSamples = 0;
    double gain = operation.usualSpeedRevPerS == 0 ? 1 : Math.min(step.gain(3600), 0.1);
    operation.usualSpeedRevPerS += gain * (speedRevPerS - operation.usualSpeedRevPerS);
    if (step.used[Channels.FLOW] > 0) {
      operation.flowPerSpeed = linearFlow() / speedRevPerS;
    }
  }

  private @Nullable Halt stop(Operation operation) {
    double tipSpeed =
        Math.PI * step.unit.stages().get(0).impellerDiameterM() * step.used[Channels.speed(0)];
    if (tipSpeed < STOPPED_TIP_SPEED_M_PER_S) {
      return Halt.NO_SPEED;
    }
    int suction = Channels.inletPressure(0);
    double risePa =
        step.used[Channels.DISCHARGE_PRESSURE] - STOPPED_PRESSURE_RATIO * step.used[suction];
    if (risePa < 4 * (step.noise[suction] + step.noise[Channels.DISCHARGE_PRESSURE])) {
      return Halt.NO_PRESSURE_RISE;
    }
    boolean noNews = Double.isNaN(tipSpeed) && Double.isNaN(risePa);
    return noNews && operation.stopped ? Halt.NO_SPEED : null;
  }

  /** Surge may show as a flow that collapses. */
  private void watchFlow(Operation operation) {
    double usual = operation.flowPerSpeed * operation.lastSpeedRevPerS;
    // After a stop the unit may come back at any flow, so only a running one can collapse.
    boolean watching = step.state.filter.started || operation.surges(step.timeEpochMs);
    if (!step.isLong() && usual > 0 && watching && linearFlow() < SURGE_FLOW_SHARE * usual) {
      operation.surgeUntilEpochMs = step.timeEpochMs + SURGE_HOLD_MS;
    } else if (linearFlow() <= (step.isLong() ? usual / 4 : 0)) {
      sensors.impossible(Channels.FLOW);
    }
  }

  /** Between samples it shows as a head that swings, and within seconds swings back or again. */
  private void watchHead(Operation operation, double speed) {
    int suction = Channels.inletPressure(0);
    // A discharge pressure that is held back counts if other signals jumped with it.
    double dischargePa = (step.disturbed ? step.raw : step.used)[Channels.DISCHARGE_PRESSURE];
    double risePa = dischargePa - step.used[suction];
    double logHead = Math.log(Math.log1p(risePa / step.used[suction]) / (speed * speed));
    if (!Double.isFinite(logHead)) {
      return;
    }
    double swing = logHead - operation.lastLogHead;
    double noise = (step.noise[suction] + step.noise[Channels.DISCHARGE_PRESSURE]) / risePa;
    boolean watching = step.state.filter.started || operation.surges(step.timeEpochMs);
    if (watching
        && Math.abs(swing) > Math.max(SURGE_SWING, 10 * noise)
        && step.secondsSince(operation.lastLogHeadEpochMs) <= SURGE_PERIOD_S) {
      double sinceS = step.secondsSince(operation.swingEpochMs);
      if (1000 * sinceS < SURGE_HOLD_MS
          && (swing * operation.swing < 0 || sinceS > 2.5 * step.stepS)) {
        operation.surgeUntilEpochMs = step.timeEpochMs + SURGE_HOLD_MS;
      }
      step.disturbed = true;
      operation.swing = Math.signum(swing);
      operation.swingEpochMs = step.timeEpochMs;
    }
    operation.lastLogHead = logHead;
    operation.lastLogHeadEpochMs = step.timeEpochMs;
  }

  private double linearFlow() {
    double reading = step.used[Channels.FLOW];
    return step.unit.flowMeter().readingExponent() == 1
        ? reading
        : Math.copySign(Math.sqrt(Math.abs(reading)), reading);
  }

  private long settlingMs() {
    double lagS = 0;
    for (int k = 0; k < 2 * step.stages; k++) {
      lagS = Math.max(lagS, step.lagS(k));
    }
    return (long) (1000 * Math.max(MIN_WARM_UP_S, WARM_UP_LAGS * lagS));
  }
}
