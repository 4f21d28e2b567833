package dev.volute.monitor.residual;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Internal;
import dev.volute.compressor.Compression;
import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import dev.volute.monitor.Channels;
import dev.volute.monitor.StageSpec;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.composition.StageGases;
import dev.volute.monitor.maps.Characteristic;
import dev.volute.monitor.maps.Observation;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.track.Track;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Link;
import dev.volute.monitor.unit.Plumbing;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.List;

/**
 * The terms of the steady balance on the aligned readings: ln Ψ, ln μ, ln φ and ln M of each stage,
 * and the value of each link. Their derivatives are what the signatures of faults are made of.
 */
@Internal
public final class Balance {

  /** Half the curvature of a speed line in logarithms, at most: the mean lies so far off it. */
  private static final double BEND = 1;

  /** The share of a stage's temperature rise that a cold casing takes from the gas. */
  static final double COLD_CASING_LOSS = 0.05;

  private static final int TERMS_PER_STAGE = 5;

  /** A drum that holds its gas for longer passes a change on slowly, and delays no verdict. */
  private static final double LONGEST_RESIDENCE_S = Times.CHANGE_S;

  private final Tick tick;
  private final Readings readings;
  private final Alignment aligned;
  private final Terms terms;
  private final MassBalance mass;
  private final PipeBalance pipes;
  private final LinkBalance links;
  private final Compression[] stages;

  // Those of the terms.
  private final double[] value;
  private final double[] transientSd;
  private final double[][] perReading;

  /** By channel. */
  private final double[] kgPerMeterUnit;

  /** By link. */
  private final boolean[] seen;

  public Balance(Tick tick, Readings readings, StageGases gases) {
    this.tick = tick;
    this.readings = readings;
    terms = new Terms(tick, readings, gases);
    mass = new MassBalance(terms);
    pipes = new PipeBalance(terms);
    links = new LinkBalance(terms, mass);
    aligned = terms.aligned;
    stages = terms.stages;
    value = terms.value;
    transientSd = terms.transientSd;
    perReading = terms.per;
    kgPerMeterUnit = new double[tick.channels];
    seen = new boolean[tick.topology.links().size()];
  }

  public static int head(int stage) {
    return TERMS_PER_STAGE * stage;
  }

  public static int work(int stage) {
    return head(stage) + 1;
  }

  public static int flow(int stage) {
    return work(stage) + 1;
  }

  public static int mach(int stage) {
    return flow(stage) + 1;
  }

  /** Where a stage's vanes are: see {@link Track#vanes}. */
  public static int vanes(int stage) {
    return mach(stage) + 1;
  }

  /** A link's value. The next two terms are its coordinates, w and u. */
  public int link(int link) {
    return terms.link(link);
  }

  /** Whether a link says anything in this sample. */
  public boolean sees(int link) {
    return seen[link];
  }

  /** Adds a tracked sample to the round; true if that is full. */
  public boolean gather(BalanceState state, Track track) {
    terms.state = state;
    boolean afresh = !readings.isUnbroken();
    for (int c = 0; c < tick.channels; c++) {
      afresh |= readings.hasReturned(c);
      Plumbing.Meter meter = tick.profile().meter(c);
      kgPerMeterUnit[c] =
          meter == null
              ? 1
              : GasSensitivity.kgPerMeterUnit(
                  meter.kind(),
                  track.stage(meter.stage()).anchor,
                  terms.gases.model(meter.stage()));
    }
    state.round.admit(tick.stepS(), afresh);
    aligned.align(state, track, kgPerMeterUnit);
    pipes.follow(track);
    return !state.round.hasRoomFor(tick.stepS());
  }

  /** Ends the round; false if its readings describe no working compressor. */
  public boolean strike(BalanceState state, Track track) {
    tick.widen(state.round.samples, state.round.seconds);
    aligned.closeRound(state.round);
    boolean working = strikeTerms(state, track);
    state.round.clear();
    return working;
  }

  private boolean strikeTerms(BalanceState state, Track track) {
    boolean working = true;
    for (int i = 0; i < tick.stages; i++) {
      if (!findStates(i, terms.gases.model(i))) {
        return false;
      }
      working &= isWorking(i);
    }
    terms.clear();
    terms.gas.refresh(state, stages, terms.gases, working);
    for (int i = 0; i < tick.stages && working; i++) {
      strikeStage(i);
    }
    if (!mass.strike(track)) {
      return false;
    }
    pipes.residenceS = 0;
    List<Link> all = tick.topology.links();
    for (int l = 0; l < all.size() && all.get(l).kind() == Link.Kind.PIPE; l++) {
      pipes.strike(
          link(l), all.get(l).stage(), mass.kgPerS(tick.plumbing().sectionOf(all.get(l).stage())));
    }
    for (int i = 0; i < tick.stages && working; i++) {
      working = strikeFlow(i);
    }
    for (int l = 0; l < all.size() && working; l++) {
      seen[l] = links.strike(l, all.get(l));
    }
    return working;
  }

