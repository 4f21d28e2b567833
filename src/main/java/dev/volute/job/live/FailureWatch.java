package dev.volute.job.live;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.Property;
import org.jspecify.annotations.Nullable;

/**
 * Finds out why an embedded job has failed, by listening to Flink's log. Nothing else has it: the
 * job's client knows only the status, and the failure over a checkpoint leaves out its cause.
 */
final class FailureWatch extends AbstractAppender implements AutoCloseable {
  private static final List<String> LOGGERS =
      List.of(
          "org.apache.flink.runtime.taskmanager.Task",
          "org.apache.flink.runtime.checkpoint.CheckpointFailureManager",
          "org.apache.flink.runtime.source.coordinator");

  /**
   * What fails in the wake of a failure says nothing, and an older one did not cause the restart.
   */
  private static final long ONE_FAILURE_NS = 10_000_000_000L;

  /** By the text of a cause, since those from a task come without their classes. */
  private static final List<Map.Entry<String, String>> REMEDIES =
      List.of(
          Map.entry(
              "No space left|Disk quota|File too large",
              "Make room for the state folder and for "
                  + System.getProperty("java.io.tmpdir")
                  + "; the job then goes on."),
          Map.entry(
              "SQLException|BatchUpdateException",
              "Check that PostgreSQL is up and takes the job's rows; all results wait for it."),
          Map.entry(
              "ProducerFenced|InvalidProducerEpoch",
              "If this repeats, another job of the same name is running; stop or rename it."),
          Map.entry(
              "TransactionalIdAuthorization",
              "Grant the job Write on the transactional ids that start with its name and a colon."),
          Map.entry(
              "TopicAuthorization",
              "Grant the job Read on the topics of measurements and Write on its output topics, with pooling also Read."),
          Map.entry(
              "Authorization|Authentication",
              "Check the job's credentials and its rights in Kafka."),
          Map.entry(
              "kafka.common.errors.(Timeout|UnknownTopic)",
              "Check that Kafka is up and has the job's output topics."),
          Map.entry("OutOfMemory", "Give Java more memory, for example with JAVA_OPTS=-Xmx4g."),
          Map.entry(
              "IOException|File\\w+Exception|AccessDenied",
              "Check that the state folder is whole and can be written."));

  private final LoggerContext log = (LoggerContext) LogManager.getContext(false);
  private @Nullable Throwable failure;
  private long failureNs;

  /** Listens until it is closed. */
  FailureWatch() {
    super("failures-" + UUID.randomUUID(), null, null, true, Property.EMPTY_ARRAY);
    start();
    for (String name : LOGGERS) {
      LoggerConfig logger = log.getConfiguration().getLoggerConfig(name);
      if (!logger.getName().equals(name)) {
        boolean isLogged = logger.getLevel().isLessSpecificThan(Level.WARN);
        logger = new LoggerConfig(name, isLogged ? logger.getLevel() : Level.WARN, isLogged);
        log.getConfiguration().addLogger(name, logger);
      }
      logger.addAppender(this, Level.WARN, null);
    }
    log.updateLoggers();
  }

  static Throwable rootOf(Throwable failure) {
    return failure.getCause() == null ? failure : rootOf(failure.getCause());
  }

  @Override
  public void append(LogEvent event) {
    if (event.getThrown() != null) {
      note(event.getThrown());
    }
  }

  /** A failure without a message, such as a closed channel's, yields to the next. */
  synchronized void note(Throwable thrown) {
    if (failure == null
        || !rootOf(failure).toString().contains(": ")
        || System.nanoTime() - failureNs > ONE_FAILURE_NS) {
      failure = thrown;
      failureNs = System.nanoTime();
    }
  }

  /** The cause of the latest failure and its remedy, as sentences. */
  synchronized String explain() {
    Throwable latest = failure;
    failure = null;
    if (latest == null) {
      return "The log says why.";
    }
    String cause = rootOf(latest).toString().lines().findFirst().orElse("");
    String remedy =
        REMEDIES.stream()
            .filter(known -> Pattern.compile(known.getKey()).matcher(cause).find())
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("The log has the details.");
    return "The cause is " + cause.replaceFirst("\\.$", "") + ". " + remedy;
  }

  @Override
  public void close() {
    LOGGERS.forEach(name -> log.getConfiguration().getLoggerConfig(name).removeAppender(getName()));
  }
}
