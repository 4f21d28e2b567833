package dev.volute.compressor;

import java.util.Arrays;

/**
 * {@link UnitModel#propagate} for all of a filter's points at once. One point's sweep is a chain in
 * which each result waits for the one before, but the points do not wait for each other.
 */
final class UnitPoints {
  private final UnitModel model;
  private final StateLayout layout;
  private final int count;

  /** By stage, and one more whose inlet is the discharge. */
  private final StagePoints[] points;

  UnitPoints(UnitModel model, StateLayout layout) {
    this.model = model;
    this.layout = layout;
    count = layout.stages();
    StagePoints.Speed speed = new StagePoints.Speed(2 * layout.thermometer(0) + 1);
    points = new StagePoints[count + 1];
    Arrays.setAll(points, stage -> new StagePoints(speed));
  }

  /** Steps the states, which are by element and then by point. */
  void propagate(double[][] states, double[] meteredKgPerS) {
    for (int i = 0; i < count; i++) {
      Arrays.fill(points[i].inletPa, model.stage(i).anchor.inlet.pressurePa);
    }
    points[0].speed.set(states[StateLayout.SPEED_ERROR]);
    copy(states[layout.pressure(0)], points[0].inletPa);
    copy(states[layout.pressure(count)], points[count].inletPa);
    copy(states[layout.temperature(0)], points[0].inletK);
    sweep(states);
    for (int pass = 0; pass < model.sweeps; pass++) {
      correctPressures();
      sweep(states);
    }
    for (int i = 1; i < count; i++) {
      copy(points[i].inletPa, states[layout.pressure(i)]);
      copy(points[i].inletK, states[layout.temperature(i)]);
    }
    for (int k = 0; k < 2 * count; k++) {
      double[] atSensorK = k % 2 == 0 ? points[k / 2].inletK : points[k / 2].outletK;
      double[] sensorK = states[layout.thermometer(k)];
      Lag sensor = model.thermometer(k);
      double riseK = model.gasRiseK[k];
      for (int p = 0; p < sensorK.length; p++) {
        sensorK[p] = atSensorK[p] - sensor.trail(atSensorK[p] - riseK - sensorK[p], riseK);
      }
    }
    copy(points[model.meterAtDischarge ? count - 1 : 0].massFlowKgPerS, meteredKgPerS);
  }

  /** One step of Newton's method, on the Jacobian that all points share. */
  private void correctPressures() {
    for (int i = 2; i < count; i++) {
      double share = model.perLowerPa[i] * model.perPivot[i - 1];
      double[] surplus = points[i].surplusKgPerS;
      double[] before = points[i - 1].surplusKgPerS;
      for (int p = 0; p < surplus.length; p++) {
        surplus[p] += share * before[p];
      }
    }
    for (int i = count - 1; i >= 1; i--) {
      double[] change = points[i].surplusKgPerS;
      double[] next = points[i + 1].surplusKgPerS;
      double[] inletPa = points[i].inletPa;
      double perUpper = model.perUpperPa[i];
      double pivot = model.perPivot[i];
      for (int p = 0; p < change.length; p++) {
        change[p] = (change[p] + perUpper * next[p]) * pivot;
        inletPa[p] += change[p];
      }
    }
  }

  private void sweep(double[][] states) {
    for (int i = 0; i < count; i++) {
      StagePoints at = points[i];
      if (i > 0) {
        model
            .pipe(i)
            .passAll(
                points[i - 1],
                at,
                states[layout.pressure(i)],
                states[layout.temperature(i)],
                model.gasRiseK[2 * i - 1],
                model.perStepS);
      }
      model
          .stage(i)
          .evaluateAll(
              at,
              points[i + 1].inletPa,
              states[layout.workOffset(i)],
              states[layout.flowOffset(i)]);
      double[] surplus = at.surplusKgPerS;
      double[] drawn = at.massFlowKgPerS;
      for (int p = 0, end = i > 0 ? drawn.length : 0; p < end; p++) {
        surplus[p] -= drawn[p];
      }
    }
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
