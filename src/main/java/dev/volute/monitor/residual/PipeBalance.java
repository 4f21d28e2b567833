package dev.volute.monitor.residual;

import dev.volute.compressor.PipeModel;
import dev.volute.gas.GasState;
import dev.volute.monitor.Channels;
import dev.volute.monitor.StageSpec;
import dev.volute.monitor.track.Pipes;
import dev.volute.monitor.track.Track;
import dev.volute.monitor.unit.Tick;

/** The kelvin that each pipe within a section gains, and the gas that it stores. */
final class PipeBalance {

  // By stage: its flow less that of its section's first, and the doubt about that.
  final double[] flowGainKgPerS;
  final double[] flowGainSd;

  /** The longest of any pipe. */
  double residenceS;

  private final Terms terms;
  private final Tick tick;
  private final PipeModel pipe = new PipeModel();

  PipeBalance(Terms terms) {
    this.terms = terms;
    tick = terms.tick;
    flowGainKgPerS = new double[tick.stages];
    flowGainSd = new double[tick.stages];
  }

  /** Steps each pipe by a sample's aligned readings, and adds it to the round. */
  void follow(Track track) {
    BalanceState state = terms.state;
    boolean fresh = !terms.readings.isUnbroken();
    for (int i = 1; i < tick.stages; i++) {
      if (tick.unit().beginsSection(i)) {
        continue;
      }
      PipeModel stepped = track.pipe(i);
      double feedK = terms.aligned.value(Channels.outletTemperature(i - 1));
      double pressurePa = terms.aligned.value(Channels.inletPressure(i));
      double trailK =
          fresh
              ? 0
              : stepped.trailK(
                  state.pipeTrailK[i], feedK - state.feedK[i], pressurePa - state.pipePa[i]);
      state.smoothPipeTrailK[i] +=
          (fresh ? 1 : tick.gain(Alignment.MIN_LAG_S)) * (trailK - state.smoothPipeTrailK[i]);
      state.pipeTrailK[i] = trailK;
      state.feedK[i] = feedK;
      state.pipePa[i] = pressurePa;

      double ratePaPerS = state.trail[Channels.inletPressure(i)] / terms.aligned.lagS();
      state.round.pipeTrailK[i] += trailK;
      state.round.pipeStoredKgPerS[i] +=
          stepped.storedKgPerS(
              track.stage(i - 1).massFlowKgPerS, state.smoothPipeTrailK[i], ratePaPerS);
    }
  }

  /** Of the pipe that feeds a stage. Follows the pipe before. */
  void strike(int term, int i, double flowKgPerS) {
    BalanceState state = terms.state;
    GasState gas = terms.stages[i].inlet;
    double feedK = terms.stages[i - 1].outlet.temperatureK;
    StageSpec spec = tick.unit().stages().get(i);
    Pipes.prepare(pipe, spec, terms.readings.isMetered(i), tick.stepS(), gas, flowKgPerS, 0);
    residenceS = Math.max(residenceS, pipe.residenceS());

    double trailK = state.round.pipeTrailK[i] / tick.samples();
    terms.value[term] = gas.temperatureK - (feedK + pipe.steadyRiseK() - trailK);
    terms.per[term][Channels.inletTemperature(i)] = 1;
    terms.per[term][Channels.outletTemperature(i - 1)] = -1;
    terms.transientSd[term] =
        MassBalance.STORED * Math.abs(state.smoothPipeTrailK[i]) + terms.lagDoubt(term);

    double stored = state.round.pipeStoredKgPerS[i] / tick.samples();
    flowGainKgPerS[i] = flowGainKgPerS[i - 1] - stored;
    flowGainSd[i] = flowGainSd[i - 1] + MassBalance.STORED * Math.abs(stored);
  }
}
