package dev.volute.monitor;

import static dev.volute.monitor.Units.HOUR_S;
import static dev.volute.monitor.Units.pipeline;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.volute.simulation.Injection;
import dev.volute.simulation.plant.Build;
import dev.volute.simulation.plant.ExpectedWindow;
import dev.volute.simulation.plant.TrainUnit;
import dev.volute.simulation.plant.Trouble;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An open window's size follows what the simulators put in. */
class PresentSizeTest {
  /** The plant's slow faults grow steadily, and have these sizes on the day they are due. */
  @ParameterizedTest
  @CsvSource({
    "TRAIN, DIRTY_COOLER, 7",
    "TRAIN, PASSING_VALVE, 0.05",
    "AIR, THERMOMETER_DRIFT, 2.3"
  })
  void aSlowFaultGrowsInItsWindow(Build build, Trouble trouble, double dueSize) throws IOException {
    TrainUnit machine = new TrainUnit(build, trouble, 0).period(Duration.ofHours(1));
    ExpectedWindow fault = machine.faults().get(0).window();
    WatchedTrain unit = new WatchedTrain(machine).until(2 * fault.openByDay() - fault.startDay());
    FaultEvent opening = unit.opened().get(0);
    double size = unit.state.presentSize(opening.faultId());

    assertThat(Math.abs(opening.size())).isLessThan(1.2 * dueSize);
    assertThat(Math.abs(size)).isCloseTo(2 * dueSize, withinPercentage(20));
    assertThat(UnitState.fromBytes(unit.state.toBytes()).presentSize(opening.faultId()))
        .isEqualTo(size);
  }

  @Test
  void aBiasIsFollowedUpAndDownAndItsClosingHasTheWorst() {
    double[] biasKByHalfHour = {0, 0, 0, 3, 5, 5, 3, 3, 3, 0};
    int outlet = Channels.outletTemperature(0);
    Watched unit =
        new Watched(pipeline(35, 4.9))
            .tampered(
                (timeS, sample) ->
                    sample.readings()[outlet] += biasKByHalfHour[(int) (timeS / 1800)]);

    assertThat(presentSize(unit.until(3 * HOUR_S - 1))).isCloseTo(5, within(0.3));
    assertThat(presentSize(unit.until(4.5 * HOUR_S - 1))).isCloseTo(3, within(0.3));
    assertThat(presentSize(unit.toEnd())).isNaN();
    assertThat(unit.closed()).hasSize(1);
    assertThat(unit.closed().get(0).size()).isCloseTo(5, within(0.3));
  }

  @Test
  void aStagesLossIsFollowedUpAndDown() {
    Watched unit =
        new Watched(
            pipeline(3, 3)
                .inject(new Injection(Injection.Kind.EFFICIENCY, 0, 1.5 * HOUR_S, 3 * HOUR_S, 0.04))
                .inject(
                    new Injection(Injection.Kind.EFFICIENCY, 0, 2 * HOUR_S, 2.5 * HOUR_S, 0.05)));

    for (double hours : new double[] {1.6, 2.1, 2.6}) {
      Watched.Row row = unit.until(hours * HOUR_S).rows.get(unit.rows.size() - 2);
      assertThat(row.truth().efficiencyDeviation()).isLessThan(-0.025);
      assertThat(presentSize(unit)).isCloseTo(row.truth().efficiencyDeviation(), within(0.01));
    }
  }

  private static double presentSize(Watched unit) {
    return unit.state.presentSize(unit.opened().get(0).faultId());
  }
}