  public Alignment aligned() {
    return aligned;
  }

  public Compression stage(int stage) {
    return stages[stage];
  }

  public double efficiency(int stage) {
    return stages[stage].headJPerKg / stages[stage].workJPerKg;
  }

  public double value(int term) {
    return value[term];
  }

  /**
   * The derivatives of a term: by each reading, then by how far ln(molar mass) is above the
   * estimate, then by the share of its section's flow that each recycle valve passes. Not a copy.
   */
  public double[] derivatives(int term) {
    return perReading[term];
  }

  public double perReading(int term, int channel) {
    return perReading[term][channel];
  }

  /** The error that the transient under way leaves in a term, that of the lags included. */
  public double transientSd(int term) {
    return transientSd[term] + Math.sqrt(terms.state.lagErrors.varianceAlong(terms.perLag[term]));
  }

  /** Variance of a term's noise in one sample, as if no channel were smoothed. */
  public double noiseVariance(int term) {
    double sum = 0;
    for (int c = 0; c < tick.channels; c++) {
      sum += square(perReading[term][c]) * aligned.noiseVariance(c);
    }
    return sum;
  }

  /**
   * The error of a stage's outlet temperature, in kelvin, that a casing still warming up leaves.
   */
  public double coldCasingSdK(int stage) {
    double riseK = stages[stage].outlet.temperatureK - stages[stage].inlet.temperatureK;
    return COLD_CASING_LOSS * readings.coldness() * Math.abs(riseK);
  }

  /** How long a change takes to reach every instrument. */
  public double settlingS() {
    return 2 * aligned.lagS() + 2 * Math.min(pipes.residenceS, LONGEST_RESIDENCE_S);
  }

  /** Fills in what the readings by themselves show of a stage's maps. */
  public void describe(int stage, Observation seen) {
    seen.mach = stages[stage].mach;
    seen.head = stages[stage].headCoefficient;
    seen.headNoise = Math.sqrt(noiseVariance(head(stage)) * tick.gain(2 * aligned.lagS()));
    for (int k = 0; k < seen.value.length; k++) {
      Characteristic characteristic = Characteristic.BOTH.get(k);
      int term = characteristic == Characteristic.WORK ? work(stage) : flow(stage);
      double variance =
          square(perReading[term][Channels.outletTemperature(stage)] * coldCasingSdK(stage));
      for (int c = 0; c < tick.channels; c++) {
        variance += readings.has(c) ? square(perReading[term][c] * aligned.systematicSd(c)) : 0;
      }
      seen.value[k] = value[term];
      seen.noiseVariance[k] = tick.samples() * noiseVariance(term);
      seen.systematicSd[k] =
          characteristic.isObserved(readings, stage)
              ? Math.sqrt(variance)
                  + transientSd(term)
                  + characteristic.slopeSd() * transientSd[head(stage)]
              : Observation.UNSEEN;
    }
  }

  /** By trails that share no noise with the term, which would bias the lags learned from it. */
  void findPerLag(int term, double[] into) {
    for (int k = 0; k < into.length; k++) {
      into[k] = terms.perLag(term, k, terms.state.earlyTrailK[k]);
    }
  }

  double transientSdButLags(int term) {
    return transientSd[term];
  }

  private boolean findStates(int i, GasModel gas) {
    StageSpec spec = tick.unit().stages().get(i);
    boolean found =
        stages[i].between(
            gas,
            aligned.value(Channels.inletPressure(i)),
            aligned.value(Channels.inletTemperature(i)),
            aligned.value(tick.profile().outletPressure(i)),
            aligned.value(Channels.outletTemperature(i)));
    stages[i].atSpeed(aligned.value(Channels.speed(i)), spec.impellerDiameterM(), spec.impellers());
    return found;
  }

  private boolean isWorking(int i) {
    Compression stage = stages[i];
    int outlet = Channels.outletTemperature(i);
    double doubtK = 2 * readings.noise(outlet) + Math.abs(terms.state.trail[outlet]);
    return stage.workJPerKg > 0
        && stage.headJPerKg > 0
        && stage.mach > 0
        && stage.isPossible(stage.outlet.cpJPerKgK * doubtK);
  }

