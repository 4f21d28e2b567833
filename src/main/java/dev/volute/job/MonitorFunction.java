package dev.volute.job;

import dev.volute.fleet.Fleet;
import dev.volute.monitor.Monitor;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.SimpleTimerService;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;

/** A streaming operator around a {@link KeyedMonitor}, keyed by unit id. Savepoints restore it. */
public abstract class MonitorFunction<I, O> extends KeyedProcessFunction<String, I, O> {
  /** Savepoints find the monitor's state by this uid. */
  static final String UID = "monitor";

  private static final long serialVersionUID = 1L;

  private final Fleet fleet;
  private transient KeyedMonitor monitor;

  protected MonitorFunction(Fleet fleet) {
    this.fleet = fleet;
  }

  @Override
  public void open(OpenContext context) throws Exception {
    monitor = new KeyedMonitor(fleet, getRuntimeContext(), new Monitor());
  }

  protected final Fleet fleet() {
    return fleet;
  }

  protected final KeyedMonitor monitor() {
    return monitor;
  }

  /**
   * Called at every start for each unit in the restored state, with its key current. The unit may
   * have left the fleet, and state from a backfill comes without timers.
   */
  protected abstract void resumed(String unitId, TimerService timers) throws Exception;

  /** Adds this function to a job. */
  public final SingleOutputStreamOperator<O> applyTo(
      KeyedStream<I, String> byUnit, TypeInformation<O> output) {
    return byUnit
        .transform("Monitor", output, operator())
        .uid(UID)
        .setMaxParallelism(Flinks.MAX_PARALLELISM);
  }

  /** The operator that runs this function and calls {@link #resumed}. */
  final KeyedProcessOperator<String, I, O> operator() {
    return new ResumingOperator<>(this);
  }

  private static final class ResumingOperator<I, O> extends KeyedProcessOperator<String, I, O> {
    private static final long serialVersionUID = 1L;

    /** The name under which the superclass keeps its function's timers. */
    private static final String TIMERS = "user-timers";

    private final MonitorFunction<I, O> function;

    ResumingOperator(MonitorFunction<I, O> function) {
      super(function);
      this.function = function;
    }

    @Override
    public void open() throws Exception {
      super.open();
      TimerService timers =
          new SimpleTimerService(
              getInternalTimerService(TIMERS, VoidNamespaceSerializer.INSTANCE, this));
      for (String unitId : restoredUnits()) {
        setCurrentKey(unitId);
        function.monitor.countOpenWindows();
        function.resumed(unitId, timers);
      }
    }

    private List<String> restoredUnits() {
      try (Stream<String> keys =
          this.<String>getKeyedStateBackend().getKeys(UnitStore.PROGRESS, VoidNamespace.INSTANCE)) {
        return keys.toList();
      }
    }
  }
}
