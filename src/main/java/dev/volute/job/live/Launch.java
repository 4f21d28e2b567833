package dev.volute.job.live;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.InputException;
import dev.volute.job.Flinks;
import dev.volute.job.Locations;
import dev.volute.job.Savepoints;
import dev.volute.job.live.config.KafkaSettings;
import dev.volute.job.live.kafka.TopicCheck;
import dev.volute.job.live.state.StateFolder;
import dev.volute.job.postgres.Database;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.util.function.BiFunctionWithException;
import org.jspecify.annotations.Nullable;

/** One start of the job with one version of its files: its settings, its state and its graph. */
record Launch(Fleet fleet, JobFile job, Consumer<String> progress) {
  /** Returns once the cluster has the job. */
  void submitToCluster(@Nullable String fromState) throws Exception {
    ReadableConfig cluster = Flinks.environment(new Configuration()).getConfiguration();
    Configuration settings = FlinkSettings.of(job, cluster, false);
    String own = settings.get(CheckpointingOptions.CHECKPOINTS_DIRECTORY);
    if (own == null && cluster.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isEmpty()) {
      throw new InputException(
          job.path(),
          0,
          "neither the job file nor the cluster says where checkpoints go",
          "add 'state:' with a folder that all of the cluster's machines reach");
    }
    // The cluster's own choice stands: it is how 'flink run -s' and the Operator upgrade a job.
    String chosen = cluster.get(StateRecoveryOptions.SAVEPOINT_PATH);
    if (chosen == null && own != null) {
      restore(settings, new Path(own), fromState);
    } else if (chosen == null && fromState != null) {
      Flinks.restoreFrom(settings, fromState);
    }
    withGraph(settings, (env, graph) -> env.executeAsync(graph));
    if (chosen != null && own != null) {
      noteRollback(own, chosen);
    }
  }

  /**
   * The job is running by now, and a client that is given a savepoint need not reach the folder.
   */
  private void noteRollback(String root, String savepoint) {
    try {
      new StateFolder(new Path(root)).supersedeBy(savepoint);
    } catch (IOException e) {
      progress.accept(
          "Cannot write in " + root + " (" + e + "). Name the savepoint at the next start too.");
    }
  }

  /** The embedded job's state folder. Refuses one on a file system that this Flink lacks. */
  Path stateRoot() {
    return Locations.parse(embeddedSettings().get(CheckpointingOptions.CHECKPOINTS_DIRECTORY));
  }

  /** Refuses what can be seen to be wrong without starting. */
  void check() throws Exception {
    job.requireSecrets();
    TopicCheck.requireReadable(job, job.topics().measurements());
    TopicCheck.warnOfGroup(job, progress);
    KafkaSettings kafka = job.kafka();
    TopicCheck.requireWritable(
        job, job.topics().outputs(fleet), kafka.exactlyOnce() && kafka.poolsTransactions());
    withGraph(embeddedSettings(), (env, graph) -> graph);
    Optional.ofNullable(job.database()).ifPresent(Database::check);
  }

  /** Starts a Flink in this process. */
  Supervisor start(@Nullable String fromState) throws Exception {
    Configuration settings = embeddedSettings();
    StateFolder folder = restore(settings, stateRoot(), fromState);
    return withGraph(
        settings,
        (env, graph) ->
            new Supervisor(graph, (Configuration) env.getConfiguration(), folder, progress));
  }

  InputException unusable(Path root, IOException cause) {
    return new InputException(
        job.path(),
        0,
        "cannot keep state in " + root + " (" + cause + ")",
        "set 'state:' to a folder that can be written and has room");
  }

  private Configuration embeddedSettings() {
    return FlinkSettings.of(job, new Configuration(), true);
  }

  private StateFolder restore(Configuration settings, Path root, @Nullable String fromState) {
    try {
      StateFolder folder = new StateFolder(root);
      folder.claim(job.name());
      String told =
          fromState == null ? settings.get(StateRecoveryOptions.SAVEPOINT_PATH) : fromState;
      if (told != null) {
        folder.startFrom(Savepoints.find(told));
      }
      StateFolder.Start start = folder.newest();
      if (start == null) {
        progress.accept("Starting with no saved state. Checkpoints go to " + root);
      } else {
        boolean mayDelete = folder.adopt(start);
        Flinks.restoreFrom(settings, start.location());
        settings.set(
            StateRecoveryOptions.RESTORE_MODE,
            mayDelete ? RecoveryClaimMode.CLAIM : RecoveryClaimMode.NO_CLAIM);
        progress.accept((start.own() ? "Resuming from " : "Starting from ") + start.location());
      }
      return folder;
    } catch (IOException e) {
      throw unusable(root, e);
    }
  }

  /** Flink's complaint about one of the job file's settings becomes an error with its line. */
  private <T> T withGraph(
      Configuration settings,
      BiFunctionWithException<StreamExecutionEnvironment, StreamGraph, T, Exception> use)
      throws Exception {
    try {
      StreamExecutionEnvironment env = Flinks.environment(settings);
      LiveTopology.define(env, fleet, job);
      StreamGraph graph = env.getStreamGraph();
      graph.setJobName(job.name());
      return use.apply(env, graph);
    } catch (Exception failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof IllegalArgumentException
            || cause instanceof IllegalConfigurationException) {
          job.blameFlinkSetting(String.valueOf(cause.getMessage()));
        }
      }
      throw failure;
    }
  }
}
