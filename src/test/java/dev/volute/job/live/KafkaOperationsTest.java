package dev.volute.job.live;

import static dev.volute.output.RecordFormat.ESTIMATES;
import static dev.volute.output.RecordFormat.REJECTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.volute.monitor.Rejection;
import dev.volute.output.RecordFormat;
import dev.volute.simulation.Injection;
import dev.volute.simulation.SimulatedFleet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Routine work on Kafka, on a real broker, beside a job with one unit at 1 Hz. */
class KafkaOperationsTest {
  private static final String QUICK = "order: {wait: 500 ms, backlog_wait: 0 s}";

  private KafkaBroker kafka = KafkaBroker.shared();
  private List<String> samples;
  private String name;
  private String topic;

  @TempDir Path folder;

  @BeforeEach
  void describeFleet() throws IOException {
    SimulatedFleet fleet = Fleets.of(Fleets.unit("K-1", 1000, Injection.NEVER));
    fleet.describeIn(folder);
    samples = Fleets.messages(fleet);
  }

  /** With three readers, of which the one that gets the new partition has had none. */
  @Test
  void aUnitThatSpansANewPartitionLosesNothing() throws Exception {
    create("grown", 1, "", "order: {wait: 100 ms, backlog_wait: 0 s}");
    Path file = folder.resolve("job.yaml");
    Files.writeString(
        file, Files.readString(file).replace("flink:", "flink:\n  parallelism.default: 3"));
    send(0, 10);
    try (RunningJob job = new RunningJob(folder, null)) {
      awaitSecond(job, 9);
      KafkaBroker.growTopic(kafka.bootstrapServers(), topic, 2);
      long grownNs = System.nanoTime();
      try (KafkaProducer<String, String> out = kafka.producer()) {
        for (int second = 10; second < 330; second++) {
          out.send(new ProducerRecord<>(topic, second % 2, null, samples.get(second))).get();
        }
      }
      awaitSecond(job, 329);
      assertThat(Duration.ofNanos(System.nanoTime() - grownNs)).isLessThan(Duration.ofSeconds(30));
    }
    assertThat(seconds()).isEqualTo(range(0, 330));
    assertThat(rows(REJECTED)).isEmpty();
  }

  @Test
  void aBacklogThatFollowsTheCurrentReadingsIsUsed() throws Exception {
    create("backlog", 1, "", "order: {wait: 1 s}");
    send(0, 100);
    send(700, 720);
    try (RunningJob job = new RunningJob(folder, null)) {
      job.await("the gap is seen", () -> !seconds().isEmpty());
    }
    try (RunningJob job = new RunningJob(folder, null)) {
      job.awaitLine("Running");
      send(100, 700);
      awaitSecond(job, 719);
    }
    assertThat(seconds()).isEqualTo(range(0, 720));
    assertThat(rows(REJECTED)).isEmpty();
  }

  @Test
  void aTopicThatIsCreatedAgainIsReadFromItsStart() throws Exception {
    create("again", 3, "", QUICK);
    send(0, 20);
    try (RunningJob job = new RunningJob(folder, null)) {
      awaitSecond(job, 19);
      kafka.deleteTopic(topic);
      job.awaitLine("Kafka has no topic again.measurements, and all units wait");
      kafka.createTopic(topic, 1);
      send(20, 60);
      awaitSecond(job, 59);
      assertThat(job.terminal)
          .anyMatch(line -> line.contains("was deleted and created again"))
          .noneMatch(line -> line.contains("failed"));
    }
    // With as many partitions and more messages, while the job is stopped: only the id tells.
    kafka.deleteTopic(topic);
    kafka.createTopic(topic, 1);
    send(60, 160);
    try (RunningJob job = new RunningJob(folder, null)) {
      awaitSecond(job, 159);
      job.awaitLine("was deleted and created again");
    }

    assertThat(seconds()).isEqualTo(range(0, 160));
    assertThat(rows(REJECTED)).extracting(Rejection::reason).containsOnly("topic-replaced");
    assertThat(rows(REJECTED))
        .extracting(row -> row.source().substring(topic.length()))
        .containsExactlyInAnyOrder("/0:20", "/1:0", "/2:0", "/0:40");
  }

