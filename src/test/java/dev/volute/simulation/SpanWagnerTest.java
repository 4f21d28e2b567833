package dev.volute.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volute.gas.GasAssertions;
import dev.volute.gas.GasAssertions.Reference;
import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import dev.volute.gas.Mixtures;
import dev.volute.gas.PseudoFluid;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SpanWagnerTest {
  static Stream<Reference> carbonDioxide() {
    return GasAssertions.references().stream()
        .filter(row -> row.gas().equals("carbon-dioxide:100"));
  }

  /** CoolProp uses the same equation, so only the table's seven digits limit the agreement. */
  @ParameterizedTest
  @MethodSource("carbonDioxide")
  void equalsCoolProp(Reference expected) {
    GasModel gas = new SpanWagner();
    GasState state = GasAssertions.at(gas, expected.pressurePa(), expected.temperatureK());
    assertThat(state.densityKgPerM3()).isCloseTo(expected.density(), withinPercentage(1e-4));
    assertThat(GasAssertions.enthalpyDeparture(gas, state))
        .isCloseTo(expected.enthalpyDeparture(), withinPercentage(1e-4));
    assertThat(state.cpJPerKgK).isCloseTo(expected.cp(), withinPercentage(1e-4));
    assertThat(state.cvJPerKgK).isCloseTo(expected.cv(), withinPercentage(1e-4));
    assertThat(state.soundSpeedMPerS).isCloseTo(expected.soundSpeed(), withinPercentage(1e-4));
    GasAssertions.assertDerivativesMatchDifferences(
        gas, expected.pressurePa(), expected.temperatureK());
  }

  /** The estimator's own form of the equation, with most draws next to the critical point. */
  @Test
  void theEstimatorsCarbonDioxideEqualsThisPlainOne() {
    PseudoFluid fluid = Mixtures.parse("CO2:1");
    GasModel fast = fluid.newModel();
    GasModel plain = new SpanWagner();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      boolean near = i % 4 > 0;
      double p = near ? random.nextDouble(60e5, 120e5) : 1e4 * Math.pow(1e4, random.nextDouble());
      double t = near ? random.nextDouble(295, 330) : random.nextDouble(220, 700);
      if (!fluid.mayCondense(p, t)) {
        GasState expected = GasAssertions.at(plain, p, t);
        GasState state = GasAssertions.at(fast, p, t);
        assertThat(state.volumeM3PerKg).isCloseTo(expected.volumeM3PerKg, withinPercentage(1e-3));
        assertThat(state.expansivityPerK)
            .isCloseTo(expected.expansivityPerK, withinPercentage(1e-3));
        assertThat(GasAssertions.enthalpyDeparture(fast, state))
            .isCloseTo(GasAssertions.enthalpyDeparture(plain, expected), withinPercentage(1e-3));
        assertThat(state.cpJPerKgK).isCloseTo(expected.cpJPerKgK, withinPercentage(0.2));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Service.class)
  void theExpandedGasFollowsTheExactEquation(Service service) {
    GasModel gas = service.newGas();
    GasPoint point = new GasPoint(service.newGas());
    SplittableRandom random = new SplittableRandom(1);
    double p = service.duty().suctionPa();
    double t = service.duty().suctionK();
    for (int i = 0; i < 500; i++) {
      double stride = i % 10 == 0 ? 20 : 1;
      p *= 1 + stride * random.nextDouble(-3e-4, 3e-4);
      t += stride * random.nextDouble(-0.05, 0.05);
      point.moveTo(p, t);
      GasState exact = GasAssertions.at(gas, p, t);
      assertThat(point.volumeM3PerKg).isCloseTo(exact.volumeM3PerKg, withinPercentage(3e-4));
      assertThat(point.enthalpyJPerKg)
          .isCloseTo(exact.enthalpyJPerKg, within(5e-4 * exact.cpJPerKgK));
      assertThat(point.entropyJPerKgK)
          .isCloseTo(exact.entropyJPerKgK, within(2e-6 * exact.cpJPerKgK));
    }
  }
}
