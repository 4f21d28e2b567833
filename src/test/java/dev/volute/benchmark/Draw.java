package dev.volute.benchmark;

import dev.volute.monitor.Channels;
import dev.volute.simulation.BiasedGas;
import dev.volute.simulation.Injection;
import dev.volute.simulation.Injection.Kind;
import dev.volute.simulation.Operation;
import dev.volute.simulation.Service;
import dev.volute.simulation.SimulatedUnit;
import dev.volute.simulation.UnitRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One random unit of the campaign, with at most one fault. Seed, group and number decide it. */
final class Draw {
  static final double DAY_S = 86_400;

  private static final double HOUR_S = 3600;
  private static final double MINUTE_S = 60;

  /** The parts of the campaign. */
  enum Group {
    /** A day at 1 Hz, with upsets but no fault. */
    HEALTHY,
    /** Some hours at 0.5 to 10 s, with a sudden fault of a stage or a sensor, and its repair. */
    SUDDEN,
    /** Four months at 10 min to 12 h. Two in three foul and are washed. */
    SLOW
  }

  final Group group;
  final int number;
  final SimulatedUnit unit;
  final int stages;
  final double periodS;
  final double durationS;

  /** Whether only noise, and no bias of gas model or calibration, parts estimate from truth. */
  final boolean unbiased;

  final @Nullable Injection fault;

  private final SplittableRandom random;
  private final List<String> notes = new ArrayList<>();

