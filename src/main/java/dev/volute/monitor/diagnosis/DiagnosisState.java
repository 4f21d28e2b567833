package dev.volute.monitor.diagnosis;

import dev.volute.Internal;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.Sensitivity;
import dev.volute.monitor.health.Health;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.unit.Topology;
import dev.volute.monitor.window.Finding;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the diagnosis remembers of a unit. */
@Internal
public final class DiagnosisState {
  final Health health;
  final RunningMeans means;
  final Settling settling = new Settling();
  final WeeklyScatter weekly;
  final StageCondition[] stages;

  /** By stage, and used for those whose vanes are unmeasured. */
  final LastingLoss[] lasting;

  final GasCondition gas = new GasCondition();

  /** What is wrong with each stage's cooler, and with its recycle valve. */
  final @Nullable Finding[] parts;

  /** When the levels were last small, but for those that a window accounts for. */
  long levelEpochMs;

  /** The last sample that was judged. */
  long judgedEpochMs = Long.MIN_VALUE;

  /** Whether samples have passed unjudged since. */
  boolean paused;

  public DiagnosisState(Topology topology) {
    int stageCount = topology.stages();
    parts = new Finding[2 * stageCount];
    health = new Health(topology);
    means = new RunningMeans(Cause.all(topology).size());
    weekly = new WeeklyScatter(health.layout.residuals);
    lasting = new LastingLoss[stageCount];
    Arrays.setAll(lasting, stage -> new LastingLoss());
    stages = new StageCondition[stageCount];
    Arrays.setAll(stages, StageCondition::new);
  }

  public Health health() {
    return health;
  }

  /** Adds the findings about the machine and its gas. */
  public void report(List<Finding> findings) {
    for (StageCondition stage : stages) {
      stage.report(findings);
    }
    gas.report(findings);
    for (Finding part : parts) {
      if (part != null) {
        findings.add(part);
      }
    }
  }

  /** Whether nothing is being looked into, so that samples may wait for their round to fill. */
  public boolean isAtEase() {
    return health.isStarted() && !paused && means.alarmSamples == 0 && !settling.isUnderWay();
  }

  /** Whether a stage stands at a change that the jump of a sensor might undo. */
  public boolean hasChanged(Sensitivity sensitivity) {
    for (int i = 0; i < stages.length; i++) {
      if (stages[i].hasSuddenLoss()
          || health.level(HealthLayout.work(i)) < -sensitivity.suddenEfficiency()) {
        return true;
      }
    }
    return false;
  }

  /** Takes over a stage's finding from layout 1, with the levels of work and flow before it. */
  public void adopt(Finding finding, double workBefore, double flowBefore) {
    stages[finding.stage() - 1].adopt(finding, workBefore, flowBefore);
  }

  public void transfer(StateCodec codec) {
    health.transfer(codec);
    means.transfer(codec);
    settling.transfer(codec);
    weekly.transfer(codec);
    for (StageCondition stage : stages) {
      stage.transfer(codec);
    }
    for (int i = 0; i < lasting.length; i++) {
      if (health.layout.topology.hidesHead(i)) {
        lasting[i].transfer(codec);
      }
    }
    gas.transfer(codec);
    for (int k = 0; k < parts.length; k++) {
      parts[k] = Finding.transfer(codec, parts[k]);
    }
    levelEpochMs = codec.whole(levelEpochMs);
    judgedEpochMs = codec.whole(judgedEpochMs);
    paused = codec.flag(paused);
  }
}
