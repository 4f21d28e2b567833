package dev.volute.output;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running text as a formula, by an apostrophe that can be taken off. */
final class Formulas {
  /** With the full-width signs, which East Asian spreadsheets take for the same. */
  private static final String FORMULA_STARTS = "=+-@\t\r\n＝＋－＠";

  private static final Pattern NEGATIVE_NUMBER =
      Pattern.compile("-\\d++(\\.\\d++)?([eE][+-]?\\d++)?");

  private Formulas() {}

  static String defuse(String text) {
    return isRisky(text) ? "'" + text : text;
  }

  /** The inverse of {@link #defuse}. */
  static String restore(String cell) {
    return cell.startsWith("'") && isRisky(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /** Looks past apostrophes, so that text which merely seems defused survives the round trip. */
  private static boolean isRisky(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (FORMULA_STARTS.indexOf(c) >= 0) {
        return !NEGATIVE_NUMBER.matcher(text).matches();
      }
      if (c != '\'' && c > ' ' && !Character.isSpaceChar(c)) {
        return false;
      }
    }
    return false;
  }
}
