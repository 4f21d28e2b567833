package dev.volute.compressor;

import dev.volute.gas.GasState;

/**
 * One stage on its map, near an anchor at which the gas is known exactly. Sigma points lie so close
 * to the anchor that they share its gas derivatives. The outlet temperature is the converged one,
 * which removes the paper's artificial state and its stiffness.
 */
public final class StageModel {
  /** The state about which the stage is expanded. The caller fills it before {@link #prepare}. */
  public final Compression anchor = new Compression();

  // Results of the last evaluation.
  public double outletK;
  public double massFlowKgPerS;
  public double headJPerKg;
  public double workJPerKg;
  public double headCoefficient;
  public double flowCoefficient;

  private final Surface work = new Surface();
  private final Surface flow = new Surface();
  private double headPerInletK;
  private double headPerOutletK;
  private double headPerInletPa;
  private double headPerOutletPa;
  private double workPerInletPa;
  private double workPerOutletPa;
  private double workScale;
  private double outletKPerJ;

  /** ln μ or ln φ, as a plane through the anchor. */
  private static final class Surface {
    double centre;
    double centreOffset;
    double perLogMach;
    double perHead;

    double change(double logMachChange, double headChange, double offset) {
      return perLogMach * logMachChange + perHead * headChange + offset - centreOffset;
    }

    /** The centre times e^x, to third order; the limits keep wild points positive and finite. */
    double at(double logChange) {
      return centre * growth(logChange > 1 ? 1 : logChange < -1 ? -1 : logChange);
    }

    static double growth(double x) {
      return 1 + x * (1 + x * (0.5 + x * (1.0 / 6)));
    }
  }

  /** Sets the map of ln μ at the anchor, with its slopes and the offset's expected value. */
  public void workMap(double logValue, double perMach, double perHead, double offset) {
    set(work, logValue, perMach, perHead, offset);
  }

  /** Sets the map of ln φ at the anchor, with its slopes and the offset's expected value. */
  public void flowMap(double logValue, double perMach, double perHead, double offset) {
    set(flow, logValue, perMach, perHead, offset);
  }

  /** Takes the derivatives at the anchor. Follows both maps. */
  public void prepare() {
    headPerInletK = anchor.headPerK(anchor.inlet);
    headPerOutletK = anchor.headPerK(anchor.outlet);
    headPerInletPa = anchor.headPerPa(anchor.inlet);
    headPerOutletPa = anchor.headPerPa(anchor.outlet);
    workPerInletPa = anchor.workPerPa(anchor.inlet);
    workPerOutletPa = anchor.workPerPa(anchor.outlet);
    workScale = anchor.impellers * anchor.tipSpeedMPerS * anchor.tipSpeedMPerS;
    double feedback = 2 * work.centre * work.perHead * headPerOutletK;
    outletKPerJ = 1 / Math.max(anchor.outlet.cpJPerKgK - feedback, anchor.outlet.cpJPerKgK / 4);
  }

  /** Finds the operating point between an inlet state and an outlet pressure. */
  public void evaluate(
      double inletPa,
      double inletK,
      double outletPa,
      double speedError,
      double workOffset,
      double flowOffset) {
    GasState inlet = anchor.inlet;
    double inletRisePa = inletPa - inlet.pressurePa;
    double inletRiseK = inletK - inlet.temperatureK;
    double outletRisePa = outletPa - anchor.outlet.pressurePa;
    double scale = workScale * (1 + speedError) * (1 + speedError);
    double perScale = 2 / scale;

    // With the outlet at the anchor's temperature, then one Newton step on Δh = μ(Ψ) z u².
    double head =
        anchor.headJPerKg
            + headPerInletK * inletRiseK
            + headPerInletPa * inletRisePa
            + headPerOutletPa * outletRisePa;
    double enthalpyRise =
        anchor.workJPerKg
            - inlet.cpJPerKgK * inletRiseK
            + workPerInletPa * inletRisePa
            + workPerOutletPa * outletRisePa;
    double mapWork =
        scale
            * work.at(
                work.change(speedError, head * perScale - anchor.headCoefficient, workOffset));
    double outletRiseK = (mapWork - enthalpyRise) * outletKPerJ;

    outletK = anchor.outlet.temperatureK + outletRiseK;
    headJPerKg = head + headPerOutletK * outletRiseK;
    workJPerKg = enthalpyRise + anchor.outlet.cpJPerKgK * outletRiseK;
    headCoefficient = headJPerKg * perScale;
    flowCoefficient =
        flow.at(flow.change(speedError, headCoefficient - anchor.headCoefficient, flowOffset));
    double density =
        1 - inlet.expansivityPerK * inletRiseK + inlet.compressibilityPerPa * inletRisePa;
    massFlowKgPerS = flowCoefficient * anchor.unitFlowKgPerS * density * (1 + speedError);
  }

