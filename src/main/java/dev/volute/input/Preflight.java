package dev.volute.input;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.InputException;
import dev.volute.input.file.DamagedFileException;
import dev.volute.input.survey.Coverage;
import dev.volute.input.survey.Inspection;
import dev.volute.input.survey.NamedColumns;
import dev.volute.input.survey.TableSurvey;
import dev.volute.input.survey.TagGaps;
import dev.volute.input.table.Section;
import dev.volute.input.tag.TagIndex;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Looks at the files before the job starts, so that no reader has to guess. */
public final class Preflight {
  private static final Pattern MEASUREMENT_FILE =
      Pattern.compile(
          "(?is)(?!\\.|~\\$).*\\.(csv|tsv|tab|txt|xlsx|xlsm|xls|jsonl|ndjson"
              + "|parquet(\\.gzip|\\.snappy|\\.zstd)?|parq|pq)(\\.gz)?");

  private Preflight() {}

  /** Whether a file found in a folder should be read: not one that is hidden, or Excel's lock. */
  public static boolean isMeasurementFile(String fileName) {
    return MEASUREMENT_FILE.matcher(fileName).matches();
  }

  /**
   * One layout for each file, in their order.
   *
   * @throws InputException if a file cannot be read or can be read in two ways, or if a tag of the
   *     fleet is in none of them
   */
  public static List<Layout> inspect(Fleet fleet, List<InputFile> files) {
    return inspect(fleet, files, true);
  }

  /** As {@link #inspect}, for data that continues a history: a tag sent on change may be absent. */
  public static List<Layout> inspectContinuation(Fleet fleet, List<InputFile> files) {
    return inspect(fleet, files, false);
  }

  private static List<Layout> inspect(Fleet fleet, List<InputFile> files, boolean wholeHistory) {
    TagIndex index = new TagIndex(fleet);
    Inspection.Context context = Inspection.Context.of(fleet.source(), fleet.input(), index, files);
    Coverage coverage = context.coverage();
    List<Inspection> inspections = files.stream().map(file -> inspect(context, file)).toList();
    List<TableSurvey> tables = inspections.stream().flatMap(file -> file.tables.stream()).toList();
    boolean anyTagPerRow = tables.stream().anyMatch(table -> !table.header().isWide());
    boolean mayOmitTags =
        anyTagPerRow || inspections.stream().anyMatch(file -> file.storage().isJson());
    boolean lacksTags =
        !coverage.isComplete() && (wholeHistory || coverage.isEmpty() || !mayOmitTags);
    for (Inspection file : inspections) {
      InputException hint = file.hint();
      if (lacksTags && hint != null) {
        throw hint;
      }
    }
    List<String> warnings =
        coverage.isEmpty() ? List.of() : NamedColumns.check(context, anyTagPerRow);
    List<Layout> layouts = layouts(files, inspections, context, warnings);
    if (lacksTags) {
      throw coverage.lack(
          fleet.source(),
          files.size() == 1 ? files.get(0).name() : "any of the " + files.size() + " files");
    }
    return layouts;
  }

  /** The first file gets the warnings that are about no one file. */
  static List<Layout> layouts(
      List<InputFile> files,
      List<Inspection> inspections,
      Inspection.Context context,
      List<String> general) {
    Map<List<String>, List<TableSurvey>> tablesByHeader =
        inspections.stream()
            .flatMap(file -> file.tables.stream())
            .collect(
                Collectors.groupingBy(TableSurvey::names, LinkedHashMap::new, Collectors.toList()));
    TagGaps.warn(tablesByHeader.values(), context.index());
    List<Layout> layouts = new ArrayList<>();
    for (Inspection file : inspections) {
      List<Section> sections =
          file.tables.stream()
              .map(table -> table.section(tablesByHeader.getOrDefault(table.names(), List.of())))
              .toList();
      List<String> warnings = new ArrayList<>(layouts.isEmpty() ? general : List.of());
      warnings.addAll(file.warnings());
      layouts.add(
          new Layout(
              files.get(layouts.size()).name(),
              file.storage(),
              sections,
              context.births().gathered(),
              warnings));
    }
    return layouts;
  }

  static Inspection inspect(Inspection.Context context, InputFile file) {
    return explained(file, () -> new Inspection(context, file));
  }

  /** Some reading of a file. */
  interface Look<T> {
    T take() throws IOException;
  }

  /** Turns a failure to read into the user's words. */
  static <T> T explained(InputFile file, Look<T> look) {
    try {
      return look.take();
    } catch (DamagedFileException e) {
      throw new InputException(
          file.name(),
          0,
          String.valueOf(e.getMessage()),
          "export it again, or unpack it and give it as CSV");
    } catch (NoSuchFileException | FileNotFoundException | AccessDeniedException e) {
      throw new InputException(
          file.name(), 0, "it is missing or may not be read", "check the path and its permissions");
    } catch (IOException e) {
      throw new InputException(
          file.name(),
          0,
          "it cannot be read (" + e.getMessage() + ")",
          "check the path and its storage");
    }
  }
}
