package dev.volute.monitor.diagnosis;

import static dev.volute.monitor.unit.Arithmetic.square;

import dev.volute.Si;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.Sensitivity;
import dev.volute.monitor.health.HealthLayout;
import dev.volute.monitor.health.Residuals;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.window.Finding;
import java.util.List;
import java.util.Locale;

/** The terms in which a stage's loss is measured. A size is a signed fraction, negative if lost. */
enum Loss {
  EFFICIENCY("efficiency", FaultKind.EFFICIENCY, "points of efficiency"),
  CAPACITY("capacity", FaultKind.CAPACITY, "% of its flow capacity"),
  HEAD("head", FaultKind.CAPACITY, "% of its head");

  private static final List<Loss> ALL = List.of(values());

  final String detail;
  final FaultKind suddenKind;
  private final String words;

  Loss(String detail, FaultKind suddenKind, String words) {
    this.detail = detail;
    this.suddenKind = suddenKind;
    this.words = words;
  }

  static Loss withDetail(String detail) {
    for (int i = 0; i < ALL.size(); i++) {
      if (ALL.get(i).detail.equals(detail)) {
        return ALL.get(i);
      }
    }
    throw new IllegalArgumentException("loss of " + detail);
  }

  /** The smallest that opens a window. Head goes with capacity: either costs throughput. */
  double threshold(Tick tick, boolean sudden) {
    Sensitivity sensitivity = tick.unit().sensitivity();
    if (this == EFFICIENCY) {
      return sudden ? sensitivity.suddenEfficiency() : sensitivity.slowEfficiency();
    }
    return sudden ? sensitivity.suddenCapacity() : sensitivity.slowCapacity();
  }

  /** The size of a change of a stage's levels. Capacity is that of the usual duty. */
  double size(Situation now, int stage, double head, double work, double flow) {
    Residuals residuals = now.residuals;
    int ofHead = HealthLayout.head(stage);
    int ofWork = HealthLayout.work(stage);
    double headHere = head - flow * residuals.slope(ofHead);
    return switch (this) {
      case EFFICIENCY ->
          now.state().stages[stage].healthyEfficiency
              * Math.expm1(headHere - work + flow * residuals.slope(ofWork));
      case HEAD -> Math.expm1(headHere);
      case CAPACITY -> {
        double along = head * residuals.usualSlope(ofHead) + work * residuals.usualSlope(ofWork);
        yield now.tick.topology.hidesHead(stage)
            ? 0
            : Math.expm1(flow - along / square(residuals.steepness(stage)));
      }
    };
  }

  Finding finding(
      Tick tick, int stage, boolean sudden, long onsetEpochMs, double size, String rival) {
    String sentence =
        String.format(
            Locale.ROOT,
            "Stage %d of %s %s lost about %.1f %s.",
            stage + 1,
            tick.unit().id(),
            sudden ? "suddenly" : "slowly",
            -Si.PERCENT * size,
            words);
    FaultKind kind = sudden ? suddenKind : FaultKind.DEGRADATION;
    return new Finding(
        kind, stage + 1, "", detail, onsetEpochMs, Finding.LASTS, size, "", rival, sentence);
  }
}
