package dev.volute.job.live.kafka;

import dev.volute.job.Notices;
import dev.volute.job.live.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a Kafka reader: gives it only offsets that still mean what they meant, reports what is
 * lost, and emits each partition's clock. No clock goes past the last {@link Survey}, since a
 * partition that nobody reads yet may have appeared after it.
 */
final class ArrivalReader implements SourceReader<Message, PartitionSplit> {
  private static final long WATERMARK_INTERVAL_NS = 100_000_000;
  private static final long SURVEY_INTERVAL_MS = 250;

  private final SourceReaderContext context;
  private final KafkaSource<Message> source;
  private final List<String> topics;
  private final Notices notices;
  private final Thread probe;

  /** Splits that the next survey will confirm or end. */
  private final List<PartitionSplit> unconfirmed = new ArrayList<>();

  private final Map<String, OpenPartition> bySplitId = new ConcurrentHashMap<>();
  private final Set<String> endedSplitIds = new HashSet<>();
  private final Set<String> pausedSplitIds = new HashSet<>();
  private SourceReader<Message, KafkaPartitionSplit> kafka;
  private @Nullable Survey newSurvey;
  private boolean topicWasMissing;
  private long surveyedMs = PartitionClock.UNKNOWN;
  private long lastWatermarkNs = System.nanoTime();
  private CompletableFuture<?> surveyDue = CompletableFuture.completedFuture(null);
  private volatile CompletableFuture<Void> woken = new CompletableFuture<>();
  private volatile @Nullable Throwable probeFailure;

  ArrivalReader(SourceReaderContext context, KafkaSource<Message> source, SourceSettings settings)
      throws Exception {
    this.context = context;
    this.source = source;
    topics = settings.topics();
    notices = new Notices(settings.jobName());
    kafka = source.createReader(context);
    probe = new Thread(new EndProbe(settings, bySplitId.values(), this::wake), "Kafka end probe");
    probe.setDaemon(true);
    probe.setUncaughtExceptionHandler(
        (thread, failure) -> {
          probeFailure = failure;
          wake();
        });
  }

  @Override
  public void start() {
    kafka.start();
    probe.start();
  }

  @Override
  public InputStatus pollNext(ReaderOutput<Message> output) throws Exception {
    long nowNs = System.nanoTime();
    if (woken.isDone() || surveyDue.isDone() || nowNs - lastWatermarkNs >= WATERMARK_INTERVAL_NS) {
      woken = new CompletableFuture<>();
      lastWatermarkNs = nowNs;
      keepTime(output);
    }
    try {
      return kafka.pollNext(new ArrivalStamps(output, bySplitId, null));
    } catch (RuntimeException failure) {
      reopenAfter(
          ExceptionUtils.findThrowable(failure, OffsetOutOfRangeException.class)
              .orElseThrow(() -> failure));
      return InputStatus.NOTHING_AVAILABLE;
    }
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return CompletableFuture.anyOf(kafka.isAvailable(), woken, surveyDue).thenRun(() -> {});
  }

  @Override
  public void addSplits(List<PartitionSplit> splits) {
    newSurvey = null; // it may be older than these
    for (PartitionSplit split : splits) {
      if (topics.contains(split.partition().topic())) {
        unconfirmed.add(split);
      } else {
        endedSplitIds.add(split.splitId());
      }
    }
  }

  @Override
  public void handleSourceEvents(SourceEvent event) {
    newSurvey = event instanceof Survey survey ? survey : null;
    topicWasMissing |= newSurvey == null;
    wake();
  }

  @Override
  public List<PartitionSplit> snapshotState(long checkpointId) {
    kafka.snapshotState(checkpointId); // notes the offsets that it commits for monitoring
    List<PartitionSplit> splits = new ArrayList<>(unconfirmed);
    bySplitId.values().forEach(open -> splits.add(open.position()));
    return splits;
  }

  @Override
  public void notifyCheckpointComplete(long checkpointId) throws Exception {
    kafka.notifyCheckpointComplete(checkpointId);
  }

  @Override
  public void notifyNoMoreSplits() {}

  @Override
  public void pauseOrResumeSplits(Collection<String> pause, Collection<String> resume) {
    pausedSplitIds.addAll(pause);
    resume.forEach(pausedSplitIds::remove);
    kafka.pauseOrResumeSplits(pause, resume);
  }

