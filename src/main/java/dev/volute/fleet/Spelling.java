package dev.volute.fleet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Helps messages to quote what a user wrote and to say what may have been meant. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 80;

  private Spelling() {}

  /** The candidate spelt most alike, case and separators aside, if it is near enough for a slip. */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    String wanted = fold(word);
    String best = null;
    int fewest = Math.min(Math.max(2, wanted.length() / 2), 12) + 1;
    for (String candidate : candidates) {
      String folded = fold(candidate);
      if (Math.abs(folded.length() - wanted.length()) < fewest) {
        int edits = edits(wanted, folded);
        if (edits < fewest && edits < Math.max(wanted.length(), folded.length())) {
          fewest = edits;
          best = candidate;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static String fold(String word) {
    return word.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
  }

  /** A remedy for a word that is not one of the choices. */
  static String suggest(String word, Collection<String> choices) {
    String all = "use one of " + String.join(", ", choices.stream().limit(30).toList());
    return nearest(word, choices).map(Spelling::didYouMean).orElse(all);
  }

  static String didYouMean(String word) {
    return "did you mean " + quote(word) + "?";
  }

  /** In quotes, shortened, and without characters that would steer a terminal. */
  static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  static String number(double value) {
    return number(value, 6);
  }

  /** To some significant digits, but never coarser than a whole number; no trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)
        || Math.abs(value) > 1e12
        || (value != 0 && Math.abs(value) < 1e-30)) {
      return Double.toString(value);
    }
    int wholeDigits = Long.toString((long) Math.abs(value)).length();
    MathContext precision = new MathContext(Math.max(digits, wholeDigits));
    return new BigDecimal(value, precision).stripTrailingZeros().toPlainString();
  }

  /** Levenshtein's distance. */
  private static int edits(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
