package dev.volute.input.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.volute.input.tag.Role;
import dev.volute.input.tag.Tag;
import dev.volute.input.tag.Witness;
import dev.volute.input.value.DecimalMark;
import dev.volute.input.value.Flag;
import dev.volute.input.value.Objection;
import dev.volute.input.value.Quality;
import dev.volute.input.value.TimeParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fleet's values in a tree of any shape, by one rule. A value lies under a key that is a
 * tag, or in an object that names one. Its time and its unit's id are the nearest around it, and
 * any quality or flag around it can mark it as bad.
 */
final class ValueFinder {
  /**
   * An object under these may hold the value of the tag named around it, with no time of its own.
   */
  private static final Set<String> CARRIERS = Set.of("data", "payload", "body");

  private static final Set<String> STATUSES = Set.of("status", "statuscode");

  /** What holds for all the values inside an object. Empty text is what no object has said. */
  record Scope(String time, String unitId, String engineeringUnit, @Nullable Objection objection) {
    static final Scope NONE = new Scope("", "", "", null);

    Scope and(@Nullable Objection another) {
      return objection != null || another == null
          ? this
          : new Scope(time, unitId, engineeringUnit, another);
    }
  }

  record Found(Tag tag, JsonNode value, Scope scope) {}

  final List<Found> found = new ArrayList<>();

  /** The first name of a tag that is not the fleet's. */
  String stranger = "";

  /** The first object that names a tag of the fleet, and has no value for it. */
  @Nullable JsonNode valueless;

  /** The first alias that stands alone, and for which no name is known. */
  @Nullable Alias unresolved;

  /** The objects from the message down to the one being visited. */
  private final List<JsonFields> path = new ArrayList<>();

  /** Those whose aliases the fleet file gives as tags. Their others are of no interest. */
  private final Set<String> listedSenders;

  private final Supplier<Births> births;
  private final FieldNames names;
  private final Quality quality;
  private final TimeParser times;
  private final Witness witness;

  ValueFinder(
      FieldNames names,
      Quality quality,
      TimeParser times,
      Witness witness,
      Supplier<Births> births) {
    this.births = births;
    listedSenders =
        names.index.tags().stream()
            .map(tag -> Alias.ofTag(tag.name))
            .filter(Objects::nonNull)
            .map(Alias::sender)
            .collect(Collectors.toSet());
    this.names = names;
    this.quality = quality;
    this.times = times;
    this.witness = witness;
  }

  /** Fills the fields from one message, and returns what its outermost object says. */
  Scope search(JsonNode message) {
    found.clear();
    stranger = "";
    valueless = null;
    unresolved = null;
    return visitObject(message, Scope.NONE);
  }

  private void visit(JsonNode node, Scope outer) {
    if (node.isObject()) {
      visitObject(node, outer);
    } else {
      node.forEach(element -> visit(element, outer));
    }
  }

  private Scope visitObject(JsonNode object, Scope outer) {
    JsonFields fields = new JsonFields(object, names);
    path.add(fields);
    Scope scope = visitFields(object, fields, outer);
    path.remove(path.size() - 1);
    return scope;
  }

  private Scope visitFields(JsonNode object, JsonFields fields, Scope outer) {
    String name = fields.byTag.isEmpty() ? tagName(fields) : "";
    Tag named = name.isEmpty() ? null : names.index.tag(name);
    Scope scope = enter(outer, fields, named != null);
    if (named != null && takeFrom(named, fields, scope, outer)) {
      return scope;
    }
    if (named != null) {
      valueless = valueless == null ? object : valueless;
    } else if (!name.isEmpty()) {
      witness.seeStranger(name);
      stranger = stranger.isEmpty() ? name : stranger;
    }
    Map<Tag, JsonNode> marks = fields.marksByTag();
    fields.byTag.forEach(
        (tag, node) ->
            take(
                tag,
                node,
                marks.containsKey(tag)
                    ? scope.and(judge(fields, fields.mark(marks.get(tag))))
                    : scope));
    int own = found.size();
    fields.nodes.forEach(node -> visit(node, scope));
    // What lies deeper under the same tag and time describes the value: its limit, or its unit.
    found
        .subList(own, found.size())
        .removeIf(
            deeper ->
                fields.byTag.containsKey(deeper.tag())
                    && deeper.scope().time().equals(scope.time()));
    return scope;
  }

  /** An alias counts where the fleet file gives it as a tag, or where the name is left out. */
  private String tagName(JsonFields fields) {
    String name = fields.tagName();
    Alias alias = fields.has(Alias.KEY) ? Alias.of(path) : null;
    if (alias == null) {
      return name;
    }
    Births known = births.get();
    boolean listed = listedSenders.contains(alias.sender());
    if (listed && names.index.tag(alias.tag()) != null) {
      return alias.tag();
    }
    if (!name.isEmpty()) {
      return name;
    }
    Long sentMs = Alias.sentMs(path, times);
    String born = sentMs == null ? null : known.nameOf(alias, sentMs);
    if (born == null && !listed && unresolved == null) {
      unresolved = alias;
    }
    return born == null ? alias.tag() : born;
  }

