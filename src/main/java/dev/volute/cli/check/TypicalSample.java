package dev.volute.cli.check;

import dev.volute.monitor.Channels;
import dev.volute.monitor.Sample;
import dev.volute.monitor.UnitSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Picks a sample at which a unit runs steadily. It judges by the unit's own history and not by
 * physics, so that it finds one even where tags are swapped or units are wrong.
 */
final class TypicalSample {
  private static final double LEAST_PRESSURE_RATIO = 1.02;

  private record Candidate(Sample sample, double change) {}

  private TypicalSample() {}

  static Optional<Sample> of(UnitSpec unit, List<Sample> history) {
    List<Sample> complete = history.stream().filter(TypicalSample::isComplete).toList();
    ToDoubleFunction<Sample> speed = sample -> sample.readings()[Channels.speed(0)];
    ToDoubleFunction<Sample> rise = sample -> Math.abs(pressureRisePa(sample));
    double leastSpeed = nearlyHighest(complete, speed) / 2;
    double leastRise = nearlyHighest(complete, rise) / 4;
    List<Candidate> running = new ArrayList<>();
    for (int i = 0; i < complete.size(); i++) {
      Sample sample = complete.get(i);
      double suctionPa = Math.abs(sample.readings()[Channels.inletPressure(0)]);
      if (speed.applyAsDouble(sample) > Math.max(leastSpeed, 0)
          && rise.applyAsDouble(sample)
              > Math.max(leastRise, (LEAST_PRESSURE_RATIO - 1) * suctionPa)) {
        Sample neighbour = complete.get(i > 0 ? i - 1 : Math.min(1, complete.size() - 1));
        running.add(new Candidate(sample, change(sample, neighbour)));
      }
    }
    // Of the steadier half, the median heating for the pressure gained: about median efficiency.
    List<Sample> steady =
        preferWithFlow(running).stream()
            .sorted(Comparator.comparingDouble(Candidate::change))
            .map(Candidate::sample)
            .toList();
    int half = (steady.size() + 1) / 2;
    return steady.stream()
        .limit(half)
        .sorted(Comparator.comparingDouble(sample -> heating(unit, sample)))
        .skip(half / 2)
        .findFirst();
  }

  private static List<Candidate> preferWithFlow(List<Candidate> all) {
    List<Candidate> metered =
        all.stream().filter(one -> Double.isFinite(one.sample.readings()[Channels.FLOW])).toList();
    return metered.size() * 10 >= all.size() ? metered : all;
  }

  /** Whether every reading is there, other than the flow. */
  private static boolean isComplete(Sample sample) {
    return IntStream.range(0, sample.readings().length)
        .allMatch(
            channel -> channel == Channels.FLOW || Double.isFinite(sample.readings()[channel]));
  }

  /**
   * Passes over the highest hundredth, and the very highest of ten or more, which may be spikes.
   */
  private static double nearlyHighest(List<Sample> samples, ToDoubleFunction<Sample> value) {
    double[] sorted = samples.stream().mapToDouble(value).toArray();
    Arrays.sort(sorted);
    int skipped = (sorted.length + 90) / 100;
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length - 1 - skipped];
  }

  private static double pressureRisePa(Sample sample) {
    double[] readings = sample.readings();
    return readings[Channels.DISCHARGE_PRESSURE] - readings[Channels.inletPressure(0)];
  }

  private static double change(Sample sample, Sample neighbour) {
    double sum = 0;
    for (int channel = 0; channel < sample.readings().length; channel++) {
      double share = Math.abs(neighbour.readings()[channel] / sample.readings()[channel] - 1);
      sum += Double.isNaN(share) ? 0 : share;
    }
    return sum;
  }

  /** ln(T₂/T₁) / ln(p₂/p₁) over the whole unit. */
  private static double heating(UnitSpec unit, Sample sample) {
    double[] readings = sample.readings();
    double outletK = readings[Channels.outletTemperature(unit.stages().size() - 1)];
    return Math.log(outletK / readings[Channels.inletTemperature(0)])
        / Math.log1p(pressureRisePa(sample) / readings[Channels.inletPressure(0)]);
  }
}
