package dev.volute.monitor;

import dev.volute.compressor.Compression;
import dev.volute.compressor.PipeModel;
import dev.volute.compressor.StateLayout;
import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import java.util.Arrays;

/** The sample in hand and what is known of it so far, shared by the parts that work on it. */
final class Step {
  /** Beyond this, a sample says nothing about the next one's temperatures and pressures. */
  private static final double LONG_STEP_S = 60;

  final int stages;
  final int channels;
  final StateLayout layout;

  /** By channel: the reading if it is used, and NaN if it is missing or left out. */
  final double[] used;

  /** By channel: whether the reading cannot be true. */
  final boolean[] impossible;

  /** By channel: whether it is in use again, after the model has stood in for it. */
  final boolean[] returned;

  /** By channel: whether its window opened on this sample. */
  final boolean[] sensorFailed;

  /** By channel: standard deviation of the reading. */
  final double[] noise;

  // By channel, with the flow in kg/s: what was read, even if left out, and what the filter
  // expects.
  final double[] measured;
  final double[] expected;
  final double[] expectedSd;

  UnitProfile profile;
  UnitSpec unit;
  UnitState state;
  MapStore maps;
  MonitorOutput out;
  double[] raw;
  long timeEpochMs;
  double stepS;

  /** Whether the signals have just been upset, so that nothing can be judged for a while. */
  boolean disturbed;

  Step(UnitProfile profile, UnitState state, MapStore maps, Sample sample, MonitorOutput out) {
    stages = profile.unit.stages().size();
    channels = Channels.count(stages);
    layout = new StateLayout(stages);
    used = new double[channels];
    impossible = new boolean[channels];
    returned = new boolean[channels];
    sensorFailed = new boolean[channels];
    noise = new double[channels];
    measured = new double[channels];
    expected = new double[channels];
    expectedSd = new double[channels];
    begin(profile, state, maps, sample, out);
  }

  void begin(
      UnitProfile profile, UnitState state, MapStore maps, Sample sample, MonitorOutput out) {
    this.profile = profile;
    this.unit = profile.unit;
    this.state = state;
    this.maps = maps;
    this.out = out;
    raw = sample.readings();
    timeEpochMs = sample.timeEpochMs();
    stepS = state.lastTimeEpochMs == Long.MIN_VALUE ? 1e9 : secondsSince(state.lastTimeEpochMs);
    disturbed = false;
    Arrays.fill(used, Double.NaN);
    Arrays.fill(impossible, false);
    Arrays.fill(sensorFailed, false);
    Arrays.fill(noise, 0);
  }

  GasModel gas() {
    return state.gas.model();
  }

  boolean isLong() {
    return stepS > LONG_STEP_S;
  }

  /** Whether the filter's last state is a fair guess at this one. */
  boolean continues() {
    return state.filter.started && !isLong();
  }

  boolean has(int channel) {
    return !Double.isNaN(used[channel]);
  }

  /** Whether a channel is in use, but for a sample or two that the model bridges. */
  boolean observes(int channel) {
    return has(channel) || (!isLong() && state.signals[channel].absentSamples <= 2);
  }

  /** Whether the instruments in use place a stage on its map, and give a characteristic there. */
  boolean observesMap(int stage, int characteristic) {
    return observes(Channels.speed(stage))
        && observes(pressureChannel(stage))
        && observes(pressureChannel(stage + 1))
        && (characteristic == Characteristic.WORK.index
            ? observesWork(stage)
            : observes(Channels.FLOW) && observesGas(2 * stage));
  }

  /** The stage whose flow the meter reads. */
  int meteredStage() {
    return unit.flowMeter().atDischarge() ? stages - 1 : 0;
  }

  /** Whether thermometers in use show both ends of a stage. */
  boolean observesWork(int stage) {
    return observesGas(2 * stage) && observesGas(2 * stage + 1);
  }

  /** The thermometers at the two ends of a pipe stand in for each other. */
  private boolean observesGas(int thermometer) {
    int twin = thermometer % 2 == 0 ? thermometer - 1 : thermometer + 1;
    return observes(Channels.thermometer(thermometer))
        || (twin >= 0 && twin < 2 * stages && observes(Channels.thermometer(twin)));
  }

  /** The logarithm that a stage's current map gives at a point: its shape plus its level. */
  double mapValue(int stage, Characteristic characteristic, Compression point) {
    return state.stages[stage].current.value(characteristic, point.mach, point.headCoefficient)
        + state.residual(stage, characteristic).level;
  }

  /** The error of a value that a historian repeats until it has moved by a dead band; else 0. */
  double deadBandSd(int channel) {
    SignalHistory history = state.signals[channel];
    boolean banded = history.oftenRepeats() && history.samples > 20 && !isLong();
    if (!banded || profile.quantity[channel] == Quantity.SPEED) {
      return 0; // speeds do stand still
    }
    // Until it has moved a few times, the band can only be guessed.
    return Math.max(history.changeSd, history.hasBarelyMoved() ? 6 * noise[channel] : 0) / 2;
  }

  double flowNoiseKgPerS() {
    double relative = noise[Channels.FLOW] / raw[Channels.FLOW];
    return measured[Channels.FLOW] * relative * unit.flowMeter().readingExponent();
  }

  /** Prepares the model of the pipe that feeds a stage. */
  void preparePipe(
      PipeModel pipe, int stage, double seconds, GasState gas, double flowKgPerS, double offsetK) {
    StageSpec spec = unit.stages().get(stage);
    double lossW =
        spec.heatLossWPerK() > 0
            ? spec.heatLossWPerK() * (gas.temperatureK - spec.ambientTemperatureK())
            : 0;
    // Without a meter the flow's scale is a guess, and a residence time from it would be one too.
    boolean metered = state.signals[Channels.FLOW].samples > 0;
    double volumeM3 = metered ? spec.inletVolumeM3() : Double.NaN;
    pipe.prepare(seconds, gas, flowKgPerS, volumeM3, metered ? lossW : 0, offsetK);
  }

  double secondsSince(long epochMs) {
    return ((double) timeEpochMs - epochMs) / 1000;
  }

  /** 1 − e^(−Δt/τ), nearly: the gain of a running mean with that time constant. */
  double gain(double timeConstantS) {
    return stepS / (stepS + timeConstantS);
  }

  /** The channel of a stage's inlet pressure; one past the last stage is the discharge. */
  int pressureChannel(int stage) {
    return stage == stages ? Channels.DISCHARGE_PRESSURE : Channels.inletPressure(stage);
  }

  /** A thermometer's time constant: the declared one, corrected by what transients have shown. */
  double lagS(int thermometer) {
    double factor = 1 + state.balance.lagErrors.mean()[thermometer];
    return profile.lagS[thermometer] * Math.max(0.1, Math.min(factor, 4));
  }

  void reject(String signal, String reason, String text) {
    out.rejected(new Rejection(timeEpochMs, unit.id(), "", signal, reason, text));
  }
}
