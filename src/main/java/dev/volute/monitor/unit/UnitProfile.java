package dev.volute.monitor.unit;

import dev.volute.Internal;
import dev.volute.Si;
import dev.volute.gas.Component;
import dev.volute.monitor.Channels;
import dev.volute.monitor.Instrument;
import dev.volute.monitor.StageSpec;
import dev.volute.monitor.UnitSpec;
import dev.volute.monitor.Vanes;
import dev.volute.monitor.Wiring;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What follows from a unit's specification alone, worked out once. */
@Internal
public final class UnitProfile {
  /** An element as quick as this follows any sample at once. */
  private static final double MIN_LAG_S = 0.05;

  /** Guide vanes turn from axial to about this. */
  private static final double TRAVEL_DEG = 60;

  // Of the fingerprint: a prime, and the parts of a metre or a mole that it tells apart.
  private static final long MIXER = 1_000_003;
  private static final double FINENESS = 1e5;

  public final UnitSpec unit;

  /** Changes when the learned maps lose their meaning, and not for labels, tags or thresholds. */
  public final long fingerprint;

  public final Plumbing plumbing;
  public final Topology topology;

  /** The channel of the relative humidity, or {@link Wiring#NONE}. */
  public final int humidity;

  // By channel.
  private final Quantity[] quantity;
  private final Instrument[] instrument;
  private final int[] first;
  private final int[] source;
  private final int[] thermometer;
  private final int[] link;
  private final boolean[] sensor;
  private final boolean[] checked;
  private final double[] span;
  private final Plumbing.@Nullable Meter[] meter;

  // By stage.
  private final int[] outletPressure;
  private final int[] vanePosition;

  /** By thermometer. */
  private final double[] lagS;

  public UnitProfile(UnitSpec unit) {
    this.unit = unit;
    Wiring wiring = Wiring.of(unit);
    List<Wiring.Channel> all = wiring.channels();
    int stages = unit.stages().size();
    plumbing = new Plumbing(unit, wiring);
    humidity = wiring.find(Wiring.Role.RELATIVE_HUMIDITY, 0);
    quantity = all.stream().map(one -> Quantity.of(one.role())).toArray(Quantity[]::new);
    instrument = all.stream().map(Wiring.Channel::instrument).toArray(Instrument[]::new);
    first = all.stream().mapToInt(one -> wiring.find(one.role(), one.stage())).toArray();
    source = IntStream.range(0, all.size()).map(this::firstWithSameTag).toArray();
    thermometer = all.stream().mapToInt(UnitProfile::thermometerOf).toArray();
    outletPressure =
        IntStream.range(0, stages).map(i -> outletPressureOf(wiring, i, stages)).toArray();
    vanePosition =
        IntStream.range(0, stages).map(i -> wiring.find(Wiring.Role.VANE_POSITION, i)).toArray();
    sensor = new boolean[all.size()];
    checked = new boolean[all.size()];
    span = new double[all.size()];
    meter = new Plumbing.Meter[all.size()];
    for (int c = 0; c < sensor.length; c++) {
      boolean beyondAftercooler =
          first[c] == Channels.DISCHARGE_PRESSURE && outletPressure[stages - 1] != first[c];
      boolean alone = quantity[c].isSetting() && instrument[first[c]].spares().isEmpty();
      checked[c] = source[c] == c && !instrument[c].tag().isEmpty() && !alone && !beyondAftercooler;
      sensor[c] = checked[c] && !quantity[c].isSetting();
      span[c] = quantity[c] == Quantity.POSITION ? vaneTravel(all.get(c).stage()) : 1;
      for (Plumbing.Meter one : plumbing.meters) {
        meter[c] = one.channel() == first[c] ? one : meter[c];
      }
    }
    lagS = new double[2 * stages];
    for (int k = 0; k < lagS.length; k++) {
      double declared = instrument[Channels.thermometer(k)].lagS();
      lagS[k] = declared >= 0 ? Math.max(declared, MIN_LAG_S) : Times.LAG_S;
    }
    fingerprint = fingerprint(unit);
    topology =
        new Topology(
            all.size(),
            plumbing.sections,
            unit.stages().stream().map(stage -> stage.fittings().vanes()).toList(),
            Link.of(this, wiring),
            IntStream.range(0, stages)
                .filter(i -> unit.stages().get(i).fittings().recycleValve() != null)
                .boxed()
                .toList());
    link = new int[all.size()];
    List<Integer> linked = topology.links().stream().map(Link::channel).toList();
    Arrays.setAll(link, linked::indexOf);
  }

