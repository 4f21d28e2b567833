package dev.volute.monitor;

import dev.volute.Internal;
import dev.volute.estimation.Axis;
import dev.volute.estimation.Grid;
import dev.volute.estimation.MapSolver;
import dev.volute.estimation.RecursiveMap;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.maps.Characteristic;
import java.io.IOException;
import java.util.Arrays;

/** The maps of one stage, of work input and of flow, on one grid. */
public final class StageMaps {
  /** 1: a second pair of maps is the baseline. 2: that pair stays only until it is converted. */
  private static final int LAYOUT = 2;

  private static final int PAIR = 2;

  /** A bilinear map errs by the square of its spacing, so this at most doubles that error. */
  private static final double MOST_STRETCH = Math.sqrt(2);

  private final RecursiveMap[] maps = new RecursiveMap[PAIR];

  /** Maps that have changed since they were solved. None has when the maps are stored. */
  private final boolean[] stale = new boolean[PAIR];

  /** Layout 1's baseline, on the same grid, until the unit's next sample; otherwise empty. */
  private RecursiveMap[] formerBaseline = {};

  private Grid grid;

  /** The length of the last saved form, which sizes the buffer for the next. */
  private int lastBytes;

  // The first operating point, which scales the grid and the prior.
  private double referenceMach;
  private double referenceHead;

  /** Empty maps of one cell around an operating point. Solve them before use. */
  @Internal
  public StageMaps(GridSpec spacing, double mach, double head) {
    referenceMach = mach;
    referenceHead = head;
    grid =
        new Grid(
            Axis.around(mach, spacing.machStep() * mach),
            Axis.around(head, spacing.headStep() * head));
    Arrays.setAll(maps, i -> new RecursiveMap(grid));
    Arrays.fill(stale, true);
  }

  /** The saved form, which starts with its layout's version. */
  public byte[] toBytes() {
    byte[] bytes = StateCodec.write(LAYOUT, lastBytes, this::transfer);
    lastBytes = bytes.length;
    return bytes;
  }

  /** Reads what {@link #toBytes} wrote, in this release or an earlier one. */
  public static StageMaps fromBytes(byte[] bytes) throws IOException {
    StageMaps maps = new StageMaps(GridSpec.DEFAULT, 1, 1);
    StateCodec.read("maps", LAYOUT, bytes, maps::transfer);
    maps.lastBytes = bytes.length;
    return maps;
  }

  @Internal
  public Grid grid() {
    return grid;
  }

  @Internal
  public RecursiveMap map(Characteristic characteristic) {
    return maps[characteristic.index];
  }

  /** The same map, for a caller that will change it. */
  @Internal
  public RecursiveMap change(Characteristic characteristic) {
    stale[characteristic.index] = true;
    return map(characteristic);
  }

  /** Extends the grid to a point. */
  @Internal
  public void cover(double mach, double head, int maxNodes) {
    moveTo(grid.covering(mach, head, maxNodes));
  }

  /** Spreads the nodes out towards a point, as far as their spacing allows. */
  @Internal
  public void stretch(double mach, double head, GridSpec spacing) {
    double machStep = MOST_STRETCH * spacing.machStep() * referenceMach;
    moveTo(grid.stretched(mach, head, machStep, MOST_STRETCH * spacing.headStep() * referenceHead));
  }

  private void moveTo(Grid target) {
    if (target.equals(grid)) {
      return;
    }
    grid = target;
    for (int i = 0; i < PAIR; i++) {
      maps[i].regrid(grid);
      stale[i] = true;
    }
  }

  /** Solves the maps that have changed. One that cannot be solved starts again from its prior. */
  @Internal
  public void solve(MapSolver solver, StageSpec stage) {
    for (int i = 0; i < PAIR; i++) {
      if (stale[i] && !solve(solver, stage, i)) {
        maps[i] = new RecursiveMap(grid);
        solve(solver, stage, i);
      }
      stale[i] = false;
    }
  }

  /** Hands over layout 1's baseline, by {@link Characteristic}, and keeps it no longer. */
  RecursiveMap[] takeFormerBaseline() {
    RecursiveMap[] former = formerBaseline;
    formerBaseline = new RecursiveMap[0];
    return former;
  }

  private boolean solve(MapSolver solver, StageSpec stage, int index) {
    Characteristic characteristic = Characteristic.BOTH.get(index);
    return solver.solve(
        maps[index],
        characteristic.costs(grid, referenceMach, referenceHead),
        (mach, head) -> characteristic.prior(stage, referenceHead, mach, head));
  }

  private void transfer(StateCodec codec) {
    referenceMach = codec.number(referenceMach);
    referenceHead = codec.number(referenceHead);
    grid = grid.transfer(codec);
    transfer(codec, maps);
    if (codec.layout() == 1 || codec.flag(formerBaseline.length > 0)) {
      formerBaseline = codec.reading() ? new RecursiveMap[PAIR] : formerBaseline;
      transfer(codec, formerBaseline);
    }
  }

  private void transfer(StateCodec codec, RecursiveMap[] pair) {
    for (int i = 0; i < PAIR; i++) {
      if (codec.reading()) {
        pair[i] = new RecursiveMap(grid);
        stale[i] = false;
      }
      pair[i].transfer(codec);
    }
  }
}
