package dev.volute.cli.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Finds the gaps between times that come in any order, in bounded memory. It keeps stretches of
 * data, and when they grow too many it closes the shortest gaps. Longer ones stay exact.
 */
final class Gaps {
  /** The times on either side of a gap. */
  record Gap(long fromEpochMs, long toEpochMs) {
    long lengthMs() {
      return toEpochMs - fromEpochMs;
    }
  }

  private final int maxStretches;
  private NavigableMap<Long, Long> endByStart = new TreeMap<>();
  private long resolutionMs = 1;

  Gaps(int maxStretches) {
    this.maxStretches = maxStretches;
  }

  void add(long epochMs) {
    cover(epochMs, epochMs);
    while (endByStart.size() > maxStretches) {
      resolutionMs *= 2;
      NavigableMap<Long, Long> finer = endByStart;
      endByStart = new TreeMap<>();
      finer.forEach(this::cover);
    }
  }

  private void cover(long start, long end) {
    Map.Entry<Long, Long> before = endByStart.floorEntry(start);
    Map.Entry<Long, Long> after = endByStart.higherEntry(start);
    long joinedEnd = end;
    if (after != null && after.getKey() - end <= resolutionMs) {
      joinedEnd = after.getValue();
      endByStart.remove(after.getKey());
    }
    long joinedStart =
        before != null && start - before.getValue() <= resolutionMs ? before.getKey() : start;
    endByStart.merge(joinedStart, joinedEnd, Math::max);
  }

  /** Gaps up to this long are no longer known. */
  long resolutionMs() {
    return resolutionMs;
  }

  long firstEpochMs() {
    return endByStart.firstKey();
  }

  long lastEpochMs() {
    return endByStart.lastEntry().getValue();
  }

  List<Gap> longerThan(long lengthMs) {
    List<Gap> gaps = new ArrayList<>();
    for (long end : endByStart.values()) {
      Long next = endByStart.higherKey(end);
      if (next != null && next - end > lengthMs) {
        gaps.add(new Gap(end, next));
      }
    }
    return gaps;
  }
}