  public Quantity quantity(int channel) {
    return quantity[channel];
  }

  public Instrument instrument(int channel) {
    return instrument[channel];
  }

  /** The channel itself, or for a spare that of its signal's first transmitter. */
  public int first(int channel) {
    return first[channel];
  }

  /** The channel itself, or the earlier one that the same instrument feeds. */
  public int source(int channel) {
    return source[channel];
  }

  /** Which of the gas's thermometers a channel is or doubles, or {@link Wiring#NONE}. */
  public int thermometer(int channel) {
    return thermometer[channel];
  }

  /** The first link that checks a channel, or {@link Wiring#NONE}. */
  public int link(int channel) {
    return link[channel];
  }

  /** The flow meter that a channel is or doubles. */
  public Plumbing.@Nullable Meter meter(int channel) {
    return meter[channel];
  }

  /** A thermometer's time constant as declared. */
  public double declaredLagS(int thermometer) {
    return lagS[thermometer];
  }

  /** The channel of the pressure at a stage's outlet. */
  public int outletPressure(int stage) {
    return outletPressure[stage];
  }

  /** The channel of a stage's vanes, or {@link Wiring#NONE}. */
  public int vanePosition(int stage) {
    return vanePosition[stage];
  }

  /** The reading of a stage's vanes that is their full travel, roughly. */
  public double vaneTravel(int stage) {
    return unit.stages().get(stage).fittings().vanes() == Vanes.DEGREES ? TRAVEL_DEG : Si.PERCENT;
  }

  /** The full range of a setting's reading. */
  public double span(int channel) {
    return span[channel];
  }

  /** A bias in SI, converted to its {@link Quantity#biasUnit}. */
  public double inBiasUnit(int channel, double bias, double trueValue) {
    return switch (quantity[channel]) {
      case TEMPERATURE -> bias;
      case PRESSURE -> bias / Si.PA_PER_BAR;
      case FLOW, POWER, SPEED -> bias / trueValue;
      case OPENING, HUMIDITY, POSITION -> bias / span[channel];
    };
  }

  /** Whether a channel can be found to have failed: a sensor, or a setting with a spare. */
  public boolean isChecked(int channel) {
    return checked[channel];
  }

  /** Whether a channel is an instrument of its own, whose reading follows the machine. */
  public boolean isSensor(int channel) {
    return sensor[channel];
  }

  private static int outletPressureOf(Wiring wiring, int stage, int stages) {
    int own = wiring.find(Wiring.Role.OUTLET_PRESSURE, stage);
    if (own != Wiring.NONE) {
      return own;
    }
    return stage + 1 == stages ? Channels.DISCHARGE_PRESSURE : Channels.inletPressure(stage + 1);
  }

  private static int thermometerOf(Wiring.Channel channel) {
    return switch (channel.role()) {
      case INLET_TEMPERATURE -> 2 * channel.stage();
      case OUTLET_TEMPERATURE -> 2 * channel.stage() + 1;
      default -> Wiring.NONE;
    };
  }

  /**
   * Stages share a speed, a coolant or vanes, and one thermometer may serve both ends of a pipe.
   */
  private int firstWithSameTag(int channel) {
    String tag = instrument[channel].tag();
    boolean mayShare =
        quantity[channel] == Quantity.SPEED
            || quantity[channel] == Quantity.TEMPERATURE
            || quantity[channel] == Quantity.POSITION;
    for (int c = 0; c < channel && mayShare && !tag.isEmpty(); c++) {
      if (quantity[c] == quantity[channel] && instrument[c].tag().equals(tag)) {
        return c;
      }
    }
    return channel;
  }

  /** Part of the saved format: it must give the same number in every release. */
  private static long fingerprint(UnitSpec unit) {
    long hash = unit.flowMeter().kind().name().hashCode();
    for (StageSpec stage : unit.stages()) {
      hash = MIXER * hash + Math.round(stage.impellerDiameterM() * FINENESS);
      hash = MIXER * hash + stage.impellers();
    }
    // A sum, so that the order of the components does not count. A live gas may be anything.
    for (int i = 0; i < unit.gas().moleFractions().size(); i++) {
      Component component = unit.gas().components().get(i);
      hash +=
          component.label().hashCode() * Math.round(unit.gas().moleFractions().get(i) * FINENESS);
    }
    return hash;
  }
}
