package dev.volute.job.live;

import dev.volute.input.Reading;
import dev.volute.job.KeyedMonitor;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.Rejection;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one unit's readings go on, and when the unit is silent. The caller keeps the buffer.
 *
 * <p>There are two clocks. A reading's <em>time</em> is the plant's, and may be wrong. Its
 * <em>arrival</em>, and {@code clockMs}, are Kafka's: see {@link ArrivalSource}. A reading waits
 * for a span of arrival time, and then goes on with all that are older.
 */
final class UnitOrder {
  static final long NONE = Long.MIN_VALUE;

  /** Tags whose times lie this close belong to one scan, and do not shorten the period. */
  private static final long SCAN_MS = 1_000;

  private static final int PERIODS_IN_A_LEAP = 4;
  private static final int PERIODS_OF_PATIENCE = 3;
  private static final long MAX_PATIENCE_MS = 60_000;
  private static final Comparator<Waiting> BY_TIME =
      Comparator.comparing(Waiting::reading, KeyedMonitor.ORDER);

  int waiting;

  /** The clock at which {@link #release} next has work. */
  long dueMs = Long.MAX_VALUE;

  /** The time of the reading that arrived last: where the unit's stream stands. */
  long streamTimeMs = NONE;

  long releasedTimeMs = NONE;
  long releasedArrivalMs = NONE;

  /** The last arrival, and the last time released, of readings that are the unit's alone. */
  long heardMs = NONE;

  long ownTimeMs = NONE;
  long scanTimeMs = NONE;
  long lastGapMs;
  long gapBeforeMs;
  @Nullable FaultEvent noData;

  /** Returns why the reading cannot be used; otherwise the caller adds it to the buffer. */
  @Nullable Rejection admit(Waiting entry, long wallClockMs, OrderSettings settings) {
    Reading reading = entry.reading();
    if (entry.timeMs() - settings.maxClockAheadMs() > wallClockMs) {
      return reading.rejection(
          "future-dated", "read at " + time(wallClockMs) + "; check the source's clock and zone");
    }
    if (entry.timeMs() < releasedTimeMs) {
      return reading.rejection(
          "late", "the unit had reached " + time(releasedTimeMs) + "; see order.wait");
    }
    waiting++;
    dueMs = Math.min(dueMs, entry.arrivalMs() + settings.waitMs());
    streamTimeMs = entry.timeMs();
    if (!reading.isShared()) {
      heardMs = Math.max(heardMs, entry.arrivalMs());
    }
    return null;
  }

