package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.health.ErrorBudget;
import dev.volute.monitor.health.HealthFilter;
import dev.volute.monitor.health.LocalFilter;
import dev.volute.monitor.health.Scatter;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Odds;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/** Looks for a step in running means of the innovations, and decides when its cause is known. */
final class SuddenTest {

  /** A change under this share of a window's threshold is left to the health filter. */
  private static final double NOTEWORTHY = Cause.CLOSING_SHARE;

  /** One sample may be a spike, and so may two far apart. */
  private static final int MIN_SAMPLES = 2;

  /**
   * Slow samples that may pass before a close call is made: a gas goes on changing, damage does
   * not.
   */
  private static final int PATIENCE_SAMPLES = Samples.ENOUGH;

  /** A change that grows by this factor after its first slow samples was no step. */
  private static final double GROWTH = 1.7;

  /** What takes longer than this to show is no sudden change. */
  private static final double LONGEST_SPAN_S = 2 * Times.DAY_S;

  /** Signatures are true to a tenth, so this share of a size is as much as the whole. */
  private static final double AS_MUCH = 1 - Errors.MODEL_SHARE;

  final Change change = new Change();

  private final Situation now;
  private final Weighing weighing;
  private final Isolation isolation;
  private final ErrorBudget errors;
  private final LocalFilter local;

  // By cause: its size in the latest sample, and the standard deviation of that.
  private final double[] latest;
  private final double[] latestSd;

  private int span;
  private int best;

  SuddenTest(Situation now, Weighing weighing, HealthFilter filter) {
    this.now = now;
    this.weighing = weighing;
    isolation = new Isolation(now, weighing);
    errors = filter.errors();
    local = filter.local();
    latest = new double[weighing.causes.size()];
    latestSd = new double[latest.length];
    change.sudden = true;
  }

  /** Takes a sample; true if some cause stands out, so that nothing should learn from it. */
  boolean add(RunningMeans means) {
    double most = 0;
    double scatter = 1;
    for (int s = 0; s < RunningMeans.SPANS; s++) {
      if (s > 0 && RunningMeans.SAMPLES[s] * now.readings.periodS() > LONGEST_SPAN_S) {
        break;
      }
      int top = addTo(means, s);
      double factor = means.scatter[s][top].factor();
      double squared =
          Weighing.chiSquared(means.evidence[s][top], means.information[s][top]) / factor;
      if (squared < square(Sigmas.QUIET)) {
        means.quietEpochMs[s] = now.tick.epochMs();
      }
      // Of two means that show as much, the longer tells causes apart better.
      if (squared > square(AS_MUCH) * most) {
        most = squared;
        scatter = factor;
        span = s;
      }
    }
    boolean suspicious = most > square(Sigmas.SUSPICIOUS) && isolate(means, scatter);
    learnScatter(means, suspicious);
    boolean gone = suspicious && hasGone(means);
    learnFromUpset(means, most > square(Sigmas.CERTAIN) ? most * scatter : 0, suspicious && !gone);
    if (gone) {
      means.restart(now.tick.epochMs());
      return true;
    }
    means.alarmEpochMs = means.alarmSamples == 0 ? now.tick.epochMs() : means.alarmEpochMs;
    means.alarmSamples = suspicious ? means.alarmSamples + 1 : 0;
    means.lastingSamples = suspicious && lasts() ? means.lastingSamples + 1 : 0;
    return suspicious;
  }

