package dev.volute.cli;

import dev.volute.cli.check.FleetCheck;
import dev.volute.fleet.Fleet;
import dev.volute.fleet.FleetFile;
import dev.volute.job.MeasurementFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Validates a fleet file, shows how it reads the data, and warns of mistakes.")
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--fleet", required = true, paramLabel = "FILE", description = "The fleet file.")
  private Path fleetFile;

  @Option(
      names = "--input",
      arity = "1..*",
      paramLabel = "PATH",
      description = "Measurement files, or folders of them.")
  private List<String> inputs;

  @Option(
      names = "--unit",
      arity = "1..*",
      paramLabel = "ID",
      description = "Only these units. Otherwise all are checked, and the first 20 shown.")
  private List<String> unitIds;

  @Override
  public Integer call() throws IOException {
    Fleet fleet = FleetFile.read(fleetFile);
    FleetCheck check = new FleetCheck(fleet, unitIds == null ? List.of() : unitIds);
    if (inputs != null) {
      check.read(MeasurementFiles.find(inputs));
    }
    check.print(spec.commandLine().getOut());
    return ExitCode.OK;
  }
}
