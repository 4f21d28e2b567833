package dev.volute.compressor;

/** One step of dy/dt = (x − y)/τ with x linear over the step: exact, whatever its length. */
public final class Lag {
  private double memory;
  private double rampShare;

  /** Prepares a step. An infinite one gives the steady state. */
  public void set(double stepS, double timeConstantS) {
    double steps = stepS / timeConstantS;
    memory = steps < 40 ? Math.exp(-steps) : 0;
    rampShare = steps < 1e-6 ? 1 : (1 - memory) / steps;
  }

  /** y at the end of the step. */
  public double follow(double outputBefore, double inputBefore, double inputAfter) {
    return inputAfter - trail(inputBefore - outputBefore, inputAfter - inputBefore);
  }

  /** x − y at the end of the step, from its value before and the change of x. */
  public double trail(double trailBefore, double inputChange) {
    return memory * trailBefore + rampShare * inputChange;
  }
}
