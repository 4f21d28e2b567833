package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.clamp;
import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.monitor.Channels;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.residual.Alignment;
import dev.volute.monitor.residual.Balance;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Arithmetic;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Link;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.Arrays;

/** The covariance that the residuals have in health, part by part. Lower triangles, row by row. */
@Internal
public final class ErrorBudget {
  // How far a healthy unit strays from its shape from point to point, with all else known.
  private static final double STAGE_MISFIT = 0.001;
  private static final double FLOW_MISFIT = Characteristic.FLOW.misfit / 2;

  // The misfit is drawn anew after this long, or this far on in ln φ or ln M.
  static final double MISFIT_MEMORY_S = Times.HOUR_S;
  static final double MISFIT_REACH = 0.03;

  // How many times as far where only flow and head say where the vanes are.
  static final double UNMEASURED_MISFIT = 4;

  /** There, the misfit also lasts as much further in ln φ. */
  public static final double UNMEASURED_REACH = UNMEASURED_MISFIT * MISFIT_REACH;

  /** Real chillers scatter by up to a point. */
  private static final double FEARED_MISFIT = 0.016;

  /** Over a wide duty, the gas model's error of Δh varies by so much. */
  private static final double FEARED_POWER_MISFIT = 0.005;

  /** A chiller's, at which that was seen. */
  private static final double USUAL_EFFICIENCY = 0.7;

  /** In misfits: the error of a link that a sample does not count for. */
  private static final double UNSEEN = 1 / Arithmetic.TINY;

  /** Vanes change a healthy stage's flow by at most this over their travel, in logarithms. */
  private static final double FLOW_PER_TRAVEL = 2;

  /** Towards choke a line bends more than any polynomial, so new ground has a slope of its own. */
  private static final double CHOKE_MISFIT = Shape.SLOPE_SD;

  /** In ln φ. Beyond this the shape's own doubt is the larger. */
  private static final double CHOKE_REACH = 0.1;

  /** A healthy stage's flow changes by at most this many times its head or its work. */
  private static final double FLOW_PER_HEAD = 10;

  private final Tick tick;
  private final Readings readings;
  private final Balance balance;
  private final Residuals residuals;
  private final HealthLayout layout;
  private final Regressors regressors;
  private final int size;

  // Noise that the alignment smooths, and noise that it lets through.
  private final double[] smoothed;
  private final double[] direct;

  /** Errors that no averaging removes, but for those below. */
  private final double[] systematic;

  /** The part of those that stays as it is while the unit stays at its point. */
  private final double[] misfits;

  /** H P Hᵀ. */
  private final double[] expectation;

  /** By residual. */
  private final double[] transientVariance;

  /** A row of H P. */
  private final double[] spread;

  /** The residuals that one reading moves. */
  private final int[] touched;

  /** By stage. */
  private final double[] healthyX;

  private final double[] bend;

  ErrorBudget(
      Tick tick, Readings readings, Balance balance, Residuals residuals, HealthLayout layout) {
    this.tick = tick;
    this.readings = readings;
    this.balance = balance;
    this.residuals = residuals;
    this.layout = layout;
    regressors = new Regressors(layout);
    size = layout.residuals;
    smoothed = new double[size * size];
    direct = new double[size * size];
    systematic = new double[size * size];
    misfits = new double[size * size];
    expectation = new double[size * size];
    transientVariance = new double[size];
    spread = new double[layout.size()];
    touched = new int[size];
    healthyX = new double[layout.stages];
    bend = new double[layout.stages];
  }

  /** Fills in the covariance of the innovations' running mean over a span of samples. */
  public void ofRunningMean(double span, double[] into) {

    double ofDirect = kept(span, 0);
    double ofSmoothed = kept(span, balance.aligned().lagS());
    // A shape is not quite a polynomial, so the filter is a little too sure of it.
    for (int at = 0; at < into.length; at++) {
      into[at] =
          ofDirect * direct[at]
              + ofSmoothed * smoothed[at]
              + systematic[at]
              + Errors.CAUTION * expectation[at];
    }
    for (int row = 0; row < size; row++) {
      into[row * size + row] += transientVariance[row];
    }
    // One change of duty bends all the stages' lines, so half as much again is common to the heads.
    for (int row = 0; row < 2 * layout.stages; row += 2) {
      for (int column = 0; column <= row; column += 2) {
        into[row * size + column] += bend[row / 2] * bend[column / 2] / 2;
      }
    }
  }

