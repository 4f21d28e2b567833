package dev.volute.monitor.health;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Times;
import java.util.Arrays;

/** Where on its baseline a stage began, and where it last learned. All are logarithms. */
final class Place {

  /** So many blocks teach the shape a flow that is higher than any before. */
  private static final int CHOKE_BLOCKS = Samples.ENOUGH;

  // The origin of the shape's x, m and v.
  double firstFlow;
  double firstMach;
  double firstVanes;

  // At the last block: x with its noise held back, m, v, ln Ψ and ln μ.
  double x;
  double m;
  double v;
  double head;
  double work;

  /** The least and the most of x, of m and of v so far. */
  final double[] extent = new double[6];

  /** By head and work: the slope along the flow, averaged over the duty, and for how long. */
  final double[] usualSlope = new double[2];

  double learnedS;

  /** Whether the flow was read then. */
  boolean metered;

  /** The present ln μ, with its noise smoothed away. */
  double smoothWork;

  /** By head and work: the variance of the baseline's slope there. */
  final double[] slopeVariance = new double[2];

  /** And that of what was expected at the last comparison. */
  final double[] shapeVariance = new double[2];

  void start(double flow, double mach, double vanes, double firstHead, double firstWork) {
    firstFlow = flow;
    firstMach = mach;
    firstVanes = vanes;
    x = 0;
    m = 0;
    v = 0;
    Arrays.fill(extent, 0);
    head = firstHead;
    work = firstWork;
    smoothWork = firstWork;
    learnedS = 0;
  }

  /** Takes the last block into the extent and the usual slopes. */
  void remember(double seconds, double headSlope, double workSlope) {
    learnedS = Math.min(learnedS + seconds, Times.DUTY_S);
    double gain = Math.min(1, seconds / learnedS);
    usualSlope[0] += gain * (headSlope - usualSlope[0]);
    usualSlope[1] += gain * (workSlope - usualSlope[1]);
    for (int axis = 0; axis < 3; axis++) {
      double at = axis == 0 ? x : axis == 1 ? m : v;
      extent[2 * axis] = Math.min(extent[2 * axis], at);
      extent[2 * axis + 1] +=
          Math.max(0, at - extent[2 * axis + 1]) / (axis == 0 ? CHOKE_BLOCKS : 1);
    }
  }

  void transfer(StateCodec codec, boolean vaned) {
    if (vaned) {
      firstVanes = codec.number(firstVanes);
      v = codec.number(v);
    }
    codec.numbers(extent);
    firstFlow = codec.number(firstFlow);
    firstMach = codec.number(firstMach);
    x = codec.number(x);
    m = codec.number(m);
    head = codec.number(head);
    work = codec.number(work);
    metered = codec.flag(metered);
    smoothWork = codec.number(smoothWork);
    codec.numbers(slopeVariance);
    codec.numbers(shapeVariance);
    codec.numbers(usualSlope);
    learnedS = codec.number(learnedS);
  }
}
