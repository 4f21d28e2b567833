package dev.volute.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.fleet.FleetFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  @TempDir private Path folder;
  private final StringWriter printed = new StringWriter();

  @Test
  void writesAFleetOfTheSizeAskedFor() throws IOException {
    assertThat(
            simulate(
                "--units 10 --stages 3 --period 10s --duration 1min --faulty 30 --fault-at 20s"
                    + " --start 2030-01-01T00:00:00Z"))
        .isZero();

    assertThat(printed.toString()).contains("70 samples");
    assertThat(FleetFile.read(folder.resolve("fleet.yaml")).units())
        .hasSize(10)
        .allMatch(unit -> unit.spec().stages().size() == 3);
    assertThat(Files.readAllLines(folder.resolve("measurements.csv")).get(70))
        .startsWith("2030-01-01T00:01:00Z,K-00010,");
    assertThat(Files.readAllLines(folder.resolve("faults.json")))
        .filteredOn(line -> line.contains("2030-01-01T00:00:20Z"))
        .hasSize(3);
    assertThat(folder.resolve("truth.csv.gz")).isNotEmptyFile();
  }

  @Test
  void theDemoIsTheDefault() {
    assertThat(simulate("--no-measurements")).isZero();
    assertThat(FleetFile.read(folder.resolve("fleet.yaml")).units()).hasSize(6);
    assertThat(folder.resolve("measurements.csv")).doesNotExist();
  }

  @Test
  void replacesAnEarlierSimulationOnlyWhenTold() {
    assertThat(simulate("--units 1 --duration 5s")).isZero();
    assertThat(simulate("--units 2 --duration 5s --no-truth")).isEqualTo(2);
    assertThat(printed.toString()).contains("not empty", "--overwrite");
    assertThat(folder.resolve("truth.csv.gz")).exists();

    assertThat(simulate("--units 2 --duration 5s --no-truth --overwrite")).isZero();
    assertThat(folder.resolve("truth.csv.gz")).doesNotExist();
  }

  @Test
  void anOutputThatIsAFileIsTheUsersMistake() throws IOException {
    folder = Files.writeString(folder.resolve("notes.txt"), "keep");
    assertThat(simulate("--units 1 --overwrite")).isEqualTo(2);
    assertThat(folder).hasContent("keep");
  }

  @ParameterizedTest
  @CsvSource({
    "--units 0, --units must be from 1",
    "--stages 9, --stages must be from 1 to 8",
    "--faulty NaN, --faulty must be from 0 to 100",
    "--period 5, is not a time",
    "--period 0s, is not a time",
    "--scenario papr, 'choose demo, paper or fleet'",
    "--scenario paper --units 3, leave out --units",
    "--start yesterday, is not a time like",
    "--real-time, needs --job"
  })
  void explainsMistakesAndWritesNothing(String options, String message) {
    assertThat(simulate(options)).isEqualTo(2);
    assertThat(printed.toString()).contains(message).doesNotContain("Exception");
    assertThat(folder).isEmptyDirectory();
  }

  private int simulate(String options) {
    List<String> args = new ArrayList<>(List.of("simulate", "--output", folder.toString()));
    args.addAll(List.of(options.split(" ")));
    PrintWriter out = new PrintWriter(printed, true);
    return Volute.commandLine().setOut(out).setErr(out).execute(args.toArray(String[]::new));
  }
}
