package dev.volute.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.benchmark.Draw.Group;
import org.junit.jupiter.api.Test;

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

  private static Trial trial(Group group, int number) {
    return trial(new Draw(11, group, number));
  }

  private static Trial trial(Draw draw) {
    return new Trial(draw, new MonitorWatcher(draw.unit.spec(), event -> {}), run -> {});
  }
}
