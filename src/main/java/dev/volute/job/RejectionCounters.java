package dev.volute.job;

import dev.volute.monitor.Rejection;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** The metric {@code volute.reason.rejections}. Reasons are a small, fixed set of words. */
final class RejectionCounters {
  private final MetricGroup group;
  private final Map<String, Counter> byReason = new HashMap<>();

  /** Counts under an operator's metric group. One instance for each operator. */
  RejectionCounters(MetricGroup operator) {
    group = operator.addGroup(MonitorMetrics.GROUP);
  }

  /** Adds one to the rejection's reason. */
  void count(Rejection rejection) {
    counter(rejection.reason()).inc();
  }

  Counter counter(String reason) {
    return byReason.computeIfAbsent(
        reason, word -> group.addGroup("reason", word).counter("rejections"));
  }
}
