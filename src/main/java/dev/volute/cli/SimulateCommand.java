package dev.volute.cli;

import dev.volute.fleet.InputException;
import dev.volute.job.live.JobFile;
import dev.volute.job.live.MeasurementProducer;
import dev.volute.simulation.FleetRun;
import dev.volute.simulation.SimulatedFleet;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Writes a simulated fleet to files, or its measurements to Kafka. */
@Command(
    name = "simulate",
    sortOptions = false,
    description =
        "Writes a simulated fleet's fleet file, measurements and truth to files or Kafka.")
final class SimulateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Folder for fleet.yaml, faults.json, measurements.csv and truth.csv.gz.")
  private @Nullable Path output;

  @Option(
      names = "--job",
      paramLabel = "JOB.yaml",
      description = "Send the measurements to this job's Kafka topic, not to a file.")
  private @Nullable Path job;

  @Mixin private SimulationOptions what = new SimulationOptions();

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "Time of the first sample, such as 2026-03-02T00:00:00Z.")
  private @Nullable String start;

  @Option(
      names = "--real-time",
      description =
          "With --job: hold each sample back until its time has come. The start is now, unless"
              + " --start is given.")
  private boolean realTime;

  @Option(names = "--no-truth", description = "Leave out truth.csv.gz, which is the slowest part.")
  private boolean noTruth;

  @Option(names = "--no-measurements", description = "Write only the fleet file and the faults.")
  private boolean noMeasurements;

  @Option(names = "--overwrite", description = "Replace an earlier simulation in the folder.")
  private boolean overwrite;

  @Override
  public Integer call() throws IOException, InterruptedException {
    require(output != null || job != null, "Give --output DIR, --job JOB.yaml or both.");
    require(job != null || !realTime, "--real-time needs --job.");
    require(job == null || !noMeasurements, "With --no-measurements, --job has nothing to send.");
    SimulatedFleet fleet = what.fleet(spec.commandLine());
    JobFile jobFile = job == null ? null : JobFile.read(job);
    if (start != null) {
      fleet.startingAt(instant(start));
    } else if (realTime) {
      fleet.startingAt(Instant.now().truncatedTo(ChronoUnit.SECONDS));
    }
    if (output != null) {
      write(fleet, output);
    }
    if (jobFile != null) {
      send(fleet, jobFile);
    }
    return ExitCode.OK;
  }

  private void write(SimulatedFleet fleet, Path folder) throws IOException {
    try {
      if (!overwrite && holdsFiles(folder)) {
        throw new InputException(
            folder, 0, "the folder is not empty", "choose another, or add --overwrite");
      }
      if (job != null || noMeasurements) {
        fleet.describeIn(folder);
        report("Wrote " + folder.resolve(SimulatedFleet.FLEET_FILE));
      } else {
        report("Wrote " + fleet.writeTo(folder, !noTruth) + " samples to " + folder);
      }
    } catch (FileSystemException e) {
      throw new InputException(
          folder, 0, "cannot write " + e.getFile(), "give --output a folder that you may write to");
    }
  }

  private void send(SimulatedFleet fleet, JobFile jobFile) throws InterruptedException {
    long samples = 0;
    try (MeasurementProducer producer = new MeasurementProducer(jobFile)) {
      for (FleetRun run = fleet.run(); run.next(); samples++) {
        long earlyMs = run.timeEpochMs() - System.currentTimeMillis();
        if (realTime && earlyMs > 0) {
          Thread.sleep(earlyMs);
        }
        producer.send(run.unitId(), run.json());
      }
    }
    report("Sent " + samples + " samples to " + jobFile.topics().measurements().get(0));
  }

  private Instant instant(String text) {
    try {
      Instant time = Instant.parse(text);
      require(text.matches("\\d{4}-.*"), "--start must have a year of four digits.");
      return time;
    } catch (DateTimeParseException e) {
      throw new ParameterException(
          spec.commandLine(), "--start '" + text + "' is not a time like 2026-03-02T00:00:00Z.", e);
    }
  }

  private static boolean holdsFiles(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isPresent();
    }
  }

  private void require(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }

  private void report(String line) {
    spec.commandLine().getOut().println(line);
  }
}
