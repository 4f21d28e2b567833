package dev.volute.monitor.diagnosis;

import dev.volute.monitor.unit.Odds;
import dev.volute.monitor.unit.Topology;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A thing that can change, and so move the residuals. The tests know none of them by name. */
interface Cause {
  /** Log odds against a cause that comes in one step, for a change that did not. */
  double GRADUAL_ODDS = -Odds.VERY_STRONG;

  /** Log odds against a stage or a part that is better than it ever was. */
  double GAIN_ODDS = -Odds.VERY_STRONG;

  /** Log odds of one in twenty. */
  double RARE_ODDS = -Odds.STRONG;

  /** A slow change of so many windows has shown what it will, and the likeliest cause is named. */
  double PLAIN_WINDOWS = 2;

  /** A close call that more of the change could overturn waits for no more than this. */
  double LATEST_WINDOWS = PLAIN_WINDOWS + 1;

  /** A finding ends under this share of the size that raises it, so that it does not flicker. */
  double CLOSING_SHARE = 0.5;

  /** The order is part of the saved state: add at the end. */
  static List<Cause> all(Topology topology) {
    List<Cause> causes = new ArrayList<>();
    for (int stage = 0; stage < topology.stages(); stage++) {
      causes.addAll(StageLoss.ofStage(stage, topology.hidesHead(stage)));
    }
    causes.add(new PresentLosses());
    causes.add(new GasChange());
    for (int channel = 0; channel < topology.channels(); channel++) {
      causes.add(new SensorBias(channel));
    }
    causes.addAll(CoolerFouling.of(topology));
    causes.addAll(RecycleLeak.of(topology));
    return causes;
  }

  /** How far a residual moves for each unit of the cause's size; 0 if it cannot act. */
  double signature(Situation now, int residual);

  /** Sets a column of a matrix that has a row for each residual. Overridden only for speed. */
  default void fillSignature(Situation now, double[][] signatures, int column) {
    for (int r = 0; r < signatures.length; r++) {
      signatures[r][column] = signature(now, r);
    }
  }

  /** Another cause, of which some share comes with this one. */
  default @Nullable Cause admixture() {
    return null;
  }

  /** Whether the two may be fitted together, as two faults at once. */
  default boolean pairsWith(Cause other) {
    return true;
  }

  /** Log odds of a change, against a loss of one stage, before the residuals are heard. */
  double logOdds(Situation now, Change change);

  /** Where it is, as the {@code rival} of another cause: "stage 2", "sensor TT-12" or "gas". */
  String place(Situation now);

  /** The share of a stage's capacity that it costs for each unit, wherever the stage is. */
  default double capacity() {
    return 0;
  }

  /** In windows: what its place shows by itself, of which a signature may catch only a part. */
  default double severity(Situation now) {
    return 0;
  }

  /** Whether blaming either would come to the same. */
  default boolean isLike(Cause other) {
    return equals(other);
  }

  /** Whether the other is in another place. */
  default boolean isApartFrom(Cause other) {
    return !equals(other);
  }

  /** Whether a change of it would undo a loss. That is expected, and needs less evidence. */
  default boolean mends(Situation now, Change change) {
    return false;
  }

  /** Whether it is too early to rule this out, for a change that began at a time. */
  default boolean isPending(Situation now, long onsetEpochMs, boolean blamed) {
    return false;
  }

  /** Whether a slow change that has passed the test is one to act on. */
  default boolean isWorthSlowBlame(Situation now, Change change) {
    return true;
  }

  /** Whether it has a window of its own, so that the slow test looks past whatever it explains. */
  default boolean isAccountedFor(Situation now) {
    return false;
  }

  /** Takes its present size, as the levels show it. */
  default void review(Situation now, double size) {}

  /** Takes the blame for a change, and moves the unit's health by it. */
  void accept(Situation now, Change change);

  /** Widens the health filter's doubt about the cause, while that follows a sudden change. */
  void loosen(Situation now, double sd);
}
