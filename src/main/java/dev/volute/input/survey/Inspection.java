package dev.volute.input.survey;

import dev.volute.Internal;
import dev.volute.fleet.InputException;
import dev.volute.fleet.InputSettings;
import dev.volute.input.InputFile;
import dev.volute.input.Reading;
import dev.volute.input.ReadingSink;
import dev.volute.input.file.DamagedFileException;
import dev.volute.input.file.Limits;
import dev.volute.input.file.Row;
import dev.volute.input.file.Rows;
import dev.volute.input.file.Storage;
import dev.volute.input.file.Texts;
import dev.volute.input.file.Workbook;
import dev.volute.input.json.MessageDecoder;
import dev.volute.input.table.Header;
import dev.volute.input.table.Preamble;
import dev.volute.input.table.Section;
import dev.volute.input.table.WideColumns;
import dev.volute.input.tag.TagIndex;
import dev.volute.input.tag.Titles;
import dev.volute.input.value.TimeParser;
import dev.volute.monitor.Rejection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out how one file is stored, and where its tables are. */
@Internal
public final class Inspection {
  private static final int MESSAGES_PER_LOOK = 1000;

  /** What the inspections of all files share. */
  public record Context(
      String fleetFile,
      InputSettings settings,
      TagIndex index,
      Coverage coverage,
      BirthSurvey births,
      boolean soleFile) {
    /** For files of which nothing is known yet. */
    public static Context of(
        String fleetFile, InputSettings settings, TagIndex index, List<InputFile> files) {
      return new Context(
          fleetFile,
          settings,
          index,
          new Coverage(index),
          new BirthSurvey(files, index, settings),
          files.size() == 1);
    }
  }

  public final List<TableSurvey> tables = new ArrayList<>();

  private final Context context;
  private final InputFile file;
  private final List<String> warnings = new ArrayList<>();
  private Storage storage;
  private boolean hasHeader;

  /** Whether the user gave no other table, and so must mean this one. */
  private boolean soleTable;

  /** Of a header with numbers but no times below it. It counts only if no better table is found. */
  private @Nullable InputException timeless;

  /** Of a table that has the fleet's tags in a column, and that a setting would make readable. */
  private @Nullable InputException hint;

  /** Opens a table at its top, as often as asked. */
  private interface Source {
    Rows open() throws IOException;
  }

  public Inspection(Context context, InputFile file) throws IOException {
    this.context = context;
    this.file = file;
    soleTable = context.soleFile();
    Stream<String> names =
        Stream.concat(
            context.index().tags().stream().map(tag -> tag.name),
            context.index().units().stream().map(uses -> uses.get(0).unit().unitId));
    storage = Sniffer.sniff(file, context.settings().encoding(), names);
    if (storage.isWorkbook()) {
      inspectWorkbook();
    } else if (storage.isJson()) {
      inspectJson();
    } else if (storage.isDelimited()) {
      inspectText();
    } else {
      inspectTable(this::openRows, "", false);
    }
    if (tables.isEmpty() && timeless != null) {
      throw timeless;
    }
    if (tables.isEmpty() && context.soleFile() && storage.isDelimited() && isBlank()) {
      throw new InputException(file.name(), 0, "it is empty", "export it again");
    }
    if (hint != null) {
      warnings.add("skipped: " + hint.getMessage());
    } else if (tables.isEmpty() && !storage.isJson()) {
      warnings.add(
          file.name()
              + ": skipped, as it has "
              + (hasHeader
                  ? "no rows of data"
                  : "no header that names a tag of the fleet, or the columns tag and value"));
    }
  }

  public Storage storage() {
    return storage;
  }

  /** Null unless a setting would make a table readable. */
  public @Nullable InputException hint() {
    return hint;
  }

  /** Complete once the tables have been compared with those of the other files. */
  public List<String> warnings() {
    return Stream.concat(
            warnings.stream(), tables.stream().flatMap(table -> table.warnings.stream()))
        .toList();
  }

  /** The delimiter is that under which a header appears, or else a column of tags. */
  private void inspectText() throws IOException {
    String stated = context.settings().delimiter();
    List<Storage> choices =
        (stated.isEmpty() ? Sniffer.DELIMITERS : stated)
            .chars()
            .mapToObj(c -> storage.withDelimiter((char) c))
            .toList();
    TableSurvey table = null;
    for (int i = 0; table == null && i < choices.size(); i++) {
      storage = choices.get(i);
      table = byTitles(this::openRows, "", false, Titles.of(context.settings()));
    }
    if (table != null) {
      tables.add(
          table.lacksTags()
              ? Objects.requireNonNullElse(byContent(this::openRows, "", false), table)
              : table);
      return;
    }
    for (int i = 0; table == null && hint == null && i < choices.size(); i++) {
      storage = choices.get(i);
      table = byContent(this::openRows, "", false);
    }
    if (table != null) {
      tables.add(table);
    }
  }

  private Rows openRows() throws IOException {
    return storage.open(file.opener().open(), 1);
  }

  private boolean isBlank() throws IOException {
    Row row = new Row();
    try (Rows rows = openRows()) {
      while (rows.next(row)) {
        if (!row.excess.isEmpty() || !row.texts().stream().allMatch(String::isEmpty)) {
          return false;
        }
      }
      return true;
    }
  }

