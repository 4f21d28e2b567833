package dev.volute.monitor.composition;

import dev.volute.Internal;
import dev.volute.Si;
import dev.volute.estimation.StateCodec;
import dev.volute.gas.GasModel;
import dev.volute.gas.ModelChoice;
import dev.volute.gas.PseudoFluid;
import dev.volute.monitor.GasSpec;
import dev.volute.monitor.Status;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Halt;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Tick;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A unit's gas: the fixed one or the last plausible analysis, shifted by what is estimated. */
@Internal
public final class UnitGas {
  /** How far the sum of an analysis that nobody has normalised may miss the whole. */
  private static final double SUM_TOLERANCE = 0.05;

  /** A component under this share hardly moves the molar mass. */
  private static final double TRACE = 0.005;

  /** A larger step of the molar mass, as a logarithm, is more often a fault of the analyser. */
  private static final double MAX_STEP = 0.15;

  // An analysis that holds for so long is no spike: a chromatograph takes 3 to 10 minutes a run.
  private static final double HELD_S = 900;

  private final UnitEquation equation;
  private @Nullable GasRange range;
  private int lastAnalysisHash;

  /** An analysis that stepped too far to be believed at once, and how long it has held. */
  private @Nullable Analysis stepped;

  private int steppedSamples;
  private long steppedEpochMs;

  /** Samples for which the unit has run on this gas. One that stood still may hold any. */
  private int provenSamples;

  /** {@link Readings#logPressureRise} before the analysis stepped. */
  private double logPressureRise;

  // Not saved: the estimate, which the diagnosis owns, and what follows from it.
  private double shift;
  private double heatShift;
  private @Nullable PseudoFluid fluid;
  private @Nullable GasModel model;

  /** A gas that is not known yet, on the best model. */
  public UnitGas() {
    this(ModelChoice.BEST);
  }

  public UnitGas(ModelChoice choice) {
    equation = new UnitEquation(choice);
  }

  /** The model in use. */
  public ModelChoice modelChoice() {
    return equation.choice();
  }

  /**
   * Whether a unit that asks for this model can keep its baseline, which holds the bias of the one
   * in use. One that leaves the choice to Volute gets the best when its next baseline starts.
   */
  public boolean canServe(ModelChoice asked) {
    return asked == equation.choice() || asked == ModelChoice.BEST;
  }

  public boolean isKnown() {
    return range != null;
  }

  /** From 0 for a pure gas to 1 for one that varies as freely as natural gas. */
  public double freedom() {
    return range == null ? 0 : range.freedom();
  }

  /** Sets how far molar mass and heat capacity are estimated to be off, as logarithms. */
  public void shift(double ofMolarMass, double ofHeatCapacity) {
    if (ofMolarMass != shift || ofHeatCapacity != heatShift) {
      shift = ofMolarMass;
      heatShift = ofHeatCapacity;
      forgetModel();
    }
  }

  public PseudoFluid fluid() {
    if (fluid == null) {
      fluid = Objects.requireNonNull(range).shifted(shift, heatShift);
    }
    return fluid;
  }

  public GasModel model() {
    if (model == null) {
      model = equation.newModel(fluid());
    }
    return model;
  }

  /** The estimated gas with its molar mass times e^more. */
  public GasModel heavierModel(double more) {
    return equation.newModel(Objects.requireNonNull(range).shifted(shift + more, heatShift));
  }

  /**
   * Takes a sample's analysis.
   *
   * @return the logarithm of the new molar mass over the last, if an analysis is new; else NaN
   */
  public double update(Tick tick, double[] analysis, Readings readings) {
    GasSpec spec = tick.unit().gas();
    int hash = spec.live() ? Arrays.hashCode(analysis) : 1;
    boolean isNew = hash != lastAnalysisHash;
    if (!spec.live()) {
      if (isNew) {
        lastAnalysisHash = hash;
        adopt(
            tick,
            Analysis.of(
                spec.components(), spec.moleFractions().stream().mapToDouble(x -> x).toArray()));
      }
      return Double.NaN;
    }
    Analysis offered = null;
    if (isNew && analysis.length == spec.components().size()) {
      lastAnalysisHash = hash;
      offered = read(tick, analysis);
    }
    double change = weigh(tick, offered, readings.logPressureRise());
    Halt halt = readings.halt();
    if (halt != null && halt.status == Status.STOPPED) {
      provenSamples = 0;
    } else if (stepped == null && !Double.isNaN(readings.logPressureRise())) {
      provenSamples = Math.min(provenSamples + 1, Samples.FEW);
      logPressureRise = readings.logPressureRise();
    }
    return change;
  }

