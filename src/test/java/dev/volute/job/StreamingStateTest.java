package dev.volute.job;

import static dev.volute.job.Jobs.assertSameRows;
import static dev.volute.job.Jobs.backfill;
import static dev.volute.job.TestHistory.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.input.Reading;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.runtime.testutils.CommonTestUtils;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.test.junit5.InjectMiniCluster;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.util.Collector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The monitor in a streaming job on RocksDB, against the monitor run in a plain loop. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class StreamingStateTest {
  @RegisterExtension static final MiniClusterExtension CLUSTER = Jobs.cluster();

  private static final List<String> UNDISTURBED =
      Tables.withoutFlink(HOUR.fleet(), HOUR.readings(), false).sorted();

  @TempDir Path dir;

  @Test
  void aJobThatFailsAndRestoresGivesTheOutputOfOneThatDidNot(@InjectMiniCluster MiniCluster cluster)
      throws Exception {
    TestMonitor monitor = new TestMonitor(HOUR.fleet());
    JobClient job = start(monitor, settings(), 0, cluster);

    Feed.upTo(HOUR.rowsBefore(39));
    cluster.triggerCheckpoint(job.getJobID()).get();
    Feed.upTo(HOUR.rowsBefore(42));
    CommonTestUtils.waitUntilCondition(
        () -> !monitor.tables().of("faults", TestHistory.FAULTY).isEmpty());
    Feed.failOnce = true;
    CommonTestUtils.waitUntilCondition(() -> monitor.resumedUnits().size() == 3);
    Feed.upTo(HOUR.rows().size());
    stop(job, cluster, SavepointFormatType.CANONICAL);

    // This sink is not transactional, so the replayed rows come twice. They must be the same rows.
    List<String> rows = monitor.tables().sorted();
    assertThat(rows.size() - UNDISTURBED.size())
        .as("replayed")
        .isBetween(1, UNDISTURBED.size() / 4);
    assertSameRows(rows.stream().distinct().toList(), UNDISTURBED);
  }

  @Test
  void stateGoesFromABackfillToAStreamingJobAndBack(@InjectMiniCluster MiniCluster cluster)
      throws Exception {
    int first = HOUR.rowsBefore(30);
    int second = HOUR.rowsBefore(45);
    Path state = dir.resolve("state");
    backfill(
        HOUR.fleet(), HOUR.write(dir.resolve("1.csv"), 0, first), dir.resolve("1"), 3, null, state);

    TestMonitor monitor = new TestMonitor(HOUR.fleet());
    Configuration settings = settings();
    Flinks.restoreFrom(settings, state.toString());
    JobClient job = start(monitor, settings, first - 100, cluster);
    Feed.upTo(second);
    Path savepoints = stop(job, cluster, SavepointFormatType.NATIVE);

    Path rest = HOUR.write(dir.resolve("3.csv"), second - 100, HOUR.rows().size());
    backfill(HOUR.fleet(), rest, dir.resolve("3"), 1, savepoints, null);

    assertSameRows(
        monitor.tables().read(dir.resolve("1"), false).read(dir.resolve("3"), false).sorted(),
        UNDISTURBED);
  }

  private Configuration settings() {
    return Flinks.configuration()
        .set(CoreOptions.DEFAULT_PARALLELISM, 2)
        .set(StateBackendOptions.STATE_BACKEND, "rocksdb")
        .set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true)
        .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofDays(1))
        .set(
            CheckpointingOptions.CHECKPOINTS_DIRECTORY,
            dir.resolve("checkpoints").toUri().toString())
        .set(RestartStrategyOptions.RESTART_STRATEGY, "fixed-delay")
        .set(RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_DELAY, Duration.ZERO);
  }

  private static JobClient start(
      TestMonitor monitor, Configuration settings, int from, MiniCluster cluster) throws Exception {
    Feed.limit = from;
    Feed.reached = from;
    StreamExecutionEnvironment env = Flinks.environment(settings);
    monitor
        .applyTo(
            env.fromSequence(0, Long.MAX_VALUE - 1)
                .uid("ticks")
                .setParallelism(1)
                .flatMap(new Feed(from), RecordTypes.of(RecordCodecs.Readings.class))
                .uid("feed")
                .setParallelism(1)
                .keyBy(Reading::unitId, Types.STRING),
            Types.STRING)
        .sinkTo(new DiscardingSink<>())
        .uid("sink");
    JobClient job = env.executeAsync();
    CommonTestUtils.waitForAllTaskRunning(cluster, job.getJobID(), false);
    return job;
  }

  private Path stop(JobClient job, MiniCluster cluster, SavepointFormatType format)
      throws Exception {
    CommonTestUtils.waitForAllTaskRunning(cluster, job.getJobID(), false);
    Path folder = dir.resolve("savepoints");
    job.stopWithSavepoint(false, folder.toUri().toString(), format).get();
    return folder;
  }

  /** Emits the history as far as the test allows, and remembers its place in checkpoints. */
  private static final class Feed implements FlatMapFunction<Long, Reading>, CheckpointedFunction {
    private static final long serialVersionUID = 1L;

    static volatile int limit;
    static volatile int reached;
    static volatile boolean failOnce;

    private int next;
    private transient ListState<Integer> saved;

    Feed(int first) {
      next = first;
    }

    static void upTo(int index) throws Exception {
      limit = index;
      CommonTestUtils.waitUntilCondition(() -> reached == index);
    }

    @Override
    public void flatMap(Long tick, Collector<Reading> out) throws InterruptedException {
      if (failOnce) {
        failOnce = false;
        throw new IllegalStateException("a failure that the test asked for");
      }
      if (next < limit) {
        out.collect(HOUR.readings().get(next++));
        reached = next;
      } else {
        Thread.sleep(5);
      }
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) throws Exception {
      saved.update(List.of(next));
    }

    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
      saved =
          context
              .getOperatorStateStore()
              .getListState(new ListStateDescriptor<>("next", Types.INT));
      saved.get().forEach(index -> next = index);
    }
  }
}
