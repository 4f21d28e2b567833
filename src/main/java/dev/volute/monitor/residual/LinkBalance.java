package dev.volute.monitor.residual;

import dev.volute.monitor.Channels;
import dev.volute.monitor.Wiring;
import dev.volute.monitor.unit.Link;
import dev.volute.monitor.unit.Plumbing;
import dev.volute.monitor.unit.Tick;
import java.util.Arrays;
import java.util.Objects;

/** The value and the coordinates of each {@link Link} but the pipes. */
final class LinkBalance {
  /** In windows, for each unit of a change of duty, until coolers and rotor have followed. */
  private static final double UNREST = 10;

  private final Terms terms;
  private final Tick tick;
  private final MassBalance mass;

  LinkBalance(Terms terms, MassBalance mass) {
    this.terms = terms;
    this.mass = mass;
    tick = terms.tick;
  }

  /**
   * False if the link says nothing in this sample, although its derivatives hold. A meter's
   * stand-in comes from these very links, so they must not learn from it.
   */
  boolean strike(int index, Link link) {
    int term = terms.link(index);
    boolean holds =
        switch (link.kind()) {
          case PIPE -> true;
          case COOLING -> cooling(term, link.stage(), link.channel());
          case COOLER_LOSS -> coolerLoss(term, link.stage());
          case MASS -> mass(term, Objects.requireNonNull(tick.profile().meter(link.channel())));
          case POWER -> power(term, link.channel());
          case SPARE_THERMOMETER, SPARE_GAUGE, SPARE_METER, SPARE_POSITION, SPARE_HYGROMETER ->
              spare(term, link);
        };
    if (!Double.isFinite(terms.value[term] + terms.value[term + 1] + terms.value[term + 2])) {
      for (int k = term; k < term + Terms.PER_LINK; k++) {
        terms.value[k] = Double.NaN;
        Arrays.fill(terms.per[k], 0);
      }
      return false;
    }
    return holds
        && (link.kind() == Link.Kind.MASS
            || link.channel() == Wiring.NONE
            || terms.readings.has(link.channel()));
  }

  private boolean cooling(int term, int i, int coolant) {
    int section = tick.plumbing().sectionOf(i);
    int cooled = Channels.inletTemperature(i + 1);
    int hot = Channels.outletTemperature(i);
    double spanK = terms.aligned.value(hot) - terms.aligned.value(coolant);
    terms.addReading(term, 1, cooled);
    terms.addReading(term, -1, coolant);
    addFlow(term + 1, 1, section);
    terms.value[term + 2] = Math.log(spanK);
    terms.per[term + 2][hot] = 1 / spanK;
    terms.per[term + 2][coolant] = -1 / spanK;
    // A cooler that has stood cold takes some kelvin more from the gas at first.
    terms.transientSd[term] =
        Link.Kind.COOLING.threshold * (UNREST * mass.unrest() + 2 * terms.readings.coldness());
    return mass.isKnown(section);
  }

  /** Δp/p goes with ṁ²/(ρ p). */
  private boolean coolerLoss(int term, int i) {
    int section = tick.plumbing().sectionOf(i);
    int outlet = tick.profile().outletPressure(i);
    terms.addLog(term, 1, outlet);
    terms.addLog(term, -1, Channels.inletPressure(i + 1));
    addFlow(term + 1, 2, section);
    terms.addLog(term + 1, -1, outlet);
    terms.value[term + 1] += Math.log(terms.stages[i].outlet.volumeM3PerKg);
    terms.addDensity(term + 1, -1, i, true);
    terms.transientSd[term] = Link.Kind.COOLER_LOSS.threshold * UNREST * mass.unrest();
    return mass.isKnown(section);
  }

  private boolean mass(int term, Plumbing.Meter meter) {
    Plumbing.Meter first = tick.plumbing().firstOfStream(meter);
    mass.addDryFlow(term, meter);
    mass.addDryFlow(term + 1, first);
    terms.add(term, -1, term + 1);
    // w is the mean of the two, whose noise has nothing in common with that of their difference.
    terms.add(term + 1, 0.5, term);
    terms.transientSd[term] = mass.bypassSd(meter.loop(), first.loop());
    return terms.transientSd[term] < 1
        && terms.readings.observes(meter.channel())
        && terms.readings.observes(first.channel());
  }

  private boolean power(int term, int power) {
    double gasW = 0;
    for (int i = 0; i < tick.stages; i++) {
      gasW += powerW(i);
    }
    boolean known = true;
    terms.value[term + 1] = Math.log(gasW);
    for (int i = 0; i < tick.stages; i++) {
      int section = tick.plumbing().sectionOf(i);
      terms.addWork(term + 1, powerW(i) / gasW, i);
      terms.addDerivatives(term + 1, powerW(i) / gasW, terms.massFlow(section));
      known &=
          mass.isKnown(section) && terms.readings.observes(tick.plumbing().flowChannel(section));
    }
    terms.value[term] = Math.log(Plumbing.DRIVE_EFFICIENCY / gasW);
    terms.addLog(term, 1, power);
    terms.addDerivatives(term, -1, term + 1);
    terms.addLog(term + 2, 1, Channels.speed(0));
    terms.transientSd[term] =
        Link.Kind.POWER.threshold * UNREST * mass.unrest()
            + Balance.COLD_CASING_LOSS * terms.readings.coldness()
            + terms.lagDoubt(term);
    return known;
  }

  private boolean spare(int term, Link link) {
    int spare = link.channel();
    int first = tick.profile().first(spare);
    if (tick.profile().quantity(spare).isSetting()) {
      double perSpan = 1 / tick.profile().span(spare);
      terms.addReading(term, perSpan, spare);
      terms.addReading(term, -perSpan, first);
      terms.addReading(term + 1, perSpan, first);
    } else if (link.kind() == Link.Kind.SPARE_THERMOMETER) {
      terms.addReading(term, 1, spare);
      terms.addReading(term, -1, first);
      terms.addLog(term + 1, 1, first);
      terms.transientSd[term] = terms.lagDoubt(term);
    } else {
      terms.addLog(term, 1, spare);
      terms.addLog(term, -1, first);
      terms.addLog(term + 1, 1, first);
    }
    return terms.readings.has(first) && terms.readings.slotOf(spare) == spare;
  }

  private void addFlow(int term, double factor, int section) {
    terms.add(term, factor, terms.massFlow(section));
  }

  private double powerW(int stage) {
    return mass.kgPerS(tick.plumbing().sectionOf(stage)) * terms.stages[stage].workJPerKg;
  }
}
