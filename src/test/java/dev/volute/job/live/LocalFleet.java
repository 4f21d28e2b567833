package dev.volute.job.live;

import dev.volute.cli.Volute;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** A loopback Kafka with a simulated fleet feeding it, behind {@code deploy/local-fleet}. */
public final class LocalFleet {
  /** The stream starts this far back, so that the maps are learned when the present is reached. */
  private static final Duration HISTORY = Duration.ofHours(1);

  private static final String JOB =
      """
      kafka:
        brokers: 127.0.0.1:%d
      dashboard_url: http://localhost:8090/
      flink:
        execution.checkpointing.interval: 5 s
      # alerts:
      #   alertmanager: http://localhost:9093
      """;

  private LocalFleet() {}

  /** The arguments are a folder, which is replaced, a port and a number of units. */
  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    int port = Integer.parseInt(args[1]);
    try {
      new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
    } catch (IOException | IllegalArgumentException taken) {
      System.err.println("Cannot listen on port " + port + "; choose another with --port.");
      System.exit(2);
    }
    FileUtils.deleteDirectory(folder.toFile());
    Path job = Files.createDirectories(folder).resolve("job.yaml");
    Files.writeString(job, JOB.formatted(port));
    int status;
    try (Processes processes = new Processes(folder)) {
      processes.kafka(Processes.FRUGAL, port);
      for (String topic : List.of("measurements", "estimates", "faults", "maps", "rejected")) {
        KafkaBroker.createTopic("127.0.0.1:" + port, "volute." + topic, 4);
      }
      processes.run(
          "describe",
          simulate(args[2], "--output=" + folder, "--no-measurements", "--overwrite"),
          Map.of());
      Fleets.addToEveryUnit(folder, "map_interval: 2 min");
      Instant start = Instant.now().minus(HISTORY).truncatedTo(ChronoUnit.SECONDS);
      List<String> feed = simulate(args[2], "--job=" + job, "--real-time", "--start=" + start);
      Process feeder = processes.start("simulate", feed, Map.of());
      System.out.printf(
          """
          Kafka listens on 127.0.0.1:%1$d, and %2$s simulated units feed it until Ctrl-C.
          Some of them fail in two minutes. In other terminals:

            ./volute run --fleet %3$s --job %4$s
            ./volute dashboard --fleet %3$s --job %4$s
          """,
          port, args[2], folder.resolve("fleet.yaml"), job);
      status = feeder.waitFor();
      System.out.print(Files.readString(processes.output("simulate")));
    }
    System.exit(status);
  }

  private static List<String> simulate(String units, String... more) {
    Stream<String> fleet =
        Stream.of(
            "simulate",
            "--scenario=fleet",
            "--units=" + units,
            "--faulty=25",
            "--fault-at=" + HISTORY.plusMinutes(2).toMinutes() + "min",
            "--duration=24h");
    Object[] args = Stream.concat(fleet, Stream.of(more)).toArray();
    return Processes.java(Processes.FRUGAL, Processes.OWN_CLASSPATH, Volute.class.getName(), args);
  }
}
