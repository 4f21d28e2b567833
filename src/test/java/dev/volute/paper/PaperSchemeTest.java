package dev.volute.paper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.simulation.Scenarios;
import dev.volute.simulation.SimulatedUnit;
import dev.volute.simulation.UnitRun;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperSchemeTest {
  private static final double FAULT_S = 2400;

  /** The paper reports the first stage's flag after 7 s, and none for the second stage. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void reproducesThePapersExperiment(long seed) {
    SimulatedUnit unit = Scenarios.paper(seed);
    UnitRun run = unit.run();
    run.next();
    PaperScheme scheme = new PaperScheme(unit.spec(), run.sample());
    DoubleSummaryStatistics efficiency = new DoubleSummaryStatistics();
    DoubleSummaryStatistics temperature = new DoubleSummaryStatistics();
    double delayS = Double.POSITIVE_INFINITY;
    while (run.next() && run.timeS() < FAULT_S + 30) {
      assertThat(scheme.advance(run.sample())).isTrue();
      if (run.timeS() > FAULT_S) {
        assertThat(scheme.flags(1)).isFalse();
        delayS = scheme.flags(0) ? Math.min(delayS, run.timeS() - FAULT_S) : delayS;
      } else if (run.state() == UnitRun.State.RUNNING) {
        efficiency.accept(Math.pow(scheme.efficiency(0) - run.truth(0).efficiency(), 2));
        temperature.accept(
            Math.pow(scheme.outletTemperatureK(0) - run.truth(0).outletTemperatureK(), 2));
      }
    }
    assertThat(delayS).isBetween(6.0, 9.0);
    // The steady-state formula on the lagging readings is off by about 4 points here.
    assertThat(Math.sqrt(efficiency.getAverage())).isLessThan(0.015);
    assertThat(Math.sqrt(temperature.getAverage())).isLessThan(0.4);
  }
}
