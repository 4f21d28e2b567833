package dev.volute.monitor.track;

import dev.volute.Internal;
import dev.volute.compressor.Compression;
import dev.volute.monitor.composition.StageGases;
import dev.volute.monitor.composition.UnitGas;
import dev.volute.monitor.maps.Maps;
import dev.volute.monitor.maps.Observation;
import dev.volute.monitor.screen.Readings;
import dev.volute.monitor.unit.Halt;
import dev.volute.monitor.unit.Section;
import dev.volute.monitor.unit.Tick;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs the paper's filter for each section. They share nothing but the readings of their flow. */
@Internal
public final class Tracker {
  private final StageGases gases;
  private final Track track;
  private final Flows flows;
  private final SectionTracker[] sections;

  /** {@code impossible} is told the channel of a thermometer that cannot be right. */
  public Tracker(
      Tick tick, Readings readings, Maps maps, StageGases gases, IntConsumer impossible) {
    this.gases = gases;
    track = new Track(tick, readings, maps);
    flows = new Flows(tick, readings, gases, track);
    sections = new SectionTracker[tick.topology.sections().size()];
    for (Section section : tick.topology.sections()) {
      sections[section.index()] =
          new SectionTracker(tick, section, readings, maps, gases, track, impossible);
      Arrays.fill(track.owner, section.first(), section.last() + 1, sections[section.index()]);
    }
  }

  /** The result of the last {@link #track}. It is the same object for every sample. */
  public Track result() {
    return track;
  }

  /** Takes the screened sample, or says why it gives no estimate. */
  public @Nullable Halt track(TrackState state, UnitGas gas) {
    gases.find(gas, state.water);
    Halt halt = gas.isKnown() ? null : Halt.NO_COMPOSITION;
    for (int s = 0; s < sections.length && halt == null; s++) {
      halt = sections[s].place(state.sections[s]);
    }
    if (halt != null) {
      return halt;
    }
    flows.find();
    for (int s = 0; s < sections.length && halt == null; s++) {
      halt =
          sections[s].step(
              flows.kgPerS[s], flows.sdKgPerS[s], flows.meteredStage(sections[s].section));
    }
    if (halt == null) {
      flows.expect();
    }
    return halt;
  }

  /** Whether the tracked sample may be the start of something. */
  public boolean isSurprised() {
    for (SectionTracker section : sections) {
      if (section.isSurprised()) {
        return true;
      }
    }
    return false;
  }

  /** Moves a stage's maps to its health, and keeps the estimate where it is. */
  public void setLevels(int stage, double head, double work, double flow) {
    track.owner[stage].setLevels(track.local(stage), head, work, flow);
  }

  /**
   * Teaches a stage's maps what the filter found, if {@code direct}, the readings' view, agrees.
   */
  public void learn(int stage, Compression balance, Observation direct) {
    track.owner[stage].learn(track.local(stage), balance, direct);
  }

  /** Returns to the maps, after a sensor with a bias in SI has been pulling the offsets away. */
  public void distrust(int channel, double bias) {
    for (SectionTracker section : sections) {
      section.distrust(channel, bias);
    }
  }
}
