package dev.volute.report;

import dev.volute.monitor.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * One stage's estimates, taken in any order and thinned by merging neighbours, which keeps every
 * extreme. About half of the buckets are spread evenly over the history. The others crowd around
 * landmarks, such as a fault's onset and the latest sample, where people zoom in.
 */
final class Trend {
  /** About ∫ dt/|t| over both sides of a landmark, from one sample out to a million. */
  private static final double LANDMARK_INTEGRAL = 25;

  /** How many running samples make up a recent mean. */
  private static final int RECENT_SAMPLES = 20;

  private List<Bucket> buckets = new ArrayList<>();
  private boolean ordered = true;

  void add(Estimate estimate) {
    ordered &= buckets.isEmpty() || estimate.timeEpochMs() > last().lastMs();
    buckets.add(new Bucket(estimate));
  }

  int size() {
    return buckets.size();
  }

  /** In time order, and not overlapping. */
  List<Bucket> buckets() {
    if (!ordered) {
      buckets.sort(Comparator.comparingLong(Bucket::firstMs));
      mergeWhere(unused -> false);
      ordered = true;
    }
    return buckets;
  }

  /** Merges neighbours until no more than {@code size} buckets are left. */
  void thin(int size, long[] landmarksMs) {
    int surplus = buckets().size() - size;
    if (surplus <= 0) {
      return;
    }
    long[] sortedMs = Arrays.copyOf(landmarksMs, landmarksMs.length + 1);
    sortedMs[landmarksMs.length] = last().lastMs();
    Arrays.sort(sortedMs);
    double spanMs = (double) last().lastMs() - buckets.get(0).firstMs();
    double[] worth = new double[buckets.size() - 1];
    Arrays.setAll(
        worth,
        i ->
            worthOfBorder(buckets.get(i).lastMs(), buckets.get(i + 1).firstMs(), spanMs, sortedMs));
    double[] ranked = worth.clone();
    Arrays.sort(ranked);
    mergeWhere(border -> worth[border] <= ranked[surplus - 1]);
  }

  /** The mean of a series over the last samples at which the stage ran; NaN if it has none. */
  double recentMean(Series series) {
    int index = Series.ALL.indexOf(series);
    double sum = 0;
    double count = 0;
    long seen = 0;
    for (int i = buckets().size() - 1; i >= 0 && seen < RECENT_SAMPLES; i--) {
      Bucket bucket = buckets.get(i);
      seen += bucket.samples() - bucket.stopped() - bucket.unusable();
      if (bucket.point() != null && bucket.count(index) > 0) {
        sum += (double) bucket.count(index) * bucket.mean(index);
        count += bucket.count(index);
      }
    }
    return sum / count;
  }

  /**
   * Time is cut in halves, quarters and so on, and a border is as coarse as the coarsest cut that
   * falls in it. So the same borders survive whatever the order of arrival. Its worth is that
   * coarseness times the density of buckets wanted there: even, plus 1/distance to a landmark.
   */
  private static double worthOfBorder(
      long beforeMs, long afterMs, double spanMs, long[] landmarksMs) {
    long cutBit = Long.highestOneBit(beforeMs ^ afterMs);
    double coarsenessMs = Math.abs((double) cutBit);
    double distanceMs = distanceToNearest(afterMs & -cutBit, landmarksMs) + coarsenessMs;
    return coarsenessMs * (1 / spanMs + 1 / (LANDMARK_INTEGRAL * landmarksMs.length * distanceMs));
  }

  private static double distanceToNearest(long timeMs, long[] sortedMs) {
    int found = Arrays.binarySearch(sortedMs, timeMs);
    int next = Math.min(found < 0 ? -found - 1 : found, sortedMs.length - 1);
    return Math.min(
        Math.abs((double) sortedMs[next] - timeMs),
        Math.abs((double) sortedMs[Math.max(next - 1, 0)] - timeMs));
  }

  /**
   * Merges buckets that overlap, and those across the chosen borders; border i follows bucket i.
   */
  private void mergeWhere(IntPredicate dropsBorder) {
    List<Bucket> kept = new ArrayList<>();
    Bucket current = buckets.get(0);
    kept.add(current);
    for (int i = 1; i < buckets.size(); i++) {
      Bucket next = buckets.get(i);
      if (next.firstMs() <= current.lastMs() || dropsBorder.test(i - 1)) {
        current.absorb(next);
      } else {
        current = next;
        kept.add(current);
      }
    }
    buckets = kept;
  }

  private Bucket last() {
    return buckets.get(buckets.size() - 1);
  }
}
