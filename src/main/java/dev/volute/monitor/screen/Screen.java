package dev.volute.monitor.screen;

import dev.volute.Internal;
import dev.volute.monitor.unit.Halt;
import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.window.Finding;

/** Decides which of a sample's readings are used. Holds the workspace for one topology. */
@Internal
public final class Screen {
  private final Tick tick;
  private final Readings readings;
  private final SignalHabits habits;
  private final JumpScreen jumps;
  private final DeadBands deadBands;
  private final SensorWatch sensors;
  private final OperationWatch operation;
  private final SignalEvidence evidence;

  public Screen(Tick tick) {
    this.tick = tick;
    readings = new Readings(tick);
    habits = new SignalHabits(tick, readings);
    sensors = new SensorWatch(tick, readings);
    jumps = new JumpScreen(tick, readings, habits, sensors);
    deadBands = new DeadBands(tick, readings);
    operation = new OperationWatch(tick, readings, sensors);
    evidence = new SignalEvidence(tick, readings, habits);
  }

  /** The result of the last {@link #screen}. It is the same object for every sample. */
  public Readings readings() {
    return readings;
  }

  /** What each signal's own past says of the last sample. Likewise always the same object. */
  public SignalEvidence evidence() {
    return evidence;
  }

  /**
   * Screens a sample.
   *
   * @param tracking whether the sample before was estimated
   * @param machineChanged whether a stage stands at a change that a sensor's jump might undo
   */
  public void screen(ScreenState state, double[] raw, boolean tracking, boolean machineChanged) {
    readings.begin(state, raw);
    operation.notePeriod(tracking);
    jumps.screen(machineChanged);
    for (int c = 0; c < tick.channels; c++) {
      int source = tick.profile().source(c);
      // One thermometer that serves two stages is counted once, as the first one's outlet.
      if (!readings.has(source)
          || (source != c && tick.profile().quantity(c) == Quantity.TEMPERATURE)) {
        readings.used[c] = Double.NaN;
      }
    }
    deadBands.find();
    Spares.standIn(tick, readings);
    for (int c = 0; c < tick.channels; c++) {
      SignalHistory history = state.signals[c];
      readings.returned[c] = readings.has(c) && history.absentSamples > Readings.BRIDGED_SAMPLES;
      history.absentSamples = readings.has(c) ? 0 : SignalHistory.next(history.absentSamples);
    }
    readings.halt = operation.halt();
    // Again, since the checks of range come with the operation's.
    Spares.standIn(tick, readings);
    FlowSources.choose(tick, readings);
  }

  /** Leaves out a reading that a later step finds to be impossible. */
  public void reject(int channel) {
    int carrier = readings.carrier[channel];
    readings.used[channel] = Double.NaN;
    // One that runs straight is about to be called interpolated.
    StraightLine line = readings.history(carrier).line;
    if (!line.isUnusual() && !line.glides()) {
      sensors.impossible(carrier);
    }
  }

  /** Leaves an instrument out until it agrees with the model again. The bias is in SI. */
  public void leaveOut(int channel, Finding finding, double bias) {
    sensors.fail(channel, finding, bias);
  }

  /** Holds what is left out against the model, to see whether it is stuck or has recovered. */
  public void compare(Expectation model) {
    sensors.compare(model);
  }

  /** Takes a sample that is beyond doubt as what is usual. */
  public void remember(double speedRevPerS) {
    operation.remember(speedRevPerS);
  }

  /**
   * Notes a sample without an estimate; true if the unit has been so for long, and is to be new.
   */
  public boolean halted(Halt halt) {
    if (halt.mayComeFromLeavingSensorsOut()) {
      sensors.recoverWithoutModel();
    }
    return operation.halted(halt);
  }
}
