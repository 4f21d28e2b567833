package dev.volute.input.table;

import dev.volute.Internal;
import dev.volute.input.Emitter;
import dev.volute.input.ReadingSink;
import dev.volute.input.Reason;
import dev.volute.input.file.Row;
import dev.volute.input.table.WideColumns.Column;
import dev.volute.input.tag.Tag;
import dev.volute.input.tag.TagIndex;
import dev.volute.input.value.Objection;
import dev.volute.input.value.Quality;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one table, in their order. */
@Internal
public final class TableDecoder {
  private final TagIndex index;

  private final String origin;
  private final Section section;
  private final Quality quality;
  private final Emitter emitter;
  private final Map<Tag, List<Column>> columnsByTag = new HashMap<>();

  /** By a unit's uses; under null, the plan for a row that names no unit. */
  private final IdentityHashMap<@Nullable List<Tag.Use>, Plan> plans = new IdentityHashMap<>();

  private Header header;
  private double[] values = {};

  /** By the column of values; null where nothing can mark them. */
  private @Nullable Marks[] marks = {};

  private int[] valueColumns = {};

  /** By column, what a later header states against the fleet file; else null. */
  private @Nullable String[] otherUnits = {};

  /** Whether the rows since the header have held no data, and so may describe the columns. */
  private boolean belowHeader;

  public TableDecoder(TagIndex index, String origin, Section section) {
    this.index = index;

    this.origin = origin;
    this.section = section;
    quality = section.conventions().quality();
    emitter = new Emitter(section.conventions(), true);
    header = section.header();
    bindColumns();
  }

  public void decode(Row row, ReadingSink sink) {
    emitter.begin(origin, row.line, sink);
    if (!row.excess.isEmpty()) {
      emitter.reject(Reason.OVERSIZED, row.excess);
    } else if (!hasTime(row)) {
      decodeWithoutTime(row);
    } else if (!header.fits(row)) {
      rejectShape(row);
    } else {
      belowHeader = false;
      decodeData(row);
    }
  }

  /** Under the present header. A table with one tag in each row is narrow, and all of it counts. */
  public BitSet columnsUsed() {
    BitSet used = new BitSet();
    used.set(0, header.isWide() ? 0 : header.names().size());
    List<Integer> columns = new ArrayList<>(List.of(header.time(), header.clock(), header.unit()));
    for (Column column : WideColumns.of(header, index)) {
      columns.addAll(List.of(column.index(), column.quality()));
      columns.addAll(column.flags());
    }
    columns.stream().filter(column -> column >= 0).forEach(used::set);
    return used;
  }

  /**
   * Whether the row is a header, or a row of units, that gives the columns another meaning from
   * here on.
   */
  public boolean changesHeader(Row row) {
    if (hasTime(row)) {
      return false;
    }
    Header next = asHeader(row);
    return next == null
        ? columns().anyMatch(column -> column.tag().contradicts(row.text(column.index())))
        : !next.names().equals(header.names());
  }

  public boolean hasTime(Row row) {
    return emitter.isTime(emitter.timeParser.parse(row, header.time(), header.clock()));
  }

  private void decodeWithoutTime(Row row) {
    if (row.isEmptyFrom(0) || Preamble.isAnnotation(row)) {
      return;
    }
    Header next = asHeader(row);
    if (next != null) {
      header = next;
      belowHeader = true;
      bindColumns();
    } else if (belowHeader && !Preamble.hasNumber(row)) {
      columns().forEach(column -> noteUnit(column, row.text(column.index())));
    } else if (!header.fits(row)) {
      rejectShape(row);
    } else {
      String clock = header.clock() < 0 ? "" : " " + row.text(header.clock());
      emitter.rejectTime(row.text(header.time()) + clock);
    }
  }

  /** Exports that were joined into one file each bring their header. */
  private @Nullable Header asHeader(Row row) {
    if (Preamble.hasNumber(row)) {
      return null;
    }
    Header next = Header.of(row, index, section.header().titles());
    boolean usable = !next.isWide() || (header.isWide() && !WideColumns.of(next, index).isEmpty());
    return usable ? next.withTimeLike(section.header()) : null;
  }

  private void rejectShape(Row row) {
    String cells = String.join(",", row.texts());
    emitter.reject(
        Reason.MALFORMED, row.size + " cells under " + header.names().size() + " names: " + cells);
  }

