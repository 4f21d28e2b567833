package dev.volute.job;

import static dev.volute.job.HistoryEvent.Read.spanOf;

import dev.volute.input.Reading;
import dev.volute.job.HistoryEvent.Read;
import dev.volute.job.backfill.UnitKeys;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Gathers a unit's successive readings for as long as they are of one span of time. */
final class Bundles {
  /** Keeps a bundle far below a sort's buffer. */
  private static final int MOST_READINGS = 64;

  /** Keeps all bundles together to a few megabytes. */
  private static final int MOST_UNITS = 1024;

  private final Map<String, Read> byUnit = new HashMap<>();
  private final UnitKeys keys;
  private final Consumer<Read> out;

  Bundles(UnitKeys keys, Consumer<Read> out) {
    this.keys = keys;
    this.out = out;
  }

  void add(Reading reading) {
    Read bundle = byUnit.get(reading.unitId());
    if (bundle != null
        && bundle.readings().size() < MOST_READINGS
        && spanOf(bundle.reading()) == spanOf(reading)) {
      bundle.readings().add(reading);
      return;
    }
    if (bundle != null) {
      out.accept(bundle);
    } else if (byUnit.size() == MOST_UNITS) {
      flush();
    }
    byUnit.put(reading.unitId(), new Read(keys.of(reading.unitId()), reading));
  }

  void flush() {
    byUnit.values().forEach(out);
    byUnit.clear();
  }
}
