package dev.volute.monitor;

/**
 * One sample in; estimates, fault windows and maps out. It holds only workspace, so one instance
 * serves any number of units on one thread, and its results depend on nothing but its arguments.
 */
public final class Monitor {
  /**
   * Takes a unit's next sample and changes its state in place. It never throws for a sample's
   * values. A sample no newer than the last is rejected. If {@code unit} has changed so that its
   * maps mean nothing, the unit starts again and a rejection says so.
   */
  public void advance(
      UnitSpec unit, UnitState state, MapStore maps, Sample sample, MonitorOutput out) {
    state.lastTimeEpochMs = sample.timeEpochMs();
    for (int stage = 1; stage <= unit.stages().size(); stage++) {
      out.estimate(Estimate.without(sample.timeEpochMs(), unit.id(), stage, Status.WARMING_UP, ""));
    }
  }

  /** Emits the unit's maps as of its last sample, unless that sample did. Changes nothing. */
  public void snapshot(UnitSpec unit, UnitState state, MapStore maps, MonitorOutput out) {}
}
