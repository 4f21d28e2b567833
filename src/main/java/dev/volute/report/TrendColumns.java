package dev.volute.report;

import static dev.volute.report.DataScript.column;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A trend as the pages take it: a column for each quantity, with an entry for each bucket.
 *
 * @param series the mean, min and max of those that ever had a value; only the mean while no bucket
 *     holds more than one sample
 */
record TrendColumns(
    List<Long> firstMs,
    List<Long> lastMs,
    List<Integer> samples,
    List<Integer> stopped,
    List<Integer> unusable,
    Map<String, Map<String, float[]>> series,
    List<Bucket.@Nullable Point> points) {

  static TrendColumns of(List<Bucket> buckets) {
    boolean thinned = buckets.stream().anyMatch(bucket -> bucket.samples() > 1);
    Map<String, Map<String, float[]>> series = new LinkedHashMap<>();
    for (int i = 0; i < Series.ALL.size(); i++) {
      int index = i;
      if (buckets.stream().anyMatch(bucket -> bucket.count(index) > 0)) {
        Map<String, float[]> statistics = new LinkedHashMap<>();
        statistics.put("mean", column(buckets, bucket -> bucket.mean(index)));
        if (thinned) {
          statistics.put("min", column(buckets, bucket -> bucket.min(index)));
          statistics.put("max", column(buckets, bucket -> bucket.max(index)));
        }
        series.put(Series.ALL.get(index).key(), statistics);
      }
    }
    return new TrendColumns(
        buckets.stream().map(Bucket::firstMs).toList(),
        buckets.stream().map(Bucket::lastMs).toList(),
        buckets.stream().map(Bucket::samples).toList(),
        buckets.stream().map(Bucket::stopped).toList(),
        buckets.stream().map(Bucket::unusable).toList(),
        series,
        buckets.stream().map(Bucket::point).toList());
  }
}