  /**
   * Fills in the covariance of a block's errors.
   *
   * @param renewed the share of the systematic errors that the last block did not have too
   */
  void ofBlock(Health health, double renewed, double[] into) {
    Block block = health.block;
    double rounds = (double) block.samples / tick.samples();
    for (int row = 0; row < size; row++) {
      for (int at = row * size; at <= row * size + row; at++) {
        into[at] = (direct[at] + smoothed[at]) / rounds + systematic[at] / renewed;
      }
      // A transient outlasts a block, and so is counted twice.
      into[row * size + row] += 2 * block.transientVariance[row] / block.samples;
    }
    // Along a historian's line, one draw of the noise serves many samples.
    for (int c = 0; c < tick.channels; c++) {
      double repeats = readings.samplesPerDraw(c) - 1;
      double variance =
          repeats * health.noise[c].factor() * balance.aligned().noiseVariance(c) / rounds;
      for (int row = 0; row < size && repeats > 0; row++) {
        for (int column = 0; column <= row; column++) {
          into[row * size + column] +=
              variance * residuals.perReading(c, row) * residuals.perReading(c, column);
        }
      }
    }
  }

  /** The variance of one sample's innovation. */
  public double variance(int r) {
    return steadyVariance(r) + noiseVariance(r) + transientVariance[r];
  }

  double transientVariance(int r) {
    return transientVariance[r];
  }

  /** Of what the filter expects. */
  double expectationVariance(int r) {
    return Math.max(0, expectation[r * size + r]);
  }

  /** Of all that is neither noise nor transient. */
  double steadyVariance(int r) {
    return expectationVariance(r) + systematic[r * size + r];
  }

  /** Of one sample's noise. */
  double noiseVariance(int r) {
    return direct[r * size + r] + kept(1, balance.aligned().lagS()) * smoothed[r * size + r];
  }

  double misfit(int r) {
    return misfit(layout, r);
  }

  private static double misfit(HealthLayout layout, int r) {
    if (layout.isLink(r)) {
      return layout.kind(r).misfit;
    }
    return STAGE_MISFIT
        * switch (layout.vanes(r / 2)) {
          case NONE -> 1;
          case DEGREES, PERCENT -> Characteristic.VANED_MISFIT;
          case UNMEASURED -> UNMEASURED_MISFIT;
        };
  }

  /** The variance of a stage's ln φ over a block, by noise, dead bands and stand-ins. */
  double flowVariance(Health health, int stage) {
    Alignment aligned = balance.aligned();
    double rounds = (double) health.block.samples / tick.samples();
    double variance = 0;
    for (int c = 0; c < tick.channels; c++) {
      variance +=
          square(balance.perReading(Balance.flow(stage), c))
              * (aligned.noiseVariance(c) * health.noise[c].factor() / rounds
                  + square(aligned.systematicSd(c)));
    }
    return variance;
  }

  /** For how many samples in a row the noise of a stage's flow is much the same. */
  double samplesPerFlowDraw(int stage) {
    int source = readings.flowSource(tick.plumbing().sectionOf(stage));
    return source == Wiring.NONE ? 1 : readings.samplesPerDraw(source);
  }

  /** An element of the part of {@link #ofRunningMean} that belongs to the unit's point. */
  double ofPoint(int row, int column) {
    return misfits[row * size + column] + Errors.CAUTION * expectation[row * size + column];
  }

  /** How far a stage has come on its shape since the last block, but for what a fault would do. */
  double healthyMove(int stage, Health health) {
    Place place = health.places[stage];
    return Math.abs(healthyX[stage] - place.seenX)
        + Math.abs(residuals.m(stage) - place.m)
        + Math.abs(residuals.v(stage) - place.v);
  }

  /** Adds H P Hᵀ, so many times. */
  void addExpectation(double times, double[] into) {
    for (int at = 0; at < into.length; at++) {
      into[at] += times * expectation[at];
    }
  }

