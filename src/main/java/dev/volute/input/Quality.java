package dev.volute.input;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which qualities are good. Words say so themselves, but 0 is good in OPC UA and PI and bad in OPC
 * DA, and 1 is good as a flag and bad in AVEVA Historian.
 *
 * @param codes good, besides or instead of the usual ones
 * @param stated whether the fleet file gave the codes, so that no others are good
 */
record Quality(Set<String> codes, boolean stated) implements Serializable {
  static final Quality USUAL = new Quality(Set.of(), false);
  static final Quality ZERO_IS_GOOD = new Quality(Set.of("0"), false);
  static final Quality ONE_IS_GOOD = new Quality(Set.of("1"), false);

  static Quality of(List<String> setting) {
    return new Quality(
        setting.stream().map(Quality::code).collect(Collectors.toUnmodifiableSet()),
        !setting.isEmpty());
  }

  /** No quality at all is good, too. Uncertain is not. */
  boolean isGood(String quality) {
    String code = code(quality);
    if (code.isEmpty() || codes.contains(code)) {
      return true;
    }
    if (stated) {
      return false;
    }
    if (code.length() == 3 && code.chars().allMatch(c -> c >= '0' && c <= '9')) {
      int number = Integer.parseInt(code); // OPC DA sets the top two bits; Proficy gives percent
      return (number >= 192 && number <= 219) || number == 100;
    }
    return code.startsWith("good")
        || code.equals("ok")
        || code.equals("true")
        || code.equals("0x00000000");
  }

  static boolean isSurelyBad(String quality) {
    return code(quality).matches("(bad|uncertain|questionable|false).*");
  }

  static String code(String quality) {
    String code = Texts.plain(quality).toLowerCase(Locale.ROOT);
    return code.endsWith(".0") || code.endsWith(",0") ? code.substring(0, code.length() - 2) : code;
  }
}
