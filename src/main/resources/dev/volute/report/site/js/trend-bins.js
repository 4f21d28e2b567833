/* exported TrendBins */
"use strict";

/**
 * @typedef {object} Bin Buckets that share a column of the screen; none for a gap in the data.
 * @property {number} timeMs
 * @property {number} from its first bucket
 * @property {number} to the bucket after its last
 */

/** Fits a trend to the screen, keeping its extremes. */
const TrendBins = (() => {
  /** A pause this many times as long as those around it is a gap, and breaks the lines. */
  const GAP_FACTOR = 6;
  const NEIGHBOURS = 4;

  /**
   * The pause from one bucket to the next is one between two samples, however thinned the trend.
   * @param {Trend} trend
   * @param {number} bucket
   * @returns {number} the median pause around the bucket
   */
  function periodMs({ firstMs, lastMs }, bucket) {
    const pauses = [];
    const end = Math.min(firstMs.length, bucket + NEIGHBOURS + 1);
    for (let i = Math.max(1, bucket - NEIGHBOURS); i < end; i++) {
      pauses.push(firstMs[i] - lastMs[i - 1]);
    }
    return pauses.sort((a, b) => a - b)[pauses.length >> 1] ?? 1000;
  }

  /** @type {(trend: Trend, bucket: number) => boolean} */
  const followsGap = (trend, bucket) =>
    bucket > 0 &&
    trend.firstMs[bucket] - trend.lastMs[bucket - 1] > GAP_FACTOR * periodMs(trend, bucket);

  /**
   * The bins of a stretch of time, with one bucket beyond each end so that lines reach the edges.
   * @param {Trend} trend
   * @param {[number, number]} stretchMs
   * @param {number} columns
   */
  function of(trend, [fromMs, toMs], columns) {
    const { firstMs, lastMs } = trend;
    const columnMs = (toMs - fromMs) / columns;
    /** @type {Bin[]} */
    const bins = [];
    let column = NaN;
    for (let i = 0; i < firstMs.length; i++) {
      if (firstMs[i + 1] < fromMs || lastMs[i - 1] > toMs) continue;
      const own = Math.floor((firstMs[i] - fromMs) / columnMs);
      if (own !== column) {
        if (bins.length > 0 && firstMs[i] - lastMs[i - 1] > columnMs && followsGap(trend, i)) {
          bins.push({ timeMs: (lastMs[i - 1] + firstMs[i]) / 2, from: i, to: i });
        }
        bins.push({ timeMs: 0, from: i, to: i });
        column = own;
      }
      const bin = bins[bins.length - 1];
      bin.to = i + 1;
      bin.timeMs = (firstMs[bin.from] + lastMs[i]) / 2;
    }
    return bins;
  }

  /**
   * A series' mean and extremes in each bin.
   * @param {Trend} trend
   * @param {string} key
   * @param {Bin[]} bins
   */
  function statistics(trend, key, bins) {
    const series = trend.series[key] ?? { mean: [] };
    /** @type {{mean: Value[], min: Value[], max: Value[]}} */
    const result = { mean: [], min: [], max: [] };
    for (const bin of bins) {
      let [sum, count, min, max] = [0, 0, Infinity, -Infinity];
      for (let i = bin.from; i < bin.to; i++) {
        const mean = series.mean[i] ?? null;
        if (mean === null) continue;
        const samples = Math.max(1, trend.samples[i] - trend.stopped[i] - trend.unusable[i]);
        sum += samples * mean;
        count += samples;
        min = Math.min(min, series.min?.[i] ?? mean);
        max = Math.max(max, series.max?.[i] ?? mean);
      }
      result.mean.push(count > 0 ? sum / count : null);
      result.min.push(count > 0 ? min : null);
      result.max.push(count > 0 ? max : null);
    }
    return result;
  }

  return { periodMs, followsGap, of, statistics };
})();
