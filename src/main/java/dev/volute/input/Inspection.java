package dev.volute.input;

import dev.volute.fleet.InputException;
import dev.volute.fleet.InputSettings;
import dev.volute.monitor.Rejection;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out how one file is stored, and where its tables are. */
final class Inspection {
  private static final int HEAD_BYTES = 1 << 16;
  private static final String DELIMITERS = ",;\t|";

  /** An object or a list of them, perhaps below a line or two of comment. */
  private static final Pattern JSON_START =
      Pattern.compile("\uFEFF?(?:[#/`].*+\\R){0,3}\\s*+\\[?\\s*+\\{\\s*+\"");

  /** What the inspections of all files share. */
  record Context(String fleetFile, InputSettings settings, TagIndex index, Coverage coverage) {}

  final List<TableSurvey> tables = new ArrayList<>();

  private final Context context;
  private final InputFile file;
  private final List<String> warnings = new ArrayList<>();
  private Storage storage;
  private boolean hasHeader;

  /** Of a header with numbers but no times below it. It counts only if no better table is found. */
  private @Nullable InputException timeless;

  Inspection(Context context, InputFile file) throws IOException {
    this.context = context;
    this.file = file;
    storage = sniff();
    if (storage.isWorkbook()) {
      inspectWorkbook();
    } else if (storage.isJson()) {
      inspectJson();
    } else {
      inspectText();
    }
    if (tables.isEmpty() && timeless != null) {
      throw timeless;
    }
    if (tables.isEmpty() && !storage.isJson()) {
      warnings.add(
          file.name()
              + ": skipped, as it has "
              + (hasHeader
                  ? "no rows of data"
                  : "no header that names a tag of the fleet, or the columns tag and value"));
    }
  }

  Layout layout(Map<List<String>, List<TableSurvey>> tablesByHeader) {
    List<Section> sections = new ArrayList<>();
    List<String> all = new ArrayList<>(warnings);
    for (TableSurvey table : tables) {
      sections.add(table.section(tablesByHeader.getOrDefault(table.names(), List.of())));
      all.addAll(table.warnings);
    }
    return new Layout(file.name(), storage, sections, all);
  }

  /** Goes by the content, since a file's name often lies. */
  private Storage sniff() throws IOException {
    boolean gzip;
    byte[] head;
    try (InputStream in = new BufferedInputStream(file.opener().open())) {
      in.mark(2);
      gzip = Encodings.startsWith(in.readNBytes(2), 0x1F, 0x8B);
      in.reset();
      try (InputStream plain = gzip ? Gunzip.of(in) : in) {
        head = readHead(plain);
      }
    }
    if (Encodings.startsWith(head, 'P', 'K', 3, 4)) {
      return new Storage(gzip, "", CsvRows.NO_DELIMITER);
    }
    if (Encodings.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InputException(
          file.name(),
          0,
          "it is an .xls workbook, or one with a password",
          "save it as .xlsx without a password, or as CSV");
    }
    Stream<String> names =
        Stream.concat(
            context.index().tags().stream().map(tag -> tag.name),
            context.index().units().stream().map(uses -> uses.get(0).unit().unitId));
    Charset charset = Encodings.detect(head, context.settings().encoding(), names);
    String text = new String(head, charset);
    if (text.chars().filter(c -> c < '\t').count() > 16 + text.length() / 100) {
      throw new InputException(
          file.name(),
          0,
          "it is not text",
          "give CSV, JSON lines or .xlsx, plain or packed with gzip; if it is text, set input: {encoding: ...}");
    }
    boolean json = JSON_START.matcher(text).lookingAt();
    return new Storage(gzip, charset.name(), json ? CsvRows.NO_DELIMITER : ',');
  }

  /** As much as can be read of the start: damage further on is for the survey to report. */
  private static byte[] readHead(InputStream in) throws IOException {
    byte[] head = new byte[HEAD_BYTES];
    int length = 0;
    try {
      for (int count = 0; count >= 0 && length < head.length; length += Math.max(count, 0)) {
        count = in.read(head, length, head.length - length);
      }
    } catch (DamagedFileException e) {
      if (length == 0) {
        throw e;
      }
    }
    return Arrays.copyOf(head, length);
  }

  /** The delimiter is that under which a header appears. */
  private void inspectText() throws IOException {
    String stated = context.settings().delimiter();
    for (char delimiter : (stated.isEmpty() ? DELIMITERS : stated).toCharArray()) {
      storage = new Storage(storage.gzip(), storage.encoding(), delimiter);
      try (Rows rows = storage.open(file.opener().open(), 1)) {
        inspectTable(rows, "", false);
      }
      if (!tables.isEmpty()) {
        return;
      }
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
      for (String sheet : sheets) {
        book.select(sheet);
        inspectTable(book, sheet, book.countsFrom1904());
      }
      if (timeless != null) {
        warnings.add("a sheet is skipped: " + timeless.getMessage());
      }
    }
  }

  private void inspectTable(Rows rows, String sheet, boolean serialsFrom1904) throws IOException {
    String origin = Section.origin(file.name(), sheet);
    Row row = new Row();
    TimeParser parser = new TimeParser(context.settings().timeZone(), null, serialsFrom1904);
    Preamble top = new Preamble(rows, row, origin, context.index(), context.settings(), parser);
    if (!context.coverage().isComplete()) {
      top.words.forEach(context.coverage()::seeStranger);
    }
    Header header = top.header;
    if (header == null) {
      return;
    }
    hasHeader = true;
    if (top.hasData || top.firstLine == 0) {
      WideColumns.of(header, context.index())
          .forEach(column -> context.coverage().see(column.tag()));
    }
    if (top.hasData) {
      TableSurvey table =
          new TableSurvey(
              context, file.name(), sheet, storage, header, top.firstLine, serialsFrom1904);
      table.read(row, rows, top.descriptions);
      tables.add(table);
    } else if (top.firstLine > 0) {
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
  }

  private void inspectJson() throws IOException {
    MessageDecoder messages =
        new MessageDecoder(context.index(), context.settings(), context.coverage()::see);
    Tally tally = new Tally();
    Row row = new Row();
    try (Rows rows = storage.open(file.opener().open(), 1)) {
      while ((tally.readings == 0 || !context.coverage().isComplete()) && rows.next(row)) {
        if (!row.isEmpty(0)) {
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
          "write one JSON object on each line, with a time and tags of the fleet");
    }
  }

  private final class Tally implements ReadingSink {
    long readings;
    String firstProblem = "";

    @Override
    public void reading(Reading reading) {
      readings++;
    }

    @Override
    public void rejected(Rejection rejection) {
      context.coverage().seeStranger(rejection.signal());
      if (firstProblem.isEmpty()) {
        firstProblem = " (" + rejection.reason() + ": " + rejection.text() + ")";
      }
    }
  }
}
