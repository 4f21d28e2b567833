package dev.volute.simulation;

import java.util.List;
import java.util.SplittableRandom;

/** One instrument as it really behaves: lagging, offset, noisy and at times broken. */
final class Sensor {
  /** A spike's size, in standard deviations of the noise. */
  private static final double SMALLEST_SPIKE = 20;

  private static final double LARGEST_SPIKE = 200;

  final int channel;

  private final double noise;
  private final double lagS;
  private final double offset;
  private final List<Injection> injections;
  private double input = Double.NaN;
  private double felt;
  private double reading = Double.NaN;
  private double cachedStepS;
  private double cachedDecay;

  Sensor(Gauge gauge, double lagS, double offset, List<Injection> injections) {
    channel = gauge.channel();
    noise = gauge.noise();
    this.lagS = lagS;
    this.offset = offset;
    this.injections =
        injections.stream()
            .filter(each -> each.place() == channel || each.kind() == Injection.Kind.SPIKES)
            .toList();
  }

  /** A first-order lag, exact for an input that moves linearly over the step. */
  void follow(double value, double stepS) {
    if (lagS > 0 && !Double.isNaN(input)) {
      if (stepS != cachedStepS) {
        cachedStepS = stepS;
        cachedDecay = Math.exp(-stepS / lagS);
      }
      double trail = (value - input) / stepS * lagS;
      felt = value - trail + (felt - input + trail) * cachedDecay;
    } else {
      felt = value;
    }
    input = value;
  }

  double read(double timeS, SplittableRandom random) {
    double value = felt + offset + noise * random.nextGaussian();
    for (Injection injection : injections) {
      if (injection.actsAt(timeS)) {
        value =
            switch (injection.kind()) {
              case BIAS -> value + injection.size();
              case STUCK -> Double.isNaN(reading) ? value : reading;
              case IMPOSSIBLE -> injection.size();
              case MISSING -> Double.NaN;
              default -> value;
            };
      }
    }
    reading = value;
    for (Injection injection : injections) {
      if (injection.kind() == Injection.Kind.SPIKES
          && injection.actsAt(timeS)
          && random.nextDouble() < injection.size()) {
        double spike = noise * random.nextDouble(SMALLEST_SPIKE, LARGEST_SPIKE);
        value += random.nextBoolean() ? spike : -spike;
      }
    }
    return value;
  }
}