  private void decodeData(Row row) {
    Tag tag = header.isWide() ? null : index.tag(row.text(header.tag()));
    if (tag == null && !header.isWide()) {
      if (row.isEmpty(header.tag())) {
        emitter.reject(Reason.MALFORMED, "no tag: " + String.join(",", row.texts()));
      }
      return; // an export may hold any number of other tags, like a wide file's other columns
    }
    List<Tag.Use> unit = null;
    if (!row.isEmpty(header.unit())) {
      unit = index.unit(row.text(header.unit()));
      if (unit == null) {
        if (emitter.takeTime(this)) {
          emitter.rejectUnit(row.text(header.unit()));
        }
        return;
      }
      emitter.address(unit);
    }
    if (tag != null) {
      decodeOneTag(row, tag, unit);
    } else if (unit == null && header.unit() >= 0 && lacksUnit(row)) {
      emitter.rejectUnit("");
    } else if (emitter.takeTime(unit == null ? this : unit.get(0))) {
      decodeWide(row, plans.computeIfAbsent(unit, this::plan));
    }
    emitter.endReading();
  }

  /** An empty unit_id suits an analysis for all. Machine tags that several units name need one. */
  private boolean lacksUnit(Row row) {
    return columns()
        .anyMatch(
            column ->
                !row.isEmpty(column.index())
                    && column.tag().isShared()
                    && !column.tag().isAnalysis());
  }

  private void decodeOneTag(Row row, Tag tag, @Nullable List<Tag.Use> unit) {
    List<Tag.Use> uses = tag.usesBy(unit);
    if (!uses.isEmpty() && emitter.takeTime(uses.get(0))) {
      int column = Header.filled(row, valueColumns);
      String stated = row.text(header.engineeringUnit());
      double value =
          value(
              tag,
              row,
              column,
              marks[header.value()],
              emitter.isOtherUnit(tag, stated) ? stated : null);
      for (Tag.Use use : uses) {
        emitter.put(use, value);
      }
    }
  }

  private void decodeWide(Row row, Plan plan) {
    for (Column column : plan.columns) {
      int at = column.index();
      values[at] = value(column.tag(), row, at, marks[at], otherUnits[at]);
    }
    for (int i = 0; i < plan.uses.size(); i++) {
      emitter.put(plan.uses.get(i), values[plan.columnOfUse.get(i).index()]);
    }
  }

  private double value(
      Tag tag, Row row, int column, @Nullable Marks own, @Nullable String otherUnit) {
    if (otherUnit != null && !row.isEmpty(column)) {
      return emitter.otherUnit(tag, otherUnit, row.text(column));
    }
    Objection objection = own == null ? null : own.objection(row);
    return objection == null
        ? emitter.value(tag, row, column)
        : emitter.badQuality(tag, objection, row.text(column));
  }

  private void bindColumns() {
    columnsByTag.clear();
    plans.clear();
    values = new double[header.names().size()];
    marks = new Marks[values.length];
    otherUnits = new String[values.length];
    for (Column column : WideColumns.of(header, index)) {
      columnsByTag.computeIfAbsent(column.tag(), tag -> new ArrayList<>(1)).add(column);
      bindMarks(column.index(), column.quality(), column.flags());
      noteUnit(column, WideColumns.inBrackets(header.names().get(column.index())));
    }
    if (!header.isWide()) {
      valueColumns = header.valueColumns();
      bindMarks(header.value(), header.quality(), header.flags());
    }
  }

  private Stream<Column> columns() {
    return columnsByTag.values().stream().flatMap(List::stream);
  }

  private void noteUnit(Column column, String stated) {
    if (column.tag().contradicts(stated)) {
      otherUnits[column.index()] = stated;
    }
  }

  private void bindMarks(int column, int qualityColumn, List<Integer> flags) {
    if (qualityColumn >= 0 || !flags.isEmpty()) {
      marks[column] = new Marks(quality, header, qualityColumn, flags);
    }
  }

  private Plan plan(@Nullable List<Tag.Use> unit) {
    Plan plan = new Plan();
    Set<Column> distinct = new LinkedHashSet<>();
    for (List<Tag.Use> uses : unit == null ? index.units() : List.of(unit)) {
      for (Tag.Use use : uses) {
        for (Column column : columnsByTag.getOrDefault(use.tag(), List.of())) {
          distinct.add(column);
          plan.uses.add(use);
          plan.columnOfUse.add(column);
        }
      }
    }
    plan.columns.addAll(distinct);
    return plan;
  }

  /** The cells to read, each once, and where they go. */
  private static final class Plan {
    final List<Column> columns = new ArrayList<>();
    final List<Tag.Use> uses = new ArrayList<>();
    final List<Column> columnOfUse = new ArrayList<>();
  }
}
