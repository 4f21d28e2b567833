package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import dev.volute.gas.Component;
import dev.volute.monitor.GasSpec;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Reads a composition: fixed shares, chromatograph tags, or both. */
final class GasReader {
  /** An analysis leaves out traces and rounds the rest. A larger gap is a forgotten component. */
  private static final double SUM_TOLERANCE = 0.0201;

  private static final double PERCENT = 1e-2;
  private static final double PPM = 1e-6;

  /** A composition, with one binding for each component if it is live. */
  record Gas(GasSpec spec, List<Binding> analysis) {}

  /**
   * One entry of a composition.
   *
   * @param value NaN for a tag
   * @param scale the mole fraction that a value of 1 stands for; NaN if no unit is stated
   */
  private record Share(Component component, YamlNode node, double value, double scale) {
    boolean tagged() {
      return node.isMapping();
    }

    boolean bare() {
      return Double.isNaN(scale);
    }

    double scaleOr(double bareScale) {
      return bare() ? bareScale : scale;
    }
  }

  private final Map<String, Component> byName = new HashMap<>();

  Gas read(YamlNode gas, String unitId) {
    if (gas.isScalar()) {
      return new Gas(new GasSpec(List.of(component(gas, gas.text())), List.of(1.0)), List.of());
    }
    List<Share> shares = new ArrayList<>();
    Map<Component, String> spellings = new EnumMap<>(Component.class);
    for (YamlNode entry : gas.entries()) {
      Share share = share(entry);
      String earlier = spellings.put(share.component, entry.key());
      if (earlier != null) {
        throw entry.error(
            quote(entry.key()) + " and " + quote(earlier) + " are the same component",
            "give it once");
      }
      if (share.tagged() || share.value > 0) {
        shares.add(share);
      }
    }
    return shares.stream().anyMatch(Share::tagged) ? live(shares, unitId) : fixed(gas, shares);
  }

  private Component component(YamlNode place, String name) {
    return byName.computeIfAbsent(
        name, unused -> Component.find(name).orElseThrow(() -> unknown(place, name)));
  }

  private static InputException unknown(YamlNode place, String name) {
    return place.error(
        "unknown gas component " + quote(name),
        name.contains(":")
            ? "put a space after the colon"
            : "the nearest known is "
                + quote(Component.nearest(name).label())
                + "; correct the name, or add the share to a similar component");
  }

  private Share share(YamlNode entry) {
    Component component = component(entry, entry.key());
    if (entry.isMapping()) {
      YamlNode unit = entry.allowKeys("tag", "unit").get("unit");
      double scale =
          unit == null ? Double.NaN : EngineeringUnit.of(unit, unit.text(), Quantity.SHARE).scale();
      return new Share(component, entry, Double.NaN, scale);
    }
    Amount amount = Amount.of(entry);
    if (amount.value() < 0) {
      throw entry.error("the share of " + quote(entry.key()) + " is negative", "give 0 or more");
    }
    double scale =
        amount.unit().isEmpty() ? Double.NaN : amount.unitOf(entry, Quantity.SHARE).scale();
    return new Share(component, entry, amount.value(), scale);
  }

  /** Numbers with no unit are percent, fractions or ppm, whichever makes the whole add up. */
  private static Gas fixed(YamlNode gas, List<Share> shares) {
    double bareScale =
        DoubleStream.of(PERCENT, 1, PPM)
            .reduce((a, b) -> misfit(shares, b) < misfit(shares, a) ? b : a)
            .orElseThrow();
    double sum = sum(shares, bareScale);
    if (!(Math.abs(sum - 1) <= SUM_TOLERANCE)) {
      throw gas.error(
          "the gas adds up to " + Spelling.number(100 * sum) + " %",
          "give mole percent or fractions that add up to between 98 and 102 %");
    }
    List<Double> fractions =
        shares.stream().map(share -> share.value * share.scaleOr(bareScale) / sum).toList();
    return new Gas(new GasSpec(components(shares), fractions), List.of());
  }

  private static double misfit(List<Share> shares, double bareScale) {
    return Math.abs(Math.log(sum(shares, bareScale)));
  }

  private static double sum(List<Share> shares, double bareScale) {
    return shares.stream().mapToDouble(share -> share.value * share.scaleOr(bareScale)).sum();
  }

  /**
   * With no units at all, the monitor tells percent from fractions by each analysis's sum.
   * Otherwise every share becomes a fraction here, and so each needs a unit.
   */
  private static Gas live(List<Share> shares, String unitId) {
    boolean anyUnit = !shares.stream().allMatch(Share::bare);
    List<Binding> analysis = new ArrayList<>();
    for (Share share : shares) {
      YamlNode node = share.node;
      if (anyUnit && share.bare()) {
        throw node.error(
            quote(node.key()) + " has no unit, and other components of this live gas have one",
            share.tagged()
                ? "add 'unit: percent' or 'unit: fraction' to its tag"
                : "write 'percent' or 'fraction' after the number");
      }
      if (share.tagged()) {
        YamlNode tag = node.require("tag");
        String unit = anyUnit ? node.require("unit").text() : "";
        analysis.add(new Binding(Names.read(tag, unitId), share.scaleOr(1), 0, unit, tag.line()));
      } else {
        analysis.add(Binding.constant(share.value * share.scaleOr(1), node.line()));
      }
    }
    return new Gas(new GasSpec(components(shares), List.of()), List.copyOf(analysis));
  }

  private static List<Component> components(List<Share> shares) {
    return shares.stream().map(Share::component).toList();
  }
}
