package dev.volute.input;

import dev.volute.fleet.InputException;
import dev.volute.fleet.InputSettings;
import dev.volute.input.WideColumns.Column;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a table only as far as it takes to learn its conventions, and refuses what it cannot. */
final class TableSurvey {
  private static final int LEAST_ROWS = 1000;

  /** Whose numbers are all looked at, however wide the table. */
  private static final int FEW_ROWS = 5;

  final List<String> warnings = new ArrayList<>();

  private final Inspection.Context context;
  private final String origin;
  private final String sheet;
  private final Header header;
  private final long firstLine;
  private final boolean serialsFrom1904;
  private final ZoneId zone;
  private final List<Column> columns;
  private final NumberSurvey numbers;
  private final TimeSurvey times;
  private final QualitySurvey qualities;
  private final Set<Tag> tagsInRows = new HashSet<>();
  private long usableRows;

  TableSurvey(
      Inspection.Context context,
      String file,
      String sheet,
      Storage storage,
      Header header,
      long firstLine,
      boolean serialsFrom1904) {
    this.context = context;
    this.sheet = sheet;
    this.header = header;
    this.firstLine = firstLine;
    this.serialsFrom1904 = serialsFrom1904;
    InputSettings settings = context.settings();
    DateOrder order = DateOrder.of(settings.dateOrder());
    origin = Section.origin(file, sheet);
    zone = header.statesUtc() ? ZoneOffset.UTC : settings.timeZone();
    columns = header.isWide() ? WideColumns.of(header, context.index()) : List.of();
    numbers = new NumberSurvey(storage.delimiter() == ',');
    times = new TimeSurvey(new TimeParser(zone, order, serialsFrom1904), zone, order);
    qualities = new QualitySurvey(Quality.of(settings.goodQuality()));
  }

  /** Takes the table's first row of data and the rest. */
  void read(Row row, Rows rows, List<Preamble.Description> descriptions) throws IOException {
    checkStatedUnits(descriptions);
    requireOneTimeColumn(row);
    InputException misfit = misfit(row);
    long count = 0;
    try {
      do {
        if (header.fits(row) && times.see(row, header)) {
          usableRows++;
          see(row);
        }
      } while ((++count < LEAST_ROWS || !isSettled()) && rows.next(row));
    } catch (DamagedFileException e) {
      warnings.add(origin + ": it cannot be read beyond line " + row.line + ": " + e.getMessage());
    }
    if (usableRows == 0) {
      throw misfit;
    }
    times.requireOneOrder(origin);
    if (times.endsInOpeningHour()) {
      warnings.add(
          origin
              + ": all its times are in the hour that repeats in "
              + zone
              + ", and are taken for the first pass");
    }
  }

  /** What the table leaves open is taken from others with the same header, if they all agree. */
  Section section(List<TableSurvey> siblings) {
    DecimalMark mark = Conventions.statedMark(context.settings());
    if (mark != null) {
      requireStatedMark(mark);
    } else {
      mark = numbers.isSettled() ? numbers.mark() : agreed(siblings, TableSurvey::provenMark);
    }
    if (mark == null) {
      throw numbers.doubt(origin);
    }
    DateOrder order =
        times.isInDoubt() ? agreed(siblings, other -> other.times.order()) : times.order();
    if (times.isInDoubt() && (order == null || !times.allows(order))) {
      throw times.doubt(origin);
    }
    Quality quality =
        qualities.quality(origin, header.quality() < 0 ? "" : header.names().get(header.quality()));
    return new Section(
        sheet,
        header,
        firstLine,
        new Conventions(
            mark,
            numbers.ownMarks(),
            order,
            times.isNumeric(),
            serialsFrom1904,
            zone,
            times.isLocal(),
            times.isNewestFirst(),
            times.startsInSecondPass(),
            quality));
  }

  String origin() {
    return origin;
  }

  Header header() {
    return header;
  }

  List<String> names() {
    return header.names();
  }

  private @Nullable DecimalMark provenMark() {
    DecimalMark mark = numbers.mark();
    return mark == DecimalMark.POINT || mark == DecimalMark.COMMA ? mark : null;
  }

