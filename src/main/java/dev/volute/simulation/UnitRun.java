package dev.volute.simulation;

import dev.volute.monitor.Channels;
import dev.volute.monitor.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A simulated unit in motion. Call {@link #next}, and then ask for the sample and the truth. */
public final class UnitRun {
  /** Steps shrink towards a sample, since the plant and its thermometers soon forget. */
  private static final double SHORTEST_STEP_S = 0.5;

  private static final double STEP_SHARE_OF_REST = 0.1;
  private static final double STEADY_STEP_S = 1e9;
  private static final double SETTLING_S = 300;
  private static final int SETTLING_SAMPLES = 30;
  private static final double COASTING_S = 180;
  private static final double ANALYSER_REPEATABILITY = 0.002;

  /** Whether a monitor can be held to the truth. */
  public enum State {
    RUNNING,
    STOPPED,
    /** Around a start, a trip, a gap or surge. */
    UNSCORED
  }

  private final SimulatedUnit unit;
  private final GasPath path;
  private final Sensor[] sensors;
  private final List<Injection> injections;
  private final SplittableRandom noise;
  private long elapsedMs = -1;
  private double timeS;
  private double nextAnalysisS;
  private double[] readings = {};
  private double[] analysis = Sample.NO_ANALYSIS;

  UnitRun(SimulatedUnit unit, GasPath path, Sensor[] sensors, SplittableRandom noise) {
    this.unit = unit;
    this.path = path;
    this.sensors = sensors;
    this.noise = noise;
    injections = unit.injections();
    step(0, STEADY_STEP_S);
  }

  /** Moves to the next sample. False once the run is over. */
  public boolean next() {
    do {
      long dueMs = elapsedMs < 0 ? 0 : elapsedMs + unit.periodMs;
      if (dueMs > unit.durationMs) {
        return false;
      }
      elapsedMs = dueMs;
      advanceTo(dueMs / 1000.0);
    } while (inGap());
    read();
    return true;
  }

  /** The readings. Their arrays are never changed again, so the sample may be kept. */
  public Sample sample() {
    return new Sample(timeEpochMs(), readings, analysis);
  }

  /** Seconds since the unit's first sample. */
  public double timeS() {
    return timeS;
  }

  /** What a stage, counted from 0, really does. It has a meaning only while the unit runs. */
  public StageTruth truth(int stage) {
    return path.truth(stage);
  }

  /** Whether the unit runs, stands still or is between the two. */
  public State state() {
    double settlingS = Math.max(SETTLING_S, SETTLING_SAMPLES * unit.periodMs / 1000.0);
    State state = timeS < settlingS ? State.UNSCORED : State.RUNNING;
    for (Injection injection : injections) {
      boolean trip = injection.kind() == Injection.Kind.TRIP;
      if (trip && injection.actsAt(timeS) && timeS > injection.startS() + COASTING_S) {
        return State.STOPPED;
      }
      if ((trip
              || injection.kind() == Injection.Kind.GAP
              || injection.kind() == Injection.Kind.SURGE)
          && timeS > injection.startS()
          && timeS < injection.endS() + GasPath.START_S + settlingS) {
        state = State.UNSCORED;
      }
    }
    return state;
  }

  SimulatedUnit unit() {
    return unit;
  }

  long timeEpochMs() {
    return unit.startEpochMs + elapsedMs;
  }

  private void advanceTo(double dueS) {
    while (timeS < dueS) {
      double restS = dueS - timeS;
      double stepS =
          Math.max(STEP_SHARE_OF_REST * restS, restS / Math.ceil(restS / SHORTEST_STEP_S - 1e-6));
      step(stepS > 0.999 * restS ? dueS : timeS + stepS, stepS);
    }
  }

  private void step(double endS, double stepS) {
    timeS = endS;
    path.step(timeS, stepS);
    for (Sensor sensor : sensors) {
      double value = path.values[sensor.channel];
      boolean byVolume = sensor.channel == Channels.FLOW && unit.volumeFlow;
      sensor.follow(byVolume ? value * path.suctionVolumeM3PerKg() : value, stepS);
    }
  }

  private boolean inGap() {
    for (Injection injection : injections) {
      if (injection.kind() == Injection.Kind.GAP && injection.actsAt(timeS)) {
        return true;
      }
    }
    return false;
  }

  private void read() {
    readings = new double[path.values.length];
    for (Sensor sensor : sensors) {
      readings[sensor.channel] = sensor.read(timeS, noise);
    }
    // A speed pick-up counts teeth, so it has no noise at rest.
    double speed = path.standsStill() ? 0 : readings[Channels.speed(0)];
    for (int stage = 0; stage < unit.stageCount; stage++) {
      readings[Channels.speed(stage)] = speed;
    }
    if (unit.analysisPeriodS > 0 && timeS >= nextAnalysisS) {
      nextAnalysisS = timeS + unit.analysisPeriodS;
      double[] shares = unit.service.moleFractions();
      Arrays.setAll(shares, i -> shares[i] * (1 + ANALYSER_REPEATABILITY * noise.nextGaussian()));
      double total = Arrays.stream(shares).sum();
      analysis = Arrays.stream(shares).map(share -> share / total).toArray();
    }
  }
}
