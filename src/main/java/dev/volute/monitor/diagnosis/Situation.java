package dev.volute.monitor.diagnosis;

import dev.volute.monitor.health.Health;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.health.Residuals;
import dev.volute.monitor.residual.Balance;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.screen.Screen;
import dev.volute.monitor.screen.SignalEvidence;
import dev.volute.monitor.unit.Samples;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;

/** What a cause may know of the sample in hand, and the unit's state that it may change. */
final class Situation {
  final Tick tick;
  final Readings readings;
  final SignalEvidence signals;
  final Balance balance;
  final Residuals residuals;
  final HealthLayout layout;
  final SensorVerdicts sensors;

  private DiagnosisState state;
  private double gasFreedom;

  Situation(
      Tick tick, Screen screen, Balance balance, Residuals residuals, SensorVerdicts sensors) {
    this.tick = tick;
    this.balance = balance;
    this.residuals = residuals;
    this.sensors = sensors;
    readings = screen.readings();
    signals = screen.evidence();
    layout = new HealthLayout(tick.topology);
    state = new DiagnosisState(tick.topology);
  }

  void open(DiagnosisState unit, double freedom) {
    state = unit;
    gasFreedom = freedom;
  }

  DiagnosisState state() {
    return state;
  }

  Health health() {
    return state.health;
  }

  /** From 0 for a pure gas to 1 for natural gas. */
  double gasFreedom() {
    return gasFreedom;
  }

  /** The time of enough samples to bear a change out, but no more than a day. */
  double patienceS() {
    return Math.min(Samples.ENOUGH * readings.periodS(), Times.DAY_S);
  }

  /** How far a residual lastingly is from its baseline. */
  double departure(int residual) {
    return residuals.departure(state.health, residual);
  }

  /** Moves the levels as a cause of some size moves the residuals. */
  void moveLevels(Cause cause, double size) {
    for (int r = 0; r < layout.residuals; r++) {
      state.health.moveLevel(r, size * cause.signature(this, r), 0);
    }
  }

  /** Widens the doubt about each level that a cause moves. */
  void loosenLevels(Cause cause, double sd) {
    for (int r = 0; r < layout.residuals; r++) {
      state.health.moveLevel(r, 0, cause.signature(this, r) * sd);
    }
  }

  /** The smallest change of a residual that is worth a window, roughly. */
  double threshold(int residual) {
    return layout.isLink(residual)
        ? layout.kind(residual).threshold
        : tick.unit().sensitivity().suddenEfficiency() / balance.efficiency(residual / 2);
  }

  /** The largest effect of a cause on any stage or link, over the smallest worth a window. */
  double materiality(Cause cause, double size, boolean sudden) {
    double most = cause.capacity() / Loss.CAPACITY.threshold(tick, sudden);
    for (int i = 0; i < tick.stages; i++) {
      double head = cause.signature(this, HealthLayout.head(i));
      double work = cause.signature(this, HealthLayout.work(i));
      double efficiency = balance.efficiency(i) * Math.abs(head - work);
      double capacity =
          tick.topology.hidesHead(i) || cause.capacity() > 0
              ? 0
              : Math.hypot(head, work) / residuals.steepness(i);
      most = Math.max(most, efficiency / Loss.EFFICIENCY.threshold(tick, sudden));
      most = Math.max(most, capacity / Loss.CAPACITY.threshold(tick, sudden));
    }
    for (int r = layout.link(0); r < layout.residuals; r++) {
      most = Math.max(most, Math.abs(cause.signature(this, r)) / threshold(r));
    }
    return most * Math.abs(size);
  }
}
