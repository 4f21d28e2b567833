package dev.volute.input.survey;

import dev.volute.fleet.InputException;
import dev.volute.input.file.Row;
import dev.volute.input.tag.Tag;
import dev.volute.input.value.CellUnit;
import dev.volute.input.value.DecimalMark;
import dev.volute.input.value.Marking;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Learns how a table writes numbers. Those that carry their unit are text to a spreadsheet, which
 * leaves them alone when it saves the others in its own way. So 39.1 bar says nothing of 215.400.
 */
final class NumberSurvey {
  private static final int ENOUGH = 2000;

  /** Whether a number stands alone in its cell. */
  enum Form {
    BARE,
    WITH_UNIT
  }

  private final boolean pointIsCustomary;
  private final MarkSurvey bare;
  private final MarkSurvey withUnit;

  /** Where commas separate the cells, 1.234 has a decimal point. */
  NumberSurvey(boolean pointIsCustomary) {
    this.pointIsCustomary = pointIsCustomary;
    bare = new MarkSurvey(pointIsCustomary);
    withUnit = new MarkSurvey(pointIsCustomary);
  }

  /** Whether further rows are worth a look. */
  boolean isCurious() {
    return bare.votes() + withUnit.votes() < ENOUGH || !isSettled();
  }

  boolean isSettled() {
    return mark(Form.BARE) != null && mark(Form.WITH_UNIT) != null;
  }

  void see(Tag tag, Row row, int column) {
    if (row.isEmpty(column) || row.storedAsNumber.get(column)) {
      return;
    }
    String text = row.text(column);
    if (text.indexOf(',') < 0 && text.indexOf('.') < 0) {
      return;
    }
    boolean point = !Double.isNaN(DecimalMark.POINT.parse(row, column));
    boolean comma = !Double.isNaN(DecimalMark.COMMA.parse(row, column));
    CellUnit cell = point || comma ? null : CellUnit.of(text);
    if (cell != null && cell.isKnown()) {
      String number = cell.number();
      point = !Double.isNaN(DecimalMark.POINT.parse(number));
      comma = !Double.isNaN(DecimalMark.COMMA.parse(number));
      withUnit.count(tag, point, comma, number, row.line);
    } else {
      bare.count(tag, point, comma, text, row.line);
    }
  }

  /**
   * What the table leaves open is taken from the setting, or else from its siblings if they agree.
   *
   * @throws InputException if it stays open
   */
  Marking marking(
      Form form, @Nullable DecimalMark stated, List<NumberSurvey> siblings, String origin) {
    DecimalMark mark = mark(form);
    if (stated != null && survey(form).proven() == null) {
      mark = stated;
    } else if (mark == null) {
      List<DecimalMark> opinions =
          siblings.stream()
              .map(other -> other.survey(form).proven())
              .filter(Objects::nonNull)
              .distinct()
              .toList();
      mark = opinions.size() == 1 ? opinions.get(0) : null;
    }
    if (mark == null) {
      throw survey(form).doubt(origin, other(form).votes() == 0 ? "" : kin(form));
    }
    return new Marking(mark, survey(form).ownMarks());
  }

  /** The mark that the bare numbers prove. Null if they do not. */
  @Nullable DecimalMark proven() {
    return bare.proven();
  }

  /** No program separates cells by commas, writes decimal points in some, and commas in others. */
  private @Nullable DecimalMark mark(Form form) {
    DecimalMark other = other(form).proven();
    if (pointIsCustomary && other != null && survey(form).votes() == 0) {
      return other == DecimalMark.POINT ? other : survey(form).markWithoutCustom();
    }
    return survey(form).mark();
  }

  private MarkSurvey survey(Form form) {
    return form == Form.BARE ? bare : withUnit;
  }

  private MarkSurvey other(Form form) {
    return form == Form.BARE ? withUnit : bare;
  }

  private static String kin(Form form) {
    return form == Form.BARE ? " without a unit" : " with a unit";
  }
}
