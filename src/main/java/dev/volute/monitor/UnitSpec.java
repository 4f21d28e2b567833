package dev.volute.monitor;

import dev.volute.compressor.FlowMeter;
import java.io.Serializable;
import java.util.List;

/**
 * All that the monitor needs to know about a unit, in SI.
 *
 * @param flow has an empty tag if the unit has no flow meter
 * @param overhaulsEpochMs times at which a new baseline starts, in rising order
 * @param mapIntervalMs event time between snapshots of the maps
 */
public record UnitSpec(
    String id,
    GasSpec gas,
    Instrument flow,
    FlowMeter flowMeter,
    Instrument dischargePressure,
    List<StageSpec> stages,
    Sensitivity sensitivity,
    GridSpec grid,
    List<Long> overhaulsEpochMs,
    long mapIntervalMs)
    implements Serializable {
  public static final long DEFAULT_MAP_INTERVAL_MS = 86_400_000;

  /** The instrument behind one of {@link Channels}. */
  public Instrument instrument(int channel) {
    if (channel == Channels.FLOW) {
      return flow;
    }
    if (channel == Channels.DISCHARGE_PRESSURE) {
      return dischargePressure;
    }
    int index = Channels.stageOf(channel);
    StageSpec stage = stages.get(index);
    if (channel == Channels.speed(index)) {
      return stage.speed();
    }
    if (channel == Channels.inletPressure(index)) {
      return stage.inletPressure();
    }
    return channel == Channels.inletTemperature(index)
        ? stage.inletTemperature()
        : stage.outletTemperature();
  }
}
