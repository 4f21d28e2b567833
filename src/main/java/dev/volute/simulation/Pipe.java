package dev.volute.simulation;

/**
 * An adiabatic pipe in plug flow. Its pressure is uniform, and each slice of gas keeps the entropy
 * with which it came in. So a change of pressure reaches the far end at once, and a change of
 * entropy only when the gas does.
 */
final class Pipe {
  /** Slices of equal mass. Cutting them anew at each step smears a front by a few percent. */
  private static final int SLICES = 48;

  private final double volumeM3;

  /** ∫ s dm from the pipe's entrance to the end of each slice, at the last step's end. */
  private double[] entropySums = new double[SLICES + 1];

  private double[] spare = new double[SLICES + 1];
  private double heldKg;

  // The step that is being tried.
  private double inflowKg;
  private double inflowEntropy;
  private double contentKg;

  Pipe(double volumeM3, GasPoint filling) {
    this.volumeM3 = volumeM3;
    contentKg = volumeM3 / filling.volumeM3PerKg;
    heldKg = contentKg;
    inflowKg = contentKg;
    inflowEntropy = filling.entropyJPerKgK;
    accept();
  }

  /** Sets how much gas comes in during the step that is being tried. */
  void admit(double massKg) {
    inflowKg = Math.max(0, massKg);
  }

  /**
   * Tries a step with this gas coming in, and moves {@code exit} to the gas that then leaves.
   *
   * @return the rate at which the pipe's content grows, in kg/s
   */
  double tryStep(GasPoint entrance, double stepS, GasPoint exit) {
    inflowEntropy = entrance.entropyJPerKgK;
    double sliceKg = contentKg / SLICES;
    double total = entropySum(contentKg);
    exit.moveToEntropy(entrance.pressurePa, (total - entropySum(contentKg - sliceKg)) / sliceKg);
    // ∂v/∂s at constant p equals ∂T/∂p at constant s.
    double meanVolume =
        exit.volumeM3PerKg
            + exit.temperatureK
                * exit.isentropicHeatingPerPa()
                * (total / contentKg - exit.entropyJPerKgK);
    contentKg = volumeM3 / meanVolume;
    return (contentKg - heldKg) / stepS;
  }

  /** ∂m/∂p at constant entropy. */
  double storageKgPerPa(GasPoint exit) {
    return volumeM3 / (exit.soundSpeedMPerS() * exit.soundSpeedMPerS());
  }

  /** Makes the step that was tried last the pipe's state. */
  void accept() {
    double sliceKg = contentKg / SLICES;
    for (int i = 1; i <= SLICES; i++) {
      spare[i] = entropySum(i * sliceKg);
    }
    double[] old = entropySums;
    entropySums = spare;
    spare = old;
    heldKg = contentKg;
  }

  /** ∫ s dm over the gas nearest the entrance: the inflow, and then what was there before. */
  private double entropySum(double depthKg) {
    if (depthKg <= inflowKg) {
      return depthKg * inflowEntropy;
    }
    double position = (depthKg - inflowKg) * (SLICES / heldKg);
    int slice = Math.min((int) position, SLICES - 1);
    return inflowKg * inflowEntropy
        + entropySums[slice]
        + (position - slice) * (entropySums[slice + 1] - entropySums[slice]);
  }
}
