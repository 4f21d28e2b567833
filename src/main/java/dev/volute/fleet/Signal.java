package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import dev.volute.monitor.Instrument;
import java.util.List;

/** One reading of a unit: how a data file's value becomes it, and what the monitor knows of it. */
record Signal(Binding binding, Instrument instrument) {
  static final List<String> KEYS = List.of("tag", "unit", "noise", "scale");

  private static final List<String> THERMOMETER_KEYS =
      List.of("tag", "unit", "noise", "scale", "lag");
  private static final int MAX_LAG_S = 3600;

  static Signal constant(double si, int line) {
    return new Signal(Binding.constant(si, line), Instrument.of(""));
  }

  /** A pressure, a temperature or a speed with a tag. */
  static Signal read(YamlNode node, Quantity quantity, String unitId, double atmospherePa) {
    requireTagged(node, quantity);
    node.allowKeys(quantity == Quantity.TEMPERATURE ? THERMOMETER_KEYS : KEYS);
    YamlNode unitName = unitName(node, quantity);
    EngineeringUnit unit = EngineeringUnit.of(unitName, unitName.text(), quantity);
    return of(node, unitId, quantity, unit.scale(), unit.offset(atmospherePa));
  }

  static void requireTagged(YamlNode node, Quantity quantity) {
    if (!node.isMapping()) {
      throw node.error(
          quote(node.key()) + " needs a tag and a unit",
          "write it as {tag: NAME, unit: " + quantity.usualUnits().get(0) + "}");
    }
  }

  static YamlNode unitName(YamlNode node, Quantity quantity) {
    YamlNode name = node.get("unit");
    if (name == null) {
      throw node.error(
          quote(node.key()) + " has no unit",
          "add 'unit', with one such as " + String.join(", ", quantity.usualUnits()));
    }
    return name;
  }

  /** A tag whose unit converts to SI as given. */
  static Signal of(YamlNode node, String unitId, Quantity quantity, double scale, double offset) {
    YamlNode tagNode = node.require("tag");
    String tag = Names.read(tagNode, unitId);
    YamlNode factor = node.get("scale");
    double tagScale = factor == null ? scale : scale * factor.number(1e-9, 1e9);
    // With a factor the tag's values are no longer in the named unit.
    String unit = node.require("unit").text();
    String tagUnit = factor == null ? unit : "x " + factor.text() + " " + unit;
    YamlNode noise = node.get("noise");
    YamlNode lag = node.get("lag");
    return new Signal(
        new Binding(tag, tagScale, offset, tagUnit, tagNode.line()),
        new Instrument(
            tag,
            noise == null ? Double.NaN : noise(noise, quantity, tagScale),
            lag == null ? Double.NaN : Amount.seconds(lag, MAX_LAG_S)));
  }

  /** Noise is a difference, so it takes a unit's scale and not its offset. */
  private static double noise(YamlNode node, Quantity quantity, double tagScale) {
    Amount noise = Amount.of(node);
    double scale = tagScale;
    if (quantity == Quantity.FLOW) {
      node.number(); // flows differ in kind, so another unit would not convert
    } else if (!noise.unit().isEmpty()) {
      scale = noise.unitOf(node, quantity).scale();
    }
    double si = noise.value() * scale;
    if (!(si >= 0 && si < 1e12)) {
      throw node.error(
          "a noise of " + quote(node.text()) + " is impossible",
          "give a standard deviation of zero or more, or leave it out for the default");
    }
    return si;
  }
}
