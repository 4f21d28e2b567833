package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.monitor.Channels;
import dev.volute.monitor.health.Health;
import dev.volute.monitor.health.HealthFilter;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.unit.Errors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a stage gets worse.
 *
 * @param head with the next two, the change of the stage's levels for each unit of size
 * @param priorOdds as a logarithm
 */
record StageLoss(int stage, Loss loss, double head, double work, double flow, double priorOdds)
    implements Cause {

  /** A real fault is no pure case: this share of it may lie in any other direction. */
  static final double IMPURITY = 0.3;

  static List<StageLoss> ofStage(int stage, boolean hiddenHead) {
    if (hiddenHead) {
      return List.of(new StageLoss(stage, Loss.EFFICIENCY, 0, 1, 0, 0));
    }
    return List.of(
        // Fouling or erosion: friction takes head.
        new StageLoss(stage, Loss.EFFICIENCY, -1, HealthFilter.WORK_PER_FOULING, 0, 0),
        // A rub or a hot leak: the same head takes more work.
        new StageLoss(stage, Loss.EFFICIENCY, 0, 1, 0, 0),
        // A blocked passage or a worn seal: the speed lines move to less flow.
        new StageLoss(stage, Loss.CAPACITY, 0, 0, -1, 0),
        // Lost blade tips or swirl at the inlet: less work, as well used as before. It is rare.
        new StageLoss(stage, Loss.HEAD, -1, -1, 0, RARE_ODDS));
  }

  @Override
  public double signature(Situation now, int residual) {
    if (now.layout.isLink(residual) || residual / 2 != stage) {
      return 0;
    }
    return (residual == HealthLayout.head(stage) ? head : work)
        - flow * now.residuals.slope(residual);
  }

  @Override
  public void fillSignature(Situation now, double[][] signatures, int column) {
    // The other rows stay 0.
    for (int r = HealthLayout.head(stage); r <= HealthLayout.work(stage); r++) {
      signatures[r][column] = signature(now, r);
    }
  }

  /** Deposits and damage take anything from a third more head than efficiency to a third less. */
  @Override
  public @Nullable Cause admixture() {
    return head < 0 && loss == Loss.EFFICIENCY ? ofStage(stage, false).get(1) : null;
  }

  /** Losses of several stages are {@link PresentLosses}. */
  @Override
  public boolean pairsWith(Cause other) {
    return !(other instanceof StageLoss);
  }

  @Override
  public double logOdds(Situation now, Change change) {
    boolean credible = change.size > 0 || mends(now, change);
    return priorOdds
        + (change.sudden ? 0 : slowOdds(now) + leftoverOdds(now, change))
        + (credible ? 0 : gainOdds(now, change))
        + (change.gradual ? GRADUAL_ODDS : 0)
        - square(change.size / Errors.WRECK_SHARE) / 2;
  }

  /**
   * Most slow losses are fouling. A loss of flow alone is less common, and more work for the same
   * head mostly comes at once. They are marked down in full only where spare readings can overrule
   * that. Elsewhere a drifting instrument fits as well, and the machine is to be blamed.
   */
  private double slowOdds(Situation now) {
    if (head != 0 || now.tick.topology.hidesHead(stage)) {
      return 0;
    }
    return (flow == 0 ? RARE_ODDS / 2 : 0) + (now.layout.hasSpareInformation() ? RARE_ODDS / 2 : 0);
  }

  /**
   * While a stage fouls, the filter may take some of its loss for the gas. The wash lays that bare,
   * as head and work that are low alike, which is seldom a second loss that hid behind the first.
   */
  private double leftoverOdds(Situation now, Change change) {
    boolean leftover = now.state().stages[stage].wasMendedSince(change.onsetEpochMs);
    return leftover && loss != Loss.EFFICIENCY ? RARE_ODDS : 0;
  }

  /** Between slow samples a stage may have been washed, and left better than it first was. */
  private double gainOdds(Situation now, Change change) {
    if (change.sudden) {
      // While it runs, it can only shed what its baseline was wrong by.
      return GAIN_ODDS * (now.tick.isLong() ? 1.0 / 2 : 1 - change.size / Errors.GUESS_SD);
    }
    double creptWindows = now.state().stages[stage].creptGain.windows();
    return loss == Loss.EFFICIENCY ? GAIN_ODDS / 2 * (1 + creptWindows) : GAIN_ODDS;
  }

  @Override
  public boolean mends(Situation now, Change change) {
    return change.size < 0
        && now.state().stages[stage].severity(now, loss, change.sudden) > CLOSING_SHARE;
  }

  /** A loss shows in the gas that leaves. All thermometers on straight lines would feign one. */
  @Override
  public boolean isPending(Situation now, long onsetEpochMs, boolean blamed) {
    int outlet = Channels.outletTemperature(stage);
    boolean mustStep = loss == Loss.EFFICIENCY && now.tick.isLong();
    return blamed
        && (now.signals.isCarrierUnprovenSince(outlet, onsetEpochMs)
            || (mustStep && now.signals.passedStraightThrough(outlet, onsetEpochMs)));
  }

  @Override
  public double capacity() {
    return -flow;
  }

  @Override
  public double severity(Situation now) {
    // Capacity has no random walk, which would blunt the tests at a steady duty, so its estimate
    // lags.
    return now.state().stages[stage].severity(now, loss, false)
        / (loss == Loss.CAPACITY ? StageCondition.NEARLY : 1);
  }

  @Override
  public String place(Situation now) {
    return "stage " + (stage + 1);
  }

  @Override
  public boolean isLike(Cause other) {
    return other instanceof StageLoss peer
        && peer.stage == stage
        && peer.loss.suddenKind == loss.suddenKind;
  }

  @Override
  public boolean isApartFrom(Cause other) {
    return !(other instanceof StageLoss peer && peer.stage == stage);
  }

  @Override
  public boolean isWorthSlowBlame(Situation now, Change change) {
    double size = loss.size(now, stage, change.size * head, change.size * work, change.size * flow);
    return size < 0
        && severity(now) > 0
        && Math.max(-size / loss.threshold(now.tick, false), severity(now)) >= 1
        && !now.state().stages[stage].isAccountedFor();
  }

  @Override
  public void accept(Situation now, Change change) {
    StageCondition condition = now.state().stages[stage];
    if (!change.sudden) {
      condition.blameSlowly(now, loss, change);
      return;
    }
    if (change.size > 0) {
      condition.blameSuddenly(now, loss, change);
    }
    Health health = now.health();
    health.moveLevel(HealthLayout.head(stage), head * change.size, 0);
    health.moveLevel(HealthLayout.work(stage), work * change.size, 0);
    health.moveFlowLevel(stage, flow * change.size, 0);
  }

  @Override
  public void loosen(Situation now, double sd) {
    Health health = now.health();
    health.loosenStage(stage, head, work, flow, sd);
    double other = IMPURITY * sd * (flow == 0 ? 1 : now.residuals.steepness(stage));
    health.moveLevel(HealthLayout.head(stage), 0, other);
    health.moveLevel(HealthLayout.work(stage), 0, other);
    health.moveFlowLevel(stage, 0, other / now.residuals.steepness(stage));
  }
}
