package dev.volute.input;

import dev.volute.fleet.InputException;
import dev.volute.fleet.InputSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The top of a table: titles, the header, rows that describe the columns, and the first data. */
final class Preamble {
  /** The row that names the most of the fleet's tags, or tag and value; null if none does. */
  @Nullable Header header;

  /** Whether a row below the header has a time, so that the header's time column is known. */
  boolean hasData;

  /** The first line below the header that has a time or a number; 0 if none has. */
  long firstLine;

  /** The cells of that line. */
  List<String> firstCells = List.of();

  /** The rows between the header and that line, such as one of units. */
  final List<Description> descriptions = new ArrayList<>();

  /** Some of the text at the top, among which a misspelt tag may be. */
  final List<String> words = new ArrayList<>();

  private int score;

  record Description(long line, List<String> cells) {}

  /** Reads up to the first row of data, which it leaves in {@code row}. */
  Preamble(
      Rows rows, Row row, String origin, TagIndex index, InputSettings settings, TimeParser parser)
      throws IOException {
    for (int count = 0; !hasData && count < Limits.ROWS_BEFORE_DATA && rows.next(row); count++) {
      if (!row.excess.isEmpty() && header == null) {
        throw new InputException(
            origin, row.line, row.excess, "export fewer tags to each file, or one tag in each row");
      }
      Header dated = header == null ? null : header.withTimeOf(row, parser, settings);
      if (dated != null
          && !isValueColumn(dated, dated.time(), index)
          && (dated.fits(row) || hasNumber(row))) {
        header = dated;
        hasData = true;
        noteFirstData(row);
      } else if (!row.isEmptyFrom(0)) {
        consider(row, index, settings);
      }
    }
  }

  /** Whether any cell starts like a number, which those of headers and units do not. */
  static boolean hasNumber(Row row) {
    for (int column = 0; column < row.size; column++) {
      if (!row.isEmpty(column) && row.bytes[row.start(column)] <= '9') {
        String text = row.text(column);
        if (!Double.isNaN(DecimalMark.POINT.parse(text))
            || !Double.isNaN(DecimalMark.COMMA.parse(text))) {
          return true;
        }
      }
    }
    return false;
  }

  private void consider(Row row, TagIndex index, InputSettings settings) {
    Header candidate = Header.of(row, index, settings);
    int tags = candidate.isWide() ? WideColumns.of(candidate, index).size() : Integer.MAX_VALUE;
    // A row of data that names its tag also has a number; a header has one only if tags are
    // numbers.
    boolean isData = hasNumber(row) && tags < 2;
    if (tags > 0 && tags >= score && !isData) {
      header = candidate;
      score = tags;
      firstLine = 0;
      descriptions.clear();
    } else if (header != null && hasNumber(row)) {
      noteFirstData(row);
    } else if (header != null && firstLine == 0 && descriptions.size() < 8) {
      descriptions.add(new Description(row.line, candidate.names()));
    }
    if (words.size() < Limits.COLUMNS && !hasNumber(row)) {
      candidate.names().stream().filter(name -> !name.isEmpty()).forEach(words::add);
    }
  }

  private void noteFirstData(Row row) {
    if (firstLine == 0) {
      firstLine = row.line;
      firstCells = row.texts();
    }
  }

  private static boolean isValueColumn(Header header, int column, TagIndex index) {
    return column == header.value()
        || (column < header.names().size()
            && WideColumns.tagOf(header.names().get(column), index) != null);
  }
}
