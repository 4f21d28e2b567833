package dev.volute.benchmark;

import dev.volute.monitor.Sample;
import java.util.List;

/** What the campaign puts on trial: the monitor, or the paper's scheme. */
interface Watcher {
  void accept(Sample sample, double timeS);

  /** The latest estimate for a stage, counted from 0; NaN if there is none. */
  double efficiency(int stage);

  /** Its standard deviation; NaN if there is none. */
  double efficiencySd(int stage);

  /** All windows so far, in the order of their opening. */
  List<Window> windows();

  /** How often the filter diverged. */
  int restarts();
}
