package dev.volute.report;

import static dev.volute.report.Browser.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.fleet.FleetFile;
import dev.volute.job.live.JobFile;
import dev.volute.job.live.KafkaBroker;
import dev.volute.job.live.LiveJob;
import dev.volute.job.live.MeasurementProducer;
import dev.volute.simulation.FleetRun;
import dev.volute.simulation.Scenarios;
import dev.volute.simulation.SimulatedFleet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** From measurements on Kafka, through the live job and the dashboard command, to a browser. */
class LiveFaultTest {
  @RegisterExtension static final Browser BROWSER = new Browser();

  private static final String JOB =
      """
      name: watched
      kafka:
        brokers: %s
      order: {wait: 500 ms}
      flink:
        execution.checkpointing.interval: 500 ms
        parallelism.default: 1
      """;

  /** The paper's experiment, whose first stage fails after 40 minutes. */
  @Test
  void aFaultInjectedIntoTheStreamAppears(@TempDir Path folder) throws Exception {
    SimulatedFleet plant = SimulatedFleet.of(List.of(Scenarios.paper(1)));
    plant.describeIn(folder);
    Path fleetFile = folder.resolve(SimulatedFleet.FLEET_FILE);
    KafkaBroker broker = KafkaBroker.shared();
    Path jobFile =
        Files.writeString(folder.resolve("job.yaml"), JOB.formatted(broker.bootstrapServers()));
    JobFile job = JobFile.read(jobFile);
    broker.createTopic(job.topics().measurements().get(0), 1);

    CompletableFuture<Void> stop = new CompletableFuture<>();
    FutureTask<Void> running =
        new FutureTask<>(
            () -> {
              new LiveJob(FleetFile.read(fleetFile), job, null, line -> {}).run(stop);
              return null;
            });
    new Thread(running).start();
    Process dashboard =
        Command.of(
                "dashboard",
                "--job",
                jobFile.toString(),
                "--fleet",
                fleetFile.toString(),
                "--port",
                "0")
            .start();
    try {
      FleetRun samples = plant.run();
      send(job, samples, 39);
      String url = dashboard.inputReader(UTF_8).readLine();
      assertThat(url).startsWith("http://127.0.0.1:");
      BROWSER.open(url);
      await(() -> assertThat(BROWSER.text(".fleet tbody tr")).contains("K-101", "Running", "None"));

      send(job, samples, 4);
      await(() -> assertThat(BROWSER.texts(".badge")).containsExactly("Efficiency, stage 1"));
      BROWSER.find(".badge").click();
      await(() -> assertThat(BROWSER.text(".faults p")).contains("K-101", "Now −"));
      BROWSER.leave();
    } finally {
      dashboard.destroy();
      stop.complete(null);
    }
    running.get();
  }

  private static void send(JobFile job, FleetRun samples, int minutes) {
    try (MeasurementProducer producer = new MeasurementProducer(job)) {
      for (int second = 0; second < 60 * minutes && samples.next(); second++) {
        producer.send(samples.unitId(), samples.json());
      }
    }
  }
}
