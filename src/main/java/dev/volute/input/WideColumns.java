package dev.volute.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which columns of a wide table hold the fleet's tags. */
final class WideColumns {
  private static final Pattern SUFFIX =
      Pattern.compile("[ ._:/-](?:(value)|quality|status)$", Pattern.CASE_INSENSITIVE);

  private WideColumns() {}

  /**
   * A tag's column.
   *
   * @param quality the column of its quality, or -1
   */
  record Column(Tag tag, int index, int quality) {}

  /** From left to right. A tag that some column spells exactly is not also taken from others. */
  static List<Column> of(Header header, TagIndex index) {
    List<String> names = header.names();
    Set<String> exact = new HashSet<>(names);
    Map<Tag, Integer> qualities = new HashMap<>();
    List<Integer> bareQualities = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Matcher suffix = SUFFIX.matcher(names.get(i));
      if (names.get(i).equalsIgnoreCase("quality")) {
        bareQualities.add(i);
      } else if (suffix.find() && suffix.group(1) == null) {
        Tag tag = tagOf(names.get(i).substring(0, suffix.start()), index);
        if (tag != null) {
          qualities.put(tag, i);
        }
      }
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Tag tag = tagOf(names.get(i), index);
      if (tag != null && (tag.name.equals(names.get(i)) || !exact.contains(tag.name))) {
        // One column called "quality" speaks for the row, and several each for the one before.
        boolean follows = i + 1 < names.size() && names.get(i + 1).equalsIgnoreCase("quality");
        int bare = bareQualities.size() == 1 ? bareQualities.get(0) : follows ? i + 1 : -1;
        columns.add(new Column(tag, i, qualities.getOrDefault(tag, bare)));
      }
    }
    return columns;
  }

  /** The tag of a name such as {@code PT-1}, {@code PT-1 (bar)} or {@code PT-1.Value}. */
  static @Nullable Tag tagOf(String name, TagIndex index) {
    Tag tag = index.tag(name);
    if (tag != null) {
      return tag;
    }
    Matcher suffix = SUFFIX.matcher(name);
    if (suffix.find()) {
      return suffix.group(1) == null ? null : index.tag(name.substring(0, suffix.start()));
    }
    // PT-1[2] is an element of an array, not PT-1 in some unit.
    String stated = inBrackets(name);
    return stated.isEmpty() || stated.chars().allMatch(Character::isDigit)
        ? null
        : index.tag(withoutBrackets(name));
  }

  static String withoutBrackets(String name) {
    int open = openingBracket(name);
    return open < 0 ? name : name.substring(0, open).strip();
  }

  /** What stands in brackets at the end of a name; empty if nothing does. */
  static String inBrackets(String name) {
    int open = openingBracket(name);
    return open < 0 ? "" : name.substring(open + 1, name.length() - 1);
  }

  /** That which matches a closing bracket at the end, as in {@code PT-1 (bar(g))}. */
  private static int openingBracket(String name) {
    int depth = 0;
    for (int at = name.length() - 1; at > 0; at--) {
      char c = name.charAt(at);
      depth += ")]）".indexOf(c) >= 0 ? 1 : "([（".indexOf(c) >= 0 ? -1 : 0;
      if (depth <= 0) {
        return depth == 0 && at < name.length() - 1 ? at : -1;
      }
    }
    return -1;
  }
}
