package dev.volute.input;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.InputException;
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
      Pattern.compile("(?is)(?!\\.|~\\$).*\\.(csv|tsv|tab|txt|xlsx|xlsm|xls|jsonl|ndjson)(\\.gz)?");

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
    Coverage coverage = new Coverage(index);
    Inspection.Context context =
        new Inspection.Context(fleet.source(), fleet.input(), index, coverage);
    List<Inspection> inspections = new ArrayList<>();
    for (InputFile file : files) {
      inspections.add(inspect(context, file));
    }
    Map<List<String>, List<TableSurvey>> tablesByHeader =
        inspections.stream()
            .flatMap(file -> file.tables.stream())
            .collect(
                Collectors.groupingBy(TableSurvey::names, LinkedHashMap::new, Collectors.toList()));
    TagGaps.warn(tablesByHeader.values(), index);
    List<Layout> layouts = inspections.stream().map(file -> file.layout(tablesByHeader)).toList();
    if (!coverage.isComplete()
        && (wholeHistory
            || coverage.isEmpty()
            || layouts.stream().noneMatch(Preflight::mayOmitTags))) {
      throw coverage.lack(
          fleet.source(),
          files.size() == 1 ? files.get(0).name() : "any of the " + files.size() + " files");
    }
    return layouts;
  }

  private static boolean mayOmitTags(Layout layout) {
    return layout.storage().isJson()
        || layout.sections().stream().anyMatch(section -> !section.header().isWide());
  }

  private static Inspection inspect(Inspection.Context context, InputFile file) {
    try {
      return new Inspection(context, file);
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
