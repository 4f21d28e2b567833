package dev.volute.monitor;

import dev.volute.simulation.plant.PlantUnit;
import dev.volute.simulation.plant.TrainRun;
import dev.volute.simulation.plant.TrainUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** A whole machine of the plant, run through the monitor. */
final class WatchedTrain implements MonitorOutput {
  record Row(double day, Estimate estimate, TrainRun.Truth truth) {}

  /** Those at which the casing is warm. */
  final List<Row> rows = new ArrayList<>();

  final List<FaultEvent> faults = new ArrayList<>();
  final List<MapSnapshot> maps = new ArrayList<>();
  UnitSpec spec;
  UnitState state = new UnitState();
  MapStore store = new HeapMapStore();
  BiConsumer<Double, double[]> tampering = (day, readings) -> {};
  private final TrainRun run;
  private final Monitor monitor = new Monitor();

  WatchedTrain(TrainUnit unit) {
    spec = unit.unit().spec();
    run = unit.run();
  }

  int channel(Wiring.Role role, int stage) {
    return Wiring.of(spec).find(role, stage);
  }

  WatchedTrain until(double day) {
    int channels = Wiring.of(spec).channels().size();
    while (run.next()) {
      double[] readings = Arrays.copyOf(run.sample().readings(), channels);
      tampering.accept(run.day(), readings);
      monitor.advance(
          spec,
          state,
          store,
          new Sample(run.sample().timeEpochMs(), readings, Sample.NO_ANALYSIS),
          this);
      if (run.day() >= day) {
        break;
      }
    }
    return this;
  }

  List<FaultEvent> opened() {
    return faults.stream().filter(FaultEvent::open).toList();
  }

  static double detectedDay(FaultEvent fault) {
    return PlantUnit.dayOf(fault.detectedEpochMs());
  }

  /** Over the rows after a day; NaN if any lacks the value. */
  double rms(double fromDay, ToDoubleFunction<Row> error) {
    return Math.sqrt(
        rows.stream()
            .filter(row -> row.day > fromDay)
            .mapToDouble(error)
            .map(e -> e * e)
            .average()
            .orElseThrow());
  }

  @Override
  public void estimate(Estimate estimate) {
    if (run.runningDays() > 0.2) {
      rows.add(new Row(run.day(), estimate, run.truth(estimate.stage() - 1)));
    }
  }

  @Override
  public void fault(FaultEvent fault) {
    faults.add(fault);
  }

  @Override
  public void map(MapSnapshot snapshot) {
    maps.add(snapshot);
  }

  @Override
  public void rejected(Rejection rejection) {}
}
