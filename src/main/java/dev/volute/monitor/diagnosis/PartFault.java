package dev.volute.monitor.diagnosis;

import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.window.Finding;

/**
 * A fault of a cooler or a valve. It only ever grows in one direction, until the part is mended.
 */
interface PartFault extends Cause {

  /** The part's index in {@link DiagnosisState#parts}. */
  int part();

  /** The smallest size that is worth a window. */
  double threshold();

  Finding finding(Tick tick, Change change);

  @Override
  default double logOdds(Situation now, Change change) {
    return change.size > 0 || mends(now, change) ? 0 : GAIN_ODDS;
  }

  @Override
  default boolean mends(Situation now, Change change) {
    return change.size < 0 && isAccountedFor(now);
  }

  @Override
  default boolean isLike(Cause other) {
    return other instanceof PartFault peer && peer.part() == part();
  }

  @Override
  default boolean isApartFrom(Cause other) {
    return !isLike(other);
  }

  @Override
  default boolean isWorthSlowBlame(Situation now, Change change) {
    return change.size >= threshold();
  }

  @Override
  default boolean isAccountedFor(Situation now) {
    return now.state().parts[part()] != null;
  }

  @Override
  default void accept(Situation now, Change change) {
    if (change.sudden) {
      now.moveLevels(this, change.size);
    }
    if (change.size >= threshold() && !isAccountedFor(now)) {
      now.state().parts[part()] = finding(now.tick, change);
    }
  }

  @Override
  default void review(Situation now, double size) {
    Finding finding = now.state().parts[part()];
    if (finding != null && isMeasureOf(finding)) {
      now.state().parts[part()] =
          size < Cause.CLOSING_SHARE * threshold() ? null : finding.nowAt(size);
    }
  }

  /** Whether its size is the one that a finding of its part gives. */
  default boolean isMeasureOf(Finding finding) {
    return true;
  }

  @Override
  default void loosen(Situation now, double sd) {
    now.loosenLevels(this, sd);
  }
}
