package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.clamp;
import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.estimation.StateCodec;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.health.Health;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.unit.Sigmas;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import dev.volute.monitor.window.Finding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is wrong with one stage: at most one sudden loss and one slow one. */
final class StageCondition {
  /** A loss counts from this share of a window, and is mended when this share of it is left. */
  static final double SLIGHT_SHARE = 0.35;

  /** A size is an estimate, so this share of a window counts as a whole one. */
  static final double NEARLY = 0.85;

  /** A loss that has come within this time is a sudden one, whichever test has found it. */
  private static final double QUICK_S = Times.DAY_S;

  /** A slow loss that is found after three weeks grows by a twentieth of itself a day. */
  private static final double GROWTH_PER_DAY = 0.05;

  /** What the stage would have at its present point. Found for each sample, so not saved. */
  double healthyEfficiency;

  /** Whether any loss is a third of what is worth a window. Not saved either. */
  boolean hasLost;

  final CreptGain creptGain = new CreptGain();

  private final int stage;
  private @Nullable Finding sudden;
  private @Nullable Finding slow;

  /** Of the slow loss when it was found, in the plane of ln Ψ and ln μ. */
  private double slowAngle = Math.PI;

  /** A second sudden loss from layout 1. It ends with the first. */
  private @Nullable Finding inherited;

  /** A sudden loss that is blamed on the stage, and has yet to show that it is worth a window. */
  private @Nullable Finding suspected;

  private long suspectedEpochMs;

  /** Whether a test has blamed the stage, and the suspicion is not just that of a stop. */
  private boolean blamed;

  /** The suspected loss in full, over what shows of it on the sample that blames it. Not saved. */
  private double suspectedGrowth;

  // The levels before the sudden loss.
  private double headBefore;
  private double workBefore;
  private double flowBefore;

  /** When a finding last ended, or the baseline began: no slow loss is older. */
  private long clearedEpochMs = Long.MIN_VALUE;

  /** When the stage last had no loss to speak of. */
  private long soundEpochMs = Long.MIN_VALUE;

  /** Since when every review has found a finding's loss gone. */
  private long goneEpochMs = Finding.LASTS;

  StageCondition(int stage) {
    this.stage = stage;
  }

  /** The loss that is the largest part of a window. */
  static Loss likeliestLoss(Situation now, int stage) {
    StageCondition condition = now.state().stages[stage];
    return condition.severity(now, Loss.EFFICIENCY, false)
            >= Math.min(1, condition.severity(now, Loss.CAPACITY, false))
        ? Loss.EFFICIENCY
        : Loss.CAPACITY;
  }

  /** Finds the fields that are not saved. */
  void prepare(Situation now) {
    double gain = now.departure(HealthLayout.head(stage)) - now.departure(HealthLayout.work(stage));
    healthyEfficiency = Math.min(1, now.balance.efficiency(stage) * Math.exp(-gain));
    creptGain.follow(
        -severity(now, Loss.EFFICIENCY, false),
        suspected != null || now.state().settling.followsAny());
    hasLost =
        Math.max(severity(now, Loss.EFFICIENCY, false), severity(now, Loss.CAPACITY, false))
            > SLIGHT_SHARE;
    soundEpochMs = hasLost ? soundEpochMs : now.tick.epochMs();
  }

  /** The present loss, over the smallest that is worth a window. */
  double severity(Situation now, Loss loss, boolean asSudden) {
    int meter = now.tick.plumbing().flowChannel(now.tick.plumbing().sectionOf(stage));
    if (loss != Loss.EFFICIENCY
        && meter != Wiring.NONE
        && now.readings.isLeftOut(meter)
        && !now.readings.has(meter)) {
      return 0; // the stand-in for its flow cannot show that
    }
    return -sizeSince(now, loss, 0, 0, 0) / loss.threshold(now.tick, asSudden);
  }

  boolean isAccountedFor() {
    return sudden != null || slow != null || suspected != null;
  }

  boolean hasUnaccountedLoss() {
    return hasLost && !isAccountedFor();
  }

  boolean isSuspected() {
    return suspected != null;
  }

  boolean wasMendedSince(long epochMs) {
    return clearedEpochMs > epochMs;
  }

  boolean hasSuddenLoss() {
    return sudden != null;
  }

  /** Takes the blame for a sudden change, before the levels are moved by it. */
  void blameSuddenly(Situation now, Loss loss, Change change) {
    blamed &= suspected != null;
    suspect(now, loss, change.onsetEpochMs, change.rival);
    suspectedGrowth = change.fullSize(now.tick, now.balance.aligned().lagS()) / change.size;
    blamed = true;
  }

