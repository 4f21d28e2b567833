package dev.volute.compressor;

import dev.volute.gas.GasState;

/** The pipe between two stages as a well-mixed reservoir, over one step. */
public final class PipeModel {
  /** Stands for an unknown volume, and bounds the residence time when the flow stalls. */
  private static final double DEFAULT_RESIDENCE_S = 3;

  private static final double MAX_RESIDENCE_S = 600;

  private final Lag mixing = new Lag();
  private double residenceS;
  private double storageKgPerPa;
  private double heatingKPerPa;
  private double expansivityPerK;
  private double steadyRiseK;

  /**
   * Prepares a step.
   *
   * @param volumeM3 NaN if unknown
   * @param heatLossW to the surroundings
   * @param offsetK a further steady rise from one end to the other
   */
  public void prepare(
      double stepS,
      GasState gas,
      double massFlowKgPerS,
      double volumeM3,
      double heatLossW,
      double offsetK) {
    double volumeFlow = massFlowKgPerS * gas.volumeM3PerKg;
    residenceS =
        volumeM3 > 0 ? Math.min(volumeM3 / volumeFlow, MAX_RESIDENCE_S) : DEFAULT_RESIDENCE_S;
    mixing.set(stepS, residenceS);
    // (∂ρ/∂p) at constant entropy is 1/a².
    storageKgPerPa = residenceS * volumeFlow / (gas.soundSpeedMPerS * gas.soundSpeedMPerS);
    heatingKPerPa = Compression.heatingKPerPa(gas);
    expansivityPerK = gas.expansivityPerK;
    steadyRiseK = offsetK - heatLossW / (massFlowKgPerS * gas.cpJPerKgK);
  }

  /**
   * How much warmer the feed is than its share of the pipe's gas, after the step. Compression heats
   * both alike, so only the feed's change beyond the isentropic one counts.
   */
  public double trailK(double trailBeforeK, double feedRiseK, double pressureRisePa) {
    return mixing.trail(trailBeforeK, feedRiseK - heatingKPerPa * pressureRisePa);
  }

  /** What the pipe keeps of its feed, in kg/s. */
  public double storedKgPerS(double feedKgPerS, double trailK, double pressureRatePaPerS) {
    return storageKgPerPa * pressureRatePaPerS - feedKgPerS * expansivityPerK * trailK;
  }

  /**
   * {@link #trailK} and {@link #storedKgPerS} for many points, in loops that are short enough for
   * vector instructions. Sets their inlet temperature, and their surplus to what the pipe passes
   * on.
   */
  void passAll(
      StagePoints feed,
      StagePoints at,
      double[] startPa,
      double[] startK,
      double feedRiseK,
      double perStepS) {
    double[] feedK = feed.outletK;
    double[] risePa = at.surplusKgPerS;
    double[] trailK = at.inletK;
    double[] inletPa = at.inletPa;
    for (int p = 0; p < risePa.length; p++) {
      risePa[p] = inletPa[p] - startPa[p];
    }
    double atZero = trailK(steadyRiseK - feedRiseK, feedRiseK, 0);
    double perK = trailK(1, 0, 0);
    double perPa = trailK(0, 0, 1);
    for (int p = 0; p < trailK.length; p++) {
      trailK[p] = atZero + perK * (feedK[p] - startK[p]) + perPa * risePa[p];
    }
    double[] feedKgPerS = feed.massFlowKgPerS;
    double storedPerPa = storageKgPerPa * perStepS;
    double swelling = expansivityPerK;
    for (int p = 0; p < trailK.length; p++) {
      risePa[p] = feedKgPerS[p] * (1 + swelling * trailK[p]) - storedPerPa * risePa[p];
    }
    double riseK = steadyRiseK;
    for (int p = 0; p < trailK.length; p++) {
      trailK[p] = feedK[p] + riseK - trailK[p];
    }
  }

  public double steadyRiseK() {
    return steadyRiseK;
  }

  public double residenceS() {
    return residenceS;
  }

  double storageKgPerPa() {
    return storageKgPerPa;
  }
}
