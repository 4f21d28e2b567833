package dev.volute.monitor.maps;

import dev.volute.Internal;
import dev.volute.estimation.MapPatch;
import dev.volute.estimation.MapSolver;
import dev.volute.gas.GasState;
import dev.volute.monitor.HeapMapStore;
import dev.volute.monitor.MapStore;
import dev.volute.monitor.StageMaps;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.Times;
import java.util.Objects;

/** Reads and teaches a unit's maps. An ordinary sample stays in its cell and spares the store. */
@Internal
public final class Maps {
  /** How long the actual map takes to absorb a change of a stage's levels. */
  private static final double ABSORPTION_S = Times.LOAD_S;

  private final Tick tick;
  private final MapSolver solver;
  private final Observation shape = new Observation();

  /** By stage: e^−head level. */
  private final double[] headScale;

  /**
   * By stage, like its levels. Vanes are an axis that the grid lacks, so the baseline's shape moves
   * the grid to their position, and the grid learns only what the shape misses.
   */
  private final double[][] vaneShift;

  private final HealthyMap healthy;
  private MapState[] states = {};
  private MapStore store = new HeapMapStore();

  public Maps(Tick tick, MapSolver solver, HealthyMap healthy) {
    this.healthy = healthy;
    vaneShift = new double[tick.stages][MapState.LEVELS];
    this.tick = tick;
    this.solver = solver;
    headScale = new double[tick.stages];
  }

  /** Turns to a unit's maps. */
  public void open(MapState[] states, MapStore store) {
    this.states = states;
    this.store = store;
    for (int i = 0; i < states.length; i++) {
      headScale[i] = Math.exp(-states[i].level[MapState.HEAD]);
    }
  }

  /** Moves the maps of a stage with vanes to its point. See {@link HealthyMap#vaneShift}. */
  public void followVanes(int stage, double flowCoefficient, double mach, double vanes) {
    healthy.vaneShift(stage, flowCoefficient, mach, vanes, vaneShift[stage]);
    headScale[stage] =
        Math.exp(-states[stage].level[MapState.HEAD] - vaneShift[stage][MapState.HEAD]);
  }

  /** Places a stage's grid around an operating point, unless its maps have learned already. */
  public void start(int stage, double mach, double head) {
    MapState state = states[stage];
    StageMaps maps = state.hasLearned ? store.load(stage) : null;
    if (maps == null) {
      maps = new StageMaps(tick.unit().grid(), mach, head * headScale[stage]);
      maps.solve(solver, tick.unit().stages().get(stage));
      store.store(stage, maps);
      state.hasLearned = false;
      state.learnedS = 0;
      state.cursor.dropPending();
    }
    state.cursor.load(maps, mach, head * headScale[stage]);
  }

  /** Takes the cell of a point, which the readers below then use. */
  public void moveTo(int stage, double mach, double head) {
    if (!states[stage].cursor.serves(mach, head * headScale[stage])) {
      states[stage].cursor.load(load(stage), mach, head * headScale[stage]);
    }
  }

  public boolean hasLearned(int stage) {
    return states[stage].hasLearned;
  }

  /** ln μ or ln φ. */
  public double value(int stage, Characteristic of, double mach, double head) {
    return states[stage].cursor.value(of, mach, head * headScale[stage])
        + level(stage, of)
        + vaneShift[stage][of.index];
  }

  public double variance(int stage, Characteristic of, double mach, double head) {
    return states[stage].cursor.variance(of, mach, head * headScale[stage]);
  }

  /** ∂/∂M. */
  public double machSlope(int stage, Characteristic of, double head) {
    return states[stage].cursor.patch(of).slopeX(head * headScale[stage]);
  }

  /** ∂/∂Ψ, kept to what a stable stage can have. */
  public double headSlope(int stage, Characteristic of, double mach, double head) {
    MapPatch patch = states[stage].cursor.patch(of);
    return headScale[stage] * of.headSlope(patch, mach, head * headScale[stage]);
  }

  public double level(int stage, Characteristic of) {
    return states[stage].level[of.index];
  }

  /** Moves a stage's maps to its health, given as logarithms. */
  public void setLevels(int stage, double head, double work, double flow) {
    MapState state = states[stage];
    if (head != state.level[MapState.HEAD]) {
      headScale[stage] = Math.exp(-head - vaneShift[stage][MapState.HEAD]);
    }
    state.level[MapState.HEAD] = head;
    state.level[Characteristic.WORK.index] = work;
    state.level[Characteristic.FLOW.index] = flow;
    for (int k = 0; k < state.level.length; k++) {
      state.absorbedLevel[k] += tick.gain(ABSORPTION_S) * (state.level[k] - state.absorbedLevel[k]);
    }
  }

  /**
   * The paper's ‖actual − revised‖∞ of the work input's maps, for an offset of the filter. A change
   * of the levels counts until the actual map has absorbed it.
   */
  public double revision(int stage, double mach, double head, double offset) {
    MapState state = states[stage];
    Characteristic work = Characteristic.WORK;
    double largest = 0;
    for (int corner = 0; corner < MapPatch.CORNERS; corner++) {
      largest =
          Math.max(
              largest, state.cursor.patch(work).revision(corner, mach, head * headScale[stage]));
    }
    double ofWork = state.level[work.index] - state.absorbedLevel[work.index];
    double ofHead = state.level[MapState.HEAD] - state.absorbedLevel[MapState.HEAD];
    return largest * Math.abs(offset + ofWork - ofHead * head * headSlope(stage, work, mach, head));
  }

  /** Takes what the filter found. The maps are written when a block of such samples has news. */
  public void learn(int stage, Observation seen) {
    MapState state = states[stage];
    shape.mach = seen.mach;
    shape.head = seen.head * headScale[stage];
    shape.headNoise = seen.headNoise;
    for (int c = 0; c < shape.value.length; c++) {
      shape.value[c] = seen.value[c] - state.level[c] - vaneShift[stage][c];
      shape.systematicSd[c] = seen.systematicSd[c];
    }
    state.learnedS += tick.stepS();
    if (state.cursor.observe(shape, tick.samples(), tick.stepS())) {
      StageMaps maps = load(stage);
      state.cursor.teach(maps, tick.unit().grid(), state.isGrown());
      state.cursor.dropPending();
      state.hasLearned = true;
      maps.solve(solver, tick.unit().stages().get(stage));
      store.store(stage, maps);
      state.cursor.load(maps, shape.mach, shape.head);
    }
  }

  /** Takes a stage's suction state into the usual one. A week evens out the weather. */
  public void noteSuction(int stage, GasState inlet) {
    MapState state = states[stage];
    double gain = state.usualPressurePa == 0 ? 1 : tick.gain(Times.WEEK_S);
    state.usualPressurePa += gain * (inlet.pressurePa - state.usualPressurePa);
    state.usualTemperatureK += gain * (inlet.temperatureK - state.usualTemperatureK);
    state.usualSoundSpeedMPerS += gain * (inlet.soundSpeedMPerS - state.usualSoundSpeedMPerS);
  }

  /** Drops the open blocks, as one does on any doubt about their samples. */
  public static void dropBlocks(MapState[] states) {
    for (MapState state : states) {
      state.cursor.dropBlock();
    }
  }

  private StageMaps load(int stage) {
    return Objects.requireNonNull(store.load(stage), "the store has lost a stage's maps");
  }
}
