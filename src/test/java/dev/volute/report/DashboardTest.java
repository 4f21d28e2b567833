package dev.volute.report;

import static dev.volute.report.Browser.await;
import static dev.volute.report.Outputs.fault;
import static dev.volute.report.Outputs.running;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.decision.Loss;
import dev.volute.decision.Outlook;
import dev.volute.decision.Wash;
import dev.volute.decision.Waste;
import dev.volute.job.live.KafkaBroker;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.output.RecordFormat;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard in a browser, on a real broker whose topics are written as the job writes them. */
class DashboardTest {
  @RegisterExtension static final Browser BROWSER = new Browser();

  private static final int BACKLOG = 100;

  private final KafkaBroker broker = KafkaBroker.shared();
  private final String prefix = "dashboard-" + UUID.randomUUID() + ".";
  private KafkaProducer<byte[], byte[]> producer;

  @BeforeEach
  void createTopics() {
    for (String topic : Set.of("estimates", "faults", "rejected")) {
      broker.createTopic(prefix + topic, 1);
    }
    producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", broker.bootstrapServers(), "transactional.id", prefix),
            new ByteArraySerializer(),
            new ByteArraySerializer());
    producer.initTransactions();
  }

  @AfterEach
  void closeProducer() {
    producer.close();
  }

  private <T> void send(RecordFormat<T> format, T record) {
    for (byte[] message : format.writer().json(record)) {
      producer.send(new ProducerRecord<>(prefix + format.name(), "K-1".getBytes(UTF_8), message));
    }
  }

  private void commit(Runnable sends) {
    producer.beginTransaction();
    sends.run();
    producer.commitTransaction();
  }

  private void sendEstimates(int fromSecond, int toSecond, double deviation) {
    for (int second = fromSecond; second < toSecond; second++) {
      send(RecordFormat.ESTIMATES, running("K-1", 1, second, deviation));
    }
  }

  private Dashboard dashboard() throws Exception {
    Properties kafka = new Properties();
    kafka.put("bootstrap.servers", broker.bootstrapServers());
    kafka.put("isolation.level", "read_uncommitted"); // which the dashboard must overrule
    kafka.put("metadata.max.age.ms", "500");
    return new Dashboard(
        new Dashboard.Topics(
            kafka,
            prefix + "estimates",
            prefix + "faults",
            prefix + "maps",
            prefix + "rejected",
            BACKLOG),
        Map.of("K-1", Map.of("site", "north")),
        new InetSocketAddress("127.0.0.1", 0),
        Set.of());
  }

  @Test
  void aCommittedFaultAppearsOnOpenPagesAndAnAbortedOneNever(@TempDir Path backfill)
      throws Exception {
    commit(() -> sendEstimates(0, 600, 0));
    Outputs.write(backfill, RecordFormat.ESTIMATES, "a.csv", Stream.of(running("K-2", 1, 0, 0)));
    FutureTask<Void> following;
    try (Dashboard dashboard = dashboard()) {
      dashboard.addBackfill(backfill);
      following = new FutureTask<>(dashboard::follow, null);
      new Thread(following).start();
      BROWSER.open(dashboard.uri().toString());
      await(() -> assertThat(BROWSER.text("#feed")).matches("Newest result \\d+.(s|min) ago"));
      assertThat(BROWSER.text(".fleet tbody tr"))
          .startsWith("K-1 north Running 2026-03-02 00:09:59 None")
          .contains("K-2 Running");

      producer.beginTransaction();
      send(RecordFormat.FAULTS, fault("K-1", 1, FaultKind.CAPACITY, 590, -0.1));
      producer.flush();
      producer.abortTransaction();
      FaultEvent fault = fault("K-1", 1, FaultKind.EFFICIENCY, 600, -0.04);
      commit(
          () -> {
            producer.send(new ProducerRecord<>(prefix + "faults", "not JSON".getBytes(UTF_8)));
            sendEstimates(600, 660, -0.04);
            send(RecordFormat.FAULTS, fault);
          });
      await(
          () ->
              assertThat(BROWSER.text(".fleet tbody tr"))
                  .contains("Efficiency, stage 1", "−4.0 pts", "50 kW"));
      assertThat(BROWSER.texts(".badge")).hasSize(1);
      assertThat(BROWSER.text(".totals")).isEqualTo("Unreadable output 1");

      BROWSER.find(".badge").click();
      await(() -> assertThat(BROWSER.text(".faults .note")).isEqualTo("Open"));
      assertThat(BROWSER.text(".trends .stretch"))
          .as("the backlog")
          .startsWith("2026-03-02 00:08:2");

      broker.createTopic(prefix + "maps", 2);
      commit(
          () -> {
            sendEstimates(660, 720, 0);
            send(RecordFormat.FAULTS, Outputs.closed(fault, 660));
            send(RecordFormat.MAPS, Outputs.map("K-1", 1, 719, 0));
          });
      await(
          () -> {
            assertThat(BROWSER.text(".faults .note")).isEqualTo("Closed");
            assertThat(BROWSER.text(".trend.large .readout")).contains("00:11:59", "Estimate 80.0");
            assertThat(BROWSER.text(".map .readout")).endsWith("9,549 rpm · 80.0 %");
          });
      BROWSER.leave();
    }
    following.get(60, TimeUnit.SECONDS);
  }

  @Test
  void aWindowOutlivesItsOpeningAndAStoppedJobShowsItsAge() throws Exception {
    FaultEvent fault = fault("K-1", 1, FaultKind.EFFICIENCY, 600, -0.04);
    String list = "[" + new String(RecordFormat.FAULTS.writer().json(fault).get(0), UTF_8) + "]";
    byte[] estimate = RecordFormat.ESTIMATES.writer().json(running("K-1", 1, 700, -0.04)).get(0);
    long writtenMs = System.currentTimeMillis() - Duration.ofHours(3).toMillis();
    broker.createTopic(prefix + "faults.open", 2);
    commit(
        () -> {
          send(RecordFormat.FAULTS, fault);
          producer.send(new ProducerRecord<>(prefix + "estimates", 0, writtenMs, null, estimate));
          list(list);
        });
    broker.expire(prefix + "faults", 1);

    FutureTask<Void> following;
    try (Dashboard dashboard = dashboard()) {
      following = new FutureTask<>(dashboard::follow, null);
      new Thread(following).start();
      BROWSER.open(dashboard.uri().toString());
      await(() -> assertThat(BROWSER.text("#feed.stale")).matches("Newest result 3.h ago"));
      assertThat(BROWSER.texts(".badge")).containsExactly("Efficiency, stage 1");

      commit(() -> list("[]"));
      await(() -> assertThat(BROWSER.texts(".badge")).isEmpty());

      broker.deleteTopic(prefix + "faults.open");
      broker.createTopic(prefix + "faults.open", 1);
      commit(() -> sendEstimates(701, 702, 0));
      await(() -> assertThat(BROWSER.text("#feed.live")).startsWith("Newest result"));
      BROWSER.leave();
    }
    following.get(60, TimeUnit.SECONDS);
  }

  @Test
  void theNewestCommittedLossesAreShownAndFollowed() throws Exception {
    FaultEvent fault = fault("K-1", 1, FaultKind.DEGRADATION, 600, -0.04);
    commit(
        () -> {
          send(RecordFormat.FAULTS, fault);
          sendEstimates(600, 602, -0.04);
        });

    FutureTask<Void> following;
    try (Dashboard dashboard = dashboard()) {
      following = new FutureTask<>(dashboard::follow, null);
      new Thread(following).start();
      BROWSER.open(dashboard.uri().toString());
      await(() -> assertThat(BROWSER.texts(".badge")).hasSize(1));
      assertThat(BROWSER.texts("td.cost")).isEmpty();

      broker.createTopic(prefix + "faults.losses", 1);
      commit(
          () -> {
            sendLosses(fault, 2, 2400);
            sendLosses(fault, 1, 24);
          });
      await(() -> assertThat(BROWSER.texts("td.cost")).containsExactly("240 EUR 480 EUR so far"));

      BROWSER.find(".unit a").click();
      producer.beginTransaction();
      sendLosses(fault, 9, 240_000);
      producer.flush();
      producer.abortTransaction();
      commit(() -> sendLosses(fault, 5, 4800));
      await(
          () ->
              assertThat(BROWSER.texts(".costs .tile"))
                  .containsExactly(
                      "Wasted now 480 EUR a day 200 kW at the driver, 2,400 kg CO₂ a day",
                      "Wasted so far 2,400 EUR 24 MWh, 12 t CO₂"));
      BROWSER.leave();
    }
    following.get(60, TimeUnit.SECONDS);
  }

  /** The rows of a fault and of its unit after some days, at 0.1 EUR and 0.5 kg a kWh. */
  private void sendLosses(FaultEvent fault, int days, double kwhPerDay) {
    long timeMs = fault.detectedEpochMs() + Duration.ofDays(days).toMillis();
    Waste soFar = CostPagesTest.waste(days * kwhPerDay);
    Waste perDay = CostPagesTest.waste(kwhPerDay);
    for (int stage : new int[] {1, 0}) {
      String faultId = stage == 0 ? "" : fault.faultId();
      Loss loss =
          new Loss(timeMs, "K-1", stage, faultId, soFar, perDay, "EUR", Outlook.NONE, Wash.NONE);
      producer.send(
          new ProducerRecord<>(
              prefix + "faults.losses", RecordFormat.LOSSES.writer().json(loss).get(0)));
    }
  }

  private void list(String open) {
    producer.send(
        new ProducerRecord<>(prefix + "faults.open", "K-1".getBytes(UTF_8), open.getBytes(UTF_8)));
  }
}
