package dev.volute.gas;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The gases that a composition may hold. */
public enum Component {
  METHANE("CH4 C1"),
  ETHANE("C2H6 C2"),
  PROPANE("C3H8 C3"),
  N_BUTANE("nC4H10 C4H10 nC4 C4 butane"),
  ISOBUTANE("iC4H10 iC4 i-butane"),
  N_PENTANE("nC5H12 C5H12 nC5 C5 pentane"),
  ISOPENTANE("iC5H12 iC5 i-pentane"),
  N_HEXANE("C6H14 nC6 C6 C6+ hexane"),
  N_HEPTANE("C7H16 nC7 C7 C7+ heptane"),
  N_OCTANE("C8H18 nC8 C8 octane"),
  N_NONANE("C9H20 nC9 C9 nonane"),
  N_DECANE("C10H22 nC10 C10 decane"),
  NITROGEN("N2"),
  CARBON_DIOXIDE("CO2"),
  HYDROGEN_SULFIDE("H2S hydrogen-sulphide"),
  HYDROGEN("H2"),
  CARBON_MONOXIDE("CO"),
  OXYGEN("O2"),
  ARGON("Ar"),
  HELIUM("He"),
  WATER("H2O steam"),
  AMMONIA("NH3 R717"),
  ETHYLENE("C2H4 C2= ethene"),
  PROPYLENE("C3H6 C3= propene"),
  AIR("dry-air"),
  R134A("CH2FCF3"),
  R12("CCl2F2");

  private final String aliases;

  Component(String aliases) {
    this.aliases = aliases;
  }

  /** The name that files and messages use, such as {@code carbon-dioxide}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * The component with this name, formula or plant alias ({@code C1}, {@code iC4}). Case, spaces,
   * hyphens and underscores do not matter.
   */
  public static Optional<Component> find(String name) {
    String key = key(name);
    return Arrays.stream(values()).filter(c -> c.keys().anyMatch(key::equals)).findFirst();
  }

  /** The component whose name or alias is spelt most like this one, to suggest in an error. */
  public static Component nearest(String name) {
    String key = key(name);
    return Arrays.stream(values())
        .min(
            Comparator.comparingDouble(
                c -> c.keys().mapToDouble(known -> unlikeness(key, known)).min().orElseThrow()))
        .orElseThrow();
  }

  private Stream<String> keys() {
    return Arrays.stream((label() + " " + aliases).split(" ", -1)).map(Component::key);
  }

  /** NFKC turns the subscript of CO₂ into a digit. */
  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s_-]", "");
  }

  /** Levenshtein's distance as a share of the longer word. */
  private static double unlikeness(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return (double) row[b.length()] / Math.max(a.length(), b.length());
  }
}
