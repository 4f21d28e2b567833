package dev.volute.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class UnscentedFilterTest {
  private static final int STATES = 7;
  private static final int READINGS = 6;

  private final Random random = new Random(1);

  /** x' = F x and y = H x', with the first state held at or above a bound. */
  private record Linear(SimpleMatrix transition, SimpleMatrix observation, double least)
      implements FilterModel {
    @Override
    public void propagate(double[] state, double[] expectedReadings) {
      SimpleMatrix next = transition.mult(new SimpleMatrix(state));
      System.arraycopy(next.getDDRM().data, 0, state, 0, state.length);
      double[] expected = observation.mult(next).getDDRM().data;
      System.arraycopy(expected, 0, expectedReadings, 0, expected.length);
    }

    @Override
    public void clip(double[] state) {
      state[0] = Math.max(state[0], least);
    }
  }

  @Test
  void equalsAKalmanFilterOnALinearModelWhicheverReadingsAreMissing() {
    SimpleMatrix transition = random(STATES, STATES).scale(0.3).plus(identity().scale(0.6));
    SimpleMatrix observation = random(READINGS, STATES);
    Linear model = new Linear(transition, observation, Double.NEGATIVE_INFINITY);
    double[] noise = random.doubles(READINGS, 0.1, 1).toArray();
    UnscentedFilter filter = new UnscentedFilter(STATES, READINGS);
    Gaussian belief = new Gaussian(STATES);
    SimpleMatrix mean = new SimpleMatrix(STATES, 1);
    SimpleMatrix covariance = new SimpleMatrix(STATES, STATES);

    for (int step = 0; step < 200; step++) {
      double missingShare = step % 10 / 8.0;
      double[] measured =
          random.doubles(READINGS).map(x -> x < missingShare ? Double.NaN : 5 * x).toArray();
      IntStream.range(0, STATES).forEach(i -> belief.widen(i, 0.2));
      assertThat(filter.step(belief, model, measured, noise)).isTrue();

      mean = transition.mult(mean);
      covariance =
          transition.mult(covariance.plus(identity().scale(0.2))).mult(transition.transpose());
      for (int j = 0; j < READINGS; j++) {
        if (!Double.isNaN(measured[j])) {
          SimpleMatrix row = observation.getRow(j);
          SimpleMatrix cross = covariance.mult(row.transpose());
          SimpleMatrix gain = cross.divide(row.dot(cross) + noise[j] * noise[j]);
          mean = mean.plus(gain.scale(measured[j] - row.dot(mean)));
          covariance = covariance.minus(gain.mult(cross.transpose()));
        }
      }
      assertThat(belief.mean()).containsExactly(mean.getDDRM().data, within(1e-9));
      assertThat(belief.covariance.data).containsExactly(covariance.getDDRM().data, within(1e-9));
    }
  }

  @Test
  void clippingKeepsTheEstimateInItsDomain() {
    Linear model = new Linear(identity(), identity().rows(0, READINGS), 1);
    UnscentedFilter filter = new UnscentedFilter(STATES, READINGS);
    Gaussian belief = new Gaussian(STATES);
    double[] noise = {0.1, 0.1, 0.1, 0.1, 0.1, 0.1};
    for (int step = 0; step < 20; step++) {
      IntStream.range(0, STATES).forEach(i -> belief.widen(i, 1));
      assertThat(filter.step(belief, model, new double[] {-5, 2, 0, 0, 0, 0}, noise)).isTrue();
    }
    assertThat(belief.mean()[0]).isCloseTo(1, within(1e-9));
    assertThat(belief.mean()[1]).isCloseTo(2, within(1e-6));
  }

  @Test
  void reportsABeliefThatIsNoDistribution() {
    Linear model = new Linear(identity(), random(READINGS, STATES), 0);
    double[] ones = {1, 1, 1, 1, 1, 1};
    for (double variance : new double[] {-1, Double.NaN}) {
      Gaussian belief = new Gaussian(STATES);
      IntStream.range(0, STATES).forEach(i -> belief.widen(i, i == 3 ? variance : 1));
      assertThat(new UnscentedFilter(STATES, READINGS).step(belief, model, ones, ones)).isFalse();
    }
  }

  @Test
  void rowProductsEqualEjmlsAtEveryRemainder() {
    for (int rows = 1; rows <= 9; rows++) {
      SimpleMatrix left = random(rows, 11);
      SimpleMatrix right = random(10 - rows, 11);
      DMatrixRMaj product = new DMatrixRMaj(1, 1);
      RowProducts.set(0.5, left.getDDRM(), right.getDDRM(), product);
      assertThat(
              SimpleMatrix.wrap(product)
                  .isIdentical(left.mult(right.transpose()).scale(0.5), 1e-13))
          .isTrue();
      RowProducts.setSymmetric(2, left.getDDRM(), product);
      assertThat(
              SimpleMatrix.wrap(product).isIdentical(left.mult(left.transpose()).scale(2), 1e-13))
          .isTrue();
    }
  }

  private SimpleMatrix random(int rows, int columns) {
    return SimpleMatrix.wrap(RandomMatrices_DDRM.rectangle(rows, columns, -0.5, 0.5, random));
  }

  private static SimpleMatrix identity() {
    return SimpleMatrix.identity(STATES);
  }
}
