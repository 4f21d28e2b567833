package dev.volute.monitor;

import dev.volute.estimation.MapSolver;
import dev.volute.monitor.composition.StageGases;
import dev.volute.monitor.diagnosis.Diagnosis;
import dev.volute.monitor.health.Baseline;
import dev.volute.monitor.health.Health;
import dev.volute.monitor.health.HealthFilter;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.maps.Maps;
import dev.volute.monitor.maps.Observation;
import dev.volute.monitor.residual.Balance;
import dev.volute.monitor.screen.Expectation;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.screen.Screen;
import dev.volute.monitor.track.Tracker;
import dev.volute.monitor.unit.Halt;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.window.Finding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens to one sample, in order. Holds the workspace for one topology. */
final class Cycle {
  final Tick tick;

  private final boolean inRounds;
  private final Screen screen;
  private final Readings readings;
  private final Maps maps;
  private final Tracker tracker;
  private final Balance balance;
  private final HealthFilter healthFilter;
  private final Diagnosis diagnosis;
  private final Estimates estimates;
  private final Expectation ofLinks;
  private final Baseline baseline = new Baseline();
  private final Observation direct = new Observation();
  private final List<Finding> findings = new ArrayList<>();

  Cycle(Tick tick, MapSolver solver, boolean inRounds) {
    this.tick = tick;
    this.inRounds = inRounds;
    screen = new Screen(tick);
    readings = screen.readings();
    maps = new Maps(tick, solver, baseline);
    StageGases gases = new StageGases(tick, readings);
    tracker = new Tracker(tick, readings, maps, gases, screen::reject);
    balance = new Balance(tick, readings, gases);
    healthFilter = new HealthFilter(tick, readings, balance);
    diagnosis = new Diagnosis(tick, screen, balance, healthFilter, this::leaveOut);
    estimates = new Estimates(tick, readings, tracker.result(), gases);
    ofLinks = healthFilter.ofLinks(tracker.result());
  }

  void run(UnitState state, MapStore store, Sample sample) {
    screen(state, sample);
    findGas(state, sample.analysis());
    Halt halt = readings.halt() != null ? readings.halt() : track(state, store);
    boolean due = halt == null && endsRound(state);
    halt = due ? strikeBalance(state) : halt;

    boolean judged = halt == null && readings.isCalm();
    if (!judged) {
      skip(state, halt);
    } else if (due) {
      screen.compare(tracker.result());
      boolean trusted = diagnosis.judge(state.diagnosis, state.gas.freedom());
      screen.compare(ofLinks);
      learn(state, trusted);
    }

    findings.clear();
    state.screen.report(findings);
    state.diagnosis.report(findings);
    state.windows.follow(tick, findings);
    if (halt == null) {
      estimates.emit(state.diagnosis.health(), judged);
    } else {
      estimates.emit(halt);
    }
  }

  private void screen(UnitState state, Sample sample) {
    tick.correctLags(state.balance.lagErrors());
    for (int link = 0; link < tick.topology.links().size(); link++) {
      tick.setLinkOffset(link, state.diagnosis.health().linkValue(link));
    }
    boolean changed = state.diagnosis.hasChanged(tick.unit().sensitivity());
    screen.screen(state.screen, sample.readings(), state.filter.isStarted(), changed);
  }

  /** The declared or analysed gas, shifted by what the health filter estimates. */
  private void findGas(UnitState state, double[] analysis) {
    Health health = state.diagnosis.health();
    healthFilter.advance(health, state.gas.freedom());
    state.gas.shift(health.gasShift(), health.gasHeatShift());
    double analysed = state.gas.update(tick, analysis, readings);
    if (!Double.isNaN(analysed) && health.isStarted()) {
      health.analysed(tick.epochMs(), analysed);
      state.gas.shift(health.gasShift(), health.gasHeatShift());
    }
  }

  private @Nullable Halt track(UnitState state, MapStore store) {
    maps.open(state.maps, store);
    baseline.of(state.diagnosis.health());
    return tracker.track(state.filter, state.gas);
  }

  /** Fast samples are judged a few at a time, but one by one while anything is unusual. */
  private boolean endsRound(UnitState state) {
    return balance.gather(state.balance, tracker.result())
        || !(inRounds && readings.isUnbroken() && readings.isCalm() && readings.isComplete())
        || !state.diagnosis.isAtEase()
        || tracker.isSurprised();
  }

  /** Until the unit is calm, thermometers that are behind may well show no working compressor. */
  private @Nullable Halt strikeBalance(UnitState state) {
    boolean working = balance.strike(state.balance, tracker.result());
    return working || !readings.isCalm() ? null : Halt.IMPOSSIBLE_EFFICIENCY;
  }

  /** Teaches lags and maps if nothing is in doubt, and moves the maps to the stages' health. */
  private void learn(UnitState state, boolean trusted) {
    Health health = state.diagnosis.health();
    if (trusted) {
      healthFilter.learnLags(state.balance);
      screen.remember(tracker.result().speedRevPerS(0));
      for (int i = 0; i < tick.stages; i++) {
        balance.describe(i, direct);
        healthFilter.addScatter(health, i, direct);
        tracker.learn(i, balance.stage(i), direct);
      }
    } else {
      Maps.dropBlocks(state.maps);
    }
    for (int i = 0; i < tick.stages; i++) {
      double head = health.level(HealthLayout.head(i));
      tracker.setLevels(i, head, health.level(HealthLayout.work(i)), health.flowLevel(i));
    }
  }

  private void skip(UnitState state, @Nullable Halt halt) {
    diagnosis.skip(state.diagnosis);
    Maps.dropBlocks(state.maps);
    if (halt != null) {
      state.filter.stop();
      if (screen.halted(halt)) {
        state.filter.forgetPoint();
      }
    }
  }

  private void leaveOut(int channel, Finding finding, double bias) {
    screen.leaveOut(channel, finding, bias);
    tracker.distrust(channel, bias);
  }
}
