package dev.volute.job;

import dev.volute.monitor.Rejection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;

/** What a backfill counts in Flink's accumulators, for its progress and its summary. */
enum Tally {
  BYTES_READ,
  READINGS_DECODED,
  READINGS_MONITORED,
  SAMPLES,
  ALREADY_SEEN,
  UNITS_WITH_SAMPLES,
  UNITS_SAVED,
  UNITS_SAVED_IN_THE_FUTURE;

  private static final String REJECTED = "REJECTED ";

  LongCounter counter(RuntimeContext context) {
    return context.getLongCounter(name());
  }

  long in(Map<String, Object> accumulators) {
    return (Long) accumulators.getOrDefault(name(), 0L);
  }

  static void addRejection(RuntimeContext context, Rejection rejection) {
    context.getLongCounter(REJECTED + rejection.reason()).add(1);
  }

  static SortedMap<String, Long> rejectionsIn(Map<String, Object> accumulators) {
    SortedMap<String, Long> byReason = new TreeMap<>();
    accumulators.forEach(
        (name, count) -> {
          if (name.startsWith(REJECTED)) {
            byReason.put(name.substring(REJECTED.length()), (Long) count);
          }
        });
    return byReason;
  }
}
