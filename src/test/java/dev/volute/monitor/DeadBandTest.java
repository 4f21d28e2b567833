package dev.volute.monitor;

import static dev.volute.monitor.Units.HOUR_S;
import static dev.volute.monitor.Units.pipeline;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.volute.simulation.Injection;
import dev.volute.simulation.Injection.Kind;
import dev.volute.simulation.Operation;
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A historian that repeats each value until it has moved by some deviations of its noise. */
class DeadBandTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 6})
  void aHistoriansDeadBandIsNoStuckSensor(double bandInSds) {
    Watched unit = banded(pipeline(41, 4).operated(HOUR_S, Operation.LOAD_FOLLOWING), bandInSds);
    assertThat(unit.faults).isEmpty();
    assertThat(unit.efficiencyRms(300)).isLessThan(0.015);
    // Two thermometers, each off by a uniform ±0.1 K per deviation, over a rise of 25 K.
    assertThat(unit.efficiencyRms(300))
        .isLessThan(0.002 + 0.8 * bandInSds * 0.1 * Math.sqrt(2.0 / 3) / 25);
  }

  /** Behind a wide band nothing moves at first, and then each signal steps by itself. */
  @ParameterizedTest
  @ValueSource(doubles = {4, 6, 10})
  void theFirstStepsOfANewUnitAreNoFault(double bandInSds) {
    for (int seed = 0; seed < 54; seed++) {
      SimulatedUnit unit =
          new SimulatedUnit("K-1", Service.values()[seed % 6], seed)
              .stages(1 + seed / 6 % 3)
              .sampled(Duration.ofSeconds(1), Duration.ofMinutes(15));
      assertThat(banded(unit, bandInSds).faults).as("seed %d", seed).isEmpty();
    }
  }

  @Test
  void aLossIsStillFoundBehindAWideBand() {
    Injection loss = new Injection(Kind.EFFICIENCY, 1, 2 * HOUR_S, Injection.NEVER, 0.08);
    assertThat(banded(pipeline(43, 2.5).inject(loss), 6).opened())
        .extracting(FaultEvent::kind, FaultEvent::stage)
        .containsExactly(tuple(FaultKind.EFFICIENCY, 2));
  }

  @Test
  void aFeedThatBeginsFrozenDoesNotHideAStuckSensorLater() {
    int channel = Channels.inletPressure(1);
    Injection stuck = new Injection(Kind.STUCK, channel, HOUR_S, Injection.NEVER, 0);
    Watched unit = new Watched(pipeline(44, 1.2).operated(0, Operation.BASE_LOAD).inject(stuck));
    double[] first = new double[Channels.count(2)];
    unit.tampered(
            (timeS, sample) -> {
              for (int c = 0; c < first.length && timeS < 600; c++) {
                first[c] = timeS == 0 ? sample.readings()[c] : first[c];
                sample.readings()[c] = first[c];
              }
            })
        .toEnd();
    assertThat(unit.opened())
        .extracting(FaultEvent::signal, FaultEvent::detail)
        .containsExactly(tuple(unit.spec.instrument(channel).tag(), "stuck"));
  }

  private static Watched banded(SimulatedUnit plan, double bandInSds) {
    Watched unit = new Watched(plan);
    double[] held = new double[Channels.count(unit.spec.stages().size())];
    return unit.tampered(
            (timeS, sample) -> {
              for (int c = 0; c < held.length; c++) {
                double band = bandInSds * unit.spec.instrument(c).noise();
                double reading = sample.readings()[c];
                held[c] = Math.abs(reading - held[c]) < band ? held[c] : reading;
                sample.readings()[c] = held[c];
              }
            })
        .toEnd();
  }
}
