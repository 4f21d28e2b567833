package dev.volute.compressor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The machine is a formula, sampled at nine points on each of three lines as a vendor would. */
class SpeedLineMapTest {
  private final VendorMap map = VendorMap.of(List.of(line(0.5), line(0.7), line(0.9)));

  private static double flow(double mach, double position) {
    return 0.04 + 0.02 * mach + (0.04 - 0.015 * mach) * position;
  }

  private static double head(double mach, double position) {
    return (1 + 0.1 * mach) * (1 - 0.05 * position - 0.35 * position * position);
  }

  private static double efficiency(double mach, double position) {
    return 0.85 - 0.04 * mach - 0.3 * Math.pow(position - 0.4, 2);
  }

  private static SpeedLine line(double mach) {
    double[] positions = IntStream.rangeClosed(0, 8).mapToDouble(i -> i / 8.0).toArray();
    double[] flows = Arrays.stream(positions).map(x -> flow(mach, x)).toArray();
    return SpeedLine.through(
        mach,
        flows,
        Arrays.stream(positions).map(x -> head(mach, x)).toArray(),
        flows,
        Arrays.stream(positions).map(x -> efficiency(mach, x)).toArray());
  }

  @Test
  void recoversTheMachineBetweenPointsAndLines() {
    for (double mach = 0.5; mach <= 0.9; mach += 0.037) {
      for (double position = 0.01; position < 1; position += 0.043) {
        double phi = flow(mach, position);
        double psi = head(mach, position);
        double eta = efficiency(mach, position);
        assertThat(map.headCoefficientAtFlow(mach, phi)).isCloseTo(psi, withinPercentage(0.05));
        assertThat(map.efficiencyAtFlow(mach, phi)).isCloseTo(eta, within(0.001));
        assertThat(map.flowCoefficient(mach, psi)).isCloseTo(phi, withinPercentage(0.2));
        assertThat(map.workInput(mach, psi)).isCloseTo(psi / (2 * eta), withinPercentage(0.15));
      }
      assertThat(map.surgeFlowCoefficient(mach)).isCloseTo(flow(mach, 0), within(1e-12));
    }
  }

  @Test
  void oneLineFollowsTheFanLaws() {
    VendorMap single = VendorMap.of(List.of(line(0.7)));

    assertThat(single.headCoefficientAtFlow(0.6, flow(0.7, 0.5)))
        .isCloseTo(head(0.7, 0.5), within(1e-9));
    assertThat(single.covers(0.6, flow(0.7, 0.5))).isTrue();
    assertThat(single.covers(0.5, flow(0.7, 0.5))).isFalse();
    assertThat(single.covers(0.7, flow(0.7, -0.1))).isFalse();
    assertThat(single.covers(0.7, flow(0.7, 1.1))).isFalse();
    assertThat(single.covers(0.7, Double.NaN)).isFalse();
  }

  @Test
  void flowFallsWithHeadAndStaysPositiveFarFromFlatOrNoisyCurves() {
    double[] flows = {0.05, 0.052, 0.055, 0.06, 0.07, 0.08};
    double[] heads = {1.098, 1.1, 1.1, 1.07, 1.072, 0.7};
    double[] efficiencies = {0.75, 0.76, 0.78, 0.8, 0.79, 0.6};
    VendorMap noisy =
        VendorMap.of(List.of(SpeedLine.through(0.6, flows, heads, flows, efficiencies), line(0.8)));

    for (double mach : new double[] {0, 0.6, 0.7, 5}) {
      double previous = Double.MAX_VALUE;
      for (double x = -1; x < 5; x += 0.003) {
        assertThat(noisy.flowCoefficient(mach, x)).isPositive().isLessThan(previous);
        previous = noisy.flowCoefficient(mach, x);
        assertThat(noisy.workInput(mach, x)).isPositive().isFinite();
        assertThat(noisy.headCoefficientAtFlow(mach, x)).isPositive().isFinite();
        assertThat(noisy.efficiencyAtFlow(mach, x)).isBetween(0.1, 0.85);
      }
    }
  }
}
