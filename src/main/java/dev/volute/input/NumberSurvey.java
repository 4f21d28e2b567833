package dev.volute.input;

import dev.volute.fleet.InputException;
import org.jspecify.annotations.Nullable;

/** Learns the decimal mark from cells that have only one reading. */
final class NumberSurvey {
  private static final int ENOUGH = 500;

  /** One mark wins over the other, whose cells are then rejected, at this many to one. */
  private static final int OVERWHELMING = 100;

  private final boolean pointIsCustomary;
  private long points;
  private long commas;
  private String ambiguous = "";
  private long ambiguousLine;

  /** Where commas separate the cells, a bare 1.234 has a decimal point. */
  NumberSurvey(boolean pointIsCustomary) {
    this.pointIsCustomary = pointIsCustomary;
  }

  /** Whether further rows are worth a look. */
  boolean isCurious() {
    return points + commas < ENOUGH || !isSettled();
  }

  boolean isSettled() {
    return mark() != null;
  }

  void see(Row row, int column) {
    if (row.isEmpty(column) || row.storedAsNumber.get(column)) {
      return;
    }
    String text = row.text(column);
    boolean hasComma = text.indexOf(',') >= 0;
    if (!hasComma && text.indexOf('.') < 0) {
      return;
    }
    boolean point = !Double.isNaN(DecimalMark.POINT.parse(row, column));
    boolean comma = !Double.isNaN(DecimalMark.COMMA.parse(row, column));
    if (point != comma) {
      points += point ? 1 : 0;
      commas += comma ? 1 : 0;
    } else if (point && (ambiguous.isEmpty() || (hasComma && ambiguous.indexOf(',') < 0))) {
      ambiguous = text;
      ambiguousLine = row.line;
    }
  }

  /** Null if the cells seen leave it open. */
  @Nullable DecimalMark mark() {
    if (points > OVERWHELMING * commas) {
      return DecimalMark.POINT;
    }
    if (commas > OVERWHELMING * points) {
      return DecimalMark.COMMA;
    }
    if (pointIsCustomary && commas == 0 && ambiguous.indexOf(',') < 0) {
      return DecimalMark.CUSTOMARY_POINT;
    }
    return ambiguous.isEmpty() ? DecimalMark.EITHER : null;
  }

  InputException doubt(String origin) {
    String digits = ambiguous.replaceAll("[.,]", "");
    return new InputException(
        origin,
        ambiguousLine,
        Texts.quote(ambiguous)
            + " may be "
            + ambiguous.replace(',', '.')
            + " or "
            + digits
            + (points > 0
                ? ", as the file has both decimal points and decimal commas"
                : ", and no other number in the file shows which"),
        "in the fleet file set input: {decimal_mark: point} or input: {decimal_mark: comma}");
  }
}
