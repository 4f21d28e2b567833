package dev.volute.monitor;

import static dev.volute.monitor.Arithmetic.square;

import dev.volute.compressor.Compression;
import dev.volute.compressor.FlowMeter;
import dev.volute.compressor.PipeModel;
import dev.volute.estimation.MapPatch;
import dev.volute.gas.GasState;
import java.util.Arrays;

/**
 * The residuals that faults are judged by: each stage's ln μ and ln φ less its baseline's, and the
 * temperature that each pipe gains. They come from the aligned readings and not from the filter,
 * which adapts to a fault and would hide it. Their derivatives are the sensors' signatures.
 */
final class Balance {
  /** In K: how far the thermometers at the two ends of a healthy pipe stray from each other. */
  private static final double PIPE_MISFIT_K = 0.04;

  /** Share of a pipe's trail or storage that its mixing and volume leave in doubt. */
  private static final double PIPE_DOUBT = 0.6;

  /** Share of a thermometer's trail that no first-order lag explains. */
  private static final double LAG_DOUBT = 0.04;

  /** Share of a trail that the path between two samples leaves in doubt, if they are far apart. */
  private static final double PATH_DOUBT = 0.1;

  /** Relative error of Ψ as the suction state varies. It counts where a map is steep. */
  private static final double HEAD_DOUBT = 0.0004;

  /** A change that the pipe's thermometers disagree on by less than this is not worth a window. */
  private static final double PIPE_THRESHOLD_K = 1;

  final int count;
  final double[] residual;

  /** By residual and channel: ∂residual/∂reading. */
  final double[][] perReading;

  /** By residual and thermometer: ∂residual/∂(error of the relative lag). */
  final double[][] perLag;

  // By residual: standard deviations from the baseline's uncertainty and from a transient.
  final double[] mapSd;
  final double[] transientSd;

  /** By stage. */
  final Compression[] stages;

  /** The longest time that gas spends in a pipe. */
  double residenceS;

  // The duty that the plant sets, which no fault changes: ln(ln(p_N/p₀)/M²), and ln M of stage 1.
  double dutyLogHead;
  double dutyLogMach;

  private final Step step;
  private final Alignment aligned;
  private final MapKeeper keeper;
  private final PipeModel pipe = new PipeModel();

  // By stage: the flow less that of the first stage, and the doubt about it.
  private final double[] flowGainKgPerS;
  private final double[] flowGainSd;

  Balance(Step step, Alignment aligned, MapKeeper keeper) {
    this.step = step;
    this.aligned = aligned;
    this.keeper = keeper;
    count = 3 * step.stages - 1;
    residual = new double[count];
    perReading = new double[count][step.channels];
    perLag = new double[count][2 * step.stages];
    mapSd = new double[count];
    transientSd = new double[count];
    stages = new Compression[step.stages];
    Arrays.setAll(stages, stage -> new Compression());
    flowGainKgPerS = new double[step.stages];
    flowGainSd = new double[step.stages];
  }

  /** Takes the aligned sample; false if it describes no working compressor. */
  boolean strike(boolean fresh) {
    double[] value = aligned.value;
    boolean working = value[Channels.FLOW] > 0;
    residenceS = 0;
    for (int r = 0; r < count; r++) {
      Arrays.fill(perReading[r], 0);
    }
    for (int i = 0; i < step.stages; i++) {
      StageSpec spec = step.unit.stages().get(i);
      Compression stage = stages[i];
      if (!stage.between(
          step.gas(),
          value[Channels.inletPressure(i)],
          value[Channels.inletTemperature(i)],
          value[step.pressureChannel(i + 1)],
          value[Channels.outletTemperature(i)])) {
        return false;
      }
      stage.atSpeed(value[Channels.speed(i)], spec.impellerDiameterM(), spec.impellers());
      double workSd = stage.outlet.cpJPerKgK * step.noise[Channels.outletTemperature(i)];
      working &= stage.workJPerKg > 0 && stage.headJPerKg > 0 && stage.mach > 0;
      working &= Anchors.isPossible(stage, 2 * workSd + transientJPerKg(i));
      if (i > 0 && value[Channels.FLOW] > 0) {
        strikePipe(i, fresh);
      }
    }
    for (int i = 0; i < step.stages && working; i++) {
      followSpreads(i, fresh);
      working = strikeStage(i);
    }
    if (working) {
      GasState suction = stages[0].inlet;
      dutyLogMach = Math.log(stages[0].mach);
      dutyLogHead =
          Math.log(Math.log(value[Channels.DISCHARGE_PRESSURE] / suction.pressurePa))
              - 2 * dutyLogMach;
    }
    for (int r = 0; r < count && working; r++) {
      addLagDoubt(r);
    }
    return working;
  }

  /** Variance of a residual's noise in one sample, as if no channel were smoothed. */
  double noiseVariance(int r) {
    double sum = 0;
    for (int c = 0; c < step.channels; c++) {
      sum += perReading[r][c] * perReading[r][c] * aligned.noiseVariance[c];
    }
    return sum;
  }

