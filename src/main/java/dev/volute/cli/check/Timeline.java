package dev.volute.cli.check;

import dev.volute.monitor.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A unit's history thinned to a bounded number of samples, whatever the order of its values. Time
 * is cut into bins that double in width as they grow too many. Each keeps every tag's last value.
 */
final class Timeline {
  private static final long NEVER = Long.MIN_VALUE;

  private final class Bin {
    final long[] epochsMs = new long[slots];
    final double[] values = new double[slots];
    final long[] counts = new long[channels];
    long lastEpochMs = NEVER;

    Bin() {
      Arrays.fill(epochsMs, NEVER);
    }

    void keepIfLatest(int slot, long epochMs, double value) {
      if (epochMs > epochsMs[slot] || (epochMs == epochsMs[slot] && Double.isNaN(values[slot]))) {
        epochsMs[slot] = epochMs;
        values[slot] = value;
      }
    }

    Bin absorb(Bin other) {
      for (int slot = 0; slot < slots; slot++) {
        keepIfLatest(slot, other.epochsMs[slot], other.values[slot]);
      }
      Arrays.setAll(counts, channel -> counts[channel] + other.counts[channel]);
      lastEpochMs = Math.max(lastEpochMs, other.lastEpochMs);
      return this;
    }
  }

  private final int channels;
  private final int slots;
  private final int maxBins;
  private NavigableMap<Long, Bin> bins = new TreeMap<>();
  private int widthBits;

  Timeline(int channels, int components, int maxBins) {
    this.channels = channels;
    slots = channels + components;
    this.maxBins = maxBins;
  }

  void add(long epochMs, int slot, double value) {
    Bin bin = bins.computeIfAbsent(epochMs >> widthBits, unused -> new Bin());
    if (slot < channels && epochMs != bin.epochsMs[slot]) {
      bin.counts[slot]++;
      bin.lastEpochMs = Math.max(bin.lastEpochMs, epochMs);
    }
    bin.keepIfLatest(slot, epochMs, value);
    while (bins.size() > maxBins) {
      widthBits++;
      NavigableMap<Long, Bin> finer = bins;
      bins = new TreeMap<>();
      finer.forEach((index, narrow) -> bins.merge(index >> 1, narrow, Bin::absorb));
    }
  }

  /** The median time between two values of the busiest tag; NaN if no tag has two. */
  double periodMs() {
    List<Bin> filled = bins.values().stream().filter(bin -> bin.lastEpochMs != NEVER).toList();
    int busiest = 0;
    for (int channel = 1; channel < channels; channel++) {
      busiest = count(filled, channel) > count(filled, busiest) ? channel : busiest;
    }
    List<Double> periods = new ArrayList<>();
    long previous = NEVER;
    for (Bin bin : filled) {
      if (bin.counts[busiest] > 0) {
        if (previous != NEVER) {
          periods.add((bin.epochsMs[busiest] - previous) / (double) bin.counts[busiest]);
        }
        previous = bin.epochsMs[busiest];
      }
    }
    periods.sort(null);
    return periods.isEmpty() ? Double.NaN : periods.get((periods.size() - 1) / 2);
  }

  private static long count(List<Bin> bins, int channel) {
    return bins.stream().mapToLong(bin -> bin.counts[channel]).sum();
  }

  /** In order of time. A machine's tag holds its value until it is stale, an analysis for good. */
  List<Sample> samples(long[] staleAfterMs) {
    List<Sample> samples = new ArrayList<>();
    Bin held = new Bin();
    for (Bin bin : bins.values()) {
      held.absorb(bin);
      if (bin.lastEpochMs != NEVER) {
        double[] values = new double[slots];
        for (int slot = 0; slot < slots; slot++) {
          long oldest = slot < channels ? bin.lastEpochMs - staleAfterMs[slot] : NEVER + 1;
          values[slot] = held.epochsMs[slot] >= oldest ? held.values[slot] : Double.NaN;
        }
        samples.add(
            new Sample(
                bin.lastEpochMs,
                Arrays.copyOf(values, channels),
                Arrays.copyOfRange(values, channels, slots)));
      }
    }
    return samples;
  }
}
