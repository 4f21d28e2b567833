package dev.volute.report;

import dev.volute.monitor.Rejection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Rejected rows and values, summed by reason and tag. */
final class RejectionTally {
  private static final int MAX_TEXT_CHARS = 160;
  private static final int MAX_ROWS_SHOWN = 200;
  private static final String OTHER_TAGS = "(other tags)";

  /**
   * The rejections of one reason and tag, with the latest as an example.
   *
   * @param lastMs null if none had a time
   */
  record Row(
      String reason, String signal, long count, @Nullable Long lastMs, String source, String text) {

    private Row plus(Row other) {
      Row latest = lastMs == null || (other.lastMs != null && other.lastMs > lastMs) ? other : this;
      return new Row(
          reason, signal, count + other.count, latest.lastMs, latest.source, latest.text);
    }
  }

  /**
   * The tally as the pages take it.
   *
   * @param rows the largest, first to last
   */
  record Table(Map<String, Long> byReason, List<Row> rows, int rowsLeftOut) {}

  private record Key(String reason, String signal) {}

  private final Map<Key, Row> rows = new HashMap<>();
  private final int maxRows;

  /** Past {@code maxRows}, further tags share one row for each reason. */
  RejectionTally(int maxRows) {
    this.maxRows = maxRows;
  }

  void add(Rejection rejection) {
    add(
        new Row(
            rejection.reason(),
            shortened(rejection.signal()),
            1,
            rejection.timeEpochMs() == Rejection.NO_TIME ? null : rejection.timeEpochMs(),
            rejection.source(),
            shortened(rejection.text())));
  }

  private void add(Row row) {
    boolean fits = rows.size() < maxRows || rows.containsKey(new Key(row.reason(), row.signal()));
    Row filed =
        fits
            ? row
            : new Row(
                row.reason(), OTHER_TAGS, row.count(), row.lastMs(), row.source(), row.text());
    rows.merge(new Key(filed.reason(), filed.signal()), filed, Row::plus);
  }

  void addAll(RejectionTally other) {
    other.rows.values().forEach(this::add);
  }

  long total() {
    return rows.values().stream().mapToLong(Row::count).sum();
  }

  Table table() {
    Map<String, Long> byReason = new TreeMap<>();
    rows.values().forEach(row -> byReason.merge(row.reason(), row.count(), Long::sum));
    List<Row> largest =
        rows.values().stream()
            .sorted(
                Comparator.comparingLong(Row::count)
                    .reversed()
                    .thenComparing(Row::reason)
                    .thenComparing(Row::signal))
            .limit(MAX_ROWS_SHOWN)
            .toList();
    return new Table(byReason, largest, rows.size() - largest.size());
  }

  private static String shortened(String text) {
    return text.length() <= MAX_TEXT_CHARS ? text : text.substring(0, MAX_TEXT_CHARS) + "…";
  }
}