  /** The noise that the pressures and the speed leave in a stage's aligned Ψ, as a fraction. */
  double headNoise(int i) {
    Compression stage = stages[i];
    double perInletPa = stage.headPerPa(stage.inlet) / stage.headJPerKg;
    double perOutletPa = stage.headPerPa(stage.outlet) / stage.headJPerKg;
    int speed = step.profile.source[Channels.speed(i)];
    double perSpeed = 2 / aligned.value[speed];
    double variance =
        perInletPa * perInletPa * aligned.noiseVariance[Channels.inletPressure(i)]
            + perOutletPa * perOutletPa * aligned.noiseVariance[step.pressureChannel(i + 1)]
            + perSpeed * perSpeed * aligned.noiseVariance[speed];
    return Math.sqrt(variance * step.gain(2 * aligned.lagS));
  }

  /** The smallest change of a residual that opens a window for a sudden fault. */
  double threshold(int r) {
    if (isPipe(r)) {
      return PIPE_THRESHOLD_K;
    }
    Sensitivity sensitivity = step.unit.sensitivity();
    return r % 2 == Characteristic.WORK.index
        ? sensitivity.suddenEfficiency() / efficiency(r / 2)
        : sensitivity.suddenCapacity();
  }

  boolean isPipe(int r) {
    return r >= 2 * step.stages;
  }

  boolean isObserved(int r) {
    if (!isPipe(r)) {
      return step.observesMap(r / 2, r % 2);
    }
    int stage = r - 2 * step.stages + 1;
    return step.observes(Channels.inletTemperature(stage))
        && step.observes(Channels.outletTemperature(stage - 1));
  }

  /** How far a healthy residual strays, with all else known. */
  double misfit(int r) {
    return isPipe(r) ? PIPE_MISFIT_K : Characteristic.ofResidual(r).misfit;
  }

  double efficiency(int stage) {
    return stages[stage].headJPerKg / stages[stage].workJPerKg;
  }

  private double transientJPerKg(int i) {
    double[] trail = step.state.balance.trail;
    return stages[i].outlet.cpJPerKgK * Math.abs(trail[Channels.outletTemperature(i)]);
  }

  private void strikePipe(int i, boolean fresh) {
    BalanceState state = step.state.balance;
    GasState gas = stages[i].inlet;
    double flow = aligned.value[Channels.FLOW];
    double feedK = stages[i - 1].outlet.temperatureK;
    step.preparePipe(pipe, i, step.stepS, gas, flow, 0);
    double trailK =
        fresh
            ? 0
            : pipe.trailK(
                state.pipeTrailK[i], feedK - state.feedK[i], gas.pressurePa - state.pipePa[i]);
    state.smoothPipeTrailK[i] += (fresh ? 1 : step.gain(4)) * (trailK - state.smoothPipeTrailK[i]);
    state.pipeTrailK[i] = trailK;
    state.feedK[i] = feedK;
    state.pipePa[i] = gas.pressurePa;
    residenceS = Math.max(residenceS, pipe.residenceS());

    int r = UnitState.pipeIndex(step.stages, i);
    residual[r] = gas.temperatureK - (feedK + pipe.steadyRiseK() - trailK);
    perReading[r][Channels.inletTemperature(i)] = 1;
    perReading[r][Channels.outletTemperature(i - 1)] = -1;
    mapSd[r] = 0;
    transientSd[r] = PIPE_DOUBT * Math.abs(state.smoothPipeTrailK[i]);

    double rate = aligned.ratePerS(Channels.inletPressure(i));
    double stored = pipe.storedKgPerS(flow, state.smoothPipeTrailK[i], rate);
    flowGainKgPerS[i] = flowGainKgPerS[i - 1] - stored;
    flowGainSd[i] = flowGainSd[i - 1] + PIPE_DOUBT * Math.abs(stored);
  }

  private boolean strikeStage(int i) {
    Compression stage = stages[i];
    FlowMeter meter = step.unit.flowMeter();
    int metered = step.meteredStage();
    double flow = aligned.value[Channels.FLOW] + flowGainKgPerS[i] - flowGainKgPerS[metered];
    if (!(flow > 0)) {
      return false;
    }
    int work = UnitState.index(i, Characteristic.WORK);
    int capacity = UnitState.index(i, Characteristic.FLOW);
    int speed = step.profile.source[Channels.speed(i)];
    keeper.moveTo(i, step.state.stages[i].baseline, stage.mach, stage.headCoefficient);

    compareWithBaseline(i, Characteristic.WORK, stage.workInput);
    double[] row = perReading[work];
    row[Channels.inletTemperature(i)] += stage.workPerK(stage.inlet) / stage.workJPerKg;
    row[Channels.outletTemperature(i)] += stage.workPerK(stage.outlet) / stage.workJPerKg;
    row[Channels.inletPressure(i)] += stage.workPerPa(stage.inlet) / stage.workJPerKg;
    row[step.pressureChannel(i + 1)] += stage.workPerPa(stage.outlet) / stage.workJPerKg;
    row[speed] -= 2 / aligned.value[speed];

    compareWithBaseline(i, Characteristic.FLOW, flow / stage.unitFlowKgPerS);
    row = perReading[capacity];
    row[Channels.FLOW] = 1 / flow;
    row[speed] -= 1 / aligned.value[speed];
    addDensity(row, -1, i, false);
    addDensity(row, meter.densityExponent(), metered, meter.atDischarge());
    transientSd[capacity] += Math.abs(flowGainSd[i] - flowGainSd[metered]) / flow;
    return true;
  }

