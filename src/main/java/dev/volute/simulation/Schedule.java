package dev.volute.simulation;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;

/** Draws a unit's set points as time goes on, and joins them by half a cosine. */
final class Schedule {
  private static final double SPEED_RANGE = 0.08;
  private static final double FLOW_RANGE = 0.2;
  private static final double SUCTION_PRESSURE_RANGE = 0.02;
  private static final double SUCTION_RANGE_K = 2.5;
  private static final double PRESSURE_DRIFT = 0.003;
  private static final double PRESSURE_DRIFT_PERIOD_S = 1130;
  private static final double DRIFT_K = 0.6;
  private static final double TEMPERATURE_DRIFT_PERIOD_S = 2710;
  private static final int DRAWS = 20;

  private final Machine machine;
  private final NavigableMap<Double, Operation> operations;
  private final SplittableRandom random;
  private final GasPoint scratch;
  private SetPoint from;
  private SetPoint to;
  private double driftFrom;
  private double driftTo;
  private double rampStartS;
  private double rampS;
  private double holdEndS;

  /** {@code operations} is keyed by the time from which each holds, and has one for 0. */
  Schedule(
      Machine machine,
      GasPoint scratch,
      NavigableMap<Double, Operation> operations,
      SplittableRandom random) {
    this.machine = machine;
    this.scratch = scratch;
    this.operations = operations;
    this.random = random;
    from = machine.design();
    to = from;
    drawNext();
    holdEndS -= rampS;
    rampStartS = -rampS;
  }

  /** The set point at a time, which must not be earlier than the last one asked for. */
  SetPoint at(double timeS) {
    while (timeS > holdEndS) {
      drawNext();
    }
    double progress = (timeS - rampStartS) / rampS;
    double share = progress < 1 ? (1 - Math.cos(Math.PI * progress)) / 2 : 1;
    SetPoint point = from.towards(to, share);
    double drift = driftFrom + share * (driftTo - driftFrom);
    if (drift == 0) {
      return point;
    }
    double turns = 2 * Math.PI * timeS;
    double level = 1 + drift * PRESSURE_DRIFT * Math.sin(turns / PRESSURE_DRIFT_PERIOD_S);
    return new SetPoint(
        point.speedRevPerS(),
        point.suctionPa() * level,
        point.suctionK() + drift * DRIFT_K * Math.sin(turns / TEMPERATURE_DRIFT_PERIOD_S),
        point.dischargePa() * level);
  }

  private void drawNext() {
    rampStartS = holdEndS;
    Operation operation = Objects.requireNonNull(operations.floorEntry(rampStartS)).getValue();
    rampS = operation.rampS() * random.nextDouble(0.5, 1.5);
    holdEndS = rampStartS + rampS + operation.holdS() * random.nextDouble(0.5, 1.5);
    Double changeS = operations.higherKey(rampStartS);
    if (changeS != null) {
      holdEndS = Math.min(holdEndS, Math.max(changeS, rampStartS + rampS));
    }
    from = to;
    to = draw(operation);
    driftFrom = driftTo;
    driftTo = operation.movingSuction() ? 1 : 0;
  }

  /** A point at which no stage surges or chokes; the last one again if the draws find none. */
  private SetPoint draw(Operation operation) {
    SetPoint design = machine.design();
    double suction = operation.movingSuction() ? 1 : 0;
    for (int i = 0; i < DRAWS; i++) {
      double speed = design.speedRevPerS() * (1 + within(SPEED_RANGE * operation.range()));
      double pressurePa = design.suctionPa() * (1 + within(SUCTION_PRESSURE_RANGE * suction));
      double temperatureK = design.suctionK() + within(SUCTION_RANGE_K * suction);
      scratch.moveTo(pressurePa, temperatureK);
      double dischargePa =
          machine.steadyDischargePa(scratch, speed, 1 + within(FLOW_RANGE * operation.range()));
      if (!Double.isNaN(dischargePa)) {
        return new SetPoint(speed, pressurePa, temperatureK, dischargePa);
      }
    }
    return to;
  }

  private double within(double range) {
    return range * random.nextDouble(-1, 1);
  }
}
