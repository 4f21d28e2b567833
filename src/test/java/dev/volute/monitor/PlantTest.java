package dev.volute.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.simulation.plant.ExpectedWindow;
import dev.volute.simulation.plant.PlantUnit;
import dev.volute.simulation.plant.Story;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Half a year in a plant. What is expected comes from the plant's own story and truth. */
class PlantTest {
  @ParameterizedTest
  @EnumSource(names = {"HEALTHY", "NOISY", "WANDERING_GAS", "LIVE_CHROMATOGRAPH"})
  void aHealthyUnitOpensNoWindow(Story story) {
    for (int seed = 0; seed < 4; seed++) {
      assertThat(new WatchedPlant(story, seed).faults).as("seed %d", seed).isEmpty();
    }
  }

  /**
   * The gas may truly stray by 5 % from an analysis that froze at a peak, as it does for seed 3.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aFrozenChromatographIsNotBlamedOnTheMachine(int seed) {
    WatchedPlant unit = new WatchedPlant(Story.FROZEN_CHROMATOGRAPH, seed);

    assertThat(unit.opened()).allMatch(fault -> fault.kind() == FaultKind.GAS);
    assertThat(unit.gasOffsetsAtOpening).allMatch(offset -> Math.abs(offset) > 0.04);
  }

  /** The noise of a held flow must not flatten the lines, or the next load passes for a new gas. */
  @Test
  void aNoisyUnitThatIsReadEveryMinuteOpensNoWindow() {
    WatchedPlant unit =
        new WatchedPlant(new PlantUnit(Story.NOISY, 60_004).period(Duration.ofMinutes(1)).days(20));

    assertThat(unit.opened()).isEmpty();
    assertThat(unit.slowRms(PlantTest::molarMassError)).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aWanderingGasIsEstimated(int seed) {
    WatchedPlant unit = new WatchedPlant(Story.WANDERING_GAS, seed);
    double first = unit.rows.get(0).estimate().molarMassKgPerMol();
    double wander = unit.slowRms(row -> row.truth().molarMassKgPerMol() / first - 1);

    assertThat(unit.slowRms(PlantTest::molarMassError)).isLessThan(wander / 2);
    assertThat(unit.slowRms(PlantTest::headError)).isLessThan(0.006);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aNewGasIsOneWindowAndNoFaultOfTheMachine(int seed) {
    WatchedPlant unit = new WatchedPlant(Story.NEW_GAS, seed);
    double change =
        unit.rows.get(unit.rows.size() - 1).truth().molarMassKgPerMol()
            / unit.rows.get(0).truth().molarMassKgPerMol();

    assertOpensAsExpected(unit);
    assertThat(unit.closed()).isEmpty();
    assertThat(Math.signum(unit.opened().get(0).size())).isEqualTo(Math.signum(change - 1));
    assertThat(unit.slowRms(PlantTest::molarMassError)).isLessThan(Math.abs(change - 1) / 5);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aFoulingIsOneWindowThatTheWashClosesAndTheNextIsANewOne(int seed) {
    WatchedPlant unit = new WatchedPlant(Story.FOULING_AND_WASH, seed);
    ExpectedWindow first = unit.expected.get(0);

    assertOpensAsExpected(unit);
    assertThat(unit.closed())
        .extracting(FaultEvent::faultId)
        .containsExactly(unit.opened().get(0).faultId());
    assertThat(PlantUnit.dayOf(unit.closed().get(0).endEpochMs()))
        .isBetween(first.endDay(), first.closeByDay());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void headIsJudgedAtAGivenFlowWhereTheSpeedLineIsFlat(int seed) {
    WatchedPlant unit = new WatchedPlant(Story.FOULING_AT_SURGE, seed);

    assertOpensAsExpected(unit);
    assertThat(unit.slowRms(row -> row.truth().headDeviation())).isGreaterThan(0.012);
    assertThat(unit.slowRms(PlantTest::headError)).isLessThan(0.006);
  }

  @ParameterizedTest
  @EnumSource(names = {"FOULING_AND_GAS", "DAMAGE_AND_GAS"})
  void aLossIsFoundUnderAWanderingGas(Story story) {
    for (int seed = 0; seed < 3; seed++) {
      assertOpensAsExpected(new WatchedPlant(story, seed));
    }
  }

  /** The first samples after a stop are few, and by chance show the loss gone. */
  @ParameterizedTest
  @ValueSource(longs = {2043003, 2043012, 2042022})
  void aStopWithoutAWashDoesNotEndAFouling(long seed) {
    WatchedPlant unit = new WatchedPlant(new PlantUnit(Story.FOULING_AT_SURGE, seed).days(110));

    assertOpensAsExpected(unit);
    assertThat(unit.closed()).isEmpty();
  }

  @Test
  void aGasThatStraysFarIsNoFoulingOfAllTheStages() {
    assertOpensAsExpected(new WatchedPlant(new PlantUnit(Story.FOULING_AND_GAS, 2043016)));
  }

  /** With one casing, a discharge pressure that reads low shows just what a fouling does. */
  @Test
  void whereTwoCausesFitAlikeTheMachineIsBlamedAndTheOtherNamed() {
    FaultEvent fault = new WatchedPlant(Story.FOULING_AT_SURGE, 0).opened().get(0);

    assertThat(fault.kind()).isEqualTo(FaultKind.DEGRADATION);
    assertThat(fault.rival()).matches("sensor [PT]T-1[12]");
  }

  @Test
  void flowNeverRisesWithHeadOnAPublishedMap() {
    WatchedPlant unit =
        new WatchedPlant(new PlantUnit(Story.NOISY, 1).stages(2).period(Duration.ofHours(12)));

    int pairs = 0;
    for (MapSnapshot map : unit.maps) {
      for (int n = 1; n < map.nodes().size(); n++) {
        MapSnapshot.Node below = map.nodes().get(n - 1);
        MapSnapshot.Node node = map.nodes().get(n);
        if (node.mach() == below.mach()) {
          assertThat(node.flowCoefficient() > below.flowCoefficient()).isFalse();
          assertThat(node.baselineFlowCoefficient() > below.baselineFlowCoefficient()).isFalse();
          pairs += node.flowCoefficient() > 0 && node.baselineFlowCoefficient() > 0 ? 1 : 0;
        }
      }
    }
    assertThat(pairs).isGreaterThan(1000);
  }

  private static void assertOpensAsExpected(WatchedPlant unit) {
    assertThat(unit.opened()).hasSameSizeAs(unit.expected);
    for (int i = 0; i < unit.expected.size(); i++) {
      ExpectedWindow expected = unit.expected.get(i);
      FaultEvent fault = unit.opened().get(i);
      assertThat(fault.kind()).isIn(expected.cause().kinds());
      assertThat(fault.stage()).isEqualTo(expected.stage());
      assertThat(PlantUnit.dayOf(fault.detectedEpochMs()))
          .isBetween(expected.startDay(), expected.openByDay());
    }
  }

  private static double headError(WatchedPlant.Row row) {
    return row.estimate().headDeviation() - row.truth().headDeviation();
  }

  private static double molarMassError(WatchedPlant.Row row) {
    return row.estimate().molarMassKgPerMol() / row.truth().molarMassKgPerMol() - 1;
  }

  /** The estimate of this one crosses its threshold within a day. */
  @Test
  void aSlowLossThatShowsLateIsStillASlowOne() {
    WatchedPlant unit = new WatchedPlant(new PlantUnit(Story.FOULING_AND_WASH, 2032010));

    assertThat(unit.opened())
        .hasSameSizeAs(unit.expected)
        .allMatch(fault -> unit.expected.get(0).cause().kinds().contains(fault.kind()));
  }
}
