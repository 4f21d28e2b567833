package dev.volute.job.live;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.apache.kafka.metadata.storage.Formatter;

/** A real one-node Kafka on loopback, from Maven's jars. */
public final class KafkaBroker implements AutoCloseable {
  static final String PASSWORD = "not-for-any-log-7f3a";

  /**
   * An account of the listener at {@link #saslServers}, with all rights. Its password holds all
   * that is special in JAAS.
   */
  static final String USER = "volute";

  static final String AWKWARD_PASSWORD = "a\"b\\n'c $1;" + PASSWORD;

  /** Another, with {@link #PASSWORD} and only the rights that it is given. */
  static final String GUEST = "guest";

  private static KafkaBroker shared;

  private final KafkaRaftServer server;
  private final int port;
  private final Path keyStore;
  private final int saslPort = freePort();

  /** Starts a broker on a folder, which may hold the logs of an earlier one. */
  public KafkaBroker(Path folder, int port) throws Exception {
    this.port = port;
    keyStore = Files.createDirectories(folder).resolve("broker.p12");
    if (!Files.exists(folder.resolve("meta.properties"))) {
      makeCertificate();
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
          .setNodeId(1)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(folder.toString())
          .setMetadataLogDirectory(folder.toString())
          .setControllerListenerName("CONTROLLER")
          .run();
    }
    server = new KafkaRaftServer(new KafkaConfig(settings(folder), false), Time.SYSTEM);
    server.startup();
  }

  /** Runs a broker until the process ends. The arguments are its folder and its port. */
  public static void main(String[] args) throws Exception {
    KafkaBroker broker = new KafkaBroker(Path.of(args[0]), Integer.parseInt(args[1]));
    Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    broker.server.awaitShutdown();
  }

  /** The one broker of this JVM's tests, which therefore use topics of their own. */
  public static synchronized KafkaBroker shared() {
    if (shared == null) {
      try {
        Path folder = Files.createTempDirectory("volute-kafka");
        KafkaBroker broker = new KafkaBroker(folder, freePort());
        Runnable stop =
            () -> {
              broker.close();
              FileUtils.deleteDirectoryQuietly(folder.toFile());
            };
        Runtime.getRuntime().addShutdownHook(new Thread(stop));
        shared = broker;
      } catch (Exception e) {
        throw new IllegalStateException("Kafka did not start", e);
      }
    }
    return shared;
  }

  /** A loopback port that was free a moment ago. */
  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String bootstrapServers() {
    return "127.0.0.1:" + port;
  }

  /** A listener that speaks TLS and asks for SASL/PLAIN. */
  String saslServers() {
    return "127.0.0.1:" + saslPort;
  }

  /** Holds the certificate of that listener, under {@link #PASSWORD}. */
  Path keyStore() {
    return keyStore;
  }

  public void createTopic(String name, int partitions) {
    createTopic(bootstrapServers(), name, partitions);
  }

  /** Returns once the broker no longer lists it. */
  public void deleteTopic(String name) throws Exception {
    try (Admin admin = admin(bootstrapServers())) {
      admin.deleteTopics(List.of(name)).all().get();
      Await.until(name + " is gone", () -> !admin.listTopics().names().get().contains(name));
    }
  }

  /** Gives {@link #GUEST} these rights and no others, and returns once the broker has them. */
  void grantOnly(Map<ResourcePattern, List<AclOperation>> rights) throws Exception {
    Set<AclBinding> wanted = new HashSet<>();
    rights.forEach(
        (resource, operations) ->
            operations.forEach(
                operation ->
                    wanted.add(
                        new AclBinding(
                            resource,
                            new AccessControlEntry(
                                "User:" + GUEST, "*", operation, AclPermissionType.ALLOW)))));
    try (Admin admin = admin(bootstrapServers())) {
      admin.createAcls(wanted).all().get();
      Await.until(
          "the rights have changed",
          () -> {
            Set<AclBinding> present =
                new HashSet<>(admin.describeAcls(AclBindingFilter.ANY).values().get());
            admin
                .deleteAcls(
                    present.stream()
                        .filter(one -> !wanted.contains(one))
                        .map(AclBinding::toFilter)
                        .toList())
                .all()
                .get();
            return present.equals(wanted);
          });
    }
  }

