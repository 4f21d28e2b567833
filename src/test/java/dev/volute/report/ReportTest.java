package dev.volute.report;

import static dev.volute.report.Outputs.running;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volute.fleet.InputException;
import dev.volute.monitor.FaultKind;
import dev.volute.output.RecordFormat;
import dev.volute.output.UnitLabels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path backfill;
  @TempDir Path site;

  private void writeUnits(List<String> ids) throws IOException {
    Outputs.write(
        backfill, RecordFormat.ESTIMATES, "a.csv", ids.stream().map(id -> running(id, 1, 0, 0)));
    Outputs.writeLabels(backfill, ids.stream().collect(Collectors.toMap(id -> id, id -> Map.of())));
  }

  private static List<String> unitFiles(Path site) throws IOException {
    try (Stream<Path> files = Files.list(site.resolve("data/units"))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void everyIdGetsASafeFileOfItsOwn() throws IOException {
    List<String> ids = List.of("../../k", "k", "K", "CON", "a/b\\c:d", "压缩机", "x".repeat(500));
    writeUnits(ids);
    Report.write(backfill, site);
    assertThat(unitFiles(site))
        .hasSameSizeAs(ids)
        .allMatch(name -> name.matches("[0-9a-f-]{36}\\.js"));
  }

  @Test
  void carriesTheChartingLibraryWithItsLicence() throws IOException {
    writeUnits(List.of("K"));
    assertThat(Report.write(backfill, site)).content().doesNotContain("//");
    assertThat(site.resolve("uplot/LICENSE")).content().contains("MIT License");
  }

  @Test
  void aFleetTakenInPartsGivesTheSamePages(@TempDir Path inParts) throws IOException {
    List<String> ids = IntStream.range(0, 30).mapToObj(i -> "K-" + i).toList();
    writeUnits(ids);
    Outputs.write(
        backfill,
        RecordFormat.FAULTS,
        "deep/a.csv",
        Stream.of(Outputs.fault("K-7", 1, FaultKind.EFFICIENCY, 0, -0.02)));
    Outputs.write(
        backfill,
        RecordFormat.REJECTED,
        "a.csv",
        Stream.of("", "K-1", "K-2").map(id -> Outputs.rejection(id, 1, "PT", "spike", "9")));

    Report.write(backfill, site);
    Report.write(backfill, inParts, 2_000_000);

    assertThat(inParts.resolve("data/fleet.js"))
        .hasSameTextualContentAs(site.resolve("data/fleet.js"))
        .content()
        .contains("\"spike\":3");
    assertThat(unitFiles(inParts)).hasSize(30).hasSameElementsAs(unitFiles(site));
  }

  @Test
  void replacesAnEarlierReportButNothingElse(@TempDir Path inUse) throws IOException {
    writeUnits(List.of("A", "B"));
    Report.write(backfill, site);
    writeUnits(List.of("C"));
    Report.write(backfill, site);
    assertThat(unitFiles(site)).hasSize(1);

    Files.writeString(inUse.resolve("index.html"), "mine");
    assertThatThrownBy(() -> Report.write(backfill, inUse))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("neither an empty folder nor an earlier report");
    assertThat(inUse.resolve("index.html")).hasContent("mine");
  }

  @Test
  void aDamagedFileIsNamedAndLeavesTheEarlierReportWhole() throws IOException {
    writeUnits(List.of("A"));
    Report.write(backfill, site);

    Files.writeString(backfill.resolve("estimates/b.csv"), "time,tag\n");
    assertThatThrownBy(() -> Report.write(backfill, site))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("b.csv:1");
    Files.writeString(backfill.resolve(UnitLabels.FILE_NAME), "{\"version\": 2}");
    assertThatThrownBy(() -> Report.write(backfill, site))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("units.json");
    assertThat(unitFiles(site)).hasSize(1);
  }

  /** Unthinned, these estimates would take some 80 MB. */
  @Test
  void theCommandTakesALongHistoryInASmallHeap() throws Exception {
    Outputs.write(
        backfill,
        RecordFormat.ESTIMATES,
        "a.csv",
        IntStream.range(0, 200_000).mapToObj(second -> running("K", 1, second, 0)));
    Path output = site.resolve("output.txt");
    Process command =
        Command.of("report", backfill.toString()).redirectOutput(output.toFile()).start();
    int status = command.waitFor();

    assertThat(output).content().contains(backfill.resolve("report/index.html").toString());
    assertThat(status).isZero();
  }
}
