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
      double x = logChange > 1 ? 1 : logChange < -1 ? -1 : logChange;
      return centre * (1 + x * (1 + x * (0.5 + x * (1.0 / 6))));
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
