package dev.volute.job;

import dev.volute.decision.Loss;
import dev.volute.fleet.Fleet;
import dev.volute.fleet.Unit;
import dev.volute.input.Reading;
import dev.volute.job.backfill.Tally;
import dev.volute.job.backfill.UnitKeys;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.Monitor;
import dev.volute.monitor.MonitorOutput;
import dev.volute.monitor.Rejection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link KeyedMonitor} in batch mode. Flink delivers one unit after the other, each span by
 * span, keeps its state as objects, and fires its timers when the unit ends.
 */
final class MonitorHistory extends KeyedProcessFunction<Integer, HistoryEvent, Estimate> {
  static final OutputTag<FaultEvent> FAULTS = new OutputTag<>("faults", RecordTypes.FAULT);
  static final OutputTag<MapSnapshot> MAPS = new OutputTag<>("maps", RecordTypes.MAP);
  static final OutputTag<MapSnapshot> CLOSING_MAPS = new OutputTag<>("closing", RecordTypes.MAP);
  static final OutputTag<Rejection> REJECTED = new OutputTag<>("rejected", RecordTypes.REJECTION);
  static final OutputTag<Loss> LOSSES =
      new OutputTag<>("losses", RecordTypes.of(RecordCodecs.Losses.class));
  static final OutputTag<SavedUnit> SAVED = new OutputTag<>("saved", Savepoints.SAVED_UNIT);

  private static final long serialVersionUID = 1L;

  /** Bounds the memory for a broken clock that gives all rows one time. */
  private static final int MOST_READINGS_OF_ONE_SPAN = 200_000;

  private final Fleet fleet;
  private final boolean savesState;
  private transient KeyedMonitor monitor;
  private transient List<Reading> ofOneSpan;
  private transient LongCounter monitored;
  private transient @Nullable Unit unit;

  MonitorHistory(Fleet fleet, boolean savesState) {
    this.fleet = fleet;
    this.savesState = savesState;
  }

  @Override
  public void open(OpenContext context) {
    monitor = new KeyedMonitor(fleet, getRuntimeContext(), new Monitor());
    ofOneSpan = new ArrayList<>();
    monitored = Tally.READINGS_MONITORED.counter(getRuntimeContext());
  }

  @Override
  public void processElement(HistoryEvent event, Context context, Collector<Estimate> out)
      throws Exception {
    if (event instanceof HistoryEvent.Read read) {
      begin(read.reading().unitId(), context);
      if (!ofOneSpan.isEmpty() && !joins(read.reading())) {
        advance(false, new Outputs(context, out, MAPS));
      }
      ofOneSpan.addAll(read.readings());
    } else {
      SavedUnit saved = ((HistoryEvent.Restored) event).unit();
      monitor.store().takeOver(saved);
      monitor.countOpenWindows();
      if (event.key() == UnitKeys.REMOVED) {
        monitor.retire(saved.unitId(), new Outputs(context, out, MAPS));
      } else {
        begin(saved.unitId(), context);
      }
    }
  }

  /** The unit's history is over. Saved state keeps a half-assembled sample for the next job. */
  @Override
  public void onTimer(long timestamp, OnTimerContext context, Collector<Estimate> out)
      throws Exception {
    advance(!savesState, new Outputs(context, out, MAPS));
    monitor.snapshot(unitId(), new Outputs(context, out, CLOSING_MAPS));
    long samples = monitor.metrics().samples.getCount();
    if (raise(Tally.SAMPLES, samples)) {
      Tally.UNITS_WITH_SAMPLES.counter(getRuntimeContext()).add(1);
    }
    raise(Tally.ALREADY_SEEN, monitor.metrics().alreadySeen.getCount());
    if (savesState) {
      save(Objects.requireNonNull(monitor.store().handOver(unitId())), context);
    }
    unit = null;
  }

  private void save(SavedUnit saved, Context context) {
    context.output(SAVED, saved);
    Tally.UNITS_SAVED.counter(getRuntimeContext()).add(1);
    if (saved.progress().handedOverEpochMs > System.currentTimeMillis()) {
      Tally.UNITS_SAVED_IN_THE_FUTURE.counter(getRuntimeContext()).add(1);
    }
  }

  private void begin(String unitId, Context context) {
    if (unit == null) {
      unit = fleet.unit(unitId);
      context.timerService().registerEventTimeTimer(Long.MAX_VALUE);
    }
  }

  private String unitId() {
    return Objects.requireNonNull(unit).id();
  }

  private boolean joins(Reading next) {
    return HistoryEvent.Read.spanOf(ofOneSpan.get(0)) == HistoryEvent.Read.spanOf(next)
        && ofOneSpan.size() < MOST_READINGS_OF_ONE_SPAN;
  }

  private void advance(boolean flush, MonitorOutput out) throws IOException {
    ofOneSpan.sort(KeyedMonitor.ORDER);
    monitor.advance(unitId(), ofOneSpan, flush, out);
    monitored.add(ofOneSpan.size());
    ofOneSpan.clear();
  }

  /** Brings a tally up to this subtask's total, and says whether it rose. */
  private boolean raise(Tally tally, long total) {
    LongCounter counter = tally.counter(getRuntimeContext());
    long rise = total - counter.getLocalValuePrimitive();
    counter.add(rise);
    return rise > 0;
  }

  private final class Outputs implements LossOutput {
    private final Context context;
    private final Collector<Estimate> estimates;
    private final OutputTag<MapSnapshot> maps;

    Outputs(Context context, Collector<Estimate> estimates, OutputTag<MapSnapshot> maps) {
      this.context = context;
      this.estimates = estimates;
      this.maps = maps;
    }

    @Override
    public void estimate(Estimate estimate) {
      estimates.collect(estimate);
    }

    @Override
    public void fault(FaultEvent fault) {
      context.output(FAULTS, fault);
    }

    @Override
    public void loss(Loss loss) {
      context.output(LOSSES, loss);
    }

    @Override
    public void map(MapSnapshot snapshot) {
      context.output(maps, snapshot);
    }

    @Override
    public void rejected(Rejection rejection) {
      Tally.addRejection(getRuntimeContext(), rejection);
      context.output(REJECTED, rejection);
    }
  }
}
