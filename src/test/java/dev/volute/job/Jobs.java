package dev.volute.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.fleet.Fleet;
import dev.volute.output.RecordFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.jspecify.annotations.Nullable;

/** What the job's tests share. */
final class Jobs {
  private static final Backfill.Listener QUIET =
      new Backfill.Listener() {
        @Override
        public void warning(String text) {}

        @Override
        public void progress(double fractionDone) {
          assertThat(fractionDone).isBetween(0.0, 1.0);
        }
      };

  private Jobs() {}

  /** A session cluster, to which a backfill is submitted as it is by Flink's own client. */
  static MiniClusterExtension cluster() {
    return new MiniClusterExtension(
        new MiniClusterResourceConfiguration.Builder()
            .setConfiguration(Flinks.loopback())
            .setNumberSlotsPerTaskManager(3)
            .build());
  }

  static Backfill.Summary backfill(
      Fleet fleet,
      Path input,
      Path output,
      int parallelism,
      @Nullable Path from,
      @Nullable Path save)
      throws Exception {
    return Backfill.run(
        fleet,
        new Backfill.Options(
            List.of(uri(input)), uri(output), false, parallelism, uri(from), uri(save)),
        QUIET);
  }

  /** The records of one table of a backfill's output. */
  static <T> List<T> records(Path output, RecordFormat<T> table) throws IOException {
    List<T> records = new ArrayList<>();
    try (Stream<Path> files = Files.list(output.resolve(table.name()))) {
      for (Path file : files.sorted().toList()) {
        try (InputStream in = Files.newInputStream(file)) {
          table.reader().readCsv(in, file.toString(), records::add);
        }
      }
    }
    return records;
  }

  /** Shows the first row that differs, where AssertJ would print many thousands. */
  static void assertSameRows(List<String> actual, List<String> expected) {
    assertThat(expected).isNotEmpty();
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      assertThat(actual.get(i)).as("row %d", i).isEqualTo(expected.get(i));
    }
    assertThat(actual.size()).as("rows").isEqualTo(expected.size());
  }

  private static @Nullable String uri(@Nullable Path path) {
    return path == null ? null : "file://" + path.toAbsolutePath();
  }
}
