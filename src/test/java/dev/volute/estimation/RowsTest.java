package dev.volute.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against EJML's products, for every remainder of the four rows of a pass. */
class RowsTest {
  private final SimpleMatrix all = SimpleMatrix.random_DDRM(9, 12, -1, 1, new Random(1));

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 9})
  void productsAreARowOfTheGramMatrix(int count) {
    double[] target = new double[12];
    Rows.addProducts(target, 2, 10, -3, all.toArray2(), count, 5);

    SimpleMatrix gram = all.rows(0, count).transpose().mult(all.rows(0, count));
    for (int k = 0; k < target.length; k++) {
      assertThat(target[k]).isCloseTo(k < 2 || k >= 10 ? 0 : -3 * gram.get(5, k), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 9})
  void weightedRowsAreAVectorTimesTheMatrix(int count) {
    double[] weights = {3, -1, 4, 1, -5, 9, 2, -6, 5};
    double[] target = new double[12];
    Rows.addWeighted(target, 1, weights, all.toArray2(), count);

    SimpleMatrix product =
        new SimpleMatrix(weights).rows(0, count).transpose().mult(all.rows(0, count));
    for (int k = 0; k < target.length; k++) {
      assertThat(target[k]).isCloseTo(k < 1 ? 0 : product.get(k), within(1e-12));
    }
  }
}
