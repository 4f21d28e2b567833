package dev.volute.cli.check;

import static dev.volute.cli.check.Words.count;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.InputException;
import dev.volute.fleet.Spelling;
import dev.volute.fleet.Unit;
import dev.volute.input.Decoder;
import dev.volute.input.InputFile;
import dev.volute.input.Layout;
import dev.volute.input.Preflight;
import dev.volute.input.Reading;
import dev.volute.input.ReadingSink;
import dev.volute.input.RowReader;
import dev.volute.monitor.Rejection;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Shows how a fleet file and its data are understood. Its memory does not grow with the data. */
public final class FleetCheck {
  private static final int MAX_SHOWN = 20;
  private static final int MAX_WARNINGS_OF_OTHERS = 100;

  /** Samples kept: of all units together, and of each. */
  private static final int TOTAL_DETAIL = 100_000;

  private static final int LEAST_DETAIL = 4;
  private static final int MOST_DETAIL = 2048;

  private final Fleet fleet;
  private final List<Unit> units;
  private final int shownUnits;
  private final Map<String, UnitSurvey> surveys = new HashMap<>();
  private final List<Layout> layouts = new ArrayList<>();
  private final Map<String, Long> rejectionCounts = new HashMap<>();
  private final Map<String, Rejection> firstRejections = new HashMap<>();

  /** Checks the units with these ids, or all if there are none. */
  public FleetCheck(Fleet fleet, List<String> unitIds) {
    this.fleet = fleet;
    units =
        unitIds.isEmpty()
            ? fleet.units()
            : unitIds.stream().distinct().map(id -> unit(fleet, id)).toList();
    shownUnits = unitIds.isEmpty() ? Math.min(MAX_SHOWN, units.size()) : units.size();
  }

  private static Unit unit(Fleet fleet, String id) {
    Unit unit = fleet.unit(id);
    if (unit == null) {
      throw new InputException(
          "--unit",
          0,
          fleet.source() + " has no unit '" + id + "'",
          Spelling.nearest(id, fleet.units().stream().map(Unit::id).toList())
              .map(near -> "did you mean '" + near + "'?")
              .orElse("give an id from that file"));
    }
    return unit;
  }

  /** Reads all of the data, as a backfill would. */
  public void read(List<InputFile> files) throws IOException {
    layouts.addAll(Preflight.inspect(fleet, files));
    for (Unit unit : units) {
      int sharing = surveys.size() < shownUnits ? shownUnits : units.size();
      int detail = Math.max(LEAST_DETAIL, Math.min(MOST_DETAIL, TOTAL_DETAIL / sharing));
      surveys.put(unit.id(), new UnitSurvey(unit, detail));
    }
    Decoder decoder = new Decoder(fleet);
    ReadingSink sink = new Collector();
    for (int i = 0; i < files.size(); i++) {
      try (RowReader rows = decoder.open(layouts.get(i), files.get(i).opener().open())) {
        while (rows.next(sink)) {
          // The sink has taken the row.
        }
      }
    }
  }

  private final class Collector implements ReadingSink {
    @Override
    public void reading(Reading reading) {
      UnitSurvey survey = surveys.get(reading.unitId());
      if (survey != null) {
        survey.add(reading);
      }
    }

    @Override
    public void rejected(Rejection rejection) {
      rejectionCounts.merge(rejection.reason(), 1L, Long::sum);
      firstRejections.putIfAbsent(rejection.reason(), rejection);
    }
  }

  /** Writes what was understood, with each warning under its file or unit. */
  public void print(PrintWriter out) {
    out.println(fleet.source() + ": " + count(fleet.units().size(), "unit"));
    int warnings = printFiles(out);
    List<String> ofOthers = new ArrayList<>();
    for (int i = 0; i < units.size(); i++) {
      Unit unit = units.get(i);
      UnitSurvey survey = surveys.get(unit.id());
      Verdict verdict = survey == null ? Verdict.of(unit) : Verdict.of(survey, fleet.input());
      warnings += verdict.warnings().size();
      if (i < shownUnits) {
        out.println();
        out.println("Unit " + unit.id() + " (line " + unit.line() + ")");
        UnitSheet.of(unit, survey, verdict).forEach(line -> out.println("  " + line));
        verdict.warnings().forEach(warning -> out.println("  WARNING " + warning));
      } else if (ofOthers.size() < MAX_WARNINGS_OF_OTHERS) {
        verdict.warnings().forEach(warning -> ofOthers.add(unit.id() + ": " + warning));
      }
    }
    if (units.size() > shownUnits) {
      out.println();
      out.println(count(units.size() - shownUnits, "more unit") + " checked; --unit shows one.");
      ofOthers.forEach(warning -> out.println("  WARNING " + warning));
    }
    out.println();
    out.println(
        (warnings == 0 ? "No warnings." : count(warnings, "warning") + ".")
            + (layouts.isEmpty() ? " Add --input to check the fleet file against data." : ""));
    out.flush();
  }

  /** Returns the number of warnings. */
  private int printFiles(PrintWriter out) {
    int warnings = 0;
    for (int i = 0; i < layouts.size(); i++) {
      Layout layout = layouts.get(i);
      if (i < MAX_SHOWN) {
        out.println(layout.name() + ": " + layout.description());
      }
      layout.warnings().forEach(warning -> out.println("  WARNING " + warning));
      warnings += layout.warnings().size();
    }
    if (layouts.size() > MAX_SHOWN) {
      out.println(count(layouts.size() - MAX_SHOWN, "more file") + " read.");
    }
    firstRejections.values().stream()
        .map(this::describe)
        .sorted()
        .forEach(line -> out.println(line.replaceAll("\\p{Cc}", "?")));
    return warnings;
  }

  private String describe(Rejection first) {
    return "Not used, as "
        + first.reason()
        + ": "
        + rejectionCounts.get(first.reason())
        + "; the first at "
        + first.source()
        + (first.signal().isEmpty() ? "" : " in " + first.signal())
        + ": "
        + first.text();
  }
}
