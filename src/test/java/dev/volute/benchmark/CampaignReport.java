package dev.volute.benchmark;

import dev.volute.benchmark.Draw.Group;
import dev.volute.simulation.Injection.Kind;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Prints the figures of a set of trials, and says whether they meet the targets. */
final class CampaignReport {
  private static final double MOST_FALSE_PER_30_DAYS = 1;
  private static final double RELIABLE_PERCENT = 95;
  private static final double TARGET_LOSS = 0.02;
  private static final double[] EFFICIENCY_BINS = {0.01, 0.015, 0.02, 0.03, 0.05, 0.08};
  private static final double[] CAPACITY_BINS = {0.02, 0.03, 0.04, 0.06, 0.1};

  private final List<Trial> trials;
  private boolean holds = true;

  private CampaignReport(List<Trial> trials) {
    this.trials = trials;
  }

  /** Returns whether every target that these trials can measure is met. */
  static boolean print(String title, List<Trial> trials) {
    System.out.println("\n== " + title);
    CampaignReport report = new CampaignReport(trials);
    report.healthy();
    report.sudden();
    report.slow();
    return report.holds;
  }

  private void healthy() {
    List<Trial> healthy = where(trial -> trial.draw.group == Group.HEALTHY);
    if (healthy.isEmpty()) {
      return;
    }
    double windows = sum(healthy, trial -> trial.verdict.unfounded().size());
    double rate = 30 * windows / healthy.size();
    line(
        "False windows: %.0f in %d healthy unit-days at 1 Hz, or %.2f per 30 unit-days%s",
        windows, healthy.size(), rate, target(rate <= MOST_FALSE_PER_30_DAYS, "at most 1"));
    line(
        "  %.2f %% of running samples estimated, %.2f points rms, %.0f filter restarts",
        100 * sum(healthy, trial -> trial.estimated) / sum(healthy, trial -> trial.scored),
        rmsPoints(healthy),
        sum(healthy, trial -> trial.restarts));
    List<Trial> unbiased =
        healthy.stream().filter(trial -> trial.draw.unbiased && trial.estimated > 0).toList();
    if (sum(unbiased, trial -> trial.withinTwoSd) > 0) {
      double percent =
          100 * sum(unbiased, trial -> trial.withinTwoSd) / sum(unbiased, trial -> trial.estimated);
      var each =
          values(unbiased, trial -> 100.0 * trial.withinTwoSd / trial.estimated)
              .summaryStatistics();
      line(
          "Errors within two efficiency_sd, on %d units with no bias of gas or calibration:"
              + " %.1f %% (%.1f to %.1f by unit), %.2f points rms%s",
          unbiased.size(),
          percent,
          each.getMin(),
          each.getMax(),
          rmsPoints(unbiased),
          target(percent >= 90 && percent <= 99, "90 to 99"));
    }
  }

  private void sudden() {
    List<Trial> sudden = where(trial -> trial.draw.group == Group.SUDDEN);
    if (sudden.isEmpty()) {
      return;
    }
    List<Trial> large = learned(Kind.EFFICIENCY, TARGET_LOSS, 1);
    if (!large.isEmpty()) {
      line(
          "Losses of 2 points or more in learned regions, found within 2 min with kind and stage:"
              + " %.1f %% of %d%s",
          promptPercent(large),
          large.size(),
          target(promptPercent(large) >= RELIABLE_PERCENT, "at least 95"));
    }
    line(
        "%n%-38s %5s %9s %9s %8s %8s %8s",
        "Sudden fault", "draws", "in 2 min", "at all", "median s", "windows", "closed");
    bins(Kind.EFFICIENCY, "efficiency", "points", EFFICIENCY_BINS);
    bins(Kind.CAPACITY, "capacity", "%", CAPACITY_BINS);
    row("either, in a region not learned", where(trial -> !trial.learned));
    for (String instrument : List.of("TT", "PT", "FT", "ST")) {
      Predicate<Trial> biased =
          trial ->
              trial.is(Kind.BIAS)
                  && Window.placeOf(trial.draw.fault, trial.draw.unit.spec())
                      .startsWith(instrument);
      row(
          "bias of " + instrument + ", 1 stage",
          where(biased.and(trial -> trial.draw.stages == 1)));
      row(
          "bias of " + instrument + ", 2 or more",
          where(biased.and(trial -> trial.draw.stages > 1)));
    }
    row("stuck sensor", where(trial -> trial.is(Kind.STUCK)));
    row("impossible reading", where(trial -> trial.is(Kind.IMPOSSIBLE)));
    row("all", sudden);
    List<Trial> found = large.stream().filter(Trial::foundPromptly).toList();
    line(
        "Median errors for 2 points or more: onset %.0f s, size at opening %.2f points",
        median(
            found, trial -> Math.abs(trial.verdict.match().onsetS() - trial.draw.fault.startS())),
        100
            * median(
                found, trial -> Math.abs(trial.verdict.match().size() + trial.draw.fault.size())));
    line("False windows before the fault or after its repair: %.0f", unfounded(sudden));
  }

