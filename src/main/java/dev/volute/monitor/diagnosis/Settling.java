package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.unit.Errors;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.List;

/** The time after a sudden change, in which the health filter is let to find its full size. */
final class Settling {

  /** The index of the cause; −1 if there is none. */
  private int cause = -1;

  private double size;
  private long epochMs;
  private long settledEpochMs;
  private int samplesLeft;

  void begin(Situation now, int blamed, double fullSize) {
    cause = blamed;
    size = Math.abs(fullSize);
    epochMs = now.tick.epochMs();
    settledEpochMs = epochMs + (long) (2 * Times.MS_PER_S * now.balance.settlingS());
    samplesLeft = Samples.SOME;
  }

  /** Whether nothing else is judged meanwhile. */
  boolean isUnderWay() {
    return samplesLeft > 0;
  }

  /** Whether a cause has changed so lately that it may not be done. */
  boolean follows(int index) {
    return cause == index;
  }

  boolean followsAny() {
    return cause >= 0;
  }

  /** Widens the filter's doubt for a sample. */
  void loosen(Situation now, List<Cause> causes) {
    if (cause < 0) {
      return;
    }
    Tick tick = now.tick;
    double ageS = tick.secondsSince(epochMs);
    double lagS = now.balance.aligned().lagS();
    // As the load changes it may still turn out to differ: for an hour, or some slow samples.
    double laterS = Math.max(Times.HOUR_S, now.patienceS());
    double variance = square(Errors.MODEL_SHARE) * tick.gain(laterS) * Math.exp(-ageS / laterS);
    if (samplesLeft > 0) {
      double fading = Math.exp(-ageS / now.balance.settlingS());
      variance +=
          samplesLeft == Samples.SOME ? 1 : square(StageLoss.IMPURITY) * tick.gain(lagS) * fading;
      samplesLeft -= samplesLeft > 1 || tick.epochMs() >= settledEpochMs ? 1 : 0;
    }
    causes.get(cause).loosen(now, size * Math.sqrt(variance));
    cause = samplesLeft == 0 && ageS > Times.PASSED_LAGS * laterS ? -1 : cause;
  }

  void transfer(StateCodec codec) {
    cause = codec.count(cause);
    size = codec.number(size);
    epochMs = codec.whole(epochMs);
    settledEpochMs = codec.whole(settledEpochMs);
    samplesLeft = codec.count(samplesLeft);
  }
}
