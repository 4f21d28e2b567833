package dev.volute.monitor;

import org.jspecify.annotations.Nullable;

/** Opens and closes the windows of the machine itself, from the levels of its residuals. */
final class StageHealth {
  /** A window closes once the loss is under this share of the one that opens it. */
  private static final double CLOSING_SHARE = 0.5;

  /** The onset of a slow loss is on the line through the time at which it was last this share. */
  private static final double ONSET_SHARE = 0.35;

  /** A pipe that explains this share of a slow loss shows that a thermometer has drifted. */
  private static final double DRIFT_SHARE = 0.6;

  /** Less than this is within any thermometer's calibration. */
  private static final double LEAST_DRIFT_K = 0.2;

  /** Log odds at which a stage counts as healthy again, as after a wash. */
  private static final double RECOVERED = 10;

  private static final double SAME_FAULT_S = 900;

  private final Step step;
  private final Balance balance;
  private final Evidence evidence;
  private final FaultWindows windows;

  StageHealth(Step step, Balance balance, Evidence evidence, FaultWindows windows) {
    this.evidence = evidence;
    this.step = step;
    this.balance = balance;
    this.windows = windows;
  }

  /**
   * Takes a sudden change of a stage. A loss opens a window unless the stage has one for it.
   *
   * @param shownShare how much of the change the residuals show so far
   */
  void changedSuddenly(
      int stage, double workChange, double flowChange, double shownShare, long onsetEpochMs) {
    int work = UnitState.index(stage, Characteristic.WORK);
    int flow = UnitState.index(stage, Characteristic.FLOW);
    double workLoss = workChange / balance.threshold(work);
    double flowLoss = -flowChange / balance.threshold(flow);
    Characteristic lost =
        workLoss >= Math.min(1, flowLoss) ? Characteristic.WORK : Characteristic.FLOW;
    double change = lost == Characteristic.WORK ? workChange : flowChange;
    // Falling back from a spell of being better than the baseline is no fault.
    double after = loss(stage, lost) + Math.abs(change) / shownShare;
    if (Math.max(workLoss, flowLoss) >= 1
        && after >= balance.threshold(UnitState.index(stage, lost))
        && windows.machineFault(stage, kind(lost)) == null
        && !hasJustFailed(stage)) {
      OpenFault fault =
          windows.openMachine(
              stage,
              kind(lost),
              lost,
              onsetEpochMs,
              inUsersTerms(stage, lost, change / shownShare, false));
      for (Characteristic characteristic : Characteristic.BOTH) {
        fault.lossBefore[characteristic.index] = loss(stage, characteristic);
      }
    }
    step.state.residuals[work].level += workChange;
    step.state.residuals[flow].level += flowChange;
  }

  /** Closes a window whose stage is back where it was before the fault; true if there was one. */
  boolean findRecovery() {
    for (int i = 0; i < step.state.openFaults.size(); i++) {
      OpenFault fault = step.state.openFaults.get(i);
      int stage = fault.opening.stage() - 1;
      if (stage >= 0 && hasRecovered(fault, stage)) {
        windows.close(fault, step.timeEpochMs);
        return true;
      }
    }
    return false;
  }

  /** What shows in the minutes after a stage's window has opened is part of the same fault. */
  private boolean hasJustFailed(int stage) {
    OpenFault fault = windows.suddenFault(stage);
    return fault != null
        && step.secondsSince(fault.opening.detectedEpochMs()) < SAME_FAULT_S + 20 * step.stepS;
  }

  /** Page's test, between the level that the stage has now and the one it had. */
  private boolean hasRecovered(OpenFault fault, int stage) {
    boolean work = fault.opening.detail().equals(FaultKind.EFFICIENCY.label());
    Characteristic lost = work ? Characteristic.WORK : Characteristic.FLOW;
    int r = UnitState.index(stage, lost);
    Residual residual = step.state.residuals[r];
    double sign = work ? 1 : -1;
    double size = loss(stage, lost) - Math.max(0, fault.lossBefore[lost.index]);
    double offFaulty = sign * residual.mean[1];
    double offHealthy = Math.max(0, offFaulty + size);
    double faultyVariance = residual.variance[1] * evidence.inflation(residual, 1);
    double healthyVariance =
        Math.max(faultyVariance / 4, faultyVariance - Math.pow(evidence.doubts.unevenness(r), 2));
    double odds =
        (Math.pow(Math.min(0, offFaulty), 2) / faultyVariance
                - 2 * offHealthy * offHealthy / healthyVariance)
            / 2;
    // A slow loss near its threshold is left to its level, which one odd region cannot sway.
    double least =
        fault.opening.kind() == FaultKind.DEGRADATION ? 2 * slowThreshold(stage, lost) : 0;
    if (balance.isObserved(r) && size > least) {
      // Samples within a lag of each other tell much the same.
      double weight = Math.min(0.5, step.gain(10));
      fault.recovery = Math.max(0, fault.recovery + weight * Math.max(-4, Math.min(odds, 4)));
    }
    if (fault.recovery < RECOVERED) {
      return false;
    }
    residual.level -= sign * size;
    step.state.inquiry.settlingResiduals |= 3L << (2 * stage);
    return true;
  }

  /** Closes the windows of stages that are healthy again, and opens those of slow loss. */
  void review() {
    blameFlowMeter();
    for (int stage = 0; stage < step.stages; stage++) {
      OpenFault efficiency = reviewSudden(stage, Characteristic.WORK);
      OpenFault capacity = reviewSudden(stage, Characteristic.FLOW);
      reviewSlow(stage, efficiency != null ? efficiency : capacity);
    }
  }

