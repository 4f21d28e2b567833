package dev.volute.job;

import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.Rejection;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** Flink's view of the records that flow through the job. All of them may also be kept in state. */
public final class RecordTypes {

  public static final TypeInformation<Estimate> ESTIMATE = of(RecordCodecs.Estimates.class);
  public static final TypeInformation<FaultEvent> FAULT = of(RecordCodecs.Faults.class);
  public static final TypeInformation<MapSnapshot> MAP = of(RecordCodecs.Maps.class);
  public static final TypeInformation<Rejection> REJECTION = of(RecordCodecs.Rejections.class);

  private RecordTypes() {}

  /** The type that a codec reads and writes. */
  public static <T> TypeInformation<T> of(Class<? extends Codec<T>> codec) {
    return new CodecType<>(codec);
  }
}
