package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays a unit's own settings over those of its type, and those over the fleet's. */
final class Types {
  private final YamlNode fleetWide;
  private final Map<String, YamlNode> byName = new LinkedHashMap<>();

  Types(YamlNode root) {
    fleetWide =
        root.with(
            root.entries().stream()
                .filter(entry -> UnitReader.FLEET_WIDE_KEYS.contains(entry.key()))
                .toList());
    YamlNode types = root.get("types");
    for (YamlNode type : types == null ? List.<YamlNode>of() : types.entries()) {
      byName.put(type.key(), type.allowKeys(UnitReader.TYPE_KEYS));
    }
  }

  YamlNode resolve(YamlNode unit) {
    YamlNode name = unit.allowKeys(UnitReader.KEYS).get("type");
    if (name == null) {
      return overlay(fleetWide, unit);
    }
    YamlNode type = byName.get(name.text());
    if (type == null) {
      throw name.error(
          "unknown type " + quote(name.text()),
          byName.isEmpty()
              ? "define it under 'types'"
              : Spelling.suggest(name.text(), byName.keySet()));
    }
    return overlay(overlay(fleetWide, type), unit);
  }

  /** Mappings merge key by key, and equally long lists of stages merge stage by stage. */
  private static YamlNode overlay(YamlNode base, YamlNode over) {
    if (base.isMapping() && over.isMapping() && !over.key().equals("gas")) {
      return overlayEntries(base, over);
    }
    boolean stages = over.key().equals("stages") && base.isList() && over.isList();
    if (!stages || base.items().size() != over.items().size()) {
      return over;
    }
    List<YamlNode> merged = new ArrayList<>();
    for (int i = 0; i < over.items().size(); i++) {
      merged.add(overlay(base.items().get(i), over.items().get(i)));
    }
    return over.with(merged);
  }

  private static YamlNode overlayEntries(YamlNode base, YamlNode over) {
    Map<String, YamlNode> merged = new LinkedHashMap<>();
    base.entries().forEach(entry -> merged.put(entry.key(), entry));
    YamlNode oldUnit = base.get("unit");
    YamlNode newUnit = over.get("unit");
    if (oldUnit != null && newUnit != null && !oldUnit.text().equals(newUnit.text())) {
      merged.remove("noise"); // it was stated in the old unit
    }
    over.entries().forEach(entry -> merged.merge(entry.key(), entry, Types::overlay));
    return over.with(merged.values());
  }
}
