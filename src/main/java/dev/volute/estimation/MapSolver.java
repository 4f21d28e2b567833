package dev.volute.estimation;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * Solves (Λ + W₂ + L_g + L_c) Δz = b − Λ z* for a map's deviation Δz from its prior z*. The matrix
 * is P⁻¹, and it is banded. Holds only workspace; one instance per thread.
 */
public final class MapSolver {
  private static final double[] GRADIENT = {-1, 1};
  private static final double[] CURVATURE = {1, -2, 1};
  private static final double[] TWIST = {1, -1, -1, 1};

  private final BandMatrix information = new BandMatrix();
  private double[] priorValues = {};
  private double[] deviation = {};

  /**
   * Brings a map's values and covariances up to date with its observations.
   *
   * @param prior z* at (x, y)
   * @return false, leaving the map as it was, if rounding has made the sums indefinite
   */
  public boolean solve(RecursiveMap map, MapCosts costs, DoubleBinaryOperator prior) {
    Grid grid = map.grid;
    int columns = grid.x().nodes();
    if (deviation.length < grid.nodes()) {
      deviation = new double[grid.nodes()];
      priorValues = new double[grid.nodes()];
    }
    Arrays.fill(deviation, 0);
    for (int node = 0; node < grid.nodes(); node++) {
      priorValues[node] =
          prior.applyAsDouble(grid.x().node(node % columns), grid.y().node(node / columns));
    }
    information.reset(grid.nodes(), 2 * columns);
    for (int y = 0; y < grid.y().nodes(); y++) {
      for (int x = 0; x < columns; x++) {
        addCosts(grid, costs, x, y);
        if (x + 1 < columns && y + 1 < grid.y().nodes()) {
          addCell(map, costs.twist(), grid.node(x, y), columns);
        }
      }
    }
    if (!information.factor()) {
      return false;
    }
    information.solve(deviation);
    information.invert();
    publish(map, columns);
    return true;
  }

  private void addCosts(Grid grid, MapCosts costs, int x, int y) {
    int node = grid.node(x, y);
    int columns = grid.x().nodes();
    information.add(node, node, costs.prior());
    addDifference(GRADIENT, costs.gradientX(), node, 1, columns - x);
    addDifference(CURVATURE, costs.curvatureX(), node, 1, columns - x);
    addDifference(GRADIENT, costs.gradientY(), node, columns, grid.y().nodes() - y);
    addDifference(CURVATURE, costs.curvatureY(), node, columns, grid.y().nodes() - y);
  }

  private void addDifference(double[] stencil, double weight, int first, int stride, int room) {
    if (room < stencil.length) {
      return;
    }
    for (int row = 0; row < stencil.length; row++) {
      for (int column = 0; column <= row; column++) {
        information.add(
            first + row * stride, first + column * stride, weight * stencil[row] * stencil[column]);
      }
    }
  }

  private void addCell(RecursiveMap map, double twist, int first, int columns) {
    int at = first * RecursiveMap.SUMS;
    for (int row = 0; row < 4; row++) {
      int rowNode = first + row % 2 + row / 2 * columns;
      deviation[rowNode] += map.sums[at + RecursiveMap.VALUE_SUMS + row];
      for (int column = 0; column < 4; column++) {
        int columnNode = first + column % 2 + column / 2 * columns;
        double sum = map.sums[at + RecursiveMap.pair(row, column)];
        deviation[rowNode] -= sum * priorValues[columnNode];
        if (column <= row) {
          information.add(rowNode, columnNode, sum + twist * TWIST[row] * TWIST[column]);
        }
      }
    }
  }

  private void publish(RecursiveMap map, int columns) {
    int nodes = map.grid.nodes();
    for (int node = 0; node < nodes; node++) {
      int at = node * RecursiveMap.SOLVED;
      boolean hasNextX = node % columns + 1 < columns;
      boolean hasNextY = node + columns < nodes;
      map.solved[at] = (float) (priorValues[node] + deviation[node]);
      map.solved[at + 1] = (float) information.get(node, node);
      map.solved[at + 2] = hasNextX ? (float) information.get(node + 1, node) : 0;
      map.solved[at + 3] = hasNextY ? (float) information.get(node + columns, node) : 0;
      if (hasNextX && hasNextY) {
        map.solved[at + 4] = (float) information.get(node + columns + 1, node);
        map.solved[at + 5] = (float) information.get(node + columns, node + 1);
      }
    }
  }
}
