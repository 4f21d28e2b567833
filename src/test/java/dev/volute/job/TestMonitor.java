package dev.volute.job;

import dev.volute.fleet.Fleet;
import dev.volute.input.Reading;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.util.Collector;

/** The least that a streaming job puts around the monitor. Its readings arrive in order. */
final class TestMonitor extends MonitorFunction<Reading, String> {
  private static final long serialVersionUID = 1L;

  /** Shared with the copies of a function that Flink runs in this JVM. */
  private static final Map<UUID, Seen> SEEN = new ConcurrentHashMap<>();

  private record Seen(Tables tables, Set<String> resumedUnits) {}

  private final UUID id = UUID.randomUUID();

  TestMonitor(Fleet fleet) {
    super(fleet);
    SEEN.put(id, new Seen(new Tables(), ConcurrentHashMap.newKeySet()));
  }

  Tables tables() {
    return SEEN.get(id).tables();
  }

  Set<String> resumedUnits() {
    return SEEN.get(id).resumedUnits();
  }

  @Override
  protected void resumed(String unitId, TimerService timers) {
    resumedUnits().add(unitId);
    if (fleet().unit(unitId) == null) {
      timers.registerProcessingTimeTimer(0);
    }
  }

  @Override
  public void processElement(Reading reading, Context context, Collector<String> out)
      throws IOException {
    monitor().advance(reading.unitId(), List.of(reading), false, tables());
  }

  @Override
  public void onTimer(long timestamp, OnTimerContext context, Collector<String> out)
      throws IOException {
    monitor().retire(context.getCurrentKey(), tables());
  }
}
