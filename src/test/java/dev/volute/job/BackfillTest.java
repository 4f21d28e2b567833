package dev.volute.job;

import static dev.volute.job.Jobs.assertSameRows;
import static dev.volute.job.Jobs.backfill;
import static dev.volute.job.Jobs.records;
import static dev.volute.job.TestHistory.FAULTY;
import static dev.volute.job.TestHistory.HOUR;
import static dev.volute.job.TestHistory.SINGLE_STAGE;
import static dev.volute.job.TestHistory.THREE_STAGE;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.FleetFile;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.Rejection;
import dev.volute.monitor.Status;
import dev.volute.output.RecordFormat;
import dev.volute.simulation.Injection;
import dev.volute.simulation.Scenarios;
import dev.volute.simulation.SimulatedFleet;
import dev.volute.simulation.SimulatedUnit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Backfills on a cluster, against the monitor run in a plain loop. */
class BackfillTest {
  @RegisterExtension static final MiniClusterExtension CLUSTER = Jobs.cluster();

  private static final Tables UNCUT = Tables.withoutFlink(HOUR.fleet(), HOUR.readings(), true);

  @TempDir Path dir;

  @Test
  void rowsInAnyOrderAndAnyFilesGiveTheSameTablesAtAnyParallelism() throws Exception {
    List<String> rows = new ArrayList<>(HOUR.rows());
    Collections.shuffle(rows, new Random(1));
    Path input = dir.resolve("in");
    TestHistory.write(input.resolve("z.csv"), HOUR.header(), rows.subList(0, 1000));
    TestHistory.write(input.resolve("old/a.csv"), HOUR.header(), rows.subList(1000, rows.size()));

    for (int parallelism : new int[] {1, 3}) {
      Path output = dir.resolve("out-" + parallelism);
      Backfill.Summary summary = backfill(HOUR.fleet(), input, output, parallelism, null, null);

      assertSameRows(new Tables().read(output, true).sorted(), UNCUT.sorted());
      assertThat(summary.units()).isEqualTo(3);
      assertThat(summary.samples()).isEqualTo(rows.size());
      assertThat(summary.faults())
          .extracting(FaultEvent::unitId, FaultEvent::stage, FaultEvent::open)
          .containsExactly(tuple(FAULTY, 1, true));
      assertThat(output.resolve("estimates").toFile().list()).hasSize(parallelism);
    }
  }

  @Test
  void aHistoryCutAndResumedGivesTheRowsOfTheUncutOne() throws Exception {
    int overlap = 25;
    // Before two units' first samples, in the warm-up, as the fault starts, and in its window.
    int[] cuts = {1, 40, HOUR.rowsBefore(40) + 3, HOUR.rowsBefore(50), HOUR.rows().size()};
    Tables joined = new Tables();
    Path state = null;
    for (int part = 0, from = 0; part < cuts.length; from = cuts[part++]) {
      boolean last = part == cuts.length - 1;
      int start = Math.max(0, from - overlap);
      Path input = HOUR.write(dir.resolve(part + ".csv"), start, cuts[part]);
      Path output = dir.resolve("out-" + part);
      Path saved = last ? null : dir.resolve("state-" + part);

      Backfill.Summary summary = backfill(HOUR.fleet(), input, output, 1 + part % 3, state, saved);

      assertThat(summary.alreadySeen()).isEqualTo(from - start);
      joined.read(output, last);
      state = saved;
    }
    assertSameRows(joined.sorted(), UNCUT.sorted());
  }

  @Test
  void aCutAmongTheTagsOfOneSampleLosesNothing() throws Exception {
    List<String> tags = List.of(HOUR.header().split(","));
    List<String> rows = new ArrayList<>();
    for (String row : HOUR.rows().subList(0, 600)) {
      String[] cells = row.split(",", -1);
      for (int i = 2; i < cells.length; i++) {
        if (!cells[i].isEmpty()) {
          rows.add(String.join(",", cells[0], cells[1], tags.get(i), cells[i]));
        }
      }
    }
    int cut = rows.size() / 2;
    while (!rows.get(cut).contains(FAULTY + "," + tags.get(5))) {
      cut++;
    }
    String header = "time,unit_id,tag,value";
    Path before = TestHistory.write(dir.resolve("1.csv"), header, rows.subList(0, cut));
    Path after = TestHistory.write(dir.resolve("2.csv"), header, rows.subList(cut, rows.size()));

    backfill(HOUR.fleet(), before, dir.resolve("1"), 2, null, dir.resolve("state"));
    backfill(HOUR.fleet(), after, dir.resolve("2"), 1, dir.resolve("state"), null);

    assertSameRows(
        new Tables().read(dir.resolve("1"), false).read(dir.resolve("2"), true).sorted(),
        Tables.withoutFlink(HOUR.fleet(), HOUR.readings().subList(0, 600), true).sorted());
  }