  private void inspectWorkbook() throws IOException {
    String stated = context.settings().sheet();
    try (Workbook book = (Workbook) storage.open(file.opener().open(), 1)) {
      List<String> sheets = book.sheets(!stated.isEmpty());
      if (!stated.isEmpty()) {
        List<String> all = sheets;
        sheets = all.stream().filter(stated::equalsIgnoreCase).toList();
        if (sheets.isEmpty()) {
          throw new InputException(
              file.name(),
              0,
              "it has no sheet " + Texts.quote(stated),
              "set input.sheet to one of " + Texts.excerpt(String.join(", ", all)));
        }
      }
      soleTable &= sheets.size() == 1;
      for (String sheet : sheets) {
        inspectTable(() -> book.rowsOf(sheet), sheet, book.countsFrom1904());
      }
      if (timeless != null) {
        warnings.add("a sheet is skipped: " + timeless.getMessage());
      }
    }
  }

  /** A table whose cells need no delimiter. */
  private void inspectTable(Source source, String sheet, boolean serialsFrom1904)
      throws IOException {
    TableSurvey named = byTitles(source, sheet, serialsFrom1904, Titles.of(context.settings()));
    TableSurvey found =
        named == null || named.lacksTags() ? byContent(source, sheet, serialsFrom1904) : null;
    Stream.of(found, named).filter(Objects::nonNull).findFirst().ifPresent(tables::add);
  }

  private @Nullable TableSurvey byContent(Source source, String sheet, boolean serialsFrom1904)
      throws IOException {
    TimeParser parser = new TimeParser(context.settings().timeZone(), null, serialsFrom1904);
    Titles titles;
    try (Rows rows = source.open()) {
      titles =
          new ColumnFinder(context, Section.origin(file.name(), sheet), rows, parser)
              .titles(soleTable);
    } catch (InputException unclear) {
      hint = unclear;
      return null;
    } catch (DamagedFileException cutShort) {
      return null; // no tag of the fleet was to be found by its titles either
    }
    if (titles == null) {
      return null;
    }
    timeless = null;
    return byTitles(source, sheet, serialsFrom1904, titles);
  }

  private @Nullable TableSurvey byTitles(
      Source source, String sheet, boolean serialsFrom1904, Titles titles) throws IOException {
    try (Rows rows = source.open()) {
      return survey(rows, sheet, serialsFrom1904, titles);
    }
  }

  private @Nullable TableSurvey survey(
      Rows rows, String sheet, boolean serialsFrom1904, Titles titles) throws IOException {
    String origin = Section.origin(file.name(), sheet);
    Row row = new Row();
    TimeParser parser = new TimeParser(context.settings().timeZone(), null, serialsFrom1904);
    Preamble top = new Preamble(rows, row, origin, context.index(), titles, parser);
    if (!context.coverage().isComplete()) {
      top.words.forEach(context.coverage()::seeStranger);
    }
    Header header = top.header;
    if (header == null) {
      return null;
    }
    hasHeader = true;
    header.names().stream()
        .filter(name -> context.index().tag(name) == null)
        .forEach(context.coverage()::seeTitle);
    for (WideColumns.Column column : WideColumns.of(header, context.index())) {
      if (column.quality() >= 0) {
        context.coverage().seeTitle(WideColumns.markKeyword(header, column.quality()));
      }
      if (top.hasData || top.firstLine == 0) {
        context.coverage().see(column.tag());
      }
    }

    if (top.hasData) {
      TableSurvey table =
          new TableSurvey(
              context, file.name(), sheet, storage, header, top.firstLine, serialsFrom1904);
      table.read(row, rows, top.descriptions);
      return table;
    }
    if (top.firstLine > 0) {
      int column = Math.min(Math.max(header.time(), 0), top.firstCells.size() - 1);
      timeless =
          new InputException(
              origin,
              top.firstLine,
              Texts.quote(top.firstCells.get(column))
                  + " in column "
                  + (column + 1)
                  + " is not a date and time",
              "write times like 2026-03-02T14:30:00Z or as seconds since 1970, or name their column with input: {time_column: ...}");
    }
    return null;
  }

  private void inspectJson() throws IOException {
    MessageDecoder messages =
        new MessageDecoder(
            context.index(),
            context.settings(),
            context.coverage(),
            context.births()::gather,
            Limits.LINE_BYTES);
    Tally tally = new Tally();
    Row row = new Row();
    try (Rows rows = storage.open(file.opener().open(), 1)) {
      boolean titlesSeen = false;
      for (long count = 0;
          (tally.readings == 0 || !context.coverage().isComplete() || !titlesSeen)
              && rows.next(row);
          count++) {
        titlesSeen =
            titlesSeen
                || (count % MESSAGES_PER_LOOK == 0 && NamedColumns.absent(context).isEmpty());
        if (!row.excess.isEmpty()) {
          tally.note(row.excess);
        } else if (!row.isEmpty(0)) {
          messages.decode(
              row.bytes, row.start(0), row.end(0) - row.start(0), file.name(), row.line, tally);
        }
      }
    }
    if (tally.readings == 0) {
      throw new InputException(
          file.name(),
          0,
          "no line is a message that can be used" + tally.firstProblem,
          "write JSON objects with a time and tags of the fleet, or name their fields with input.time_column, tag_column and value_column");
    }
  }

  private static final class Tally implements ReadingSink {
    long readings;
    String firstProblem = "";

    @Override
    public void reading(Reading reading) {
      readings++;
    }

    @Override
    public void rejected(Rejection rejection) {
      note(rejection.reason() + ": " + rejection.text());
    }

    void note(String problem) {
      firstProblem = firstProblem.isEmpty() ? " (" + problem + ")" : firstProblem;
    }
  }
}
