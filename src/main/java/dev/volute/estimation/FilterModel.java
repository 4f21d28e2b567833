package dev.volute.estimation;

/** The system that an {@link UnscentedFilter} tracks, over one step. */
public interface FilterModel {
  /** Moves a state to the end of the step, in place, and gives the readings expected there. */
  void propagate(double[] state, double[] expectedReadings);

  /** Moves a state to the nearest point of its valid domain. */
  void clip(double[] state);
}