  /** Under the wrong mark most cells would be rejected, and the rest be a thousand times off. */
  private void requireStatedMark(DecimalMark stated) {
    DecimalMark proven = provenMark();
    if (proven != null && proven != stated) {
      throw new InputException(
          origin,
          firstLine,
          "its numbers have a " + proven.description() + ", not a " + stated.description(),
          "correct or remove input.decimal_mark in the fleet file");
    }
  }

  private static <T> @Nullable T agreed(
      List<TableSurvey> tables, Function<TableSurvey, @Nullable T> opinion) {
    Set<T> opinions = new HashSet<>();
    for (TableSurvey table : tables) {
      T own = opinion.apply(table);
      if (own != null) {
        opinions.add(own);
      }
    }
    return opinions.size() == 1 ? opinions.iterator().next() : null;
  }

  private boolean isSettled() {
    return (numbers.isSettled() || !context.settings().decimalMark().isEmpty())
        && times.isSettled()
        && qualities.isSettled()
        && (header.isWide() || (context.coverage().isComplete() && !tagsInRows.isEmpty()));
  }

  private void see(Row row) {
    boolean curious = usableRows <= FEW_ROWS || numbers.isCurious();
    for (Column column : columns) {
      seeValue(column.tag(), row, column.index(), column.quality(), curious);
    }
    if (!header.isWide()) {
      Tag tag = context.index().tag(row.text(header.tag()));
      if (tag == null) {
        context.coverage().seeStranger(row.text(header.tag()));
        return;
      }
      if (tagsInRows.add(tag)) {
        context.coverage().see(tag);
        checkUnit(tag, row.text(header.engineeringUnit()), row.line);
      }
      seeValue(tag, row, header.value(), header.quality(), curious);
    }
  }

  private void seeValue(Tag tag, Row row, int column, int qualityColumn, boolean curious) {
    if (curious) {
      numbers.see(tag, row, column);
    }
    qualities.see(row, qualityColumn);
  }

  private InputException misfit(Row row) {
    return new InputException(
        origin,
        row.line,
        "rows have "
            + row.size
            + " cells but the header on line "
            + header.line()
            + " has "
            + header.names().size(),
        "give every column a name, and put numbers with a decimal comma in quotes or separate the cells by semicolons");
  }

  private void checkStatedUnits(List<Preamble.Description> descriptions) {
    for (Column column : columns) {
      checkUnit(
          column.tag(), WideColumns.inBrackets(header.names().get(column.index())), header.line());
      for (Preamble.Description row : descriptions) {
        if (column.index() < row.cells().size()) {
          checkUnit(column.tag(), row.cells().get(column.index()), row.line());
        }
      }
    }
  }

  private void checkUnit(Tag tag, String stated, long line) {
    if (!stated.isEmpty() && tag.uses.stream().allMatch(use -> use.binding().contradicts(stated))) {
      throw new InputException(
          origin,
          line,
          "tag "
              + Texts.quote(tag.name)
              + " is in "
              + Texts.quote(stated)
              + " here, but in "
              + Texts.quote(tag.binding().unit())
              + " at "
              + context.fleetFile()
              + ":"
              + tag.binding().line(),
          "correct the one that is wrong");
    }
  }

  /** PI DataLink can put each tag's own times beside it. Those must not be read as one time. */
  private void requireOneTimeColumn(Row row) {
    if (columns.size() < 2 || !context.settings().columns().time().isEmpty()) {
      return;
    }
    TimeParser parser = new TimeParser(zone, null, serialsFrom1904);
    for (Column column : columns.subList(1, columns.size())) {
      int before = column.index() - 1;
      String name = header.names().get(before);
      boolean mayBeNumber = name.isEmpty() || Role.TIME.keywords().contains(Texts.keyword(name));
      if (before != header.time() && parser.looksLikeTime(row.text(before), mayBeNumber)) {
        throw new InputException(
            origin,
            row.line,
            "columns "
                + (header.time() + 1)
                + " and "
                + (before + 1)
                + " both hold times, as if each tag had its own",
            "export one time for each row or one tag in each row, or name the column that counts for all with input: {time_column: ...}");
      }
    }
  }
}
