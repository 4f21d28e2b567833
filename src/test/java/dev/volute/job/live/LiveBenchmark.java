package dev.volute.job.live;

import com.fasterxml.jackson.databind.JsonNode;
import dev.volute.simulation.FleetRun;
import dev.volute.simulation.Injection;
import dev.volute.simulation.Scenarios;
import dev.volute.simulation.SimulatedFleet;
import dev.volute.simulation.SimulatedUnit;
import java.io.IOException;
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
 * processes. The fleet streams at 1 Hz and then, if asked, faster in steps until the job falls
 * behind.
 */
public final class LiveBenchmark {
  private static final int DISTINCT_UNITS = 50;
  private static final int STEP_S = 60;
  private static final int FEEDER_SLACK_S = 1;

  /** A rate is held if the lag comes back under this in the last third of its step. */
  private static final double HELD_LAG_S = 2;

  /** Seconds are at 1 Hz, steps come after them, and estimates-every is in seconds, 0 for all. */
  private static final Map<String, Integer> DEFAULTS =
      Map.of("units", 20_000, "seconds", 600, "estimates-every", 10, "steps", 0, "parallelism", 2);

  private static final String JOB =
      """
      kafka: {brokers: '127.0.0.1:%d', producer: {linger.ms: 100, batch.size: 131072}}
      estimates_every: %d s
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
   * Takes the {@link #DEFAULTS} as {@code --name=number}, and exits with 1 unless the lag is flat.
   * JAVA_OPTS reaches the job's JVM.
   */
  public static void main(String[] args) throws Exception {
    Map<String, Integer> options = new HashMap<>(DEFAULTS);
    for (String arg : args) {
      String[] pair = arg.replaceFirst("^--", "").split("=", 2);
      if (pair.length < 2 || options.replace(pair[0], Integer.valueOf(pair[1])) == null) {
        throw new IllegalArgumentException(arg + " is no --name=number of " + DEFAULTS);
      }
    }
    int units = options.get("units");
    int seconds = options.get("seconds");
    int everyS = options.get("estimates-every");
    System.out.printf(
        "%d units at 1 Hz for %d s, exactly-once, RocksDB, %s%n",
        units, seconds, everyS == 0 ? "every estimate" : "an estimate every " + everyS + " s");
    boolean flat;
    Path folder = Files.createTempDirectory("volute-live");
    try (Processes processes = new Processes(folder);
        Receiver receiver = new Receiver()) {
      int kafkaPort = KafkaBroker.freePort();
      int restPort = KafkaBroker.freePort();
      Path jobFile = folder.resolve("job.yaml");
      Files.writeString(
          jobFile,
          JOB.formatted(kafkaPort, everyS, receiver.url(), restPort, options.get("parallelism")));
      processes.kafka(List.of(), kafkaPort);
      KafkaBroker.createTopic("127.0.0.1:" + kafkaPort, "volute.measurements", 4);
      SimulatedFleet fleet = fleet(units, seconds);
      fleet.describeIn(folder);
      Process job = launch(processes, folder);
      FlinkRest rest = new FlinkRest(restPort);
      Await.until("the job runs", () -> rest.metric("Order.volute.lagMs", "max") < 1000);
      try (MeasurementProducer producer = new MeasurementProducer(JobFile.read(jobFile))) {
        Instant start = Instant.now().plusSeconds(3).truncatedTo(ChronoUnit.SECONDS);
        FleetRun run = fleet.startingAt(start).run();
        Thread.sleep(Math.max(0, Duration.between(Instant.now(), start).toMillis()));
        LiveBenchmark benchmark = new LiveBenchmark(units, rest, producer, run, job);
        flat = benchmark.holdOneHertz(seconds);
        reportAlerts(receiver);
        benchmark.findHighestRate(options.get("steps"));
      }
      Processes.terminate(job);
    } finally {
      FileUtils.deleteDirectoryQuietly(folder.toFile());
    }
    System.exit(flat ? 0 : 1);
  }

  /** Through the launcher, whose flags are part of what is measured. */
  private static Process launch(Processes processes, Path folder) throws IOException {
    String flags =
        "-Xmx3g -Djava.io.tmpdir=%s %s"
            .formatted(folder, System.getenv().getOrDefault("JAVA_OPTS", ""));
    String fleet = "--fleet=" + folder.resolve("fleet.yaml");
    String job = "--job=" + folder.resolve("job.yaml");
    return processes.start(
        "run", List.of("./volute", "run", fleet, job), Map.of("JAVA_OPTS", flags));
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

  private boolean holdOneHertz(int seconds) throws Exception {
    int refusedAtStart = rest.checkpoints().at("/counts/failed").asInt();
    double[] firstLagS = stream(1, seconds / 2);
    double cpuBeforeS = cpuS();
    double samplesBefore = samples();
    double[] secondLagS = stream(1, seconds - seconds / 2);
    double cpuS = cpuS() - cpuBeforeS;
    double samples = samples() - samplesBefore;
    double[] lagS =
        DoubleStream.concat(DoubleStream.of(firstLagS), DoubleStream.of(secondLagS)).toArray();
    int fifth = lagS.length / 5;
    SimpleRegression trend = new SimpleRegression();
    for (int i = fifth; i < lagS.length; i++) {
      trend.addData(i / 60.0, lagS[i]);
    }
    System.out.printf(
        "  samples: %d sent, %.0f monitored so far; %.0f units held on the heap%n",
        sent, samples(), rest.metric("Monitor.volute.heldUnits", "sum"));
    System.out.print("  median lag in each fifth of the run:");
    for (int i = 0; i < 5; i++) {
      System.out.printf(" %.2f", StatUtils.percentile(lagS, i * fifth, fifth, 50));
    }
    System.out.printf(
        " s; largest %.1f s; trend after the first fifth %+.3f s a minute%n",
        StatUtils.max(lagS), trend.getSlope());
    System.out.printf(
        "  the job's process in the second half: %.2f cores, %.0f µs a sample%n",
        cpuS / (seconds - seconds / 2), cpuS * 1e6 / samples);
    JsonNode checkpoints = rest.checkpoints();
    int failed = checkpoints.at("/counts/failed").asInt() - refusedAtStart;
    System.out.printf(
        "  checkpoints: %d completed, %d failed; median %.0f ms, longest %d ms;"
            + " median %.0f MB written; the last refers to %.0f MB%n",
        checkpoints.at("/counts/completed").asInt(),
        failed,
        checkpoints.at("/summary/end_to_end_duration/p50").asDouble(),
        checkpoints.at("/summary/end_to_end_duration/max").asLong(),
        checkpoints.at("/summary/checkpointed_size/p50").asDouble() / 1e6,
        checkpoints.at("/latest/completed/state_size").asDouble() / 1e6);
    boolean flat =
        sent == (long) units * seconds
            && StatUtils.percentile(lagS, lagS.length - fifth, fifth, 50) < HELD_LAG_S
            && checkpoints.at("/counts/completed").asInt() > 0
            && failed == 0;
    System.out.printf(
        "  target: all sent, no checkpoint failed, and a median lag under %.0f s in the last fifth%s%n",
        HELD_LAG_S, flat ? "" : " FALLS SHORT");
    return flat;
  }

  private double cpuS() {
    return job.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private double samples() throws Exception {
    return rest.metric("Monitor.volute.samples", "sum");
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
      double hertz = 1 + 0.25 * step;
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
      if (System.currentTimeMillis() > startMs + 1000L * (seconds + FEEDER_SLACK_S)) {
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
    Thread.sleep(Math.max(0, startMs + 1000L * seconds - System.currentTimeMillis()));
    return lagS.build().toArray();
  }
}