  /** For a suspicious sample: the cause to blame, or −1 if it is too early to say. */
  int verdict(RunningMeans means) {
    Tick tick = now.tick;
    int needed = tick.stepS() > now.balance.aligned().lagS() ? MIN_SAMPLES + 1 : MIN_SAMPLES;
    boolean mends = weighing.causes.get(best).mends(now, change);
    if (!(mends || change.significance >= Sigmas.CERTAIN) || means.lastingSamples < needed) {
      return -1;
    }
    // A burst of noise only just gets this far, and has gone within some samples.
    boolean beyondNoise =
        tick.isLong()
            || means.lastingSamples >= Samples.SOME
            || change.significance >= Sigmas.CERTAIN + Sigmas.SLIGHT;
    boolean clear =
        change.margin >= Odds.STRONG && (mends || (change.materiality >= 1 && beyondNoise));
    // A close call gets twice the time.
    boolean settled =
        means.alarmSamples > (tick.isLong() ? PATIENCE_SAMPLES : needed)
            && tick.secondsSince(means.alarmEpochMs)
                > now.balance.settlingS() * (change.margin < 1 ? 2 : 1);
    if (!(clear || settled) || !isConfirmed(means) || isAnyOtherPending(means)) {
      return -1;
    }
    change.onsetEpochMs = onsetEpochMs(means);
    change.latestSd = latestSd[best];
    change.rival = isolation.rivalOf(best);
    return best;
  }

  /** Whether a suspicion has lasted so long that the health filter had better learn from it. */
  boolean hasGivenUp(RunningMeans means) {
    return means.alarmSamples >= Samples.MANY && isConfirmed(means);
  }

  private boolean isConfirmed(RunningMeans means) {
    Tick tick = now.tick;
    return tick.secondsSince(means.quietEpochMs[span]) >= tick.unit().sensitivity().confirmationS();
  }

  /** Adds the sample to a span's means, and gives the cause that then stands out most. */
  private int addTo(RunningMeans means, int s) {
    weigh(s, rounds(s));
    double gain = 1 / rounds(s);
    double[] b = means.evidence[s];
    double[] a = means.information[s];
    int top = 0;
    double most = 0;
    for (int k = 0; k < b.length; k++) {
      b[k] += gain * (weighing.evidence[k] - b[k]);
      a[k] += gain * (weighing.information[k] - a[k]);
      double squared = Weighing.chiSquared(b[k], a[k]) / means.scatter[s][k].factor();
      if (squared > most) {
        most = squared;
        top = k;
      }
    }
    return top;
  }

  /**
   * Weighs the sample as one of a mean over some rounds. Between fast samples the shorter means
   * look for a step from what was just before. The longest sees what that has let slip through.
   */
  private void weigh(int s, double rounds) {
    boolean isLocal = !now.tick.isLong() && s < RunningMeans.SPANS - 1;
    for (int r = 0; r < now.layout.residuals; r++) {
      weighing.setResidual(r, isLocal ? local.innovation(r) : now.residuals.innovation(r));
    }
    errors.ofRunningMean(rounds, weighing.covariance());
    if (isLocal) {
      local.narrow(weighing.covariance());
    }
    weighing.weigh();
  }

  /** The span over such rounds that keeps as much of the noise, 1/(2n − 1) for n samples. */
  private double rounds(int s) {
    return ((2.0 * RunningMeans.SAMPLES[s] - 1) / now.tick.samples() + 1) / 2;
  }

  private boolean isolate(RunningMeans means, double scatter) {
    weigh(span, 1);
    for (int k = 0; k < latest.length; k++) {
      double a = weighing.information[k];
      latest[k] = a > 0 ? weighing.evidence[k] / a : 0;
      latestSd[k] = a > 0 ? 1 / Math.sqrt(a) : 0;
    }
    change.gradual = now.tick.isLong() && hasGrown(means);
    change.onsetEpochMs = means.quietEpochMs[span];
    change.delayS = (rounds(span) - 1) * now.tick.stepS();
    best =
        isolation.isolate(means.evidence[span], means.information[span], scatter, latest, change);
    return best >= 0 && change.significance > Sigmas.SUSPICIOUS && change.materiality > NOTEWORTHY;
  }

