package dev.volute.job.live;

import dev.volute.fleet.InputException;
import dev.volute.job.live.config.KafkaSettings;
import dev.volute.job.live.kafka.TopicCheck;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Writes messages to a job's first topic of measurements, as a plant's gateway would. */
public final class MeasurementProducer implements AutoCloseable {
  private final String topic;
  private final Producer<byte[], byte[]> producer;
  private final Queue<Future<?>> receipts = new ArrayDeque<>();

  /**
   * Connects, and creates the topic if it is missing.
   *
   * @throws InputException if the brokers cannot be reached or refuse
   */
  public MeasurementProducer(JobFile job) {
    topic = job.topics().measurements().get(0);
    job.requireSecrets();
    TopicCheck.requireWritable(job, List.of(topic), false);
    Properties properties = KafkaSettings.properties(job.kafka().producer());
    producer =
        new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** Queues a message, keyed by its unit. Throws if an earlier one could not be delivered. */
  public void send(String unitId, byte[] json) {
    byte[] key = unitId.getBytes(StandardCharsets.UTF_8);
    receipts.add(producer.send(new ProducerRecord<>(topic, key, json)));
    checkReceipts();
  }

  /** Waits until all messages are delivered. */
  @Override
  public void close() {
    producer.close();
    checkReceipts();
  }

  private void checkReceipts() {
    try {
      while (!receipts.isEmpty() && receipts.element().isDone()) {
        receipts.remove().get();
      }
    } catch (ExecutionException | InterruptedException e) {
      receipts.clear();
      throw new KafkaException("cannot write to the topic " + topic, e);
    }
  }
}
