package dev.volute.input;

import dev.volute.fleet.InputSettings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The row that names the columns, and which of them have a {@link Role}. One that is absent is -1.
 *
 * @param clock the time of day, where {@code time} holds only the date
 * @param tag -1 in a wide table, like the value, the quality and the engineering unit
 * @param width how many columns a row needs: up to the last that has a name
 */
record Header(
    List<String> names,
    long line,
    int time,
    int clock,
    int unit,
    int tag,
    int value,
    int quality,
    int engineeringUnit,
    int width)
    implements Serializable {
  private static final Set<String> CLOCK_NAMES =
      Set.of("time", "zeit", "uhrzeit", "hora", "heure", "ora", "tijd");

  /** Takes a row for a header. Its time column is a presumption until {@link #withTimeOf}. */
  static Header of(Row row, TagIndex index, InputSettings settings) {
    List<String> names = row.texts();
    List<String> keywords = new ArrayList<>(names.size());
    int width = 0;
    boolean wide = false;
    for (String name : names) {
      boolean isTag = !name.isEmpty() && WideColumns.tagOf(name, index) != null;
      wide |= isTag;
      keywords.add(isTag ? "" : Texts.keyword(WideColumns.withoutBrackets(name)));
      width = name.isEmpty() ? width : keywords.size();
    }
    int tag = Role.TAG.find(keywords, settings);
    int value = Role.VALUE.find(keywords, settings);
    int time = Role.TIME.find(keywords, settings);
    int unit = Role.UNIT.find(keywords, settings);
    if (wide || tag < 0 || value < 0) {
      return new Header(names, row.line, time, -1, unit, -1, -1, -1, -1, width);
    }
    int quality = Role.QUALITY.find(keywords, settings);
    int engineeringUnit = Role.ENGINEERING_UNIT.find(keywords, settings);
    return new Header(names, row.line, time, -1, unit, tag, value, quality, engineeringUnit, width);
  }

  boolean isWide() {
    return tag < 0;
  }

  /** A row with cells missing or left over may have its values under the wrong names. */
  boolean fits(Row row) {
    return row.addressed
        || row.size == names.size()
        || (row.size >= width && row.isEmptyFrom(width));
  }

  /**
   * Finds the time from a row of data: in the column that is named for it, else in the first, else
   * in any that holds a date. Null if the row has none.
   */
  @Nullable Header withTimeOf(Row row, TimeParser parser, InputSettings settings) {
    int first = IntStream.range(0, row.size).filter(i -> !row.isEmpty(i)).findFirst().orElse(0);
    // In a wide table, a name such as "date" yields to a first column that holds a full time.
    boolean yields =
        time > 0
            && isWide()
            && settings.columns().time().isEmpty()
            && !Texts.keyword(names.get(time)).equals("time")
            && isFullTime(row.text(first), parser);
    boolean named = time >= 0 && !yields && !isClock(row, time);
    for (int column = named ? time : first; column < (named ? time + 1 : row.size); column++) {
      boolean mayBeNumber = named || column == first || column + 1 == time;
      if (parser.looksLikeTime(row.text(column), mayBeNumber)) {
        int clockColumn = time >= 0 && !named ? time : column + 1;
        return withTime(
            column, parser.isBareDate() && isClock(row, clockColumn) ? clockColumn : -1);
      }
    }
    return null;
  }

  /** For a header further down the file, whose time columns are named like those of the first. */
  Header withTimeLike(Header first) {
    int sameName =
        first.time < first.names.size() ? names.indexOf(first.names.get(first.time)) : -1;
    int clockColumn =
        first.clock < 0 || first.clock >= first.names.size()
            ? -1
            : names.indexOf(first.names.get(first.clock));
    return withTime(sameName >= 0 ? sameName : Math.max(time, 0), clockColumn);
  }

  /** Whether the name of the time column says that its times are in UTC. */
  boolean statesUtc() {
    return time >= 0
        && time < names.size()
        && names.get(time).matches("(?i).*(?<![a-z])(utc|gmt)[)\\] ]*");
  }

  private static boolean isFullTime(String text, TimeParser parser) {
    return parser.looksLikeTime(text, false) && !parser.isBareDate();
  }

  private boolean isClock(Row row, int column) {
    boolean namedSo =
        column < names.size() && CLOCK_NAMES.contains(Texts.keyword(names.get(column)));
    return TimeParser.isClock(row.text(column), namedSo);
  }

  private Header withTime(int timeColumn, int clockColumn) {
    return new Header(
        names, line, timeColumn, clockColumn, unit, tag, value, quality, engineeringUnit, width);
  }
}
