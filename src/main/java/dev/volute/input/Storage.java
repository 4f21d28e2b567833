package dev.volute.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * How a file's bytes hold its rows.
 *
 * @param encoding the name of a character set; empty for a workbook
 * @param delimiter {@link CsvRows#NO_DELIMITER} for JSON lines and workbooks
 */
record Storage(boolean gzip, String encoding, char delimiter) implements Serializable {
  boolean isWorkbook() {
    return encoding.isEmpty();
  }

  boolean isJson() {
    return !isWorkbook() && delimiter == CsvRows.NO_DELIMITER;
  }

  /** Whether reading can start at any line's offset in the file. */
  boolean isSeekable() {
    return !gzip && encoding.equals(StandardCharsets.UTF_8.name());
  }

  /** Takes over the stream, which stands at the start of the line given. */
  Rows open(InputStream in, long line) throws IOException {
    try {
      InputStream plain = gzip ? Gunzip.of(in) : in;
      if (isWorkbook()) {
        return Workbook.open(plain);
      }
      InputStream utf8 = Encodings.asUtf8(plain, Charset.forName(encoding));
      return new CsvRows(new Lines(withoutByteOrderMark(utf8), line), delimiter);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  String description() {
    String form =
        switch (delimiter) {
          case ',' -> "commas";
          case ';' -> "semicolons";
          case '\t' -> "tabs";
          case '|' -> "pipes";
          default -> "JSON lines";
        };
    return (gzip ? "gzip, " : "") + (isWorkbook() ? "workbook" : encoding + ", " + form);
  }

  /** Spaces take its place, which keeps the offsets of lines. */
  private static InputStream withoutByteOrderMark(InputStream utf8) throws IOException {
    PushbackInputStream in = new PushbackInputStream(utf8, 3);
    byte[] start = in.readNBytes(3);
    in.unread(Encodings.startsWith(start, 0xEF, 0xBB, 0xBF) ? new byte[] {' ', ' ', ' '} : start);
    return in;
  }
}
