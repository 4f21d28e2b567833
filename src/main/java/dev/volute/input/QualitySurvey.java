package dev.volute.input;

import dev.volute.fleet.InputException;

/** Learns what the codes 0 and 1 mean from the other qualities in the table. */
final class QualitySurvey {
  private final Quality stated;
  private boolean anyGood;
  private boolean zero;
  private boolean one;
  private boolean blanks;
  private String unknown = "";
  private long line;

  QualitySurvey(Quality stated) {
    this.stated = stated;
  }

  void see(Row row, int column) {
    if (column < 0 || anyGood || stated.stated()) {
      return;
    }
    String text = row.text(column);
    String code = Quality.code(text);
    anyGood = !row.isEmpty(column) && Quality.USUAL.isGood(text);
    zero |= code.equals("0");
    one |= code.equals("1");
    if (unknown.isEmpty() && !anyGood && !code.isEmpty() && !Quality.isSurelyBad(text)) {
      unknown = text;
      line = row.line;
    }
    blanks |= code.isEmpty();
  }

  boolean isSettled() {
    return anyGood || unknown.isEmpty();
  }

  /**
   * Where nothing else is good, the one of 0 and 1 that occurs is: nobody exports only bad values.
   */
  Quality quality(String origin, String columnName) {
    if (isSettled()) {
      return stated;
    }
    if (Texts.keyword(columnName).endsWith("good")) {
      return Quality.ONE_IS_GOOD;
    }
    if (blanks && !zero) {
      return stated;
    }
    if (zero != one) {
      return zero ? Quality.ZERO_IS_GOOD : Quality.ONE_IS_GOOD;
    }
    throw new InputException(
        origin,
        line,
        zero
            ? "the qualities are 0 and 1, and historians differ on which is good"
            : "no quality is known to be good, and the first is " + Texts.quote(unknown),
        "in the fleet file list the good ones, as in input: {good_quality: ["
            + (zero ? "1" : Texts.excerpt(unknown))
            + "]}");
  }
}
