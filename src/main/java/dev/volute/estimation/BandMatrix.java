package dev.volute.estimation;

import java.util.Arrays;

/** A symmetric positive definite band matrix that is factored, solved and inverted in place. */
final class BandMatrix {
  // Element (i, j), j ≤ i ≤ j + band, stands at j · (band + 1) + i − j.
  private double[] columns = {};
  private double[] factorColumn = {};
  private double[] inverseColumn = {};
  private int size;
  private int band;

  /** Becomes a zero matrix with {@code band} diagonals below the main one. */
  void reset(int size, int band) {
    this.size = size;
    this.band = band;
    if (columns.length < size * (band + 1)) {
      columns = new double[size * (band + 1)];
    }
    if (factorColumn.length <= band) {
      factorColumn = new double[band + 1];
      inverseColumn = new double[band + 1];
    }
    Arrays.fill(columns, 0, size * (band + 1), 0);
  }

  /** Element (row, column), with row ≥ column. */
  double get(int row, int column) {
    return columns[column * band + row];
  }

  void add(int row, int column, double value) {
    columns[column * band + row] += value;
  }

  /** Becomes L and D of L D Lᵀ; false if the matrix is not positive definite. */
  boolean factor() {
    for (int j = 0; j < size; j++) {
      int at = j * (band + 1);
      int reach = Math.min(band, size - 1 - j);
      double pivot = columns[at];
      if (!(pivot > 0)) {
        return false;
      }
      for (int k = 1; k <= reach; k++) {
        double ratio = columns[at + k] / pivot;
        int target = at + k * band;
        for (int i = k; i <= reach; i++) {
          columns[target + i] -= ratio * columns[at + i];
        }
        columns[at + k] = ratio;
      }
    }
    return true;
  }

  /** Overwrites a right-hand side with its solution. Follows {@link #factor}. */
  void solve(double[] vector) {
    for (int j = 0; j < size; j++) {
      int at = j * (band + 1);
      for (int k = Math.min(band, size - 1 - j); k >= 1; k--) {
        vector[j + k] -= columns[at + k] * vector[j];
      }
      vector[j] /= columns[at];
    }
    for (int j = size - 1; j >= 0; j--) {
      int at = j * (band + 1);
      for (int k = Math.min(band, size - 1 - j); k >= 1; k--) {
        vector[j] -= columns[at + k] * vector[j + k];
      }
    }
  }

  /** Becomes the band of the inverse, by Takahashi's recurrence. Follows {@link #factor}. */
  void invert() {
    for (int j = size - 1; j >= 0; j--) {
      int at = j * (band + 1);
      int reach = Math.min(band, size - 1 - j);
      System.arraycopy(columns, at, factorColumn, 0, reach + 1);
      Arrays.fill(inverseColumn, 0);
      for (int k = 1; k <= reach; k++) {
        int known = at + k * band;
        double ratio = factorColumn[k];
        double sum = ratio * columns[known + k];
        for (int i = k + 1; i <= reach; i++) {
          inverseColumn[i] -= ratio * columns[known + i];
          sum += factorColumn[i] * columns[known + i];
        }
        inverseColumn[k] -= sum;
      }
      double diagonal = 1 / factorColumn[0];
      for (int k = 1; k <= reach; k++) {
        columns[at + k] = inverseColumn[k];
        diagonal -= factorColumn[k] * inverseColumn[k];
      }
      columns[at] = diagonal;
    }
  }
}
