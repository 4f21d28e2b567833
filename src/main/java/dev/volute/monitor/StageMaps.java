package dev.volute.monitor;

import dev.volute.estimation.Axis;
import dev.volute.estimation.Grid;
import dev.volute.estimation.MapSolver;
import dev.volute.estimation.RecursiveMap;
import dev.volute.estimation.StateCodec;
import java.io.IOException;

/** The current and baseline maps of one stage, of work input and of flow, on one grid. */
public final class StageMaps {
  private static final int LAYOUT = 1;
  private static final int MAPS = 4;
  private static final int BYTES_PER_NODE = MAPS * 21 * Float.BYTES;

  private final RecursiveMap[] maps = new RecursiveMap[MAPS];

  /** Maps that have changed since they were solved. None has when the maps are stored. */
  private final boolean[] stale = new boolean[MAPS];

  private Grid grid;

  // The first operating point, which scales the grid and the prior.
  private double referenceMach;
  private double referenceHead;

  /** Empty maps of one cell around an operating point. Solve them before use. */
  StageMaps(GridSpec spacing, double mach, double head) {
    referenceMach = mach;
    referenceHead = head;
    grid =
        new Grid(
            Axis.around(mach, spacing.machStep() * mach),
            Axis.around(head, spacing.headStep() * head));
    for (int i = 0; i < MAPS; i++) {
      maps[i] = new RecursiveMap(grid);
      stale[i] = true;
    }
  }

  /** The saved form, which starts with its layout's version. */
  public byte[] toBytes() {
    return StateCodec.write(LAYOUT, 64 + grid.nodes() * BYTES_PER_NODE, this::transfer);
  }

  /** Reads what {@link #toBytes} wrote. */
  public static StageMaps fromBytes(byte[] bytes) throws IOException {
    StageMaps maps = new StageMaps(GridSpec.DEFAULT, 1, 1);
    StateCodec.read("maps", LAYOUT, bytes, maps::transfer);
    return maps;
  }

  Grid grid() {
    return grid;
  }

  RecursiveMap map(boolean baseline, Characteristic characteristic) {
    return maps[index(baseline, characteristic)];
  }

  /** The same map, for a caller that will change it. */
  RecursiveMap change(boolean baseline, Characteristic characteristic) {
    stale[index(baseline, characteristic)] = true;
    return map(baseline, characteristic);
  }

  /** Extends the grid to a point. */
  void cover(double mach, double head, int maxNodes) {
    Grid covering = grid.covering(mach, head, maxNodes);
    if (covering.equals(grid)) {
      return;
    }
    grid = covering;
    for (int i = 0; i < MAPS; i++) {
      maps[i].regrid(grid);
      stale[i] = true;
    }
  }

  /** Solves the maps that have changed. One that cannot be solved starts again from its prior. */
  void solve(MapSolver solver, StageSpec stage) {
    for (int i = 0; i < MAPS; i++) {
      if (stale[i] && !solve(solver, stage, i)) {
        maps[i] = new RecursiveMap(grid);
        solve(solver, stage, i);
      }
      stale[i] = false;
    }
  }

  private boolean solve(MapSolver solver, StageSpec stage, int index) {
    Characteristic characteristic = Characteristic.BOTH.get(index % 2);
    return solver.solve(
        maps[index],
        characteristic.costs(grid, referenceMach, referenceHead),
        (mach, head) -> characteristic.prior(stage, referenceHead, mach, head));
  }

  private static int index(boolean baseline, Characteristic characteristic) {
    return (baseline ? 2 : 0) + characteristic.index;
  }

  private void transfer(StateCodec codec) {
    referenceMach = codec.number(referenceMach);
    referenceHead = codec.number(referenceHead);
    grid = grid.transfer(codec);
    for (int i = 0; i < MAPS; i++) {
      if (codec.reading()) {
        maps[i] = new RecursiveMap(grid);
        stale[i] = false;
      }
      maps[i].transfer(codec);
    }
  }
}
