package dev.volute.input.file;

import dev.volute.Internal;

/** Sizes past which input is refused. docs/limits.md lists them. */
@Internal
public final class Limits {
  public static final int LINE_BYTES = 8 << 20;
  public static final int COLUMNS = 250_000;
  public static final int ROWS_BEFORE_DATA = 200;
  static final int LINES_IN_A_ROW = 32;
  public static final int MESSAGE_BYTES = 1 << 20;
  public static final int MESSAGE_DEPTH = 16;

  /** Bounds the tree of a JSON document in a file, which may be as large as a line. */
  public static final int MESSAGE_TOKENS = 1_200_000;

  /** How far, and in how wide a table, a column of tags is looked for by what it holds. */
  public static final int SEARCHED_CELLS = 5_000_000;

  public static final int SEARCHED_COLUMNS = 64;

  /** Of an export from which a fleet file is drafted. */
  public static final int DRAFTED_TAGS = 2000;

  /** How often Sparkplug's births name an alias, not counting repeats within a file. */
  public static final int NAMED_ALIASES = 1_000_000;

  /** How many times its packed size an archive may unpack to, beyond {@link #FREE_EXPANSION}. */
  static final int EXPANSION_RATIO = 500;

  static final int FREE_EXPANSION = 32 << 20;
  static final int WORKBOOK_PARTS = 10_000;

  /** Excel's own limit. */
  static final int WORKBOOK_COLUMNS = 16_384;

  /** For each part of a workbook that is held in memory, which is any but a sheet. */
  static final int WORKBOOK_PART_BYTES = 64 << 20;

  public static final int REJECTED_TEXT_CHARS = 200;

  private Limits() {}

  public static String mebibytes(int bytes) {
    return (bytes >> 20) + " MiB";
  }
}
