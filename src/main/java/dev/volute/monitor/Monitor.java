package dev.volute.monitor;

import dev.volute.estimation.MapSolver;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One sample in; estimates, fault windows and maps out. It holds only workspace, so one instance
 * serves any number of units on one thread, and its results depend on nothing but its arguments.
 */
public final class Monitor {
  /** Bounds the cache for a caller that makes a new specification for every sample. */
  private static final int MAX_PROFILES = 200_000;

  private static final long[] EARLY_SNAPSHOTS_MS = {300_000, 3_600_000};

  private final MapSolver solver = new MapSolver();
  private final IdentityHashMap<UnitSpec, UnitProfile> profiles = new IdentityHashMap<>();

  /** By number of stages. */
  private final List<@Nullable Cycle> cycles = new ArrayList<>();

  /**
   * Takes a unit's next sample and changes its state in place. It never throws for a sample's
   * values. A sample no newer than the last is rejected. If {@code unit} has changed so that its
   * maps mean nothing, the unit starts again and a rejection says so.
   */
  public void advance(
      UnitSpec unit, UnitState state, MapStore maps, Sample sample, MonitorOutput out) {
    Cycle cycle = begin(profile(unit), state, maps, sample, out);
    long time = sample.timeEpochMs();
    long before = state.lastTimeEpochMs;
    if (time <= before) {
      cycle.step.reject(
          "", time == before ? "duplicate" : "late", "not newer than the last sample");
      return;
    }
    followSpecification(cycle);
    cycle.run(sample.analysis());
    state.lastTimeEpochMs = time;
    long interval = unit.mapIntervalMs();
    state.justSnapshot =
        Math.floorDiv(time, interval) != Math.floorDiv(before, interval)
            || isEarlyMilestone(state.firstEpochMs, before, time);
    if (state.justSnapshot) {
      MapSnapshots.emit(unit, state, maps, solver, out);
    }
  }

  /** Emits the unit's maps as of its last sample, unless that sample did. Changes nothing. */
  public void snapshot(UnitSpec unit, UnitState state, MapStore maps, MonitorOutput out) {
    if (!state.justSnapshot && state.fingerprint == profile(unit).fingerprint) {
      MapSnapshots.emit(unit, state, maps, solver, out);
    }
  }

  /** A new unit shows its maps after 5 minutes and after an hour, and not only at the interval. */
  private static boolean isEarlyMilestone(long firstEpochMs, long before, long time) {
    for (long ageMs : EARLY_SNAPSHOTS_MS) {
      if (before < firstEpochMs + ageMs && time >= firstEpochMs + ageMs) {
        return true;
      }
    }
    return false;
  }

  /** Starts the unit afresh when it is new, has been changed, or has had an overhaul. */
  private static void followSpecification(Cycle cycle) {
    Step step = cycle.step;
    UnitState state = step.state;
    long overhaul = Long.MIN_VALUE;
    List<Long> overhauls = step.unit.overhaulsEpochMs();
    for (int i = 0; i < overhauls.size() && overhauls.get(i) <= step.timeEpochMs; i++) {
      overhaul = overhauls.get(i);
    }
    boolean changed =
        state.stages.length != step.stages || state.fingerprint != step.profile.fingerprint;
    if (!changed && overhaul <= state.overhaulEpochMs) {
      return;
    }
    if (changed && state.stages.length > 0) {
      step.reject(
          "",
          "unit-restarted",
          "its stages, gas or flow meter changed in the fleet file, so its maps start again");
      state.gas = new GasTracker();
    }
    cycle.windows.closeAll(changed ? step.timeEpochMs : overhaul);
    state.reset(step.stages);
    state.fingerprint = step.profile.fingerprint;
    state.overhaulEpochMs = overhaul;
    state.inquiry.closedEpochMs = step.timeEpochMs;
    state.firstEpochMs = step.timeEpochMs;
    step.maps.clear();
  }

  private UnitProfile profile(UnitSpec unit) {
    if (profiles.size() > MAX_PROFILES) {
      profiles.clear();
    }
    return profiles.computeIfAbsent(unit, UnitProfile::new);
  }

  private Cycle begin(
      UnitProfile profile, UnitState state, MapStore maps, Sample sample, MonitorOutput out) {
    int stages = profile.unit.stages().size();
    while (cycles.size() <= stages) {
      cycles.add(null);
    }
    Cycle cycle = cycles.get(stages);
    if (cycle == null) {
      cycle = new Cycle(new Step(profile, state, maps, sample, out), solver);
      cycles.set(stages, cycle);
    }
    cycle.step.begin(profile, state, maps, sample, out);
    return cycle;
  }
}
