package dev.volute.input.survey;

import dev.volute.fleet.InputException;
import dev.volute.input.file.Texts;
import dev.volute.input.tag.Tag;
import dev.volute.input.value.DecimalMark;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Learns the decimal mark from cells that have only one reading. In a table that was pasted
 * together from several sources, each tag may have its own.
 */
final class MarkSurvey {
  /** One mark wins over the other, whose cells are then rejected, at this many to one. */
  private static final int OVERWHELMING = 100;

  /** Fewer cells than this are slips, not a tag's own way. */
  private static final int HABIT = 3;

  private final boolean pointIsCustomary;
  private final Votes all = new Votes();
  private final Map<Tag, Votes> byTag = new LinkedHashMap<>();
  private boolean pointTags;
  private boolean commaTags;

  /** Where commas separate the cells, a bare 1.234 has a decimal point. */
  MarkSurvey(boolean pointIsCustomary) {
    this.pointIsCustomary = pointIsCustomary;
  }

  /** How many cells had only one reading. */
  long votes() {
    return all.points + all.commas;
  }

  /** Takes a number that can be read with a decimal point, a decimal comma, both or neither. */
  void count(Tag tag, boolean point, boolean comma, String number, long line) {
    Votes own = byTag.computeIfAbsent(tag, key -> new Votes());
    own.count(point, comma, number, line);
    all.count(point, comma, number, line);
    pointTags |= own.habit() == DecimalMark.POINT;
    commaTags |= own.habit() == DecimalMark.COMMA;
  }

  /** Null unless the cells show one mark for all tags. */
  @Nullable DecimalMark proven() {
    return isMixed() ? null : all.winner();
  }

  /** For the tags that have no mark of their own. Null if the cells seen leave it open. */
  @Nullable DecimalMark mark() {
    if (isMixed()) {
      return undecided() == null ? DecimalMark.EITHER : null;
    }
    if (all.winner() != null) {
      return all.winner();
    }
    if (pointIsCustomary && all.commas < HABIT && all.ambiguous.indexOf(',') < 0) {
      return DecimalMark.CUSTOMARY_POINT;
    }
    return markWithoutCustom();
  }

  /** For cells that prove nothing. Null if one of them has two readings. */
  @Nullable DecimalMark markWithoutCustom() {
    return all.ambiguous.isEmpty() ? DecimalMark.EITHER : null;
  }

  /** By tag; empty unless the tags differ. */
  Map<String, DecimalMark> ownMarks() {
    Map<String, DecimalMark> marks = new HashMap<>();
    byTag.forEach(
        (tag, votes) -> {
          DecimalMark own = votes.winner();
          if (own != null && isMixed()) {
            marks.put(tag.name, own);
          }
        });
    return marks;
  }

  /** {@code kin} says which numbers count, if not all. */
  InputException doubt(String origin, String kin) {
    Votes open = undecided();
    Votes votes = open == null ? all : open;
    String text = votes.ambiguous;
    return new InputException(
        origin,
        votes.ambiguousLine,
        Texts.quote(text)
            + " may be "
            + text.replace(',', '.')
            + " or "
            + text.replaceAll("[.,]", "")
            + (all.points > 0
                ? ", as the file has both decimal points and decimal commas"
                : ", and no other number" + kin + " in the file shows which"),
        "in the fleet file set input: {decimal_mark: point} or input: {decimal_mark: comma}");
  }

  private boolean isMixed() {
    return pointTags && commaTags;
  }

  private @Nullable Votes undecided() {
    Collection<Votes> candidates = isMixed() ? byTag.values() : List.of();
    return candidates.stream()
        .filter(votes -> votes.winner() == null && !votes.ambiguous.isEmpty())
        .findFirst()
        .orElse(null);
  }

  private static final class Votes {
    long points;
    long commas;

    /** The first cell with two readings, but rather one with a comma. */
    String ambiguous = "";

    long ambiguousLine;

    void count(boolean point, boolean comma, String text, long line) {
      if (point != comma) {
        points += point ? 1 : 0;
        commas += comma ? 1 : 0;
      } else if (point
          && (ambiguous.isEmpty() || (text.contains(",") && !ambiguous.contains(",")))) {
        ambiguous = text;
        ambiguousLine = line;
      }
    }

    @Nullable DecimalMark winner() {
      if (points > OVERWHELMING * commas) {
        return DecimalMark.POINT;
      }
      return commas > OVERWHELMING * points ? DecimalMark.COMMA : null;
    }

    @Nullable DecimalMark habit() {
      return points + commas < HABIT ? null : winner();
    }
  }
}
