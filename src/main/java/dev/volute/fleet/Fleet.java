package dev.volute.fleet;

import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of a fleet file. Immutable.
 *
 * <p>It travels to a cluster as the compressed text of its files, which is far smaller than its
 * objects, and the operators of one JVM share one copy.
 */
public final class Fleet implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Object SHIPPING = new Object();
  private static WeakReference<Fleet> lastShipped = new WeakReference<>(null);

  private final transient FleetSources sources;
  private final transient InputSettings input;
  private final transient List<Unit> units;
  private final transient Map<String, Unit> byId = new HashMap<>();

  Fleet(FleetSources sources, InputSettings input, List<Unit> units) {
    this.sources = sources;
    this.input = input;
    this.units = List.copyOf(units);
    units.forEach(unit -> byId.put(unit.id(), unit));
  }

  /** The fleet file's name, for messages. */
  public String source() {
    return sources.fleetFileName();
  }

  public InputSettings input() {
    return input;
  }

  /** In the order of the file. */
  public List<Unit> units() {
    return units;
  }

  /** The unit with exactly this id, or null. */
  public @Nullable Unit unit(String id) {
    return byId.get(id);
  }

  private Object writeReplace() {
    synchronized (SHIPPING) {
      lastShipped = new WeakReference<>(this);
    }
    return new Shipped(sources);
  }

  private record Shipped(FleetSources sources) implements Serializable {
    private Object readResolve() {
      synchronized (SHIPPING) {
        Fleet fleet = lastShipped.get();
        if (fleet == null || !fleet.sources.sameAs(sources)) {
          fleet = FleetFile.read(sources);
          lastShipped = new WeakReference<>(fleet);
        }
        return fleet;
      }
    }
  }
}