  @Override
  public void close() throws IOException {
    probe.interrupt();
    try {
      kafka.close();
      probe.join(5_000);
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
    } catch (Exception e) {
      throw new IOException("the Kafka reader did not close", e);
    }
  }

  private void wake() {
    woken.complete(null);
  }

  private void keepTime(ReaderOutput<Message> output) throws Exception {
    if (probeFailure != null) {
      throw new IllegalStateException("cannot ask Kafka where its partitions end", probeFailure);
    }
    if (surveyDue.isDone()) {
      surveyDue =
          new CompletableFuture<Boolean>()
              .completeOnTimeout(true, SURVEY_INTERVAL_MS, TimeUnit.MILLISECONDS);
      context.sendSourceEventToCoordinator(Survey.Request.NEXT);
    }
    // A consumer knows a topic by name, and would read on in a new one at the old one's offsets.
    if (topicWasMissing && !bySplitId.isEmpty()) {
      reopen();
    }
    topicWasMissing = false;
    Survey survey = newSurvey;
    if (survey != null) {
      newSurvey = null;
      confirm(survey, output);
      surveyedMs = survey.askedMs();
      bySplitId.values().forEach(open -> beginIfChecked(open, output));
    }
    if (bySplitId.isEmpty() && unconfirmed.isEmpty()) {
      output.emitWatermark(new Watermark(surveyedMs));
    }
    bySplitId.forEach(
        (splitId, open) -> {
          PartitionClock clock = open.clock;
          if (clock != null) {
            output
                .createOutputForSplit(splitId)
                .emitWatermark(new Watermark(Math.min(clock.timeMs(), surveyedMs)));
          }
        });
  }

  /** Opens the partitions whose topic lives, and ends those whose topic was replaced. */
  private void confirm(Survey survey, ReaderOutput<Message> output) throws Exception {
    if (!bySplitId.values().stream()
        .allMatch(open -> topicOf(open.split, survey).owns(open.split))) {
      reopen();
    }
    for (PartitionSplit split : unconfirmed) {
      KnownTopic topic = topicOf(split, survey);
      if (topic.owns(split)) {
        bySplitId.put(
            split.splitId(),
            new OpenPartition(new PartitionSplit(split.partition(), split.offset(), topic.id())));
      } else {
        endedSplitIds.add(split.splitId());
        String text =
            topic.replacement(split.partition().topic(), split.topicId())
                + ". Whatever the old partition held from this offset on is lost.";
        output.collect(
            Message.loss(
                split.partition(), Math.max(0, split.offset()), Message.TOPIC_REPLACED, text));
      }
    }
    unconfirmed.clear();
    endedSplitIds.removeAll(bySplitId.keySet());
    endedSplitIds.forEach(output::releaseOutputForSplit);
    pausedSplitIds.removeAll(endedSplitIds);
    endedSplitIds.clear();
  }

  /** Only a later survey shows that a span is this topic's, and not that of its replacement. */
  private void beginIfChecked(OpenPartition open, ReaderOutput<Message> output) {
    OpenPartition.Span span = open.span;
    if (open.clock == null
        && span != null
        && span.answeredMs() <= surveyedMs
        && !pausedSplitIds.contains(open.split.splitId())) {
      open.begin(span)
          .ifPresent(
              loss -> {
                notices.say(loss.text());
                output.collect(loss);
              });
      kafka.addSplits(
          List.of(new KafkaPartitionSplit(open.split.partition(), open.position().offset())));
    }
  }

  /** After an unclean election a log departs from what was read, and is read from there. */
  private void reopenAfter(OffsetOutOfRangeException refusal) throws Exception {
    reopen();
    if (refusal instanceof LogTruncationException cut) {
      unconfirmed.replaceAll(
          split -> {
            OffsetAndMetadata fork = cut.divergentOffsets().get(split.partition());
            return fork == null ? split : split.at(Math.min(split.offset(), fork.offset()));
          });
    }
  }

  /** Flink's Kafka reader can neither drop a partition nor seek, so a new one takes over. */
  private void reopen() throws Exception {
    bySplitId.values().forEach(open -> unconfirmed.add(open.position()));
    bySplitId.clear();
    kafka.close();
    kafka = source.createReader(context);
    kafka.start();
  }

  private static KnownTopic topicOf(PartitionSplit split, Survey survey) {
    return Objects.requireNonNull(survey.topics().get(split.partition().topic()));
  }
}
