package dev.volute.estimation;

/**
 * The paper's Recursive Map Estimation in information form: a bilinear map that takes observations
 * one at a time and keeps none of them.
 *
 * <p>An observation adds w m mᵀ and w z m to the sums of its cell alone, so a cell can forget by
 * scaling its sums, and the grid can grow without loss. {@link MapSolver} turns the sums into node
 * values and the band of P, which equal those of the paper's recursion.
 */
public final class RecursiveMap {
  /** Per cell, filed under its first node: Σ w m mᵀ (lower triangle), Σ w z m, and a count. */
  static final int SUMS = 15;

  static final int VALUE_SUMS = 10;
  private static final int COUNT = 14;

  /** Per node: value, variance, and covariance with the x, y, diagonal and across neighbours. */
  static final int SOLVED = 6;

  Grid grid;
  float[] sums;
  float[] solved;

  /** A map without observations. It has values once it has been solved. */
  public RecursiveMap(Grid grid) {
    this.grid = grid;
    sums = new float[grid.nodes() * SUMS];
    solved = new float[grid.nodes() * SOLVED];
  }

  /**
   * Adds an observation inside the grid.
   *
   * @param weight its inverse variance
   * @param samples how many samples it stands for
   * @param maxCellWeight the cell forgets just enough to stay within this total
   */
  public void add(
      double x, double y, double value, double weight, double samples, double maxCellWeight) {
    int xCell = grid.x().cell(x);
    int yCell = grid.y().cell(y);
    double across = (x - grid.x().node(xCell)) / grid.x().step();
    double up = (y - grid.y().node(yCell)) / grid.y().step();
    int at = grid.node(xCell, yCell) * SUMS;
    double held = 0;
    for (int row = 0; row < 4; row++) {
      for (int column = 0; column < 4; column++) {
        held += sums[at + pair(row, column)];
      }
    }
    double kept = held + weight > maxCellWeight ? maxCellWeight / (held + weight) : 1;
    for (int row = 0; row < 4; row++) {
      double weighted = weight * share(row, across, up);
      for (int column = 0; column <= row; column++) {
        int sum = at + pair(row, column);
        sums[sum] = (float) (kept * (sums[sum] + weighted * share(column, across, up)));
      }
      int sum = at + VALUE_SUMS + row;
      sums[sum] = (float) (kept * (sums[sum] + weighted * value));
    }
    sums[at + COUNT] += (float) samples;
  }

  /**
   * Moves to another grid, keeping every observation. Solve it afterwards. That is exact if old
   * cells lie within new ones; otherwise each goes to the new cell that holds its centre.
   */
  public void regrid(Grid target) {
    float[] moved = new float[target.nodes() * SUMS];
    double[] shares = new double[16];
    for (int yCell = 0; yCell < grid.y().nodes() - 1; yCell++) {
      for (int xCell = 0; xCell < grid.x().nodes() - 1; xCell++) {
        int from = grid.node(xCell, yCell) * SUMS;
        if (sums[from + COUNT] > 0) {
          int to = cornerShares(xCell, yCell, target, shares) * SUMS;
          moveCell(from, shares, moved, to);
        }
      }
    }
    grid = target;
    sums = moved;
    solved = new float[target.nodes() * SOLVED];
  }

  public double value(int node) {
    return solved[node * SOLVED];
  }

  /** The paper's uncertainty level: the node's element on the diagonal of P. */
  public double variance(int node) {
    return solved[node * SOLVED + 1];
  }

  /** A quarter of the samples of each cell that touches a node. */
  public double samplesNear(int xIndex, int yIndex) {
    double samples = 0;
    for (int y = Math.max(0, yIndex - 1); y <= yIndex; y++) {
      for (int x = Math.max(0, xIndex - 1); x <= xIndex; x++) {
        samples += sums[grid.node(x, y) * SUMS + COUNT] / 4.0;
      }
    }
    return samples;
  }

  /** Saves or restores the map, which is already on its grid. */
  public void transfer(StateCodec codec) {
    codec.floats(sums, sums.length);
    codec.floats(solved, solved.length);
  }

  /** The bilinear coefficient of a corner: 0 is the cell's first, 1 along x, 2 along y. */
  static double share(int corner, double across, double up) {
    return ((corner & 1) == 0 ? 1 - across : across) * (corner < 2 ? 1 - up : up);
  }

  /** Where an element of a symmetric 4 × 4 matrix stands in its packed triangle. */
  static int pair(int row, int column) {
    return row >= column ? row * (row + 1) / 2 + column : column * (column + 1) / 2 + row;
  }

  /** Fills T, the old corners in terms of the new ones, and gives the new cell. */
  private int cornerShares(int xCell, int yCell, Grid target, double[] shares) {
    int newX = target.x().cell(grid.x().node(xCell) + grid.x().step() / 2);
    int newY = target.y().cell(grid.y().node(yCell) + grid.y().step() / 2);
    for (int old = 0; old < 4; old++) {
      double across = (grid.x().node(xCell + old % 2) - target.x().node(newX)) / target.x().step();
      double up = (grid.y().node(yCell + old / 2) - target.y().node(newY)) / target.y().step();
      for (int corner = 0; corner < 4; corner++) {
        shares[4 * old + corner] = share(corner, across, up);
      }
    }
    return target.node(newX, newY);
  }

  /** Adds Tᵀ Λ T and Tᵀ b. */
  private void moveCell(int from, double[] shares, float[] moved, int to) {
    for (int row = 0; row < 4; row++) {
      double valueSum = 0;
      for (int old = 0; old < 4; old++) {
        valueSum += shares[4 * old + row] * sums[from + VALUE_SUMS + old];
      }
      moved[to + VALUE_SUMS + row] += (float) valueSum;
      for (int column = 0; column <= row; column++) {
        double sum = 0;
        for (int old = 0; old < 16; old++) {
          sum +=
              shares[4 * (old / 4) + row]
                  * sums[from + pair(old / 4, old % 4)]
                  * shares[4 * (old % 4) + column];
        }
        moved[to + pair(row, column)] += (float) sum;
      }
    }
    moved[to + COUNT] += sums[from + COUNT];
  }
}
