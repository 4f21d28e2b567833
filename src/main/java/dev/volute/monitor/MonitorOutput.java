package dev.volute.monitor;

/** Receives what the monitor finds. */
public interface MonitorOutput {
  void estimate(Estimate estimate);

  void fault(FaultEvent fault);

  void map(MapSnapshot snapshot);

  void rejected(Rejection rejection);

  /** The filter diverged and starts again from the readings; its maps are kept. */
  default void filterRestarted() {}
}
