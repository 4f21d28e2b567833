package dev.volute.output;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.LongStream;

/** UTF-8 text that grows at its end. It prints numbers and times without allocating. */
final class TextBuffer {
  private static final int SIGNIFICANT_DIGITS = 7;
  private static final int MOST_DECIMALS = 12;
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> power * 10).limit(19).toArray();
  private static final int MS_PER_DAY = 86_400_000;
  private static final long EIGHT_ZEROS = 0x3030_3030_3030_3030L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] bytes = new byte[1024];
  private int length;
  private long cachedDay = Long.MIN_VALUE;
  private byte[] cachedDate = {};

  void append(char ascii) {
    reserve(1);
    bytes[length++] = (byte) ascii;
  }

  void append(byte[] utf8) {
    reserve(utf8.length);
    System.arraycopy(utf8, 0, bytes, length, utf8.length);
    length += utf8.length;
  }

  void append(String text) {
    append(text.getBytes(StandardCharsets.UTF_8));
  }

  void appendInteger(long value) {
    if (value < 0) {
      append(Long.toString(value));
      return;
    }
    int digits = 1;
    while (digits < POWERS_OF_TEN.length && value >= POWERS_OF_TEN[digits]) {
      digits++;
    }
    appendDigits(value, digits);
  }

  /** A finite value to 7 significant digits and at most 12 decimals, with no trailing zeros. */
  void appendNumber(double value) {
    double size = Math.abs(value);
    if (size >= POWERS_OF_TEN[SIGNIFICANT_DIGITS]) {
      append(
          new BigDecimal(value, new MathContext(SIGNIFICANT_DIGITS))
              .stripTrailingZeros()
              .toString());
      return;
    }
    int decimals = decimals(size);
    int digits = (int) Math.rint(size * (double) POWERS_OF_TEN[decimals]);
    if (value < 0 && digits != 0) {
      append('-');
    }
    long eight = eightDigits(digits);
    int whole = Long.BYTES - decimals;
    if (whole > 0) {
      appendSome(eight, Math.min(Long.numberOfTrailingZeros(eight) / Byte.SIZE, whole - 1), whole);
    } else {
      append('0');
    }
    int end = Long.BYTES - Long.numberOfLeadingZeros(eight) / Byte.SIZE;
    if (end > Math.max(0, whole)) {
      append('.');
      appendSome(0, 0, Math.max(0, -whole));
      appendSome(eight, Math.max(0, whole), end);
    }
  }

  /**
   * The digits of a number under 10⁸, one in each byte and the first in the lowest. It is halved
   * three times, in all lanes at once: x · 10486 / 2²⁰ is x / 100, and x · 103 / 2¹⁰ is x / 10.
   */
  private static long eightDigits(int number) {
    long fours = (number / 10_000) | ((long) (number % 10_000) << 32);
    long hundreds = ((fours * 10_486) >>> 20) & 0x7F_0000_007FL;
    long twos = hundreds | ((fours - 100 * hundreds) << 16);
    long tens = ((twos * 103) >>> 10) & 0xF_000F_000F_000FL;
    return tens | ((twos - 10 * tens) << 8);
  }

  /** Some of {@link #eightDigits}. */
  private void appendSome(long eight, int from, int to) {
    reserve(Long.BYTES);
    LONGS.set(bytes, length, (eight >>> (Byte.SIZE * from)) | EIGHT_ZEROS);
    length += to - from;
  }

  /** The number that a reader of {@link #appendNumber}'s text gets. */
  static double rounded(double value) {
    double size = Math.abs(value);
    if (size >= POWERS_OF_TEN[SIGNIFICANT_DIGITS]) {
      return new BigDecimal(value, new MathContext(SIGNIFICANT_DIGITS)).doubleValue();
    }
    double scale = (double) POWERS_OF_TEN[decimals(size)];
    return Math.rint(value * scale) / scale + 0.0; // the sum turns -0 into 0
  }

  private static int decimals(double size) {
    int decimals = 0;
    while (decimals < MOST_DECIMALS
        && size * (double) POWERS_OF_TEN[decimals] < POWERS_OF_TEN[SIGNIFICANT_DIGITS - 1]) {
      decimals++;
    }
    return decimals;
  }

  /** ISO 8601 in UTC, with milliseconds only if there are any. */
  void appendTime(long epochMs) {
    long day = Math.floorDiv(epochMs, MS_PER_DAY);
    if (day != cachedDay) {
      cachedDay = day;
      cachedDate = (LocalDate.ofEpochDay(day) + "T").getBytes(StandardCharsets.UTF_8);
    }
    int msOfDay = Math.floorMod(epochMs, MS_PER_DAY);
    append(cachedDate);
    appendDigits(msOfDay / 3_600_000, 2);
    append(':');
    appendDigits(msOfDay / 60_000 % 60, 2);
    append(':');
    appendDigits(msOfDay / 1000 % 60, 2);
    if (msOfDay % 1000 != 0) {
      append('.');
      appendDigits(msOfDay % 1000, 3);
    }
    append('Z');
  }

  /** Returns the text and empties the buffer. */
  byte[] drain() {
    byte[] text = Arrays.copyOf(bytes, length);
    length = 0;
    return text;
  }

  void drainTo(OutputStream out) throws IOException {
    int count = length;
    length = 0;
    out.write(bytes, 0, count);
  }

  private void appendDigits(long value, int width) {
    reserve(width);
    long rest = value;
    for (int at = length + width - 1; at >= length; at--) {
      bytes[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    length += width;
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (length + more));
    }
  }
}
