package dev.volute.monitor.screen;

import dev.volute.Internal;
import dev.volute.monitor.Channels;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.unit.Halt;
import dev.volute.monitor.unit.Link;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Section;
import dev.volute.monitor.unit.Tick;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One sample after the screen: which readings may be used, and how good they are. By channel. */
@Internal
public final class Readings {
  /** A casing colder than this hides a stage's work, and a loss in the stop would pass for gas. */
  public static final double WARM = 0.1;

  /** For so many samples the model bridges a reading, as it must while a jump is held back. */
  static final int BRIDGED_SAMPLES = 2;

  /** The reading if it is used, and NaN if it is missing or left out. */
  final double[] used;

  final double[] noise;
  final double[] deadBandSd;
  final boolean[] returned;
  final boolean[] impossible;

  /** Whether a signal that never rests has stopped, or runs straight, so that it is left out. */
  final boolean[] lifeless;

  /** The transmitter whose reading is used: the channel's own, or a spare. */
  final int[] carrier;

  /** By section. */
  final int[] flowSource;

  double[] raw;
  ScreenState state;

  /** Whether the sample before was estimated, with no gap since. */
  boolean unbroken;

  /** Whether the signals have just been upset, so that nothing can be judged for a while. */
  boolean disturbed;

  @Nullable Halt halt;

  private final Tick tick;

  Readings(Tick tick) {
    this.tick = tick;
    used = new double[tick.channels];
    noise = new double[tick.channels];
    deadBandSd = new double[tick.channels];
    returned = new boolean[tick.channels];
    impossible = new boolean[tick.channels];
    lifeless = new boolean[tick.channels];
    carrier = new int[tick.channels];
    flowSource = new int[tick.topology.sections().size()];
    raw = used;
    state = new ScreenState(tick.channels);
  }

  void begin(ScreenState state, double[] raw) {
    this.state = state;
    this.raw = raw;
    disturbed = false;
    Arrays.fill(used, Double.NaN);
    Arrays.fill(noise, 0);
    Arrays.fill(impossible, false);
    Arrays.fill(lifeless, false);
    for (int c = 0; c < carrier.length; c++) {
      carrier[c] = c;
    }
  }

  SignalHistory history(int channel) {
    return state.signals[channel];
  }

  /** What keeps this sample from being estimated, as far as the readings alone show. */
  public @Nullable Halt halt() {
    return halt;
  }

  public boolean has(int channel) {
    return !Double.isNaN(used[channel]);
  }

  /** NaN if the reading is missing or left out. */
  public double value(int channel) {
    return used[channel];
  }

  /** What was read, even if it is left out. */
  public double raw(int channel) {
    return raw[channel];
  }

  /**
   * The channel that a transmitter's reading serves as; {@link Wiring#NONE} if a spare has its
   * place.
   */
  public int slotOf(int channel) {
    int first = tick.profile().first(channel);
    return carrier[first] == channel ? first : first == channel ? Wiring.NONE : channel;
  }

  /** Whether a verdict keeps an instrument out. */
  public boolean isLeftOut(int channel) {
    return history(channel).failed();
  }

  /**
   * For a pressure that is left out, the link of a cooler whose other side is read. That knows it
   * better than any map. Otherwise {@link Wiring#NONE}.
   */
  public int coolerLinkFor(int channel) {
    if (has(channel) || !isLeftOut(channel)) {
      return Wiring.NONE;
    }
    List<Link> links = tick.topology.links();
    for (int l = 0; l < links.size(); l++) {
      if (links.get(l).kind() == Link.Kind.COOLER_LOSS) {
        int before = beforeCooler(l);
        int after = afterCooler(l);
        if ((channel == before && has(after)) || (channel == after && has(before))) {
          return l;
        }
      }
    }
    return Wiring.NONE;
  }

  /**
   * A pressure as read, or by the other side of its cooler; otherwise NaN. A guess from the last
   * point would feed on itself, and stray over the weeks of a drift.
   */
  public double pressurePa(int channel) {
    int link = coolerLinkFor(channel);
    if (link == Wiring.NONE) {
      return value(channel);
    }
    double ratio = Math.exp(tick.linkOffset(link));
    return channel == beforeCooler(link)
        ? value(afterCooler(link)) * ratio
        : value(beforeCooler(link)) / ratio;
  }

  private int beforeCooler(int link) {
    return tick.profile().outletPressure(tick.topology.links().get(link).stage());
  }

  private int afterCooler(int link) {
    return Channels.inletPressure(tick.topology.links().get(link).stage() + 1);
  }

  /** The meter or the power that gives a section's flow in this sample, or {@link Wiring#NONE}. */
  public int flowSource(int section) {
    return flowSource[section];
  }

  /** Whether this sample gives a stage's mass flow. */
  public boolean hasFlow(int stage) {
    return flowSource[tick.plumbing().sectionOf(stage)] != Wiring.NONE;
  }

  /** Whether it gives every flow that the unit's instruments can give. */
  public boolean hasEveryFlow() {
    for (int s = 0; s < flowSource.length; s++) {
      if (flowSource[s] == Wiring.NONE && tick.plumbing().flowChannel(s) != Wiring.NONE) {
        return false;
      }
    }
    return true;
  }

  /** Like {@link #hasFlow}, but for a sample or two that the model bridges. */
  public boolean observesMassFlow(int stage) {
    int channel = tick.plumbing().flowChannel(tick.plumbing().sectionOf(stage));
    return hasFlow(stage) || (channel != Wiring.NONE && !has(channel) && observes(channel));
  }

  /** Standard deviation of the reading. */
  public double noise(int channel) {
    return noise[channel];
  }

