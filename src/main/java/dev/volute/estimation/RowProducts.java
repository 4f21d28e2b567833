package dev.volute.estimation;

import org.ejml.data.DMatrixRMaj;

/**
 * A Bᵀ for matrices of a few dozen elements a side. Four sums run side by side, which hides the
 * latency that bounds EJML's one-sum loop at this size.
 */
final class RowProducts {
  private RowProducts() {}

  /** Sets {@code product} to factor · A Bᵀ. */
  static void set(double factor, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj product) {
    product.reshape(a.numRows, b.numRows);
    product.zero();
    add(factor, a, b, product);
  }

  /** Adds factor · A Bᵀ. */
  static void add(double factor, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj product) {
    for (int row = 0; row < a.numRows; row++) {
      addRow(factor, a, row, b, b.numRows, product);
    }
  }

  /** Sets {@code product} to factor · A Aᵀ, exactly symmetric. */
  static void setSymmetric(double factor, DMatrixRMaj a, DMatrixRMaj product) {
    product.reshape(a.numRows, a.numRows);
    product.zero();
    addSymmetric(factor, a, product);
  }

  /** Adds factor · A Aᵀ to a symmetric matrix. */
  static void addSymmetric(double factor, DMatrixRMaj a, DMatrixRMaj product) {
    for (int row = 0; row < a.numRows; row++) {
      addRow(factor, a, row, a, row + 1, product);
      for (int column = 0; column < row; column++) {
        product.unsafe_set(column, row, product.unsafe_get(row, column));
      }
    }
  }

  private static void addRow(
      double factor, DMatrixRMaj a, int row, DMatrixRMaj b, int columns, DMatrixRMaj product) {
    double[] left = a.data;
    double[] right = b.data;
    int length = a.numCols;
    int from = row * length;
    int to = row * product.numCols;
    int column = 0;
    for (; column + 4 <= columns; column += 4) {
      int other = column * length;
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int k = 0; k < length; k++) {
        double value = left[from + k];
        first += value * right[other + k];
        second += value * right[other + length + k];
        third += value * right[other + 2 * length + k];
        fourth += value * right[other + 3 * length + k];
      }
      product.data[to + column] += factor * first;
      product.data[to + column + 1] += factor * second;
      product.data[to + column + 2] += factor * third;
      product.data[to + column + 3] += factor * fourth;
    }
    for (; column < columns; column++) {
      double sum = 0;
      for (int k = 0; k < length; k++) {
        sum += left[from + k] * right[column * length + k];
      }
      product.data[to + column] += factor * sum;
    }
  }
}