  void find(Health health) {
    Arrays.fill(smoothed, 0);
    Arrays.fill(direct, 0);
    Arrays.fill(systematic, 0);
    Arrays.fill(misfits, 0);
    for (int r = 0; r < size; r++) {
      transientVariance[r] =
          square(residuals.sees(r) ? balance.transientSd(residuals.term(r)) : UNSEEN * misfit(r));
      // A real fault is no pure case, and so differs from point to point.
      double uneven = Errors.MODEL_SHARE * residuals.departure(health, r);
      misfits[r * size + r] = misfitVariance(health, r) + square(uneven);
    }
    for (int c = 0; c < tick.channels; c++) {
      addReading(c, health.noise[c].factor());
    }
    for (int i = 0; i < layout.stages; i++) {
      int head = HealthLayout.head(i);
      bend[i] = residuals.sees(head) ? Math.sqrt(transientVariance[head]) : 0;
      healthyX[i] = healthyX(i, health.places[i]);
      addStage(i, health.places[i]);
      addUnnamedShift(i, health);
      regressors.place(i, healthyX[i], residuals.m(i), residuals.v(i), health);
    }
    for (int at = 0; at < misfits.length; at++) {
      systematic[at] += misfits[at];
    }
    for (int l = 0; l < layout.links; l++) {
      regressors.placeLink(l, residuals.linkPoint[2 * l], residuals.linkPoint[2 * l + 1], health);
    }
    for (int column = 0; column < size; column++) {
      // No later residual depends on the baseline of an earlier one.
      regressors.timesCovariance(health.belief, column, layout.baseline(column), spread);
      for (int row = column; row < size; row++) {
        expectation[row * size + column] = regressors.times(row, spread);
      }
    }
    for (int r = 0; r < 2 * layout.stages; r++) {
      health.places[r / 2].shapeVariance[r % 2] = expectationVariance(r);
    }
  }

  /** The correlation of the misfit with that of some time ago, and some way back on the shape. */
  static double misfitKept(double seconds, double move) {
    return Math.max(0, 1 - seconds / MISFIT_MEMORY_S - square(move / MISFIT_REACH));
  }

  /** As learned, or as feared until days of running have shown less. */
  static double misfitVariance(Health health, int r) {
    HealthLayout layout = health.layout;
    double variance = misfitFactor(health, r) * square(misfit(layout, r));
    if (layout.isLink(r)) {
      boolean power = layout.kind(r) == Link.Kind.POWER;
      return power ? Math.max(variance, feared(FEARED_POWER_MISFIT, health.places[0])) : variance;
    }
    if (!layout.topology.hidesHead(r / 2)) {
      return variance;
    }
    // It is in points, which are a larger share of the efficiency at part load.
    Place place = health.places[r / 2];
    return variance
        * square(clamp(USUAL_EFFICIENCY * 2 * Math.exp(place.smoothWork - place.head), 1, 2));
  }

  /**
   * The factor that a sample is measured against. Behind unmeasured vanes the fear is part of it,
   * or the few loads of the first days would teach nothing.
   */
  static double misfitFactor(Health health, int r) {
    double learned = health.misfit[r].factor();
    return health.layout.isLink(r) || !health.layout.topology.hidesHead(r / 2)
        ? learned
        : Math.max(
            learned,
            feared(FEARED_MISFIT, health.places[r / 2]) / square(misfit(health.layout, r)));
  }

  private static double feared(double sd, Place place) {
    return square(sd) / (1 + place.learnedS / Times.DAY_S);
  }

  /** A running mean over n samples keeps 1/(2n − 1) of the noise, and a lag adds to n. */
  private double kept(double span, double lagS) {
    return 1 / (2 * (span + lagS / tick.stepS()) - 1);
  }

