package dev.volute.monitor.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ScatterTest {
  /** Half the time, the model allows a hundred times the variance for an error that is absent. */
  @Test
  void anAllowanceThatIsNotUsedDoesNotHideTheScatter() {
    Random random = new Random(1);
    Scatter scatter = new Scatter();
    for (int n = 0; n < 20_000; n++) {
      double variance = n / 100 % 2 == 0 ? 1 : 100;
      double error = 2 * random.nextGaussian();
      scatter.add(error * error / variance, 1 / variance, 1);
    }

    assertThat(scatter.factor()).isCloseTo(4, withinPercentage(10));
  }

  @Test
  void aSourceThatCannotActTeachesNothing() {
    Scatter scatter = new Scatter();
    for (int n = 0; n < 20_000; n++) {
      scatter.add(n < 10_000 ? 4 : 0, n < 10_000 ? 1 : 0, 1);
    }

    assertThat(scatter.factor()).isCloseTo(4, withinPercentage(10));
  }
}
