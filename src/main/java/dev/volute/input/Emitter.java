package dev.volute.input;

import dev.volute.Internal;
import dev.volute.input.file.Row;
import dev.volute.input.file.Texts;
import dev.volute.input.tag.Slots;
import dev.volute.input.tag.Tag;
import dev.volute.input.value.CellUnit;
import dev.volute.input.value.Conventions;
import dev.volute.input.value.Objection;
import dev.volute.input.value.TimeParser;
import dev.volute.input.value.WallClock;
import dev.volute.monitor.Rejection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What rows and messages have in common: their time, cells and units, and what is wrong with them.
 */
@Internal
public final class Emitter {
  /**
   * What historians and spreadsheets put in place of a value, as {@link Texts#keyword} spells it.
   */
  private static final Set<String> STATES =
      Set.of(
          "bad",
          "badinput",
          "badvalue",
          "badtotal",
          "iotimeout",
          "configure",
          "commfail",
          "outofserv",
          "outofservice",
          "shutdown",
          "ptcreated",
          "nodata",
          "scanoff",
          "calcfailed",
          "calcoff",
          "intfshut",
          "notconnect",
          "noresult",
          "nosample",
          "overrange",
          "underrange",
          "arcoffline",
          "invaliddata",
          "doubtful",
          "failed",
          "error",
          "nan",
          "null",
          "none",
          "na");

  public final TimeParser timeParser;

  private final Conventions conventions;
  private final WallClock wallClock;
  private final Map<Tag, String> agreedUnits = new HashMap<>();
  private final Map<Tag, String> harmlessUnits = new HashMap<>();
  private String origin = "";
  private long line;
  private long timeEpochMs;
  private @Nullable ReadingSink sink;

  /** The unit that the row names; empty if each unit takes its own tags from it. */
  private String addressee = "";

  private @Nullable Slots unit;
  private short[] slots = new short[16];
  private double[] values = new double[16];
  private int count;
  private boolean shared;

  public Emitter(Conventions conventions, boolean oneFile) {
    this.conventions = conventions;
    timeParser = conventions.timeParser();
    wallClock =
        new WallClock(
            conventions.zone(),
            conventions.newestFirst(),
            conventions.startsInSecondPass(),
            oneFile);
  }

  public void begin(String newOrigin, long newLine, ReadingSink newSink) {
    origin = newOrigin;
    line = newLine;
    sink = newSink;
    beginAgain();
  }

  /** For the next object of the same message. */
  public void beginAgain() {
    timeEpochMs = Rejection.NO_TIME;
    addressee = "";
  }

  /** Whether the time parser, having returned {@code parsed}, holds a time that can be believed. */
  public boolean isTime(boolean parsed) {
    return parsed && (conventions.numericTimes() || !timeParser.numeric);
  }

  /** Takes the time that the parser holds. Returns false if the zone has no such time. */
  public boolean takeTime(Object series) {
    timeEpochMs = timeParser.zoned ? timeParser.ms : wallClock.toUtc(timeParser.ms, series);
    if (timeEpochMs == Rejection.NO_TIME) {
      reject(
          Reason.BAD_TIME,
          TimeParser.wallClock(timeParser.ms)
              + " does not exist in "
              + conventions.zone()
              + "; if the plant's clock ignores summer time, set time_zone to its offset");
    }
    return timeEpochMs != Rejection.NO_TIME;
  }

  public void rejectTime(String text) {
    if (timeParser.calendar != null && conventions.dateOrder() == null) {
      reject(
          Reason.AMBIGUOUS_TIME, Texts.quote(text) + " has several readings; set input.date_order");
    } else {
      reject(Reason.BAD_TIME, text);
    }
  }

  /** Keeps the rest of the row to one unit. */
  public void address(List<Tag.Use> usesOfUnit) {
    addressee = usesOfUnit.get(0).unit().unitId;
  }

  public void rejectUnit(String id) {
    addressee = Texts.excerpt(id);
    reject(Reason.UNKNOWN_UNIT, "the fleet file has no unit " + Texts.quote(id));
  }

