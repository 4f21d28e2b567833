package dev.volute.compressor;

/** What goes into one stage and comes out of it, for each of a filter's points. */
final class StagePoints {
  /** The relative error e of the speed, which all stages share, with (1 + e)² and its inverse. */
  static final class Speed {
    final double[] error;
    final double[] squared;
    final double[] perSquared;

    Speed(int count) {
      error = new double[count];
      squared = new double[count];
      perSquared = new double[count];
    }

    void set(double[] errors) {
      for (int p = 0; p < error.length; p++) {
        error[p] = errors[p];
        squared[p] = (1 + errors[p]) * (1 + errors[p]);
        perSquared[p] = 1 / squared[p];
      }
    }
  }

  final Speed speed;
  final double[] inletPa;
  final double[] inletK;
  final double[] outletK;
  final double[] massFlowKgPerS;

  /** What the pipe before the stage gives off, less what the stage takes. */
  final double[] surplusKgPerS;

  // Workspace.
  final double[] headJPerKg;
  final double[] factor;

  StagePoints(Speed speed) {
    this.speed = speed;
    int count = speed.error.length;
    inletPa = new double[count];
    inletK = new double[count];
    outletK = new double[count];
    massFlowKgPerS = new double[count];
    surplusKgPerS = new double[count];
    headJPerKg = new double[count];
    factor = new double[count];
  }
}
