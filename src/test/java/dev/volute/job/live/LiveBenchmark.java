package dev.volute.job.live;

import com.fasterxml.jackson.databind.JsonNode;
import dev.volute.simulation.FleetRun;
import dev.volute.simulation.Injection;
import dev.volute.simulation.Scenarios;
import dev.volute.simulation.SimulatedFleet;
import dev.volute.simulation.SimulatedUnit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.flink.util.FileUtils;

/**
 * The live job under load: {@code volute run} with its defaults, a broker and a feeder, as three
 * processes. The fleet streams at 1 Hz, and then faster in steps until the job falls behind.
 */
public final class LiveBenchmark {
  private static final int DISTINCT_UNITS = 50;
  private static final int STEP_S = 60;

  /** A rate is held if the lag comes back under this in the last third of its step. */
  private static final double HELD_LAG_S = 2;

  private static final String JOB =
      """
      kafka: {brokers: '127.0.0.1:%d', producer: {linger.ms: 100, batch.size: 131072}}
      order: {max_clock_ahead: 1 d}
      alerts: {alertmanager: '%s'}
      flink: {rest.port: %d, metrics.fetcher.update-interval: 1 s, parallelism.default: %d}
      """;

  private final int units;
  private final FlinkRest rest;
  private final MeasurementProducer producer;
  private final FleetRun run;
  private final Process job;
  private long sent;

  private LiveBenchmark(
      int units, FlinkRest rest, MeasurementProducer producer, FleetRun run, Process job) {
    this.units = units;
    this.rest = rest;
    this.producer = producer;
    this.run = run;
    this.job = job;
  }

  /**
   * The arguments, all optional, are the units (5000), the seconds at 1 Hz (600), the most steps
   * after that (8) and the parallelism (1). VOLUTE_JAVA_OPTS reaches the job's JVM.
   */
  public static void main(String[] args) throws Exception {
    int[] values = {5000, 600, 8, 1};
    for (int i = 0; i < args.length; i++) {
      values[i] = Integer.parseInt(args[i]);
    }
    Path folder = Files.createTempDirectory("volute-live");
    try (Processes processes = new Processes(folder);
        Receiver receiver = new Receiver()) {
      int kafkaPort = KafkaBroker.freePort();
      int restPort = KafkaBroker.freePort();
      Path jobFile = folder.resolve("job.yaml");
      Files.writeString(jobFile, JOB.formatted(kafkaPort, receiver.url(), restPort, values[3]));
      processes.kafka(List.of(), kafkaPort);
      KafkaBroker.createTopic("127.0.0.1:" + kafkaPort, "volute.measurements", 4);
      SimulatedFleet fleet = fleet(values[0], values[1]);
      fleet.describeIn(folder);
      String flags = "-Xmx2g " + System.getenv().getOrDefault("VOLUTE_JAVA_OPTS", "");
      Process job = processes.voluteRun(List.of(flags.split(" +")), Map.of());
      FlinkRest rest = new FlinkRest(restPort);
      Await.until("the job runs", () -> rest.metric("Order.volute.lagMs", "max") < 1000);
      try (MeasurementProducer producer = new MeasurementProducer(JobFile.read(jobFile))) {
        Instant start = Instant.now().plusSeconds(3).truncatedTo(ChronoUnit.SECONDS);
        FleetRun run = fleet.startingAt(start).run();
        Thread.sleep(Math.max(0, Duration.between(Instant.now(), start).toMillis()));
        LiveBenchmark benchmark = new LiveBenchmark(values[0], rest, producer, run, job);
        benchmark.holdOneHertz(values[1]);
        reportAlerts(receiver);
        benchmark.findHighestRate(values[2]);
      }
      Processes.terminate(job);
    } finally {
      FileUtils.deleteDirectoryQuietly(folder.toFile());
    }
  }

  /** Two stages each. One unit in ten loses efficiency, between 70 and 85 % of the way through. */
  private static SimulatedFleet fleet(int units, int seconds) {
    List<SimulatedUnit> distinct = new ArrayList<>();
    for (int i = 0; i < DISTINCT_UNITS; i++) {
      double faultAtS = i % 10 == 0 ? seconds * (0.7 + 0.003 * i) : Injection.NEVER;
      SimulatedUnit unit =
          Scenarios.numbered(i, 2, faultAtS, 1).sampled(Duration.ofSeconds(1), Duration.ofDays(1));
      distinct.add(i % 10 == 0 ? unit.operated(0, Fleets.BRISK) : unit);
    }
    return SimulatedFleet.repeating(distinct, units);
  }

