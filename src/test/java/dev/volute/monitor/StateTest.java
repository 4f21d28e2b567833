package dev.volute.monitor;

import static dev.volute.monitor.Units.HOUR_S;
import static dev.volute.monitor.Units.pipeline;
import static dev.volute.simulation.Injection.NEVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.volute.simulation.Injection;
import dev.volute.simulation.Injection.Kind;
import dev.volute.simulation.SimulatedUnit;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class StateTest {
  private static SimulatedUnit eventful() {
    return pipeline(60, 1.6)
        .analysedEvery(300)
        .inject(Injection.ofUnit(Kind.SPIKES, 0, NEVER, 0.001))
        .inject(new Injection(Kind.EFFICIENCY, 0, 2400, 4200, 0.04))
        .inject(new Injection(Kind.BIAS, Channels.outletTemperature(1), 2800, 3100, 3))
        .inject(Injection.ofUnit(Kind.TRIP, 3300, 3600, 0))
        .inject(new Injection(Kind.STUCK, Channels.inletPressure(1), 4800, 5200, 0));
  }

  @Test
  void savingAndRestoringAtEverySampleChangesNothing() throws IOException {
    Watched kept = Watched.of(eventful());
    Watched restored = new Watched(eventful());
    Watched other = new Watched(pipeline(61, 1.6).volumeFlowMeter());
    other.monitor = restored.monitor;
    for (int second = 0; second < 1.6 * HOUR_S; second++) {
      restored.until(second);
      other.until(second); // another unit uses the same workspace in between
      restored.state = UnitState.fromBytes(restored.state.toBytes());
      for (int stage = 0; stage < 2 && second % 10 == 0; stage++) {
        byte[] bytes = Objects.requireNonNull(restored.store.load(stage)).toBytes();
        restored.store.store(stage, StageMaps.fromBytes(bytes));
      }
    }
    restored.toEnd();
    assertThat(kept.faults).hasSize(6);
    assertThat(restored.faults).isEqualTo(kept.faults);
    assertThat(restored.rows.equals(kept.rows)).isTrue();
    assertThat(restored.maps.equals(kept.maps)).isTrue();
    assertThat(restored.rejections).isEqualTo(kept.rejections);
  }

  @Test
  void aSnapshotChangesNothing() {
    Watched unit = new Watched(eventful()).until(1000);
    byte[] state = unit.state.toBytes();
    byte[] maps = Objects.requireNonNull(unit.store.load(0)).toBytes();
    unit.monitor.snapshot(unit.spec, unit.state, unit.store, unit);
    assertThat(unit.maps).isNotEmpty();
    assertThat(unit.state.toBytes()).isEqualTo(state);
    assertThat(Objects.requireNonNull(unit.store.load(0)).toBytes()).isEqualTo(maps);
  }

  @Test
  void refusesALaterLayoutAndDamagedBytes() {
    byte[] bytes = new Watched(eventful()).until(100).state.toBytes();
    assertThatIOException()
        .isThrownBy(() -> UnitState.fromBytes(Arrays.copyOf(bytes, bytes.length - 9)))
        .withMessageContaining("damaged");
    bytes[0] = 99;
    assertThatIOException()
        .isThrownBy(() -> UnitState.fromBytes(bytes))
        .withMessageContaining("layout 99");
  }

  @Test
  void aSampleThatIsNotNewerIsRejected() {
    Watched unit = new Watched(eventful()).until(100);
    byte[] before = unit.state.toBytes();
    unit.rejections.clear();
    for (int second : new int[] {100, 50}) {
      Sample old = new Sample(unit.epochMs(second), new double[10], Sample.NO_ANALYSIS);
      unit.monitor.advance(unit.spec, unit.state, unit.store, old, unit);
    }
    assertThat(unit.rejections).extracting(Rejection::reason).containsExactly("duplicate", "late");
    assertThat(unit.state.toBytes()).isEqualTo(before);
  }

  @Test
  void newThresholdsKeepWhatWasLearnedAndANewImpellerDoesNot() {
    Watched unit = new Watched(eventful()).until(2700);
    unit.spec = Units.with(unit.spec, new Sensitivity(0.015, 0.03, 0.01, 0.02, 5), List.of());
    unit.until(2701);
    assertThat(unit.state.openFaults()).hasSize(1);
    assertThat(unit.rejections).extracting(Rejection::reason).doesNotContain("unit-restarted");

    StageSpec old = unit.spec.stages().get(1);
    StageSpec trimmed =
        new StageSpec(
            0.4,
            1,
            old.inletVolumeM3(),
            0,
            0,
            old.speed(),
            old.inletPressure(),
            old.inletTemperature(),
            old.outletTemperature(),
            null);
    unit.spec =
        Units.with(unit.spec, unit.spec.flowMeter(), List.of(unit.spec.stages().get(0), trimmed));
    unit.until(2702);
    assertThat(unit.rejections).extracting(Rejection::reason).containsOnlyOnce("unit-restarted");
    assertThat(unit.closed()).hasSize(1);
    assertThat(unit.rows.get(unit.rows.size() - 1).estimate().informationLevel()).isLessThan(0.01);
  }
}
