package dev.volute.monitor;

import static dev.volute.monitor.Arithmetic.square;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Names the cause of a sudden change by generalised likelihood ratios. Each cause moves the
 * residuals r along its signature s, and scores (sᵀC⁻¹r)² / (2 sᵀC⁻¹s) plus its log prior odds.
 */
final class Isolation {
  /** Kinds of cause. {@code STAGE} is a change of work and flow at once. */
  enum Cause {
    MACHINE,
    STAGE,
    RECOVERY,
    SENSOR
  }

  /** Stages move over their maps together, so the maps' errors are correlated by about this. */
  private static final double SHARED_ERROR = 0.4;

  /** In standard deviations. */
  private static final double FITS = 1.5;

  // The best cause.
  Cause cause = Cause.MACHINE;

  /** A residual, a stage or a channel, according to the cause. */
  int index;

  int span;
  double size;

  /** In standard deviations. */
  double significance;

  /** The size over the smallest that opens a window. */
  double materiality;

  /** Log odds against the next cause. */
  double margin;

  /** Whether the latest samples still show the change. */
  boolean lasts;

  /** How long the change has stood out of the noise. */
  double shownS;

  long onsetEpochMs;

  private final Step step;
  private final Balance balance;
  private final Evidence evidence;
  private final PriorOdds prior;
  private final int count;
  private final LinearSolverDense<DMatrixRMaj> solver;
  private final DMatrixRMaj covariance;
  private final DMatrixRMaj information;
  private final double[] weighted;
  private final double[] signature;
  private final double[] bestSignature;
  private final double[] weights;
  private final double[] bestWeights;
  private double bestScore;
  private double nextScore;

  Isolation(Step step, Balance balance, Evidence evidence) {
    this.step = step;
    this.balance = balance;
    this.evidence = evidence;
    prior = new PriorOdds(step, balance);
    count = balance.count;
    solver = LinearSolverFactory_DDRM.chol(count);
    covariance = new DMatrixRMaj(count, count);
    information = new DMatrixRMaj(count, count);
    weighted = new double[count];
    signature = new double[count];
    bestSignature = new double[count];
    weights = new double[count];
    bestWeights = new double[count];
  }

  /** Finds the best cause, on the span that shows the most; false if there is none. */
  boolean isolate() {
    double most = 0;
    span = 0;
    for (int s = 1; s < Residual.SPANS.length; s++) {
      double misfit = weigh(s, false);
      if (misfit > most) {
        most = misfit;
        span = s;
      }
    }
    if (span == 0) {
      return false;
    }
    double displaced = most - weigh(span, true);
    bestScore = Double.NEGATIVE_INFINITY;
    nextScore = Double.NEGATIVE_INFINITY;
    tryMachine();
    for (int c = 0; c < step.channels; c++) {
      if (step.profile.isSensor(c) && step.has(c)) {
        for (int r = 0; r < count; r++) {
          signature[r] = balance.perReading[r][c];
        }
        score(Cause.SENSOR, c);
      }
    }
    margin = bestScore - nextScore;
    // That the point has moved by itself is evidence for any cause that fits at all.
    if (significance > FITS) {
      significance = Math.sqrt(square(significance) + Math.max(0, displaced));
    }
    describeBest();
    return bestScore > 0;
  }

  /** The best cause's change of one residual. */
  double change(int r) {
    return size * bestSignature[r];
  }

  /** Whether the best cause takes the residuals back to health from a level worth a window. */
  boolean restoresHealth() {
    double before = 0;
    double after = 0;
    for (int r = 0; r < count; r++) {
      Residual history = step.state.residuals[r];
      double level = history.level - history.healthyLevel;
      before += square(level / balance.threshold(r));
      after += square((level + change(r)) / balance.threshold(r));
    }
    return before > 1 && after < before / 2;
  }

