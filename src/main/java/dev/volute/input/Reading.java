package dev.volute.input;

import dev.volute.Internal;
import dev.volute.monitor.Rejection;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** What one row or message says of one unit: some or all of its tags, in SI. Immutable. */
public final class Reading {
  /** The value of an empty cell. NaN is that of a cell which holds something else than a number. */
  @Internal public static final double EMPTY = Double.NEGATIVE_INFINITY;

  private static final int LAYOUT = 1;
  private static final int FIXED_BYTES = 2 * Long.BYTES + Integer.BYTES + 1;
  private static final int BYTES_PER_VALUE = Short.BYTES + Double.BYTES;

  private final String unitId;
  private final long timeEpochMs;
  private final String origin;
  private final long line;
  private final boolean shared;

  /** That of the {@link Slots} to which {@link #slots} refer. */
  final int fingerprint;

  final short[] slots;
  final double[] values;

  Reading(
      String unitId,
      long timeEpochMs,
      String origin,
      long line,
      boolean shared,
      int fingerprint,
      short[] slots,
      double[] values) {
    this.unitId = unitId;
    this.timeEpochMs = timeEpochMs;
    this.origin = origin;
    this.line = line;
    this.shared = shared;
    this.fingerprint = fingerprint;
    this.slots = slots;
    this.values = values;
  }

  public String unitId() {
    return unitId;
  }

  public long timeEpochMs() {
    return timeEpochMs;
  }

  /** File and line, or topic, partition and offset. */
  public String source() {
    return origin + ":" + line;
  }

  /** Whether it holds only an analysis or tags that other units use too: no sign of life. */
  public boolean isShared() {
    return shared;
  }

  /** How many cells it has, empty ones included. */
  @Internal
  public int size() {
    return slots.length;
  }

  /** Hands on each value. An empty cell has none. */
  public void forEachValue(ValueSink sink) {
    for (int i = 0; i < slots.length; i++) {
      if (values[i] != EMPTY) {
        sink.value(slots[i], values[i]);
      }
    }
  }

  /** Receives the values of a reading. */
  public interface ValueSink {
    /**
     * One value, which is NaN for a bad cell.
     *
     * @param slot an index of the unit's readings or, past those, of its analysis
     */
    void value(int slot, double si);
  }

  /** Says that this reading is not used. */
  public Rejection rejection(String reason, String text) {
    return new Rejection(timeEpochMs, unitId, source(), "", reason, text);
  }

  /** The saved form, which starts with its layout's version. */
  public void write(DataOutput out) throws IOException {
    out.writeByte(LAYOUT);
    write(unitId, origin, out);
  }

  /** Reads what {@link #write} wrote. */
  public static Reading read(DataInput in) throws IOException {
    requireLayout("a saved reading", in.readUnsignedByte(), LAYOUT);
    return read("", "", in);
  }

  /** A shorter form, never saved, that leaves out the names which it shares with another. */
  @Internal
  public void writeAfter(Reading other, DataOutput out) throws IOException {
    boolean sameNames = unitId.equals(other.unitId) && origin.equals(other.origin);
    out.writeBoolean(sameNames);
    write(sameNames ? "" : unitId, sameNames ? "" : origin, out);
  }

  /** Reads what {@link #writeAfter} wrote. */
  @Internal
  public static Reading readAfter(Reading other, DataInput in) throws IOException {
    return in.readBoolean() ? read(other.unitId, other.origin, in) : read("", "", in);
  }

  private void write(String unitText, String originText, DataOutput out) throws IOException {
    byte[] unit = unitText.getBytes(StandardCharsets.UTF_8);
    byte[] from = originText.getBytes(StandardCharsets.UTF_8);
    int size =
        FIXED_BYTES
            + 2 * Integer.BYTES
            + unit.length
            + from.length
            + BYTES_PER_VALUE * slots.length;
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + size).putInt(size);
    bytes.putInt(unit.length).put(unit).putInt(from.length).put(from);
    bytes.putLong(timeEpochMs).putLong(line).put((byte) (shared ? 1 : 0)).putInt(fingerprint);
    for (int i = 0; i < slots.length; i++) {
      bytes.putShort(slots[i]).putDouble(values[i]);
    }
    out.write(bytes.array());
  }

  private static Reading read(String unitIfNone, String originIfNone, DataInput in)
      throws IOException {
    byte[] body = new byte[in.readInt()];
    in.readFully(body);
    ByteBuffer bytes = ByteBuffer.wrap(body);
    String unitId = readText(body, bytes, unitIfNone);
    String origin = readText(body, bytes, originIfNone);
    long timeEpochMs = bytes.getLong();
    long line = bytes.getLong();
    boolean shared = bytes.get() != 0;
    int fingerprint = bytes.getInt();
    short[] slots = new short[bytes.remaining() / BYTES_PER_VALUE];
    double[] values = new double[slots.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = bytes.getShort();
      values[i] = bytes.getDouble();
    }
    return new Reading(unitId, timeEpochMs, origin, line, shared, fingerprint, slots, values);
  }

  static void requireLayout(String what, int found, int known) throws IOException {
    if (found != known) {
      throw new IOException(
          what
              + " has layout "
              + found
              + " but this build reads "
              + known
              + "; restore it with the release that wrote it, or a later one");
    }
  }

  private static String readText(byte[] body, ByteBuffer bytes, String ifNone) {
    int length = bytes.getInt();
    String text =
        length == 0 ? ifNone : new String(body, bytes.position(), length, StandardCharsets.UTF_8);
    bytes.position(bytes.position() + length);
    return text;
  }
}
