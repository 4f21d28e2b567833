package dev.volute.monitor;

/** Decides on sudden changes: when the evidence is enough, and what follows from each cause. */
final class Diagnosis {
  // In standard deviations.
  private static final double WORTH_A_LOOK = 2.8;
  private static final double SUSPICIOUS = 3.5;
  private static final double SIGNIFICANT = 5;

  /** Log odds by which the best cause must lead for a verdict before the signals have settled. */
  private static final double CLEAR_MARGIN = 4;

  private static final int MIN_ALARM_SAMPLES = 2;
  private static final int MIN_SETTLING_SAMPLES = 8;

  private final Step step;
  private final Alignment aligned;
  private final Balance balance;
  private final Evidence evidence;
  private final Isolation isolation;
  private final FaultWindows windows;
  private final StageHealth health;
  private final LagLearner lagLearner;

  Diagnosis(
      Step step, Alignment aligned, Balance balance, Evidence evidence, FaultWindows windows) {

    this.step = step;
    this.aligned = aligned;
    this.balance = balance;
    this.evidence = evidence;
    this.windows = windows;
    isolation = new Isolation(step, balance, evidence);
    lagLearner = new LagLearner(step, aligned, balance, evidence.doubts);
    health = new StageHealth(step, balance, evidence, windows);
  }

  /** Judges a calm sample; true if nothing about it is in doubt, so that the maps may learn. */
  boolean judge() {
    Inquiry inquiry = step.state.inquiry;
    evidence.add();
    if (inquiry.settlingSamples > 0) {
      settle(inquiry);
      return false;
    }
    boolean found = evidence.largest > WORTH_A_LOOK && isolation.isolate();
    boolean suspicious =
        found && isolation.significance > SUSPICIOUS && isolation.materiality > 0.6;
    if (!suspicious) {
      inquiry.alarmSamples = 0;
    } else if (isolation.lasts) {
      if (inquiry.alarmSamples++ == 0) {
        inquiry.alarmEpochMs = step.timeEpochMs;
      }
      if (isolation.significance > SIGNIFICANT
          && isolation.materiality >= 1
          && isDecided(inquiry)) {
        conclude();
        return false;
      }
    }
    if (health.findRecovery()) {
      pause();
      return false;
    }
    evidence.followLevels(suspicious);
    boolean trusted = !suspicious && !evidence.outlier;
    if (trusted) {
      lagLearner.learn();
      health.review();
    }
    return trusted;
  }

  /** Drops the evidence so far, and judges nothing until the aligned signals have settled. */
  void pause() {
    Inquiry inquiry = step.state.inquiry;
    inquiry.alarmSamples = 0;
    inquiry.settlingSamples = MIN_SETTLING_SAMPLES;
    inquiry.settledEpochMs = step.timeEpochMs + (long) (2000 * settlingS());
  }

  /** Drops the evidence so far, which a stop or a gap has cut off from what follows. */
  void interrupt() {
    step.state.inquiry.alarmSamples = 0;
    evidence.clear();
    if (step.state.inquiry.settlingSamples > 0) {
      pause();
    }
  }

  private boolean isDecided(Inquiry inquiry) {
    int needed = step.stepS > aligned.lagS ? MIN_ALARM_SAMPLES + 1 : MIN_ALARM_SAMPLES;
    if (inquiry.alarmSamples < needed
        || isolation.shownS < step.unit.sensitivity().confirmationS()) {
      return false;
    }
    for (int c = 0; c < step.channels; c++) {
      boolean blamed = isolation.cause == Isolation.Cause.SENSOR && isolation.index == c;
      if (step.state.signals[c].isSuspect() && !blamed) {
        return false;
      }
    }
    return isolation.margin >= CLEAR_MARGIN
        || (inquiry.alarmSamples > needed && step.secondsSince(inquiry.alarmEpochMs) > settlingS());
  }

  private void conclude() {
    if (isolation.cause != Isolation.Cause.SENSOR) {
      blameMachine();
    } else if (isolation.restoresHealth()) {
      takeRepair();
    } else {
      blameSensor(isolation.index);
    }
  }

  private void blameSensor(int channel) {
    SignalHistory history = step.state.signals[channel];
    if (history.seemsStuck(step.profile.quantity[channel])) {
      windows.openSensor(channel, FaultWindows.STUCK, history.changedEpochMs, Double.NaN, 1);
      return;
    }
    double bias = isolation.size / shownShare((1 - aligned.direct[channel]) * aligned.lagS);
    if (Math.abs(history.jump) > Math.abs(isolation.size) && history.jump * bias > 0) {
      bias = channel == Channels.FLOW ? bias : history.jump;
    }
    windows.openSensor(
        channel,
        FaultWindows.BIASED,
        isolation.onsetEpochMs,
        bias,
        aligned.value[channel] - isolation.size);
  }

  /** The sensor's error had passed for the machine's, and this jump is its repair. */
  private void takeRepair() {
    for (int r = 0; r < balance.count; r++) {
      if (isolation.change(r) != 0) {
        step.state.residuals[r].level += isolation.change(r);
        step.state.inquiry.settlingResiduals |= 1L << r;
      }
    }
    pause();
  }

  private void blameMachine() {
    Inquiry inquiry = step.state.inquiry;
    double shown = shownShare(aligned.lagS);
    for (int i = 0; i < step.stages; i++) {
      int work = UnitState.index(i, Characteristic.WORK);
      int flow = UnitState.index(i, Characteristic.FLOW);
      if (isolation.change(work) != 0 || isolation.change(flow) != 0) {
        inquiry.settlingResiduals |=
            (isolation.change(work) != 0 ? 1L << work : 0)
                | (isolation.change(flow) != 0 ? 1L << flow : 0);
        health.changedSuddenly(
            i, isolation.change(work), isolation.change(flow), shown, isolation.onsetEpochMs);
      }
    }
    pause();
  }

  /** The share of a step that a lag and the running mean have let through by now. */
  private double shownShare(double lagS) {
    double delayS = lagS + (Residual.SPANS[isolation.span] - 1) * step.stepS;
    double elapsedS = step.secondsSince(isolation.onsetEpochMs) + step.stepS;
    return Math.max(0.3, 1 - Math.exp(-elapsedS / (delayS + 1e-3)));
  }

  private void settle(Inquiry inquiry) {
    double gain = Math.min(0.3, step.gain(aligned.lagS));
    for (int r = 0; r < balance.count; r++) {
      if ((inquiry.settlingResiduals >> r & 1) != 0) {
        evidence.settleLevel(r, gain);
      }
    }
    if (inquiry.settlingSamples > 1 || step.timeEpochMs >= inquiry.settledEpochMs) {
      inquiry.settlingSamples--;
    }
    if (inquiry.settlingSamples == 0) {
      inquiry.settlingResiduals = 0;
      evidence.clear();
    }
  }

  /** How long a change takes to reach every instrument. */
  private double settlingS() {
    return 2 * aligned.lagS + 2 * Math.min(balance.residenceS, 30);
  }
}