  /** What stands for a tag: its value, an object with that, or a list of those with their times. */
  private void take(Tag tag, JsonNode node, Scope outer) {
    boolean taken = false;
    if (node.has("IsSystem")) { // PI Web API's digital state, whose Value is the state's number
      taken =
          found.add(new Found(tag, TextNode.valueOf(node.path("Name").asText("no name")), outer));
    } else if (node.isObject()) {
      JsonFields fields = new JsonFields(node, names);
      taken = takeFrom(tag, fields, enter(outer, fields, true), outer);
    } else if (node.isArray()) {
      taken = takeSeries(tag, node, outer, false);
    }
    if (!taken) {
      found.add(new Found(tag, node, outer));
    }
  }

  /** From an object that is about one tag. Returns false if it has no value. */
  private boolean takeFrom(Tag tag, JsonFields fields, Scope scope, Scope outer) {
    JsonNode value = fields.get(Role.VALUE);
    if (value != null) {
      take(tag, value, scope);
      return true;
    }
    boolean taken = false;
    for (int i = 0; i < fields.nodes.size(); i++) {
      taken |=
          takeSeries(tag, fields.nodes.get(i), scope, CARRIERS.contains(fields.keywords.get(i)));
    }
    if (!taken && scope.objection() != null && outer.objection() == null) {
      return found.add(new Found(tag, TextNode.valueOf(""), scope)); // a bad value may be left out
    }
    return taken;
  }

  /**
   * Only what has a time of its own counts, so that a tag's limits are not taken for its values.
   */
  private boolean takeSeries(Tag tag, JsonNode node, Scope outer, boolean needsNoTime) {
    if (node.isObject()) {
      JsonFields fields = new JsonFields(node, names);
      String name = fields.text(Role.TAG);
      boolean ofAnother =
          !name.isEmpty() && !DecimalMark.isNumber(name) && names.index.tag(name) != tag;
      return !ofAnother
          && (needsNoTime || fields.get(Role.TIME) != null)
          && takeFrom(tag, fields, enter(outer, fields, true), outer);
    }
    boolean taken = false;
    for (JsonNode element : node) {
      taken |=
          element.isArray()
              ? takePair(tag, element, outer)
              : takeSeries(tag, element, outer, false);
    }
    return taken;
  }

  /** [time, value], perhaps with a quality, or [value, time]. */
  private boolean takePair(Tag tag, JsonNode pair, Scope outer) {
    for (int at = 0; at < 2 && (pair.size() == 2 || pair.size() == 3); at++) {
      String time = pair.get(at).asText();
      // A number as small as a spreadsheet's date is more likely the value.
      if (times.looksLikeTime(time, true) && (times.zoned || !times.numeric)) {
        Objection own = pair.size() == 2 ? null : Objection.of(quality, "", pair.get(2).asText(""));
        Scope scope =
            new Scope(time, outer.unitId(), outer.engineeringUnit(), outer.objection()).and(own);
        return found.add(new Found(tag, pair.get(1 - at), scope));
      }
    }
    return false;
  }

  private Scope enter(Scope outer, JsonFields fields, boolean oneTag) {
    String time = fields.text(Role.TIME);
    if (time.isEmpty()) {
      time = outer.time().isEmpty() ? soleDate(fields) : outer.time();
    }
    String unitId = fields.text(Role.UNIT);
    String unit = oneTag ? fields.text(Role.ENGINEERING_UNIT) : "";
    return new Scope(
        time,
        unitId.isEmpty() ? outer.unitId() : unitId,
        unit.isEmpty() ? outer.engineeringUnit() : unit,
        outer.objection() == null ? objection(fields, oneTag) : outer.objection());
  }

  /** The one field that holds a date with a time of day, whatever its name; else empty. */
  private String soleDate(JsonFields fields) {
    List<String> dates =
        fields.nodes.stream()
            .filter(JsonNode::isTextual)
            .map(JsonNode::asText)
            .filter(text -> times.looksLikeTime(text, false) && !times.isBareDate())
            .limit(2)
            .toList();
    return dates.size() == 1 ? dates.get(0) : "";
  }

  /** With no other messages to compare, only the field's name can say that 0 is good. */
  private @Nullable Objection judge(JsonFields fields, String mark) {
    String keyword = fields.keyword(Role.QUALITY);
    return Objection.of(
        !quality.stated() && keyword.startsWith("status") ? Quality.ZERO_IS_GOOD : quality,
        keyword,
        mark);
  }

  private @Nullable Objection objection(JsonFields fields, boolean oneTag) {
    String main = fields.keyword(Role.QUALITY);
    // Beside many tags, a "status" is as likely the machine's as that of the values.
    boolean judged =
        (oneTag || main.equals("quality") || fields.isStated(Role.QUALITY))
            && fields.marksByTag().isEmpty();
    Objection objection = judged ? judge(fields, fields.text(Role.QUALITY)) : null;
    for (int i = 0; objection == null && i < fields.nodes.size(); i++) {
      String keyword = fields.keywords.get(i);
      JsonNode node = fields.nodes.get(i);
      Flag flag = Flag.named(keyword);
      if (judged && keyword.equals(main)) {
        continue;
      }
      // Around a list of values, "bad": 1 is more likely their count.
      if (flag != null && (oneTag || !fields.byTag.isEmpty() || !node.isNumber())) {
        objection = Objection.of(flag, keyword, fields.mark(node));
      } else if (STATUSES.contains(keyword) && Quality.isUaBad(fields.mark(node))) {
        objection = new Objection(keyword, fields.mark(node), false);
      }
    }
    return objection;
  }
}
