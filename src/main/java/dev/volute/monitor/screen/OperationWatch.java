package dev.volute.monitor.screen;

import dev.volute.monitor.Channels;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.unit.Halt;
import dev.volute.monitor.unit.Plumbing;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import org.jspecify.annotations.Nullable;

/** Recognises stops, starts, surge and gaps, during which the model does not hold. */
final class OperationWatch {
  // A turning gear, and the pressures of a unit that has settled out.
  private static final double STOPPED_TIP_SPEED_M_PER_S = 20;
  private static final double STOPPED_PRESSURE_RATIO = 1.005;

  /** With no flow, a larger one is still the transmitters' error at the bottom of their range. */
  private static final double IDLE_PRESSURE_RATIO = 1.1;

  /** Under this share of the usual flow or power, there is none. */
  private static final double IDLE_SHARE = 0.1;

  /** API 617's range ends at some 70 % of the rated speed, so under this it starts or stops. */
  private static final double LOW_SPEED_SHARE = 0.5;

  /** A faster change of speed, as a fraction per second, is a trip or a start. */
  private static final double MAX_SPEED_RATE = 0.025;

  /** No stable stage loses so much of its flow within seconds. */
  private static final double SURGE_FLOW_SHARE = 0.5;

  /** Nor so much of its head. */
  private static final double SURGE_SWING = 0.08;

  /** Several cycles of surge. */
  private static final long SURGE_HOLD_MS = (long) (Times.MS_PER_S * Operation.MIN_SETTLING_S);

  /** A unit that stays unlike its past for this long has a new normal. */
  private static final double NEW_NORMAL_S = Samples.FEW * Times.LOAD_S;

  // A casing of some tonnes cools in hours once it stands, and the gas warms it in about one.
  private static final double COOLING_S = 4 * Times.HOUR_S;
  private static final double WARMING_S = 1.5 * Times.HOUR_S;

  /** The filter bridges a shorter pause, however fast the samples come. */
  private static final double LEAST_GAP_S = Times.LAG_S;

  private final Tick tick;
  private final Readings readings;
  private final SensorWatch sensors;

  OperationWatch(Tick tick, Readings readings, SensorWatch sensors) {
    this.tick = tick;
    this.readings = readings;
    this.sensors = sensors;
  }

  /** Follows the sampling period, and sees a gap. */
  void notePeriod(boolean tracking) {
    Operation operation = readings.state.operation;
    operation.followsGap = tick.stepS() > Math.max(Samples.SOME * operation.periodS, LEAST_GAP_S);
    // The unit may have stood still in a gap.
    boolean cools = operation.stopped || (operation.followsGap && operation.periodS > 0);
    operation.coldness +=
        cools
            ? tick.gain(COOLING_S) * (1 - operation.coldness)
            : -tick.gain(WARMING_S) * operation.coldness;
    if (operation.periodS > 0) {
      operation.periodS +=
          (Math.min(tick.stepS(), Samples.SOME * operation.periodS) - operation.periodS)
              / Samples.SOME;
    } else if (!tick.isFirst()) {
      operation.periodS = tick.stepS();
    }
    readings.unbroken = tracking && !operation.followsGap;
  }

  /** What keeps this sample from being estimated, as far as the readings alone show. */
  @Nullable Halt halt() {
    Operation operation = readings.state.operation;
    Halt stop = stop(operation);
    operation.stopped = stop != null;
    if (stop != null) {
      return stop;
    }
    sensors.checkRanges();
    double speed = readings.used[Channels.speed(0)];
    if (speed < LOW_SPEED_SHARE * operation.usualSpeedRevPerS) {
      return Halt.LOW_SPEED;
    }
    if (speed > 0) {
      double seconds = tick.secondsSince(operation.lastSpeedEpochMs);
      operation.lastSpeedEpochMs = tick.epochMs();
      double change = Math.abs(speed - operation.lastSpeedRevPerS);
      boolean known = operation.lastSpeedRevPerS > 0;
      operation.lastSpeedRevPerS = speed;
      double hunting = Sigmas.UNUSUAL * SignalHabits.MIN_SPEED_CHANGE;
      if (known && change > speed * (MAX_SPEED_RATE * seconds + hunting)) {
        return Halt.SPEED_CHANGE;
      }
    }
    watchHead(operation, speed);
    if (readings.disturbed && readings.continues()) {
      operation.unsettle(tick);
    }
    if (!Double.isNaN(linearFlow())) {
      watchFlow(operation);
    }
    if (operation.surges(tick.epochMs())) {
      return Halt.SURGE;
    }
    if (!readings.unbroken) {
      operation.warmEpochMs = Operation.settledEpochMs(tick);
    }
    return null;
  }

  /** Notes a sample without an estimate; true if the unit has a new normal. */
  boolean halted(Halt halt) {
    Operation operation = readings.state.operation;
    if (!halt.isRelative()) {
      operation.unusualSamples = 0;
    } else if (operation.unusualSamples++ == 0) {
      operation.unusualEpochMs = tick.epochMs();
    } else if (operation.unusualSamples >= Samples.ENOUGH
        && tick.secondsSince(operation.unusualEpochMs) >= NEW_NORMAL_S) {
      operation.unusualSamples = 0;
      operation.usualSpeedRevPerS = 0;
      operation.flowPerSpeed = 0;
      return true;
    }
    return false;
  }