  private boolean hasGrown(RunningMeans means) {
    double length = 0;
    for (int r = 0; r < 2 * now.tick.stages; r++) {
      length = Math.hypot(length, now.residuals.innovation(r));
    }
    if (means.alarmSamples < MIN_SAMPLES) {
      means.alarmLength = means.alarmSamples == 0 ? length : Math.max(length, means.alarmLength);
    }
    return length > GROWTH * means.alarmLength;
  }

  /**
   * Whether the latest sample still shows the change, as neither a spike nor a fading upset would,
   * and shows little else, as garbled readings would.
   */
  private boolean lasts() {
    double explained = square(change.latest / latestSd[best]);
    boolean fits =
        weighing.misfit - explained < explained / 2 + square(Sigmas.CERTAIN) + now.layout.residuals;
    return fits
        && change.latest * Math.signum(change.size)
            > AS_MUCH * Math.abs(change.size) - Sigmas.SLIGHT * latestSd[best];
  }

  /**
   * What is left of a spike in the means would sooner or later be matched by the noise. What has
   * stood for some samples was no spike, and one stray sample does not end it.
   */
  private boolean hasGone(RunningMeans means) {
    boolean stands = means.alarmSamples >= Samples.SOME && means.lastingSamples > 0;
    return !stands
        && Math.abs(change.size) / 2 - change.latest * Math.signum(change.size)
            > Sigmas.QUIET * latestSd[best];
  }

  /** Whether a cause that explains much of the change cannot be ruled out yet. */
  private boolean isAnyOtherPending(RunningMeans means) {
    double[] b = means.evidence[span];
    double[] a = means.information[span];
    // A line that began after the change is no cause of it, and three points often line up.
    long onsetEpochMs = Math.min(means.alarmEpochMs, means.quietEpochMs[0]);
    for (int k = 0; k < b.length; k++) {
      boolean explains =
          Weighing.chiSquared(b[k], a[k]) > Weighing.chiSquared(b[best] / 2, a[best]);
      if (explains && weighing.causes.get(k).isPending(now, onsetEpochMs, k == best)) {
        return true;
      }
    }
    return false;
  }

  private void learnScatter(RunningMeans means, boolean suspicious) {
    for (int s = 0; s < RunningMeans.SPANS; s++) {
      for (int k = 0; k < latest.length; k++) {
        Scatter scatter = means.scatter[s][k];
        double squared =
            Errors.CAUTION * Weighing.chiSquared(means.evidence[s][k], means.information[s][k]);
        // What may be a fault is no scatter, unless it comes again and again.
        scatter.add(
            suspicious ? Math.min(squared, 2 * scatter.factor()) : squared,
            means.information[s][k],
            now.tick.samples());
      }
    }
  }

  /** Between slow samples, what stood out for hours and went by itself was scatter after all. */
  private void learnFromUpset(RunningMeans means, double squared, boolean suspicious) {
    if (!suspicious && means.alarmSquares > 0 && means.alarmSamples > MIN_SAMPLES) {
      for (Scatter[] ofSpan : means.scatter) {
        for (Scatter scatter : ofSpan) {
          scatter.addInFull(means.alarmSquares);
        }
      }
    }
    means.alarmSquares = suspicious && now.tick.isLong() ? means.alarmSquares + squared : 0;
  }

  private long onsetEpochMs(RunningMeans means) {
    Tick tick = now.tick;
    long quietEpochMs = means.quietEpochMs[span];
    // The mean needed a part of its rise to leave the noise.
    double riseS =
        Math.min(tick.secondsSince(quietEpochMs), now.balance.aligned().lagS() + change.delayS);
    long onset =
        quietEpochMs - (long) (Times.MS_PER_S * riseS * Sigmas.QUIET / change.significance);
    boolean inPause =
        means.pausedEpochMs != Long.MIN_VALUE
            && onset <= means.resumedEpochMs + Times.MS_PER_S * change.delayS;
    return inPause ? means.midPauseEpochMs() : onset;
  }
}
