package dev.volute.simulation;

import dev.volute.monitor.FaultKind;
import java.util.Optional;

/**
 * Something that goes wrong with a simulated unit. It acts after {@code startS} and up to {@code
 * endS}, both in seconds from the unit's first sample. For damage, the end is a wash.
 *
 * @param place a stage, counted from 0, or for a sensor its index by {@code Channels}
 */
public record Injection(Kind kind, int place, double startS, double endS, double size) {
  /** The end of what is never put right. */
  public static final double NEVER = Double.POSITIVE_INFINITY;

  /** What goes wrong, and what {@code size} means for it. */
  public enum Kind {
    /** At a given M and Ψ, efficiency is lower by {@code size}; 0.02 is two points. */
    EFFICIENCY,
    /** μ is higher by {@code size}, as in the paper. */
    WORK_INPUT,
    /** φ is lower by the share {@code size}. */
    CAPACITY,
    /** Efficiency falls by {@code size} a day. */
    FOULING,
    /** φ falls by the share {@code size} a day. */
    CLOGGING,
    /** The reading jumps by {@code size}, in SI. */
    BIAS,
    /** The reading keeps its last value. */
    STUCK,
    /** The reading is {@code size}, in SI. */
    IMPOSSIBLE,
    /** The reading is missing. */
    MISSING,
    /** Each reading of every instrument is a spike with the probability {@code size}. */
    SPIKES,
    /** No samples arrive. */
    GAP,
    /** The unit coasts down, and starts again at the end. */
    TRIP,
    /** Flow and pressures cycle, with a period of {@code size} seconds. */
    SURGE
  }

  /** Refuses an end before the start. */
  public Injection {
    if (!(endS > startS) || place < 0 || !Double.isFinite(size)) {
      throw new IllegalArgumentException(
          kind + " needs a place, a size and an end after its start");
    }
  }

  /** One of the kinds that concern the whole unit: spikes, a gap, a trip or surge. */
  public static Injection ofUnit(Kind kind, double startS, double endS, double size) {
    return new Injection(kind, 0, startS, endS, size);
  }

  /** The window that a monitor should open for this, if any. */
  public Optional<FaultKind> expectedWindow() {
    return switch (kind) {
      case EFFICIENCY, WORK_INPUT -> Optional.of(FaultKind.EFFICIENCY);
      case CAPACITY -> Optional.of(FaultKind.CAPACITY);
      case FOULING, CLOGGING -> Optional.of(FaultKind.DEGRADATION);
      case BIAS, STUCK, IMPOSSIBLE -> Optional.of(FaultKind.SENSOR);
      case MISSING, SPIKES, GAP, TRIP, SURGE -> Optional.empty();
    };
  }

  /** Whether {@code place} is a stage. */
  public boolean damagesStage() {
    return expectedWindow().filter(window -> window != FaultKind.SENSOR).isPresent();
  }

  boolean actsAt(double timeS) {
    return timeS > startS && timeS <= endS;
  }
}
