package dev.volute.benchmark;

import dev.volute.simulation.Injection;
import dev.volute.simulation.StageTruth;
import dev.volute.simulation.UnitRun;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One watcher's run over one draw, and how it did. */
final class Trial {
  /** A sudden fault counts as found if its window opens within this time. */
  static final double PROMPT_S = 120;

  /** A point is learned if the healthy stage has spent a minute within 2 % of its M and Ψ. */
  private static final double LEARNED_S = 60;

  private static final double NEARBY = 0.02;

  final Draw draw;
  final Verdict verdict;
  final int restarts;

  /** Whether the stage was on learned points at the fault's onset, and one and two minutes on. */
  boolean learned = true;

  // Over all stages, while the truth says that the unit runs.
  long scored;
  long estimated;
  long withinTwoSd;
  double squaredErrors;

  private final List<StageTruth> visited = new ArrayList<>();
  private int checks;

  /** {@code observer} is called after each sample. */
  Trial(Draw draw, Watcher watcher, Consumer<UnitRun> observer) {
    this.draw = draw;
    Injection fault = draw.fault;
    boolean ofStage = draw.group == Draw.Group.SUDDEN && fault.damagesStage();
    for (UnitRun run = draw.unit.run(); run.next(); ) {
      watcher.accept(run.sample(), run.timeS());
      observer.accept(run);
      if (run.state() == UnitRun.State.RUNNING) {
        score(run, watcher);
        if (ofStage) {
          visit(run.truth(fault.place()), run.timeS() - fault.startS());
        }
      }
    }
    visited.clear();
    String place = fault == null ? "" : Window.placeOf(fault, draw.unit.spec());
    verdict = Verdict.of(watcher.windows(), fault, place);
    restarts = watcher.restarts();
  }

  boolean is(Injection.Kind kind) {
    return draw.fault != null && draw.fault.kind() == kind;
  }

  boolean foundPromptly() {
    return verdict.delayS() <= PROMPT_S;
  }

  /** One line for each thing that went wrong. */
  List<String> complaints() {
    List<String> lines = new ArrayList<>();
    verdict.unfounded().forEach(window -> lines.add("false window: " + window));
    verdict.extra().forEach(window -> lines.add("extra window: " + window));
    String where = learned ? "" : " (region not learned)";
    if (draw.fault != null && verdict.match() == null) {
      lines.add("missed" + where);
    } else if (draw.group == Draw.Group.SUDDEN && !foundPromptly()) {
      lines.add("late by " + Math.round(verdict.delayS() - PROMPT_S) + " s" + where);
    }
    if (verdict.closedEarly()) {
      lines.add("closed early: " + verdict.match());
    }
    if (verdict.leftOpen()) {
      lines.add("left open: " + verdict.match());
    }
    return lines;
  }

  private void score(UnitRun run, Watcher watcher) {
    for (int stage = 0; stage < draw.stages; stage++) {
      double error = watcher.efficiency(stage) - run.truth(stage).efficiency();
      scored++;
      if (!Double.isNaN(error)) {
        estimated++;
        squaredErrors += error * error;
        withinTwoSd += Math.abs(error) <= 2 * watcher.efficiencySd(stage) ? 1 : 0;
      }
    }
  }

  private void visit(StageTruth point, double sinceOnsetS) {
    if (sinceOnsetS <= 0) {
      visited.add(point);
    } else if (checks < 3 && sinceOnsetS >= checks * PROMPT_S / 2) {
      checks++;
      learned &=
          visited.stream().filter(old -> near(old, point)).count() * draw.periodS >= LEARNED_S;
    }
  }

  private static boolean near(StageTruth a, StageTruth b) {
    return Math.abs(a.mach() / b.mach() - 1) < NEARBY
        && Math.abs(a.headCoefficient() / b.headCoefficient() - 1) < NEARBY;
  }
}
