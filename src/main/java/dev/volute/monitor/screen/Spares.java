package dev.volute.monitor.screen;

import dev.volute.monitor.Channels;
import dev.volute.monitor.unit.Plumbing;
import dev.volute.monitor.unit.Quantity;
import dev.volute.monitor.unit.Tick;
import dev.volute.monitor.unit.UnitProfile;

/** The signals that have several transmitters. */
final class Spares {
  private Spares() {}

  /** Lets a spare carry a signal whose first transmitter is out, calibrated to that one. */
  static void standIn(Tick tick, Readings readings) {
    UnitProfile profile = tick.profile();
    for (int c = Channels.count(tick.stages); c < tick.channels; c++) {
      int first = profile.first(c);
      if (first != c && !readings.has(first) && readings.has(c)) {
        double offset = tick.offsetOf(profile.source(c));
        Plumbing.Meter meter = profile.meter(c);
        Quantity quantity = profile.quantity(c);
        readings.used[first] =
            quantity == Quantity.TEMPERATURE || quantity.isSetting()
                ? readings.used[c] - offset * profile.span(c)
                : readings.used[c]
                    * Math.exp(-offset / (meter == null ? 1 : meter.kind().readingExponent()));
        readings.noise[first] = readings.noise[c];
        readings.deadBandSd[first] = readings.deadBandSd[c];
        readings.carrier[first] = c;
      }
    }
  }

  /** Notes which of a setting's transmitters move, and leaves out those that have failed. */
  static void followSettings(Tick tick, Readings readings) {
    for (int c = 0; c < tick.channels; c++) {
      if (isListedSetting(tick, c) && readings.has(c)) {
        SignalHistory history = readings.history(c);
        if (moves(readings, c)) {
          history.repeats = 0;
          history.changedEpochMs = tick.epochMs();
        } else if (anyMateMoves(tick, readings, c)) {
          history.repeats = SignalHistory.next(history.repeats);
        }
      }
    }
    for (int c = 0; c < tick.channels; c++) {
      if (isListedSetting(tick, c) && readings.has(c)) {
        SignalHistory history = readings.history(c);
        history.last = readings.raw[c];
        readings.used[c] = history.failed() ? Double.NaN : readings.used[c];
      }
    }
  }

  private static boolean isListedSetting(Tick tick, int c) {
    return tick.profile().isChecked(c) && !tick.profile().isSensor(c);
  }

  private static boolean moves(Readings readings, int c) {
    return readings.has(c) && readings.raw[c] != readings.history(c).last;
  }

  private static boolean anyMateMoves(Tick tick, Readings readings, int c) {
    for (int mate = 0; mate < tick.channels; mate++) {
      if (tick.profile().first(mate) == tick.profile().first(c) && moves(readings, mate)) {
        return true;
      }
    }
    return false;
  }
}
