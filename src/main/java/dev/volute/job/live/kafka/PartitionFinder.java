package dev.volute.job.live.kafka;

import dev.volute.job.Notices;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.connector.source.SplitsAssignment;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumerator;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.AdminClient;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/**
 * Knows the topics of measurements by their ids, and gives each partition to a reader. It looks
 * whenever a reader asks for a {@link Survey}. While Kafka is down or lacks a topic it gives no
 * survey, so that all units wait.
 */
final class PartitionFinder implements SplitEnumerator<PartitionSplit, Catalogue> {
  private static final int PATIENCE_MS = 10_000;

  private record Findings(Survey survey, List<PartitionSplit> added, List<String> news) {}

  private final SplitEnumeratorContext<PartitionSplit> context;
  private final SourceSettings settings;
  private final Notices notices;
  private final AdminClient admin;
  private final List<PartitionSplit> unassigned;
  private final Set<Integer> asking = new HashSet<>();
  private Map<String, KnownTopic> topics;
  private boolean begun;
  private boolean looking;

  PartitionFinder(
      SplitEnumeratorContext<PartitionSplit> context, SourceSettings settings, Catalogue saved) {
    this.context = context;
    this.settings = settings;
    notices = new Notices(settings.jobName());
    unassigned = new ArrayList<>(saved.unassigned());
    begun = saved.begun();
    topics = new HashMap<>(saved.topics());
    for (String name : saved.topics().keySet()) {
      if (!settings.topics().contains(name)) {
        topics.remove(name);
        notices.say("The topic " + name + " has left the job file, and may now be deleted.");
      }
    }
    admin = AdminClient.create(settings.forQuestions());
  }

  @Override
  public void start() {}

  @Override
  public void addReader(int subtask) {}

  @Override
  public void handleSplitRequest(int subtask, @Nullable String host) {}

  @Override
  public void handleSourceEvent(int subtask, SourceEvent request) {
    asking.add(subtask);
    if (!looking) {
      looking = true;
      Map<String, KnownTopic> known = topics;
      boolean isFirst = !begun;
      context.callAsync(() -> look(known, isFirst), this::answer);
    }
  }

  @Override
  public void addSplitsBack(List<PartitionSplit> splits, int subtask) {
    unassigned.addAll(splits);
  }

  @Override
  public Catalogue snapshotState(long checkpointId) {
    return new Catalogue(topics, List.copyOf(unassigned), begun);
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  /** Runs in a thread of Flink's, beside the other methods. */
  private Findings look(Map<String, KnownTopic> known, boolean isFirst)
      throws ExecutionException, InterruptedException {
    Survey survey = new Survey(System.currentTimeMillis(), new HashMap<>());
    var cluster =
        admin.describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MS)).clusterId();
    var described =
        admin
            .describeTopics(settings.topics(), new DescribeTopicsOptions().timeoutMs(PATIENCE_MS))
            .topicNameValues();
    Findings findings = new Findings(survey, new ArrayList<>(), new ArrayList<>());
    for (var topic : described.entrySet()) {
      try {
        TopicDescription description = topic.getValue().get();
        compare(known.get(topic.getKey()), cluster.get(), description, findings);
      } catch (ExecutionException e) {
        if (e.getCause() instanceof UnknownTopicOrPartitionException) {
          throw new UnknownTopicOrPartitionException(topic.getKey(), e);
        }
        throw e;
      }
    }
    if (isFirst) {
      Map<TopicPartition, Long> offsets =
          settings
              .start()
              .getPartitionOffsets(
                  findings.added.stream().map(PartitionSplit::partition).toList(),
                  new KafkaSourceEnumerator.PartitionOffsetsRetrieverImpl(
                      admin, settings.jobName()));
      findings.added.replaceAll(
          split -> split.at(offsets.getOrDefault(split.partition(), split.offset())));
    }
    return findings;
  }

  private static void compare(
      @Nullable KnownTopic known, String clusterId, TopicDescription found, Findings findings) {
    String name = found.name();
    String id = clusterId + "/" + found.topicId();
    int partitions = found.partitions().size();
    KnownTopic present = new KnownTopic(id, partitions, false);
    int firstNew = 0;
    if (known != null && known.livesOnAs(id, partitions)) {
      firstNew = known.partitions();
      // A broker that lags may not know of the newest partitions yet.
      present = new KnownTopic(id, Math.max(firstNew, partitions), known.ownsUnnamed());
      if (partitions > firstNew) {
        findings.news.add(
            "The topic " + name + " now has " + partitions + " partitions. All are read.");
      }
    } else if (known != null) {
      findings.news.add(
          present.replacement(name, known.id())
              + ". The job goes on from its start. What was still unread in the old one is lost.");
    }
    findings.survey.topics().put(name, present);
    for (int i = firstNew; i < partitions; i++) {
      findings.added.add(
          new PartitionSplit(new TopicPartition(name, i), PartitionSplit.OLDEST, id));
    }
  }

  private void answer(Findings findings, @Nullable Throwable failure) {
    looking = false;
    asking.retainAll(context.registeredReaders().keySet());
    if (failure != null) {
      if (failure instanceof UnknownTopicOrPartitionException) {
        asking.forEach(reader -> context.sendEventToSourceReader(reader, Survey.Gap.TOPIC_MISSING));
        asking.clear();
      }
      notices.trouble(explain(failure));
      return;
    }
    notices.recovered("Kafka answers, and has all topics of measurements again.");
    findings.news.forEach(notices::say);
    topics = findings.survey.topics();
    unassigned.addAll(findings.added);
    begun = true;
    for (int reader : asking) {
      List<PartitionSplit> own =
          unassigned.stream().filter(split -> readerOf(split) == reader).toList();
      if (!own.isEmpty()) {
        unassigned.removeAll(own);
        context.assignSplits(new SplitsAssignment<>(Map.of(reader, own)));
      }
      context.sendEventToSourceReader(reader, findings.survey);
    }
    asking.clear();
  }

  private int readerOf(PartitionSplit split) {
    long place = (long) split.partition().topic().hashCode() + split.partition().partition();
    return Math.floorMod(place, context.currentParallelism());
  }

  private String explain(Throwable failure) {
    if (failure instanceof UnknownTopicOrPartitionException) {
      return "Kafka has no topic "
          + failure.getMessage()
          + ", and all units wait for it. Create it, or take it out of the job file.";
    }
    String kafka = "Kafka at " + settings.consumer().get(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG);
    return ExceptionUtils.findThrowable(failure, RetriableException.class).isPresent()
        ? kafka + " does not answer. All units wait until it does."
        : kafka
            + " refuses, and all units wait: "
            + ExceptionUtils.stripExecutionException(failure).getMessage()
            + " Check the job's credentials and rights.";
  }
}
