package dev.volute.monitor;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps a unit's maps in memory, for callers that run the monitor without Flink. */
public final class HeapMapStore implements MapStore {
  private final Map<Integer, StageMaps> byStage = new HashMap<>();

  @Override
  public @Nullable StageMaps load(int stage) {
    return byStage.get(stage);
  }

  @Override
  public void store(int stage, StageMaps maps) {
    byStage.put(stage, maps);
  }

  @Override
  public void clear() {
    byStage.clear();
  }
}
