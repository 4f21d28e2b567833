package dev.volute.monitor;

import static dev.volute.monitor.Units.HOUR_S;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volute.simulation.Injection;
import dev.volute.simulation.Injection.Kind;
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples that are judged in rounds, against each one judged by itself. */
class RoundTest {
  private static SimulatedUnit unit(long periodMs) {
    return new SimulatedUnit("K-1", Service.GAS_PIPELINE, 1)
        .sampled(Duration.ofMillis(periodMs), Duration.ofHours(2));
  }

  private static Watched plain(SimulatedUnit unit) {
    Watched watched = new Watched(unit);
    watched.monitor = new Monitor(false);
    return watched.toEnd();
  }

  @ParameterizedTest
  @ValueSource(longs = {500, 1000, 2000})
  void theEstimatesAreAsGood(long periodMs) {
    Watched fast = Watched.of(unit(periodMs));
    Watched plain = plain(unit(periodMs));

    assertThat(fast.rows).hasSameSizeAs(plain.rows).isNotEqualTo(plain.rows);
    assertThat(fast.efficiencyRms(600)).isLessThan(1.1 * plain.efficiencyRms(600));
    assertThat(fast.flowRms(600)).isLessThan(1.1 * plain.flowRms(600));
    assertThat(fast.faults).isEmpty();
  }

  @Test
  void slowSamplesAreEachARound() {
    assertThat(Watched.of(unit(3000)).rows).isEqualTo(plain(unit(3000)).rows);
  }

  /** The onsets fall on each place in a round. */
  @ParameterizedTest
  @CsvSource({
    "EFFICIENCY, 0.05, 0",
    "EFFICIENCY, 0.05, 1",
    "EFFICIENCY, 0.02, 2",
    "CAPACITY, 0.06, 3",
    "CAPACITY, 0.03, 4"
  })
  void aFaultIsFoundWithinARoundOfTheSameTime(Kind kind, double size, int afterS) {
    Injection fault = new Injection(kind, 1, 1.5 * HOUR_S + afterS, Injection.NEVER, size);
    Watched fast = Watched.of(unit(1000).inject(fault));
    Watched plain = plain(unit(1000).inject(fault));

    assertThat(fast.opened()).hasSize(1);
    FaultEvent expected = plain.opened().get(0);
    assertThat(fast.opened().get(0).kind()).isEqualTo(expected.kind());
    assertThat(fast.opened().get(0).stage()).isEqualTo(expected.stage());
    assertThat(fast.opened().get(0).detectedEpochMs())
        .isCloseTo(expected.detectedEpochMs(), within(5000L));
  }

  /** They are declared rightly. A round's own noise in the trails would take 40 % off them. */
  @Test
  void theLagsOfManyStagesStayTrue() {
    Watched fast =
        Watched.of(
            new SimulatedUnit("K-1", Service.CO2_INJECTION, 1)
                .stages(5)
                .sampled(Duration.ofSeconds(1), Duration.ofHours(6)));

    assertThat(Arrays.stream(fast.state.balance.lagErrors()))
        .allMatch(error -> Math.abs(error) < 0.15);
  }

  @Test
  void aStateThatIsSavedWithinARoundGoesOnAlike() throws IOException {
    Watched restored = new Watched(unit(1000));
    for (int timeS = 300; timeS < 600; timeS += 7) {
      restored.until(timeS);
      restored.state = UnitState.fromBytes(restored.state.toBytes());
    }

    assertThat(restored.until(900).rows).isEqualTo(new Watched(unit(1000)).until(900).rows);
  }
}
