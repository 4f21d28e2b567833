package dev.volute.input;

import dev.volute.input.file.Storage;
import dev.volute.input.file.Texts;
import dev.volute.input.json.Births;
import dev.volute.input.table.Header;
import dev.volute.input.table.Section;
import dev.volute.input.value.Conventions;
import dev.volute.input.value.DateOrder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How to read one file, or one stretch of it, as {@link Preflight} found. Immutable. */
public final class Layout implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Content content;
  private final long startByte;
  final long startLine;

  /** The first line that belongs to the next stretch. */
  final long endLine;

  Layout(
      String name, Storage storage, List<Section> sections, Births births, List<String> warnings) {
    this(
        new Content(name, storage, List.copyOf(sections), births, List.copyOf(warnings)),
        0,
        1,
        Long.MAX_VALUE);
  }

  private Layout(Content content, long startByte, long startLine, long endLine) {
    this.content = content;
    this.startByte = startByte;
    this.startLine = startLine;
    this.endLine = endLine;
  }

  /** The file's name. */
  public String name() {
    return content.name();
  }

  /** Where the stream must stand for {@link Decoder#open}. */
  public long startByte() {
    return startByte;
  }

  /** What the user should know though the file can be read. Each names the file. */
  public List<String> warnings() {
    return content.warnings();
  }

  /** One line on how the file is read. */
  public String description() {
    if (sections().isEmpty()) {
      return storage().isJson() ? storage().description() : "not read";
    }
    List<String> parts = new ArrayList<>(List.of(storage().description()));
    sections().forEach(section -> parts.add(describe(section)));
    return String.join("; ", parts);
  }

  Storage storage() {
    return content.storage();
  }

  /** Empty for JSON lines, and for a file that has nothing to read. */
  List<Section> sections() {
    return content.sections();
  }

  Births births() {
    return content.births();
  }

  Layout stretch(long fromByte, long fromLine, long toLine) {
    return new Layout(content, fromByte, fromLine, toLine);
  }

  private static String describe(Section section) {
    Header header = section.header();
    Conventions conventions = section.conventions();
    DateOrder order = conventions.dateOrder();
    return (section.sheet().isEmpty() ? "" : "sheet " + Texts.quote(section.sheet()) + ": ")
        + (header.isWide() ? "a column for each tag" : "one tag in each row" + columns(header))
        + ", header on line "
        + header.line()
        + ", "
        + conventions.decimalMark().description()
        + ", times in column "
        + (header.time() + 1)
        + (header.clock() < 0 ? "" : " and " + (header.clock() + 1))
        + (conventions.numericTimes() ? " as numbers" : order == null ? "" : " " + order.label())
        + (conventions.localTimes()
            ? " read in " + conventions.zone().getId().replaceFirst("^Z$", "UTC")
            : conventions.numericTimes() ? " since 1970" : " with their own zone")
        + (conventions.newestFirst() ? ", newest first" : "");
  }

  private static String columns(Header header) {
    List<String> marks =
        Stream.concat(Stream.of(header.quality()), header.flags().stream())
            .filter(column -> column >= 0)
            .map(column -> Texts.quote(header.names().get(column)))
            .toList();
    return " ("
        + Texts.quote(header.names().get(header.tag()))
        + " and "
        + Texts.quote(header.names().get(header.value()))
        + (marks.isEmpty() ? "" : ", judged by " + String.join(", ", marks))
        + ")";
  }

  private record Content(
      String name, Storage storage, List<Section> sections, Births births, List<String> warnings)
      implements Serializable {}
}
