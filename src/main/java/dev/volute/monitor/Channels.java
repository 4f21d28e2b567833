package dev.volute.monitor;

import dev.volute.Internal;

/** Where each reading stands in a {@link Sample}. Stages count from 0 here. */
public final class Channels {
  /** In the SI unit of the unit's flow meter. */
  public static final int FLOW = 0;

  /** Pa, absolute. */
  public static final int DISCHARGE_PRESSURE = 1;

  private static final int FIRST_OF_STAGES = 2;
  private static final int PER_STAGE = 4;

  private Channels() {}

  /** How many readings a unit has. */
  public static int count(int stages) {
    return FIRST_OF_STAGES + PER_STAGE * stages;
  }

  /** Revolutions per second. Stages on one shaft each carry the shaft's reading. */
  public static int speed(int stage) {
    return count(stage);
  }

  /** Pa, absolute. */
  public static int inletPressure(int stage) {
    return count(stage) + 1;
  }

  /** Kelvin. */
  public static int inletTemperature(int stage) {
    return inletPressure(stage) + 1;
  }

  /** Kelvin. */
  public static int outletTemperature(int stage) {
    return inletTemperature(stage) + 1;
  }

  /** Thermometer 2i is at stage i's inlet, and 2i + 1 at its outlet. */
  @Internal
  public static int thermometer(int index) {
    return inletTemperature(index / 2) + index % 2;
  }

  @Internal
  public static int stageOf(int channel) {
    return (channel - FIRST_OF_STAGES) / PER_STAGE;
  }
}
