package dev.volute.paper;

import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import dev.volute.monitor.StageSpec;

/** The paper's stage model, its steps 1 to 6, and the stage's two maps. */
final class PaperStage {
  /** System noise per second, as standard deviations. */
  static final double WORK_INPUT_NOISE = 0.003;

  static final double RELATIVE_FLOW_NOISE = 0.005;

  /** V₂ over the outlet's volume flow. In the paper's machine that makes V₂ 1 % of the pipe. */
  private static final double OUTLET_RESIDENCE_S = 0.11;

  final StageSpec spec;
  final GasState inlet = new GasState();
  final GasState outlet = new GasState();
  final PaperGrid point;
  final PaperMap flowMap;
  final PaperMap workMap;
  final double firstFlowCoefficient;
  final double firstWorkInput;

  // What the last evaluation found.
  double headJPerKg;
  double headCoefficient;
  double massFlowKgPerS;
  double workJPerKg;

  private final GasModel gas;
  private final double outletVolumeM3;

  /** Sizes the stage from one steady operating point, given as p₁, T₁, p₂ and T₂. */
  PaperStage(StageSpec spec, GasModel gas, double[] flanges, double speed, double massFlow) {
    this.spec = spec;
    this.gas = gas;
    gas.atPressure(flanges[0], flanges[1], inlet);
    gas.atPressure(flanges[2], flanges[3], outlet);
    double u = tipSpeed(speed);
    point = new PaperGrid(u / inlet.soundSpeedMPerS, 2 * head() / (spec.impellers() * u * u));
    firstFlowCoefficient = massFlow * inlet.volumeM3PerKg / (area() * u);
    firstWorkInput = (outlet.enthalpyJPerKg - inlet.enthalpyJPerKg) / (spec.impellers() * u * u);
    outletVolumeM3 = OUTLET_RESIDENCE_S * massFlow * outlet.volumeM3PerKg;
    flowMap = new PaperMap(Math.pow(RELATIVE_FLOW_NOISE * firstFlowCoefficient, 2));
    workMap = new PaperMap(WORK_INPUT_NOISE * WORK_INPUT_NOISE);
  }

  /** Finds the operating point for the gas in {@link #inlet}, and returns dT₂/dt. */
  double evaluate(double speed, double outletPa, double outletK, double deltaMu, double deltaPhi) {
    gas.atPressure(outletPa, outletK, outlet);
    double u = tipSpeed(speed);
    double workScale = spec.impellers() * u * u;
    headJPerKg = head();
    headCoefficient = 2 * headJPerKg / workScale;
    point.locate(u / inlet.soundSpeedMPerS, headCoefficient);
    massFlowKgPerS = (flowMap.revisedAt(point) + deltaPhi) * area() * u / inlet.volumeM3PerKg;
    workJPerKg = (workMap.revisedAt(point) + deltaMu) * workScale;
    return Math.abs(massFlowKgPerS)
        * (inlet.enthalpyJPerKg + workJPerKg - outlet.enthalpyJPerKg)
        * outlet.volumeM3PerKg
        / (outletVolumeM3 * outlet.cvJPerKgK);
  }

  /** The head of p vⁿ = const. Its p₁v₁ (p₂/p₁)^((n − 1)/n) is p₂v₂, which saves the power. */
  private double head() {
    double n =
        -Math.log(outlet.pressurePa / inlet.pressurePa)
            / Math.log(outlet.volumeM3PerKg / inlet.volumeM3PerKg);
    return n
        / (n - 1)
        * (outlet.pressurePa * outlet.volumeM3PerKg - inlet.pressurePa * inlet.volumeM3PerKg);
  }

  private double tipSpeed(double speedRevPerS) {
    return Math.PI * spec.impellerDiameterM() * speedRevPerS;
  }

  private double area() {
    return Math.PI / 4 * spec.impellerDiameterM() * spec.impellerDiameterM();
  }
}
