package dev.volute.job.live.alert;

import dev.volute.Internal;
import dev.volute.decision.Loss;
import dev.volute.fleet.Fleet;
import dev.volute.fleet.Unit;
import dev.volute.job.live.Window;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.Wiring;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows the size and the cost of one subtask's open windows. It keeps no state, since every start
 * opens the windows again.
 */
@Internal
public final class WindowTracker {
  /** Gives a window's present size by its id, or NaN. */
  public interface Sizes {
    double of(String faultId) throws IOException;
  }

  private static final class Tracked {
    Window window;
    boolean changed;

    Tracked(Window window) {
      this.window = window;
    }
  }

  private final Fleet fleet;
  private final Map<String, Map<String, Tracked>> openByUnit = new HashMap<>();

  /** By fault, for the events that follow them in the same batch. */
  private final Map<String, Loss> newLosses = new HashMap<>();

  public WindowTracker(Fleet fleet) {
    this.fleet = fleet;
  }

  /** Takes an opening or a closing, and returns it with what else is known. */
  public Window accept(FaultEvent fault) {
    Loss loss = newLosses.get(fault.faultId());
    String measures = measures(fleet.unit(fault.unitId()), fault.signal());
    Window window = new Window(fault, Double.NaN, measures, loss == null ? "" : CostWords.of(loss));
    Map<String, Tracked> open = openByUnit.computeIfAbsent(fault.unitId(), id -> new HashMap<>());
    if (fault.open()) {
      open.put(fault.faultId(), new Tracked(window));
    } else {
      open.remove(fault.faultId());
    }
    return window;
  }

  /** Takes a row of losses, which comes before the event of the same sample. */
  public void accept(Loss loss) {
    newLosses.put(loss.faultId(), loss);
    Tracked tracked = openByUnit.getOrDefault(loss.unitId(), Map.of()).get(loss.faultId());
    if (tracked != null) {
      Window old = tracked.window;
      tracked.window = new Window(old.fault(), old.present(), old.measures(), CostWords.of(loss));
      tracked.changed = true;
    }
  }

  /** Hands on the unit's open windows that have had news since the last call. */
  public void drainChanges(String unitId, Sizes sizes, Consumer<Window> out) throws IOException {
    newLosses.clear();
    for (Tracked each : openOf(unitId)) {
      Window old = each.window;
      double present = sizes.of(old.fault().faultId());
      if (each.changed || Double.compare(present, old.present()) != 0) {
        each.window = new Window(old.fault(), present, old.measures(), old.cost());
        each.changed = false;
        out.accept(each.window);
      }
    }
  }

  private Collection<Tracked> openOf(String unitId) {
    return openByUnit.getOrDefault(unitId, Map.of()).values();
  }

  private static String measures(@Nullable Unit unit, String tag) {
    if (unit == null || tag.isEmpty()) {
      return "";
    }
    return Wiring.of(unit.spec()).channels().stream()
        .filter(channel -> channel.instrument().tag().equals(tag))
        .map(WindowTracker::meaning)
        .distinct()
        .collect(Collectors.joining(" and "));
  }

  private static String meaning(Wiring.Channel channel) {
    String stage = "stage " + (channel.stage() + 1);
    return switch (channel.role()) {
      case FLOW -> "the flow";
      case DISCHARGE_PRESSURE -> "the discharge pressure";
      case POWER -> "the power";
      case RELATIVE_HUMIDITY -> "the relative humidity";
      case SPEED -> "the speed";
      case INLET_PRESSURE -> "the inlet pressure of " + stage;
      case INLET_TEMPERATURE -> "the inlet temperature of " + stage;
      case OUTLET_TEMPERATURE -> "the outlet temperature of " + stage;
      case OUTLET_PRESSURE -> "the outlet pressure of " + stage;
      case COOLANT_TEMPERATURE -> "the coolant's temperature after " + stage;
      case STAGE_FLOW -> "the flow of " + stage;
      case RECYCLE_VALVE -> "the position of the recycle valve of " + stage;
      case VANE_POSITION -> "the position of the guide vanes of " + stage;
    };
  }
}
