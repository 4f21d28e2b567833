package dev.volute.estimation;

import dev.volute.Internal;

/** A model that says which of its parts are trivial, so that a filter need not work them out. */
@Internal
public interface SparseModel extends FilterModel {
  /**
   * States from this one on only decay and follow the earlier ones. Nothing else depends on them,
   * and they all move.
   */
  int firstLagState();

  /** The share of such a state that a step keeps. */
  double decay(int state);

  /** Whether a step changes a state at all. */
  boolean moves(int state);

  /** The state that a reading is, or −1. */
  int stateOf(int reading);

  /**
   * {@link #propagate} for 2 · {@link #firstLagState} + 1 points at once, which the arrays' second
   * index counts. Of a reading that is a state, only the state is set.
   */
  void propagateAll(double[][] states, double[][] expectedReadings);
}
