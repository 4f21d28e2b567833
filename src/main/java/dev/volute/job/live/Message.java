package dev.volute.job.live;

/** A record from Kafka, before it is parsed. */
final class Message {
  /** Topic and partition, as rejections name them. */
  final String partition;

  final long offset;
  final byte[] value;

  Message(String partition, long offset, byte[] value) {
    this.partition = partition;
    this.offset = offset;
    this.value = value;
  }
}
