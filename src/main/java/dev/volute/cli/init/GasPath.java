package dev.volute.cli.init;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The instruments of one machine in the order that the gas passes them. A place is null where the
 * tags do not show which of them belongs there.
 */
record GasPath(
    @Nullable Clues speed,
    @Nullable Clues flow,
    List<Stage> stages,
    @Nullable Clues dischargePressure) {
  /** {@code cooled} says that a cooler follows. */
  record Stage(
      @Nullable Clues inletPressure,
      @Nullable Clues inletTemperature,
      @Nullable Clues outletPressure,
      @Nullable Clues outletTemperature,
      boolean cooled) {}

  static GasPath of(Machines.Machine machine) {
    Clues speed =
        machine.of(Kind.SPEED).stream()
            .max(Comparator.comparingDouble(tag -> tag.quantile(0.98)))
            .orElse(null);
    List<Clues> flows =
        machine.of(Kind.FLOW).isEmpty() ? machine.of(Kind.DIFFERENTIAL) : machine.of(Kind.FLOW);
    Clues flow = flows.size() == 1 ? flows.get(0) : only(flows, Clues.Side.INLET);
    Map<Clues, Double> levels =
        Stream.of(Kind.PRESSURE, Kind.TEMPERATURE)
            .flatMap(kind -> machine.of(kind).stream())
            .collect(Collectors.toMap(tag -> tag, tag -> tag.whileRunning(speed)));
    ToDoubleFunction<Clues> level = tag -> levels.getOrDefault(tag, 0.0);
    Comparator<Clues> rising = Comparator.comparingDouble(level);
    List<Clues> pressures = machine.of(Kind.PRESSURE).stream().sorted(rising).toList();
    List<Clues> temperatures = machine.of(Kind.TEMPERATURE).stream().sorted(rising).toList();
    List<Stage> stages = new Chain(level).stages(pressures, temperatures);
    if (!stages.isEmpty()) {
      return new GasPath(speed, flow, stages, pressures.get(pressures.size() - 1));
    }
    List<@Nullable Clues> pressureEnds = ends(pressures);
    List<@Nullable Clues> temperatureEnds = ends(temperatures);
    Stage whole =
        new Stage(pressureEnds.get(0), temperatureEnds.get(0), null, temperatureEnds.get(1), false);
    return new GasPath(speed, flow, List.of(whole), pressureEnds.get(1));
  }

  /** The index of each stage that is the first, or follows a cooler. */
  List<Integer> sectionStarts() {
    return IntStream.range(0, stages.size())
        .filter(i -> i == 0 || stages.get(i - 1).cooled())
        .boxed()
        .toList();
  }

  /**
   * The suction's and the discharge's: by their names if those say, or else the lower of two first.
   */
  private static List<@Nullable Clues> ends(List<Clues> rising) {
    Clues inlet = only(rising, Clues.Side.INLET);
    Clues outlet = only(rising, Clues.Side.OUTLET);
    if (rising.size() != 2) {
      return Arrays.asList(inlet, outlet);
    }
    boolean reversed = rising.get(1).equals(inlet) || rising.get(0).equals(outlet);
    return Arrays.asList(rising.get(reversed ? 1 : 0), rising.get(reversed ? 0 : 1));
  }

  private static @Nullable Clues only(List<Clues> tags, Clues.Side side) {
    List<Clues> found = tags.stream().filter(tag -> tag.side == side).toList();
    return found.size() == 1 ? found.get(0) : null;
  }
}
