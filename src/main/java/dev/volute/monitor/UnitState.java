package dev.volute.monitor;

import dev.volute.estimation.StateCodec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** All that the monitor remembers of a unit, but for its maps. It changes with every sample. */
public final class UnitState {
  private static final int LAYOUT = 1;
  private static final int USUAL_BYTES_PER_STAGE = 3000;

  long lastTimeEpochMs = Long.MIN_VALUE;

  /** When the maps began. */
  long firstEpochMs;

  /** Of the specification that the maps were learned under. */
  long fingerprint;

  /** The overhaul that the baseline dates from. */
  long overhaulEpochMs = Long.MIN_VALUE;

  /** Whether the last sample wrote a snapshot of the maps. */
  boolean justSnapshot;

  final List<OpenFault> openFaults = new ArrayList<>();
  GasTracker gas = new GasTracker();
  Operation operation = new Operation();
  Inquiry inquiry = new Inquiry();
  FilterState filter = new FilterState(0);
  BalanceState balance = new BalanceState(0);
  StageMemory[] stages = {};

  /** By channel. */
  SignalHistory[] signals = {};

  /** Work and flow of each stage, then each pipe. */
  Residual[] residuals = {};

  /** The state of a unit that has seen no sample. */
  public UnitState() {}

  /** The time of the last sample used; {@code Long.MIN_VALUE} before the first. */
  public long lastTimeEpochMs() {
    return lastTimeEpochMs;
  }

  /** The opening events of the windows that are still open. Cheap when there are none. */
  public List<FaultEvent> openFaults() {
    return openFaults.isEmpty() ? List.of() : openFaults.stream().map(f -> f.opening).toList();
  }

  /** The saved form, which starts with its layout's version. */
  public byte[] toBytes() {
    return StateCodec.write(LAYOUT, USUAL_BYTES_PER_STAGE * stages.length + 200, this::transfer);
  }

  /** Reads what {@link #toBytes} wrote. */
  public static UnitState fromBytes(byte[] bytes) throws IOException {
    UnitState state = new UnitState();
    StateCodec.read("unit state", LAYOUT, bytes, state::transfer);
    return state;
  }

  static int index(int stage, Characteristic characteristic) {
    return 2 * stage + characteristic.index;
  }

  /** Of the pipe that feeds a stage other than the first. */
  static int pipeIndex(int stageCount, int stage) {
    return 2 * stageCount + stage - 1;
  }

  Residual residual(int stage, Characteristic characteristic) {
    return residuals[index(stage, characteristic)];
  }

  Residual pipeResidual(int stage) {
    return residuals[pipeIndex(stages.length, stage)];
  }

  /** Forgets all that was learned about the machine and its instruments. */
  void reset(int stageCount) {
    operation = new Operation();
    inquiry = new Inquiry();
    filter = new FilterState(stageCount);
    balance = new BalanceState(stageCount);
    stages = new StageMemory[stageCount];
    signals = new SignalHistory[Channels.count(stageCount)];
    residuals = new Residual[Math.max(0, 3 * stageCount - 1)];
    Arrays.setAll(stages, i -> new StageMemory());
    Arrays.setAll(signals, i -> new SignalHistory());
    Arrays.setAll(residuals, i -> new Residual());
  }

  private void transfer(StateCodec codec) {
    lastTimeEpochMs = codec.whole(lastTimeEpochMs);
    firstEpochMs = codec.whole(firstEpochMs);
    fingerprint = codec.whole(fingerprint);
    overhaulEpochMs = codec.whole(overhaulEpochMs);
    justSnapshot = codec.flag(justSnapshot);
    int stageCount = codec.length(stages.length);
    if (stageCount == 0) {
      return;
    }
    if (codec.reading()) {
      reset(stageCount);
    }
    gas.transfer(codec);
    operation.transfer(codec);
    inquiry.transfer(codec);
    filter.transfer(codec);
    balance.transfer(codec);
    for (StageMemory stage : stages) {
      stage.transfer(codec);
    }
    for (SignalHistory signal : signals) {
      signal.transfer(codec);
    }
    for (Residual residual : residuals) {
      residual.transfer(codec);
    }
    int open = codec.length(openFaults.size());
    for (int i = 0; i < open; i++) {
      if (codec.reading()) {
        openFaults.add(new OpenFault());
      }
      openFaults.get(i).transfer(codec);
    }
  }
}