  private void strikeStage(int i) {
    Compression stage = stages[i];
    value[head(i)] = Math.log(stage.headCoefficient);
    value[work(i)] = Math.log(stage.workInput);
    value[mach(i)] = Math.log(stage.mach);
    for (int end = 0; end < 2; end++) {
      GasState gas = end == 0 ? stage.inlet : stage.outlet;
      int thermometer = Channels.thermometer(2 * i + end);
      int pressure = end == 0 ? Channels.inletPressure(i) : tick.profile().outletPressure(i);
      perReading[head(i)][thermometer] = stage.headPerK(gas) / stage.headJPerKg;
      perReading[head(i)][pressure] = stage.headPerPa(gas) / stage.headJPerKg;
      perReading[work(i)][thermometer] = stage.workPerK(gas) / stage.workJPerKg;
      perReading[work(i)][pressure] = stage.workPerPa(gas) / stage.workJPerKg;
    }
    int speed = tick.profile().source(Channels.speed(i));
    perReading[head(i)][speed] = -2 / aligned.value(speed);
    perReading[work(i)][speed] = -2 / aligned.value(speed);

    perReading[mach(i)][speed] = 1 / aligned.value(speed);
    perReading[mach(i)][Channels.inletTemperature(i)] = -1 / (2 * stage.inlet.temperatureK);
    perReading[head(i)][terms.gasColumn()] = terms.gas.ofHead(i);
    perReading[work(i)][terms.gasColumn()] = terms.gas.ofWork(i);
    perReading[mach(i)][terms.gasColumn()] = terms.gas.ofMach(i);
    int position = tick.profile().vanePosition(i);
    if (position != Wiring.NONE) {
      value[vanes(i)] = aligned.value(position) / tick.profile().vaneTravel(i);
      perReading[vanes(i)][tick.profile().source(position)] = 1 / tick.profile().vaneTravel(i);
    } else if (tick.topology.hidesHead(i)) {
      value[vanes(i)] = value[head(i)];
      terms.addDerivatives(vanes(i), 1, head(i));
    }
  }

  /** Within a section, the flow differs from the metered one by what the pipes between store. */
  private boolean strikeFlow(int i) {
    int section = tick.plumbing().sectionOf(i);
    Plumbing.Meter[] sources = tick.plumbing().sources(section);
    boolean own = sources.length > 0 && tick.plumbing().sectionOf(sources[0].stage()) == section;
    int metered = own ? sources[0].stage() : tick.topology.sections().get(section).first();
    double flowKgPerS =
        mass.kgPerS(section) + pipes.flowGainKgPerS[i] - pipes.flowGainKgPerS[metered];
    if (!(flowKgPerS > 0)) {
      return false;
    }
    int speed = tick.profile().source(Channels.speed(i));
    value[flow(i)] = Math.log(flowKgPerS / stages[i].unitFlowKgPerS);
    terms.addDerivatives(flow(i), 1, terms.massFlow(section));
    terms.addDensity(flow(i), -1, i, false);
    perReading[flow(i)][speed] -= 1 / aligned.value(speed);
    weighTransient(
        i,
        transientSd[terms.massFlow(section)]
            + Math.abs(pipes.flowGainSd[i] - pipes.flowGainSd[metered]) / flowKgPerS);
    if (!mass.isKnown(section) && tick.plumbing().flowChannel(section) != Wiring.NONE) {
      // While its valve takes gas round its meter, it is on ground that no flow has measured.
      transientSd[head(i)] += Errors.GUESS_SD;
      transientSd[work(i)] += Errors.GUESS_SD;
    }
    return true;
  }

  /** The mean of a curved function over the lag is not the function of the mean. */
  private void weighTransient(int i, double storageSd) {
    BalanceState state = terms.state;
    double speedTrail = state.trail[Channels.speed(i)] / aligned.value(Channels.speed(i));
    double flowTrail = trail(flow(i));
    // Running variances. After a step they fade as e^(−t/τ), half as fast as the squared trail.
    double gain = readings.isUnbroken() ? tick.gain(aligned.lagS()) : 1;
    state.flowSpread[i] += gain * (square(flowTrail) - state.flowSpread[i]);
    state.speedSpread[i] += gain * (square(speedTrail) - state.speedSpread[i]);
    double bend = BEND * (state.flowSpread[i] + state.speedSpread[i]);
    // The path between samples is unknown, and not the straight line that the alignment takes.
    double unseen =
        tick.stepS() > 2 * tick.samples() ? Errors.MODEL_SHARE * tick.gain(aligned.lagS()) : 0;
    transientSd[head(i)] = bend;
    transientSd[work(i)] =
        bend
            + unseen * (Math.abs(trail(head(i))) + 2 * Math.abs(speedTrail))
            + terms.lagDoubt(work(i));
    transientSd[flow(i)] = storageSd;
  }

  /** How far a term is ahead of its aligned value, by the signals that have no lag. */
  private double trail(int term) {
    double sum = 0;
    for (int c = 0; c < tick.channels; c++) {
      sum += aligned.direct(c) == 0 ? perReading[term][c] * terms.state.trail[c] : 0;
    }
    return sum;
  }
}
