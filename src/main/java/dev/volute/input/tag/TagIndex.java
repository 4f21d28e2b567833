package dev.volute.input.tag;

import dev.volute.Internal;
import dev.volute.fleet.Binding;
import dev.volute.fleet.Fleet;
import dev.volute.input.file.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the fleet's tags and units by the names that the data gives them. */
@Internal
public final class TagIndex {
  private static final Pattern WHOLE_FLOAT = Pattern.compile("\\d+[.,]0");

  private final Names<Tag> tags = new Names<>();
  private final Names<List<Tag.Use>> units = new Names<>();

  public TagIndex(Fleet fleet) {
    this(fleet.units().stream().map(Slots::new).toList());
  }

  /**
   * For data that no fleet file describes yet: each tag is a unit, and its values stay as they are.
   */
  public static TagIndex ofTags(Map<String, String> unitByTag) {
    return new TagIndex(
        unitByTag.entrySet().stream()
            .map(tag -> new Slots(new Binding(tag.getKey(), 1, 0, tag.getValue(), 0)))
            .toList());
  }

  private TagIndex(List<Slots> all) {
    for (Slots slots : all) {
      List<Tag.Use> uses = new ArrayList<>();
      for (int slot = 0; slot < slots.bindings.length; slot++) {
        if (!slots.bindings[slot].isConstant()) {
          Tag tag = tagNamed(slots.bindings[slot].tag());
          Tag.Use use = new Tag.Use(tag, slots, slot);
          tag.uses.add(use);
          uses.add(use);
        }
      }
      units.exact.put(slots.unitId, uses);
    }
  }

  public @Nullable Tag tag(String name) {
    return tags.find(name);
  }

  /** In the order of the fleet file. */
  public Collection<Tag> tags() {
    return tags.exact.values();
  }

  /** The slots that a unit fills from tags, of which there is at least one. */
  public @Nullable List<Tag.Use> unit(String id) {
    return units.find(id);
  }

  public Collection<List<Tag.Use>> units() {
    return units.exact.values();
  }

  private Tag tagNamed(String name) {
    return tags.exact.computeIfAbsent(name, Tag::new);
  }

  /** An exact name, or else the only one that differs from it in case or spaces alone. */
  private static final class Names<T> {
    final Map<String, T> exact = new LinkedHashMap<>();
    private final Map<String, T> folded = new HashMap<>();
    private boolean isFolded;

    @Nullable T find(String name) {
      T found = exact.get(name);
      if (found != null) {
        return found;
      }
      if (!isFolded) {
        foldAll();
      }
      found = folded.get(Texts.fold(name));
      // A data frame writes a column of numeric ids as floats once one of them is missing.
      return found == null && name.endsWith("0") && WHOLE_FLOAT.matcher(name).matches()
          ? exact.get(name.split("[.,]", -1)[0])
          : found;
    }

    private void foldAll() {
      Set<String> clashes = new HashSet<>();
      exact.forEach(
          (name, value) -> {
            String key = Texts.fold(name);
            if (folded.put(key, value) != null) {
              clashes.add(key);
            }
          });
      folded.keySet().removeAll(clashes);
      isFolded = true;
    }
  }
}
