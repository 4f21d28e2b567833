package dev.volute.report;

import dev.volute.monitor.Rejection;
import dev.volute.output.RecordFormat;
import dev.volute.output.RecordReader;
import dev.volute.report.DataScript.Feed;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Fills a history from the job's output topics. It joins no consumer group and commits no offset,
 * so it changes nothing in Kafka and any number can run.
 */
final class TopicFeed {
  private static final Duration POLL_WAIT = Duration.ofMillis(250);
  private static final Duration SURVEY_INTERVAL = Duration.ofSeconds(2);
  private static final int BROKER_TIMEOUT_MS = 10_000;
  private static final int METADATA_AGE_MS = 30_000;

  /** One topic, and what becomes of its messages. */
  private static final class Source<T> {
    final String topic;
    final long backlog;
    private final RecordReader<T> reader;
    private final Consumer<T> consumer;

    Source(String topic, long backlog, RecordFormat<T> format, Consumer<T> consumer) {
      this.topic = topic;
      this.backlog = backlog;
      reader = format.reader();
      this.consumer = consumer;
    }

    void read(byte[] message) throws IOException {
      reader.readJson(message, consumer);
    }
  }

  private final Properties kafka = new Properties();
  private final FleetHistory history;
  private final String estimatesTopic;

  /** In the order in which they catch up, for the reasons that {@link FleetHistory} gives. */
  private final List<Source<?>> sources;

  private final Map<TopicPartition, Source<?>> assigned = new HashMap<>();

  /** Partitions that have yet to reach the end that they had when first seen, with that end. */
  private final Map<TopicPartition, Long> catchingUp = new HashMap<>();

  private Map<TopicPartition, Long> surveyedEnds = Map.of();
  private volatile Feed state = Feed.CONNECTING;
  private volatile boolean stopped;

  TopicFeed(Dashboard.Topics topics, FleetHistory history) {
    this.history = history;
    estimatesTopic = topics.estimates();
    sources =
        List.of(
            new Source<>(topics.faults(), Long.MAX_VALUE, RecordFormat.FAULTS, history::add),
            new Source<>(estimatesTopic, topics.backlog(), RecordFormat.ESTIMATES, history::add),
            new Source<>(topics.rejected(), topics.backlog(), RecordFormat.REJECTED, history::add),
            new Source<>(topics.maps(), Long.MAX_VALUE, RecordFormat.MAPS, history::add));
    kafka.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, BROKER_TIMEOUT_MS);
    kafka.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, METADATA_AGE_MS);
    kafka.putAll(topics.kafka());
    kafka.remove(ConsumerConfig.GROUP_ID_CONFIG);
    kafka.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    kafka.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    kafka.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    kafka.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
  }

  Feed state() {
    return state;
  }

  void stop() {
    stopped = true;
  }

  void run() {
    try (KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(kafka, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      while (!stopped) {
        try {
          survey(consumer);
          readUntilNextSurvey(consumer);
        } catch (RetriableException e) {
          state = Feed.DISCONNECTED;
        }
      }
    }
  }

  /** Finds new partitions, and whether the brokers answer and the pages keep up. */
  private void survey(KafkaConsumer<?, ?> consumer) {
    for (Source<?> source : sources) {
      assignNewPartitions(consumer, source);
    }
    boolean behind = surveyedEnds.entrySet().stream().anyMatch(end -> !reached(consumer, end));
    surveyedEnds = consumer.endOffsets(assigned.keySet());
    if (assigned.keySet().stream()
        .noneMatch(partition -> partition.topic().equals(estimatesTopic))) {
      state = Feed.CONNECTING;
    } else {
      state = behind || !catchingUp.isEmpty() ? Feed.CATCHING_UP : Feed.LIVE;
    }
  }

  private void assignNewPartitions(KafkaConsumer<?, ?> consumer, Source<?> source) {
    List<TopicPartition> all =
        consumer.partitionsFor(source.topic).stream()
            .map(partition -> new TopicPartition(source.topic, partition.partition()))
            .toList();
    List<TopicPartition> added = all.stream().filter(p -> !assigned.containsKey(p)).toList();
    if (added.isEmpty()) {
      return;
    }
    Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(added);
    Map<TopicPartition, Long> ends = consumer.endOffsets(added);
    added.forEach(partition -> assigned.put(partition, source));
    consumer.assign(assigned.keySet());
    ends.forEach(
        (partition, end) -> {
          long beginning = Objects.requireNonNull(beginnings.get(partition));
          consumer.seek(partition, Math.max(beginning, end - source.backlog / all.size()));
        });
    catchingUp.putAll(ends);
  }

  private void readUntilNextSurvey(KafkaConsumer<byte[], byte[]> consumer) {
    long startNs = System.nanoTime();
    while (!stopped && System.nanoTime() - startNs < SURVEY_INTERVAL.toNanos()) {
      if (assigned.isEmpty()) {
        LockSupport.parkNanos(POLL_WAIT.toNanos());
        continue;
      }
      if (!catchingUp.isEmpty()) {
        holdBackLaterSources(consumer);
      }
      consumer.poll(POLL_WAIT).forEach(this::read);
    }
  }

  /** Pauses each source for as long as one before it is catching up. */
  private void holdBackLaterSources(KafkaConsumer<?, ?> consumer) {
    catchingUp.entrySet().removeIf(end -> reached(consumer, end));
    int first = catchingUp.keySet().stream().mapToInt(this::rank).min().orElse(sources.size());
    List<TopicPartition> later = new ArrayList<>(assigned.keySet());
    later.removeIf(partition -> rank(partition) <= first);
    consumer.resume(assigned.keySet());
    consumer.pause(later);
  }

  private int rank(TopicPartition partition) {
    return sources.indexOf(assigned.get(partition));
  }

  private static boolean reached(
      KafkaConsumer<?, ?> consumer, Map.Entry<TopicPartition, Long> end) {
    return consumer.position(end.getKey()) >= end.getValue();
  }

  /** A message that is not the job's is shown among the rejected data, and reading goes on. */
  private void read(ConsumerRecord<byte[], byte[]> message) {
    TopicPartition partition = new TopicPartition(message.topic(), message.partition());
    try {
      if (message.value() != null) {
        Objects.requireNonNull(assigned.get(partition)).read(message.value());
      }
    } catch (IOException e) {
      String source = message.topic() + "/" + message.partition() + ":" + message.offset();
      history.add(
          new Rejection(
              Rejection.NO_TIME,
              "",
              source,
              "",
              "unreadable-output",
              String.valueOf(e.getMessage())));
    }
  }
}
