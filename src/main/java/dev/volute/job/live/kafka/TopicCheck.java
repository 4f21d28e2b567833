package dev.volute.job.live.kafka;

import dev.volute.Internal;
import dev.volute.fleet.InputException;
import dev.volute.fleet.Spelling;
import dev.volute.job.live.JobFile;
import dev.volute.job.live.config.KafkaSettings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks Kafka before a job starts, which would otherwise restart for ever over a wrong setting. */
@Internal
public final class TopicCheck {
  private static final String PATIENCE_MS = "30000";
  private static final int GROUP_PATIENCE_MS = 5_000;

  private TopicCheck() {}

  /** Refuses if a topic is missing, or the job's consumer may not read it. */
  public static void requireReadable(JobFile job, List<String> topics) {
    ask(
        job,
        job.consumerProperties(),
        admin -> {
          for (String topic : topics) {
            if (!exists(job, admin, topic, List.of(AclOperation.READ))) {
              String remedy =
                  Spelling.nearest(topic, await(admin.listTopics().names()))
                      .map(nearest -> "did you mean " + nearest + "? If not, create it")
                      .orElse("create it, or correct kafka.topics.measurements");
              throw new InputException(job.path(), 0, "Kafka has no topic " + topic, remedy);
            }
          }
        });
  }

  /** Warns if the consumer may not commit offsets, which only Kafka's own monitoring misses. */
  public static void warnOfGroup(JobFile job, Consumer<String> warnings) {
    String group = SourceSettings.of(job).consumer().get(ConsumerConfig.GROUP_ID_CONFIG);
    ask(
        job,
        job.consumerProperties(),
        admin -> {
          try {
            await(
                admin
                    .listConsumerGroupOffsets(
                        group, new ListConsumerGroupOffsetsOptions().timeoutMs(GROUP_PATIENCE_MS))
                    .all());
          } catch (CompletionException e) {
            if (e.getCause() instanceof GroupAuthorizationException) {
              warnings.accept(
                  "Kafka denies the group "
                      + group
                      + ", so its tools cannot show the job's lag. The job runs all the same. Grant it Read on that group.");
            }
          }
        });
  }

  /**
   * Creates missing topics with the broker's defaults, and refuses if the job's producer may not
   * write one.
   *
   * @param pooled whether it must also read them, to find its open transactions
   */
  public static void requireWritable(JobFile job, List<String> topics, boolean pooled) {
    List<AclOperation> rights =
        pooled ? List.of(AclOperation.WRITE, AclOperation.READ) : List.of(AclOperation.WRITE);
    ask(
        job,
        KafkaSettings.properties(job.kafka().producer()),
        admin -> {
          for (String topic : topics) {
            if (!exists(job, admin, topic, rights)) {
              create(job, admin, topic);
            }
          }
        });
  }

  private static void ask(JobFile job, Properties client, Consumer<Admin> questions) {
    Admin admin = connect(job, client);
    try {
      questions.accept(admin);
    } catch (CompletionException e) {
      throw explain(job, e.getCause() == null ? e : e.getCause());
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** Refuses if a right is lacking. A client with none at all is not told whether it exists. */
  private static boolean exists(JobFile job, Admin admin, String topic, List<AclOperation> needed) {
    DescribeTopicsOptions withRights =
        new DescribeTopicsOptions().includeAuthorizedOperations(true);
    Set<AclOperation> granted;
    try {
      granted =
          await(admin.describeTopics(List.of(topic), withRights).allTopicNames())
              .values()
              .iterator()
              .next()
              .authorizedOperations();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        return false;
      }
      throw e.getCause() instanceof TopicAuthorizationException ? denied(job, topic, needed) : e;
    }
    // A service that does not list even the right that was just used lists none.
    if (granted != null
        && granted.contains(AclOperation.DESCRIBE)
        && !granted.containsAll(needed)) {
      throw denied(job, topic, needed);
    }
    return true;
  }

  private static InputException denied(JobFile job, String topic, List<AclOperation> needed) {
    String rights =
        needed.size() > 1
            ? "Write and, for kafka.transaction_naming: pooling, Read"
            : needed.contains(AclOperation.READ) ? "Read" : "Write";
    return new InputException(
        job.path(),
        0,
        "Kafka denies a right on the topic " + topic,
        "have its administrator grant " + rights + " on it");
  }

  private static Admin connect(JobFile job, Properties properties) {
    properties.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MS);
    properties.putIfAbsent(
        AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG,
        properties.get(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG));
    try {
      return Admin.create(properties);
    } catch (KafkaException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      // The JAAS parser quotes the word at which it stopped, which may be the password.
      boolean isJaas =
          List.of(root.getStackTrace()).stream().anyMatch(at -> at.getClassName().contains("Jaas"));
      String cause = isJaas ? "sasl.jaas.config is missing or malformed" : root.toString();
      throw new InputException(
          job.path(), 0, "cannot make a Kafka client: " + cause, "correct the kafka section");
    }
  }

  private static void create(JobFile job, Admin admin, String topic) {
    try {
      NewTopic request = new NewTopic(topic, Optional.empty(), Optional.empty());
      await(admin.createTopics(List.of(request)).all());
    } catch (CompletionException e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw new InputException(
            job.path(),
            0,
            "cannot create the topic " + topic + " (" + e.getCause() + ")",
            "have Kafka's administrator create it, or grant Create on it");
      }
    }
  }

  private static InputException explain(JobFile job, Throwable failure) {
    String kafka = "Kafka at " + job.kafka().brokers();
    if (failure instanceof TimeoutException) {
      return new InputException(
          job.path(),
          0,
          kafka + " does not answer",
          "start it, or correct kafka.brokers or security.protocol");
    }
    String remedy =
        failure instanceof AuthenticationException
            ? "correct the credentials or certificates in kafka.properties"
            : "check kafka.properties and the client's rights";
    return new InputException(job.path(), 0, kafka + " refused: " + failure.getMessage(), remedy);
  }

  private static <T> T await(KafkaFuture<T> future) {
    return future.toCompletionStage().thenApply(value -> value).toCompletableFuture().join();
  }
}
