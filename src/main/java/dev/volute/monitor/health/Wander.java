package dev.volute.monitor.health;

import static dev.volute.monitor.unit.Arithmetic.clamp;
import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Times;
import java.util.Arrays;

/**
 * How far each residual and the gas stray in health over days, and return: Gauss-Markov processes
 * whose variances are learned. A filter with the right variance makes corrections that are white,
 * so a period's corrections sum to just the variance that they took away.
 */
final class Wander {
  /** Weather comes and goes in about two days, and so does what it does to a gas plant. */
  static final double MEMORY_S = 2 * Times.DAY_S;

  // Longer than that memory, so that a period sees the whole swing.
  private static final double PERIOD_S = Times.WEATHER_S;

  /** By how much of its error a variance moves in a period: it is learned in about two weeks. */
  private static final double GAIN = 0.25;

  // Deviations at the start: what thermowells and the Reynolds number bring, and a lively gas
  // field.
  private static final double STAGE_SD = 0.002;

  private static final double GAS_SD = 0.012;

  // How far a deviation may fall from its start.
  private static final double LEAST_SHARE = 0.2;

  private final HealthLayout layout;

  // By residual, and then the gas.
  private final double[] scale;
  private final double[] corrections;
  private final double[] explained;
  private final double[] lastDeviations;

  private double seconds;
  private int blocks;

  Wander(HealthLayout layout) {
    this.layout = layout;
    int count = layout.residuals + 1;
    scale = new double[count];
    corrections = new double[count];
    explained = new double[count];
    lastDeviations = new double[count];
    Arrays.fill(scale, 1);
  }

  int count() {
    return scale.length;
  }

  /** In the long run. */
  double variance(int index, double gasFreedom) {
    double sd =
        index == layout.residuals
            ? GAS_SD * gasFreedom
            : layout.isLink(index) ? layout.kind(index).wander : STAGE_SD;
    return scale[index] * sd * sd;
  }

  /** Takes what a block did to a state's mean and took off its variance. */
  void note(int index, double correction, double varianceTaken) {
    corrections[index] += correction;
    explained[index] += varianceTaken;
  }

  /** While analyses come, the gas does not show how far it would stray without them. */
  void skipGas() {
    explained[layout.residuals] = -1;
  }

  /** Ends a block. */
  void learn(double elapsedS) {
    seconds += elapsedS;
    if (++blocks <= Samples.FEW || seconds < PERIOD_S) {
      return;
    }
    for (int i = 0; i < scale.length; i++) {
      if (explained[i] > 0) {
        double deviations =
            clamp(corrections[i] / Math.sqrt(explained[i]), -Sigmas.CERTAIN, Sigmas.CERTAIN);
        // Against the period before, so that a steady trend, such as a fouling, is not taken for
        // wander.
        double ratio = Errors.CAUTION * square(deviations - lastDeviations[i]) / 2;
        lastDeviations[i] = deviations;
        scale[i] *= 1 + GAIN * (Math.min(ratio, square(Sigmas.UNUSUAL)) - 1);
        scale[i] = clamp(scale[i], square(LEAST_SHARE), Scatter.MOST);
      }
    }
    Arrays.fill(corrections, 0);
    Arrays.fill(explained, 0);
    seconds = 0;
    blocks = 0;
  }

  void transfer(StateCodec codec) {
    codec.numbers(scale);
    codec.numbers(corrections);
    codec.numbers(explained);
    codec.numbers(lastDeviations);
    seconds = codec.number(seconds);
    blocks = codec.count(blocks);
  }
}
