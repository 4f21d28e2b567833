package dev.volute.monitor.unit;

import dev.volute.Internal;
import dev.volute.monitor.Fittings;
import dev.volute.monitor.UnitSpec;
import dev.volute.monitor.Wiring;
import java.util.ArrayList;
import java.util.List;

/**
 * A relation that holds between readings in health, beside the stages' own. It is the spare
 * information of a whole machine. Its value follows a few terms in two coordinates: 1, w, w², u.
 *
 * @param stage that a pipe feeds or a cooler follows; otherwise 0
 * @param channel the reading that it checks, or {@link Wiring#NONE}
 */
@Internal
public record Link(Kind kind, int stage, int channel) {
  /**
   * Each has the smallest change that is worth a window, in the unit of its value: about twice what
   * the class of its instruments allows. What it does in health is in proportion to that.
   */
  @Internal
  public enum Kind {
    /** Kelvin that a pipe gains. Its thermometers differ by their calibration and its heat loss. */
    PIPE(1, 1),
    /**
     * Kelvin from the coolant to the cooled gas; w is ln ṁ, and u the log of what it might cool.
     */
    COOLING(2, ALL_TERMS),
    /** Log of the pressure ratio across a cooler; w is the log of the velocity head over p. */
    COOLER_LOSS(0.01, ALL_TERMS - 1),
    /** Log of a meter's dry mass flow over that of the first meter in its stream; w is ln ṁ. */
    MASS(0.02, 2),
    /** Log of the power read over that of the gas, whose log is w; u is the log of the speed. */
    POWER(0.03, ALL_TERMS),
    /** Kelvin by which a spare reads above the first transmitter; w is the log of the reading. */
    SPARE_THERMOMETER(1, 2),
    /** The same as a logarithm, for a pressure or a speed. */
    SPARE_GAUGE(0.005, 2),
    /** The same for a flow or a power. */
    SPARE_METER(MASS.threshold, 2),
    /** The same as a share of the travel of vanes or a valve; w is the share that is read. */
    SPARE_POSITION(0.02, 2),
    /** The same for the humidity. */
    SPARE_HYGROMETER(0.05, 2);

    public final double threshold;

    // Standard deviations in health: from point to point, with the weather, and of a day's drift.
    public final double misfit;
    public final double wander;
    public final double driftPerDay;

    private final int terms;

    Kind(double threshold, int terms) {
      this.threshold = threshold;
      this.terms = terms;

      misfit = Errors.REPEAT_SHARE * threshold;
      wander = Errors.REPEAT_SHARE * threshold;
      driftPerDay = wander / 2;
    }

    public int terms() {
      return terms;
    }

    /**
     * Of a term's coefficient, before any sample. Two like instruments differ less than a model
     * does.
     */
    public double priorSd(int term) {
      return threshold * (terms > 2 ? MODEL_THRESHOLDS : 2) * (term == 0 ? 2 : 1);
    }
  }

  private static final int ALL_TERMS = 4;

  /** What a cooler or a drive does over its range of duty, in thresholds. */
  private static final double MODEL_THRESHOLDS = 6;

  /** All of a unit's. The pipes come first, as in state format 1. */
  static List<Link> of(UnitProfile profile, Wiring wiring) {
    List<Link> links = new ArrayList<>();
    UnitSpec unit = profile.unit;
    for (int i = 1; i < unit.stages().size(); i++) {
      if (!unit.beginsSection(i)) {
        links.add(new Link(Kind.PIPE, i, Wiring.NONE));
      }
    }
    for (int i = 0; i + 1 < unit.stages().size(); i++) {
      Fittings fittings = unit.stages().get(i).fittings();
      if (fittings.coolantTemperature() != null
          && !unit.stages().get(i + 1).fittings().sideStream()) {
        links.add(
            new Link(
                Kind.COOLING, i, profile.source(wiring.find(Wiring.Role.COOLANT_TEMPERATURE, i))));
      }
      if (fittings.cooler() && fittings.outletPressure() != null) {
        links.add(new Link(Kind.COOLER_LOSS, i, Wiring.NONE));
      }
    }
    Plumbing plumbing = profile.plumbing;
    for (Plumbing.Meter meter : plumbing.meters) {
      if (!meter.equals(plumbing.firstOfStream(meter))) {
        links.add(new Link(Kind.MASS, 0, meter.channel()));
      }
    }
    if (plumbing.power != Wiring.NONE && plumbing.isMeteredThroughout()) {
      links.add(new Link(Kind.POWER, 0, plumbing.power));
    }
    for (int c = 0; c < wiring.channels().size(); c++) {
      if (profile.first(c) != c && profile.isChecked(c)) {
        links.add(new Link(spareKind(profile.quantity(c)), 0, c));
      }
    }
    return List.copyOf(links);
  }

  private static Kind spareKind(Quantity quantity) {
    return switch (quantity) {
      case TEMPERATURE -> Kind.SPARE_THERMOMETER;
      case FLOW, POWER -> Kind.SPARE_METER;
      case PRESSURE, SPEED -> Kind.SPARE_GAUGE;
      case OPENING, POSITION -> Kind.SPARE_POSITION;
      case HUMIDITY -> Kind.SPARE_HYGROMETER;
    };
  }
}
