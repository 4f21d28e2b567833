package dev.volute.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Against dense algebra. The map keeps its sums in single precision, hence the tolerance. */
class RecursiveMapTest {
  private static final Grid GRID = new Grid(new Axis(0.5, 0.1, 5), new Axis(1, 0.05, 7));
  private static final MapCosts COSTS = new MapCosts(0.5, 2, 3, 40, 50, 20);
  private static final DoubleBinaryOperator PRIOR = (x, y) -> 0.3 * x - y * y;
  private static final double TOLERANCE = 2e-5;

  private record Point(double x, double y, double value, double weight) {}

  private final Random random = new Random(2);
  private final MapSolver solver = new MapSolver();
  private final List<Point> points = new ArrayList<>();
  private final RecursiveMap map = new RecursiveMap(GRID);

  @Test
  void equalsTheBatchLeastSquaresSolution() {
    teach(80);
    assertEqualsBatch(GRID);
  }

  @Test
  void equalsThePapersRecursion() {
    teach(80);
    SimpleMatrix covariance = costs(GRID).invert();
    SimpleMatrix values = prior(GRID);
    for (Point point : points) {
      SimpleMatrix shares = shares(GRID, point.x, point.y);
      SimpleMatrix spread = covariance.mult(shares);
      covariance =
          covariance.minus(
              spread.mult(spread.transpose()).divide(1 / point.weight + shares.dot(spread)));
      double error = point.value - shares.dot(values);
      values = values.plus(covariance.mult(shares).scale(point.weight * error));
    }
    assertEquals(GRID, values, covariance);
  }

  @Test
  void anExtendedGridKeepsEveryObservation() {
    teach(80);
    Grid wider = GRID.covering(0.27, 1.42, 1000);
    assertThat(wider.x().nodes()).isEqualTo(8);
    assertThat(wider.y().nodes()).isEqualTo(10);
    map.regrid(wider);
    assertEqualsBatch(wider);
  }

  @Test
  void aGridThatWouldGrowTooLargeCoarsensAndKeepsEveryObservation() {
    teach(80);
    Grid coarse = GRID.covering(0.17, 2.03, 64);
    assertThat(coarse.nodes()).isLessThanOrEqualTo(64);
    assertThat(coarse.y().node(coarse.y().nodes() - 1)).isGreaterThan(2.03);
    map.regrid(coarse);
    assertEqualsBatch(coarse);
  }

  @Test
  void aStretchedGridKeepsItsNodesAndWhatItHadLearned() {
    DoubleBinaryOperator truth = (x, y) -> 2 + x * y - y * y;
    for (int i = 0; i < 2000; i++) {
      double x = random.nextDouble(0.5, 0.9);
      double y = random.nextDouble(1, 1.3);
      map.add(x, y, truth.applyAsDouble(x, y), 1e4, 1, Double.MAX_VALUE);
    }
    Grid wider = GRID.stretched(0.45, 1.36, 0.14, 0.07);
    map.regrid(wider);
    solver.solve(map, COSTS, PRIOR);

    assertThat(wider.nodes()).isEqualTo(GRID.nodes());
    assertThat(wider.covering(0.45, 1.36, 1000)).isSameAs(wider);
    // A chord of y² over a step h errs by h²/4.
    for (double y = 1; y < 1.3; y += 0.01) {
      assertThat(patch(0.7, y).value(0.7, y))
          .isCloseTo(truth.applyAsDouble(0.7, y), within(0.07 * 0.07 / 4));
    }
  }

  @Test
  void anAxisIsNotStretchedBeyondItsLargestStep() {
    assertThat(GRID.stretched(0.2, 1.36, 0.14, 0.07).x()).isEqualTo(GRID.x());
  }

  @Test
  void aCellForgetsWithoutTouchingTheOthers() {
    for (int i = 0; i < 200; i++) {
      map.add(0.55, 1.02, 1, 1000, 1, 10_000);
      map.add(0.85, 1.27, 1, 1000, 1, 10_000);
    }
    for (int i = 0; i < 60; i++) {
      map.add(0.55, 1.02, 2, 1000, 1, 10_000);
    }
    solver.solve(map, COSTS, (x, y) -> 1);
    // Without forgetting the first would be (200 + 2 · 60)/260 = 1.23.
    assertThat(patch(0.55, 1.02).value(0.55, 1.02)).isCloseTo(2, within(0.02));
    assertThat(patch(0.85, 1.27).value(0.85, 1.27)).isCloseTo(1, within(0.02));
  }