  /** Takes out of the buffer what has waited long enough, and half of it if it is full. */
  UnitBatch release(String unitId, List<Waiting> buffer, long clockMs, OrderSettings settings) {
    UnitBatch out = new UnitBatch(unitId, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    buffer.sort(BY_TIME);
    int firstLeap = firstLeap(buffer, settings);
    long leapWaitMs = settings.waitMs() + patienceMs(settings);
    int count = buffer.size() >= settings.buffer() ? buffer.size() / 2 : 0;
    dueMs = Long.MAX_VALUE;
    for (int i = buffer.size() - 1; i >= count; i--) {
      Waiting entry = buffer.get(i);
      long entryDueMs = entry.arrivalMs() + (i < firstLeap ? settings.waitMs() : leapWaitMs);
      if (entryDueMs > clockMs) {
        dueMs = Math.min(dueMs, entryDueMs);
      } else if (i >= firstLeap && entry.timeMs() > streamTimeMs) {
        String text = "far ahead of later messages, which are at " + time(streamTimeMs);
        out.rejections().add(buffer.remove(i).reading().rejection("future-dated", text));
      } else {
        count = i + 1;
      }
    }
    List<Waiting> leaving = buffer.subList(0, count);
    leaving.forEach(entry -> pass(entry, out));
    leaving.clear();
    waiting = buffer.size();
    return out;
  }

  /**
   * Opens a window if nothing has arrived for long enough.
   *
   * @param listeningSinceMs the job cannot vouch for the time before this
   */
  @Nullable FaultEvent checkSilence(
      String unitId, long clockMs, long listeningSinceMs, OrderSettings settings) {
    long silenceMs = Math.max(settings.noDataAfterMs(), PERIODS_OF_PATIENCE * periodMs());
    long quietMs = clockMs - Math.max(heardMs, listeningSinceMs);
    if (noData != null || quietMs < Math.max(silenceMs, settings.waitMs() + patienceMs(settings))) {
      return null;
    }
    long startMs = ownTimeMs == NONE ? listeningSinceMs : ownTimeMs;
    String description =
        ownTimeMs == NONE
            ? unitId + " sent no usable measurement after the job started."
            : unitId + " stopped sending usable measurements.";
    String identity = unitId + "\n" + FaultKind.NO_DATA.label() + "\n" + startMs;
    String faultId = UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)).toString();
    noData = window(faultId, unitId, startMs, startMs + silenceMs, NONE, description);
    return noData;
  }

  /** Adds the closing of the open window, if there is one. */
  void endSilence(long endMs, UnitBatch out) {
    FaultEvent open = noData;
    if (open != null) {
      long detectedMs = open.detectedEpochMs();
      out.noData()
          .add(
              window(
                  open.faultId(),
                  open.unitId(),
                  open.startEpochMs(),
                  detectedMs,
                  Math.max(endMs, detectedMs),
                  open.description()));
      noData = null;
    }
  }

  private void pass(Waiting entry, UnitBatch out) {
    long timeMs = entry.timeMs();
    out.readings().add(entry.reading());
    releasedTimeMs = timeMs;
    releasedArrivalMs = entry.arrivalMs();
    if (entry.reading().isShared() || timeMs == ownTimeMs) {
      return;
    }
    ownTimeMs = timeMs;
    endSilence(timeMs, out);
    if (scanTimeMs == NONE) {
      scanTimeMs = timeMs;
    } else if (timeMs - scanTimeMs >= SCAN_MS) {
      gapBeforeMs = lastGapMs;
      lastGapMs = timeMs - scanTimeMs;
      scanTimeMs = timeMs;
    }
  }

  /**
   * Where the sorted buffer's doubtful tail begins. A time is doubtful if it leaps ahead of the one
   * before, by much more than its arrival does, and no later message has gone past it. Were it
   * passed on, the unit's next readings would all be late.
   */
  private int firstLeap(List<Waiting> buffer, OrderSettings settings) {
    long periodMs = periodMs() > 0 ? periodMs() : shortestGapMs(buffer);
    long leapMs = Math.max(settings.waitMs(), PERIODS_IN_A_LEAP * Math.max(SCAN_MS, periodMs));
    int first = buffer.size();
    for (int i = buffer.size() - 1; i >= 0 && buffer.get(i).timeMs() >= streamTimeMs; i--) {
      Waiting entry = buffer.get(i);
      long timeBeforeMs = i > 0 ? buffer.get(i - 1).timeMs() : releasedTimeMs;
      long arrivalBeforeMs = i > 0 ? buffer.get(i - 1).arrivalMs() : releasedArrivalMs;
      if (i > 0 && timeBeforeMs == entry.timeMs()) {
        continue;
      }
      long explainedMs = Math.max(0, entry.arrivalMs() - arrivalBeforeMs);
      if (timeBeforeMs == NONE || entry.timeMs() - timeBeforeMs - explainedMs <= leapMs) {
        break;
      }
      first = i;
    }
    return first;
  }

  /** The shorter of the last two gaps, so that one outage does not count; 0 if unknown. */
  private long periodMs() {
    return gapBeforeMs == 0 ? lastGapMs : Math.min(lastGapMs, gapBeforeMs);
  }

  /** How much longer a doubtful time waits for the unit's next message. */
  private long patienceMs(OrderSettings settings) {
    return Math.max(settings.waitMs(), Math.min(PERIODS_OF_PATIENCE * periodMs(), MAX_PATIENCE_MS));
  }

  private static long shortestGapMs(List<Waiting> sorted) {
    long shortestMs = 0;
    for (int i = 1; i < sorted.size(); i++) {
      long gapMs = sorted.get(i).timeMs() - sorted.get(i - 1).timeMs();
      if (gapMs > 0 && (shortestMs == 0 || gapMs < shortestMs)) {
        shortestMs = gapMs;
      }
    }
    return shortestMs;
  }

  private static FaultEvent window(
      String id, String unitId, long startMs, long detectedMs, long endMs, String description) {
    boolean open = endMs == NONE;
    return new FaultEvent(
        id,
        unitId,
        0,
        "",
        FaultKind.NO_DATA,
        "",
        open,
        startMs,
        detectedMs,
        endMs,
        Double.NaN,
        "",
        description);
  }

  private static String time(long epochMs) {
    return Instant.ofEpochMilli(epochMs).toString();
  }
}
