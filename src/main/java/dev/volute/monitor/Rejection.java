package dev.volute.monitor;

/**
 * A row or value that was not used.
 *
 * @param timeEpochMs {@link #NO_TIME} if it could not be read
 * @param unitId empty if unknown
 * @param source file and line, or topic, partition and offset; empty if the monitor rejected it
 * @param signal the tag; empty for a whole row
 * @param reason one hyphenated word from a small, fixed set, so that it can label a metric
 * @param text what was read, or what was wrong with it
 */
public record Rejection(
    long timeEpochMs, String unitId, String source, String signal, String reason, String text) {
  public static final long NO_TIME = Long.MIN_VALUE;
}