  /** The number in a cell, {@link Reading#EMPTY}, or NaN with a rejection. */
  public double value(Tag tag, Row row, int column) {
    if (row.isEmpty(column)) {
      return Reading.EMPTY;
    }
    double value = conventions.bare().of(tag).parse(row, column);
    return Double.isNaN(value) ? value(tag, row.text(column)) : value;
  }

  public double value(Tag tag, String text) {
    if (Texts.fold(text).isEmpty()) {
      return Reading.EMPTY;
    }
    double value = conventions.bare().of(tag).parse(text);
    CellUnit cell = Double.isNaN(value) ? CellUnit.of(text) : null;
    if (cell != null && isIn(tag, cell.unit())) {
      value = conventions.withUnit().of(tag).parse(cell.number());
    }
    if (Double.isNaN(value)) {
      reject(
          tag,
          STATES.contains(Texts.keyword(text)) ? Reason.HISTORIAN_STATE : Reason.NOT_A_NUMBER,
          text);
    }
    return value;
  }

  private boolean isIn(Tag tag, String stated) {
    if (!stated.equals(agreedUnits.get(tag)) && !tag.isIn(stated)) {
      return false;
    }
    agreedUnits.put(tag, stated);
    return true;
  }

  /** Whether a unit that the data states beside a tag's values is another than the fleet file's. */
  public boolean isOtherUnit(Tag tag, String stated) {
    if (stated.isEmpty() || stated.equals(harmlessUnits.get(tag))) {
      return false;
    }
    if (tag.contradicts(stated)) {
      return true;
    }
    harmlessUnits.put(tag, stated);
    return false;
  }

  /** NaN, with a rejection. */
  public double otherUnit(Tag tag, String stated, String value) {
    reject(
        tag,
        Reason.NOT_A_NUMBER,
        Texts.quote(value)
            + " is in "
            + Texts.quote(stated)
            + ", not in the fleet file's "
            + Texts.quote(tag.binding().unit()));
    return Double.NaN;
  }

  /** NaN, with a rejection. */
  public double badQuality(Tag tag, Objection objection, String value) {
    reject(tag, Reason.BAD_QUALITY, objection.against(value));
    return Double.NaN;
  }

  /** Adds a value to its unit's reading. The values of one unit must come together. */
  public void put(Tag.Use use, double value) {
    if (use.unit() != unit) {
      endReading();
      unit = use.unit();
      shared = true;
    }
    if (count == slots.length) {
      slots = Arrays.copyOf(slots, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    double si = use.binding().toSi(value);
    slots[count] = (short) use.slot();
    values[count++] =
        value == Reading.EMPTY ? value : Math.abs(si) < Double.MAX_VALUE ? si : Double.NaN;
    shared =
        shared
            && (use.slot() >= use.unit().channels || (addressee.isEmpty() && use.tag().isShared()));
  }

  /** Hands on the reading that {@link #put} was filling, if any. */
  public void endReading() {
    if (unit != null && sink != null) {
      Reading reading =
          new Reading(
              unit.unitId,
              timeEpochMs,
              origin,
              line,
              shared,
              unit.fingerprint,
              Arrays.copyOf(slots, count),
              Arrays.copyOf(values, count));
      unit = null;
      count = 0;
      sink.reading(reading);
    }
  }

  public void reject(Reason reason, String text) {
    reject(addressee, "", reason, text);
  }

  public void reject(Tag tag, Reason reason, String text) {
    reject(addressee.isEmpty() ? tag.owner() : addressee, tag.name, reason, text);
  }

  /** {@code name} is empty for a message that has none of the tags. */
  public void rejectTag(String name, String message) {
    reject(addressee, Texts.excerpt(name), Reason.UNKNOWN_TAG, message);
  }

  /** {@code alias} is spelt as a fleet file may name it. */
  public void rejectAlias(String alias) {
    reject(
        addressee,
        Texts.excerpt(alias),
        Reason.UNKNOWN_ALIAS,
        "no name is known for a Sparkplug alias; have the gateway send names, add the file with its birth, or give the tag as "
            + alias);
  }

  private void reject(String unitId, String signal, Reason reason, String text) {
    if (sink != null) {
      sink.rejected(
          new Rejection(
              timeEpochMs,
              unitId,
              origin + ":" + line,
              signal,
              reason.label(),
              Texts.excerpt(text)));
    }
  }
}