  /** A stage may come out of a stop damaged, which the filter then finds with no test's help. */
  void suspectAfterStop(Situation now, long onsetEpochMs) {
    blamed &= suspected != null;
    suspect(now, Loss.EFFICIENCY, onsetEpochMs, "");
    suspectedGrowth = 1;
  }

  private void suspect(Situation now, Loss loss, long onsetEpochMs, String rival) {
    if (sudden != null) {
      return;
    }
    if (suspected == null) {
      headBefore = now.health().level(HealthLayout.head(stage));
      workBefore = now.health().level(HealthLayout.work(stage));
      flowBefore = now.health().flowLevel(stage);
    }
    long firstEpochMs = suspected != null && blamed ? suspected.onsetEpochMs() : onsetEpochMs;
    suspected = loss.finding(now.tick, stage, true, firstEpochMs, 0, rival);
    suspectedEpochMs = now.tick.epochMs();
  }

  void blameSlowly(Situation now, Loss loss, Change change) {
    // The test looks at the usual duty. What does not show at this point would end at once.
    if (hasUnaccountedLoss() && severity(now, loss, false) >= NEARLY) {
      long onsetEpochMs = Math.max(clearedEpochMs, change.onsetEpochMs);
      if (now.tick.secondsSince(soundEpochMs) < QUICK_S) {
        if (severity(now, loss, false) < 1 + SLIGHT_SHARE) {
          return; // not yet a whole window since then, and the day will tell
        }
        suspect(now, loss, onsetEpochMs, change.rival);
        headBefore = 0;
        workBefore = 0;
        flowBefore = 0;
        suspectedGrowth = 1;
        blamed = true;
        return;
      }
      slowAngle =
          Math.atan2(
              now.departure(HealthLayout.work(stage)), now.departure(HealthLayout.head(stage)));
      slow =
          loss.finding(
              now.tick, stage, false, onsetEpochMs, sizeSince(now, loss, 0, 0, 0), change.rival);
    }
  }

  /**
   * Adds variance to the lower triangle of the residuals' covariance, so that a window explains
   * what it can: a slow loss more of much the same, and a sudden one whatever the stage shows.
   */
  void lookPast(Situation now, double[] covariance) {
    if (!isAccountedFor()) {
      return;
    }
    int head = HealthLayout.head(stage);
    int work = HealthLayout.work(stage);
    int size = now.layout.residuals;
    double cos = Math.cos(slowAngle);
    double sin = Math.sin(slowAngle);
    // Without spare information, no sensor could be told from a loss that changes its manner.
    boolean alike =
        sudden == null
            && suspected == null
            && slow != null
            && slow.detail().equals(Loss.EFFICIENCY.detail)
            && now.layout.hasSpareInformation();
    // With it, a window may explain a little more than its stage shows.
    double along =
        now.layout.hasSpareInformation()
            ? square(1 + StageLoss.IMPURITY)
                * (square(now.departure(head))
                    + square(now.departure(work))
                    + square(now.threshold(work)))
            : 1;
    double any =
        alike
            ? square(StageLoss.IMPURITY * (cos * now.departure(head) + sin * now.departure(work)))
            : along;
    covariance[head * size + head] += any + along * cos * cos;
    covariance[work * size + head] += along * cos * sin;
    covariance[work * size + work] += any + along * sin * sin;
  }

  /** A slow loss goes on: the filter is to look for more of it here, and not spread it about. */
  void expectMore(Situation now) {
    if (slow != null) {
      Health health = now.health();
      double sd = GROWTH_PER_DAY * Math.sqrt(now.tick.gain(Times.DAY_S));
      health.loosenStage(
          stage,
          health.level(HealthLayout.head(stage)),
          health.level(HealthLayout.work(stage)),
          slow.detail().equals(Loss.CAPACITY.detail) ? slow.size() : 0,
          sd);
    }
  }

  /** Raises a suspected loss that has become large enough. */
  void confirm(Situation now) {
    if (suspected == null) {
      return;
    }
    Tick tick = now.tick;
    Loss loss = Loss.withDetail(suspected.detail());
    double size = suddenSize(now, loss);
    double ageS = tick.secondsSince(suspectedEpochMs);
    double doubt =
        blamed ? 0 : healthyEfficiency * now.residuals.efficiencyDepartureSd(now.health(), stage);
    if (-size - doubt >= NEARLY * loss.threshold(tick, true)
        && -size >= Sigmas.SUSPICIOUS * doubt) {
      double growth = ageS == 0 ? suspectedGrowth : 1;
      sudden =
          loss.finding(
              tick, stage, true, suspected.onsetEpochMs(), growth * size, suspected.rival());
      suspected = null;
    } else if (ageS > Times.LOAD_S + 2 * now.patienceS()) {
      // What shows later is no part of that change, and the slow test has waited for this.
      suspected = null;
    }
  }

