package dev.volute.job;

import dev.volute.input.Reading;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** What a backfill sorts by unit and time: a unit's saved state, if any, and then its readings. */
sealed interface HistoryEvent {
  TypeInformation<HistoryEvent> TYPE = RecordTypes.of(Bytes.class);

  /** The unit, as {@link UnitKeys} numbers it. */
  int key();

  /** Its place in the unit's history. */
  long rank();

  /** A reading. */
  record Read(int key, Reading reading) implements HistoryEvent {
    @Override
    public long rank() {
      return rankOf(reading.timeEpochMs());
    }

    /**
     * Rises with the time. Flink's sort index holds the key and only the upper half of this number,
     * which the shift makes resolve 4 s rather than 50 days, for the years 1831 to 2108.
     */
    static long rankOf(long timeEpochMs) {
      boolean usual = Math.abs(timeEpochMs) < 1L << 42;
      return usual ? timeEpochMs << 20 : Long.signum(timeEpochMs) * (1L << 62) + timeEpochMs;
    }
  }

  /** Saved state, which comes before every reading. */
  record Restored(int key, SavedUnit unit) implements HistoryEvent {
    @Override
    public long rank() {
      return Long.MIN_VALUE;
    }
  }

  /** The key, whether it is a reading, and the content. */
  final class Bytes extends FirstLayout<HistoryEvent> {
    private final StateCodecs.Saved saved = new StateCodecs.Saved();

    public Bytes() {
      super(HistoryEvent.class);
    }

    @Override
    public void write(HistoryEvent event, DataOutputView out) throws IOException {
      out.writeInt(event.key());
      out.writeBoolean(event instanceof Read);
      if (event instanceof Read read) {
        read.reading().write(out);
      } else {
        saved.write(((Restored) event).unit(), out);
      }
    }

    @Override
    public HistoryEvent read(int version, DataInputView in) throws IOException {
      int key = in.readInt();
      return in.readBoolean()
          ? new Read(key, Reading.read(in))
          : new Restored(key, saved.read(saved.version(), in));
    }
  }
}
