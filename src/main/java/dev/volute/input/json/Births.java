package dev.volute.input.json;

import dev.volute.Internal;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** The names that Sparkplug's birth messages gave to aliases, and since when. Immutable. */
@Internal
public final class Births implements Serializable {
  public static final Births NONE = new Births(Map.of());

  private static final long serialVersionUID = 1L;

  /** Each alias's names, by ms since 1970. */
  private final HashMap<Alias, NavigableMap<Long, String>> names;

  Births(Map<Alias, NavigableMap<Long, String>> names) {
    this.names = new HashMap<>(names);
  }

  /** Null if no birth had named the alias by then. */
  @Nullable String nameOf(Alias alias, long epochMs) {
    NavigableMap<Long, String> history = names.get(alias);
    Map.Entry<Long, String> birth = history == null ? null : history.floorEntry(epochMs);
    return birth == null ? null : birth.getValue();
  }
}
