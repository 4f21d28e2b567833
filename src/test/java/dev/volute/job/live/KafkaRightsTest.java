package dev.volute.job.live;

import static dev.volute.output.RecordFormat.ESTIMATES;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volute.fleet.InputException;
import dev.volute.simulation.Injection;
import dev.volute.simulation.SimulatedFleet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The job under an account that has the rights of docs/operations.md, or all but one of them. */
class KafkaRightsTest {
  private static final String JOB =
      """
      name: %s
      kafka:
        brokers: %s
        transaction_naming: %s
        properties:
          security.protocol: SASL_SSL
          ssl.truststore.type: PKCS12
          ssl.truststore.location: %s
          ssl.truststore.password: %s
          sasl.mechanism: PLAIN
          sasl.jaas.config: >-
            org.apache.kafka.common.security.plain.PlainLoginModule required
            username="%s" password="%5$s";
      order: {wait: 100 ms, backlog_wait: 0 s}
      flink: {execution.checkpointing.interval: 500 ms}
      """;

  private final KafkaBroker kafka = KafkaBroker.shared();
  private final Map<ResourcePattern, List<AclOperation>> rights = new HashMap<>();
  private List<String> samples;
  private String name;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"incrementing", "pooling"})
  void theManualsRightsSufficeAlsoToResume(String naming) throws Exception {
    prepare(naming, naming);
    for (int until : List.of(20, 40)) {
      kafka.send(name + ".measurements", samples.subList(until - 20, until));
      try (RunningJob job = new RunningJob(folder, null)) {
        job.await("all is committed", () -> seconds().size() == until);
        assertThat(job.terminal)
            .noneMatch(line -> line.matches(".*(failed|cannot|refuses|denies).*"));
      }
    }
    assertThat(seconds()).isEqualTo(LongStream.range(0, 40).boxed().toList());
    assertThat(kafka.readCommitted(name + ".faults.open")).isNotEmpty();
  }

  @Test
  void aMissingRightOnATopicIsNamedBeforeTheStart() throws Exception {
    prepare("denied", "pooling");

    assertRefused("measurements", List.of(), "grant Read on it");
    assertRefused("measurements", List.of(DESCRIBE), "grant Read on it");
    assertRefused("maps", List.of(), "grant Write");
    assertRefused("faults.losses", List.of(READ), "grant Write");
    assertRefused("estimates", List.of(WRITE), "pooling, Read on it");
    kafka.deleteTopic("denied.rejected");
    assertRefused("rejected", List.of(WRITE, READ), "grant Create");
  }

  @Test
  void aMissingRightOnTransactionsIsNamedAndTheJobGoesOnOnceItIsGranted() throws Exception {
    prepare("untrusted", "pooling");
    kafka.grantOnly(with(transactions(), List.of()));
    kafka.send(name + ".measurements", samples.subList(0, 20));
    try (RunningJob job = new RunningJob(folder, null)) {
      job.awaitLine("Grant the job Write on the transactional ids");
      kafka.grantOnly(rights);
      job.await("all is committed", () -> seconds().size() == 20);
    }
  }

  @Test
  void aMissingRightOnTheGroupIsNamedAndHarmless() throws Exception {
    prepare("lonely", "pooling");
    kafka.grantOnly(with(group(), List.of()));
    kafka.send(name + ".measurements", samples.subList(0, 20));
    try (RunningJob job = new RunningJob(folder, null)) {
      job.awaitLine("Grant it Read on that group");
      job.await("all is committed", () -> seconds().size() == 20);
    }
  }

  private void assertRefused(String topic, List<AclOperation> granted, String remedy)
      throws Exception {
    kafka.grantOnly(with(topic(topic), granted));
    assertThatThrownBy(() -> new RunningJob(folder, null).close())
        .cause()
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name + "." + topic, remedy);
  }

  private void prepare(String jobName, String naming) throws Exception {
    name = jobName;
    SimulatedFleet fleet = Fleets.of(Fleets.unit("K-1", 40, Injection.NEVER));
    fleet.describeIn(folder);
    Fleets.addToEveryUnit(folder, "costs: {energy_price_per_mwh: 90}");
    samples = Fleets.messages(fleet);
    Files.writeString(
        folder.resolve("job.yaml"),
        JOB.formatted(
            name,
            kafka.saslServers(),
            naming,
            kafka.keyStore(),
            KafkaBroker.PASSWORD,
            KafkaBroker.GUEST));
    rights.put(topic("measurements"), List.of(READ));
    for (String output : List.of("estimates", "faults", "maps", "rejected", "faults.losses")) {
      rights.put(topic(output), naming.equals("pooling") ? List.of(WRITE, READ) : List.of(WRITE));
    }
    rights.put(topic("faults.open"), List.of(WRITE));
    rights.keySet().forEach(topic -> kafka.createTopic(topic.name(), 1));
    rights.put(group(), List.of(READ));
    rights.put(transactions(), List.of(WRITE));
    kafka.grantOnly(rights);
  }

  private Map<ResourcePattern, List<AclOperation>> with(
      ResourcePattern resource, List<AclOperation> granted) {
    Map<ResourcePattern, List<AclOperation>> changed = new HashMap<>(rights);
    changed.put(resource, granted);
    return changed;
  }

  private ResourcePattern topic(String ending) {
    return new ResourcePattern(ResourceType.TOPIC, name + "." + ending, PatternType.LITERAL);
  }

  private ResourcePattern group() {
    return new ResourcePattern(ResourceType.GROUP, name, PatternType.LITERAL);
  }

  private ResourcePattern transactions() {
    return new ResourcePattern(ResourceType.TRANSACTIONAL_ID, name + ":", PatternType.PREFIXED);
  }

  private List<Long> seconds() throws IOException {
    return Fleets.seconds(
        Comparison.rows(ESTIMATES, kafka.readCommitted(name + ".estimates")), "K-1");
  }
}
