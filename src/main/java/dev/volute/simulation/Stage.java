package dev.volute.simulation;

import dev.volute.gas.GasModel;

/** A running stage. It has no memory: its flow and outlet temperature follow from its flanges. */
final class Stage {
  private static final double TOLERANCE_K = 1e-5;
  private static final int MAX_ITERATIONS = 50;

  /** Keeps a loss of efficiency meaningful where the healthy stage makes almost no head. */
  private static final double LOWEST_EFFICIENCY = 0.4;

  final GasPoint inlet;
  final GasPoint outlet;

  /** The stage's present damage, set before each step. */
  double efficiencyLoss;

  double extraWorkInput;
  double capacityLoss;

  double massFlowKgPerS;

  /** −∂ṁ/∂y. */
  private double flowPerHead;

  private final StageDesign design;
  private double mach;
  private double headJPerKg;
  private double headCoefficient;
  private double flowCoefficient;
  private double healthyWorkInput;
  private double workInput;

  Stage(StageDesign design, GasModel gas) {
    this.design = design;
    inlet = new GasPoint(gas);
    outlet = new GasPoint(gas);
  }

  /** Finds the outlet temperature at which the enthalpy rise is the work that the map asks for. */
  void solve(double speedRevPerS, double outletPa) {
    StageCurve curve = design.curve();
    double workScale = design.workScaleJPerKg(speedRevPerS);
    mach = design.tipSpeedMPerS(speedRevPerS) / inlet.soundSpeedMPerS();
    double outletK = outlet.temperatureNear(outletPa, outlet.entropyJPerKgK);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      outlet.moveTo(outletPa, outletK);
      double rise = outlet.enthalpyJPerKg - inlet.enthalpyJPerKg;
      double meanK = (inlet.temperatureK + outletK) / 2;
      headJPerKg = rise - meanK * (outlet.entropyJPerKgK - inlet.entropyJPerKgK); // Sandberg-Colby
      headCoefficient = 2 * headJPerKg / workScale;
      double relativeFlow = curve.relativeFlow(mach, headCoefficient);
      healthyWorkInput = curve.workInput(mach, Math.max(0, Math.min(2, relativeFlow)));
      double efficiency = Math.max(LOWEST_EFFICIENCY, headCoefficient / (2 * healthyWorkInput));
      workInput = healthyWorkInput * efficiency / (efficiency - efficiencyLoss) + extraWorkInput;
      double step = (workInput * workScale - rise) / outlet.cpJPerKgK();
      if (Math.abs(step) < TOLERANCE_K) {
        double scale =
            (1 - capacityLoss) * design.flowScaleM3PerS(speedRevPerS) / inlet.volumeM3PerKg;
        flowCoefficient = (1 - capacityLoss) * curve.flowCoefficient(mach, relativeFlow);
        massFlowKgPerS = scale * curve.flowCoefficient(mach, relativeFlow);
        flowPerHead = scale * curve.flowPerHead(mach, headCoefficient) * 2 / workScale;
        return;
      }
      outletK += step;
    }
    throw new IllegalStateException(
        "the outlet temperature does not converge at " + outletK + " K");
  }

  /** About −∂ṁ/∂p at the outlet. */
  double throttlingKgPerSPa() {
    return flowPerHead * outlet.volumeM3PerKg;
  }

  /** About ∂ṁ/∂p at the inlet, at constant entropy. */
  double feedingKgPerSPa() {
    double soundSpeed = inlet.soundSpeedMPerS();
    return flowPerHead * (inlet.volumeM3PerKg - headJPerKg * inlet.isentropicHeatingPerPa())
        + Math.max(0, massFlowKgPerS) * inlet.volumeM3PerKg / (soundSpeed * soundSpeed);
  }

  StageTruth truth() {
    double efficiency = headCoefficient / (2 * workInput);
    return new StageTruth(
        inlet.temperatureK,
        outlet.temperatureK,
        massFlowKgPerS,
        massFlowKgPerS * inlet.volumeM3PerKg,
        headJPerKg,
        efficiency,
        efficiency - headCoefficient / (2 * healthyWorkInput),
        0 - capacityLoss,
        mach,
        headCoefficient,
        flowCoefficient);
  }
}
