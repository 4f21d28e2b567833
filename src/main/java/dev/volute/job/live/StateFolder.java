package dev.volute.job.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volute.fleet.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.flink.api.common.JobID;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a job keeps its checkpoints, so that it finds its place again without being told.
 *
 * <pre>
 * JOB-ID/chk-N/        Flink's checkpoints
 * stopped/savepoint-X/ what a clean stop wrote
 * started-from         the state that --from-state last named
 * job-name             whose folder this is
 * </pre>
 */
final class StateFolder {
  private static final String METADATA = "_metadata";
  private static final String STOPPED = "stopped";
  private static final String ORIGIN_LAYOUT = "1";

  /**
   * The state to start from.
   *
   * @param own whether the job wrote it, and may delete it once it has a newer checkpoint
   */
  record Start(String location, boolean own) {}

  private final Path root;
  private final FileSystem files;
  private final Path origin;

  StateFolder(Path root) throws IOException {
    this.root = root;
    files = root.getFileSystem();
    origin = new Path(root, "started-from");
  }

  /** Marks the folder as a job's, and refuses another's, whose checkpoints it would take over. */
  void claim(String jobName) throws IOException {
    Path mark = new Path(root, "job-name");
    if (!files.exists(mark)) {
      write(mark, jobName);
    } else if (!read(mark).strip().equals(jobName)) {
      throw new InputException(
          root.toString(),
          0,
          "this state belongs to the job '" + read(mark).strip() + "'",
          "give each job its own 'state:', or, if you have renamed the job, delete "
              + mark.getName());
    }
  }

  /** A savepoint stands alone, so the checkpoints of the run that wrote it can go. */
  void deleteCheckpoints(JobID run) throws IOException {
    files.delete(new Path(root, run.toString()), true);
  }

  Path stopped() {
    return new Path(root, STOPPED);
  }

  /**
   * Notes that the job is told to start from some state. Being told the same again changes nothing,
   * or a service with the flag in its command line would go back in time at each restart.
   */
  void startFrom(Path savepoint) throws IOException {
    FileStatus metadata = savepoint.getFileSystem().getFileStatus(new Path(savepoint, METADATA));
    String note = ORIGIN_LAYOUT + "\n" + metadata.getModificationTime() + "\n" + savepoint;
    if (!files.exists(origin) || !read(origin).equals(note)) {
      write(origin, note);
    }
  }

  /** The newest state, of the job's own or named to it; null if there is none. */
  @Nullable Start newest() throws IOException {
    FileStatus newest =
        completed().stream()
            .max(Comparator.comparingLong(FileStatus::getModificationTime))
            .orElse(null);
    if (files.exists(origin)
        && (newest == null
            || newest.getModificationTime() < files.getFileStatus(origin).getModificationTime())) {
      List<String> note = List.of(read(origin).split("\n", 3));
      if (note.size() != 3 || !note.get(0).equals(ORIGIN_LAYOUT)) {
        throw new IOException(origin + " is damaged, or from a later release");
      }
      return new Start(note.get(2), false);
    }
    return newest == null ? null : new Start(newest.getPath().getParent().toString(), true);
  }

  /** Flink writes the metadata last and at once, so a folder that has it is complete. */
  private List<FileStatus> completed() throws IOException {
    List<FileStatus> found = new ArrayList<>();
    for (Path run : folders(root)) {
      for (Path candidate : folders(run)) {
        Path metadata = new Path(candidate, METADATA);
        boolean own = run.getName().equals(STOPPED) || candidate.getName().startsWith("chk-");
        if (own && files.exists(metadata)) {
          found.add(files.getFileStatus(metadata));
        }
      }
    }
    return found;
  }

  private List<Path> folders(Path parent) throws IOException {
    if (!files.exists(parent)) {
      return List.of();
    }
    FileStatus[] entries = files.listStatus(parent);
    if (entries == null) {
      throw new IOException("cannot list " + parent);
    }
    return List.of(entries).stream().filter(FileStatus::isDir).map(FileStatus::getPath).toList();
  }

  private void write(Path file, String text) throws IOException {
    try (OutputStream out = files.create(file, FileSystem.WriteMode.OVERWRITE)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  private String read(Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
