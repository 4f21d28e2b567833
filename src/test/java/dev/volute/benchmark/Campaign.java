package dev.volute.benchmark;

import dev.volute.benchmark.Draw.Group;
import dev.volute.monitor.Estimate;
import dev.volute.simulation.SimulatedFleet;
import dev.volute.simulation.StageTruth;
import dev.volute.simulation.UnitRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Puts the monitor on trial on random simulated units. Exits with 1 if it misses a target. */
@Command(name = "campaign", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Campaign implements Callable<Integer> {
  private static final int MOST_COMPLAINTS = 6;

  @Option(names = "--seed")
  private long seed = 11;

  @Option(names = "--healthy", description = "Healthy unit-days at 1 Hz.")
  private int healthy = 90;

  @Option(names = "--sudden", description = "Units with a sudden fault.")
  private int sudden = 600;

  @Option(names = "--slow", description = "Slowly sampled units, most of which foul.")
  private int slow = 45;

  @Option(names = "--paper-healthy", description = "How many of the days the paper's scheme runs.")
  private int paperHealthy = 2;

  @Option(names = "--paper-sudden", description = "How many of the sudden faults it runs.")
  private int paperSudden = 40;

  @Option(names = "--no-paper", description = "Leave the paper's scheme out.")
  private boolean noPaper;

  @Option(names = "--threads")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--only", split = ",", description = "Run just these draws, such as sudden-17.")
  private List<String> only = List.of();

  @Option(names = "--replay", description = "Print the events of one draw, such as sudden-17.")
  private @Nullable String replay;

  @Option(
      names = "--trace",
      arity = "3",
      paramLabel = "SECONDS",
      description = "With --replay: print estimates beside the truth from, to and every so often.")
  private double[] trace = {0, -1, 1};

  @Option(names = "--write", description = "With --replay: write the draw's files to this folder.")
  private @Nullable Path write;

  private double nextTraceS;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Campaign()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    if (replay != null) {
      replay(named(replay));
      return 0;
    }
    List<Draw> draws =
        only.isEmpty()
            ? Stream.of(
                    draws(Group.HEALTHY, healthy),
                    draws(Group.SUDDEN, sudden),
                    draws(Group.SLOW, slow))
                .flatMap(Function.identity())
                .toList()
            : only.stream().map(this::named).toList();
    List<Trial> trials =
        run(draws, draw -> new MonitorWatcher(draw.unit.spec(), event -> {}), true);
    boolean holds = CampaignReport.print("The monitor, seed " + seed, trials);
    List<Trial> subset = trials.stream().filter(trial -> forPaper(trial.draw)).toList();
    if (!subset.isEmpty()) {
      List<Draw> same = subset.stream().map(trial -> trial.draw).toList();
      CampaignReport.print("The monitor on a subset", subset);
      CampaignReport.print(
          "The paper's scheme on that subset",
          run(same, draw -> new PaperWatcher(draw.unit.spec()), false));
    }
    return holds ? 0 : 1;
  }

  private boolean forPaper(Draw draw) {
    return !noPaper
        && draw.group != Group.SLOW
        && draw.number < (draw.group == Group.HEALTHY ? paperHealthy : paperSudden);
  }

  private Stream<Draw> draws(Group group, int count) {
    return IntStream.range(0, count).mapToObj(number -> new Draw(seed, group, number));
  }

  private Draw named(String name) {
    String[] parts = name.toUpperCase(Locale.ROOT).split("-", 2);
    return new Draw(seed, Group.valueOf(parts[0]), Integer.parseInt(parts[1]));
  }

  private List<Trial> run(List<Draw> draws, Function<Draw, Watcher> watcher, boolean complain)
      throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Trial>> running = new ArrayList<>();
      for (Draw draw : draws) {
        running.add(pool.submit(() -> new Trial(draw, watcher.apply(draw), run -> {})));
      }
      List<Trial> trials = new ArrayList<>();
      for (Future<Trial> future : running) {
        try {
          trials.add(future.get());
        } catch (ExecutionException e) {
          throw new ExecutionException("in " + draws.get(trials.size()), e.getCause());
        }
        if (complain) {
          complain(future.get());
        }
      }
      return trials;
    } finally {
      pool.shutdownNow();
    }
  }

  private static void complain(Trial trial) {
    List<String> lines = trial.complaints();
    if (!lines.isEmpty()) {
      System.out.println(trial.draw);
      lines.stream().limit(MOST_COMPLAINTS).forEach(line -> System.out.println("    " + line));
      if (lines.size() > MOST_COMPLAINTS) {
        System.out.println("    and " + (lines.size() - MOST_COMPLAINTS) + " more");
      }
    }
  }

  private void replay(Draw draw) throws IOException {
    System.out.println(draw);
    if (write != null) {
      SimulatedFleet.of(List.of(draw.unit)).writeTo(write, true);
    }
    List<Object> events = new ArrayList<>();
    MonitorWatcher watcher = new MonitorWatcher(draw.unit.spec(), events::add);
    nextTraceS = trace[0];
    Trial trial =
        new Trial(
            draw,
            watcher,
            run -> {
              events.forEach(event -> System.out.println(run.timeS() + " s: " + event));
              events.clear();
              if (run.timeS() >= nextTraceS && run.timeS() <= trace[1]) {
                nextTraceS = run.timeS() + trace[2];
                IntStream.range(0, draw.stages).forEach(i -> trace(run, watcher.latest(i)));
              }
            });
    trial.complaints().forEach(System.out::println);
    CampaignReport.print(draw.name(), List.of(trial));
  }

  /** Each estimate, and in brackets the truth. */
  private static void trace(UnitRun run, Estimate estimate) {
    StageTruth truth = run.truth(estimate.stage() - 1);
    System.out.printf(
        Locale.ROOT,
        "%.0f s stage %d %s %s M %.3f psi %.3f (%.3f) eta %.4f (%.4f) sd %.4f deviation %+.4f (%+.4f)"
            + " capacity %+.4f (%+.4f) information %.2f indicator %.1f%n",
        run.timeS(),
        estimate.stage(),
        estimate.status().label(),
        estimate.reason(),
        estimate.mach(),
        estimate.headCoefficient(),
        truth.headCoefficient(),
        estimate.efficiency(),
        truth.efficiency(),
        estimate.efficiencySd(),
        estimate.efficiencyDeviation(),
        truth.efficiencyDeviation(),
        estimate.capacityDeviation(),
        truth.capacityDeviation(),
        estimate.informationLevel(),
        estimate.faultIndicator());
  }
}