  /** With the levels settled: follows the findings' sizes, and ends those that have gone. */
  void review(Situation now) {
    Tick tick = now.tick;
    clearedEpochMs = clearedEpochMs == Long.MIN_VALUE ? tick.epochMs() : clearedEpochMs;
    boolean slowGone = false;
    if (slow != null) {
      Loss loss = Loss.withDetail(slow.detail());
      // What a sudden fault added, and what followed, belongs to that fault's window.
      double size =
          sizeSince(now, loss, 0, 0, 0) - (sudden == null ? 0 : Math.min(0, suddenSize(now, loss)));
      slow = slow.nowAt(size);
      slowGone = hasGone(slow, loss.threshold(tick, false));
    }
    boolean suddenGone = false;
    if (sudden != null) {
      Loss loss = Loss.withDetail(sudden.detail());
      double size = suddenSize(now, loss);
      // The size at the opening was a guess from a lagging mean.
      boolean guessed =
          suspectedEpochMs != Long.MIN_VALUE
              && -size > Cause.CLOSING_SHARE * loss.threshold(tick, true);
      suspectedEpochMs = Long.MIN_VALUE;
      sudden = (guessed ? sudden.withSize(size) : sudden).nowAt(size);
      // At one duty a loss of capacity may look like one of efficiency. It stays one fault.
      Loss other = loss == Loss.EFFICIENCY ? Loss.CAPACITY : Loss.EFFICIENCY;
      suddenGone =
          -suddenSize(now, other) <= NEARLY * other.threshold(tick, true)
              && hasGone(sudden, loss.threshold(tick, true));
    }
    goneEpochMs = slowGone || suddenGone ? Math.min(goneEpochMs, tick.epochMs()) : Finding.LASTS;
    // A repair that showed as a step is believed. Else it may be the first samples after a stop.
    if ((slowGone || suddenGone)
        && (now.state().settling.followsAny()
            || tick.secondsSince(goneEpochMs) >= now.patienceS())) {
      slow = slow != null && slowGone ? slow.endedAt(goneEpochMs) : slow;
      sudden = sudden != null && suddenGone ? sudden.endedAt(goneEpochMs) : sudden;
      inherited = suddenGone ? null : inherited;
      clearedEpochMs = goneEpochMs;
      goneEpochMs = Finding.LASTS;
    }
  }

  /** A finding that has ended is reported once more. */
  void report(List<Finding> findings) {
    if (sudden != null) {
      findings.add(sudden);
      sudden = sudden.lasts() ? sudden : null;
    }
    if (slow != null) {
      findings.add(slow);
      slow = slow.lasts() ? slow : null;
    }
    if (inherited != null) {
      findings.add(inherited);
    }
  }

  /** Takes over a finding from layout 1, which could hold a sudden one of each kind. */
  void adopt(Finding finding, double work, double flow) {
    if (finding.kind() == FaultKind.DEGRADATION) {
      slow = finding;
    } else if (sudden == null) {
      sudden = finding;
      workBefore = work;
      flowBefore = flow;
      suspectedEpochMs = Long.MIN_VALUE;
    } else {
      inherited = finding;
    }
  }

  void transfer(StateCodec codec) {
    sudden = Finding.transfer(codec, sudden);
    slow = Finding.transfer(codec, slow);
    inherited = Finding.transfer(codec, inherited);
    suspected = Finding.transfer(codec, suspected);
    suspectedEpochMs = codec.whole(suspectedEpochMs);
    blamed = codec.flag(blamed);
    slowAngle = codec.number(slowAngle);
    headBefore = codec.number(headBefore);
    workBefore = codec.number(workBefore);
    flowBefore = codec.number(flowBefore);
    clearedEpochMs = codec.whole(clearedEpochMs);
    soundEpochMs = codec.whole(soundEpochMs);
    goneEpochMs = codec.whole(goneEpochMs);
    creptGain.transfer(codec);
  }

  /** Whether a loss is under half a window, or is mostly mended and under a whole one. */
  private static boolean hasGone(Finding finding, double threshold) {
    double mended = -finding.size() * SLIGHT_SHARE;
    return -finding.presentSize()
        < clamp(mended, Cause.CLOSING_SHARE * threshold, NEARLY * threshold);
  }

  /** Falling back from a spell of being better than the baseline is no loss. */
  private double suddenSize(Situation now, Loss loss) {
    return Math.max(
        sizeSince(now, loss, headBefore, workBefore, flowBefore),
        sizeSince(now, loss, 0, 0, 0) / square(NEARLY));
  }

  private double sizeSince(Situation now, Loss loss, double head, double work, double flow) {
    Health health = now.health();
    return loss.size(
        now,
        stage,
        health.level(HealthLayout.head(stage)) - head,
        health.level(HealthLayout.work(stage)) - work,
        health.flowLevel(stage) - flow);
  }
}
