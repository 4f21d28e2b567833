package dev.volute.input;

import java.io.Serializable;

/**
 * One table: a text file, or a sheet of a workbook.
 *
 * @param sheet empty for a text file
 * @param firstLine where its data starts
 */
record Section(String sheet, Header header, long firstLine, Conventions conventions)
    implements Serializable {

  /** What stands before the line number in messages. */
  static String origin(String file, String sheet) {
    return sheet.isEmpty() ? file : file + "[" + sheet + "]";
  }
}