  private @Nullable OpenFault reviewSudden(int stage, Characteristic lost) {
    OpenFault fault = windows.machineFault(stage, kind(lost));
    if (fault == null) {
      return null;
    }
    double size = loss(stage, lost) - Math.max(0, fault.lossBefore[lost.index]);
    double threshold = balance.threshold(UnitState.index(stage, lost));
    if (size < CLOSING_SHARE * threshold) {
      windows.close(fault, step.timeEpochMs);
      return null;
    }
    fault.noteSize(inUsersTerms(stage, lost, lost == Characteristic.WORK ? size : -size, true));
    return fault;
  }

  private void reviewSlow(int stage, @Nullable OpenFault sudden) {
    double worst = Double.NEGATIVE_INFINITY;
    double worstDoubt = 0;
    Characteristic lost = Characteristic.WORK;
    for (int c = 0; c < 2; c++) {
      Characteristic characteristic = Characteristic.BOTH.get(c);
      Residual residual = step.state.residual(stage, characteristic);
      double loss = loss(stage, characteristic);
      // What a sudden fault added, and what followed, belongs to that fault's window.
      double slow = sudden == null ? loss : Math.min(loss, sudden.lossBefore[c]);
      double threshold = slowThreshold(stage, characteristic);
      if (slow / threshold < ONSET_SHARE || residual.healthyEpochMs == 0) {
        residual.healthyEpochMs = step.timeEpochMs;
      }
      if (slow / threshold > worst) {
        worst = slow / threshold;
        worstDoubt = Math.sqrt(residual.levelVariance) / threshold;
        lost = characteristic;
      }
    }
    Residual residual = step.state.residual(stage, lost);
    OpenFault fault = windows.machineFault(stage, FaultKind.DEGRADATION);
    if (fault == null) {
      if (worst >= 1 && worst > 4 * worstDoubt && sudden == null && !blameDrift(stage, lost)) {
        windows.openMachine(
            stage,
            FaultKind.DEGRADATION,
            lost,
            slowOnsetEpochMs(residual),
            inUsersTerms(stage, lost, residual.level, true));
      }
    } else if (worst + worstDoubt < CLOSING_SHARE) {
      windows.close(fault, step.timeEpochMs);
    } else if (sudden == null && fault.opening.detail().equals(kind(lost).label())) {
      fault.noteSize(inUsersTerms(stage, lost, residual.level, true));
    }
  }

  /** Opens a sensor window if the meter shows a change of every stage that no machine can have. */
  private void blameFlowMeter() {
    double least = Double.MAX_VALUE;
    for (int stage = 0; stage < step.stages; stage++) {
      double level = step.state.residual(stage, Characteristic.FLOW).level;
      least = Math.abs(level) < Math.abs(least) ? level : least;
    }
    if (Math.abs(Math.expm1(least)) > SignalScreen.UNPHYSICAL_FLOW_STEP
        && step.has(Channels.FLOW)) {
      windows.openSensor(
          Channels.FLOW, FaultWindows.BIASED, step.timeEpochMs, Math.expm1(least), 1);
      for (int stage = 0; stage < step.stages; stage++) {
        step.state.residual(stage, Characteristic.FLOW).level -= least;
      }
    }
  }

  /** Opens a sensor window if a thermometer that disagrees with its neighbour explains the loss. */
  private boolean blameDrift(int stage, Characteristic lost) {
    int r = UnitState.index(stage, lost);
    Residual residual = step.state.residuals[r];
    for (int end = 0; end < 2 && lost == Characteristic.WORK; end++) {
      int channel = Channels.thermometer(2 * stage + end);
      if (stage + end == 0 || stage + end == step.stages || !step.has(channel)) {
        continue;
      }
      Residual pipe = step.state.pipeResidual(stage + end);
      double biasK = (pipe.level - pipe.healthyLevel) * (end == 0 ? 1 : -1);
      if (Math.abs(biasK) > LEAST_DRIFT_K
          && biasK * balance.perReading[r][channel] > DRIFT_SHARE * residual.level) {
        windows.openSensor(channel, FaultWindows.BIASED, slowOnsetEpochMs(residual), biasK, 1);
        for (int other = 0; other < balance.count; other++) {
          step.state.residuals[other].level -= biasK * balance.perReading[other][channel];
        }
        return true;
      }
    }
    return false;
  }

  private long slowOnsetEpochMs(Residual residual) {
    double sinceMs = (double) step.timeEpochMs - residual.healthyEpochMs;
    return Math.max(
        step.state.inquiry.closedEpochMs, step.timeEpochMs - (long) (sinceMs / (1 - ONSET_SHARE)));
  }

  /** How much worse than its baseline a stage is, as a logarithm. */
  private double loss(int stage, Characteristic characteristic) {
    double level = step.state.residual(stage, characteristic).level;
    return characteristic == Characteristic.WORK ? level : -level;
  }

  private double slowThreshold(int stage, Characteristic characteristic) {
    Sensitivity sensitivity = step.unit.sensitivity();
    return characteristic == Characteristic.WORK
        ? sensitivity.slowEfficiency() / balance.efficiency(stage)
        : sensitivity.slowCapacity();
  }

  /** A change of ln μ as one of efficiency, or of ln φ as a fraction. */
  private double inUsersTerms(int stage, Characteristic lost, double change, boolean shown) {
    if (lost == Characteristic.FLOW) {
      return Math.expm1(change);
    }
    return balance.efficiency(stage) * (shown ? -Math.expm1(change) : Math.expm1(-change));
  }

  private static FaultKind kind(Characteristic lost) {
    return lost == Characteristic.WORK ? FaultKind.EFFICIENCY : FaultKind.CAPACITY;
  }
}
