package dev.volute.monitor.residual;

import dev.volute.compressor.Compression;
import dev.volute.gas.GasState;
import dev.volute.monitor.Channels;
import dev.volute.monitor.composition.StageGases;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Topology;
import java.util.Arrays;

/**
 * The numbers of a balance, each with its derivatives. A column is something that may be other than
 * it seems: a reading, then the gas, then the leak of each recycle valve.
 */
final class Terms {
  /** Share of a thermometer's trail that no first-order lag explains. */
  private static final double LAG_DOUBT = 0.04;

  /** A link's value and its two coordinates. */
  static final int PER_LINK = 3;

  // By term.
  final double[] value;
  final double[] transientSd;

  /** By term and column. */
  final double[][] per;

  /** By term and thermometer: the derivative by the error of its relative lag. */
  final double[][] perLag;

  // What the terms are made of.
  final Tick tick;
  final Readings readings;
  final Alignment aligned;
  final GasSensitivity gas;
  final StageGases gases;
  final Compression[] stages;
  BalanceState state = new BalanceState(Topology.EMPTY);

  Terms(Tick tick, Readings readings, StageGases gases) {
    this.tick = tick;
    this.readings = readings;
    this.gases = gases;
    aligned = new Alignment(tick, readings);
    gas = new GasSensitivity(tick);
    stages = new Compression[tick.stages];
    Arrays.setAll(stages, stage -> new Compression());
    int count = massFlow(tick.topology.sections().size());
    value = new double[count];
    transientSd = new double[count];
    per = new double[count][leakColumn(tick.topology.valves().size())];
    perLag = new double[count][2 * tick.stages];
  }

  /** A link's value; its coordinates w and u follow. */
  int link(int link) {
    return Balance.head(tick.stages) + PER_LINK * link;
  }

  /** ln ṁ of a section. */
  int massFlow(int section) {
    return link(tick.topology.links().size()) + section;
  }

  int gasColumn() {
    return tick.channels;
  }

  int leakColumn(int valve) {
    return tick.channels + 1 + valve;
  }

  void clear() {
    Arrays.fill(value, 0);
    Arrays.fill(transientSd, 0);
    for (double[] row : per) {
      Arrays.fill(row, 0);
    }
  }

  /** Adds a multiple of another term. */
  void add(int term, double factor, int other) {
    value[term] += factor * value[other];
    addDerivatives(term, factor, other);
  }

  /** Adds a multiple of another term's derivatives. */
  void addDerivatives(int term, double factor, int other) {
    for (int column = 0; column < per[term].length; column++) {
      per[term][column] += factor * per[other][column];
    }
  }

  /** Adds a multiple of a reading. */
  void addReading(int term, double factor, int channel) {
    value[term] += factor * aligned.value(channel);
    per[term][channel] += factor;
  }

  /** Adds a multiple of a reading's logarithm. */
  void addLog(int term, double factor, int channel) {
    value[term] += factor * Math.log(aligned.value(channel));
    per[term][channel] += factor / aligned.value(channel);
  }

  /** Adds exponent · ∂ ln ρ at one end of a stage. */
  void addDensity(int term, double exponent, int i, boolean outlet) {
    GasState end = outlet ? stages[i].outlet : stages[i].inlet;
    per[term][Channels.thermometer(2 * i + (outlet ? 1 : 0))] -= exponent * end.expansivityPerK;
    per[term][outlet ? tick.profile().outletPressure(i) : Channels.inletPressure(i)] +=
        exponent * end.compressibilityPerPa;
    per[term][gasColumn()] += exponent * gas.ofDensity(i, outlet);
  }

  /** Adds factor · ∂ ln Δh of a stage, which is ∂ ln μ but for the speed. */
  void addWork(int term, double factor, int i) {
    int speed = tick.profile().source(Channels.speed(i));
    addDerivatives(term, factor, Balance.work(i));
    per[term][speed] -= factor * per[Balance.work(i)][speed];
  }

  /** A lag too short by Δτ leaves an aligned reading behind by Δτ/τ of its trail. */
  double lagDoubt(int term) {
    double unexplained = 0;
    for (int k = 0; k < 2 * tick.stages; k++) {
      perLag[term][k] = perLag(term, k, state.smoothTrailK[k]);
      unexplained += LAG_DOUBT * Math.abs(perLag[term][k]);
    }
    return unexplained;
  }

  double perLag(int term, int thermometer, double trailK) {
    int channel = Channels.thermometer(thermometer);
    boolean moving =
        readings.has(channel) && Math.abs(trailK) > Sigmas.SLIGHT * readings.noise(channel);
    double share = tick.profile().declaredLagS(thermometer) / aligned.lagS();
    return moving ? -per[term][channel] * trailK * share : 0;
  }
}