  /** {@link #evaluate} for many points, in loops that are short enough for vector instructions. */
  void evaluateAll(StagePoints at, double[] outletPa, double[] workOffset, double[] flowOffset) {
    GasState inlet = anchor.inlet;
    double[] head = at.headJPerKg;
    double[] riseK = at.outletK;
    double[] factor = at.factor;
    linear(head, at, outletPa, anchor.headJPerKg, headPerInletK, headPerInletPa, headPerOutletPa);
    linear(
        riseK, at, outletPa, anchor.workJPerKg, -inlet.cpJPerKgK, workPerInletPa, workPerOutletPa);
    surface(work, at, workOffset);
    double workScaleJPerKg = workScale * work.centre;
    double[] speedSquared = at.speed.squared;
    for (int p = 0; p < head.length; p++) {
      riseK[p] = (workScaleJPerKg * speedSquared[p] * factor[p] - riseK[p]) * outletKPerJ;
    }
    double anchorK = anchor.outlet.temperatureK;
    for (int p = 0; p < head.length; p++) {
      head[p] += headPerOutletK * riseK[p];
      riseK[p] += anchorK;
    }
    surface(flow, at, flowOffset);
    double centre = centreFlowKgPerS();
    double[] flowKgPerS = at.massFlowKgPerS;
    linear(
        flowKgPerS,
        at,
        outletPa,
        centre,
        -centre * inlet.expansivityPerK,
        centre * inlet.compressibilityPerPa,
        0);
    double[] speedError = at.speed.error;
    for (int p = 0; p < head.length; p++) {
      flowKgPerS[p] *= factor[p] * (1 + speedError[p]);
    }
  }

  /** A value at the anchor, moved by its derivatives. */
  private void linear(
      double[] into,
      StagePoints at,
      double[] outletPa,
      double value,
      double perInletK,
      double perInletPa,
      double perOutletPa) {
    double atZero =
        value
            - perInletK * anchor.inlet.temperatureK
            - perInletPa * anchor.inlet.pressurePa
            - perOutletPa * anchor.outlet.pressurePa;
    double[] inletK = at.inletK;
    double[] inletPa = at.inletPa;
    for (int p = 0; p < into.length; p++) {
      into[p] =
          atZero + perInletK * inletK[p] + perInletPa * inletPa[p] + perOutletPa * outletPa[p];
    }
  }

  /** Sets the points' factors to a surface's values over its centre. */
  private void surface(Surface surface, StagePoints at, double[] offset) {
    double atZero = surface.change(0, -anchor.headCoefficient, 0);
    double perLogMach = surface.perLogMach;
    double perHead = surface.perHead * 2 / workScale;
    double[] x = at.factor;
    double[] head = at.headJPerKg;
    double[] speedError = at.speed.error;
    double[] perSpeedSquared = at.speed.perSquared;
    for (int p = 0; p < x.length; p++) {
      x[p] =
          atZero + perLogMach * speedError[p] + perHead * head[p] * perSpeedSquared[p] + offset[p];
    }
    for (int p = 0; p < x.length; p++) {
      x[p] = Surface.growth(Math.max(-1, Math.min(x[p], 1)));
    }
  }

  /** μ of the last evaluation. */
  public double workInput() {
    return headCoefficient / 2 * workJPerKg / headJPerKg;
  }

  /** ∂ṁ/∂p at the inlet: never negative. */
  double flowPerInletPa() {
    return centreFlowKgPerS()
        * (anchor.inlet.compressibilityPerPa + flowPerHead(headPerInletPa, workPerInletPa));
  }

  /** ∂ṁ/∂p at the outlet: never positive. */
  double flowPerOutletPa() {
    return centreFlowKgPerS() * flowPerHead(headPerOutletPa, workPerOutletPa);
  }

  /** The mass flow that the map and its offset give at the anchor. */
  public double centreFlowKgPerS() {
    return flow.centre * anchor.unitFlowKgPerS;
  }

  /** The least work offset at which the efficiency at the anchor does not exceed 1. */
  double leastWorkOffset() {
    return work.centreOffset + Math.log(anchor.headCoefficient / 2 / work.centre);
  }

  /** ∂ ln φ/∂p, with the outlet temperature following. */
  private double flowPerHead(double headPerPa, double workPerPa) {
    double outletKPerPa = (2 * work.centre * work.perHead * headPerPa - workPerPa) * outletKPerJ;
    return flow.perHead * 2 / workScale * (headPerPa + headPerOutletK * outletKPerPa);
  }

  private void set(
      Surface surface, double logValue, double perMach, double perHead, double offset) {
    surface.centre = Math.exp(logValue + offset);
    surface.centreOffset = offset;
    surface.perLogMach = perMach * anchor.mach;
    surface.perHead = perHead;
  }
}
