package dev.volute.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.benchmark.Draw.Group;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Draws of the campaign that each hold one trap. What is expected is the draw's own story. */
class HardDrawsTest {
  @Test
  void aSpikeThatGetsThroughIsForgottenBeforeTheNoiseCanMatchIt() {
    assertThat(trial(Group.SLOW, 20).complaints()).isEmpty();
  }

  @Test
  void aSlowLossOfCapacityIsNoSuddenOneAtAnotherLoad() {
    assertThat(trial(Group.SLOW, 24).complaints()).isEmpty();
  }

  @Test
  void aFastRampThatBendsFiveStagesAlikeIsNoBiasOfTheMeter() {
    assertThat(trial(Group.HEALTHY, 75).complaints()).isEmpty();
  }

  @Test
  void aLossWhoseMannerShowsOnlyAtOtherLoadsIsOneWindow() {
    Verdict verdict = trial(Group.SUDDEN, 181).verdict;

    assertThat(verdict.extra().size() + (verdict.match() == null ? 0 : 1)).isOne();
  }

  @Test
  void aBurstOfNoiseOnOneThermometerOpensNoWindow() {
    assertThat(trial(new Draw(12, Group.HEALTHY, 9)).complaints()).isEmpty();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "105, a speed is held back on a ramp while no meter reads, and then returns",
    "421, a thermometer steps while its gas cools fast",
    "459, a pressure steps by less than a window of the machine",
    "424, a small loss needs minutes to leave the noise",
  })
  void aSuddenFaultIsOneWindowAndNothingElseIs(int number, String trap) {
    Verdict verdict = trial(new Draw(13, Group.SUDDEN, number)).verdict;

    assertThat(verdict.match()).isNotNull();
    assertThat(verdict.extra()).isEmpty();
    assertThat(verdict.unfounded()).isEmpty();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "97, capacity is lost at a point that is nearer to choke than any before",
    "486, the same with a meter of volume and a second stage",
    "103, the smallest loss of capacity that counts comes to a noisy unit at rest",
    "220, a loss is repaired where the baseline is still a guess",
    "42, a loss of barely a point is repaired on a ramp",
    "124, an inlet thermometer steps so far that the stage seems to make power",
    "441, an inlet thermometer steps between samples that are about a lag apart",
    "464, a stand-in for the discharge pressure leaves a fouling nearly unseen",
    "18, a pressure has a spike just as a ramp begins",
    "180, the first change of load shows that the speed line is far steeper than usual",
  })
  void aSuddenFaultIsFoundWithinTwoMinutesAndEndsWithItsRepair(int number, String trap) {
    assertThat(trial(new Draw(14, Group.SUDDEN, number)).complaints()).isEmpty();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "33, a pressure has a spike while its changes are still large after a trip",
    "39, a stage rests far towards choke where no polynomial follows its line",
  })
  void aHealthyDayOpensNoWindow(int number, String trap) {
    assertThat(trial(new Draw(21, Group.HEALTHY, number)).complaints()).isEmpty();
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "22, 68, an outlet thermometer steps between samples that are just over half its lag apart",
    "22, 161, capacity is lost where the work is ten times as noisy as the head",
    "21, 127, a thermometer is repaired after its stand-in has crossed new ground",
    "22, 101, a sensor sticks while the process stands still",
  })
  void aSuddenFaultGetsItsOwnNameInTime(int seed, int number, String trap) {
    assertThat(trial(new Draw(seed, Group.SUDDEN, number)).complaints()).isEmpty();
  }

  /** No reading shows the work then, so it must not take up the flow's errors. */
  @Test
  void efficiencyKeepsToTheMapWhileTheOnlyOutletThermometerIsOut() {
    Trial trial = trial(new Draw(22, Group.SUDDEN, 550));

    assertThat(trial.complaints()).isEmpty();
    assertThat(Math.sqrt(trial.squaredErrors / trial.estimated)).isLessThan(0.004);
  }

  @Test
  void aDischargePressureThatStepsUpIsNoGainOfHead() {
    assertThat(trial(new Draw(14, Group.SUDDEN, 120)).complaints()).isEmpty();
  }

  @Test
  void aRepairOnNewGroundEndsTheWindow() {
    assertThat(trial(new Draw(21, Group.SUDDEN, 52)).complaints()).isEmpty();
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "17, a stop comes while a unit that is read twice a day is fouling",
    "58, a wash shows that some of the loss had been taken for the gas",
  })
  void aFoulingIsOneWindowAndNoneFollowsItsWash(int number, String trap) {
    assertThat(trial(new Draw(23, Group.SLOW, number)).complaints()).isEmpty();
  }

  @Test
  void theRepairOfAPressureThatPassedForALossEndsThatWindowAndOpensNone() {
    Verdict verdict = trial(new Draw(23, Group.SUDDEN, 264)).verdict;

    assertThat(verdict.unfounded()).isEmpty();
    assertThat(verdict.extra()).allMatch(window -> Double.isFinite(window.closedS()));
  }

  private static Trial trial(Group group, int number) {
    return trial(new Draw(11, group, number));
  }

  private static Trial trial(Draw draw) {
    return new Trial(draw, new MonitorWatcher(draw.unit.spec(), event -> {}), run -> {});
  }
}
