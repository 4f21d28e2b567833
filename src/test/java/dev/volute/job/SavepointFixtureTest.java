package dev.volute.job;

import static dev.volute.job.Jobs.backfill;
import static dev.volute.job.Jobs.records;
import static dev.volute.job.TestHistory.FAULTY;
import static dev.volute.job.TestHistory.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.FleetFile;
import dev.volute.input.Reading;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.Status;
import dev.volute.output.RecordFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.util.FileUtils;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Restores a savepoint of every released format. Each holds a unit that has run for 45 minutes, the
 * last five with a fault, and comes with its fleet file and the next minute of its samples.
 */
public class SavepointFixtureTest {
  @RegisterExtension static final MiniClusterExtension CLUSTER = Jobs.cluster();

  private static final Path FIXTURES = Path.of("src/test/resources/savepoints");
  private static final int OVERLAP = 10;

  @TempDir Path dir;

  /** Writes the fixture of this build's format under the given name, such as {@code format-2}. */
  public static void main(String[] args) throws Exception {
    Path fixture = FIXTURES.resolve(args[0]);
    FileUtils.deleteDirectory(fixture.toFile());
    List<String> rows = HOUR.rows().stream().filter(row -> row.contains(FAULTY)).toList();
    int cut = 45 * 60;
    TestHistory.write(
        fixture.resolve("next.csv"), HOUR.header(), rows.subList(cut - OVERLAP, cut + 60));
    String text = HOUR.fleetText();
    Path fleetFile = fixture.resolve("fleet.yaml");
    Files.writeString(
        fleetFile, text.substring(0, text.indexOf("  - id: " + TestHistory.SINGLE_STAGE)));

    Path scratch = Files.createTempDirectory("volute-fixture");
    Path history =
        TestHistory.write(scratch.resolve("in.csv"), HOUR.header(), rows.subList(0, cut));
    backfill(
        FleetFile.read(fleetFile),
        history,
        scratch.resolve("out"),
        1,
        null,
        fixture.resolve("state"));
    FileUtils.deleteDirectory(scratch.toFile());
  }

  static List<Path> fixtures() throws Exception {
    try (Stream<Path> folders = Files.list(FIXTURES)) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void theUnitGoesOnWithItsFilterMapsAndOpenWindow(Path fixture) throws Exception {
    Path state = dir.resolve("moved");
    FileUtils.copy(
        Locations.parse(fixture.resolve("state").toString()),
        Locations.parse(state.toString()),
        false);
    Fleet fleet = FleetFile.read(fixture.resolve("fleet.yaml"));
    Path next = fixture.resolve("next.csv");

    Backfill.Summary summary = backfill(fleet, next, dir.resolve("out"), 1, state, null);

    assertThat(summary.alreadySeen()).isEqualTo(OVERLAP);
    assertThat(summary.faults()).as("the window neither closes nor opens again").isEmpty();
    List<Estimate> estimates = records(dir.resolve("out"), RecordFormat.ESTIMATES);
    assertThat(estimates).hasSize(2 * 60).extracting(Estimate::status).containsOnly(Status.RUNNING);
    // Work input rose by 0.1 from about 0.6, which costs some ten points against the baseline.
    assertThat(estimates.get(0).efficiencyDeviation()).isBetween(-0.16, -0.05);
    assertThat(estimates.get(1).efficiencyDeviation()).isBetween(-0.02, 0.02);
    List<MapSnapshot> maps = records(dir.resolve("out"), RecordFormat.MAPS);
    assertThat(maps).isNotEmpty().allSatisfy(map -> assertThat(samplesIn(map)).isGreaterThan(1000));

    // A fleet without the unit closes the windows that were saved, which shows them.
    String renamed = Files.readString(fixture.resolve("fleet.yaml")).replace(FAULTY, "K-999");
    Fleet without = FleetFile.read(Files.writeString(dir.resolve("fleet.yaml"), renamed));
    Path other =
        Files.writeString(
            dir.resolve("other.csv"), Files.readString(next).replace(FAULTY, "K-999"));
    List<FaultEvent> windows =
        backfill(without, other, dir.resolve("closed"), 1, state, null).faults();
    Reading first = TestHistory.decode(fleet, next).get(0);
    assertThat(windows).hasSize(1);
    assertThat(windows.get(0).kind()).isEqualTo(FaultKind.EFFICIENCY);
    assertThat(windows.get(0).stage()).isEqualTo(1);
    assertThat(first.timeEpochMs() - windows.get(0).detectedEpochMs()).isBetween(0L, 300_000L);
  }

  private static long samplesIn(MapSnapshot map) {
    return map.nodes().stream().mapToLong(MapSnapshot.Node::samples).sum();
  }
}
