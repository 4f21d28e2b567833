package dev.volute.job;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.InputException;
import dev.volute.input.Decoder;
import dev.volute.input.InputFile;
import dev.volute.input.Layout;
import dev.volute.input.Preflight;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;

/**
 * The measurement files of a backfill, found, inspected and cut into parts for parallel reading.
 */
record History(List<Part> parts, long bytes, List<String> warnings) {
  private static final long SMALLEST_PART_BYTES = 4 << 20;

  /** A file or a stretch of one. */
  record Part(Path file, Layout layout) implements Serializable {}

  /**
   * Looks into every file, so that a mistake stops the backfill before it starts.
   *
   * @param skipped folders that are not searched, such as the output's
   * @param continues whether saved state may hold the values of tags that the files lack
   */
  static History of(
      Fleet fleet, List<String> locations, List<Path> skipped, int parallelism, boolean continues)
      throws IOException {
    Search search = new Search(skipped);
    for (String location : locations) {
      search.add(location);
    }
    List<Layout> layouts =
        continues
            ? Preflight.inspectContinuation(fleet, search.files)
            : Preflight.inspect(fleet, search.files);
    long bytes = search.statuses.stream().mapToLong(FileStatus::getLen).sum();
    long partBytes = Math.max(SMALLEST_PART_BYTES, bytes / parallelism + 1);
    List<Part> parts = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < layouts.size(); i++) {
      FileStatus file = search.statuses.get(i);
      Layout whole = layouts.get(i);
      warnings.addAll(whole.warnings());
      boolean large = file.getLen() > partBytes;
      for (Layout part :
          large
              ? new Decoder(fleet).split(whole, search.files.get(i), partBytes)
              : List.of(whole)) {
        parts.add(new Part(new Path(file.getPath().toUri()), part));
      }
    }
    return new History(parts, bytes, warnings);
  }

  /** Walks folders. A file that is named twice, or reached by a link as well, is read once. */
  private static final class Search {
    final List<InputFile> files = new ArrayList<>();
    final List<FileStatus> statuses = new ArrayList<>();
    private final Set<String> visited = new HashSet<>();
    private final Set<String> skipped = new HashSet<>();

    Search(List<Path> skippedFolders) throws IOException {
      for (Path folder : skippedFolders) {
        skipped.add(Locations.identity(folder));
      }
    }

    void add(String location) throws IOException {
      Path path = Locations.parse(location);
      if (!Locations.exists(path)) {
        throw new InputException(location, 0, "there is no such file or folder", "check the path");
      }
      if (!visit(path.getFileSystem().getFileStatus(path), location)) {
        throw new InputException(
            location,
            0,
            "the folder holds no measurement files",
            "give a folder with .csv, .tsv, .txt, .jsonl, .gz or .xlsx files, or name each file");
      }
    }

    private boolean visit(FileStatus entry, String name) throws IOException {
      Path path = entry.getPath();
      boolean first = visited.add(Locations.identity(path));
      if (!entry.isDir()) {
        if (Locations.isLocal(path) && !new File(path.getPath()).isFile()) {
          throw new InputException(
              name,
              0,
              "this is a pipe or a device, and a backfill reads its input twice",
              "save it to a file first");
        }
        if (first) {
          files.add(new InputFile(name, () -> path.getFileSystem().open(path)));
          statuses.add(entry);
        }
        return true;
      }
      if (!first) {
        return true;
      }
      boolean found = false;
      for (FileStatus child : Locations.list(path)) {
        if (isWanted(child)) {
          found |= visit(child, name + (name.endsWith("/") ? "" : "/") + child.getPath().getName());
        }
      }
      return found;
    }

    private boolean isWanted(FileStatus entry) throws IOException {
      String name = entry.getPath().getName();
      return entry.isDir()
          ? !name.startsWith(".") && !skipped.contains(Locations.identity(entry.getPath()))
          : Preflight.isMeasurementFile(name);
    }
  }
}
