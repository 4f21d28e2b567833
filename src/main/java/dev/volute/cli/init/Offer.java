package dev.volute.cli.init;

import dev.volute.fleet.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A key of a whole machine that a tag may be meant for. Where there are as many such tags as
 * places, the draft puts them there as a guess. It offers the others in a comment.
 */
enum Offer {
  POWER(
      "power: %s",
      Quantity.POWER,
      "jt|ji|jit|power|leistung|potência|potencia",
      "of the unit, if this is the driver's or the shaft's"),
  HUMIDITY(
      "relative_humidity: %s",
      Quantity.PROPORTION,
      "mt|mi|mit|rh|humidity|feuchte",
      "of the unit, if this is at its intake"),
  VANES(
      "guide_vanes: %s",
      Quantity.VANE_POSITION, "igv|vanes?|leitschaufel.*", "of the stage that has them"),
  RECYCLE(
      "recycle_valve: %s",
      Quantity.PROPORTION,
      "recycle|antisurge|asv",
      "of the stage that it goes round, if this is its position and 0 is closed"),
  POSITION(
      "recycle_valve: %s",
      Quantity.PROPORTION,
      "surge|zt|zi|zit",
      "of the stage that it goes round, if this is such a valve's position; or guide_vanes"),
  COOLANT(
      "cooler: {coolant_temperature: %s}",
      Quantity.TEMPERATURE, "coolant|cooling|cw|kühlwasser", "of each stage that a cooler follows");

  /** Auxiliaries, and values that nothing measures. */
  private static final Pattern ASIDE =
      Pattern.compile("oil|lube|seal|pump|fan|heater|return|setpoint|sp|limit|alarm|rated|margin");

  private final String form;
  private final Quantity quantity;
  private final Pattern words;
  private final String place;

  Offer(String form, Quantity quantity, String words, String place) {
    this.form = form;
    this.quantity = quantity;
    this.words = Pattern.compile(words);
    this.place = place;
  }

  /** The text of a comment, if the tag's words and unit fit a key. */
  static Optional<String> commentFor(Clues tag) {
    String unit = tag.unit.isEmpty() ? "..." : YamlLines.text(tag.unit);
    return of(tag).map(one -> one.line(tag, unit) + "  # " + one.place);
  }

  /**
   * Those that can be placed. Only a temperature's unit is asked for if the data do not state it.
   */
  List<Clues> among(List<Clues> tags) {
    return tags.stream()
        .filter(tag -> of(tag).orElse(null) == this && (this == COOLANT || !tag.unit.isEmpty()))
        .toList();
  }

  String line(Clues tag, String unit) {
    return form.formatted("{tag: " + YamlLines.text(tag.name) + ", unit: " + unit + "}");
  }

  String guess() {
    return "GUESS: " + place;
  }

  private static Optional<Offer> of(Clues tag) {
    return tag.words.stream().anyMatch(ASIDE.asMatchPredicate())
        ? Optional.empty()
        : Stream.of(values()).filter(one -> one.fits(tag)).findFirst();
  }

  private boolean fits(Clues tag) {
    boolean named = tag.words.stream().anyMatch(words.asMatchPredicate());
    if (!tag.unit.isEmpty()) {
      return quantity.hasUnit(tag.unit) && (named || this == POWER);
    }
    return named && Kind.ofWords(tag.words) == (this == COOLANT ? Kind.TEMPERATURE : Kind.OTHER);
  }
}