  Draw(long seed, Group group, int number) {
    this.group = group;
    this.number = number;
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() + name().hashCode());
    Service service = pick(Service.values());
    stages = pick(1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5);
    periodS =
        switch (group) {
          case HEALTHY -> 1;
          case SUDDEN -> pick(0.5, 1.0, 1.0, 1.0, 1.0, 1.0, 2.0, 5.0, 10.0);
          case SLOW -> pick(10 * MINUTE_S, 10 * MINUTE_S, HOUR_S, HOUR_S, 12 * HOUR_S);
        };
    unit = new SimulatedUnit("K-101", service, random.nextLong()).stages(stages);
    note("%s, %d stages, every %s s", service.label(), stages, periodS);
    if (stages == 1 && service != Service.HYDROGEN_RECYCLE) {
      int impellers = pick(1, 2, 3, 5);
      unit.impellers(impellers);
      note("%d impellers", impellers);
    }
    if (service == Service.CO2_INJECTION) {
      BiasedGas.carbonDioxide(unit);
    }
    unbiased = drawInstruments() && service != Service.CO2_INJECTION;
    fault =
        switch (group) {
          case HEALTHY -> null;
          case SUDDEN -> suddenFault();
          case SLOW -> chance(2 / 3.0) ? slowFault() : null;
        };
    durationS =
        switch (group) {
          case HEALTHY -> DAY_S;
          case SUDDEN -> fault.endS() + 30 * MINUTE_S;
          case SLOW -> 120 * DAY_S;
        };
    unit.sampled(duration(periodS), duration(durationS));
    drawSchedule();
    drawUpsets();
    if (fault != null) {
      inject(fault);
    }
  }

  String name() {
    return group.name().toLowerCase(Locale.ROOT) + "-" + number;
  }

  @Override
  public String toString() {
    return name() + " (" + String.join("; ", notes) + ")";
  }

  /** Returns whether they are calibrated. */
  private boolean drawInstruments() {
    double noise = logUniform(0.5, 2);
    double lagS = Math.rint(logUniform(4, 25));
    double misdeclared = pick(0.0, 1 / 3.0);
    double offsetSds = pick(0.0, 3.0);
    unit.noise(noise).lagS(lagS).misdeclared(misdeclared).miscalibrated(offsetSds);
    note(
        "noise x%.2f, lag %.0f s +-%.0f %%, offsets %.0f sd",
        noise, lagS, 100 * misdeclared, offsetSds);
    if (chance(0.3)) {
      unit.volumeFlowMeter();
      note("volume flow");
    }
    return offsetSds == 0;
  }

  /** Healthy units change their habits every few hours; the others keep theirs. */
  private void drawSchedule() {
    for (double fromS = 0; fromS < durationS; fromS += random.nextDouble(2, 8) * HOUR_S) {
      Operation habit =
          switch (group) {
            case HEALTHY ->
                pick(
                    Operation.PAPER,
                    Operation.FLEXIBLE,
                    Operation.FLEXIBLE,
                    Operation.LOAD_FOLLOWING,
                    Operation.BASE_LOAD,
                    Operation.STEADY);
            case SUDDEN ->
                pick(
                    Operation.PAPER,
                    Operation.FLEXIBLE,
                    Operation.FLEXIBLE,
                    Operation.LOAD_FOLLOWING);
            case SLOW -> Operation.BASE_LOAD;
          };
      double range = habit.range() * random.nextDouble(0.5, 1.4);
      unit.operated(
          fromS, new Operation(habit.holdS(), habit.rampS(), range, habit.movingSuction()));
      note("from %.0f s holds of %.0f s, range %.1f", fromS, habit.holdS(), range);
      if (group != Group.HEALTHY) {
        return;
      }
    }
  }

  /**
   * None of these may open a window. Trips, gaps and surge stay clear of a sudden fault's onset.
   */
  private void drawUpsets() {
    if (chance(0.3)) {
      inject(Injection.ofUnit(Kind.SPIKES, MINUTE_S, Injection.NEVER, logUniform(5e-5, 1e-3)));
    }
    double latestS = group == Group.SUDDEN ? fault.startS() - HOUR_S : 0.9 * durationS;
    double scaleS = group == Group.SLOW ? 2 * DAY_S : 30 * MINUTE_S;
    for (Kind kind : List.of(Kind.TRIP, Kind.GAP, Kind.MISSING, Kind.SURGE)) {
      if (chance(group == Group.SUDDEN || kind == Kind.SURGE ? 0.1 : 0.3)) {
        double startS = Math.rint(random.nextDouble(0.1, 1) * latestS);
        double lengthS = random.nextDouble(0.1, 1) * (kind == Kind.SURGE ? MINUTE_S : scaleS);
        int channel = kind == Kind.MISSING ? Channels.FLOW : 0;
        double size = kind == Kind.SURGE ? random.nextDouble(2, 8) : 0;
        inject(new Injection(kind, channel, startS, startS + Math.rint(lengthS), size));
      }
    }
  }

  private Injection suddenFault() {
    double startS = Math.rint(random.nextDouble(1.5, 3) * HOUR_S);
    double endS = startS + Math.rint(random.nextDouble(20, 50) * MINUTE_S);
    int stage = random.nextInt(stages);
    double which = random.nextDouble();
    if (which < 0.5) {
      return new Injection(Kind.EFFICIENCY, stage, startS, endS, logUniform(0.01, 0.08));
    }
    if (which < 0.72) {
      return new Injection(Kind.CAPACITY, stage, startS, endS, logUniform(0.02, 0.1));
    }
    int channel =
        pick(
            Channels.inletTemperature(stage),
            Channels.outletTemperature(stage),
            pick(Channels.inletPressure(stage), Channels.DISCHARGE_PRESSURE),
            pick(Channels.inletPressure(stage), Channels.FLOW, Channels.FLOW, Channels.speed(0)));
    UnitRun probe = unit.run();
    probe.next();
    double typical = probe.sample().readings()[channel];
    boolean thermometer = !Double.isNaN(unit.spec().instrument(channel).lagS());
    if (which < 0.88) {
      double share = channel == Channels.FLOW ? logUniform(0.03, 0.1) : logUniform(0.01, 0.04);
      double bias = pick(-1, 1) * (thermometer ? logUniform(1.5, 6) : share * typical);
      return new Injection(Kind.BIAS, channel, startS, endS, bias);
    }
    if (which < 0.94) {
      return new Injection(Kind.STUCK, channel, startS, endS, 0);
    }
    double impossible = thermometer ? pick(20.0, 1645.0) : -typical;
    return new Injection(Kind.IMPOSSIBLE, channel, startS, endS, impossible);
  }

  /** By the wash, 2 to 5 points of efficiency or 4 to 10 % of capacity are lost. */
  private Injection slowFault() {
    double startDay = random.nextInt(20, 40);
    double washDay = random.nextInt(80, 100);
    boolean fouls = chance(0.7);
    double perDay = (fouls ? 1 : 2) * random.nextDouble(0.02, 0.05) / (washDay - startDay);
    Kind kind = fouls ? Kind.FOULING : Kind.CLOGGING;
    return new Injection(kind, random.nextInt(stages), startDay * DAY_S, washDay * DAY_S, perDay);
  }

  private void inject(Injection injection) {
    unit.inject(injection);
    note(
        "%s%s %.3g at %.0f-%.0f s",
        injection.kind(),
        injection == fault ? " of " + Window.placeOf(injection, unit.spec()) : "",
        injection.size(),
        injection.startS(),
        Math.min(injection.endS(), durationS));
  }

  private void note(String format, Object... values) {
    notes.add(String.format(Locale.ROOT, format, values));
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double logUniform(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private static Duration duration(double seconds) {
    return Duration.ofMillis(Math.round(1000 * seconds));
  }
}
