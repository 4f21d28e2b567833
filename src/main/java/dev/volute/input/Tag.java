package dev.volute.input;

import dev.volute.fleet.Binding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tag of the fleet file, and every place where its values go. */
final class Tag {
  final String name;

  /** Those of one unit are adjacent. */
  final List<Use> uses = new ArrayList<>(1);

  Tag(String name) {
    this.name = name;
  }

  boolean isShared() {
    return uses.get(0).unit() != uses.get(uses.size() - 1).unit();
  }

  boolean isAnalysis() {
    return uses.get(0).slot() >= uses.get(0).unit().channels;
  }

  /** Its uses among those of one unit; all of them for null. */
  List<Use> usesBy(@Nullable List<Use> unit) {
    if (unit == null) {
      return uses;
    }
    List<Use> own = new ArrayList<>(2);
    for (Use use : unit) {
      if (use.tag() == this) {
        own.add(use);
      }
    }
    return own;
  }

  /** The unit to name in a rejection: empty if several share the tag. */
  String owner() {
    return isShared() ? "" : uses.get(0).unit().unitId;
  }

  /** Of the first use, which stands for all in messages. */
  Binding binding() {
    return uses.get(0).binding();
  }

  /** One slot of one unit. */
  record Use(Tag tag, Slots unit, int slot) {
    Binding binding() {
      return unit.bindings[slot];
    }
  }
}
