package dev.volute.cli.init;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Puts the pressures and temperatures of several stages in the order of the gas. */
final class Chain {
  /**
   * Between two stages with no cooler, the thermometers differ by less than this share of the whole
   * rise.
   */
  private static final double MOST_PIPE_LOSS = 0.1;

  /** A cooler takes back more than this share of its stage's rise. */
  private static final double LEAST_COOLING = 0.2;

  private static final int MOST_STAGES = 12;

  private final ToDoubleFunction<Clues> level;

  /** {@code level} is what a tag reads while the machine runs. */
  Chain(ToDoubleFunction<Clues> level) {
    this.level = level;
  }

  /** Takes both lists in rising order. Empty if they make no chain of several stages. */
  List<GasPath.Stage> stages(List<Clues> pressures, List<Clues> temperatures) {
    int count = pressures.size() - 1;
    List<Clues> paired = allRise(pressures) ? uncooled(temperatures, count) : List.of();
    if (paired.isEmpty()) {
      paired = byName(temperatures);
      count = paired.size() / 2;
    }
    // With a pressure on each side of a cooler, the next stage's inlet is the lower.
    boolean hasOutlets = pressures.size() == 2 * count;
    List<Clues> places =
        IntStream.range(0, pressures.size())
            .filter(i -> !hasOutlets || i == 0 || i % 2 == 1)
            .mapToObj(pressures::get)
            .toList();
    if (count < 2 || count > MOST_STAGES || places.size() != count + 1 || !allRise(places)) {
      return List.of();
    }
    List<GasPath.Stage> stages = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Clues inlet = paired.get(2 * i);
      Clues outlet = paired.get(2 * i + 1);
      boolean last = i == count - 1;
      stages.add(
          new GasPath.Stage(
              places.get(i),
              inlet,
              hasOutlets && !last ? pressures.get(2 * i + 2) : null,
              outlet,
              !last && rise(paired.get(2 * i + 2), outlet) > LEAST_COOLING * rise(inlet, outlet)));
    }
    return stages;
  }

  private double rise(Clues from, Clues to) {
    return level.applyAsDouble(to) - level.applyAsDouble(from);
  }

  /** Two transmitters that read nearly alike are at one place, with no stage between them. */
  private boolean allRise(List<Clues> pressures) {
    int count = pressures.size();
    return IntStream.range(1, count)
        .allMatch(
            i ->
                rise(pressures.get(i - 1), pressures.get(i))
                    > rise(pressures.get(0), pressures.get(count - 1)) / (5 * count));
  }

  /** The inlet and outlet of each stage, if each thermometer is warmer than the one before. */
  private List<Clues> uncooled(List<Clues> rising, int stages) {
    if (stages > 0 && rising.size() == stages + 1) {
      return IntStream.range(0, 2 * stages).mapToObj(i -> rising.get((i + 1) / 2)).toList();
    }
    if (stages < 1 || rising.size() != 2 * stages) {
      return List.of();
    }
    List<Clues> chain = new ArrayList<>(rising);
    double whole = rise(chain.get(0), chain.get(2 * stages - 1));
    for (int outlet = 1; outlet + 1 < chain.size(); outlet += 2) {
      Clues first = chain.get(outlet);
      Clues second = chain.get(outlet + 1);
      if (rise(first, second) > MOST_PIPE_LOSS * whole) {
        return List.of();
      }
      boolean said = first.side != second.side;
      if (said
          ? first.side == Clues.Side.INLET || second.side == Clues.Side.OUTLET
          : first.name.compareTo(second.name) > 0) {
        Collections.swap(chain, outlet, outlet + 1);
      }
    }
    // The thermometers of a cooled train lie in two heaps, within which no stage fits.
    return IntStream.range(0, stages)
            .allMatch(i -> rise(chain.get(2 * i), chain.get(2 * i + 1)) > whole / (3 * stages))
        ? chain
        : List.of();
  }

  /**
   * Coolers break the rise, so only the names can tell the order. The colder half are the inlets,
   * and must be well apart from the outlets.
   */
  private List<Clues> byName(List<Clues> rising) {
    int stages = rising.size() / 2;
    if (stages == 0
        || rising.size() % 2 == 1
        || rise(rising.get(stages - 1), rising.get(stages))
            <= MOST_PIPE_LOSS * rise(rising.get(0), rising.get(2 * stages - 1))) {
      return List.of();
    }
    List<Clues> inlets = rising.stream().limit(stages).sorted(Clues.BY_NAME).toList();
    List<Clues> outlets = rising.stream().skip(stages).sorted(Clues.BY_NAME).toList();
    return IntStream.range(0, 2 * stages)
        .mapToObj(i -> (i % 2 == 0 ? inlets : outlets).get(i / 2))
        .toList();
  }
}