  /** The error of a value that is rounded, compressed, or held within a dead band. */
  public double deadBandSd(int channel) {
    return deadBandSd[channel];
  }

  /** For how many samples in a row the noise is much the same, as compression makes it. */
  public double samplesPerDraw(int channel) {
    SignalHistory history = history(channel);
    // The lines of a coarse rounding are the process's own, and have no noise in them.
    boolean rounded =
        history.oftenRepeats()
            && (history.hasBarelyMoved() || 2 * history.resolution > noise[channel]);
    return rounded ? 1 : Math.max(1, history.line.usualSamples() - 1);
  }

  /** Whether it is in use again, after the model has stood in for it. */
  public boolean hasReturned(int channel) {
    return returned[channel];
  }

  public double absentS(int channel) {
    return history(channel).absentSamples * tick.stepS();
  }

  /** Whether a channel is in use, but for a sample or two that the model bridges. */
  public boolean observes(int channel) {
    return has(channel) || (!tick.isLong() && history(channel).absentSamples <= BRIDGED_SAMPLES);
  }

  /** Whether a channel that no verdict keeps out is missing, and may well be back soon. */
  public boolean isAnyBrieflyAbsent() {
    for (int c = 0; c < used.length; c++) {
      if (!observes(c) && !isLeftOut(c) && history(c).absentSamples < Samples.MANY) {
        return true;
      }
    }
    return false;
  }

  /** Whether every instrument that the unit has ever had is in use. */
  public boolean isComplete() {
    for (int c = 0; c < used.length; c++) {
      if (isLeftOut(c) || carrier[c] != c || (!has(c) && history(c).samples > 0)) {
        return false;
      }
    }
    return true;
  }

  /** A hash of which channels are observed. */
  public long inUse() {
    long hash = 0;
    for (int c = 0; c < used.length; c++) {
      hash = 3 * hash + (observes(c) ? 1 : 0);
    }
    return hash;
  }

  /** Whether the instruments in use give a stage's head coefficient. */
  public boolean observesHead(int stage) {
    return observes(Channels.speed(stage))
        && observes(Channels.inletPressure(stage))
        && observes(tick.profile().outletPressure(stage));
  }

  /** Whether thermometers in use show both ends of a stage. */
  public boolean observesWork(int stage) {
    return observesGas(2 * stage) && observesGas(2 * stage + 1);
  }

  /** Whether the meter and a thermometer at a stage's inlet are in use. */
  public boolean observesFlow(int stage) {
    return observesMassFlow(stage) && observesGas(2 * stage);
  }

  /**
   * Whether the model could stand in for an instrument. It can for one of a section's boundaries,
   * and for all its thermometers but one.
   */
  public boolean canSpare(int channel) {
    for (Section section : tick.topology.sections()) {
      int suction = section.inletPressure(0);
      int discharge = tick.profile().outletPressure(section.last());
      int speed = tick.profile().source(section.speed(0));
      if ((channel == suction || channel == discharge || channel == speed)
          && !(observes(suction) && observes(discharge) && observes(speed))) {
        return false;
      }
      if (isThermometerOf(section, channel) && !hasOtherThermometer(section, channel)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasOtherThermometer(Section section, int channel) {
    for (int c = 0; c < used.length; c++) {
      if (c != channel && has(c) && isThermometerOf(section, c)) {
        return true;
      }
    }
    return false;
  }

  private boolean isThermometerOf(Section section, int channel) {
    int thermometer = tick.profile().thermometer(channel);
    return thermometer != Wiring.NONE
        && tick.plumbing().sectionOf(thermometer / 2) == section.index();
  }

  /** Whether a stage's flow has ever been read. */
  public boolean isMetered(int stage) {
    int channel = tick.plumbing().flowChannel(tick.plumbing().sectionOf(stage));
    return hasFlow(stage) || (channel != Wiring.NONE && history(channel).samples > 0);
  }

  /** Whether the sample before was estimated, with no gap since. */
  public boolean isUnbroken() {
    return unbroken;
  }

  /** Whether the last estimate is a fair guess at this one. */
  public boolean continues() {
    return unbroken && !tick.isLong();
  }

  /** The usual time between samples. */
  public double periodS() {
    return state.operation.periodS;
  }

  /** Whether the thermometers have had time to follow since the last start or gap. */
  public boolean isWarm() {
    return tick.epochMs() >= state.operation.warmEpochMs;
  }

  /** Whether the sample may be judged and learned from. */
  public boolean isCalm() {
    return isWarm() && tick.epochMs() >= state.operation.calmEpochMs;
  }

  /** From 0 for a casing at its running temperature to 1 for one that has cooled right down. */
  public double coldness() {
    return state.operation.coldness;
  }

  /** ln(ln(p_N/p₀)/n²), which goes with head coefficient times molar mass; NaN if unknown. */
  public double logPressureRise() {
    boolean known = halt == null && state.operation.lastLogHeadEpochMs == tick.epochMs();
    return known ? state.operation.lastLogHead : Double.NaN;
  }

  /** The thermometers at the two ends of a pipe stand in for each other. */
  private boolean observesGas(int thermometer) {
    return observes(Channels.thermometer(thermometer)) || observesPipeOf(thermometer);
  }

  /** Whether a thermometer is at the end of a pipe whose other end is observed. */
  boolean observesPipeOf(int thermometer) {
    int twin = thermometer % 2 == 0 ? thermometer - 1 : thermometer + 1;
    return twin >= 0
        && twin < 2 * tick.stages
        && tick.plumbing().sectionOf(twin / 2) == tick.plumbing().sectionOf(thermometer / 2)
        && observes(Channels.thermometer(twin));
  }
}
