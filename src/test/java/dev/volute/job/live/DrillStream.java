package dev.volute.job.live;

import dev.volute.simulation.FleetRun;
import dev.volute.simulation.Injection;
import dev.volute.simulation.Scenarios;
import dev.volute.simulation.SimulatedFleet;
import dev.volute.simulation.SimulatedUnit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;

/**
 * The drill's fleet. It streams all the time: fast between disturbances, and slowly during them.
 */
final class DrillStream {
  static final int UNITS = 60;

  private static final int SECONDS = 2400;
  static final long LAST_TIME_MS = Fleets.START_MS + 1000L * SECONDS;

  private final FutureTask<Void> feeding;
  private volatile double done;
  private volatile double hurryUntil;

  DrillStream(SimulatedFleet fleet, JobFile job) {
    feeding = new FutureTask<>(() -> feed(fleet, job));
    new Thread(feeding, "feeder").start();
  }

  /** Every second unit has a fault. They come one after another, and most are short. */
  static SimulatedFleet fleet() {
    List<SimulatedUnit> units = new ArrayList<>();
    for (int i = 0; i < UNITS; i++) {
      SimulatedUnit unit =
          Scenarios.numbered(i, 1 + i / 2 % 3, Injection.NEVER, 1)
              .sampled(Duration.ofSeconds(1), Duration.ofSeconds(SECONDS))
              .operated(0, Fleets.BRISK);
      if (i % 2 == 0) {
        double startS = 500 + 26 * i;
        double endS = i % 10 == 0 ? Injection.NEVER : startS + 120;
        unit.inject(new Injection(Injection.Kind.EFFICIENCY, 0, startS, endS, 0.05));
      }
      units.add(unit);
    }
    return Fleets.of(units.toArray(SimulatedUnit[]::new));
  }

  /** Returns when this share of the stream has been sent. */
  void hurryTo(double share) throws Exception {
    hurryUntil = share;
    Await.until("the stream has advanced", () -> done >= share || feeding.isDone());
    requireStreaming();
  }

  void finish() throws Exception {
    requireStreaming();
    hurryUntil = Double.POSITIVE_INFINITY;
    feeding.get();
  }

  private void requireStreaming() throws Exception {
    if (feeding.isDone()) {
      feeding.get();
      throw new AssertionError("the stream ended before the disturbances did");
    }
  }

  private Void feed(SimulatedFleet fleet, JobFile job) throws InterruptedException {
    try (MeasurementProducer producer = new MeasurementProducer(job)) {
      for (FleetRun run = fleet.run(); run.next(); ) {
        double share = (run.timeEpochMs() - Fleets.START_MS) / (1000.0 * SECONDS);
        if (share > done) {
          Thread.sleep(share < hurryUntil ? 30 : 500);
          done = share;
        }
        producer.send(run.unitId(), run.json());
      }
    }
    return null;
  }
}
