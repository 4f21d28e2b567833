package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.maps.Observation;
import dev.volute.monitor.residual.Balance;
import dev.volute.monitor.residual.BalanceState;
import dev.volute.monitor.residual.LagLearner;
import dev.volute.monitor.screen.Expectation;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.track.Track;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Link;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.Arrays;

/** Runs the Kalman filter on a unit's {@link Health}. It takes the samples in blocks. */
@Internal
public final class HealthFilter {
  /**
   * Fouling adds friction and leaves Euler's work nearly as it is, so head and efficiency fall
   * together. This is the work's rise for each unit of head that is lost.
   */
  public static final double WORK_PER_FOULING = 0.12;

  /** Long enough to outlast the alignment's lag, and short beside a load. */
  private static final double BLOCK_S = Times.CHANGE_S;

  /** A pipe's mixing is wrong in the same way in every transient, so its error counts more. */
  private static final double MIXING_REPEATS = 5;

  private final Tick tick;
  private final Readings readings;
  private final Balance balance;
  private final HealthLayout layout;
  private final Residuals residuals;
  private final ErrorBudget errors;
  private final Correction correction;
  private final LocalFilter local;
  private final LagLearner lagLearner;
  private final NoiseLearner noiseLearner;

  public HealthFilter(Tick tick, Readings readings, Balance balance) {
    this.tick = tick;
    this.readings = readings;
    this.balance = balance;
    layout = new HealthLayout(tick.topology);
    residuals = new Residuals(tick, balance, layout);
    errors = new ErrorBudget(tick, readings, balance, residuals, layout);
    correction = new Correction(readings, layout, residuals, errors);
    local = new LocalFilter(tick, layout, residuals, errors);
    lagLearner = new LagLearner(tick, balance);
    noiseLearner = new NoiseLearner(tick, readings, residuals, errors, layout.residuals);
  }

  /** The result of the last {@link #compare}. It is the same object for every sample. */
  public Residuals residuals() {
    return residuals;
  }

  /** Likewise. */
  public LocalFilter local() {
    return local;
  }

  /** Likewise. */
  public ErrorBudget errors() {
    return errors;
  }

  /**
   * Brings the belief to the sample's time, unless a block is under way or that is but a moment.
   */
  public void advance(Health health, double gasFreedom) {
    double seconds = tick.secondsSince(health.epochMs);
    if (health.started
        && seconds >= BLOCK_S
        && (health.block.samples == 0 || !readings.isUnbroken())) {
      health.block.clear();
      Drift.advance(health, seconds, health.epochMs == Long.MIN_VALUE, gasFreedom);
      health.ageAnalysis(tick.epochMs(), gasFreedom);
      health.epochMs = tick.epochMs();
    }
  }

  /** Compares a calm sample's balance with what is expected. The first starts the baseline. */
  public void compare(Health health, double gasFreedom) {
    if (!health.started || (!health.metered && readings.hasEveryFlow())) {
      start(health);
      advance(health, gasFreedom);
    }
    health.surroundings.add(tick, balance.stage(0).inlet);
    residuals.find(health);
    for (int r = 0; r < layout.residuals; r++) {
      double gain = health.usualPerGas[r] == 0 ? 1 : tick.gain(Times.DUTY_S);
      health.usualPerGas[r] += gain * (residuals.perGas(r) - health.usualPerGas[r]);
    }
    errors.find(health);
    if (health.trialSamples > 0 && isRefuted(health)) {
      health.started = false;
      start(health);
      residuals.find(health);
      errors.find(health);
    }
    if (health.block.inUse != readings.inUse()) {
      health.localError.forget();
    }
    local.follow(health);
    health.trialSamples = Math.max(0, health.trialSamples - tick.samples());
  }

  /**
   * Of a first sample and one that contradicts it, either may be the spike. Only the later can
   * still be checked, and a shape bent to the earlier would take months of scatter to explain.
   */
  private boolean isRefuted(Health health) {
    // Until a second sample has borne it out, the first is given up for little.
    double limit = health.trialSamples == Samples.SOME - 1 ? Sigmas.QUIET : Sigmas.UNUSUAL;
    for (int r = 0; r < layout.residuals; r++) {
      if (square(residuals.innovation(r)) > square(limit) * errors.variance(r)) {
        return true;
      }
    }
    return false;
  }

  /** What the links of the compared sample expect of the instruments that no filter follows. */
  public Expectation ofLinks(Track track) {
    return new LinkExpectation(tick, readings, track, balance, residuals, errors, layout);
  }

  /** Learns how much the compared sample's residuals scatter. */
  public void learnScatter(Health health) {
    noiseLearner.learn(health);
  }

