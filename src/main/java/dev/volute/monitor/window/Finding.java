package dev.volute.monitor.window;

import dev.volute.Internal;
import dev.volute.estimation.StateCodec;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Something that is wrong now. Its fields are those of a {@link FaultEvent}.
 *
 * @param size the worst so far
 * @param endEpochMs {@link #LASTS} until it is over
 * @param presentSize the latest estimate of it
 */
@Internal
public record Finding(
    FaultKind kind,
    int stage,
    String signal,
    String detail,
    long onsetEpochMs,
    long endEpochMs,
    double size,
    String sizeUnit,
    String rival,
    String sentence,
    double presentSize) {
  /** The end of a finding that has none yet. */
  public static final long LASTS = Long.MAX_VALUE;

  private static final Finding BLANK =
      new Finding(FaultKind.SENSOR, 0, "", "", 0, LASTS, 0, "", "", "");

  /** A new finding, whose size is both its present and its worst. */
  public Finding(
      FaultKind kind,
      int stage,
      String signal,
      String detail,
      long onsetEpochMs,
      long endEpochMs,
      double size,
      String sizeUnit,
      String rival,
      String sentence) {
    this(
        kind,
        stage,
        signal,
        detail,
        onsetEpochMs,
        endEpochMs,
        size,
        sizeUnit,
        rival,
        sentence,
        size);
  }

  /** What a window's opening event says. */
  public static Finding of(FaultEvent event) {
    return new Finding(
        event.kind(),
        event.stage(),
        event.signal(),
        event.detail(),
        event.startEpochMs(),
        LASTS,
        event.size(),
        event.sizeUnit(),
        event.rival(),
        event.description());
  }

  /** The kind with a label in saved state. */
  public static FaultKind kindOf(String label) {
    return Arrays.stream(FaultKind.values())
        .filter(kind -> kind.label().equals(label))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("fault kind " + label));
  }

  public boolean lasts() {
    return endEpochMs == LASTS;
  }

  public Finding endedAt(long epochMs) {
    return with(epochMs, size, presentSize);
  }

  /** This finding at its present size, which is also its worst if larger and of the same sign. */
  public Finding nowAt(double newSize) {
    return with(endEpochMs, newSize / size > 1 ? newSize : size, newSize);
  }

  /** This finding with its sizes so far forgotten. */
  public Finding withSize(double newSize) {
    return with(endEpochMs, newSize, newSize);
  }

  /** Saves a finding that lasts, or gives the restored one. */
  public static @Nullable Finding transfer(StateCodec codec, @Nullable Finding finding) {
    if (!codec.flag(finding != null)) {
      return null;
    }
    Finding known = finding == null ? BLANK : finding;
    return new Finding(
        kindOf(codec.text(known.kind.label())),
        codec.count(known.stage),
        codec.text(known.signal),
        codec.text(known.detail),
        codec.whole(known.onsetEpochMs),
        LASTS,
        codec.number(known.size),
        codec.text(known.sizeUnit),
        codec.text(known.rival),
        codec.text(known.sentence),
        codec.number(known.presentSize));
  }

  boolean isAbout(Finding other) {
    return kind == other.kind
        && stage == other.stage
        && onsetEpochMs == other.onsetEpochMs
        && signal.equals(other.signal);
  }

  private Finding with(long end, double worst, double present) {
    return new Finding(
        kind, stage, signal, detail, onsetEpochMs, end, worst, sizeUnit, rival, sentence, present);
  }
}
