package dev.volute.cli;

import dev.volute.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Turns a backfill's output into pages that open from disk, with no network.")
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The output folder of a backfill.")
  private Path backfill;

  @Option(
      names = "--output",
      paramLabel = "SITE",
      description = "A new or empty folder, or an earlier report to replace. Default: DIR/report.")
  private @Nullable Path site;

  @Override
  public Integer call() throws IOException {
    Path index = Report.write(backfill, site == null ? backfill.resolve("report") : site);
    spec.commandLine().getOut().println(index.toAbsolutePath().normalize());
    return 0;
  }
}
