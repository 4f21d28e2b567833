package dev.volute.monitor;

import dev.volute.Internal;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.composition.UnitGas;
import dev.volute.monitor.diagnosis.DiagnosisState;
import dev.volute.monitor.maps.MapState;
import dev.volute.monitor.residual.BalanceState;
import dev.volute.monitor.screen.ScreenState;
import dev.volute.monitor.track.TrackState;
import dev.volute.monitor.unit.Topology;
import dev.volute.monitor.window.Windows;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** All that the monitor remembers of a unit, but for its maps. It changes with every sample. */
public final class UnitState {
  /** 2 has the health filter, where 1 had a level for each residual: see {@link Format1}. */
  private static final int LAYOUT = 2;

  long lastTimeEpochMs = Long.MIN_VALUE;

  /** When the maps began. */
  long firstEpochMs;

  /** Of the specification that the maps were learned under. */
  long fingerprint;

  /** The overhaul that the baseline dates from. */
  long overhaulEpochMs = Long.MIN_VALUE;

  /** Whether the last sample wrote a snapshot of the maps. */
  boolean justSnapshot;

  // Whether the maps still hold layout 1's baseline, which the next sample converts.
  boolean inheritsBaseline;

  Topology topology = Topology.EMPTY;
  final Windows windows = new Windows();
  UnitGas gas = new UnitGas();
  ScreenState screen = new ScreenState(0);
  TrackState filter = new TrackState(Topology.EMPTY);
  BalanceState balance = new BalanceState(Topology.EMPTY);
  DiagnosisState diagnosis = new DiagnosisState(Topology.EMPTY);

  /** By stage. */
  MapState[] maps = {};

  /** The length of the last saved form, which sizes the buffer for the next. */
  private int lastBytes;

  /** The state of a unit that has seen no sample. */
  public UnitState() {}

  /** The time of the last sample used; {@code Long.MIN_VALUE} before the first. */
  public long lastTimeEpochMs() {
    return lastTimeEpochMs;
  }

  /** The opening events of the windows that are still open. Cheap when there are none. */
  public List<FaultEvent> openFaults() {
    return windows.openings();
  }

  /** The size now of an open window, in the terms of its events' {@code size}; NaN if unknown. */
  @Internal
  public double presentSize(String faultId) {
    return windows.presentSize(faultId);
  }

  /** The saved form, which starts with its layout's version. */
  public byte[] toBytes() {
    byte[] bytes = StateCodec.write(LAYOUT, lastBytes, this::transfer);
    lastBytes = bytes.length;
    return bytes;
  }

  /** Reads what {@link #toBytes} wrote, in this release or an earlier one. */
  public static UnitState fromBytes(byte[] bytes) throws IOException {
    UnitState state = new UnitState();
    StateCodec.read("unit state", LAYOUT, bytes, state::transfer);
    state.lastBytes = bytes.length;
    return state;
  }

  /** Forgets all that was learned about the machine and its instruments. */
  void reset(Topology of) {
    topology = of;
    inheritsBaseline = false;
    screen = new ScreenState(of.channels());
    filter = new TrackState(of);
    balance = new BalanceState(of);
    diagnosis = new DiagnosisState(of);
    maps = new MapState[of.stages()];
    Arrays.setAll(maps, stage -> new MapState());
  }

  private void transfer(StateCodec codec) {
    lastTimeEpochMs = codec.whole(lastTimeEpochMs);
    firstEpochMs = codec.whole(firstEpochMs);
    fingerprint = codec.whole(fingerprint);
    overhaulEpochMs = codec.whole(overhaulEpochMs);
    justSnapshot = codec.flag(justSnapshot);
    int stages = codec.length(maps.length);
    if (stages == 0) {
      return;
    }
    Topology saved = topology.transfer(codec, stages);
    if (codec.reading()) {
      reset(saved);
    }
    gas.transfer(codec);
    screen.transferOperation(codec);
    if (codec.layout() == 1) {
      Format1.skipInquiry(codec);
    }
    filter.transfer(codec);
    balance.transfer(codec);
    for (int stage = 0; stage < stages; stage++) {
      filter.transferPoint(codec, stage);
      maps[stage].transfer(codec);
    }
    screen.transferSignals(codec);
    if (codec.layout() == 1) {
      Format1.readDiagnosis(codec, this);
    } else {
      inheritsBaseline = codec.flag(inheritsBaseline);
      diagnosis.transfer(codec);
      windows.transfer(codec);
    }
  }
}
