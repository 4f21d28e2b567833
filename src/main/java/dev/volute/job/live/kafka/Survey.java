package dev.volute.job.live.kafka;

import java.util.Map;
import org.apache.flink.api.connector.source.SourceEvent;

/**
 * The topics of measurements as Kafka described them. A reader that gets it has been given all of
 * its partitions that existed when the question was asked.
 */
record Survey(long askedMs, Map<String, KnownTopic> topics) implements SourceEvent {
  /** A reader asks. Sent unasked, a survey could meet a task that has stopped, and fail the job. */
  enum Request implements SourceEvent {
    NEXT
  }

  /** Comes in place of a survey while Kafka lacks a topic. */
  enum Gap implements SourceEvent {
    TOPIC_MISSING
  }
}
