package dev.volute.estimation;

import dev.volute.Internal;

/**
 * One cell of a solved map: its four values and their covariance. It is all that an ordinary sample
 * needs, and it extends linearly beyond the cell.
 */
public final class MapPatch {
  @Internal public static final int CORNERS = 4;

  /** How far a point may stray, in cells, so that noise on a border does not change the cell. */
  private static final double SLACK = 0.15;

  private static final int COVARIANCE = CORNERS;
  private static final int X_ORIGIN = 14;
  private static final int Y_ORIGIN = 15;
  private static final int X_STEP = 16;
  private static final int Y_STEP = 17;

  private final float[] numbers = new float[18];

  /** One bit for each side on which the grid ends: low x, high x, low y, high y. */
  private int edges;

  /** Takes the cell that holds a point, or the nearest one. */
  public void load(RecursiveMap map, double x, double y) {
    Grid grid = map.grid;
    int xCell = grid.x().cell(x);
    int yCell = grid.y().cell(y);
    numbers[X_ORIGIN] = (float) grid.x().node(xCell);
    numbers[Y_ORIGIN] = (float) grid.y().node(yCell);
    numbers[X_STEP] = (float) grid.x().step();
    numbers[Y_STEP] = (float) grid.y().step();
    edges =
        (xCell == 0 ? 1 : 0)
            | (xCell == grid.x().nodes() - 2 ? 2 : 0)
            | (yCell == 0 ? 4 : 0)
            | (yCell == grid.y().nodes() - 2 ? 8 : 0);
    int first = grid.node(xCell, yCell) * RecursiveMap.SOLVED;
    int nextX = first + RecursiveMap.SOLVED;
    int nextY = first + grid.x().nodes() * RecursiveMap.SOLVED;
    for (int corner = 0; corner < 4; corner++) {
      int at = (corner < 2 ? first : nextY) + corner % 2 * RecursiveMap.SOLVED;
      numbers[corner] = map.solved[at];
      setCovariance(corner, corner, map.solved[at + 1]);
    }
    setCovariance(1, 0, map.solved[first + 2]);
    setCovariance(2, 0, map.solved[first + 3]);
    setCovariance(3, 0, map.solved[first + 4]);
    setCovariance(2, 1, map.solved[first + 5]);
    setCovariance(3, 1, map.solved[nextX + 3]);
    setCovariance(3, 2, map.solved[nextY + 2]);
  }

  /** Whether no other cell of the grid would serve a point better. */
  public boolean serves(double x, double y) {
    double across = across(x);
    double up = up(y);
    return (across >= -SLACK || (edges & 1) != 0)
        && (across <= 1 + SLACK || (edges & 2) != 0)
        && (up >= -SLACK || (edges & 4) != 0)
        && (up <= 1 + SLACK || (edges & 8) != 0);
  }

  /** How many cells a point lies beyond this one along x. */
  public double beyondX(double x) {
    return Math.max(0, Math.abs(across(x) - 0.5) - 0.5);
  }

  /** How many cells a point lies beyond this one along y. */
  public double beyondY(double y) {
    return Math.max(0, Math.abs(up(y) - 0.5) - 0.5);
  }

  public double xStep() {
    return numbers[X_STEP];
  }

  public double yStep() {
    return numbers[Y_STEP];
  }

  /** mᵀz. */
  public double value(double x, double y) {
    double across = across(x);
    double low = numbers[0] + across * (numbers[1] - (double) numbers[0]);
    double high = numbers[2] + across * (numbers[3] - (double) numbers[2]);
    return low + up(y) * (high - low);
  }

  /** ∂z/∂x. */
  public double slopeX(double y) {
    return (value(numbers[X_ORIGIN] + xStep(), y) - value(numbers[X_ORIGIN], y)) / xStep();
  }

  /** ∂z/∂y. */
  public double slopeY(double x) {
    return (value(x, numbers[Y_ORIGIN] + yStep()) - value(x, numbers[Y_ORIGIN])) / yStep();
  }

  /** mᵀ P m: how well the value at a point is known. */
  public double variance(double x, double y) {
    double across = across(x);
    double up = up(y);
    double sum = 0;
    for (int row = 0; row < 4; row++) {
      double share = RecursiveMap.share(row, across, up);
      double inner = share * covariance(row, row);
      for (int column = 0; column < row; column++) {
        inner += 2 * RecursiveMap.share(column, across, up) * covariance(row, column);
      }
      sum += share * inner;
    }
    return Math.max(0, sum);
  }

  /**
   * How far the paper's revised map lies from this one at a corner, per unit of offset at a point:
   * Dm / (mᵀ D m), with D the diagonal of P. The two maps differ nowhere else.
   */
  public double revision(int corner, double x, double y) {
    double across = Math.max(0, Math.min(1, across(x)));
    double up = Math.max(0, Math.min(1, up(y)));
    double sum = 0;
    for (int other = 0; other < CORNERS; other++) {
      double share = RecursiveMap.share(other, across, up);
      sum += share * share * covariance(other, other);
    }
    return RecursiveMap.share(corner, across, up) * covariance(corner, corner) / sum;
  }

  /** Saves or restores the patch. */
  public void transfer(StateCodec codec) {
    codec.floats(numbers, numbers.length);
    edges = codec.count(edges);
  }

  private double across(double x) {
    return (x - numbers[X_ORIGIN]) / numbers[X_STEP];
  }

  private double up(double y) {
    return (y - numbers[Y_ORIGIN]) / numbers[Y_STEP];
  }

  private double covariance(int row, int column) {
    return numbers[COVARIANCE + RecursiveMap.pair(row, column)];
  }

  private void setCovariance(int row, int column, float value) {
    numbers[COVARIANCE + RecursiveMap.pair(row, column)] = value;
  }
}
