package dev.volute.monitor;

import dev.volute.estimation.MapSolver;
import dev.volute.gas.ModelChoice;
import dev.volute.monitor.composition.UnitGas;
import dev.volute.monitor.health.Baseline;
import dev.volute.monitor.health.Health;
import dev.volute.monitor.maps.MapSnapshots;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Topology;
import dev.volute.monitor.unit.UnitProfile;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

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

  private final Map<Topology, Cycle> cycles = new HashMap<>();
  private final IdentityHashMap<UnitProfile, Cycle> cycleOf = new IdentityHashMap<>();

  private final boolean inRounds;

  public Monitor() {
    this(true);
  }

  /**
   * Without rounds, each sample is judged by itself: the plain way, to test the fast one against.
   */
  Monitor(boolean inRounds) {
    this.inRounds = inRounds;
  }

  /**
   * Takes a unit's next sample and changes its state in place. It never throws for a sample's
   * values. A sample no newer than the last is rejected. If {@code unit} has changed so that its
   * maps mean nothing, the unit starts again and a rejection says so.
   */
  public void advance(
      UnitSpec unit, UnitState state, MapStore maps, Sample sample, MonitorOutput out) {
    UnitProfile profile = profile(unit);
    Cycle cycle = cycle(profile, out);
    long time = sample.timeEpochMs();
    long before = state.lastTimeEpochMs;
    cycle.tick.set(profile, time, before, out);
    if (time <= before) {
      cycle.tick.reject(
          "", time == before ? "duplicate" : "late", "not newer than the last sample");
      return;
    }
    followSpecification(cycle.tick, state, maps);
    if (state.inheritsBaseline) {
      Format1.convertBaseline(state, maps);
    }
    cycle.run(state, maps, sample);
    state.lastTimeEpochMs = time;

    long interval = unit.mapIntervalMs();
    state.justSnapshot =
        Math.floorDiv(time, interval) != Math.floorDiv(before, interval)
            || isEarlyMilestone(state.firstEpochMs, before, time);
    if (state.justSnapshot) {
      emitMaps(unit, state, maps, out);
    }
  }

  /** Emits the unit's maps as of its last sample, unless that sample did. Changes nothing. */
  public void snapshot(UnitSpec unit, UnitState state, MapStore maps, MonitorOutput out) {
    if (!state.justSnapshot && state.fingerprint == profile(unit).fingerprint) {
      emitMaps(unit, state, maps, out);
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
  private static void followSpecification(Tick tick, UnitState state, MapStore maps) {
    long overhaul = Long.MIN_VALUE;
    List<Long> overhauls = tick.unit().overhaulsEpochMs();
    for (int i = 0; i < overhauls.size() && overhauls.get(i) <= tick.epochMs(); i++) {
      overhaul = overhauls.get(i);
    }
    ModelChoice model = tick.unit().gas().model();
    boolean changed =
        !tick.topology.equals(state.topology)
            || state.fingerprint != tick.profile().fingerprint
            || !state.gas.canServe(model);
    if (!changed && overhaul <= state.overhaulEpochMs) {
      state.topology = tick.topology; // the same object compares quickly

      return;
    }
    if (changed && state.maps.length > 0) {
      tick.reject(
          "",
          "unit-restarted",
          "its stages, gas or instruments changed in the fleet file, so its maps start again");
    }
    if (changed || state.gas.modelChoice() != model) {
      state.gas = new UnitGas(model);
    }
    state.windows.closeAll(tick, changed ? tick.epochMs() : overhaul);
    state.reset(tick.topology);
    state.balance.doubtUndeclaredLags(tick.profile());
    state.fingerprint = tick.profile().fingerprint;
    state.overhaulEpochMs = overhaul;
    state.firstEpochMs = tick.epochMs();
    maps.clear();
  }

  private void emitMaps(UnitSpec unit, UnitState state, MapStore maps, MonitorOutput out) {
    Health health =
        state.inheritsBaseline ? Format1.converted(state, maps) : state.diagnosis.health();
    for (int stage = 0; stage < state.maps.length; stage++) {
      MapSnapshot snapshot =
          MapSnapshots.of(
              profile(unit),
              stage,
              state.lastTimeEpochMs,
              state.maps[stage],
              maps,
              new Baseline().of(health),
              solver);
      if (snapshot != null) {
        out.map(snapshot);
      }
    }
  }

  private UnitProfile profile(UnitSpec unit) {
    if (profiles.size() > MAX_PROFILES) {
      profiles.clear();
      cycleOf.clear();
    }
    return profiles.computeIfAbsent(unit, UnitProfile::new);
  }

  private Cycle cycle(UnitProfile profile, MonitorOutput out) {
    Cycle cycle = cycleOf.get(profile);
    if (cycle == null) {
      cycle =
          cycles.computeIfAbsent(
              profile.topology, topology -> new Cycle(new Tick(profile, out), solver, inRounds));
      cycleOf.put(profile, cycle);
    }
    return cycle;
  }
}
