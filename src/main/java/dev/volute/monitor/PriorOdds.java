package dev.volute.monitor;

import static dev.volute.monitor.Arithmetic.square;

/** How likely each cause of a sudden change is, before the residuals are heard. */
final class PriorOdds {
  // Log odds against a loss of one stage. Where the instruments cannot tell, the machine is blamed.
  private static final double STAGE_ODDS = -3;

  private static final double SENSOR_ODDS = -3.5;

  private static final double SPEED_ODDS = -4;

  private static final double GAIN_ODDS = -5;

  private static final double FROZEN_ODDS = 5;

  private static final double MAX_JUMP_ODDS = 9;

  private final Step step;
  private final Balance balance;
  private final SignalHabits habits;

  PriorOdds(Step step, Balance balance) {
    this.step = step;
    this.balance = balance;
    habits = new SignalHabits(step);
  }

  /** Of a change in a stage's work and flow at once. */
  double ofStage(int stage, double workChange, double flowChange) {
    return STAGE_ODDS
        + Math.min(
            ofMachine(UnitState.index(stage, Characteristic.WORK), workChange),
            ofMachine(UnitState.index(stage, Characteristic.FLOW), flowChange));
  }

  /** Of a bias, given as the running mean shows it and as the latest sample does. */
  double ofSensor(int channel, double bias, double latest) {
    return SENSOR_ODDS + byBehaviour(channel, bias, latest);
  }

  /** A running machine does not get better than it ever was. Between slow samples it may. */
  double ofMachine(int r, double change) {
    double level = step.state.residuals[r].level;
    double after = level + change;
    Characteristic characteristic = Characteristic.ofResidual(r);
    double material = balance.threshold(r) / 2;
    boolean better =
        !characteristic.isLoss(change)
            && !characteristic.isLoss(after)
            && Math.abs(after) > material;
    boolean hadLost = characteristic.isLoss(level) && Math.abs(level) > material;
    return better && !hadLost && !step.isLong() ? GAIN_ODDS : 0;
  }

  /** A sensor fails at once, while the gas reaches a thermometer only through its lag. */
  private double byBehaviour(int c, double bias, double latest) {
    SignalHistory history = step.state.signals[c];
    Quantity quantity = step.profile.quantity[c];
    if (history.seemsStuck(quantity)) {
      return FROZEN_ODDS;
    }
    boolean lagging = habits.isLagging(c);
    if (quantity == Quantity.FLOW) {
      double share = Math.expm1(bias / step.measured[c]);
      return Math.abs(share) > SignalScreen.UNPHYSICAL_FLOW_STEP ? MAX_JUMP_ODDS : 0;
    }
    if (quantity == Quantity.TEMPERATURE && !lagging) {
      return 0;
    }
    double sd = habits.changeScale(c, history);
    double jump = history.jump * Math.signum(bias) / sd;
    double asStep = Math.abs(bias) / sd;
    if (!lagging) {
      // A pressure that jumped alone: a fault of the machine would have moved the flow too.
      return jump > Math.max(4, asStep / 2)
          ? MAX_JUMP_ODDS
          : quantity == Quantity.SPEED ? SPEED_ODDS : 0;
    }
    // A step is over at once. What the gas does goes on growing, and the mean is behind it.
    asStep = Math.max(asStep, Math.abs(latest) / sd - 1);
    // Without a step, the largest recent change is that of the noise or of the lag's first sample.
    double asRamp = 2 + asStep * step.gain(step.lagS(Channels.thermometerOf(c)));
    double odds = (square(Math.max(0, jump - asRamp)) - square(Math.max(0, asStep - jump))) / 2;
    return Math.max(-3, Math.min(odds, MAX_JUMP_ODDS));
  }
}
