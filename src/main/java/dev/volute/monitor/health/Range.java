package dev.volute.monitor.health;

import dev.volute.estimation.StateCodec;

/** The stretch of one axis that a stage has covered, from its first point. */
final class Range {
  double least;
  double most;

  void clear() {
    least = 0;
    most = 0;
  }

  void cover(double value) {
    least = Math.min(least, value);
    most = Math.max(most, value);
  }

  Range widenedBy(double margin) {
    Range wider = new Range();
    wider.cover(least - margin);
    wider.cover(most + margin);
    return wider;
  }

  double length() {
    return most - least;
  }

  /** One of some evenly spaced values from end to end; a single one is in the middle. */
  double spread(int index, int count) {
    return least + (count == 1 ? length() / 2 : length() * index / (count - 1));
  }

  void transfer(StateCodec codec) {
    least = codec.number(least);
    most = codec.number(most);
  }
}
