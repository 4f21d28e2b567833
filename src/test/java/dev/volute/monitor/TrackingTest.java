package dev.volute.monitor;

import static dev.volute.monitor.Units.HOUR_S;
import static dev.volute.monitor.Units.pipeline;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volute.compressor.FlowMeter;
import dev.volute.simulation.Injection;
import dev.volute.simulation.Injection.Kind;
import dev.volute.simulation.Operation;
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Estimates against the simulator's truth. Noise alone puts one sample's steady balance 0.6 points
 * off.
 */
class TrackingTest {
  @ParameterizedTest
  @EnumSource(Service.class)
  void followsEveryGasThroughTransients(Service service) {
    Watched unit = Watched.of(new SimulatedUnit("K-1", service, 3));
    // Only CO₂ is simulated with another gas model than the monitor's.
    boolean biased = service == Service.CO2_INJECTION;
    assertThat(unit.efficiencyRms(300)).isLessThan(biased ? 0.008 : 0.003);
    assertThat(unit.flowRms(300)).isLessThan(0.006);
    assertThat(
            unit.rms(
                300, row -> row.estimate().outletTemperatureK() - row.truth().outletTemperatureK()))
        .isLessThan(0.25);
    assertThat(unit.faults).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5, 8})
  void takesAnyNumberOfStages(int stages) {
    Watched unit = Watched.of(pipeline(4, 0.6).stages(stages));
    // The rise falls from 32 K in the first stage to 6 K in the eighth, and the noise stays.
    assertThat(unit.efficiencyRms(600)).isLessThan(stages < 8 ? 0.005 : 0.007);
    assertThat(unit.faults).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {200, 5000, 60_000, 3_600_000, 43_200_000})
  void isStableAtAnyPeriod(long periodMs) {
    SimulatedUnit plan =
        pipeline(5, 1)
            .sampled(Duration.ofMillis(periodMs), Duration.ofMillis(2500 * periodMs))
            .operated(0, periodMs > 10_000 ? Operation.BASE_LOAD : Operation.FLEXIBLE);
    Watched unit = Watched.of(plan);
    assertThat(unit.efficiencyRms(0.2 * periodMs)).isLessThan(0.006);
    assertThat(unit.restarts).isZero();
    assertThat(unit.faults).isEmpty();
  }

  @Test
  void efficiencySdIsHonest() {
    Watched unit = Watched.of(pipeline(6, 2).misdeclared(0.2));
    double covered =
        unit.between(300, 2 * HOUR_S)
            .mapToDouble(
                row ->
                    Math.abs(row.estimate().efficiency() - row.truth().efficiency())
                            < 2 * row.estimate().efficiencySd()
                        ? 1
                        : 0)
            .average()
            .orElseThrow();
    assertThat(covered).isBetween(0.90, 0.99);
  }

  @Test
  void withoutAFlowMeterThereIsHeadAndEfficiencyButNoFlow() {
    Watched unit =
        Watched.of(
            pipeline(7, 1)
                .inject(new Injection(Kind.MISSING, Channels.FLOW, -1, Injection.NEVER, 0)));
    assertThat(unit.efficiencyRms(300)).isLessThan(0.004);
    assertThat(unit.rms(300, row -> row.estimate().headJPerKg() / row.truth().headJPerKg() - 1))
        .isLessThan(0.004);
    assertThat(unit.rows).allMatch(row -> Double.isNaN(row.estimate().massFlowKgPerS()));
    assertThat(unit.maps.get(0).nodes()).allMatch(node -> Double.isNaN(node.flowCoefficient()));
    assertThat(unit.faults).isEmpty();
  }

  @Test
  void aMeterAtTheDischargeGivesTheSameFlows() {
    Watched unit = new Watched(pipeline(8, 1));
    List<Watched.Row> truth = Watched.of(pipeline(8, 1)).rows;
    unit.spec =
        Units.with(unit.spec, new FlowMeter(FlowMeter.Kind.MASS, true, null), unit.spec.stages());
    unit.tampered(
            (timeS, sample) ->
                sample.readings()[Channels.FLOW] =
                    truth.get(2 * timeS.intValue() + 1).truth().massFlowKgPerS())
        .toEnd();
    assertThat(unit.flowRms(300)).isLessThan(0.004);
    assertThat(unit.faults).isEmpty();
  }

  @Test
  void learnsLagsThatWereDeclaredWrongly() {
    Watched right = Watched.of(pipeline(9, 2));
    Watched wrong = Watched.of(pipeline(9, 2).misdeclared(0.4));
    assertThat(wrong.efficiencyRms(HOUR_S)).isLessThan(1.3 * right.efficiencyRms(HOUR_S));
    assertThat(wrong.faults).isEmpty();
  }

  @Test
  void theLastMapHoldsEveryPointThatWasVisited() {
    Watched unit =
        Watched.of(pipeline(10, 3).operated(1.5 * HOUR_S, new Operation(120, 45, 1.5, true)));
    MapSnapshot map = unit.maps.get(unit.maps.size() - 2);
    assertThat(map.stage()).isEqualTo(1);
    double efficiencyRms =
        unit.rms(
            300,
            row ->
                row.estimate().stage() > 1
                    ? 0
                    : row.truth().headCoefficient()
                            / 2
                            / workInput(map, row.truth().mach(), row.truth().headCoefficient())
                        - row.truth().efficiency());
    assertThat(efficiencyRms).isLessThan(0.002);
    assertThat(unit.faults).as("a new region is no fault").isEmpty();
  }

  @Test
  void informationLevelStartsLowAndRisesWhereTheUnitStays() {
    Watched unit = Watched.of(pipeline(11, 0.3).operated(0, Operation.STEADY));
    assertThat(unit.rows.get(0).estimate().status()).isEqualTo(Status.WARMING_UP);
    assertThat(unit.rows.get(0).estimate().informationLevel()).isLessThan(0.01);
    Estimate last = unit.rows.get(unit.rows.size() - 1).estimate();
    assertThat(last.status()).isEqualTo(Status.RUNNING);
    assertThat(last.informationLevel()).isGreaterThan(0.5);
  }

  @Test
  void anImplausibleAnalysisKeepsTheLastGoodOne() {
    Watched unit =
        new Watched(pipeline(12, 1).analysedEvery(120))
            .tampered(
                (timeS, sample) -> {
                  if (timeS > 1200 && timeS < 1800) {
                    Arrays.fill(sample.analysis(), 0);
                    // All zero at first, and then pure propane, which sums correctly.
                    sample.analysis()[2] = timeS > 1500 ? 100 : 0;
                  }
                })
            .toEnd();
    assertThat(unit.rejections)
        .extracting(Rejection::reason)
        .containsExactly("implausible-analysis", "implausible-analysis");
    assertThat(unit.efficiencyRms(300)).isCloseTo(0, within(0.003));
    assertThat(unit.faults).isEmpty();
  }

  /** Bilinear, as hat functions on the even grid. */
  private static double workInput(MapSnapshot map, double mach, double head) {
    List<MapSnapshot.Node> nodes = map.nodes();
    double headStep = nodes.get(1).headCoefficient() - nodes.get(0).headCoefficient();
    double machStep =
        nodes.stream()
            .map(node -> node.mach() - nodes.get(0).mach())
            .filter(gap -> gap > 0)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    double sum = 0;
    double shares = 0;
    for (MapSnapshot.Node node : nodes) {
      double share =
          Math.max(0, 1 - Math.abs(node.mach() - mach) / machStep)
              * Math.max(0, 1 - Math.abs(node.headCoefficient() - head) / headStep);
      sum += share * node.workInput();
      shares += share;
    }
    return sum / shares;
  }
}
