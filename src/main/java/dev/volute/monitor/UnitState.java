package dev.volute.monitor;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** All that the monitor remembers of a unit, but for its maps. It changes with every sample. */
public final class UnitState {
  long lastTimeEpochMs = Long.MIN_VALUE;

  /** The state of a unit that has seen no sample. */
  public UnitState() {}

  /** The time of the last sample used; {@code Long.MIN_VALUE} before the first. */
  public long lastTimeEpochMs() {
    return lastTimeEpochMs;
  }

  /** The opening events of the windows that are still open. Cheap when there are none. */
  public List<FaultEvent> openFaults() {
    return List.of();
  }

  /** The saved form, which starts with its layout's version. */
  public byte[] toBytes() {
    return ByteBuffer.allocate(9).put((byte) 1).putLong(lastTimeEpochMs).array();
  }

  /** Reads what {@link #toBytes} wrote. */
  public static UnitState fromBytes(byte[] bytes) throws IOException {
    UnitState state = new UnitState();
    state.lastTimeEpochMs = ByteBuffer.wrap(bytes).getLong(1);
    return state;
  }
}
