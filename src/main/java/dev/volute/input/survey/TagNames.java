package dev.volute.input.survey;

import dev.volute.Internal;
import dev.volute.fleet.InputException;
import dev.volute.fleet.InputSettings;
import dev.volute.input.InputFile;
import dev.volute.input.file.Limits;
import dev.volute.input.file.Row;
import dev.volute.input.file.Rows;
import dev.volute.input.file.Storage;
import dev.volute.input.file.Texts;
import dev.volute.input.file.Workbook;
import dev.volute.input.json.MessageNames;
import dev.volute.input.table.Header;
import dev.volute.input.table.WideColumns;
import dev.volute.input.tag.Role;
import dev.volute.input.tag.Titles;
import dev.volute.input.value.Flag;
import dev.volute.input.value.TimeParser;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what may be tags in files that no fleet file describes yet. Some will hold no numbers. */
@Internal
public final class TagNames {
  /**
   * No compressor is described by fewer tags, so a table with fewer columns of numbers has one in
   * each row.
   */
  private static final int FEWEST_TAGS = 4;

  public final Set<String> tags = new LinkedHashSet<>();
  public final Set<String> unitIds = new LinkedHashSet<>();

  private final TimeParser parser = new TimeParser(ZoneOffset.UTC, null, false);
  private final Titles usual = Titles.of(InputSettings.detectAll());

  /** Adds those of a file. */
  public TagNames read(InputFile file) throws IOException {
    Storage storage = Sniffer.sniff(file, "", Stream.of());
    if (storage.isDelimited()) {
      storage = withWidestHeader(file, storage);
    }
    try (Rows rows = storage.open(file.opener().open(), 1)) {
      if (rows instanceof Workbook book) {
        for (String sheet : book.sheets(false)) {
          readTable(book.rowsOf(sheet));
        }
      } else if (storage.isJson()) {
        readMessages(rows);
      } else {
        readTable(rows);
      }
    }
    if (Math.max(tags.size(), unitIds.size()) > Limits.DRAFTED_TAGS) {
      throw new InputException(
          file.name(),
          0,
          "there are more than the limit of " + Limits.DRAFTED_TAGS + " tags or units",
          "start from an export of a few compressors");
    }
    return this;
  }

  private Storage withWidestHeader(InputFile file, Storage text) throws IOException {
    Storage best = text;
    int widest = 0;
    for (char delimiter : Sniffer.DELIMITERS.toCharArray()) {
      try (Rows rows = text.withDelimiter(delimiter).open(file.opener().open(), 1)) {
        TableTop top = new TableTop(rows, new Row(), parser);
        if (top.hasData && top.titles.size() > widest) {
          widest = top.titles.size();
          best = text.withDelimiter(delimiter);
        }
      }
    }
    return best;
  }

  private void readTable(Rows rows) throws IOException {
    Row row = new Row();
    TableTop top = new TableTop(rows, row, parser);
    if (!top.hasData || top.titles.isEmpty()) {
      return;
    }
    List<String> keywords = top.titles.stream().map(title -> Header.keyword(title, usual)).toList();
    List<Integer> others =
        IntStream.range(0, keywords.size())
            .filter(
                i ->
                    !keywords.get(i).isEmpty()
                        && !parser.looksLikeTime(row.text(i), i == 0)
                        && !TimeParser.isClock(row.text(i), false))
            .filter(
                i ->
                    !Role.TIME.keywords().contains(keywords.get(i))
                        && !Role.UNIT.keywords().contains(keywords.get(i)))
            .filter(i -> !isMark(top.titles.get(i)))
            .boxed()
            .toList();
    int named = usual.find(Role.TAG, keywords);
    List<Integer> texts =
        others.stream().filter(i -> i == named || !TableTop.isValue(row.text(i), parser)).toList();
    boolean tagPerRow =
        (named >= 0 && usual.find(Role.VALUE, keywords) >= 0)
            || others.size() - texts.size() < FEWEST_TAGS;
    Map<Integer, Set<String>> words = new LinkedHashMap<>();
    texts.stream()
        .limit(tagPerRow ? Limits.SEARCHED_COLUMNS : 0)
        .forEach(i -> words.put(i, new LinkedHashSet<>()));
    int unit = usual.find(Role.UNIT, keywords);
    do {
      if (!row.text(0).startsWith("#") && !row.texts().equals(top.titles)) {
        add(unitIds, row.text(unit));
        words.forEach(
            (i, seen) ->
                add(seen, i == named || !TableTop.isValue(row.text(i), parser) ? row.text(i) : ""));
      }
    } while ((tagPerRow || unit >= 0) && rows.next(row));
    Set<String> ofNamed = words.getOrDefault(named, Set.of());
    Set<String> inRows =
        ofNamed.size() > 1
            ? ofNamed
            : words.values().stream().max(Comparator.comparingInt(Set::size)).orElse(Set.of());
    if (inRows.size() >= FEWEST_TAGS || usual.find(Role.VALUE, keywords) >= 0) {
      inRows.forEach(name -> add(tags, name));
    } else {
      others.forEach(i -> add(tags, WideColumns.tagName(top.titles.get(i))));
    }
  }

  private static boolean isMark(String title) {
    String[] words = title.split("[ ._:/-]", -1);
    String last = Texts.keyword(words[words.length - 1]);
    return Flag.named(last) != null
        || (Role.QUALITY.keywords().contains(last) && last.length() > 1);
  }

  private void readMessages(Rows rows) throws IOException {
    MessageNames messages = new MessageNames(name -> add(tags, name), id -> add(unitIds, id));
    Row row = new Row();
    while (rows.next(row)) {
      messages.read(row);
    }
  }

  /** Keeps one more than the limit, which shows that it was passed. */
  private static void add(Set<String> names, String name) {
    if (!name.isEmpty()
        && names.size() <= Limits.DRAFTED_TAGS
        && Texts.excerpt(name).equals(name)) {
      names.add(name);
    }
  }
}
