package dev.volute.monitor.health;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Times;
import java.util.List;

/** Where on its baseline a stage began, and where it last learned. All are logarithms. */
final class Place {

  /** So many blocks teach the shape a flow that is higher than any before. */
  private static final int CHOKE_BLOCKS = Samples.ENOUGH;

  // The origin of the shape's x, m and v.
  double firstFlow;
  double firstMach;
  double firstVanes;

  // At the last block: x with its noise held back and as it was read, m, v, ln Ψ and ln μ.
  double x;
  double seenX;
  double m;
  double v;
  double head;
  double work;

  // What x, m and v have covered so far.
  final Range flows = new Range();
  final Range machs = new Range();
  final Range positions = new Range();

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
    seenX = 0;
    m = 0;
    v = 0;
    List.of(flows, machs, positions).forEach(Range::clear);
    head = firstHead;
    work = firstWork;
    smoothWork = firstWork;
    learnedS = 0;
  }

  /** Takes the last block into the ranges and the usual slopes. */
  void remember(double seconds, double headSlope, double workSlope, boolean fits) {
    learnedS = Math.min(learnedS + seconds, Times.DUTY_S);
    double gain = Math.min(1, seconds / learnedS);
    usualSlope[0] += gain * (headSlope - usualSlope[0]);
    usualSlope[1] += gain * (workSlope - usualSlope[1]);
    // Ground towards choke stays new for as long as the shape fails to follow the line there.
    flows.cover(x < flows.most ? x : flows.most + (fits ? (x - flows.most) / CHOKE_BLOCKS : 0));
    machs.cover(m);
    positions.cover(v);
  }

  void transfer(StateCodec codec, boolean vaned) {
    if (vaned) {
      firstVanes = codec.number(firstVanes);
      v = codec.number(v);
    }
    flows.transfer(codec);
    machs.transfer(codec);
    positions.transfer(codec);
    firstFlow = codec.number(firstFlow);
    firstMach = codec.number(firstMach);
    x = codec.number(x);
    seenX = codec.number(seenX);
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
