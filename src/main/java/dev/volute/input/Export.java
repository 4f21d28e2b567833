package dev.volute.input;

import dev.volute.Internal;
import dev.volute.fleet.InputException;
import dev.volute.fleet.InputSettings;
import dev.volute.fleet.Quantity;
import dev.volute.input.survey.Inspection;
import dev.volute.input.survey.TagNames;
import dev.volute.input.tag.Role;
import dev.volute.input.tag.Tag;
import dev.volute.input.tag.TagIndex;
import dev.volute.monitor.Rejection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What files hold, read with no fleet file.
 *
 * @param tags those with numbers, in the order of the files
 * @param unitIds the values of a column {@code unit_id}
 * @param openSettings the keys under {@code input} that the files do not settle
 * @param localTimes whether some table's times name no zone
 */
@Internal
public record Export(
    List<Series> tags, List<String> unitIds, Set<String> openSettings, boolean localTimes) {
  /** One tag, with its history thinned evenly. */
  public static final class Series {
    private static final int MOST_VALUES = 1024;

    public final String name;

    /** What the files say of it: a unit, a description. */
    public final List<String> remarks;

    /** By time, as written. */
    public final NavigableMap<Long, Double> values = new TreeMap<>();

    private int binBits;

    Series(String name, List<String> remarks) {
      this.name = name;
      this.remarks = remarks;
    }

    /**
     * Keeps the earliest value of each bin of time, so that tags of one table keep the same rows.
     */
    private void add(long epochMs, double value) {
      Long kept = values.ceilingKey(epochMs >> binBits << binBits);
      if (kept != null && kept >> binBits == epochMs >> binBits) {
        if (kept <= epochMs) {
          return;
        }
        values.remove(kept);
      }
      values.put(epochMs, value);
      while (values.size() > MOST_VALUES) {
        binBits++;
        Set<Long> bins = new HashSet<>();
        values.keySet().removeIf(time -> !bins.add(time >> binBits));
      }
    }
  }

  /** Reads all of the files. What they leave open is read in one of the ways that fit. */
  public static Export read(List<InputFile> files) {
    TagNames names = new TagNames();
    files.forEach(file -> Preflight.explained(file, () -> names.read(file)));
    Map<String, String> unitByTag = new LinkedHashMap<>();
    names.tags.forEach(tag -> unitByTag.put(tag, ""));

    Inspection.Context first = context(files, unitByTag, Map.of());
    Map<String, String> doubts = new TreeMap<>();
    for (InputFile file : unitByTag.isEmpty() ? List.<InputFile>of() : files) {
      Inspection inspection = Preflight.inspect(first, file);
      if (inspection.hint() != null && files.size() == 1) {
        throw inspection.hint();
      }
      inspection.tables.forEach(table -> doubts.putAll(table.doubts()));
    }
    Map<String, Series> byName = new LinkedHashMap<>();
    for (Tag tag : first.index().tags()) {
      List<String> remarks = first.coverage().remarks(tag);
      byName.put(tag.name, new Series(tag.name, remarks));
      remarks.stream()
          .filter(Quantity::isUnit)
          .findFirst()
          .ifPresent(unit -> unitByTag.put(tag.name, unit));
    }
    boolean localTimes =
        !byName.isEmpty() && readValues(files, context(files, unitByTag, doubts), byName);
    List<Series> tags = byName.values().stream().filter(tag -> !tag.values.isEmpty()).toList();
    if (tags.isEmpty()) {
      throw new InputException(
          files.get(0).name(),
          0,
          "no tag with times and numbers was found",
          "give a table with a time and a column for each tag, or with the columns tag, timestamp and value");
    }
    return new Export(tags, List.copyOf(names.unitIds), doubts.keySet(), localTimes);
  }

  private static Inspection.Context context(
      List<InputFile> files, Map<String, String> unitByTag, Map<String, String> assumed) {
    InputSettings usual = InputSettings.detectAll();
    InputSettings settings =
        new InputSettings(
            usual.timeZone(),
            "",
            assumed.getOrDefault("decimal_mark", ""),
            assumed.getOrDefault("date_order", ""),
            "",
            "",
            usual.columns(),
            usual.staleAfterMs(),
            usual.speedStaleAfterMs(),
            false,
            Stream.ofNullable(assumed.get("good_quality")).toList(),
            Role.UNIT.keywords());
    return Inspection.Context.of("its first mention", settings, TagIndex.ofTags(unitByTag), files);
  }

  /** Returns whether any table has local times. */
  private static boolean readValues(
      List<InputFile> files, Inspection.Context context, Map<String, Series> byName) {
    List<Inspection> inspections =
        files.stream().map(file -> Preflight.inspect(context, file)).toList();
    List<Layout> layouts = Preflight.layouts(files, inspections, context, List.of());
    Decoder decoder = new Decoder(context.index(), context.settings());
    ReadingSink sink =
        new ReadingSink() {
          @Override
          public void reading(Reading reading) {
            Series series = byName.get(reading.unitId());
            if (series != null && Double.isFinite(reading.values[0])) {
              series.add(reading.timeEpochMs(), reading.values[0]);
            }
          }

          @Override
          public void rejected(Rejection rejection) {}
        };
    for (int i = 0; i < files.size(); i++) {
      InputFile file = files.get(i);
      Layout layout = layouts.get(i);
      Preflight.explained(
          file,
          () -> {
            try (RowReader rows = decoder.open(layout, file.opener().open())) {
              while (rows.next(sink)) {
                // The sink has taken the row.
              }
              return layout;
            }
          });
    }
    return layouts.stream()
        .flatMap(layout -> layout.sections().stream())
        .anyMatch(section -> section.conventions().localTimes());
  }
}
