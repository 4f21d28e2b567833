package dev.volute.job.live;

import dev.volute.decision.Loss;
import dev.volute.fleet.Fleet;
import dev.volute.job.LossOutput;
import dev.volute.job.MonitorFunction;
import dev.volute.job.live.alert.WindowTracker;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.Rejection;
import dev.volute.output.RecordFormat;
import dev.volute.output.RecordWriter;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Runs the monitor on ordered readings, and turns what it finds into numbered messages. */
final class LiveMonitor extends MonitorFunction<UnitBatch, Outgoing> {
  /**
   * All fault events, the sizes of open windows, and after every start those that are still open.
   */
  static final OutputTag<Window> WINDOWS = new OutputTag<>("windows", LiveCodecs.WINDOW);

  private static final long serialVersionUID = 1L;

  private final Topics topics;
  private final @Nullable String lossesTopic;
  private final long estimatesEveryMs;

  private transient ValueState<Published> published;
  private transient WindowTracker windows;
  private transient RecordWriter<Estimate> estimates;
  private transient RecordWriter<FaultEvent> faults;
  private transient RecordWriter<Loss> losses;
  private transient RecordWriter<MapSnapshot> maps;
  private transient RecordWriter<Rejection> rejections;

  LiveMonitor(Fleet fleet, Topics topics, long estimatesEveryMs) {
    super(fleet);
    this.topics = topics;
    lossesTopic = topics.losses(fleet).orElse(null);
    this.estimatesEveryMs = estimatesEveryMs;
  }

  @Override
  public void open(OpenContext context) throws Exception {
    super.open(context);
    ValueState<Published> stored =
        getRuntimeContext().getState(new ValueStateDescriptor<>("published", LiveCodecs.PUBLISHED));
    published = held(stored, Published.HEAP_BYTES);
    windows = new WindowTracker(fleet());
    estimates = RecordFormat.ESTIMATES.writer();
    faults = RecordFormat.FAULTS.writer();
    losses = RecordFormat.LOSSES.writer();
    maps = RecordFormat.MAPS.writer();
    rejections = RecordFormat.REJECTED.writer();
  }

  @Override
  public void processElement(UnitBatch batch, Context context, Collector<Outgoing> out)
      throws IOException {
    if (batch.restates()) {
      batch.noData().forEach(fault -> context.output(WINDOWS, windows.accept(fault)));
      return;
    }
    Publisher publisher = new Publisher(context, out);
    for (Rejection rejection : batch.rejections()) {
      monitor().count(rejection);
      publisher.rejected(rejection);
    }
    boolean fellSilent = false;
    for (FaultEvent event : batch.noData()) {
      publisher.fault(event);
      fellSilent = event.open();
    }
    if (fellSilent || !batch.readings().isEmpty()) {
      monitor().advance(batch.unitId(), batch.readings(), fellSilent, publisher);
      restate(batch.unitId(), context);
    }
    published.update(publisher.counts);
  }

  @Override
  protected void resumed(String unitId, TimerService timers) throws IOException {
    if (fleet().unit(unitId) == null || !monitor().openFaults().isEmpty()) {
      timers.registerProcessingTimeTimer(0); // nothing may be emitted while the operator opens
    }
  }

  @Override
  public void onTimer(long timestamp, OnTimerContext context, Collector<Outgoing> out)
      throws IOException {
    if (fleet().unit(context.getCurrentKey()) == null) {
      // Its counts stay, so that the numbering goes on should the unit come back.
      Publisher publisher = new Publisher(context, out);
      monitor().retire(context.getCurrentKey(), publisher);
      published.update(publisher.counts);
    } else {
      monitor().openLosses(context.getCurrentKey()).forEach(windows::accept);
      monitor().openFaults().forEach(fault -> context.output(WINDOWS, windows.accept(fault)));
      restate(context.getCurrentKey(), context);
    }
  }

  private void restate(String unitId, Context context) throws IOException {
    windows.drainChanges(unitId, monitor()::presentSize, window -> context.output(WINDOWS, window));
  }

  private final class Publisher implements LossOutput {
    private final Context context;
    private final Collector<Outgoing> out;
    private final Published counts;

    Publisher(Context context, Collector<Outgoing> out) throws IOException {
      this.context = context;
      this.out = out;
      counts = Objects.requireNonNullElseGet(published.value(), Published::new);
    }

    @Override
    public void estimate(Estimate estimate) {
      if (counts.keepsEstimate(estimate.timeEpochMs(), estimatesEveryMs)) {
        counts.estimates = send(topics.estimates(), estimates.json(estimate), counts.estimates);
      }
    }

    @Override
    public void fault(FaultEvent fault) {
      counts.faults = send(topics.faults(), faults.json(fault), counts.faults);
      context.output(WINDOWS, windows.accept(fault));
    }

    @Override
    public void loss(Loss loss) {
      windows.accept(loss);
      if (lossesTopic != null) {
        byte[] json = losses.json(loss).get(0);
        out.collect(new Outgoing(lossesTopic, loss.unitId(), Outgoing.UNNUMBERED, json));
      }
    }

    @Override
    public void map(MapSnapshot snapshot) {
      counts.maps = send(topics.maps(), maps.json(snapshot), counts.maps);
    }

    @Override
    public void rejected(Rejection rejection) {
      List<byte[]> messages = rejections.json(rejection);
      if (context.getCurrentKey().isEmpty()) {
        for (byte[] json : messages) {
          out.collect(
              new Outgoing(topics.rejected(), rejection.unitId(), Outgoing.UNNUMBERED, json));
        }
      } else {
        counts.rejections = send(topics.rejected(), messages, counts.rejections);
      }
    }

    /** Returns the last number that it used. */
    private long send(String topic, List<byte[]> messages, long lastSequence) {
      long sequence = lastSequence;
      for (byte[] json : messages) {
        out.collect(new Outgoing(topic, context.getCurrentKey(), ++sequence, json));
      }
      return sequence;
    }
  }
}