  /** Starts a residual, with the part of its derivatives that comes through M and Ψ. */
  private void compareWithBaseline(int i, Characteristic characteristic, double value) {
    Compression stage = stages[i];
    MapCursor cursor = step.state.stages[i].baseline;
    MapPatch patch = cursor.patch(characteristic);
    double mach = stage.mach;
    double head = stage.headCoefficient;
    int r = UnitState.index(i, characteristic);
    residual[r] = Math.log(value) - patch.value(mach, head);

    double perLogHead = -head * characteristic.headSlope(patch, mach, head);
    mapSd[r] =
        Math.sqrt(cursor.variance(characteristic, mach, head))
            + characteristic.implausibility(patch, mach, head);
    double perLogMach = -mach * patch.slopeX(head);
    double perJ = perLogHead / stage.headJPerKg;
    int inletPressure = Channels.inletPressure(i);
    int outletPressure = step.pressureChannel(i + 1);
    int speed = step.profile.source[Channels.speed(i)];
    double[] row = perReading[r];
    row[Channels.inletTemperature(i)] =
        perJ * stage.headPerK(stage.inlet) - perLogMach / 2 / stage.inlet.temperatureK;
    row[Channels.outletTemperature(i)] = perJ * stage.headPerK(stage.outlet);
    row[inletPressure] = perJ * stage.headPerPa(stage.inlet);
    row[outletPressure] = perJ * stage.headPerPa(stage.outlet);
    row[speed] = (perLogMach - 2 * perLogHead) / aligned.value[speed];

    // The mean of a curved function over the lag is not the function of the mean.
    BalanceState state = step.state.balance;
    transientSd[r] =
        characteristic.bend(state.headSpread[i])
            + 2 * state.speedSpread[i]
            + HEAD_DOUBT * Math.abs(perLogHead);
    if (step.stepS > 2) {
      // The path between samples is unknown, and not the straight line that the alignment takes.
      double unseen = PATH_DOUBT * step.gain(aligned.lagS);
      transientSd[r] +=
          unseen * (Math.abs(perLogHead * headTrail(i)) + 2 * Math.abs(speedTrail(i)));
    }
  }

  /** A running variance. After a step it fades as e^(−t/τ), half as fast as the squared trail. */
  private void followSpreads(int i, boolean fresh) {
    BalanceState state = step.state.balance;
    double gain = fresh ? 1 : step.gain(aligned.lagS);
    state.headSpread[i] += gain * (square(headTrail(i)) - state.headSpread[i]);
    state.speedSpread[i] += gain * (square(speedTrail(i)) - state.speedSpread[i]);
  }

  private double speedTrail(int i) {
    return step.state.balance.trail[Channels.speed(i)] / aligned.value[Channels.speed(i)];
  }

  private double headTrail(int i) {
    Compression stage = stages[i];
    double[] trail = step.state.balance.trail;
    double trailJPerKg =
        stage.headPerPa(stage.inlet) * trail[Channels.inletPressure(i)]
            + stage.headPerPa(stage.outlet) * trail[step.pressureChannel(i + 1)];
    return trailJPerKg / stage.headJPerKg - 2 * speedTrail(i);
  }

  /** Adds exponent · ∂ ln ρ/∂reading at one end of a stage. */
  private void addDensity(double[] row, double exponent, int i, boolean outlet) {
    GasState gas = outlet ? stages[i].outlet : stages[i].inlet;
    row[Channels.thermometer(2 * i + (outlet ? 1 : 0))] -= exponent * gas.expansivityPerK;
    row[step.pressureChannel(outlet ? i + 1 : i)] += exponent * gas.compressibilityPerPa;
  }

  /** A lag too short by Δτ leaves an aligned reading behind by Δτ/τ of its trail. */
  private void addLagDoubt(int r) {
    double unexplained = 0;
    for (int k = 0; k < 2 * step.stages; k++) {
      int channel = Channels.thermometer(k);
      double trailK = step.state.balance.smoothTrailK[k];
      boolean moving = step.has(channel) && Math.abs(trailK) > 1.5 * step.noise[channel];
      perLag[r][k] =
          moving ? -perReading[r][channel] * trailK * step.profile.lagS[k] / aligned.lagS : 0;
      unexplained += LAG_DOUBT * Math.abs(perLag[r][k]);
    }
    transientSd[r] += unexplained;
  }
}
