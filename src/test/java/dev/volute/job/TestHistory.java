package dev.volute.job;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.FleetFile;
import dev.volute.input.Decoder;
import dev.volute.input.InputFile;
import dev.volute.input.Layout;
import dev.volute.input.Preflight;
import dev.volute.input.Reading;
import dev.volute.input.ReadingSink;
import dev.volute.input.RowReader;
import dev.volute.monitor.Rejection;
import dev.volute.simulation.Injection;
import dev.volute.simulation.Scenarios;
import dev.volute.simulation.SimulatedFleet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/**
 * An hour of three simulated units, one of which has a fault from its 40th minute on.
 *
 * @param rows without the header, in order of time
 */
record TestHistory(
    String fleetText, Fleet fleet, String header, List<String> rows, List<Reading> readings) {
  static final String FAULTY = "K-101";
  static final String SINGLE_STAGE = "K-00002";
  static final String THREE_STAGE = "K-00003";
  static final TestHistory HOUR = simulate();

  /** How many rows come before a minute of the hour. */
  int rowsBefore(int minute) {
    long endMs = readings.get(0).timeEpochMs() + minute * 60_000L;
    return (int) rows.stream().filter(row -> timeOf(row) < endMs).count();
  }

  /** Writes the rows from one index up to another as a measurement file. */
  Path write(Path file, int from, int to) throws IOException {
    return write(file, header, rows.subList(from, to));
  }

  static Path write(Path file, String header, List<String> rows) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, Stream.concat(Stream.of(header), rows.stream()).toList());
  }

  static long timeOf(String row) {
    return Instant.parse(row.substring(0, row.indexOf(','))).toEpochMilli();
  }

  static List<Reading> decode(Fleet fleet, Path file) throws IOException {
    List<Reading> readings = new ArrayList<>();
    ReadingSink sink =
        new ReadingSink() {
          @Override
          public void reading(Reading reading) {
            readings.add(reading);
          }

          @Override
          public void rejected(Rejection rejection) {
            throw new AssertionError(rejection);
          }
        };
    Layout layout = Preflight.inspect(fleet, List.of(InputFile.of(file))).get(0);
    try (RowReader reader = new Decoder(fleet).open(layout, Files.newInputStream(file))) {
      boolean more = true;
      while (more) {
        more = reader.next(sink);
      }
    }
    return readings;
  }

  private static TestHistory simulate() {
    try {
      Path folder = Files.createTempDirectory("volute-test");
      SimulatedFleet.of(
              List.of(
                  Scenarios.paper(1),
                  Scenarios.numbered(1, 1, Injection.NEVER, 1).sampled(ofSeconds(5), ofMinutes(60)),
                  Scenarios.numbered(2, 3, Injection.NEVER, 1)
                      .sampled(ofSeconds(7), ofMinutes(60))))
          .writeTo(folder, false);
      Path fleetFile = folder.resolve(SimulatedFleet.FLEET_FILE);
      Path measurements = folder.resolve(SimulatedFleet.MEASUREMENTS_FILE);
      String fleetText = "map_interval: 15 min\n" + Files.readString(fleetFile);
      Fleet fleet = FleetFile.read(Files.writeString(fleetFile, fleetText));
      List<String> lines = Files.readAllLines(measurements);
      List<Reading> readings = decode(fleet, measurements);
      FileUtils.deleteDirectory(folder.toFile());
      return new TestHistory(
          fleetText, fleet, lines.get(0), lines.subList(1, lines.size()), readings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