  /** A large step is believed if the compressor shows it too, or once it has held. */
  private double weigh(Tick tick, @Nullable Analysis offered, double nowLogPressureRise) {
    if (offered != null) {
      if (range == null || provenSamples < Samples.FEW || Math.abs(stepTo(offered)) < MAX_STEP) {
        return adopt(tick, offered);
      }
      // One that has moved on to another gas has not held.
      if (stepped == null || Math.abs(stepTo(offered) - stepTo(stepped)) > Errors.SAME_GAS) {
        steppedSamples = 0;
        steppedEpochMs = tick.epochMs();
      }
      stepped = offered;
    }
    if (stepped == null) {
      return Double.NaN;
    }
    double step = stepTo(stepped);
    boolean shown = Math.abs(nowLogPressureRise - logPressureRise - step) < Math.abs(step) / 2;
    steppedSamples = Math.min(steppedSamples + 1, Samples.FEW);
    if (shown || (steppedSamples == Samples.FEW && tick.secondsSince(steppedEpochMs) >= HELD_S)) {
      return adopt(tick, stepped);
    }
    if (offered != null) {
      double grams = Si.KILO * offered.molarMassKgPerMol();
      refuse(tick, String.format(Locale.ROOT, "molar mass jumps to %.4g g/mol", grams));
    }
    return Double.NaN;
  }

  /** From the gas as estimated. */
  private double stepTo(Analysis other) {
    return Math.log(other.molarMassKgPerMol() / fluid().molarMassKgPerMol());
  }

  private double adopt(Tick tick, Analysis next) {
    double change = range == null ? 0 : stepTo(next) + shift;
    range = next.range();
    equation.follow(next.composition(), tick.stages);
    stepped = null;
    forgetModel();
    return change;
  }

  private void forgetModel() {
    fluid = null;
    model = null;
  }

  /** Null if it is empty, or does not sum to the whole. */
  private static @Nullable Analysis read(Tick tick, double[] analysis) {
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
      return null;
    }
    // In percent or as fractions. A gap passes only for a trace, and so does a negative share.
    double whole = sum > 2 ? Si.PERCENT : 1;
    double tolerance = whole * (missing > 0 ? TRACE : SUM_TOLERANCE);
    if (!(Math.abs(sum - whole) <= tolerance && magnitude - sum < whole * TRACE)) {
      refuse(tick, String.format(Locale.ROOT, "the components sum to %.4g", sum));
      return null;
    }
    return Analysis.of(tick.unit().gas().components(), shares);
  }

  private static void refuse(Tick tick, String why) {
    tick.reject("", "implausible-analysis", why);
  }

  public void transfer(StateCodec codec) {
    lastAnalysisHash = codec.count(lastAnalysisHash);
    if (codec.layout() == 1) {
      codec.number(0); // a stepped molar mass, its count, and a doubt
      codec.count(0);
      codec.number(0);
      lastAnalysisHash = 0; // so that the next sample gives the gas its range
    } else {
      stepped = codec.flag(stepped != null) ? Analysis.transfer(codec, stepped) : null;
      steppedSamples = codec.count(steppedSamples);
      steppedEpochMs = codec.whole(steppedEpochMs);
      provenSamples = codec.count(provenSamples);
      logPressureRise = codec.number(logPressureRise);
    }
    range = codec.flag(range != null) ? GasRange.transfer(codec, range) : null;
    equation.transfer(codec);
  }
}
