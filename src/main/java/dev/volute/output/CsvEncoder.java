package dev.volute.output;

/** Rows as RFC 4180 has them, but for line ends of one line feed. */
final class CsvEncoder extends RowEncoder {
  @Override
  void startField(int index) {
    if (index > 0) {
      buffer.append(',');
    }
  }

  @Override
  void writeTime(long epochMs) {
    buffer.appendTime(epochMs);
  }

  @Override
  void writeText(String text) {
    // Readers, FastCSV among them, lose rows after a quoted carriage return.
    String cell = Formulas.defuse(text.replace('\r', ' '));
    buffer.append(needsQuotes(cell) ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
  }

  @Override
  void writeUnknown() {}

  @Override
  void endRow() {
    buffer.append('\n');
  }

  /** Spreadsheets may also split at semicolons and tabs. */
  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == ',' || c == '"' || c == ';' || c < ' ') {
        return true;
      }
    }
    return false;
  }
}
