package dev.volute.monitor;

/** One sample's evidence about a stage's map, by {@link Characteristic}. Mutable and reused. */
final class Observation {
  /** The systematic error of a characteristic that the instruments did not show. */
  static final double UNSEEN = 1e6;

  double mach;
  double head;
  final double[] value = new double[2];

  /** The part of the error that averages out. */
  final double[] noiseVariance = new double[2];

  /** The part that does not. */
  final double[] systematicSd = new double[2];
}
