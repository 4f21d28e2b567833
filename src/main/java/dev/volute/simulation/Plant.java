package dev.volute.simulation;

import dev.volute.gas.GasModel;

/**
 * Stages and the pipes between them. A step is backward Euler on the pipes' mass balances, so it is
 * stable at any length and a long one gives the steady state.
 */
final class Plant {
  private static final int MAX_ITERATIONS = 500;
  private static final int UNDAMPED_ITERATIONS = 20;

  /**
   * After these, how far the gas moves is settled. Otherwise a front that just reaches a pipe's end
   * could swing in and out for ever.
   */
  private static final int TRANSPORT_ITERATIONS = 6;

  /** Both are shares of a stage's mean pressure rise. */
  private static final double TOLERANCE = 1e-5;

  private static final double LARGEST_CORRECTION = 0.1;

  final Stage[] stages;

  /** Pipe i feeds stage i + 1. */
  private final Pipe[] pipes;

  private final double[] pipePa;
  private final double[] excessKgPerS;
  private final double[] pivots;
  private SetPoint last;

  /** A plant that runs at its design point. */
  Plant(Machine machine, GasModel gas) {
    int count = machine.stages().size();
    stages = new Stage[count];
    pipes = new Pipe[count - 1];
    pipePa = new double[count - 1];
    excessKgPerS = new double[count - 1];
    pivots = new double[count - 1];
    last = machine.design();
    double pressurePa = last.suctionPa();
    double temperatureK = last.suctionK();
    for (int i = 0; i < count; i++) {
      Stage stage = new Stage(machine.stages().get(i), gas);
      stage.inlet.moveTo(pressurePa, temperatureK);
      stage.outlet.moveTo(pressurePa, temperatureK);
      machine.stages().get(i).compress(stage.outlet, last.speedRevPerS(), 1);
      if (i > 0) {
        pipes[i - 1] = new Pipe(machine.stages().get(i).inletVolumeM3(), stage.inlet);
        pipePa[i - 1] = pressurePa;
      }
      pressurePa = stage.outlet.pressurePa;
      temperatureK = stage.outlet.temperatureK;
      stages[i] = stage;
    }
  }

  /** Advances to the end of a step, at which {@code point} holds. */
  void step(SetPoint point, double stepS) {
    double rise = point.dischargePa() - point.suctionPa();
    double stretch = rise / (last.dischargePa() - last.suctionPa());
    for (int i = 0; i < pipes.length; i++) {
      pipePa[i] = point.suctionPa() + stretch * (pipePa[i] - last.suctionPa());
    }
    last = point;
    stages[0].inlet.moveTo(point.suctionPa(), point.suctionK());
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      balance(point, stepS, iteration < TRANSPORT_ITERATIONS);
      // Beyond surge the approximate slopes make full corrections overshoot.
      double damping = iteration < UNDAMPED_ITERATIONS ? 1 : 0.4;
      if (correctPressures(stepS, rise / stages.length, damping) < TOLERANCE) {
        for (Pipe pipe : pipes) {
          pipe.accept();
        }
        return;
      }
    }
    throw new IllegalStateException("the pipes' pressures do not converge at " + point);
  }

  /** Follows the gas through the unit, and notes what each pipe gets but does not account for. */
  private void balance(SetPoint point, double stepS, boolean transport) {
    for (int i = 0; i < stages.length; i++) {
      stages[i].solve(point.speedRevPerS(), i < pipes.length ? pipePa[i] : point.dischargePa());
      if (i > 0) {
        excessKgPerS[i - 1] -= stages[i].massFlowKgPerS;
      }
      if (i < pipes.length) {
        if (transport) {
          pipes[i].admit(stages[i].massFlowKgPerS * stepS);
        }
        excessKgPerS[i] =
            stages[i].massFlowKgPerS
                - pipes[i].tryStep(stages[i].outlet, stepS, stages[i + 1].inlet);
      }
    }
  }

  /**
   * One Newton step, by Thomas's algorithm. Returns the largest correction over {@code scalePa}.
   */
  private double correctPressures(double stepS, double scalePa, double damping) {
    for (int i = 0; i < pipes.length; i++) {
      pivots[i] =
          pipes[i].storageKgPerPa(stages[i + 1].inlet) / stepS
              + stages[i].throttlingKgPerSPa()
              + stages[i + 1].feedingKgPerSPa();
      if (i > 0) {
        double carried = stages[i].feedingKgPerSPa() / pivots[i - 1];
        pivots[i] -= carried * stages[i].throttlingKgPerSPa();
        excessKgPerS[i] += carried * excessKgPerS[i - 1];
      }
    }
    double largest = 0;
    double correctionPa = 0;
    double limitPa = LARGEST_CORRECTION * scalePa;
    for (int i = pipes.length - 1; i >= 0; i--) {
      correctionPa =
          (excessKgPerS[i] + stages[i + 1].throttlingKgPerSPa() * correctionPa) / pivots[i];
      pipePa[i] += Math.max(-limitPa, Math.min(limitPa, damping * correctionPa));
      largest = Math.max(largest, Math.abs(correctionPa));
    }
    return largest / scalePa;
  }
}
