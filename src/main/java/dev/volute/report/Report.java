package dev.volute.report;

import dev.volute.fleet.InputException;
import dev.volute.output.RecordFormat;
import dev.volute.output.UnitLabels;
import dev.volute.report.DataScript.Feed;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns a backfill's output into a site that opens from disk, with no network. */
public final class Report {
  /** The memory that gives a two-stage unit some 300 buckets a stage. */
  private static final long BYTES_PER_UNIT = 400_000;

  private final Path backfill;
  private final Path site;

  private Report(Path backfill, Path site) {
    this.backfill = backfill;
    this.site = site;
  }

  /**
   * Writes the site, in place of an earlier report if the folder holds one.
   *
   * @return the site's first page
   * @throws InputException if the one folder is no backfill's output, or the other is in use
   */
  public static Path write(Path backfillOutput, Path site) throws IOException {
    return write(backfillOutput, site, FleetHistory.defaultBudgetBytes());
  }

  /** A fleet too large for the budget is taken in parts, each with its own pass over the files. */
  static Path write(Path backfillOutput, Path site, long budgetBytes) throws IOException {
    Report report = new Report(backfillOutput, site);
    report.checkFolders();
    Map<String, Map<String, String>> labels = report.readLabels();
    int parts = (int) (1 + labels.size() * BYTES_PER_UNIT / budgetBytes);
    FleetPage fleet = new FleetPage();
    for (int i = 0; i < parts; i++) {
      int part = i;
      FleetHistory history = new FleetHistory(budgetBytes);
      report.read(history, labels, id -> Math.floorMod(id.hashCode(), parts) == part);
      if (part == 0) {
        report.startSite(); // only now, so that a bad file leaves an earlier report whole
      }
      history.addTo(fleet);
      for (String file : history.unitFiles()) {
        report.writeData(DataScript.UNITS_FOLDER + file, history.unitPage(file).orElseThrow());
      }
    }
    report.writeData(DataScript.FLEET_PATH, fleet.content());
    return site.resolve(Assets.INDEX);
  }

  private void checkFolders() throws IOException {
    if (!Files.isDirectory(backfill.resolve(RecordFormat.ESTIMATES.name()))) {
      throw new InputException(
          backfill,
          0,
          Files.isDirectory(backfill) ? "holds no folder named estimates" : "is not a folder",
          "name the folder that `volute backfill --output` wrote");
    }
    if (Files.exists(site)
        && !Files.isDirectory(site.resolve(DataScript.UNITS_FOLDER))
        && !isEmptyFolder(site)) {
      throw new InputException(
          site, 0, "is neither an empty folder nor an earlier report", "choose another --output");
    }
  }

  private static boolean isEmptyFolder(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.findAny().isEmpty();
    }
  }

  private Map<String, Map<String, String>> readLabels() throws IOException {
    Path file = backfill.resolve(UnitLabels.FILE_NAME);
    return Files.exists(file) ? UnitLabels.read(file) : Map.of();
  }

  /**
   * Faults come first, to mark where trends keep detail, and rejections once the units are known.
   */
  private void read(
      FleetHistory history, Map<String, Map<String, String>> labels, Predicate<String> wanted)
      throws IOException {
    labels.forEach(
        (id, unitLabels) -> {
          if (wanted.test(id)) {
            history.declare(id, unitLabels);
          }
        });
    readFolder(RecordFormat.FAULTS, wanted, history::add);
    readFolder(RecordFormat.ESTIMATES, wanted, history::add);
    readFolder(RecordFormat.MAPS, wanted, history::add);
    readFolder(RecordFormat.REJECTED, wanted, history::add);
  }

  private <T> void readFolder(
      RecordFormat<T> format, Predicate<String> wanted, Consumer<T> consumer) throws IOException {
    Path folder = backfill.resolve(format.name());
    if (!Files.isDirectory(folder)) {
      return;
    }
    List<Path> files;
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      files = walk.filter(Report::isFinishedTable).sorted().toList();
    }
    for (Path file : files) {
      try (InputStream in = Files.newInputStream(file)) {
        format.reader().readCsv(in, file.toString(), wanted, consumer);
      }
    }
  }

  private static boolean isFinishedTable(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(".csv") && !name.startsWith(".") && Files.isRegularFile(file);
  }

  /** Writes the fixed files, and removes the units of an earlier report. */
  private void startSite() throws IOException {
    Path units = Files.createDirectories(site.resolve(DataScript.UNITS_FOLDER));
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(units, "*-*-*-*-*.js")) {
      for (Path file : earlier) {
        Files.delete(file);
      }
    }
    for (Map.Entry<String, byte[]> asset : Assets.load().entrySet()) {
      Path file = site.resolve(asset.getKey());
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.write(file, asset.getValue());
    }
  }

  private void writeData(String path, Object content) throws IOException {
    try (OutputStream out = Files.newOutputStream(site.resolve(path))) {
      DataScript.write(Feed.REPORT, content, out);
    }
  }
}
