package dev.volute.benchmark;

import dev.volute.monitor.Channels;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.Sample;
import dev.volute.monitor.UnitSpec;
import dev.volute.paper.PaperScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the paper's scheme; each time that it raises a flag is a window. The scheme knows nothing of
 * stops, gaps and missing readings. It is spared those, and begins anew after them and after it has
 * diverged.
 */
final class PaperWatcher implements Watcher {
  private static final double RUNNING_SHARE_OF_SPEED = 0.75;
  private static final double PAUSE_S = 60;

  private final UnitSpec unit;
  private final List<Window> windows = new ArrayList<>();

  /** For each stage, its open window's index, or -1. */
  private final int[] open;

  private @Nullable PaperScheme scheme;
  private double firstSpeed = Double.NaN;
  private double lastS;
  private double resumeS;
  private int restarts;

  PaperWatcher(UnitSpec unit) {
    this.unit = unit;
    open = new int[unit.stages().size()];
    Arrays.fill(open, -1);
  }

  @Override
  public void accept(Sample sample, double timeS) {
    double speed = sample.readings()[Channels.speed(0)];
    if (Double.isNaN(firstSpeed)) {
      firstSpeed = speed;
    }
    boolean usable =
        speed > RUNNING_SHARE_OF_SPEED * firstSpeed
            && timeS - lastS < PAUSE_S
            && Arrays.stream(sample.readings()).allMatch(reading -> reading > 0);
    lastS = timeS;
    if (!usable) {
      pause();
    } else if (scheme == null) {
      scheme = timeS >= resumeS ? new PaperScheme(unit, sample) : null;
    } else if (!scheme.advance(sample)) {
      restarts++;
      pause();
    }
    for (int stage = 0; stage < open.length; stage++) {
      track(stage, scheme != null && scheme.flags(stage));
    }
  }

  @Override
  public double efficiency(int stage) {
    return scheme == null ? Double.NaN : scheme.efficiency(stage);
  }

  @Override
  public double efficiencySd(int stage) {
    return Double.NaN;
  }

  @Override
  public List<Window> windows() {
    return windows;
  }

  @Override
  public int restarts() {
    return restarts;
  }

  private void pause() {
    scheme = null;
    resumeS = lastS + PAUSE_S;
  }

  private void track(int stage, boolean flagged) {
    if (flagged && open[stage] < 0) {
      open[stage] = windows.size();
      String place = Window.stage(stage + 1);
      double never = Double.POSITIVE_INFINITY;
      windows.add(new Window(FaultKind.EFFICIENCY, place, lastS, lastS, never, Double.NaN));
    } else if (!flagged && open[stage] >= 0) {
      windows.set(open[stage], windows.get(open[stage]).closedAt(lastS));
      open[stage] = -1;
    }
  }
}