  private void addReading(int c, double scatter) {
    Alignment aligned = balance.aligned();
    double ofDirect = scatter * aligned.noiseVariance(c) * square(aligned.direct(c));
    double ofSmoothed = scatter * aligned.noiseVariance(c) - ofDirect;
    double ofSystematic = square(aligned.systematicSd(c));
    int count = 0;
    for (int row = 0; row < size; row++) {
      double perRow = residuals.perReading(c, row);
      if (perRow != 0) {
        touched[count++] = row;
        for (int k = 0; k < count; k++) {
          int at = row * size + touched[k];
          double product = perRow * residuals.perReading(c, touched[k]);
          direct[at] += product * ofDirect;
          smoothed[at] += product * ofSmoothed;
          systematic[at] += product * ofSystematic;
        }
      }
    }
  }

  /**
   * An error of the flow moves a stage along its speed line, whose slope is in doubt too. A cold
   * casing cools its outlet, and unlike a thermometer's error the next inlet too.
   */
  private void addStage(int stage, Place place) {
    int flow = Balance.flow(stage);
    double beyond =
        Math.max(
            0, healthyX[stage] - place.flows.most - 2 * Math.sqrt(balance.noiseVariance(flow)));
    // Where a line is steeper than 1, choke is near, and the shape bends ever less like it.
    double bent = Math.max(1, square(residuals.slope(HealthLayout.head(stage))));
    double misfit =
        square(FLOW_MISFIT * bent) + square(CHOKE_MISFIT * Math.min(beyond, CHOKE_REACH));
    double passing = square(balance.transientSd(flow));
    double noise = balance.noiseVariance(flow);
    double coldK2 = square(balance.coldCasingSdK(stage));
    int outlet = Channels.outletTemperature(stage);
    for (int row = HealthLayout.head(stage); row <= HealthLayout.work(stage); row++) {
      for (int column = HealthLayout.head(stage); column <= row; column++) {
        misfits[row * size + column] +=
            misfit * residuals.slope(row) * residuals.slope(column)
                + coldK2 * residuals.perReading(outlet, row) * residuals.perReading(outlet, column);
        systematic[row * size + column] += passing * residuals.slope(row) * residuals.slope(column);
      }
      smoothed[row * size + row] += noise * place.slopeVariance[row % 2];
    }
  }

  /**
   * The levels hold what a slow shift of the flow does over the duty, until it is large enough to
   * be named. Where the line is steeper or flatter than usual, it does more or less than that.
   */
  private void addUnnamedShift(int stage, Health health) {
    int head = HealthLayout.head(stage);
    int work = HealthLayout.work(stage);
    double along =
        health.level(head) * residuals.usualSlope(head)
            + health.level(work) * residuals.usualSlope(work);
    double shift =
        Math.min(
            Math.abs(along) / square(residuals.steepness(stage)),
            tick.unit().sensitivity().slowCapacity());
    for (int row = head; row <= work; row++) {
      for (int column = head; column <= row; column++) {
        misfits[row * size + column] +=
            square(shift)
                * (residuals.slope(row) - residuals.usualSlope(row))
                * (residuals.slope(column) - residuals.usualSlope(column));
      }
    }
  }

  /**
   * Where on its shape a healthy stage could be. A fault moves a stage onto ground that it has
   * never known, and that must not excuse the fault: in health, less flow comes with more head and
   * work.
   */
  private double healthyX(int stage, Place place) {
    double work = balance.value(Balance.work(stage));
    double lagS = balance.aligned().lagS();
    place.smoothWork += tick.gain(lagS) * (work - place.smoothWork);
    double move = residuals.x(stage) - place.seenX;
    double against = -Math.signum(move);
    double headNoise = Math.sqrt(2 * balance.noiseVariance(Balance.head(stage)) * kept(1, lagS));
    double workNoise = Math.sqrt(2 * balance.noiseVariance(Balance.work(stage)) * kept(1, lagS));
    double ofHead = against * (balance.value(Balance.head(stage)) - place.head) - 2 * headNoise;
    double ofWork = against * (place.smoothWork - place.work) - 2 * workNoise;
    double ofMach = Math.abs(residuals.m(stage) - place.m) / 2;
    double reach =
        FLOW_PER_HEAD * (Math.max(0, Math.max(ofHead, ofWork)) + ofMach)
            + FLOW_PER_TRAVEL * Math.abs(residuals.v(stage) - place.v);
    return place.seenX
        + (place.metered && !layout.topology.hidesHead(stage) ? clamp(move, -reach, reach) : move);
  }
}
