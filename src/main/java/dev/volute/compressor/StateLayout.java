package dev.volute.compressor;

/** Where each quantity stands in the model's state and readings. Stages count from 0. */
public final class StateLayout {
  /** Relative error of the speed readings. */
  public static final int SPEED_ERROR = 0;

  /** In the readings: mass flow at the meter. */
  public static final int FLOW_READING = 0;

  private final int stages;

  public StateLayout(int stages) {
    this.stages = stages;
  }

  public int stages() {
    return stages;
  }

  public int size() {
    return 2 + 6 * stages;
  }

  public int readings() {
    return 3 * stages;
  }

  /** Pa at a stage's inlet; one past the last stage is the discharge. */
  public int pressure(int stage) {
    return 1 + stage;
  }

  /** K of the gas at a stage's inlet. */
  public int temperature(int stage) {
    return 2 + stages + stage;
  }

  /** The paper's Δμ, as ln μ less the map's. */
  public int workOffset(int stage) {
    return 2 + 2 * stages + stage;
  }

  /** The paper's Δφ, as ln φ less the map's. */
  public int flowOffset(int stage) {
    return 2 + 3 * stages + stage;
  }

  /** K of a lagging thermometer: 2i is stage i's inlet, 2i + 1 its outlet. */
  public int thermometer(int index) {
    return 2 + 4 * stages + index;
  }

  /** In the readings: the pressure of a pipe between stages, from stage 1 on. */
  public int pressureReading(int stage) {
    return stage;
  }

  /** In the readings: a thermometer. */
  public int thermometerReading(int index) {
    return stages + index;
  }
}
