package dev.volute.input.survey;

import dev.volute.Internal;
import dev.volute.fleet.InputException;
import dev.volute.fleet.InputSettings;
import dev.volute.input.file.DamagedFileException;
import dev.volute.input.file.Row;
import dev.volute.input.file.Rows;
import dev.volute.input.file.Storage;
import dev.volute.input.file.Texts;
import dev.volute.input.table.Header;
import dev.volute.input.table.Preamble;
import dev.volute.input.table.Section;
import dev.volute.input.table.WideColumns;
import dev.volute.input.table.WideColumns.Column;
import dev.volute.input.tag.Role;
import dev.volute.input.tag.Tag;
import dev.volute.input.value.Conventions;
import dev.volute.input.value.DateOrder;
import dev.volute.input.value.DecimalMark;
import dev.volute.input.value.Marking;
import dev.volute.input.value.Objection;
import dev.volute.input.value.Quality;
import dev.volute.input.value.TimeParser;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table only as far as it takes to learn its conventions, and refuses what it cannot. */
@Internal
public final class TableSurvey {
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
  private final FlagSurvey flags;
  private final StatedUnits units;
  private final int[] valueColumns;
  private final int qualityColumn;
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
    Quality stated = Quality.of(settings.goodQuality());
    qualities = new QualitySurvey(stated);
    qualityColumn =
        Objection.yesOrNoFlag(stated, header.keyword(header.quality())) == null
            ? header.quality()
            : -1;
    flags = new FlagSurvey(header);
    units = new StatedUnits(context, origin);
    valueColumns = header.valueColumns();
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
    warnings.addAll(units.conclude());
    warnings.addAll(flags.warnings(origin));
    if (times.endsInOpeningHour()) {
      warnings.add(
          origin
              + ": all its times are in the hour that repeats in "
              + zone
              + ", and are taken for the first pass");
    }
  }

  /** What the table leaves open is taken from others with the same header, if they all agree. */
  public Section section(List<TableSurvey> siblings) {
    DecimalMark stated = Conventions.statedMark(context.settings());
    if (stated != null && numbers.isSettled()) {
      requireStatedMark(stated);
    }
    List<NumberSurvey> others = siblings.stream().map(table -> table.numbers).toList();
    Marking bare = numbers.marking(NumberSurvey.Form.BARE, stated, others, origin);
    Marking withUnit = numbers.marking(NumberSurvey.Form.WITH_UNIT, stated, others, origin);
    DateOrder order = times.isInDoubt() ? agreedOrder(siblings) : times.order();
    if (times.isInDoubt() && (order == null || !times.allows(order))) {
      throw times.doubt(origin);
    }
    Quality quality = qualities.quality();
    if (quality == null) {
      throw qualities.doubt(origin);
    }
    return new Section(
        sheet,
        header,
        firstLine,
        new Conventions(
            bare,
            withUnit,
            order,
            times.isNumeric(),
            serialsFrom1904,
            zone,
            times.isLocal(),
            times.isNewestFirst(),
            times.startsInSecondPass(),
            quality));
  }

  /** The settings that the table leaves open by itself, each with a value that would read it. */
  public Map<String, String> doubts() {
    Map<String, String> doubts = new LinkedHashMap<>();
    if (times.isInDoubt()) {
      doubts.put(
          "date_order",
          Stream.of(DateOrder.values()).filter(times::allows).findFirst().orElseThrow().label());
    }
    if (!numbers.isSettled()) {
      doubts.put("decimal_mark", ".");
    }
    if (qualities.quality() == null) {
      doubts.put("good_quality", qualities.commonest());
    }
    return doubts;
  }

  /** Whether the column that is taken for the tags has none of the fleet's. */
  boolean lacksTags() {
    return !header.isWide() && tagsInRows.isEmpty();
  }

  String origin() {
    return origin;
  }

  public Header header() {
    return header;
  }

  public List<String> names() {
    return header.names();
  }

  /** Under the wrong mark most cells would be rejected, and the rest be a thousand times off. */
  private void requireStatedMark(DecimalMark stated) {
    DecimalMark proven = numbers.proven();
    if (proven != null && proven != stated) {
      throw new InputException(
          origin,
          firstLine,
          "its numbers have a " + proven.description() + ", not a " + stated.description(),
          "correct or remove input.decimal_mark in the fleet file");
    }
  }

  private static @Nullable DateOrder agreedOrder(List<TableSurvey> tables) {
    List<DateOrder> opinions =
        tables.stream()
            .map(table -> table.times.order())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return opinions.size() == 1 ? opinions.get(0) : null;
  }

  private boolean isSettled() {
    return (numbers.isSettled() || !context.settings().decimalMark().isEmpty())
        && times.isSettled()
        && qualities.isSettled()
        && flags.isSettled()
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
        curious = true; // where tags follow each other, each may come from another source
        context.coverage().see(tag);
        units.check(tag, row.text(header.engineeringUnit()), row.line);
        IntStream.range(0, header.width())
            .filter(i -> header.keyword(i).matches("desc.*|comment|beschreibung"))
            .forEach(i -> context.coverage().seeRemark(tag, row.text(i)));
      }
      flags.see(row);
      seeValue(tag, row, Header.filled(row, valueColumns), qualityColumn, curious);
    }
  }

  private void seeValue(Tag tag, Row row, int column, int marks, boolean curious) {
    if (curious) {
      numbers.see(tag, row, column);
    }
    units.seeCell(tag, row, column);
    qualities.see(row, marks);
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
      units.check(
          column.tag(), WideColumns.inBrackets(header.names().get(column.index())), header.line());
      for (Preamble.Description row : descriptions) {
        if (column.index() < row.cells().size()) {
          units.check(column.tag(), row.cells().get(column.index()), row.line());
        }
      }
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
