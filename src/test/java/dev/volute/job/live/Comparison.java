package dev.volute.job.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volute.output.RecordFormat;
import dev.volute.output.RecordReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/**
 * How a live job's rows depart from a backfill's.
 *
 * @param differing rows with other values, or that the backfill does not have at all
 */
record Comparison(long lost, long duplicated, long differing) {
  static final Comparison SAME = new Comparison(0, 0, 0);

  /** The key says which row of the one stands for which of the other. */
  static <T> Comparison of(List<T> backfill, List<T> live, Function<T, ?> key) {
    Map<Object, T> expected = new HashMap<>();
    backfill.forEach(row -> expected.put(key.apply(row), row));
    Set<Object> seen = new HashSet<>();
    long duplicated = 0;
    long differing = 0;
    for (T row : live) {
      if (!seen.add(key.apply(row))) {
        duplicated++;
      } else if (!row.equals(expected.remove(key.apply(row)))) {
        differing++;
      }
    }
    return new Comparison(expected.size(), duplicated, differing);
  }

  /** What a consumer can tell from the sequence numbers alone. */
  static Comparison bySequence(List<ConsumerRecord<String, String>> messages) {
    Map<String, Long> last = new HashMap<>();
    long lost = 0;
    long duplicated = 0;
    for (ConsumerRecord<String, String> message : messages) {
      Header header = message.headers().lastHeader("sequence");
      if (header != null) {
        long sequence = Long.parseLong(new String(header.value(), UTF_8));
        long before = last.getOrDefault(message.key(), 0L);
        lost += Math.max(0, sequence - before - 1);
        duplicated += sequence <= before ? 1 : 0;
        last.merge(message.key(), sequence, Math::max);
      }
    }
    return new Comparison(lost, duplicated, 0);
  }

  /** A backfill's rows, but for the maps that it writes because its input ends. */
  static <T> List<T> rows(RecordFormat<T> format, Path output) throws IOException {
    List<T> rows = new ArrayList<>();
    try (Stream<Path> files = Files.list(output.resolve(format.name()))) {
      for (Path file : files.toList()) {
        if (!file.getFileName().toString().startsWith("closing-")) {
          try (InputStream in = Files.newInputStream(file)) {
            format.reader().readCsv(in, file.toString(), rows::add);
          }
        }
      }
    }
    return rows;
  }

  static <T> List<T> rows(RecordFormat<T> format, List<ConsumerRecord<String, String>> messages)
      throws IOException {
    List<T> rows = new ArrayList<>();
    RecordReader<T> reader = format.reader();
    for (ConsumerRecord<String, String> message : messages) {
      reader.readJson(message.value().getBytes(UTF_8), rows::add);
    }
    return rows;
  }

  Comparison plus(Comparison other) {
    return new Comparison(
        lost + other.lost, duplicated + other.duplicated, differing + other.differing);
  }
}
