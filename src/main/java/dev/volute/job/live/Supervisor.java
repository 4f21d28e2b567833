package dev.volute.job.live;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches an embedded job, says when it restarts, and stops it cleanly. */
final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final long WATCH_MS = 500;
  private static final long STOP_S = 120;

  private final JobClient client;
  private final CompletableFuture<?> ended;
  private final StateFolder folder;
  private final Consumer<String> progress;
  private JobStatus status = JobStatus.INITIALIZING;

  Supervisor(JobClient client, StateFolder folder, Consumer<String> progress) {
    this.client = client;
    this.folder = folder;
    this.progress = progress;
    ended = client.getJobExecutionResult();
  }

  /** Returns when the job has been stopped, and throws if it fails for good. */
  void watch(CompletableFuture<?> stop) throws InterruptedException, ExecutionException {
    while (!ended.isDone() && !stop.isDone()) {
      report();
      Thread.sleep(WATCH_MS);
    }
    if (ended.isDone()) {
      ended.get();
    } else {
      stop();
    }
  }

  private void report() throws InterruptedException, ExecutionException {
    JobStatus before = status;
    try {
      status = client.getJobStatus().get();
    } catch (IllegalStateException | ExecutionException clusterHasShutDown) {
      ended.get();
    }
    if (status != before && status == JobStatus.RUNNING) {
      progress.accept("Running.");
    } else if (status != before && status == JobStatus.RESTARTING) {
      progress.accept("The job failed and restarts from its last checkpoint. The log says why.");
    }
  }

  /** A savepoint commits the open transaction. Without one, the last checkpoint still stands. */
  private void stop() throws InterruptedException {
    progress.accept("Stopping ...");
    try {
      CompletableFuture<String> saved =
          client.stopWithSavepoint(false, folder.stopped().toString(), SavepointFormatType.NATIVE);
      // The cluster shuts down with its job, and may do so before it has answered.
      saved.handle((path, failure) -> failure).get(STOP_S, TimeUnit.SECONDS);
      ended.get(saved.isCompletedExceptionally() ? 1 : STOP_S, TimeUnit.SECONDS);
      deleteCheckpoints();
      progress.accept("Stopped. All output is committed, and the next run goes on from here.");
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("The job did not stop with a savepoint", e);
      cancel();
      progress.accept("Stopped. The next run goes on from the last checkpoint.");
    }
  }

  /** Flink would, but not before this process has ended. */
  private void deleteCheckpoints() {
    try {
      folder.deleteCheckpoints(client.getJobID());
    } catch (IOException e) {
      LOG.warn("Checkpoints that are no longer needed stay behind", e);
    }
  }

  private void cancel() throws InterruptedException {
    try {
      client.cancel().thenCompose(asked -> ended).get(STOP_S, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException | IllegalStateException e) {
      LOG.debug("A cancelled job ends with an exception", e);
    }
  }
}
