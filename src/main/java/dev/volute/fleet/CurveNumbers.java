package dev.volute.fleet;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the numbers of a curve file, which all have one decimal mark. */
final class CurveNumbers {
  private static final Pattern GROUP_SPACE = Pattern.compile("(?<=\\d)[ '’\u202F](?=\\d{3})");
  private static final Pattern WITH_POINT = notation("\\.", ",");
  private static final Pattern WITH_COMMA = notation(",", "\\.");

  private final boolean decimalComma;

  private CurveNumbers(boolean decimalComma) {
    this.decimalComma = decimalComma;
  }

  private static Pattern notation(String mark, String separator) {
    String whole = "(?:[1-9]\\d{0,2}(?:" + separator + "\\d{3}){1,4}|\\d{1,20})";
    String fraction = mark + "\\d{0,30}";
    return Pattern.compile(
        "[-+]?(?:" + whole + "(?:" + fraction + ")?|" + mark + "\\d{1,30})(?:[eE][-+]?\\d{1,2})?");
  }

  /** Takes the mark from the cells that can be read in only one way, or else from the delimiter. */
  static CurveNumbers of(Stream<String> cells, char delimiter) {
    int commaVotes =
        cells
            .map(CurveNumbers::bare)
            .mapToInt(
                cell ->
                    Boolean.compare(
                        WITH_COMMA.matcher(cell).matches(), WITH_POINT.matcher(cell).matches()))
            .sum();
    return new CurveNumbers(commaVotes == 0 ? delimiter == ';' : commaVotes > 0);
  }

  /** NaN if the cell is not a number. A percent sign after it is passed over. */
  double parse(String cell) {
    String text = bare(cell);
    if (!(decimalComma ? WITH_COMMA : WITH_POINT).matcher(text).matches()) {
      return Double.NaN;
    }
    return Double.parseDouble(text.replace(decimalComma ? "." : ",", "").replace(',', '.'));
  }

  private static String bare(String cell) {
    String text = cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
    return GROUP_SPACE.matcher(text).replaceAll("");
  }
}
