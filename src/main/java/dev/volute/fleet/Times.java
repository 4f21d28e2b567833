package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Zones and times in the fleet file. */
final class Times {
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:[\\d:.]+) ?(Z|UTC|[-+][\\d:]+)?)?",
          Pattern.CASE_INSENSITIVE);

  private Times() {}

  static ZoneId zone(@Nullable YamlNode node) {
    if (node == null) {
      return ZoneOffset.UTC;
    }
    try {
      return ZoneId.of(node.text());
    } catch (DateTimeException e) {
      Set<String> known = new TreeSet<>(ZoneId.getAvailableZoneIds());
      String name = node.text().replace(' ', '_');
      for (String zone : known) {
        if (zone.equalsIgnoreCase(name)) {
          return ZoneId.of(zone);
        }
      }
      String advice = "give a name such as America/Sao_Paulo, or an offset such as -03:00";
      throw node.error(
          "unknown time zone " + quote(node.text()),
          Spelling.nearest(name, known)
              .filter(near -> near.contains("/"))
              .map(Spelling::didYouMean)
              .orElse(advice));
    }
  }

  /** An ISO 8601 date or time. One that names no offset is in the fleet's zone. */
  static long epochMs(YamlNode node, ZoneId fleetZone) {
    Matcher parts = TIME.matcher(node.text());
    if (!parts.matches()) {
      throw unreadable(node);
    }
    try {
      LocalTime time = parts.group(2) == null ? LocalTime.MIN : LocalTime.parse(parts.group(2));
      ZoneId zone =
          parts.group(3) == null ? fleetZone : ZoneId.of(parts.group(3).toUpperCase(Locale.ROOT));
      return LocalDate.parse(parts.group(1)).atTime(time).atZone(zone).toInstant().toEpochMilli();
    } catch (DateTimeException e) {
      throw unreadable(node);
    }
  }

  private static InputException unreadable(YamlNode node) {
    return node.error(
        quote(node.text()) + " is not a time in ISO 8601",
        "write it as 2026-03-14, 2026-03-14 08:00 or 2026-03-14T08:00:00Z");
  }
}
