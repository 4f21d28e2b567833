package dev.volute.paper;

import java.util.stream.IntStream;

/** The paper's fixed, normalised grid of 10 by 14 nodes, and a point's bilinear weights m on it. */
final class PaperGrid {
  static final double[] MACHS = IntStream.range(0, 10).mapToDouble(i -> i / 9.0).toArray();

  /** From no head to the expected surge line, and denser near it. */
  static final double[] HEADS =
      IntStream.range(0, 14).mapToDouble(i -> 1 - Math.pow(1 - i / 13.0, 1.5)).toArray();

  static final int NODES = MACHS.length * HEADS.length;

  /** The four entries of m that are not zero. */
  final int[] nodes = new int[4];

  final double[] weights = new double[4];

  private final double lowestMach;
  private final double machSpan;
  private final double surgeHead;

  /** The paper's user presets the grid. Here it is placed around the first operating point. */
  PaperGrid(double mach, double headCoefficient) {
    lowestMach = 0.8 * mach;
    machSpan = 0.4 * mach;
    surgeHead = 1.25 * headCoefficient;
  }

  /** Outside the grid, the nearest edge stands in. */
  void locate(double mach, double headCoefficient) {
    double x = Math.max(0, Math.min(1, (mach - lowestMach) / machSpan));
    double y = Math.max(0, Math.min(1, headCoefficient / surgeHead));
    int i = cell(MACHS, x);
    int j = cell(HEADS, y);
    double a = (x - MACHS[i]) / (MACHS[i + 1] - MACHS[i]);
    double b = (y - HEADS[j]) / (HEADS[j + 1] - HEADS[j]);
    nodes[0] = i * HEADS.length + j;
    nodes[1] = nodes[0] + 1;
    nodes[2] = nodes[0] + HEADS.length;
    nodes[3] = nodes[2] + 1;
    weights[0] = (1 - a) * (1 - b);
    weights[1] = (1 - a) * b;
    weights[2] = a * (1 - b);
    weights[3] = a * b;
  }

  double interpolate(double[] values) {
    double sum = 0;
    for (int k = 0; k < 4; k++) {
      sum += weights[k] * values[nodes[k]];
    }
    return sum;
  }

  private static int cell(double[] axis, double position) {
    int i = axis.length - 2;
    while (i > 0 && position < axis[i]) {
      i--;
    }
    return i;
  }
}
