package dev.volute.cli;

import dev.volute.simulation.Injection;
import dev.volute.simulation.Scenarios;
import dev.volute.simulation.SimulatedFleet;
import dev.volute.simulation.SimulatedUnit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code simulate} that say which fleet to simulate. */
final class SimulationOptions {
  /** As many as a fleet file may hold. */
  private static final int MAX_UNITS = 100_000;

  /** Each takes about 10 KB of memory. */
  private static final int MAX_DISTINCT = 10_000;

  private static final List<String> FLEET_OPTIONS =
      List.of(
          "--units", "--stages", "--period", "--duration", "--faulty", "--fault-at", "--distinct");

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description =
          "demo (six unlike units), paper (the paper's experiment) or fleet (as the options below"
              + " say). Default: fleet with one of those or --job, otherwise demo.")
  private @Nullable String scenario;

  @Option(names = "--units", paramLabel = "N", description = "Units in the fleet. Default: 10.")
  private int units = 10;

  @Option(names = "--stages", paramLabel = "N", description = "Stages in each unit. Default: 2.")
  private int stages = 2;

  @Option(
      names = "--period",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "Time between samples, such as 500ms, 10s or 12h. Default: 1s.")
  private Duration period = Duration.ofSeconds(1);

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "Time from the first sample to the last, such as 20min or 90d. Default: 1h.")
  private Duration duration = Duration.ofHours(1);

  @Option(
      names = "--faulty",
      paramLabel = "PERCENT",
      description = "Share of the units in which a stage loses efficiency. Default: 20.")
  private double faultyPercent = 20;

  @Option(
      names = "--fault-at",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "When they lose it. Default: after two thirds of the duration.")
  private @Nullable Duration faultAt;

  @Option(
      names = "--distinct",
      paramLabel = "N",
      description =
          "Simulate only this many units; the others repeat their readings. Default: 10000.")
  private int distinct = MAX_DISTINCT;

  @Option(names = "--seed", paramLabel = "N", description = "Decides all draws. Default: 1.")
  private long seed = 1;

  /** The fleet that the options describe. */
  SimulatedFleet fleet(CommandLine command) {
    List<String> given =
        FLEET_OPTIONS.stream().filter(command.getParseResult()::hasMatchedOption).toList();
    boolean plain = given.isEmpty() && !command.getParseResult().hasMatchedOption("--job");
    String name = Objects.requireNonNullElse(scenario, plain ? "demo" : "fleet");
    SimulatedFleet fleet =
        switch (name) {
          case "demo" -> Scenarios.demo(seed);
          case "paper" -> SimulatedFleet.of(List.of(Scenarios.paper(seed)));
          case "fleet" -> generated(command);
          default ->
              throw new ParameterException(
                  command, "There is no scenario '" + name + "'; choose demo, paper or fleet.");
        };
    if (!name.equals("fleet") && !given.isEmpty()) {
      throw new ParameterException(
          command, "The scenario " + name + " is fixed; leave out " + given.get(0) + ".");
    }
    return fleet;
  }

  private SimulatedFleet generated(CommandLine command) {
    requireWithin(command, "--units", units, 1, MAX_UNITS);
    requireWithin(command, "--stages", stages, 1, SimulatedUnit.MAX_STAGES);
    requireWithin(command, "--faulty", faultyPercent, 0, 100);
    requireWithin(command, "--distinct", distinct, 1, MAX_DISTINCT);
    Duration onset = Objects.requireNonNullElse(faultAt, duration.multipliedBy(2).dividedBy(3));
    List<SimulatedUnit> simulated = new ArrayList<>();
    for (int n = 0; n < Math.min(units, distinct); n++) {
      boolean faulty =
          Math.ceil((n + 1) * faultyPercent / 100) > Math.ceil(n * faultyPercent / 100);
      double faultAtS = faulty ? onset.toMillis() / 1000.0 : Injection.NEVER;
      simulated.add(Scenarios.numbered(n, stages, faultAtS, seed).sampled(period, duration));
    }
    return SimulatedFleet.repeating(simulated, units);
  }

  private static void requireWithin(
      CommandLine command, String option, double value, int min, int max) {
    if (!(value >= min && value <= max)) {
      throw new ParameterException(command, option + " must be from " + min + " to " + max + ".");
    }
  }

  /** Reads {@code 90s} or {@code 1.5 h}. */
  static final class TimeSpan implements ITypeConverter<Duration> {
    private static final Pattern FORM = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(ms|s|min|h|d)");
    private static final Duration LONGEST = Duration.ofDays(36_500);

    @Override
    public Duration convert(String text) {
      Matcher parts = FORM.matcher(text);
      long millis =
          parts.matches()
              ? Math.round(Double.parseDouble(parts.group(1)) * unitMs(parts.group(2)))
              : 0;
      if (millis < 1 || millis > LONGEST.toMillis()) {
        throw new TypeConversionException(
            "'"
                + text
                + "' is not a time from 1ms to 36500d; write a number and ms, s, min, h or d");
      }
      return Duration.ofMillis(millis);
    }

    private static double unitMs(String unit) {
      return switch (unit) {
        case "ms" -> 1;
        case "s" -> 1000;
        case "min" -> 60_000;
        case "h" -> 3_600_000;
        default -> 86_400_000;
      };
    }
  }
}