  @Test
  void whatRetentionHasDeletedIsReportedAndTheRestIsRead() throws Exception {
    create("expired", 1, "start: '2020-01-01T00:00:00Z'", QUICK);
    send(0, 20);
    try (RunningJob job = new RunningJob(folder, null)) {
      awaitSecond(job, 19);
    }
    send(20, 100);
    kafka.expire(topic, 50);
    try (RunningJob job = new RunningJob(folder, null)) {
      awaitSecond(job, 99);
      job.awaitLine("Kafka deleted up to 30 messages of expired.measurements/0");

      // While it runs: a reader of committed messages cannot have these before they are deleted.
      try (var out =
          KafkaBroker.producer(kafka.bootstrapServers(), Map.of("transactional.id", "slow"))) {
        out.initTransactions();
        out.beginTransaction();
        samples.subList(100, 120).forEach(json -> out.send(new ProducerRecord<>(topic, json)));
        out.flush();
        kafka.expire(topic, 110);
        out.commitTransaction();
      }
      awaitSecond(job, 119);
      assertThat(job.terminal).noneMatch(line -> line.contains("failed"));
    }

    assertThat(seconds())
        .isEqualTo(
            Stream.of(range(0, 20), range(50, 100), range(110, 120))
                .flatMap(List::stream)
                .toList());
    assertThat(rows(REJECTED))
        .extracting(Rejection::reason, Rejection::source)
        .containsExactly(tuple("expired", topic + "/0:20"), tuple("expired", topic + "/0:100"));
  }

  @Test
  void aTopicThatLeavesTheJobFileMayBeDeleted() throws Exception {
    kafka.createTopic("retired", 2);
    create("fewer", 1, "topics: {measurements: [retired, fewer.measurements]}", QUICK);
    kafka.send("retired", samples.subList(0, 20));
    try (RunningJob job = new RunningJob(folder, null)) {
      awaitSecond(job, 19);
      RunningJob.writeJobFile(folder, name, kafka, "", QUICK);
      job.reload();
      job.awaitLine("The topic retired has left the job file");
      kafka.deleteTopic("retired");
      send(20, 40);
      awaitSecond(job, 39);
    }
    assertThat(seconds()).isEqualTo(range(0, 40));
    assertThat(rows(REJECTED)).isEmpty();
  }

  @Test
  void anotherClusterIsKnownByItsId() throws Exception {
    create("moved", 1, "", QUICK);
    send(0, 20);
    try (RunningJob job = new RunningJob(folder, null)) {
      awaitSecond(job, 19);
    }
    try (KafkaBroker other = new KafkaBroker(folder.resolve("kafka"), KafkaBroker.freePort())) {
      kafka = other;
      create("moved", 1, "", QUICK);
      send(20, 60);
      try (RunningJob job = new RunningJob(folder, null)) {
        awaitSecond(job, 59);
        job.awaitLine("is on another Kafka cluster than before");
      }
      assertThat(seconds()).isEqualTo(range(20, 60));
    }
  }

  @Test
  void metricsThatComeByAliasAloneAreNamedWithTheRemedy() throws Exception {
    create("aliases", 1, "", QUICK);
    String data = "{\"timestamp\":1772409600000,\"metrics\":[{\"alias\":7,\"value\":2}]}";
    kafka.createTopic(name + ".rejected", 1);
    kafka.send(topic, List.of(data, data));
    try (RunningJob job = new RunningJob(folder, null)) {
      job.await("both are rejected", () -> rows(REJECTED).size() == 2);
      assertThat(job.terminal)
          .filteredOn(line -> line.contains("Sparkplug"))
          .singleElement()
          .asString()
          .contains("aliases.measurements/0:0", "send names", "such as alias-7");
    }
    assertThat(rows(REJECTED)).extracting(Rejection::reason).containsOnly("unknown-alias");
  }

  private void create(String jobName, int partitions, String underKafka, String top)
      throws IOException {
    name = jobName;
    topic = name + ".measurements";
    kafka.createTopic(topic, partitions);
    kafka.createTopic(name + ".estimates", 1);
    RunningJob.writeJobFile(folder, name, kafka, underKafka, top);
  }

  private void send(int fromS, int untilS) throws Exception {
    kafka.send(topic, samples.subList(fromS, untilS));
  }

  private void awaitSecond(RunningJob job, long second) throws Exception {
    job.await("second " + second + " is committed", () -> seconds().contains(second));
  }

  private List<Long> seconds() throws IOException {
    return Fleets.seconds(rows(ESTIMATES), "K-1");
  }

  private <T> List<T> rows(RecordFormat<T> format) throws IOException {
    return Comparison.rows(format, kafka.readCommitted(name + "." + format.name()));
  }

  private static List<Long> range(long from, long until) {
    return LongStream.range(from, until).boxed().toList();
  }
}
