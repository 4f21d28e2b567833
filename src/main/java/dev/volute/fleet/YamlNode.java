package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A value in a settings file that knows its place. Aliases and merge keys are resolved. A method
 * that finds something other than it is asked for throws an {@link InputException}.
 */
public final class YamlNode {
  static final int MAX_FILE_MEGABYTES = 32;

  private enum Kind {
    SCALAR,
    LIST,
    MAPPING
  }

  private final String source;
  private final int line;
  private final String key;
  private final Kind kind;
  private final @Nullable String text;
  private final List<YamlNode> children;

  private YamlNode(
      String source,
      int line,
      String key,
      Kind kind,
      @Nullable String text,
      List<YamlNode> children) {
    this.source = source;
    this.line = line;
    this.key = key;
    this.kind = kind;
    this.text = text;
    this.children = List.copyOf(children);
  }

  /** The content of a YAML file. */
  public static YamlNode read(Path file) {
    return YamlParser.parse(TextFile.read(file, MAX_FILE_MEGABYTES));
  }

  static YamlNode scalar(String source, int line, String key, @Nullable String text) {
    return new YamlNode(source, line, key, Kind.SCALAR, text, List.of());
  }

  static YamlNode list(String source, int line, String key, List<YamlNode> items) {
    return new YamlNode(source, line, key, Kind.LIST, null, items);
  }

  static YamlNode mapping(String source, int line, String key, List<YamlNode> entries) {
    return new YamlNode(source, line, key, Kind.MAPPING, null, entries);
  }

  /** The same content at another place. */
  YamlNode at(String newKey, int newLine) {
    return new YamlNode(source, newLine, newKey, kind, text, children);
  }

  /** A list or mapping at the same place with other content. */
  YamlNode with(Collection<YamlNode> newChildren) {
    return new YamlNode(source, line, key, kind, null, List.copyOf(newChildren));
  }

  /** The key that this value, or the list that holds it, stands under. */
  public String key() {
    return key;
  }

  /** Counts from 1. */
  int line() {
    return line;
  }

  public boolean isScalar() {
    return kind == Kind.SCALAR;
  }

  public boolean isMapping() {
    return kind == Kind.MAPPING;
  }

  boolean isList() {
    return kind == Kind.LIST;
  }

  boolean isNull() {
    return isScalar() && text == null;
  }

  /** The values of a mapping, in the file's order. */
  public List<YamlNode> entries() {
    if (!isMapping()) {
      throw error(
          quote(key) + " must hold keys with values, but " + found(),
          "write 'key: value', with a space after the colon, and check the indentation");
    }
    return children;
  }

  /** The values of a list. */
  public List<YamlNode> items() {
    if (!isList()) {
      throw error(quote(key) + " must be a list, but " + found(), "start each entry with '- '");
    }
    return children;
  }

  /** The values of a list, or a single value as a list of one. */
  List<YamlNode> oneOrMore() {
    return isScalar() ? List.of(this) : items();
  }

  /** The value under a key; null if the key is absent or has no value. */
  public @Nullable YamlNode get(String name) {
    for (YamlNode entry : entries()) {
      if (entry.key.equals(name)) {
        return entry.isNull() ? null : entry;
      }
    }
    return null;
  }

  /** The value under a key that must be there. */
  public YamlNode require(String name) {
    YamlNode value = get(name);
    if (value == null) {
      throw error(quote(name) + " is missing from " + quote(key), "add it");
    }
    return value;
  }

  /** Refuses every other key, and names the nearest that is allowed. */
  public YamlNode allowKeys(String... allowed) {
    return allowKeys(Arrays.asList(allowed));
  }

  YamlNode allowKeys(List<String> allowed) {
    for (YamlNode entry : entries()) {
      if (!allowed.contains(entry.key)) {
        String remedy =
            entry.key.contains(":")
                ? "put a space after the colon"
                : Spelling.suggest(entry.key, allowed);
        throw entry.error("unknown key " + quote(entry.key) + " in " + quote(key), remedy);
      }
    }
    return this;
  }

  /** A single value as it was written, without spaces around it. */
  public String text() {
    if (text == null) {
      throw error(
          quote(key) + " must be a single value, but " + found(),
          isNull() ? "give one" : "put text that holds brackets or a colon in quotes");
    }
    return text;
  }

  /** One of a few words, in any case, as its index. */
  int choice(String... words) {
    List<String> choices = Arrays.asList(words);
    int index = choices.indexOf(text().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw error(quote(key) + " cannot be " + quote(text()), Spelling.suggest(text(), choices));
    }
    return index;
  }

  /** A finite number. */
  double number() {
    Amount amount = Amount.of(this);
    if (!amount.unit().isEmpty()) {
      throw error(quote(key) + " must be a plain number, but " + found(), "leave out the unit");
    }
    return amount.value();
  }

  /** A number within bounds, which are included. */
  double number(double min, double max) {
    double value = number();
    if (value < min || value > max) {
      throw outOfRange(Spelling.number(min) + " to " + Spelling.number(max));
    }
    return value;
  }

  /** A whole number within bounds, which are included. */
  public int integer(int min, int max) {
    double value = number(min, max);
    if (value != Math.rint(value)) {
      throw error(quote(key) + " must be a whole number, but " + found(), "round it");
    }
    return (int) value;
  }

  /** A time with its unit, such as {@code 500 ms} or {@code 5 min}, from zero to ten years. */
  public double durationS() {
    return Amount.si(this, Quantity.DURATION, "0 s", "3650 d");
  }

  /** An error at this value's line. */
  public InputException error(String cause, String remedy) {
    return new InputException(source, line, cause, remedy);
  }

  InputException outOfRange(String range) {
    return error(quote(key) + " is out of range: " + found(), "give a value from " + range);
  }

  private String found() {
    if (isScalar()) {
      return text == null ? "it is empty" : "it is " + quote(text);
    }
    return isList() ? "it is a list" : "it holds keys";
  }
}