  /** As retention does, deletes the first partition's messages before an offset. */
  public void expire(String topic, long offset) throws Exception {
    try (Admin admin = admin(bootstrapServers())) {
      admin
          .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(offset)))
          .all()
          .get();
    }
  }

  /** Sends messages to the first partition, and returns once they are there. */
  void send(String topic, List<String> messages) throws Exception {
    try (KafkaProducer<String, String> out = producer()) {
      for (Future<?> receipt :
          messages.stream()
              .map(json -> out.send(new ProducerRecord<>(topic, 0, (String) null, json)))
              .toList()) {
        receipt.get();
      }
    }
  }

  public KafkaProducer<String, String> producer() {
    return producer(bootstrapServers(), Map.of());
  }

  /** All that is committed to a topic now, in order within each partition. */
  public List<ConsumerRecord<String, String>> readCommitted(String topic) {
    return readCommitted(bootstrapServers(), topic);
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  static Admin admin(String servers) {
    return Admin.create(Map.of("bootstrap.servers", servers));
  }

  static void growTopic(String servers, String name, int partitions) throws Exception {
    try (Admin admin = admin(servers)) {
      admin.createPartitions(Map.of(name, NewPartitions.increaseTo(partitions))).all().get();
    }
  }

  static void createTopic(String servers, String name, int partitions) {
    try (Admin admin = admin(servers)) {
      admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1))).all().get();
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException("cannot create " + name, e);
    }
  }

  static KafkaProducer<String, String> producer(String servers, Map<String, String> more) {
    Map<String, Object> settings = new HashMap<>(more);
    settings.put("bootstrap.servers", servers);
    return new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
  }

  /** A consumer of committed records at the start of all of a topic's partitions. */
  static KafkaConsumer<String, String> consumer(String servers, String topic) {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers", servers,
            "isolation.level", "read_committed",
            "fetch.max.wait.ms", "100",
            "auto.offset.reset", "earliest");
    var consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    consumer.assign(
        consumer.partitionsFor(topic).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList());
    return consumer;
  }

  static List<ConsumerRecord<String, String>> readCommitted(String servers, String topic) {
    List<ConsumerRecord<String, String>> records = new ArrayList<>();
    try (KafkaConsumer<String, String> consumer = consumer(servers, topic)) {
      Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
      while (ends.keySet().stream().anyMatch(at -> consumer.position(at) < ends.get(at))) {
        consumer.poll(Duration.ofMillis(100)).forEach(records::add);
      }
    }
    return records;
  }

  private void makeCertificate() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=broker"));
    command.addAll(List.of("-ext", "san=ip:127.0.0.1", "-storepass", PASSWORD));
    command.addAll(List.of("-keystore", keyStore.toString()));
    Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
    byte[] output = keytool.getInputStream().readAllBytes();
    if (keytool.waitFor() != 0) {
      throw new IOException(new String(output, StandardCharsets.UTF_8));
    }
  }

  private Map<String, String> settings(Path folder) {
    String controller = "127.0.0.1:" + freePort();
    Map<String, String> settings = new HashMap<>();
    settings.put("process.roles", "broker,controller");
    settings.put("node.id", "1");
    settings.put("log.dirs", folder.toString());
    settings.put(
        "listeners",
        "PLAINTEXT://%s,SASL_SSL://%s,CONTROLLER://%s"
            .formatted(bootstrapServers(), saslServers(), controller));
    settings.put(
        "listener.security.protocol.map",
        "PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT");
    settings.put("ssl.keystore.type", "PKCS12");
    settings.put("ssl.keystore.location", keyStore.toString());
    settings.put("ssl.keystore.password", PASSWORD);
    settings.put("sasl.enabled.mechanisms", "PLAIN");
    settings.put(
        "listener.name.sasl_ssl.plain.sasl.jaas.config",
        "org.apache.kafka.common.security.plain.PlainLoginModule required user_%s=\"a\\\"b\\\\n'c $1;%s\" user_%s=\"%2$s\";"
            .formatted(USER, PASSWORD, GUEST));
    settings.put("authorizer.class.name", StandardAuthorizer.class.getName());
    settings.put("super.users", "User:ANONYMOUS;User:" + USER);
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put("controller.quorum.voters", "1@" + controller);
    settings.put("auto.create.topics.enable", "false");
    settings.put("group.initial.rebalance.delay.ms", "0");
    settings.put("log.cleaner.dedupe.buffer.size", "2097152");
    settings.put("num.network.threads", "1");
    settings.put("num.io.threads", "2");
    for (String one :
        List.of(
            "offsets.topic.replication.factor",
            "offsets.topic.num.partitions",
            "transaction.state.log.replication.factor",
            "transaction.state.log.min.isr",
            "transaction.state.log.num.partitions")) {
      settings.put(one, "1");
    }
    return settings;
  }
}
