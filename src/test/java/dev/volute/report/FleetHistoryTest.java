package dev.volute.report;

import static dev.volute.report.Outputs.at;
import static dev.volute.report.Outputs.closed;
import static dev.volute.report.Outputs.fault;
import static dev.volute.report.Outputs.rejection;
import static dev.volute.report.Outputs.running;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FleetHistoryTest {
  private static final long BUDGET_BYTES = 20_000_000;

  private final FleetHistory history = new FleetHistory(BUDGET_BYTES);

  private FleetPage.Content fleet() {
    FleetPage page = new FleetPage();
    history.addTo(page);
    return page.content();
  }

  private UnitHistory.Page unit(String id) {
    return history.unitPage(DataScript.fileNameOf(id)).orElseThrow();
  }

  @Test
  void ranksMachineFaultsByTheirSizeThenDataProblemsThenTheRest() {
    Map.of("fine", 0.0, "fine too", -0.001, "drifting", -0.007, "small", -0.015, "large", -0.04)
        .forEach((id, deviation) -> history.add(running(id, 1, 0, deviation)));
    history.add(fault("small", 1, FaultKind.DEGRADATION, 0, -0.015));
    history.add(fault("large", 1, FaultKind.EFFICIENCY, 0, -0.04));
    history.add(fault("narrowed", 1, FaultKind.CAPACITY, 0, -0.05));
    history.add(running("sensor", 1, 0, 0));
    history.add(fault("sensor", 1, FaultKind.SENSOR, 0, 50));
    history.add(running("washed", 1, 0, 0));
    history.add(closed(fault("washed", 1, FaultKind.EFFICIENCY, 0, -0.1), 9));
    history.declare("unheard", Map.of());

    assertThat(fleet().units())
        .extracting(UnitRow::id)
        .containsExactly(
            "large",
            "narrowed",
            "small",
            "sensor",
            "unheard",
            "drifting",
            "fine",
            "fine too",
            "washed");
  }

  @Test
  void lostPowerIsWhatTheBaselineWouldSave() {
    // 1,000 kW at 76 % gives 760 kW of head, which takes 950 kW at 80 %; at 78 % it is 975 kW.
    history.add(running("K", 1, 0, -0.02));
    history.add(running("K", 2, 0, -0.04));
    UnitRow row = unit("K").summary();
    assertThat(row.lostPowerKw()).isCloseTo(25 + 50, within(1e-3));
    assertThat(row.efficiencyDeviationPoints().stage()).isEqualTo(2);

    history.add(Outputs.stopped("K", 1, 1));
    history.add(Outputs.stopped("K", 2, 1));
    assertThat(unit("K").summary().lostPowerKw()).isNaN();
    assertThat(unit("K").summary().efficiencyDeviationPoints().value()).isCloseTo(-4, within(1e-6));
  }

  @Test
  void statusIsTheLatestSamplesAndStopsDoNotCountAgainstQuality() {
    history.add(Estimate.without(at(9), "K", 1, Status.UNUSABLE, "surge"));
    List.of(0, 1, 2).forEach(second -> history.add(running("K", 1, second, 0)));
    history.add(Outputs.stopped("K", 1, 3));
    assertThat(unit("K").summary())
        .extracting(UnitRow::status, UnitRow::reason, UnitRow::usablePercent)
        .containsExactly("unusable", "surge", 75.0);

    history.add(fault("K", 0, FaultKind.NO_DATA, 9, Double.NaN));
    assertThat(unit("K").summary().status()).isEqualTo("no-data");
  }

  @Test
  void aWindowStaysClosedIfItsOpeningComesLateAndOpenOnesAreNeverForgotten() {
    FaultEvent early = fault("K", 1, FaultKind.EFFICIENCY, 1, -0.02);
    history.add(closed(early, 2));
    history.add(fault("K", 1, FaultKind.DEGRADATION, 0, -0.02));
    for (int second = 10; second < 1010; second++) {
      FaultEvent open = fault("K", 1, FaultKind.SENSOR, second, 1);
      history.add(open);
      history.add(closed(open, second + 1));
    }
    history.add(early);

    UnitHistory.Page page = unit("K");
    assertThat(page.summary().openFaults())
        .extracting(FaultRow::kind)
        .containsExactly("degradation");
    assertThat(page.faults()).hasSize(FaultLog.MAX_WINDOWS);
    assertThat(page.faults().get(1).startMs()).isEqualTo(at(1009));
    assertThat(page.faultsLeftOut()).isEqualTo(1002 - FaultLog.MAX_WINDOWS);
  }

  @Test
  void sumsRejectionsByReasonAndTagAndMakesNoUnitOfAStrayId() {
    history.declare("K", Map.of());
    history.add(rejection("K", 5, "PT-1", "not-a-number", "Bad"));
    history.add(rejection("K", 2, "PT-1", "not-a-number", "I/O Timeout"));
    history.add(rejection("K", 3, "PT-2", "not-a-number", "Bad"));
    for (int i = 0; i < 5000; i++) {
      history.add(rejection("stray " + i, i, "tag " + i, "unknown-unit", ""));
    }

    assertThat(unit("K").rejected().rows())
        .extracting(RejectionTally.Row::signal, RejectionTally.Row::count, RejectionTally.Row::text)
        .containsExactly(tuple("PT-1", 2L, "Bad"), tuple("PT-2", 1L, "Bad"));
    assertThat(fleet().units()).hasSize(1);
    assertThat(fleet().rejected().byReason())
        .containsExactly(entry("not-a-number", 3L), entry("unknown-unit", 5000L));
    assertThat(fleet().rejected().rows().get(0).signal()).isEqualTo("(other tags)");
  }

  @Test
  void unitsThatComeOneAfterAnotherShareTheBudgetAndFaultyOnesGetMore() {
    history.add(fault("0", 1, FaultKind.EFFICIENCY, 500, -0.02));
    for (int id = 0; id < 100; id++) {
      for (int second = 0; second < 3000; second++) {
        history.add(running(String.valueOf(id), 1, second, 0));
      }
    }
    long buckets =
        history.unitFiles().stream()
            .mapToLong(file -> buckets(history.unitPage(file).orElseThrow()))
            .sum();
    assertThat(buckets * Bucket.BYTES).isBetween(BUDGET_BYTES / 3, BUDGET_BYTES);
    assertThat(buckets(unit("0"))).isGreaterThan(4 * buckets(unit("1")));
  }

  private static int buckets(UnitHistory.Page page) {
    return page.stages().get(0).trend().firstMs().size();
  }

  @Test
  void keepsTheFirstAndLastSnapshotsAndSpreadsTheRest() {
    for (int second = 0; second <= 1000; second++) {
      history.add(Outputs.map("K", 1, second, 0));
    }
    List<Long> timesMs =
        unit("K").stages().get(0).maps().stream().map(MapHistory.Snapshot::timeMs).toList();
    assertThat(timesMs).hasSize(MapHistory.MAX_SNAPSHOTS).startsWith(at(0)).endsWith(at(1000));
    for (int i = 1; i < timesMs.size(); i++) {
      assertThat(timesMs.get(i) - timesMs.get(i - 1)).isLessThan(3 * 1_000_000 / timesMs.size());
    }
  }
}
