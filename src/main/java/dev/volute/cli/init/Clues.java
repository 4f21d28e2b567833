package dev.volute.cli.init;

import dev.volute.fleet.MinorComponents;
import dev.volute.fleet.Quantity;
import dev.volute.fleet.Spelling;
import dev.volute.input.Export;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the name of a tag, and the remarks on it, say about it. */
final class Clues {
  /** Which side of a stage a tag is on. */
  enum Side {
    INLET,
    OUTLET,
    UNSAID
  }

  static final Comparator<Clues> BY_NAME = Comparator.comparing(tag -> tag.name);

  private static final Pattern BETWEEN_TOKENS =
      Pattern.compile(
          "[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
  private static final Pattern SEGMENT = Pattern.compile("[\\p{L}\\d]+\\+?");
  private static final Pattern INLET =
      Pattern.compile("suc|suct|suction|sucção|inlet|in|intake|saug.*|eintritt.*|entrada|ps|ts");
  private static final Pattern OUTLET =
      Pattern.compile(
          "dis|disc|disch|discharge|descarga|outlet|out|delivery|end(druck|temp.*)|austritt.*|saída|salida|pd|td");

  /** Instruments that are not in the gas path, and values that nothing measures. */
  private static final Pattern ASIDE =
      Pattern.compile(
          "oil|lube|bearing|brg|seal|ambient|amb|atmospheric|motor|winding|vib.*|coolant|cooling|cw|fuel|exhaust|recycle|antisurge|setpoint|sp|limit|alarm|total|totalizer");

  private static final Set<String> ANALYSER =
      Set.of(
          "ai",
          "at",
          "ait",
          "ae",
          "ay",
          "gc",
          "qi",
          "qt",
          "mol",
          "gas",
          "chromatograph",
          "comp",
          "composition",
          "x");

  final Export.Series series;
  final String name;

  /** As the data states it; empty if it does not. */
  final String unit;

  /** Of its name and its description, in lower case. */
  final List<String> words = new ArrayList<>();

  final Kind kind;
  final Side side;

  /** For a share of the gas: its name as a fleet file takes it, and the tag's name without that. */
  final String component;

  final String analyser;

  Clues(Export.Series series) {
    this.series = series;
    name = series.name;

    unit =
        series.remarks.stream()
            .filter(Quantity::isUnit)
            .findFirst()
            .orElse("")
            .replaceAll("^[\\[(](.*)[\\])]$", "$1");
    words.addAll(tokens(name));
    series.remarks.stream()
        .filter(remark -> !Quantity.isUnit(remark))
        .forEach(remark -> words.addAll(tokens(remark)));
    boolean inlet = words.stream().anyMatch(INLET.asMatchPredicate());
    side =
        inlet == words.stream().anyMatch(OUTLET.asMatchPredicate())
            ? Side.UNSAID
            : inlet ? Side.INLET : Side.OUTLET;

    Kind named = Kind.ofWords(words);
    Kind stated = Kind.ofUnit(unit);
    boolean analysed = words.stream().anyMatch(ANALYSER::contains) || Quantity.SHARE.hasUnit(unit);
    String inName = componentIn(name);
    component =
        inName.isEmpty() && analysed ? componentIn(String.join(" ", series.remarks)) : inName;
    analyser =
        inName.isEmpty()
            ? ""
            : name.substring(0, name.lastIndexOf(inName))
                + name.substring(name.lastIndexOf(inName) + inName.length());
    if (words.stream().anyMatch(ASIDE.asMatchPredicate())) {
      kind = Kind.OTHER;
    } else if (stated != Kind.OTHER) {
      kind =
          stated == Kind.PRESSURE && (named == Kind.DIFFERENTIAL || named == Kind.FLOW)
              ? Kind.DIFFERENTIAL
              : stated;
    } else if (named == Kind.OTHER
        && !component.isEmpty()
        && quantile(0.5) <= (unit.isEmpty() ? 100 : 1e6)) {
      kind = Kind.GAS;
    } else {
      kind = unit.isEmpty() ? named : Kind.OTHER;
    }
  }

  static List<String> tokens(String text) {
    return BETWEEN_TOKENS
        .splitAsStream(text)
        .filter(token -> !token.isEmpty())
        .map(token -> token.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** The last word of the text, or pair of words as in n-butane, that names a component. */
  private static String componentIn(String text) {
    List<MatchResult> parts = SEGMENT.matcher(text).results().toList();
    for (int last = parts.size() - 1; last >= 0; last--) {
      for (int first = Math.max(0, last - 1); first <= last; first++) {
        String candidate = text.substring(parts.get(first).start(), parts.get(last).end());
        if (MinorComponents.orMajor(candidate).isPresent()) {
          return candidate;
        }
      }
    }
    return "";
  }

  double quantile(double share) {
    return quantile(series.values.values().stream(), share);
  }

  /** The median while a speed is above half of its usual top; of all values if it never is. */
  double whileRunning(@Nullable Clues speed) {
    if (speed == null) {
      return quantile(0.75);
    }
    double least = speed.quantile(0.98) / 2;
    Stream<Double> running =
        series.values.entrySet().stream()
            .filter(
                value ->
                    Optional.ofNullable(speed.series.values.floorEntry(value.getKey()))
                        .filter(at -> at.getValue() > least)
                        .isPresent())
            .map(Map.Entry::getValue);
    double median = quantile(running, 0.5);
    return Double.isNaN(median) ? quantile(0.5) : median;
  }

  private static double quantile(Stream<Double> values, double share) {
    List<Double> sorted = values.sorted().toList();
    return sorted.isEmpty() ? Double.NaN : sorted.get((int) (share * sorted.size()));
  }

  /** The range of its values, less the outermost, with their unit if that is stated. */
  String range() {
    return Spelling.number(quantile(0.02), 4)
        + " to "
        + Spelling.number(quantile(0.98), 4)
        + (unit.isEmpty() ? "" : " " + unit);
  }
}
