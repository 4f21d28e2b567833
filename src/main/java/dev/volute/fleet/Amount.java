package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number with the unit that follows it, such as {@code 450 mm}.
 *
 * @param unit empty if there is none
 */
record Amount(double value, String unit) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3}+)?+");
  private static final Pattern REST_OF_NUMBER = Pattern.compile("[,.'_]\\d|\\d(?!/)");

  static Amount of(YamlNode node) {
    String text = node.text().replace('−', '-');
    Matcher number = NUMBER.matcher(text);
    if (!number.lookingAt() || !Double.isFinite(Double.parseDouble(number.group()))) {
      throw node.error(
          quote(node.key()) + " must be a number, but it is " + quote(text), "write it in digits");
    }
    String unit = text.substring(number.end()).strip();
    if (REST_OF_NUMBER.matcher(unit).lookingAt()) {
      throw node.error(
          "the number in " + quote(text) + " can be read in more than one way",
          "write it with a decimal point, not a comma, and with no thousands separator");
    }
    return new Amount(Double.parseDouble(number.group()), unit);
  }

  /** A setting in SI, which must lie within bounds. They are written as a user would. */
  static double si(YamlNode node, Quantity quantity, String min, String max) {
    Amount amount = of(node);
    if (amount.unitOf(node, quantity).basis() == EngineeringUnit.Basis.GAUGE) {
      throw node.error(
          quote(node.key()) + " cannot be a gauge pressure", "give the absolute pressure");
    }
    return si(node, quantity, min, max, Double.NaN);
  }

  /** The same, where a pressure may be gauge. */
  static double si(YamlNode node, Quantity quantity, String min, String max, double atmospherePa) {
    double si = of(node).toSi(node, quantity, atmospherePa);
    if (!(si >= bound(node, min, quantity) && si <= bound(node, max, quantity))) {
      throw node.outOfRange(min + " to " + max);
    }
    return si;
  }

  /** A time, in seconds if it names no unit. */
  static double seconds(YamlNode node, int maxS) {
    return of(node).unit.isEmpty()
        ? node.number(0, maxS)
        : si(node, Quantity.DURATION, "0 s", maxS + " s");
  }

  private static double bound(YamlNode node, String text, Quantity quantity) {
    int space = text.indexOf(' ');
    return new Amount(Double.parseDouble(text.substring(0, space)), text.substring(space + 1))
        .toSi(node, quantity, Double.NaN);
  }

  private double toSi(YamlNode place, Quantity quantity, double atmospherePa) {
    EngineeringUnit known = unitOf(place, quantity);
    return value * known.scale() + known.offset(atmospherePa);
  }

  EngineeringUnit unitOf(YamlNode place, Quantity quantity) {
    if (unit.isEmpty()) {
      throw place.error(
          quote(place.key()) + " has no unit",
          "add one after the number, such as " + String.join(", ", quantity.usualUnits()));
    }
    return EngineeringUnit.of(place, unit, quantity);
  }
}
