package dev.volute.report;

import java.util.ArrayList;
import java.util.List;

/** Collects the fleet page from one {@link FleetHistory}, or from several that each hold a part. */
final class FleetPage {
  private static final int MAX_REJECTION_ROWS = 100_000;

  /** The fleet as its page takes it. */
  record Content(List<UnitRow> units, RejectionTally.Table rejected) {}

  private final List<UnitRow> units = new ArrayList<>();
  private final RejectionTally rejections = new RejectionTally(MAX_REJECTION_ROWS);

  void add(UnitRow unit) {
    units.add(unit);
  }

  void add(RejectionTally tally) {
    rejections.addAll(tally);
  }

  Content content() {
    return new Content(units.stream().sorted(UnitRow.WORST_FIRST).toList(), rejections.table());
  }
}
