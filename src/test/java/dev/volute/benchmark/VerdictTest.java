package dev.volute.benchmark;

import static dev.volute.monitor.FaultKind.CAPACITY;
import static dev.volute.monitor.FaultKind.EFFICIENCY;
import static dev.volute.simulation.Injection.NEVER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.monitor.FaultKind;
import dev.volute.simulation.Injection;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final Injection FAULT =
      new Injection(Injection.Kind.EFFICIENCY, 1, 1000, 2000, 0.03);

  @Test
  void onlyTheFirstWindowOfTheRightKindAndPlaceMatches() {
    Window before = window(EFFICIENCY, 2, 900, 950);
    Window wrongKind = window(CAPACITY, 2, 1010, 1020);
    Window wrongStage = window(EFFICIENCY, 1, 1020, 1030);
    Window right = window(EFFICIENCY, 2, 1040, 1500);
    Window repeat = window(EFFICIENCY, 2, 1600, 2100);
    Window after = window(EFFICIENCY, 2, 2200, NEVER);

    Verdict verdict = judge(before, wrongKind, wrongStage, right, repeat, after);

    assertThat(verdict.delayS()).isEqualTo(40);
    assertThat(verdict.extra()).containsExactly(wrongKind, wrongStage, repeat);
    assertThat(verdict.unfounded()).containsExactly(before, after);
    assertThat(verdict.closedEarly()).isTrue();
  }

  @Test
  void aWindowShouldCloseAfterTheRepair() {
    Verdict closed = judge(window(EFFICIENCY, 2, 1040, 2100));
    assertThat(closed.closedEarly() || closed.leftOpen()).isFalse();
    assertThat(judge(window(EFFICIENCY, 2, 1040, NEVER)).leftOpen()).isTrue();
    assertThat(judge().delayS()).isInfinite();
  }

  private static Verdict judge(Window... windows) {
    return Verdict.of(List.of(windows), FAULT, Window.stage(2));
  }

  private static Window window(FaultKind kind, int stage, double detectedS, double closedS) {
    return new Window(kind, Window.stage(stage), detectedS, detectedS, closedS, Double.NaN);
  }
}
