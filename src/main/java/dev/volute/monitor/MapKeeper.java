package dev.volute.monitor;

import dev.volute.estimation.MapSolver;
import java.util.Objects;

/** Moves cursors over the stored maps and writes to them. Only this class touches the store. */
final class MapKeeper {
  private final Step step;
  private final MapSolver solver;

  MapKeeper(Step step, MapSolver solver) {
    this.step = step;
    this.solver = solver;
  }

  /** Places a stage's grid around an operating point, unless its maps have learned already. */
  void start(int stage, double mach, double head) {
    StageMemory memory = step.state.stages[stage];
    StageMaps maps = memory.hasLearned ? step.maps.load(stage) : null;
    if (maps == null) {
      maps = new StageMaps(step.unit.grid(), mach, head);
      maps.solve(solver, step.unit.stages().get(stage));
      step.maps.store(stage, maps);
      memory.hasLearned = false;
      memory.current.dropPending();
      memory.baseline.dropPending();
    }
    memory.current.load(maps, mach, head);
    memory.baseline.load(maps, mach, head);
  }

  void moveTo(int stage, MapCursor cursor, double mach, double head) {
    if (!cursor.serves(mach, head)) {
      cursor.load(load(stage), mach, head);
    }
  }

  /** Writes both cursors' pending observations, and reloads each cursor at its own point. */
  void write(int stage, Observation current, Observation baseline) {
    StageMemory memory = step.state.stages[stage];
    StageMaps maps = load(stage);
    memory.current.teach(maps, step.unit.grid().maxNodes());
    memory.baseline.teach(maps, step.unit.grid().maxNodes());
    memory.current.dropPending();
    memory.baseline.dropPending();
    memory.hasLearned = true;
    maps.solve(solver, step.unit.stages().get(stage));
    step.maps.store(stage, maps);
    memory.current.load(maps, current.mach, current.head);
    memory.baseline.load(maps, baseline.mach, baseline.head);
  }

  private StageMaps load(int stage) {
    return Objects.requireNonNull(step.maps.load(stage), "the store has lost a stage's maps");
  }
}
