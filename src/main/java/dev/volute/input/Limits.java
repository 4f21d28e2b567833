package dev.volute.input;

/** Sizes past which input is refused. docs/limits.md lists them. */
final class Limits {
  static final int LINE_BYTES = 8 << 20;
  static final int COLUMNS = 250_000;
  static final int ROWS_BEFORE_DATA = 200;
  static final int LINES_IN_A_ROW = 32;
  static final int MESSAGE_BYTES = 1 << 20;
  static final int MESSAGE_DEPTH = 16;

  /** How many times its packed size an archive may unpack to, beyond {@link #FREE_EXPANSION}. */
  static final int EXPANSION_RATIO = 500;

  static final int FREE_EXPANSION = 32 << 20;
  static final int WORKBOOK_PARTS = 10_000;

  /** Excel's own limit. */
  static final int WORKBOOK_COLUMNS = 16_384;

  /** For each part of a workbook that is held in memory, which is any but a sheet. */
  static final int WORKBOOK_PART_BYTES = 64 << 20;

  static final int REJECTED_TEXT_CHARS = 200;

  private Limits() {}

  static String mebibytes(int bytes) {
    return (bytes >> 20) + " MiB";
  }
}
