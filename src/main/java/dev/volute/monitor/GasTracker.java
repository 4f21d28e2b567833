package dev.volute.monitor;

import dev.volute.estimation.StateCodec;
import dev.volute.gas.GasModel;
import dev.volute.gas.PseudoFluid;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A unit's gas: the fixed one, or the last plausible analysis. */
final class GasTracker {
  private static final double SUM_TOLERANCE = 0.05;

  /** A larger change of molar mass is believed only once several analyses agree on it. */
  private static final double MAX_JUMP = 0.15;

  private static final int AGREEING_ANALYSES = 3;

  /** An analysis is minutes old, so a change in it casts doubt on that long. */
  private static final double DOUBT_S = 900;

  private @Nullable PseudoFluid fluid;
  private @Nullable GasModel model;
  private int lastAnalysisHash;
  private double rivalKgPerMol;
  private int rivalAnalyses;

  /** How far the molar mass may be off, as a fraction. */
  double doubt;

  boolean isKnown() {
    return fluid != null;
  }

  GasModel model() {
    if (model == null) {
      model = fluid().newModel();
    }
    return model;
  }

  PseudoFluid fluid() {
    return Objects.requireNonNull(fluid);
  }

  void update(Step step, double[] analysis) {
    GasSpec spec = step.unit.gas();
    if (!spec.live()) {
      if (fluid == null) {
        double[] fractions = spec.moleFractions().stream().mapToDouble(x -> x).toArray();
        fluid = PseudoFluid.mix(spec.components(), fractions);
      }
      return;
    }
    doubt *= 1 - step.gain(DOUBT_S);
    int hash = Arrays.hashCode(analysis);
    if (hash != lastAnalysisHash && analysis.length == spec.components().size()) {
      lastAnalysisHash = hash;
      consider(step, analysis);
    }
  }

  private void consider(Step step, double[] analysis) {
    double[] shares = new double[analysis.length];
    double sum = 0;
    double magnitude = 0;
    int missing = 0;
    for (int i = 0; i < analysis.length; i++) {
      if (Double.isNaN(analysis[i])) {
        missing++;
      } else {
        shares[i] = Math.max(0, analysis[i]);
        sum += analysis[i];
        magnitude += Math.abs(analysis[i]);
      }
    }
    if (missing == analysis.length) {
      return;
    }
    double whole = sum > 10 ? 100 : 1;
    // With a component missing, the rest must show that it was only a trace.
    double tolerance = whole * (missing > 0 ? SUM_TOLERANCE / 10 : SUM_TOLERANCE);
    if (!(Math.abs(sum - whole) <= tolerance && magnitude - sum < whole / 500)) {
      refuse(step, String.format(Locale.ROOT, "the components sum to %.4g", sum));
      return;
    }
    PseudoFluid mixed = PseudoFluid.mix(step.unit.gas().components(), shares);
    double molarMass = mixed.molarMassKgPerMol();
    double change = fluid == null ? 0 : Math.abs(molarMass / fluid.molarMassKgPerMol() - 1);
    if (change > MAX_JUMP) {
      rivalAnalyses = Math.abs(molarMass - rivalKgPerMol) < molarMass / 20 ? rivalAnalyses + 1 : 1;
      rivalKgPerMol = molarMass;
      if (rivalAnalyses < AGREEING_ANALYSES) {
        refuse(step, String.format(Locale.ROOT, "molar mass jumps to %.4g g/mol", 1e3 * molarMass));
        return;
      }
    }
    rivalAnalyses = 0;
    doubt = Math.max(doubt, change);
    fluid = mixed;
    model = null;
  }

  private static void refuse(Step step, String why) {
    step.reject("", "implausible-analysis", why);
  }

  void transfer(StateCodec codec) {
    lastAnalysisHash = codec.count(lastAnalysisHash);
    rivalKgPerMol = codec.number(rivalKgPerMol);
    rivalAnalyses = codec.count(rivalAnalyses);
    doubt = codec.number(doubt);
    if (codec.flag(fluid != null)) {
      PseudoFluid known = fluid == null ? new PseudoFluid(1, 1, 1, 0, 0, 0, 0, 0, 0, 0) : fluid;
      fluid =
          new PseudoFluid(
              codec.number(known.molarMassKgPerMol()),
              codec.number(known.criticalTemperatureK()),
              codec.number(known.criticalPressurePa()),
              codec.number(known.acentricFactor()),
              codec.number(known.carbonDioxideFraction()),
              codec.number(known.cp0()),
              codec.number(known.cp1()),
              codec.number(known.cp2()),
              codec.number(known.cp3()),
              codec.number(known.cp4()));
    }
  }
}
