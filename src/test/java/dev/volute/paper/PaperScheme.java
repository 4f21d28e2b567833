package dev.volute.paper;

import static dev.volute.paper.PaperModel.DELTA_MU;
import static dev.volute.paper.PaperModel.DELTA_PHI;
import static dev.volute.paper.PaperModel.OUTLET_K;
import static dev.volute.paper.PaperModel.OUTLET_SENSOR_K;
import static dev.volute.paper.PaperModel.PER_STAGE;
import static dev.volute.paper.PaperModel.PIPE_K;
import static dev.volute.paper.PaperModel.PIPE_SENSOR_K;
import static dev.volute.paper.PaperModel.PIPE_VOLUME;

import dev.volute.monitor.Sample;
import dev.volute.monitor.UnitSpec;
import java.util.Arrays;

/**
 * Gentsch and King's Coupled State and Map Estimator as they describe it, for one unit with a fixed
 * composition and no missing readings. It is the oracle for the method and the baseline for speed.
 * The paper gives no noise settings; these reproduce its result. The first sample sets the state
 * and places the grid, which the paper leaves to its user.
 */
public final class PaperScheme {
  // System noise per second, as standard deviations.
  private static final double PIPE_NOISE_K = 0.2;
  private static final double SENSOR_NOISE_K = 0.002;
  private static final double RELATIVE_VOLUME_NOISE = 0.001;

  /** The paper's w_P, w_T, w_f and N_f. */
  private static final double INITIAL_COVARIANCE_FACTOR = 100;

  private static final double OUTLET_NOISE_WEIGHT = 1e-2;
  private static final double FAULT_THRESHOLD = 2;
  private static final int FAULT_REPEATS = 5;

  /**
   * Maps are learned once the variances settle to this, and at the latest after the paper's time.
   */
  private static final double SETTLED = 0.02;

  private static final double LONGEST_WARM_UP_S = 125;

  private final PaperModel model;
  private final PaperFilter filter;
  private final double[] baseNoise;
  private final double[] noise;
  private final double[] readingNoise;
  private final double[] y;
  private final double[] lastVariances;
  private final double[] lowest;
  private final int[] indications;
  private final long firstTimeEpochMs;
  private Sample last;
  private boolean learning;

  /** Starts from a unit's first sample, which should be steady. */
  public PaperScheme(UnitSpec unit, Sample first) {
    model = new PaperModel(unit, first.readings());
    double[] state = model.firstState();
    baseNoise = new double[state.length];
    lowest = new double[state.length];
    for (int at = 0; at < state.length; at += PER_STAGE) {
      baseNoise[at + PIPE_K] = PIPE_NOISE_K;
      baseNoise[at + PIPE_SENSOR_K] = SENSOR_NOISE_K;
      baseNoise[at + PIPE_VOLUME] = RELATIVE_VOLUME_NOISE * state[at + PIPE_VOLUME];
      baseNoise[at + OUTLET_K] = SENSOR_NOISE_K;
      baseNoise[at + OUTLET_SENSOR_K] = SENSOR_NOISE_K;
      baseNoise[at + DELTA_MU] = PaperStage.WORK_INPUT_NOISE;
      baseNoise[at + DELTA_PHI] = PaperStage.RELATIVE_FLOW_NOISE * state[at + DELTA_PHI];
      lowest[at + PIPE_VOLUME] = state[at + PIPE_VOLUME] / 4;
    }
    Arrays.setAll(baseNoise, i -> baseNoise[i] * baseNoise[i]);
    noise = new double[state.length];
    lastVariances = Arrays.stream(baseNoise).map(r -> INITIAL_COVARIANCE_FACTOR * r).toArray();
    readingNoise =
        Arrays.stream(model.outputChannels)
            .mapToDouble(channel -> Math.pow(unit.instrument(channel).noise(), 2))
            .toArray();
    y = new double[readingNoise.length];
    filter = new PaperFilter(state, lastVariances, y.length, this::clip);
    indications = new int[model.stages.length];
    firstTimeEpochMs = first.timeEpochMs();
    last = first;
    model.evaluate(state, first.readings());
  }

  /** Takes the next sample. False if the filter has diverged, which is the end of it. */
  public boolean advance(Sample sample) {
    double spanS = (sample.timeEpochMs() - last.timeEpochMs()) / 1000.0;
    double[] before = last.readings();
    double[] now = sample.readings();
    last = sample;
    adjustNoiseAndBounds(spanS);
    Arrays.setAll(y, i -> now[model.outputChannels[i]]);
    if (!filter.predict(x -> model.integrate(x, before, now, spanS), noise)
        || !filter.correct((x, into) -> model.observe(x, now, into), y, readingNoise)) {
      return false;
    }
    model.evaluate(filter.mean, now);
    learning =
        learning
            || settled()
            || sample.timeEpochMs() - firstTimeEpochMs >= 1000 * LONGEST_WARM_UP_S;
    for (int stage = 0; learning && stage < indications.length; stage++) {
      learn(stage);
    }
    return true;
  }

  /** Whether the failure flag of a stage, counted from 0, is up. */
  public boolean flags(int stage) {
    return indications[stage] > FAULT_REPEATS;
  }

  /** The stage's polytropic efficiency, by the paper's p vⁿ head. */
  public double efficiency(int stage) {
    return model.stages[stage].headJPerKg / model.stages[stage].workJPerKg;
  }

  double outletTemperatureK(int stage) {
    return filter.mean[PER_STAGE * stage + OUTLET_K];
  }

  /** Step 4a. The bounds on the deviations are those at the last operating point. */
  private void adjustNoiseAndBounds(double spanS) {
    Arrays.setAll(noise, i -> baseNoise[i] * spanS);
    for (int i = 0; i < model.stages.length; i++) {
      PaperStage stage = model.stages[i];
      int at = PER_STAGE * i;
      double uncertainty = stage.workMap.relativeUncertainty(stage.point);
      noise[at + DELTA_MU] *= uncertainty;
      noise[at + DELTA_PHI] *= uncertainty;
      noise[at + OUTLET_K] += OUTLET_NOISE_WEIGHT * Math.pow(model.rates[at + OUTLET_K], 2);
      lowest[at + DELTA_MU] = stage.headCoefficient / 2 - stage.workMap.revisedAt(stage.point);
      lowest[at + DELTA_PHI] = -stage.flowMap.revisedAt(stage.point);
    }
  }

  private void clip(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(x[i], lowest[i]);
    }
  }

  /** Step 4c. */
  private boolean settled() {
    double largest = 0;
    for (int i = 0; i < lastVariances.length; i++) {
      largest = Math.max(largest, Math.abs(filter.covariance.get(i, i) / lastVariances[i] - 1));
      lastVariances[i] = filter.covariance.get(i, i);
    }
    return largest < SETTLED;
  }

  /** Steps 4d to 4f, and the fault condition. */
  private void learn(int index) {
    PaperStage stage = model.stages[index];
    int work = PER_STAGE * index + DELTA_MU;
    absorb(stage.flowMap, stage.point, PER_STAGE * index + DELTA_PHI);
    absorb(stage.workMap, stage.point, work);
    double threshold = FAULT_THRESHOLD * Math.sqrt(filter.covariance.get(work, work));
    indications[index] = stage.workMap.largestRevision() > threshold ? indications[index] + 1 : 0;
  }

  private void absorb(PaperMap map, PaperGrid point, int state) {
    map.learn(
        point, map.revisedAt(point) + filter.mean[state], filter.covariance.get(state, state));
    filter.mean[state] = 0;
  }
}