  /**
   * Learns from the compared sample.
   *
   * @param atOnce whether to take it by itself, as while the filter follows a sudden change
   * @return whether the belief has changed
   */
  public boolean learn(Health health, boolean atOnce) {
    Block block = health.block;
    if (block.inUse != readings.inUse()) {
      block.clear();
      block.inUse = readings.inUse();
    }
    int weight = tick.samples();
    block.samples += weight;
    block.seconds += tick.stepS();
    for (int r = 0; r < layout.residuals; r++) {
      block.innovation[r] += weight * residuals.innovation(r);
      block.transientVariance[r] += weight * errors.transientVariance(r);
    }
    for (int i = 0; i < layout.stages; i++) {
      block.x[i] += weight * residuals.x(i);
      block.m[i] += weight * residuals.m(i);
      block.v[i] += weight * residuals.v(i);
      block.head[i] += weight * balance.value(Balance.head(i));
      block.work[i] += weight * balance.value(Balance.work(i));
    }
    for (int k = 0; k < block.linkPoint.length; k++) {
      block.linkPoint[k] += weight * residuals.linkPoint[k];
    }
    if (block.seconds < BLOCK_S && !atOnce) {
      return false;
    }
    local.take(health);
    correction.take(health, atOnce);
    if (atOnce) {
      health.localError.forget();
    }
    health.wander.learn(block.seconds);
    block.clear();
    return true;
  }

  /**
   * Moves the state as little as its covariance allows, so that the departures lose a part: x −= P
   * Hᵀ C⁻¹ part. What is correlated with them, such as the gas, moves along.
   *
   * @param covariance holds C, that of the departures and of what else they may show
   */
  public void removeFromDepartures(Health health, double[] part, Whitener covariance) {
    correction.removeFromDepartures(health, part, covariance);
    health.localError.forget();
  }

  /** Drops the samples that the filter has not taken yet, as on any doubt about them. */
  public void dropBlock(Health health) {
    health.block.clear();
  }

  /** Corrects the thermometers' lags by the compared sample. */
  public void learnLags(BalanceState state) {
    for (int r = 0; r < layout.residuals; r++) {
      boolean pipe = layout.isLink(r) && layout.kind(r) == Link.Kind.PIPE;
      // Where the shape is still a guess, an error of its slope would pass for one of the lags.
      boolean known = errors.expectationVariance(r) < square(Sigmas.UNUSUAL * errors.misfit(r));
      if (known && (pipe || (!layout.isLink(r) && r % 2 == 1))) {

        double steadySd = 2 * Math.sqrt(errors.steadyVariance(r));
        lagLearner.learn(
            state, residuals.term(r), residuals.innovation(r), steadySd, pipe ? MIXING_REPEATS : 1);
      }
    }
    lagLearner.forget(state);
  }

  /** Adds what a stage scatters beyond the model's noise to the errors of an observation of it. */
  public void addScatter(Health health, int stage, Observation seen) {
    seen.systematicSd[Characteristic.WORK.index] += 2 * excessSd(health, HealthLayout.work(stage));
    seen.systematicSd[Characteristic.FLOW.index] +=
        2 * Characteristic.FLOW.slopeSd() * excessSd(health, HealthLayout.head(stage));
  }

  private double excessSd(Health health, int residual) {
    double declared = balance.noiseVariance(residuals.term(residual));
    double misfit = square(errors.misfit(residual)) * (health.misfit[residual].factor() - 1);
    double learned = 0;
    for (int c = 0; c < tick.channels; c++) {
      double perReading = balance.perReading(residuals.term(residual), c);
      learned += square(perReading) * balance.aligned().noiseVariance(c) * health.noise[c].factor();
    }
    return Math.sqrt(misfit + tick.samples() * Math.max(0, learned - Errors.CAUTION * declared));
  }

  private void start(Health health) {
    for (int i = 0; i < layout.stages; i++) {
      health.startStage(
          i,
          balance.value(Balance.flow(i)) - health.flowLevel(i),
          balance.value(Balance.mach(i)),
          balance.value(Balance.vanes(i)),
          balance.value(Balance.head(i)) - health.level(HealthLayout.head(i)),
          balance.value(Balance.work(i)) - health.level(HealthLayout.work(i)));
      correction.findSlopeVariances(health, i);
    }
    for (int l = 0; l < layout.links; l++) {
      if (!health.started || layout.kind(layout.link(l)) != Link.Kind.PIPE) {
        health.startLink(l, 0);
        Arrays.fill(health.linkOrigin, 2 * l, 2 * l + 2, Health.NOT_SEEN);
      }
    }
    health.block.clear();
    health.localError.forget();
    health.started = true;
    health.trialSamples = Samples.SOME;
    health.metered = readings.hasEveryFlow();
  }
}