  @Test
  void theRevisedMapEqualsThePapersMatrixFormula() {
    teach(30);
    solver.solve(map, COSTS, PRIOR);
    int nodes = GRID.nodes();
    SimpleMatrix shares = shares(GRID, 0.63, 1.14);
    int first = GRID.node(1, 2);
    double estimate = 0.9;
    SimpleMatrix actual = new SimpleMatrix(nodes, 1);
    SimpleMatrix weights = new SimpleMatrix(nodes, nodes);
    SimpleMatrix basis = new SimpleMatrix(nodes, nodes - 1);
    for (int node = 0; node < nodes; node++) {
      actual.set(node, map.value(node));
      weights.set(node, node, 1 / map.variance(node));
      if (node != first) {
        int column = node < first ? node : node - 1;
        basis.set(node, column, 1);
        basis.set(first, column, -shares.get(node) / shares.get(first));
      }
    }
    SimpleMatrix shift = new SimpleMatrix(nodes, 1);
    shift.set(first, estimate / shares.get(first));
    SimpleMatrix weighted = basis.transpose().mult(weights);
    SimpleMatrix revised =
        basis.mult(weighted.mult(basis).solve(weighted.mult(actual.minus(shift)))).plus(shift);

    MapPatch patch = patch(0.63, 1.14);
    double offset = estimate - patch.value(0.63, 1.14);
    for (int corner = 0; corner < 4; corner++) {
      int node = GRID.node(1 + corner % 2, 2 + corner / 2);
      actual.set(node, actual.get(node) + offset * patch.revision(corner, 0.63, 1.14));
    }
    assertThat(actual.getDDRM().data).containsExactly(revised.getDDRM().data, within(TOLERANCE));
  }

  private void teach(int count) {
    for (int i = 0; i < count; i++) {
      double x = random.nextDouble(0.5, 0.8);
      double y = random.nextDouble(1, 1.3);
      Point point = new Point(x, y, Math.sin(4 * x) * y, random.nextDouble(10, 100));
      points.add(point);
      map.add(x, y, point.value, point.weight, 1, Double.MAX_VALUE);
    }
  }

  private void assertEqualsBatch(Grid grid) {
    SimpleMatrix information = costs(grid);
    SimpleMatrix right = information.mult(prior(grid));
    for (Point point : points) {
      SimpleMatrix shares = shares(grid, point.x, point.y);
      information = information.plus(shares.mult(shares.transpose()).scale(point.weight));
      right = right.plus(shares.scale(point.weight * point.value));
    }
    assertEquals(grid, information.solve(right), information.invert());
  }

  private void assertEquals(Grid grid, SimpleMatrix values, SimpleMatrix covariance) {
    assertThat(solver.solve(map, COSTS, PRIOR)).isTrue();
    for (int node = 0; node < grid.nodes(); node++) {
      assertThat(map.value(node)).isCloseTo(values.get(node), within(TOLERANCE));
      assertThat(map.variance(node)).isCloseTo(covariance.get(node, node), withinPercentage(0.01));
    }
    for (Point point : points) {
      SimpleMatrix shares = shares(grid, point.x, point.y);
      MapPatch patch = patch(point.x, point.y);
      assertThat(patch.value(point.x, point.y)).isCloseTo(shares.dot(values), within(TOLERANCE));
      assertThat(patch.variance(point.x, point.y))
          .isCloseTo(shares.dot(covariance.mult(shares)), withinPercentage(0.01));
    }
  }

  private MapPatch patch(double x, double y) {
    MapPatch patch = new MapPatch();
    patch.load(map, x, y);
    return patch;
  }

  /** m, as a product of hat functions. */
  private static SimpleMatrix shares(Grid grid, double x, double y) {
    SimpleMatrix shares = new SimpleMatrix(grid.nodes(), 1);
    for (int i = 0; i < grid.x().nodes(); i++) {
      for (int j = 0; j < grid.y().nodes(); j++) {
        shares.set(grid.node(i, j), hat(grid.x(), i, x) * hat(grid.y(), j, y));
      }
    }
    return shares;
  }

  private static double hat(Axis axis, int node, double value) {
    return Math.max(0, 1 - Math.abs(value - axis.node(node)) / axis.step());
  }

  private static SimpleMatrix prior(Grid grid) {
    SimpleMatrix prior = new SimpleMatrix(grid.nodes(), 1);
    for (int i = 0; i < grid.x().nodes(); i++) {
      for (int j = 0; j < grid.y().nodes(); j++) {
        prior.set(grid.node(i, j), PRIOR.applyAsDouble(grid.x().node(i), grid.y().node(j)));
      }
    }
    return prior;
  }

  /** W₂ + L_g + L_c, from Kronecker products of difference matrices. */
  private static SimpleMatrix costs(Grid grid) {
    return term(grid, 0, 0, COSTS.prior())
        .plus(term(grid, 1, 0, COSTS.gradientX()))
        .plus(term(grid, 0, 1, COSTS.gradientY()))
        .plus(term(grid, 2, 0, COSTS.curvatureX()))
        .plus(term(grid, 0, 2, COSTS.curvatureY()))
        .plus(term(grid, 1, 1, COSTS.twist()));
  }

  private static SimpleMatrix term(Grid grid, int orderX, int orderY, double weight) {
    SimpleMatrix differences =
        differences(grid.y().nodes(), orderY).kron(differences(grid.x().nodes(), orderX));
    return differences.transpose().mult(differences).scale(weight);
  }

  private static SimpleMatrix differences(int nodes, int order) {
    SimpleMatrix matrix = SimpleMatrix.identity(nodes);
    for (int rows = nodes; rows > nodes - order; rows--) {
      matrix = matrix.rows(1, rows).minus(matrix.rows(0, rows - 1));
    }
    return matrix;
  }
}
