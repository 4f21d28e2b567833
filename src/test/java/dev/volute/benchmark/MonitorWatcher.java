package dev.volute.benchmark;

import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.HeapMapStore;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.MapStore;
import dev.volute.monitor.Monitor;
import dev.volute.monitor.MonitorOutput;
import dev.volute.monitor.Rejection;
import dev.volute.monitor.Sample;
import dev.volute.monitor.UnitSpec;
import dev.volute.monitor.UnitState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs the monitor on one unit, with its default settings. */
final class MonitorWatcher implements Watcher, MonitorOutput {
  private final UnitSpec unit;
  private final Consumer<Object> events;
  private final Monitor monitor = new Monitor();
  private final UnitState state = new UnitState();
  private final MapStore maps = new HeapMapStore();
  private final Map<String, Window> windows = new LinkedHashMap<>();
  private final Estimate[] latest;
  private double timeS;
  private int restarts;

  /** {@code events} hears of fault events, rejections and restarts. */
  MonitorWatcher(UnitSpec unit, Consumer<Object> events) {
    this.unit = unit;
    this.events = events;
    latest = new Estimate[unit.stages().size()];
  }

  @Override
  public void accept(Sample sample, double sampleS) {
    timeS = sampleS;
    monitor.advance(unit, state, maps, sample, this);
  }

  Estimate latest(int stage) {
    return latest[stage];
  }

  @Override
  public double efficiency(int stage) {
    return latest[stage].efficiency();
  }

  @Override
  public double efficiencySd(int stage) {
    return latest[stage].efficiencySd();
  }

  @Override
  public List<Window> windows() {
    return List.copyOf(windows.values());
  }

  @Override
  public int restarts() {
    return restarts;
  }

  @Override
  public void estimate(Estimate estimate) {
    latest[estimate.stage() - 1] = estimate;
  }

  @Override
  public void fault(FaultEvent fault) {
    events.accept(fault);
    if (!fault.open()) {
      windows.computeIfPresent(fault.faultId(), (id, window) -> window.closedAt(timeS));
      return;
    }
    String place = fault.kind() == FaultKind.SENSOR ? fault.signal() : Window.stage(fault.stage());
    double onsetS = timeS - (fault.detectedEpochMs() - fault.startEpochMs()) / 1000.0;
    windows.put(
        fault.faultId(),
        new Window(fault.kind(), place, onsetS, timeS, Double.POSITIVE_INFINITY, fault.size()));
  }

  @Override
  public void map(MapSnapshot snapshot) {}

  @Override
  public void rejected(Rejection rejection) {
    events.accept(rejection);
  }

  @Override
  public void filterRestarted() {
    events.accept("the filter restarted");
    restarts++;
  }
}
