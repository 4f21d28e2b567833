package dev.volute.report;

import static dev.volute.report.Outputs.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.volute.monitor.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrendTest {
  private static final int DEVIATION = Series.ALL.indexOf(Series.EFFICIENCY_DEVIATION);
  private static final int SECONDS = 100_000;
  private static final int ONSET_S = 31_234;
  private static final int SIZE = 1000;

  /** Noise with stops of one sample, in a fixed but otherwise arbitrary history. */
  private static final List<Estimate> HISTORY = history();

  private static List<Estimate> history() {
    Random random = new Random(1);
    return IntStream.range(0, SECONDS)
        .mapToObj(
            s ->
                s % 9973 == 5
                    ? Outputs.stopped("K", 1, s)
                    : Outputs.running("K", 1, s, 0.01 * random.nextGaussian()))
        .toList();
  }

  private static List<Bucket> thinned(List<Estimate> estimates) {
    Trend trend = new Trend();
    long[] landmarksMs = {at(ONSET_S)};
    for (Estimate estimate : estimates) {
      trend.add(estimate);
      if (trend.size() > 2 * SIZE) {
        trend.thin(3 * SIZE / 2, landmarksMs);
      }
    }
    trend.thin(SIZE, landmarksMs);
    return trend.buckets();
  }

  private static List<Estimate> shuffled() {
    List<Estimate> estimates = new ArrayList<>(HISTORY);
    Collections.shuffle(estimates, new Random(2));
    return estimates;
  }

  @Test
  void eachBucketHoldsTheStatisticsOfItsOwnSamplesWhateverTheirOrder() {
    for (List<Estimate> order : List.of(HISTORY, shuffled())) {
      List<Bucket> buckets = thinned(order);
      assertThat(buckets).hasSizeBetween(SIZE * 9 / 10, SIZE);
      int next = 0;
      for (Bucket bucket : buckets) {
        List<Estimate> own = HISTORY.subList(next, next + bucket.samples());
        next += bucket.samples();
        var points =
            own.stream()
                .mapToDouble(e -> 100 * e.efficiencyDeviation())
                .filter(Double::isFinite)
                .summaryStatistics();
        assertThat(bucket.firstMs()).isEqualTo(own.get(0).timeEpochMs());
        assertThat(bucket.lastMs()).isEqualTo(own.get(own.size() - 1).timeEpochMs());
        assertThat(bucket.stopped()).isEqualTo(own.size() - points.getCount());
        assertThat(bucket.min(DEVIATION)).isEqualTo((float) points.getMin());
        assertThat(bucket.max(DEVIATION)).isEqualTo((float) points.getMax());
        assertThat(bucket.mean(DEVIATION)).isCloseTo((float) points.getAverage(), within(1e-4f));
      }
      assertThat(next).isEqualTo(SECONDS);
    }
  }

  @Test
  void keepsEverySampleAtALandmarkAndAtTheEndYetStarvesNoOtherPart() {
    for (List<Estimate> order : List.of(HISTORY, shuffled())) {
      List<Bucket> buckets = thinned(order);
      assertThat(buckets)
          .filteredOn(
              b -> Math.abs(b.firstMs() - at(ONSET_S)) <= 7000 || b.firstMs() >= at(SECONDS - 7))
          .hasSize(15 + 7);
      assertThat(buckets).allSatisfy(b -> assertThat(b.samples()).isLessThan(4 * SECONDS / SIZE));
    }
  }

  @Test
  void aRepeatedTimeIsOneBucket() {
    Trend trend = new Trend();
    List.of(0, 1, 1, 0).forEach(second -> trend.add(Outputs.running("K", 1, second, 0)));
    assertThat(trend.buckets()).extracting(Bucket::firstMs).containsExactly(at(0), at(1));
  }

  @Test
  void theRecentMeanIsOfTheLastTwentyRunningSamples() {
    Trend trend = new Trend();
    IntStream.range(0, 100).forEach(s -> trend.add(Outputs.running("K", 1, s, s < 90 ? 0 : -0.04)));
    IntStream.range(100, 200).forEach(s -> trend.add(Outputs.stopped("K", 1, s)));
    assertThat(trend.recentMean(Series.EFFICIENCY_DEVIATION)).isCloseTo(-2, within(1e-6));
  }
}
