package dev.volute.simulation;

/**
 * A casing as it was built. Its coefficients are per impeller: Ψ = 2y/(z u²), μ = Δh/(z u²).
 *
 * @param inletVolumeM3 the pipe from the stage before; NaN for the first stage
 */
record StageDesign(double diameterM, int impellers, double inletVolumeM3, StageCurve curve) {
  private static final int MAX_ITERATIONS = 50;

  double tipSpeedMPerS(double speedRevPerS) {
    return Math.PI * diameterM * speedRevPerS;
  }

  /** z u². */
  double workScaleJPerKg(double speedRevPerS) {
    return impellers * tipSpeedMPerS(speedRevPerS) * tipSpeedMPerS(speedRevPerS);
  }

  /** The volume flow at φ = 1. */
  double flowScaleM3PerS(double speedRevPerS) {
    return flowScaleM3PerS(diameterM, speedRevPerS);
  }

  static double flowScaleM3PerS(double diameterM, double speedRevPerS) {
    return Math.PI * Math.PI / 4 * diameterM * diameterM * diameterM * speedRevPerS;
  }

  /** Takes the gas from this stage's inlet to its outlet, at a given relative flow. */
  void compress(GasPoint gas, double speedRevPerS, double relativeFlow) {
    double mach = tipSpeedMPerS(speedRevPerS) / gas.soundSpeedMPerS();
    double work = curve.workInput(mach, relativeFlow) * workScaleJPerKg(speedRevPerS);
    double head = curve.headCoefficient(mach, relativeFlow) * workScaleJPerKg(speedRevPerS) / 2;
    double enthalpy = gas.enthalpyJPerKg + work;
    double inletEntropy = gas.entropyJPerKgK;
    double inletK = gas.temperatureK;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double entropy = inletEntropy + 2 * (work - head) / (inletK + gas.temperatureK);
      // v dp = dh − T ds
      double growth =
          (enthalpy - gas.enthalpyJPerKg - gas.temperatureK * (entropy - gas.entropyJPerKgK))
              / (gas.volumeM3PerKg * gas.pressurePa);
      if (Math.abs(growth) < 1e-7) {
        return;
      }
      double pressurePa = gas.pressurePa * Math.exp(growth);
      gas.moveTo(pressurePa, gas.temperatureNear(pressurePa, entropy));
    }
    throw new IllegalStateException("no discharge state for a head of " + head + " J/kg");
  }
}
