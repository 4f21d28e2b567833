package dev.volute.job.live;

import dev.volute.job.Flinks;
import java.time.Duration;
import java.util.List;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.state.rocksdb.RocksDBConfigurableOptions;
import org.rocksdb.CompressionType;

/** The job file outranks the cluster's configuration, which outranks Volute's defaults. */
final class FlinkSettings {
  private final ReadableConfig cluster;
  private final Configuration settings = Flinks.configuration();

  private FlinkSettings(ReadableConfig cluster) {
    this.cluster = cluster;
  }

  /** What to lay over the cluster's configuration, which is empty for an embedded Flink. */
  static Configuration of(JobFile job, ReadableConfig cluster, boolean embedded) {
    FlinkSettings flink = new FlinkSettings(cluster);
    flink.byDefault(StateBackendOptions.STATE_BACKEND, "rocksdb");
    // RocksDB's own choice, Snappy, takes several times as long over the units' numbers.
    flink.byDefault(
        RocksDBConfigurableOptions.COMPRESSION_PER_LEVEL, List.of(CompressionType.LZ4_COMPRESSION));
    flink.byDefault(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true);
    flink.byDefault(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(30));
    flink.byDefault(
        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    if (embedded) {
      flink.settings.set(CoreOptions.DEFAULT_PARALLELISM, 1);
    }
    if (embedded || job.namesStateFolder()) {
      flink.settings.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, job.stateFolder());
    }
    job.flink().forEach(flink.settings::setString);
    return flink.settings;
  }

  private <T> void byDefault(ConfigOption<T> option, T value) {
    if (cluster.getOptional(option).isEmpty()) {
      settings.set(option, value);
    }
  }
}
