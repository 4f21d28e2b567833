package dev.volute.monitor.residual;

import dev.volute.compressor.FlowMeter;
import dev.volute.compressor.Lag;
import dev.volute.monitor.Channels;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.track.Track;
import dev.volute.monitor.unit.Plumbing;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.List;

/** Each section's mass flow, from the one meter or the power that defines it. */
final class MassBalance {
  /** The error of a logarithm that makes it say nothing. */
  private static final double UNKNOWN_SD = 1;

  /** The share of what pipes and drums store that their volumes and mixing leave in doubt. */
  static final double STORED = 0.5;

  private final Terms terms;
  private final Tick tick;
  private final Lag holdup = new Lag();

  MassBalance(Terms terms) {
    this.terms = terms;
    tick = terms.tick;
  }

  /** False if a flow is not positive. Follows the stages' work. */
  boolean strike(Track track) {
    Plumbing plumbing = tick.plumbing();
    int sections = tick.topology.sections().size();
    boolean byPower = false;
    for (int s = 0; s < sections; s++) {
      Plumbing.Meter[] sources = plumbing.sources(s);
      if (sources.length > 0) {
        int term = terms.massFlow(s);
        addDryFlow(term, sources[0]);
        terms.value[term] -= Math.log(terms.gases.dryShare(first(s)));
        addLeak(term, -1, s);
        terms.transientSd[term] = sources[0].loop() == s ? 0 : bypassSd(s, sources[0].loop());
      } else if (plumbing.flowChannel(s) != Wiring.NONE
          && terms.readings.observes(plumbing.power)) {
        byPower = true;
      } else {
        terms.transientSd[terms.massFlow(s)] = UNKNOWN_SD;
      }
    }
    if (byPower) {
      sharePower();
    }
    double sum = 0;
    for (int s = 0; s < sections; s++) {
      int term = terms.massFlow(s);
      if (!isKnown(s)) {
        terms.value[term] = Math.log(track.stage(first(s)).massFlowKgPerS);
      }
      sum += terms.value[term];
    }
    if (Double.isFinite(sum) && (sections > 1 || tick.channels > Channels.count(tick.stages))) {
      followDuty();
    }
    return Double.isFinite(sum);
  }

  double kgPerS(int section) {
    return Math.exp(terms.value[terms.massFlow(section)]);
  }

  boolean isKnown(int section) {
    return terms.transientSd[terms.massFlow(section)] < UNKNOWN_SD;
  }

  /** How far flow and pressure ratio have moved within the time that coolers and drums remember. */
  double unrest() {
    return Math.abs(terms.state.dutyTrail[0]) + Math.abs(terms.state.dutyTrail[1]);
  }

  /**
   * How much the flows in two loops may differ: by what is stored, by about the opening of a valve
   * that may be just off its seat, or by anything if one recycles.
   */
  double bypassSd(int loop, int other) {
    return isClosed(loop) && isClosed(other)
        ? STORED * unrest() + opening(loop) + opening(other)
        : UNKNOWN_SD;
  }

  /** Adds ln ṁ of the dry gas through a meter. */
  void addDryFlow(int term, Plumbing.Meter meter) {
    int i = meter.stage();
    FlowMeter kind = meter.kind();
    terms.addLog(term, 1, meter.channel());
    terms.value[term] +=
        Math.log(
            GasSensitivity.kgPerMeterUnit(kind, terms.stages[i], terms.gases.model(i))
                * terms.gases.dryShare(i));
    terms.addDensity(term, kind.densityExponent(), i, kind.atDischarge());
    terms.per[term][terms.gasColumn()] -=
        kind.kind() == FlowMeter.Kind.MOLAR && terms.gases.dry().freedom() > 0 ? 1 : 0;
    addLeak(term, 1, meter.loop());
  }

  /** A valve that passes adds to the flow in its loop, and not to what is delivered. */
  private void addLeak(int term, double factor, int loop) {
    List<Integer> valves = tick.topology.valves();
    for (int v = 0; v < valves.size(); v++) {
      terms.per[term][terms.leakColumn(v)] +=
          tick.plumbing().sectionOf(valves.get(v)) == loop ? factor : 0;
    }
  }

  private double opening(int loop) {
    int valve = tick.plumbing().valve(loop);
    return valve == Wiring.NONE ? 0 : Math.max(0, terms.aligned.value(valve));
  }

  private boolean isClosed(int loop) {
    int valve = tick.plumbing().valve(loop);
    return valve == Wiring.NONE
        || (terms.readings.observes(valve) && terms.aligned.value(valve) <= Plumbing.CLOSED);
  }

  /** ṁ = (P − Σ ṁ Δh of the metered sections) / Σ Δh of the others. */
  private void sharePower() {
    Plumbing plumbing = tick.plumbing();
    double leftW = Plumbing.DRIVE_EFFICIENCY * terms.aligned.value(plumbing.power);
    double workPerDryKg = 0;
    for (int i = 0; i < tick.stages; i++) {
      leftW -= isByPower(i) ? 0 : kgPerS(plumbing.sectionOf(i)) * terms.stages[i].workJPerKg;
      workPerDryKg += isByPower(i) ? workPerDryKg(i) : 0;
    }
    for (int s = 0; s < tick.topology.sections().size(); s++) {
      if (isByPower(first(s))) {
        strikeByPower(s, leftW, workPerDryKg);
      }
    }
  }

  private void strikeByPower(int s, double leftW, double workPerDryKg) {
    Plumbing plumbing = tick.plumbing();
    int term = terms.massFlow(s);
    terms.value[term] = Math.log(leftW / workPerDryKg / terms.gases.dryShare(first(s)));
    terms.per[term][plumbing.power] = Plumbing.DRIVE_EFFICIENCY / leftW;
    addLeak(term, -1, s);
    double sd = leftW > 0 ? STORED * unrest() : UNKNOWN_SD;
    for (int i = 0; i < tick.stages; i++) {
      int section = plumbing.sectionOf(i);
      double share =
          isByPower(i)
              ? workPerDryKg(i) / workPerDryKg
              : kgPerS(section) * terms.stages[i].workJPerKg / leftW;
      terms.addWork(term, -share, i);
      if (isByPower(i)) {
        addLeak(term, share, section);
        sd = section == s ? sd : Math.max(sd, bypassSd(s, section));
      } else {
        terms.addDerivatives(term, -share, terms.massFlow(section));
        sd = isKnown(section) ? sd : UNKNOWN_SD;
      }
    }
    terms.transientSd[term] = sd;
  }

  private void followDuty() {
    BalanceState state = terms.state;
    holdup.set(tick.stepS(), Times.HOLDUP_S);
    for (int k = 0; k < 2; k++) {
      double now =
          k == 0
              ? terms.value[terms.massFlow(0)]
              : Math.log(
                  terms.stages[tick.stages - 1].outlet.pressurePa
                      / terms.stages[0].inlet.pressurePa);
      state.dutyTrail[k] =
          terms.readings.isUnbroken() ? holdup.trail(state.dutyTrail[k], now - state.duty[k]) : 0;
      state.duty[k] = now;
    }
  }

  private boolean isByPower(int stage) {
    return tick.plumbing().sources(tick.plumbing().sectionOf(stage)).length == 0;
  }

  private double workPerDryKg(int stage) {
    return terms.stages[stage].workJPerKg / terms.gases.dryShare(stage);
  }

  private int first(int section) {
    return tick.topology.sections().get(section).first();
  }
}
