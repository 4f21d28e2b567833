package dev.volute.estimation;

import dev.volute.Internal;

/**
 * Adds weighted rows to a row, four at a time. Only loops with one index for all their arrays are
 * compiled to vector instructions, so matrices that use this keep each row in an array of its own.
 */
@Internal
public final class Rows {
  private Rows() {}

  /**
   * target[k] += factor · Σₜ rows[t][own] · rows[t][k], for k from {@code from} up to {@code to}.
   */
  static void addProducts(
      double[] target, int from, int to, double factor, double[][] rows, int count, int own) {
    int last = count - 1;
    for (int t = 0; t < count; t += 4) {
      double[] first = rows[t];
      double[] second = rows[Math.min(t + 1, last)];
      double[] third = rows[Math.min(t + 2, last)];
      double[] fourth = rows[Math.min(t + 3, last)];
      double a = factor * first[own];
      double b = t + 1 < count ? factor * second[own] : 0;
      double c = t + 2 < count ? factor * third[own] : 0;
      double d = t + 3 < count ? factor * fourth[own] : 0;
      for (int k = from; k < to; k++) {
        target[k] += (a * first[k] + b * second[k]) + (c * third[k] + d * fourth[k]);
      }
    }
  }

  /** target[k] += Σₜ weights[t] · rows[t][k], for k from {@code from} on. */
  public static void addWeighted(
      double[] target, int from, double[] weights, double[][] rows, int count) {
    int last = count - 1;
    for (int t = 0; t < count; t += 4) {
      double[] first = rows[t];
      double[] second = rows[Math.min(t + 1, last)];
      double[] third = rows[Math.min(t + 2, last)];
      double[] fourth = rows[Math.min(t + 3, last)];
      double a = weights[t];
      double b = t + 1 < count ? weights[t + 1] : 0;
      double c = t + 2 < count ? weights[t + 2] : 0;
      double d = t + 3 < count ? weights[t + 3] : 0;
      for (int k = from; k < target.length; k++) {
        target[k] += (a * first[k] + b * second[k]) + (c * third[k] + d * fourth[k]);
      }
    }
  }

  static void add(double[] target, double weight, double[] row) {
    for (int k = 0; k < target.length; k++) {
      target[k] += weight * row[k];
    }
  }
}
