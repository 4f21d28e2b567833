package dev.volute.job.live;

/** A message for Kafka. */
final class Outgoing {
  /** The sequence of a rejection that belongs to no unit of the fleet. */
  static final long UNNUMBERED = 0;

  final String topic;
  final String unitId;

  /** Counts from 1 without gaps, for each unit and topic. */
  final long sequence;

  final byte[] json;

  Outgoing(String topic, String unitId, long sequence, byte[] json) {
    this.topic = topic;
    this.unitId = unitId;
    this.sequence = sequence;
    this.json = json;
  }
}
