package dev.volute.input;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** What the {@link Assembler} remembers of one unit: each tag's last value and when it came. */
public final class AssemblyState {
  static final long NEVER = Long.MIN_VALUE;

  /** In {@link #pending}: no reading has the slot. */
  static final double ABSENT = Double.POSITIVE_INFINITY;

  /** In {@link #pending}: readings disagree, so none is believed. */
  static final double DISPUTED = -Double.MAX_VALUE;

  private static final byte LAYOUT = 1;

  int fingerprint;
  long lastSampleEpochMs = NEVER;

  /** The latest time read. While {@link #collecting}, its values are in {@link #pending}. */
  long latestEpochMs = NEVER;

  boolean collecting;
  double[] pending = {};
  double[] held = {};
  long[] heldSinceEpochMs = {};

  /** The state of a unit of which nothing was read. */
  public AssemblyState() {}

  /** The time of the latest reading taken; {@code Long.MIN_VALUE} before the first. */
  public long latestEpochMs() {
    return latestEpochMs;
  }

  /** The saved form, which starts with its layout's version. */
  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(24 + held.length * Long.BYTES * (collecting ? 3 : 2));
    bytes.put(LAYOUT).putInt(fingerprint).putLong(lastSampleEpochMs).putLong(latestEpochMs);
    bytes.put((byte) (collecting ? 1 : 0)).putShort((short) held.length);
    for (int slot = 0; slot < held.length; slot++) {
      bytes.putDouble(held[slot]).putLong(heldSinceEpochMs[slot]);
      if (collecting) {
        bytes.putDouble(pending[slot]);
      }
    }
    return bytes.array();
  }

  /** Reads what {@link #toBytes} wrote. */
  public static AssemblyState fromBytes(byte[] saved) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(saved);
    AssemblyState state = new AssemblyState();
    try {
      Reading.requireLayout("a saved sample in assembly", bytes.get(), LAYOUT);
      int fingerprint = bytes.getInt();
      state.lastSampleEpochMs = bytes.getLong();
      state.latestEpochMs = bytes.getLong();
      boolean collecting = bytes.get() != 0;
      state.reset(fingerprint, Short.toUnsignedInt(bytes.getShort()));
      state.collecting = collecting;
      for (int slot = 0; slot < state.held.length; slot++) {
        state.held[slot] = bytes.getDouble();
        state.heldSinceEpochMs[slot] = bytes.getLong();
        state.pending[slot] = collecting ? bytes.getDouble() : ABSENT;
      }
    } catch (BufferUnderflowException e) {
      throw new IOException("a saved sample in assembly is cut short", e);
    }
    return state;
  }

  /** Forgets every value, but not how far time has come. */
  void reset(int newFingerprint, int slots) {
    fingerprint = newFingerprint;
    collecting = false;
    pending = new double[slots];
    held = new double[slots];
    heldSinceEpochMs = new long[slots];
    Arrays.fill(pending, ABSENT);
    Arrays.fill(held, Double.NaN);
    Arrays.fill(heldSinceEpochMs, NEVER);
  }

  /** Whether the slot has a value that no sample has used yet. */
  boolean isFresh(int slot) {
    return heldSinceEpochMs[slot] > lastSampleEpochMs;
  }
}