  /** Finds C⁻¹ and C⁻¹r for a span, and gives rᵀC⁻¹r. */
  private double weigh(int s, boolean displaced) {
    Residual[] residuals = step.state.residuals;
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < row; column++) {
        double sum = 0;
        for (int c = 0; c < step.channels; c++) {
          sum +=
              balance.perReading[row][c]
                  * balance.perReading[column][c]
                  * evidence.readingVariance[s][c];
        }
        if (row % 2 == column % 2 && !balance.isPipe(row)) {
          sum += SHARED_ERROR * residuals[row].systematicSd[s] * residuals[column].systematicSd[s];
        }
        covariance.unsafe_set(row, column, sum);
        covariance.unsafe_set(column, row, sum);
      }
      covariance.unsafe_set(
          row,
          row,
          residuals[row].variance[s] * evidence.inflation(residuals[row], s)
              + (displaced ? residuals[row].displacedVariance : 0));
    }
    if (!solver.setA(covariance)) {
      return 0;
    }
    solver.invert(information);
    double misfit = 0;
    for (int row = 0; row < count; row++) {
      weighted[row] = 0;
      for (int column = 0; column < count; column++) {
        weighted[row] += information.unsafe_get(row, column) * residuals[column].mean[s];
      }
      misfit += weighted[row] * residuals[row].mean[s];
    }
    return misfit;
  }

  private void tryMachine() {
    for (int r = 0; r < 2 * step.stages; r++) {
      Arrays.fill(signature, 0);
      signature[r] = 1;
      score(Cause.MACHINE, r);
    }
    for (int i = 0; i < step.stages; i++) {
      int work = UnitState.index(i, Characteristic.WORK);
      int flow = UnitState.index(i, Characteristic.FLOW);
      // The direction of the best fit of both, from the 2 × 2 normal equations.
      double cross = information.unsafe_get(work, flow);
      Arrays.fill(signature, 0);
      signature[work] =
          information.unsafe_get(flow, flow) * weighted[work] - cross * weighted[flow];
      signature[flow] =
          information.unsafe_get(work, work) * weighted[flow] - cross * weighted[work];
      score(Cause.STAGE, i);
    }
    int losses = 0;
    for (int r = 0; r < count; r++) {
      double level = step.state.residuals[r].level;
      boolean lost =
          !balance.isPipe(r)
              && Characteristic.ofResidual(r).isLoss(level)
              && Math.abs(level) > balance.threshold(r) / 3;
      signature[r] = lost ? -level : 0;
      losses += lost ? 1 : 0;
    }
    if (losses > 1) {
      score(Cause.RECOVERY, 0);
    }
  }

  private void score(Cause candidate, int candidateIndex) {
    double projection = 0;
    double norm = 0;
    double latest = 0;
    for (int row = 0; row < count; row++) {
      weights[row] = 0;
      for (int column = 0; column < count; column++) {
        weights[row] += information.unsafe_get(row, column) * signature[column];
      }
      projection += signature[row] * weighted[row];
      norm += signature[row] * weights[row];
      latest += weights[row] * step.state.residuals[row].mean[0];
    }
    if (!(norm > 0) || (candidate == Cause.RECOVERY && projection < 0)) {
      return;
    }
    double estimate = projection / norm;
    double score =
        projection * estimate / 2 + odds(candidate, candidateIndex, estimate, latest / norm);
    if (score <= bestScore) {
      // A change of both characteristics always fits at least as well as one of them: no rival.
      nextScore = isPartOfBest(candidate, candidateIndex) ? nextScore : Math.max(nextScore, score);
      return;
    }
    nextScore = bestScore;
    bestScore = score;
    cause = candidate;
    index = candidateIndex;
    size = estimate;
    significance = Math.abs(projection) / Math.sqrt(norm);
    for (int r = 0; r < count; r++) {
      bestSignature[r] = signature[r];
      bestWeights[r] = weights[r] / norm;
    }
  }

  private boolean isPartOfBest(Cause candidate, int candidateIndex) {
    return candidate == Cause.STAGE && cause == Cause.MACHINE && index / 2 == candidateIndex;
  }

  private double odds(Cause candidate, int candidateIndex, double estimate, double latest) {
    return switch (candidate) {
      case MACHINE -> prior.ofMachine(candidateIndex, estimate);
      case STAGE ->
          prior.ofStage(
              candidateIndex,
              estimate * signature[UnitState.index(candidateIndex, Characteristic.WORK)],
              estimate * signature[UnitState.index(candidateIndex, Characteristic.FLOW)]);
      case RECOVERY -> 0;
      case SENSOR -> prior.ofSensor(candidateIndex, estimate, latest);
    };
  }

  private void describeBest() {
    materiality = 0;
    shownS = 0;
    onsetEpochMs = step.timeEpochMs;
    double strongest = 0;
    for (int r = 0; r < count; r++) {
      Residual history = step.state.residuals[r];
      materiality = Math.max(materiality, Math.abs(change(r)) / balance.threshold(r));
      double strength = square(change(r)) / history.variance[span];
      if (strength > strongest) {
        strongest = strength;
        shownS = step.secondsSince(history.quietEpochMs[span]);
        // The mean needed a part of its rise to leave the noise.
        double riseS = Math.min(shownS, (10 + Residual.SPANS[span]) * step.stepS);
        onsetEpochMs =
            step.timeEpochMs - (long) (1000 * (shownS + riseS / Math.sqrt(Math.max(strength, 4))));
      }
    }
    lasts = true;
    for (int s = 0; s < span; s++) {
      double recent = 0;
      double variance = 0;
      for (int r = 0; r < count; r++) {
        Residual history = step.state.residuals[r];
        recent += bestWeights[r] * history.mean[s];
        variance += square(bestWeights[r]) * history.variance[s];
      }
      lasts &= recent * Math.signum(size) > 0.7 * Math.abs(size) - 1.5 * Math.sqrt(variance);
    }
  }
}
