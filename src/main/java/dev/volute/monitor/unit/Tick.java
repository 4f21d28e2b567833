package dev.volute.monitor.unit;

import static dev.volute.monitor.unit.Arithmetic.clamp;

import dev.volute.Internal;
import dev.volute.monitor.MonitorOutput;
import dev.volute.monitor.Rejection;
import dev.volute.monitor.UnitSpec;
import dev.volute.monitor.Wiring;

/**
 * Whose sample is in hand, and when it was taken. The cycle sets it, and the steps only read it.
 */
@Internal
public final class Tick {
  /** Beyond this, a sample says nothing about the next one's temperatures and pressures. */
  private static final double LONG_STEP_S = Times.FORGOTTEN_LAGS * Times.LAG_S;

  /** Stands for the unknown time before a unit's first sample. */
  private static final double FIRST_STEP_S = 1e9;

  // Of the default 10 s: from a bare element in a fast gas to a heavy well in a slow one.
  private static final double LEAST_LAG_SHARE = 0.25;
  private static final double MOST_LAG_SHARE = 15;

  public final int stages;
  public final int channels;

  public final Topology topology;
  private final double[] lagS;
  private final double[] linkOffset;
  private UnitProfile profile;
  private MonitorOutput out;
  private long epochMs;
  private double stepS;
  private int samples = 1;

  /** For units with the topology of this one. */
  public Tick(UnitProfile profile, MonitorOutput out) {
    this.profile = profile;
    this.out = out;
    topology = profile.topology;
    stages = topology.stages();
    channels = topology.channels();
    linkOffset = new double[topology.links().size()];
    lagS = new double[2 * stages];
  }

  /** Turns to a sample. {@code lastEpochMs} is {@code Long.MIN_VALUE} for a unit's first. */
  public void set(UnitProfile profile, long epochMs, long lastEpochMs, MonitorOutput out) {
    this.profile = profile;
    this.out = out;
    this.epochMs = epochMs;
    stepS = lastEpochMs == Long.MIN_VALUE ? FIRST_STEP_S : secondsSince(lastEpochMs);
    samples = 1;
  }

  /** Turns to the round that this sample ends, which the balance takes as one slower sample. */
  public void widen(int roundSamples, double roundS) {
    samples = roundSamples;
    stepS = roundS;
  }

  /** How many samples it stands for. */
  public int samples() {
    return samples;
  }

  /** Takes each thermometer's true lag over its declared one, less 1. */
  public void correctLags(double[] lagErrors) {
    for (int k = 0; k < lagS.length; k++) {
      lagS[k] = profile.declaredLagS(k) * clamp(1 + lagErrors[k], LEAST_LAG_SHARE, MOST_LAG_SHARE);
    }
  }

  /** Takes the value that a link had at the last point, as far as it is learned. */
  public void setLinkOffset(int link, double value) {
    linkOffset[link] = value;
  }

  public double linkOffset(int link) {
    return linkOffset[link];
  }

  /** By how much a spare, a further meter or the power reads high against what it is checked by. */
  public double offsetOf(int channel) {
    return profile.link(channel) == Wiring.NONE ? 0 : linkOffset[profile.link(channel)];
  }

  public Plumbing plumbing() {
    return profile.plumbing;
  }

  public UnitProfile profile() {
    return profile;
  }

  public UnitSpec unit() {
    return profile.unit;
  }

  public MonitorOutput out() {
    return out;
  }

  public long epochMs() {
    return epochMs;
  }

  /** The time since the sample before. */
  public double stepS() {
    return stepS;
  }

  public boolean isFirst() {
    return stepS == FIRST_STEP_S;
  }

  public boolean isLong() {
    return stepS > LONG_STEP_S;
  }

  public double secondsSince(long thenEpochMs) {
    return ((double) epochMs - thenEpochMs) / Times.MS_PER_S;
  }

  /** 1 − e^(−Δt/τ), nearly: the gain of a running mean with that time constant. */
  public double gain(double timeConstantS) {
    return stepS / (stepS + timeConstantS);
  }

  /** A thermometer's time constant: the declared one, corrected by what transients have shown. */
  public double lagS(int thermometer) {
    return lagS[thermometer];
  }

  public double slowestLagS() {
    double slowest = 0;
    for (double lag : lagS) {
      slowest = Math.max(slowest, lag);
    }
    return slowest;
  }

  /** Reports a value that is not used. */
  public void reject(String signal, String reason, String text) {
    out.rejected(new Rejection(epochMs, profile.unit.id(), "", signal, reason, text));
  }
}
