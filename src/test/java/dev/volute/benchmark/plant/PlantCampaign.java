package dev.volute.benchmark.plant;

import dev.volute.simulation.plant.PlantUnit;
import dev.volute.simulation.plant.Story;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * Runs the monitor for half a year on random units of the plant. Exits with 1 on a missed target.
 */
@Command(
    name = "plant",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    sortOptions = false)
public final class PlantCampaign implements Callable<Integer> {
  /** Draw n of seed s is the unit with the seed 1000 s + n. */
  private static final int DRAWS_PER_SEED = 1000;

  @Spec private CommandSpec spec;

  @Option(names = "--seed", description = "Choose no setting on the default.")
  private long seed = 2027;

  @Option(names = "--healthy", description = "Units of each of the five healthy stories.")
  private int healthy = 13;

  @Option(names = "--fouling", description = "Units of each of the three stories with fouling.")
  private int fouling = 26;

  @Option(names = "--other", description = "Units each with damage, a new gas and straight lines.")
  private int other = 20;

  @Option(names = "--period", description = "Seconds between samples, in place of the drawn ones.")
  private @Nullable Integer periodS;

  @Option(names = "--threads")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--only",
      split = ",",
      description = "Run just these stories or draws, such as noisy,new-gas-3.")
  private List<String> only = List.of();

  @Option(names = "--replay", description = "Print the parameters and windows of one draw.")
  private @Nullable String replay;

  @Option(names = "--daily", description = "With --replay: print daily means beside the truth.")
  private boolean daily;

  private record Draw(Story story, int number) {
    String name() {
      return story.label() + "-" + number;
    }
  }

  public static void main(String[] args) {
    System.exit(new CommandLine(new PlantCampaign()).execute(args));
  }

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    require(!daily || replay != null, "--daily needs --replay.");
    require(threads > 0, "--threads must be at least 1.");
    if (replay != null) {
      List<Draw> named = named(replay);
      require(named.size() == 1, "--replay takes one draw, such as new-gas-3.");
      replay(named.get(0));
      return 0;
    }
    List<Draw> draws =
        only.isEmpty()
            ? Arrays.stream(Story.values()).flatMap(story -> drawsOf(story).stream()).toList()
            : only.stream().flatMap(name -> named(name).stream()).distinct().toList();
    require(!draws.isEmpty(), "There is no unit to run.");
    System.out.println("The monitor on " + draws.size() + " units of the plant, seed " + seed);
    return Report.print(run(draws), System.out) ? 0 : 1;
  }

  private List<Draw> drawsOf(Story story) {
    int count =
        switch (story) {
          case FOULING_AND_WASH, FOULING_AND_GAS, FOULING_AT_SURGE -> fouling;
          default -> story.healthy() ? healthy : other;
        };
    require(count <= DRAWS_PER_SEED, "A story has at most " + DRAWS_PER_SEED + " units.");
    return IntStream.range(0, count).mapToObj(number -> new Draw(story, number)).toList();
  }

  private List<Draw> named(String name) {
    for (Story story : Story.values()) {
      if (name.equals(story.label())) {
        return drawsOf(story);
      }
      if (name.matches(story.label() + "-\\d{1,3}")) {
        return List.of(
            new Draw(story, Integer.parseInt(name.substring(story.label().length() + 1))));
      }
    }
    List<String> stories = Arrays.stream(Story.values()).map(Story::label).toList();
    throw new ParameterException(
        spec.commandLine(), "'" + name + "' is no draw; the stories are " + stories);
  }

  private PlantUnit unit(Draw draw) {
    PlantUnit unit = new PlantUnit(draw.story(), seed * DRAWS_PER_SEED + draw.number());
    return periodS == null ? unit : unit.period(Duration.ofSeconds(periodS));
  }

  private List<Trial> run(List<Draw> draws) throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Trial>> running = new ArrayList<>();
      for (Draw draw : draws) {
        running.add(pool.submit(() -> new Trial(draw.name(), unit(draw), (run, estimate) -> {})));
      }
      List<Trial> trials = new ArrayList<>();
      for (Future<Trial> future : running) {
        Trial trial;
        try {
          trial = future.get();
        } catch (ExecutionException e) {
          throw new ExecutionException("in " + draws.get(trials.size()).name(), e.getCause());
        }
        trials.add(trial);
        if (!trial.complaints().isEmpty()) {
          System.out.println(trial.name + ": " + trial.unit + "\n    " + trial.complaints());
        }
      }
      return trials;
    } finally {
      pool.shutdownNow();
    }
  }

  private void replay(Draw draw) {
    PlantUnit unit = unit(draw);
    System.out.println(draw.name() + ": " + unit + "\n" + unit.parameters() + "\n");
    DailyMeans means = new DailyMeans();
    Trial trial = new Trial(draw.name(), unit, means::add);
    if (daily) {
      means.print();
    }
    unit.expectedWindows().forEach(f -> System.out.println("Expected: " + Verdict.describe(f)));
    for (Window window : trial.windows) {
      String mark = trial.verdict.falseWindows().contains(window) ? "False: " : "Opened: ";
      System.out.println(mark + window + ". " + window.event().description());
    }
    System.out.println("Rejections: " + trial.rejections);
    Report.print(List.of(trial), System.out);
  }

  private void require(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }
}
