package dev.volute.monitor;

import org.jspecify.annotations.Nullable;

/**
 * Keeps one unit's maps, which are large. The monitor comes here only when a stage leaves its grid
 * cell and for snapshots, so an ordinary sample touches {@link UnitState} alone.
 */
public interface MapStore {
  /** The maps last stored for a stage, counted from 0, or null. */
  @Nullable StageMaps load(int stage);

  /** Follows every change to what {@link #load} returned. */
  void store(int stage, StageMaps maps);

  /** Drops the maps of every stage. */
  void clear();
}