  /** One row for each size, and the size from which every row is found reliably. */
  private void bins(Kind kind, String name, String unit, double[] edges) {
    String smallest = "none";
    boolean reliable = true;
    for (int i = edges.length - 2; i >= 0; i--) {
      List<Trial> bin = learned(kind, edges[i], edges[i + 1]);
      row(format("%s, %.1f to %.1f %s", name, 100 * edges[i], 100 * edges[i + 1], unit), bin);
      reliable &= bin.isEmpty() || promptPercent(bin) >= RELIABLE_PERCENT;
      if (reliable && !bin.isEmpty()) {
        smallest = format("%.1f %s", 100 * edges[i], unit);
      }
    }
    line("  smallest loss of %s found reliably: %s", name, smallest);
  }

  private void row(String name, List<Trial> group) {
    if (!group.isEmpty()) {
      List<Trial> found = group.stream().filter(trial -> trial.verdict.match() != null).toList();
      line(
          "%-38s %5d %7.1f %% %7.1f %% %8.0f %8.2f %6.0f %%",
          name,
          group.size(),
          promptPercent(group),
          100.0 * found.size() / group.size(),
          median(found, trial -> trial.verdict.delayS()),
          windowsPerFault(group),
          closedPercent(found));
    }
  }

  private void slow() {
    List<Trial> slow = where(trial -> trial.draw.group == Group.SLOW);
    if (slow.isEmpty()) {
      return;
    }
    line(
        "%nSlowly sampled units, 120 days each: %d, with %.0f false windows",
        slow.size(), unfounded(slow));
    for (Kind kind : List.of(Kind.FOULING, Kind.CLOGGING)) {
      List<Trial> group = where(trial -> trial.is(kind));
      List<Trial> found = group.stream().filter(trial -> trial.verdict.match() != null).toList();
      line(
          "  %s: %d of %d found, at a median loss of %.2f %s; %.2f windows each; %.0f %% closed",
          kind.name().toLowerCase(Locale.ROOT),
          found.size(),
          group.size(),
          100
              * median(
                  found, trial -> trial.draw.fault.size() * trial.verdict.delayS() / Draw.DAY_S),
          kind == Kind.FOULING ? "points" : "%",
          windowsPerFault(group),
          closedPercent(found));
    }
  }

  private List<Trial> learned(Kind kind, double from, double below) {
    return where(
        trial ->
            trial.is(kind)
                && trial.learned
                && trial.draw.fault.size() >= from
                && trial.draw.fault.size() < below);
  }

  private List<Trial> where(Predicate<Trial> condition) {
    return trials.stream().filter(condition).toList();
  }

  private String target(boolean met, String target) {
    holds &= met;
    return " (target " + target + (met ? ")" : ") FALLS SHORT");
  }

  private static double promptPercent(List<Trial> group) {
    return 100.0 * group.stream().filter(Trial::foundPromptly).count() / group.size();
  }

  /** The share that stayed open until the repair, and closed after it. */
  private static double closedPercent(List<Trial> found) {
    return 100
        * sum(found, trial -> trial.verdict.closedEarly() || trial.verdict.leftOpen() ? 0 : 1)
        / found.size();
  }

  private static double windowsPerFault(List<Trial> group) {
    return sum(
            group, trial -> trial.verdict.extra().size() + (trial.verdict.match() == null ? 0 : 1))
        / group.size();
  }

  private static double unfounded(List<Trial> group) {
    return sum(group, trial -> trial.verdict.unfounded().size());
  }

  private static double rmsPoints(List<Trial> group) {
    return 100
        * Math.sqrt(
            sum(group, trial -> trial.squaredErrors) / sum(group, trial -> trial.estimated));
  }

  private static double median(List<Trial> group, ToDoubleFunction<Trial> value) {
    return values(group, value).sorted().skip(group.size() / 2).findFirst().orElse(Double.NaN);
  }

  private static double sum(List<Trial> group, ToDoubleFunction<Trial> value) {
    return values(group, value).sum();
  }

  private static DoubleStream values(List<Trial> group, ToDoubleFunction<Trial> value) {
    return group.stream().mapToDouble(value);
  }

  private static void line(String format, Object... values) {
    System.out.println(format(format, values));
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