  private void holdOneHertz(int seconds) throws Exception {
    Duration cpuBefore = job.info().totalCpuDuration().orElseThrow();
    double[] lagS = stream(1, seconds);
    double cpuS = job.info().totalCpuDuration().orElseThrow().minus(cpuBefore).toMillis() / 1e3;
    int fifth = lagS.length / 5;
    SimpleRegression trend = new SimpleRegression();
    for (int i = fifth; i < lagS.length; i++) {
      trend.addData(i / 60.0, lagS[i]);
    }
    System.out.printf("%d units at 1 Hz for %d s, exactly-once, RocksDB%n", units, seconds);
    System.out.printf(
        "  samples: %d sent, %.0f monitored so far%n",
        sent, rest.metric("Monitor.volute.samples", "sum"));
    System.out.print("  median lag in each fifth of the run:");
    for (int i = 0; i < 5; i++) {
      System.out.printf(" %.2f", StatUtils.percentile(lagS, i * fifth, fifth, 50));
    }
    System.out.printf(
        " s; largest %.1f s; trend after the first fifth %+.3f s a minute%n",
        StatUtils.max(lagS), trend.getSlope());
    System.out.printf(
        "  the job's process: %.2f cores, %.0f µs a sample%n", cpuS / seconds, cpuS * 1e6 / sent);
    JsonNode checkpoints = rest.checkpoints();
    System.out.printf(
        "  checkpoints: %d completed, %d failed; median %.0f ms, longest %d ms;"
            + " median %.0f MB written; the last refers to %.0f MB%n",
        checkpoints.at("/counts/completed").asInt(),
        checkpoints.at("/counts/failed").asInt(),
        checkpoints.at("/summary/end_to_end_duration/p50").asDouble(),
        checkpoints.at("/summary/end_to_end_duration/max").asLong(),
        checkpoints.at("/summary/checkpointed_size/p50").asDouble() / 1e6,
        checkpoints.at("/latest/completed/state_size").asDouble() / 1e6);
  }

  /** From the time of the sample that opened a window to the alert's first request. */
  private static void reportAlerts(Receiver receiver) {
    Map<String, Double> delayS = new HashMap<>();
    for (Receiver.Received one : receiver.all()) {
      long detectedMs = Instant.parse(one.alert().path("startsAt").asText()).toEpochMilli();
      delayS.putIfAbsent(one.label("fault_id"), (one.atMs() - detectedMs) / 1e3);
    }
    double[] delays = delayS.values().stream().mapToDouble(Double::doubleValue).toArray();
    System.out.printf(
        "  sample to alert, with the 5 s wait for order: median %.1f s, longest %.1f s, %d alerts%n",
        StatUtils.percentile(delays, 50), StatUtils.max(delays), delays.length);
  }

  private void findHighestRate(int steps) throws Exception {
    for (int step = 1; step <= steps; step++) {
      double hertz = 1 + 0.5 * step;
      double[] lagS = stream(hertz, STEP_S);
      double leastS = StatUtils.min(lagS, 2 * lagS.length / 3, lagS.length / 3);
      boolean held = leastS < HELD_LAG_S && lagS.length >= STEP_S - 1;
      System.out.printf(
          "  %.0f samples a second for %d s: %s; lag %.1f s at the end%n",
          hertz * units, STEP_S, held ? "held" : "not held", lagS[lagS.length - 1]);
      if (!held) {
        return;
      }
    }
  }

  /** Sends the whole fleet so many times a second, and returns the lag in each second it did. */
  private double[] stream(double hertz, int seconds) throws Exception {
    DoubleStream.Builder lagS = DoubleStream.builder();
    long startMs = System.currentTimeMillis();
    int measured = 0;
    for (int round = 0; round < hertz * seconds; round++) {
      Thread.sleep(
          Math.max(0, startMs + (long) (1000 * round / hertz) - System.currentTimeMillis()));
      if (System.currentTimeMillis() > startMs + 1000L * (seconds + 1)) {
        break; // the feeder itself is behind
      }
      for (int i = 0; i < units && run.next(); i++, sent++) {
        producer.send(run.unitId(), run.json());
      }
      if (round >= hertz * measured) {
        lagS.add(rest.metric("Order.volute.lagMs", "max") / 1000);
        measured++;
      }
    }
    return lagS.build().toArray();
  }
}