  @Test
  void everyUnitOfAWiderFleetIsSavedAndRestoredOnce() throws Exception {
    SimulatedUnit unit =
        Scenarios.numbered(0, 2, Injection.NEVER, 1).sampled(ofSeconds(1), ofSeconds(30));
    SimulatedFleet.repeating(List.of(unit), 60).writeTo(dir, false);
    Path fleetFile = dir.resolve(SimulatedFleet.FLEET_FILE);
    Path input = dir.resolve(SimulatedFleet.MEASUREMENTS_FILE);
    Path state = dir.resolve("state");

    assertThat(
            backfill(FleetFile.read(fleetFile), input, dir.resolve("1"), 1, null, state)
                .unitsSaved())
        .isEqualTo(60);

    Files.writeString(fleetFile, Files.readString(fleetFile).replace("id: K-", "id: L-"));
    Files.writeString(input, Files.readString(input).replace(",K-", ",L-"));
    assertThat(
            backfill(FleetFile.read(fleetFile), input, dir.resolve("2"), 1, state, null)
                .rejectionsByReason())
        .containsEntry("unit-removed", 60L);
  }

  @Test
  void anEditedFleetRestartsOnlyTheUnitWhoseMapsLoseTheirMeaning() throws Exception {
    int cut = HOUR.rowsBefore(50);
    Path state = dir.resolve("state");
    backfill(
        HOUR.fleet(), HOUR.write(dir.resolve("1.csv"), 0, cut), dir.resolve("1"), 1, null, state);
    String text = HOUR.fleetText();
    int threeStage = text.indexOf("id: " + THREE_STAGE);
    String edited =
        text.substring(0, threeStage).replace(FAULTY, "K-999").replace("site: ", "area: ")
            + text.substring(threeStage)
                .replaceFirst("impeller_diameter: .*", "impeller_diameter: 333 mm");
    Fleet fleet = FleetFile.read(Files.writeString(dir.resolve("edited.yaml"), edited));
    List<String> later =
        HOUR.rows().stream().skip(cut).map(row -> row.replace(FAULTY, "K-999")).toList();
    Path output = dir.resolve("2");

    Backfill.Summary summary =
        backfill(
            fleet,
            TestHistory.write(dir.resolve("2.csv"), HOUR.header(), later),
            output,
            2,
            state,
            dir.resolve("next"));

    Tables joined = new Tables().read(dir.resolve("1"), false).read(output, true);
    assertSameRows(joined.of("estimates", SINGLE_STAGE), UNCUT.of("estimates", SINGLE_STAGE));
    List<Estimate> estimates = records(output, RecordFormat.ESTIMATES);
    for (String fresh : List.of("K-999", THREE_STAGE)) {
      assertThat(estimates.stream().filter(row -> row.unitId().equals(fresh)).findFirst())
          .map(Estimate::status)
          .contains(Status.WARMING_UP);
    }
    List<Rejection> rejections = records(output, RecordFormat.REJECTED);
    assertThat(rejections)
        .extracting(Rejection::unitId)
        .contains(THREE_STAGE)
        .doesNotContain(SINGLE_STAGE);
    assertThat(rejections)
        .extracting(Rejection::unitId, Rejection::reason)
        .contains(tuple(FAULTY, "unit-removed"));
    String openBefore = records(dir.resolve("1"), RecordFormat.FAULTS).get(0).faultId();
    assertThat(summary.faults())
        .extracting(FaultEvent::faultId, FaultEvent::open)
        .contains(tuple(openBefore, false));
    assertThat(summary.unitsSaved()).isEqualTo(3);
  }
}
