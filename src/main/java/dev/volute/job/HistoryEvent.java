package dev.volute.job;

import dev.volute.input.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

  /** Some readings of one {@link #spanOf span}, in any order. Flink's cost is by the record. */
  record Read(int key, List<Reading> readings) implements HistoryEvent {
    private static final long SPAN_MS = 8192;

    /** With room for more. */
    public Read(int key, Reading first) {
      this(key, new ArrayList<>());
      readings.add(first);
    }

    /** The first, whose unit and span are those of all. */
    public Reading reading() {
      return readings.get(0);
    }

    @Override
    public long rank() {
      return rankOf(spanOf(reading()));
    }

    /** The start of the stretch of time that holds a reading. */
    static long spanOf(Reading reading) {
      return SPAN_MS * Math.floorDiv(reading.timeEpochMs(), SPAN_MS);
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

  /** The key, the number of readings or 0, and the content. */
  final class Bytes extends FirstLayout<HistoryEvent> {
    private final StateCodecs.Saved saved = new StateCodecs.Saved();

    public Bytes() {
      super(HistoryEvent.class);
    }

    @Override
    public void write(HistoryEvent event, DataOutputView out) throws IOException {
      out.writeInt(event.key());
      if (event instanceof Read read) {
        out.writeInt(read.readings().size());
        read.reading().write(out);
        for (int i = 1; i < read.readings().size(); i++) {
          read.readings().get(i).writeAfter(read.reading(), out);
        }
      } else {
        out.writeInt(0);
        saved.write(((Restored) event).unit(), out);
      }
    }

    @Override
    public HistoryEvent read(int version, DataInputView in) throws IOException {
      int key = in.readInt();
      int count = in.readInt();
      if (count == 0) {
        return new Restored(key, saved.read(saved.version(), in));
      }
      Read read = new Read(key, Reading.read(in));
      for (int i = 1; i < count; i++) {
        read.readings().add(Reading.readAfter(read.reading(), in));
      }
      return read;
    }
  }
}
