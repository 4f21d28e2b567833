package dev.volute.monitor.diagnosis;

import dev.volute.Internal;
import dev.volute.monitor.health.HealthFilter;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.residual.Balance;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.screen.Screen;
import dev.volute.monitor.unit.Tick;

/** Judges a unit's balance. Holds the workspace for one topology. */
@Internal
public final class Diagnosis {

  private final Situation now;
  private final HealthFilter filter;
  private final Weighing weighing;
  private final SuddenTest suddenTest;
  private final SlowTest slowTest;
  private final Change lastingChange = new Change();

  public Diagnosis(
      Tick tick, Screen screen, Balance balance, HealthFilter filter, SensorVerdicts sensors) {
    this.filter = filter;
    now = new Situation(tick, screen, balance, filter.residuals(), sensors);
    weighing = new Weighing(now);
    suddenTest = new SuddenTest(now, weighing, filter);
    slowTest = new SlowTest(now, weighing, filter);
    lastingChange.sudden = true;
  }

  /** Judges a calm sample; true if nothing about it is in doubt, so that the maps may learn. */
  public boolean judge(DiagnosisState state, double gasFreedom) {
    now.open(state, gasFreedom);
    filter.compare(state.health, gasFreedom);
    for (StageCondition stage : state.stages) {
      stage.prepare(now);
    }
    resume(state);
    boolean trusted = false;
    if (state.settling.isUnderWay()) {
      state.settling.loosen(now, weighing.causes);
      filter.learn(state.health, true);
      state.means.restart(now.tick.epochMs());
    } else if (!now.signals.anyRunsStraight()) {
      trusted = watch(state);
    }
    for (StageCondition stage : state.stages) {
      stage.confirm(now);
      stage.expectMore(now);
    }
    return trusted;
  }

  /** Notes a sample that is not judged: what follows is cut off from the evidence so far. */
  public void skip(DiagnosisState state) {
    state.paused = true;
    filter.dropBlock(state.health);
  }

  private boolean watch(DiagnosisState state) {
    weighing.findSignatures();
    boolean lasting = false;
    for (int i = 0; i < state.lasting.length; i++) {
      if (now.tick.topology.hidesHead(i)
          && state.lasting[i].add(now, i, filter.errors(), lastingChange)) {
        acceptLasting(state, StageLoss.ofStage(i, true).get(0));
        return false;
      }
      lasting |= state.lasting[i].isSuspected();
    }
    if (!lasting) {
      filter.learnScatter(state.health);
    }
    boolean suspicious = suddenTest.add(state.means);
    int blamed = suspicious ? suddenTest.verdict(state.means) : -1;
    if (blamed >= 0) {
      accept(state, blamed, suddenTest.change);
    } else if (lasting || (suspicious && !suddenTest.hasGivenUp(state.means))) {
      filter.dropBlock(state.health);
    } else if (now.readings.coldness() < Readings.WARM) {
      state.settling.loosen(now, weighing.causes);
      if (filter.learn(state.health, false)) {
        review(state);
      }
    }
    return !suspicious;
  }

  private void accept(DiagnosisState state, int cause, Change change) {
    forgetEvidence(state);
    state.settling.begin(now, cause, change.fullSize(now.tick, now.balance.aligned().lagS()));
    weighing.causes.get(cause).accept(now, change);
  }

  /** Its size is a mean over several loads. Settling would trade that for the present load's. */
  private void acceptLasting(DiagnosisState state, StageLoss cause) {
    forgetEvidence(state);
    cause.accept(now, lastingChange);
    cause.loosen(now, StageLoss.IMPURITY * lastingChange.size);
    state.means.restart(now.tick.epochMs());
  }

  private void forgetEvidence(DiagnosisState state) {
    filter.dropBlock(state.health);
    state.health.forgetLocalError();
    state.weekly.restart();
    for (LastingLoss one : state.lasting) {
      one.restart();
    }
  }

  private void review(DiagnosisState state) {
    for (StageCondition stage : state.stages) {
      stage.review(now);
    }
    // To the usual slopes and back.
    now.residuals.exchangeSlopes();
    slowTest.run(!state.settling.followsAny());
    now.residuals.exchangeSlopes();
    state.gas.review(now.tick, state.health);
  }

  private void resume(DiagnosisState state) {
    RunningMeans means = state.means;
    long epochMs = now.tick.epochMs();
    double coldness = now.readings.coldness();
    if (state.paused || !now.readings.isUnbroken()) {
      means.restart(epochMs);
      state.health.forgetLocalError();
      means.pausedEpochMs = state.judgedEpochMs;
      means.pauseEndEpochMs = epochMs;
      means.resumedEpochMs = epochMs;
      if (coldness >= Readings.WARM && state.judgedEpochMs != Long.MIN_VALUE) {
        // In a stop of hours, any loss may have been washed away.
        new PresentLosses().loosen(now, coldness);
        for (int i = 0; i < state.stages.length; i++) {
          // A start is when a machine most often comes to harm, so a window's worth is in doubt.
          // Behind unmeasured vanes, the first load's scatter would pass for it.
          double doubt =
              now.tick.topology.hidesHead(i) ? 0 : now.threshold(HealthLayout.head(i)) * coldness;
          state.health.loosenStage(i, -1, HealthFilter.WORK_PER_FOULING, 0, doubt);
        }
        state.weekly.restart();
      }
    }
    if (coldness >= Readings.WARM && means.pausedEpochMs != Long.MIN_VALUE) {
      means.resumedEpochMs = epochMs;
      for (StageCondition stage : state.stages) {
        stage.suspectAfterStop(now, means.midPauseEpochMs());
      }
    }
    state.paused = false;
    state.judgedEpochMs = epochMs;
  }
}
