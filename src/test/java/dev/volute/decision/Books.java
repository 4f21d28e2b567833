package dev.volute.decision;

import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.Status;
import dev.volute.monitor.UnitSpec;
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * A ledger of two stages, fed by hand once an hour. Each stage takes 1000 kW, and would have an
 * efficiency of 0.8 in health. So each point lost wastes 12.5 kW.
 */
final class Books {
  static final double DAY_MS = 86_400_000;
  static final double KWH_J = 3.6e6;

  /** 80 a MWh, 400 kg a MWh, a driver of 50 %, a wash for 9720, and a limit of 5 points. */
  static final Costs COSTS = new Costs("EUR", 80 / 3.6e9, 400 / 3.6e9, 0.5, 9720, 0.05, 0.1);

  final List<Loss> rows = new ArrayList<>();
  UnitSpec spec = new SimulatedUnit("K-1", Service.GAS_PIPELINE, 1).spec();
  Ledger ledger = new Ledger();
  UnaryOperator<Ledger> afterEachSample = same -> same;
  double powerW = 1e6;
  Status status = Status.RUNNING;
  DoubleUnaryOperator secondLoss = day -> 0;
  DoubleUnaryOperator partSize = day -> Double.NaN;
  long hour;

  private final List<FaultEvent> due = new ArrayList<>();

  /** Runs up to and including a day, with the first stage's loss by day. */
  Books until(double lastDay, DoubleUnaryOperator loss) {
    for (; hour <= Math.round(24 * lastDay); hour++) {
      List<Estimate> stages =
          List.of(
              estimate(1, loss.applyAsDouble(hour / 24.0)),
              estimate(2, secondLoss.applyAsDouble(hour / 24.0)));
      ledger.advance(
          spec, COSTS, stages, due, id -> partSize.applyAsDouble(hour / 24.0), rows::add);
      ledger = afterEachSample.apply(ledger);
      due.clear();
    }
    return this;
  }

  /** With the next sample. */
  Books open(String id, FaultKind kind, int stage, String detail, double startDay, double size) {
    long startMs = (long) (startDay * DAY_MS);
    String unit = detail.equals("temperature") ? "K" : "";
    due.add(
        new FaultEvent(
            id, "K-1", stage, "", kind, detail, true, startMs, nowMs(), 0, size, unit, ""));
    return this;
  }

  Books openSlow(double startDay, double size) {
    return open("slow", FaultKind.DEGRADATION, 1, "efficiency", startDay, size);
  }

  Books close(String id) {
    due.add(
        new FaultEvent(
            id, "K-1", 1, "", FaultKind.EFFICIENCY, "", false, 0, 0, nowMs(), 0, "", ""));
    return this;
  }

  /** Of a fault, or with an empty id of the unit. */
  Loss last(String faultId) {
    return rows.stream()
        .filter(row -> row.faultId().equals(faultId))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  private long nowMs() {
    return hour * 3_600_000;
  }

  /** At 10 bar and 300 K, 0.5 m³/s are heated to 360 K. Twice the loss is lost of capacity. */
  private Estimate estimate(int stage, double loss) {
    if (status != Status.RUNNING) {
      return Estimate.without(nowMs(), "K-1", stage, status, "");
    }
    double no = Double.NaN;
    return new Estimate(
        nowMs(),
        "K-1",
        stage,
        status,
        "",
        300,
        360,
        10e5,
        18e5,
        no,
        0.5,
        no,
        0.8 - loss,
        no,
        powerW,
        no,
        no,
        no,
        no,
        -loss,
        -2 * loss,
        no,
        no,
        no,
        no,
        no,
        no);
  }
}
