package dev.volute.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** Worked by hand, for P = [[4, 2], [2, 2]] and g = (1, 1), where P g = (6, 4) and gᵀP g = 10. */
class WideGaussianTest {
  private static final double[] SUM = {1, 1};

  private static WideGaussian belief() {
    WideGaussian belief = new WideGaussian(2);
    belief.widenPair(0, 2, 1, 1);
    belief.widen(1, 1);
    return belief;
  }

  @Test
  void anObservationIsAKalmanCorrection() {
    WideGaussian belief = belief();
    belief.observe(0, SUM, 2, 3, 2);

    assertThat(belief.mean()).containsExactly(new double[] {1.5, 1}, within(1e-12));
    assertThat(belief.variance(0)).isCloseTo(1, within(1e-12));
    assertThat(belief.covariance(0, 1)).isCloseTo(0, within(1e-12));
    assertThat(belief.variance(1)).isCloseTo(2.0 / 3, within(1e-12));
  }

  @Test
  void aProjectionMovesTheMeanAlone() {
    WideGaussian belief = belief();
    belief.project(0, SUM, 2, 5, new double[2]);

    assertThat(belief.mean()).containsExactly(new double[] {3, 2}, within(1e-12));
    assertThat(belief.variance(0)).isEqualTo(4);
  }
}
