package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import org.jspecify.annotations.Nullable;

/** A unit of measure: the SI value is the value times {@code scale}, plus {@code offset}. */
record EngineeringUnit(double scale, double offset, Basis basis) {
  static final double STANDARD_ATMOSPHERE_PA = 101_325;

  /** What sets apart units of one quantity, other than their size. */
  enum Basis {
    PLAIN,
    /** A pressure whose name says that it is absolute. One that says nothing is read so too. */
    ABSOLUTE,
    /** A pressure above the atmosphere's. */
    GAUGE,
    MASS,
    ACTUAL_VOLUME,
    MOLES,
    /** A volume at 0 °C. */
    NORMAL_VOLUME,
    /** A volume at 15 °C, as in ISO 13443. */
    STANDARD_VOLUME,
    /** A volume at 60 °F. */
    US_STANDARD_VOLUME
  }

  /** The unit that a setting names. */
  static EngineeringUnit of(YamlNode place, String name, Quantity quantity) {
    EngineeringUnit unit = UnitTable.find(name, quantity);
    if (unit != null) {
      return unit;
    }
    String choices = "use one such as " + String.join(", ", quantity.usualUnits());
    if (quantity == Quantity.FLOW && UnitTable.normalize(name).matches("m[sn]?m3/.*")) {
      throw place.error(
          "the M of " + quote(name) + " means a thousand to some and a million to others",
          "write kSm3 for a thousand standard cubic metres, or MMSm3 for a million");
    }
    Quantity actual = quantityOf(name);
    if (actual != null) {
      throw place.error(
          quote(name) + " is a unit of " + actual.noun() + ", not of " + quantity.noun(), choices);
    }
    throw place.error(
        "unknown unit of " + quantity.noun() + " " + quote(name),
        Spelling.nearest(name, quantity.usualUnits())
            .map(near -> Spelling.didYouMean(near) + " If not, " + choices)
            .orElse(choices));
  }

  /** The first quantity that has a unit of this name. */
  static @Nullable Quantity quantityOf(String name) {
    for (Quantity quantity : Quantity.values()) {
      if (UnitTable.find(name, quantity) != null) {
        return quantity;
      }
    }
    return null;
  }

  /** The offset at a site. */
  double offset(double atmospherePa) {
    return basis == Basis.GAUGE ? atmospherePa : offset;
  }

  /** Whether the two cannot name the same values. A plain bar may be either barg or bara. */
  boolean contradicts(EngineeringUnit stated) {
    boolean sameSize = Math.abs(scale / stated.scale - 1) < 1e-9 && offset == stated.offset;
    boolean sameBasis =
        basis == stated.basis
            || stated.basis == Basis.PLAIN
            || (basis == Basis.PLAIN && stated.basis == Basis.ABSOLUTE);
    return !(sameSize && sameBasis);
  }
}