  /** Takes a calm sample as what is usual. */
  void remember(double speedRevPerS) {
    Operation operation = readings.state.operation;
    operation.unusualSamples = 0;
    double gain =
        operation.usualSpeedRevPerS == 0
            ? 1
            : Math.min(tick.gain(Times.HOUR_S), 1.0 / Samples.SOME);
    operation.usualSpeedRevPerS += gain * (speedRevPerS - operation.usualSpeedRevPerS);
    operation.usualPowerW = power(readings.used) > 0 ? power(readings.used) : operation.usualPowerW;
    if (linearFlow() > 0) {
      operation.flowPerSpeed = linearFlow() / speedRevPerS;
    }
  }

  private @Nullable Halt stop(Operation operation) {
    double tipSpeed =
        Math.PI
            * tick.unit().stages().get(0).impellerDiameterM()
            * readings.used[Channels.speed(0)];
    if (tipSpeed < STOPPED_TIP_SPEED_M_PER_S) {
      return Halt.NO_SPEED;
    }
    int suction = Channels.inletPressure(0);
    // A fixed speed says nothing, and a check valve may keep the discharge pressure.
    boolean idle =
        linearFlow(readings.raw)
            <= IDLE_SHARE * operation.flowPerSpeed * operation.lastSpeedRevPerS;
    if (idle && power(readings.raw) <= IDLE_SHARE * operation.usualPowerW) {
      return Halt.NO_SPEED;
    }
    double ratio = idle ? IDLE_PRESSURE_RATIO : STOPPED_PRESSURE_RATIO;
    double risePa = readings.used[discharge()] - ratio * readings.used[suction];
    if (risePa < Sigmas.OUTLYING * (readings.noise[suction] + readings.noise[discharge()])) {
      return Halt.NO_PRESSURE_RISE;
    }
    boolean noNews = Double.isNaN(tipSpeed) && Double.isNaN(risePa);
    return noNews && operation.stopped ? Halt.NO_SPEED : null;
  }

  /** Surge may show as a flow that collapses. */
  private void watchFlow(Operation operation) {
    double usual = operation.flowPerSpeed * operation.lastSpeedRevPerS;
    // After a stop the unit may come back at any flow, so only a running one can collapse.
    boolean watching = readings.unbroken || operation.surges(tick.epochMs());
    if (!tick.isLong() && usual > 0 && watching && linearFlow() < SURGE_FLOW_SHARE * usual) {
      operation.surgeUntilEpochMs = tick.epochMs() + SURGE_HOLD_MS;
    } else if (linearFlow() <= (tick.isLong() ? SURGE_FLOW_SHARE * usual / 2 : 0)) {
      // With no speed to tell, a machine that is not being tracked may just be running down.
      if (tick.isLong() || readings.unbroken || tick.profile().isSensor(Channels.speed(0))) {
        sensors.impossible(readings.carrier[tick.plumbing().meters.get(0).channel()]);
      }
    } else if (usual > 0 && !operation.surges(tick.epochMs())) {
      // A flow that takes so long to fall is turned down, and does not collapse.
      operation.flowPerSpeed *= 1 + tick.gain(Times.CHANGE_S) * (linearFlow() / usual - 1);
    }
  }

  /** Between samples it shows as a head that swings, and within seconds swings back or again. */
  private void watchHead(Operation operation, double speed) {
    int suction = Channels.inletPressure(0);
    // A discharge pressure that is held back counts if other signals jumped with it.
    double dischargePa = (readings.disturbed ? readings.raw : readings.used)[discharge()];
    double risePa = dischargePa - readings.used[suction];
    double logHead = Math.log(Math.log1p(risePa / readings.used[suction]) / (speed * speed));
    if (!Double.isFinite(logHead)) {
      return;
    }
    double swing = logHead - operation.lastLogHead;
    double noise = (readings.noise[suction] + readings.noise[discharge()]) / risePa;
    boolean watching = readings.unbroken || operation.surges(tick.epochMs());
    // Between slower samples, an ordinary change of load swings the head as much.
    if (watching
        && Math.abs(swing) > Math.max(SURGE_SWING, Sigmas.IMPOSSIBLE * noise)
        && tick.secondsSince(operation.lastLogHeadEpochMs) <= Times.FAST_S) {
      double sinceS = tick.secondsSince(operation.swingEpochMs);
      if (Times.MS_PER_S * sinceS < SURGE_HOLD_MS
          && (swing * operation.swing < 0 || Math.round(sinceS / tick.stepS()) >= Samples.FEW)) {
        operation.surgeUntilEpochMs = tick.epochMs() + SURGE_HOLD_MS;
      }
      readings.disturbed = true;
      operation.swing = Math.signum(swing);
      operation.swingEpochMs = tick.epochMs();
    }
    operation.lastLogHead = logHead;
    operation.lastLogHeadEpochMs = tick.epochMs();
  }

  private double power(double[] values) {
    return tick.plumbing().power == Wiring.NONE ? Double.NaN : values[tick.plumbing().power];
  }

  private int discharge() {
    return tick.profile().outletPressure(tick.stages - 1);
  }

  /** Of the first meter; NaN without one, and while an open valve takes gas round it. */
  private double linearFlow() {
    return linearFlow(readings.used);
  }

  private double linearFlow(double[] values) {
    Plumbing plumbing = tick.plumbing();
    if (plumbing.meters.isEmpty()) {
      return Double.NaN;
    }
    Plumbing.Meter meter = plumbing.meters.get(0);
    boolean bypassed =
        meter.loop() == Wiring.NONE
            && !FlowSources.isClosed(plumbing, readings, plumbing.sectionOf(meter.stage()));
    double reading = bypassed ? Double.NaN : values[meter.channel()];
    return meter.kind().readingExponent() == 1
        ? reading
        : Math.copySign(Math.sqrt(Math.abs(reading)), reading);
  }
}
