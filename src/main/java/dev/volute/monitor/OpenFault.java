package dev.volute.monitor;

import dev.volute.estimation.StateCodec;
import java.util.Arrays;

/** A fault window that has not closed. */
final class OpenFault {
  static final int NO_CHANNEL = -1;

  private static final FaultEvent BLANK =
      new FaultEvent("", "", 0, "", FaultKind.SENSOR, "", true, 0, 0, 0, 0, "", "");

  FaultEvent opening;

  /** The failed sensor's. */
  int channel;

  /** For a sudden fault, by characteristic: how much the stage had lost before it. */
  final double[] lossBefore = new double[2];

  /** The largest loss since the signals settled, which the closing event reports; or 0. */
  double worstSize;

  /** Running sum of the log odds that the stage is healthy again. */
  double recovery;

  OpenFault(FaultEvent opening, int channel) {
    this.opening = opening;
    this.channel = channel;
  }

  /** For {@link #transfer} to fill. */
  OpenFault() {
    this(BLANK, NO_CHANNEL);
  }

  void noteSize(double size) {
    worstSize = Math.min(worstSize, size);
  }

  void transfer(StateCodec codec) {
    boolean sized = codec.flag(!Double.isNaN(opening.size()));
    opening =
        new FaultEvent(
            codec.text(opening.faultId()),
            codec.text(opening.unitId()),
            codec.count(opening.stage()),
            codec.text(opening.signal()),
            kind(codec.text(opening.kind().label())),
            codec.text(opening.detail()),
            true,
            codec.whole(opening.startEpochMs()),
            codec.whole(opening.detectedEpochMs()),
            0,
            sized ? codec.number(opening.size()) : Double.NaN,
            codec.text(opening.sizeUnit()),
            codec.text(opening.description()));
    channel = codec.count(channel);
    codec.numbers(lossBefore);
    worstSize = codec.number(worstSize);
    recovery = codec.number(recovery);
  }

  private static FaultKind kind(String label) {
    return Arrays.stream(FaultKind.values())
        .filter(kind -> kind.label().equals(label))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("fault kind " + label));
  }
}
