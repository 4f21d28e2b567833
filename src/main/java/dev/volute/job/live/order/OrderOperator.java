package dev.volute.job.live.order;

import dev.volute.Internal;
import dev.volute.input.Reading;
import dev.volute.job.HeapShare;
import dev.volute.job.live.LiveCodecs;
import dev.volute.job.live.UnitBatch;
import dev.volute.job.live.UnitOrder;
import dev.volute.job.live.Waiting;
import dev.volute.job.live.config.OrderSettings;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.Rejection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Puts each unit's readings in order of time, and notices silent units. Keyed by unit.
 *
 * <p>The small {@link UnitOrder} of each unit stays on the heap, as do its {@link Buffers} while
 * there is room, and both are written to keyed state at checkpoints. Every watermark looks through
 * all units. So there are no timers, and a unit that has never sent anything is noticed too.
 */
@Internal
public final class OrderOperator extends AbstractStreamOperator<UnitBatch>
    implements OneInputStreamOperator<UnitBatch, UnitBatch> {
  private static final long serialVersionUID = 1L;
  private static final String ORDER = "order";
  private static final double HEAP_FRACTION = 0.05;
  private static final long LEAST_LAG_TO_GATHER_MS = 1_000;

  private final List<String> fleet;
  private final OrderSettings settings;

  private transient Map<String, UnitOrder> units;
  private transient Set<String> removed;
  private transient Buffers buffer;
  private transient ValueState<UnitOrder> saved;
  private transient long listeningSinceMs;
  private transient volatile long clockMs;
  private transient volatile long silentUnits;
  private transient volatile long waitingReadings;

  public OrderOperator(List<String> unitIds, OrderSettings settings) {
    fleet = unitIds;
    this.settings = settings;
  }

  @Override
  public void open() throws Exception {
    super.open();
    ListState<Waiting> stored =
        getRuntimeContext().getListState(new ListStateDescriptor<>("waiting", LiveCodecs.WAITING));
    buffer = new Buffers(stored, this, HeapShare.of(this, HEAP_FRACTION));
    saved = getRuntimeContext().getState(new ValueStateDescriptor<>(ORDER, LiveCodecs.UNIT_ORDER));
    listeningSinceMs = wallClockMs();
    clockMs = UnitOrder.NONE;
    loadUnits();
    MetricGroup metrics = getMetricGroup().addGroup("volute");
    long openedMs = listeningSinceMs;
    metrics.gauge(
        "lagMs",
        (Gauge<Long>) () -> wallClockMs() - (clockMs == UnitOrder.NONE ? openedMs : clockMs));
    metrics.gauge("silentUnits", (Gauge<Long>) () -> silentUnits);
    metrics.gauge("waitingReadings", (Gauge<Long>) () -> waitingReadings);
  }

  @Override
  public void processElement(StreamRecord<UnitBatch> element) throws Exception {
    UnitBatch batch = element.getValue();
    if (batch.readings().isEmpty()) {
      emit(batch);
    }
    for (Reading reading : batch.readings()) {
      UnitOrder unit = Objects.requireNonNull(units.get(batch.unitId()), batch.unitId());
      Waiting entry = new Waiting(reading, Math.max(element.getTimestamp(), clockMs));
      Rejection rejection = new Sequencer(unit, settings).admit(entry, wallClockMs());
      if (rejection != null) {
        emit(UnitBatch.of(batch.unitId(), rejection));
        continue;
      }
      buffer.add(entry);
      if (unit.waiting >= settings.buffer()) {
        release(batch.unitId(), unit);
      }
    }
  }

  @Override
  public void processWatermark(Watermark watermark) throws Exception {
    // A drained job ends with the largest watermark, which empties the buffers and is no silence.
    long nextMs = watermark.getTimestamp();
    if (clockMs == UnitOrder.NONE || nextMs - clockMs > settings.noDataAfterMs() / 2) {
      // The clock stood still, as in a broker's outage. The producers need time to come back.
      listeningSinceMs = Math.max(listeningSinceMs, nextMs);
    }
    if (clockMs == UnitOrder.NONE) {
      restateSilences();
    }
    clockMs = nextMs;
    retireRemovedUnits();
    long gatherMs = gatherMs();
    long silent = 0;
    long waiting = 0;
    for (Map.Entry<String, UnitOrder> entry : units.entrySet()) {
      UnitOrder unit = entry.getValue();
      boolean expectsMore = unit.heardMs > nextMs - settings.waitMs();
      if (unit.waiting > 0 && unit.dueMs <= nextMs - (expectsMore ? gatherMs : 0)) {
        release(entry.getKey(), unit);
      }
      FaultEvent opened = Silence.check(unit, entry.getKey(), nextMs, listeningSinceMs, settings);
      if (opened != null) {
        emit(UnitBatch.of(opened));
      }
      silent += unit.noData == null ? 0 : 1;
      waiting += unit.waiting;
    }
    silentUnits = silent;
    waitingReadings = waiting;
    super.processWatermark(watermark);
  }

  /** Flink calls this before it takes the snapshot of the keyed state. */
  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    // A backend that keeps objects writes them out later, while the originals go on changing.
    boolean writesAtOnce = getKeyedStateBackend().isSafeToReuseKVState();
    LiveCodecs.UnitOrders codec = new LiveCodecs.UnitOrders();
    for (Map.Entry<String, UnitOrder> entry : units.entrySet()) {
      setCurrentKey(entry.getKey());
      saved.update(writesAtOnce ? entry.getValue() : codec.copy(entry.getValue()));
      buffer.flush();
    }
  }

  /**
   * How much longer than their wait readings may stay. A job that is behind takes several of a unit
   * in a row, which fetches the unit's state into the processor's cache once for all of them.
   */
  private long gatherMs() {
    long lagMs = wallClockMs() - clockMs;
    return lagMs < LEAST_LAG_TO_GATHER_MS ? 0 : Math.min(lagMs, settings.waitMs());
  }

  private void loadUnits() throws Exception {
    units = new HashMap<>();
    try (Stream<String> keys =
        this.<String>getKeyedStateBackend().getKeys(ORDER, VoidNamespace.INSTANCE)) {
      removed = new HashSet<>(keys.toList());
    }
    TaskInfo task = getRuntimeContext().getTaskInfo();
    for (String unitId : fleet) {
      int owner =
          KeyGroupRangeAssignment.assignKeyToParallelOperator(
              unitId, task.getMaxNumberOfParallelSubtasks(), task.getNumberOfParallelSubtasks());
      if (owner == task.getIndexOfThisSubtask()) {
        setCurrentKey(unitId);
        units.put(unitId, removed.remove(unitId) ? saved.value() : new UnitOrder());
      }
    }
  }

  private void release(String unitId, UnitOrder unit) throws Exception {
    setCurrentKey(unitId);
    List<Waiting> entries = buffer.take();
    UnitBatch batch = new Sequencer(unit, settings).release(unitId, entries, clockMs);
    buffer.put(entries);
    emit(batch);
  }

  private void restateSilences() {
    for (UnitOrder unit : units.values()) {
      if (unit.noData != null) {
        emit(UnitBatch.stillOpen(unit.noData));
      }
    }
  }

  private void retireRemovedUnits() throws Exception {
    for (String unitId : removed) {
      setCurrentKey(unitId);
      UnitBatch batch = new UnitBatch(unitId, List.of(), new ArrayList<>(), new ArrayList<>());
      for (Waiting entry : buffer.remove()) {
        String text = "the unit has left the fleet file";
        batch.rejections().add(entry.reading().rejection("unknown-unit", text));
      }
      Silence.end(saved.value(), wallClockMs(), batch);
      saved.clear();
      emit(batch);
    }
    removed.clear();
  }

  private void emit(UnitBatch batch) {
    if (!batch.isEmpty()) {
      output.collect(new StreamRecord<>(batch));
    }
  }

  private long wallClockMs() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}
