package dev.volute.input.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.volute.input.tag.Role;
import dev.volute.input.tag.Tag;
import dev.volute.input.value.DecimalMark;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of one object: the fleet's tags, and the others by their {@link Role}. */
final class JsonFields {
  /**
   * Objects under these names only group fields, which count as those of the object around them.
   */
  private static final Set<String> GROUPS =
      Set.of(
          "values",
          "tags",
          "fields",
          "header",
          "headers",
          "meta",
          "metadata",
          "properties",
          "attributes",
          "labels");

  /** Gateways' names for a tag, which in a table would more likely mean something else. */
  private static final List<String> TAG_KEYWORDS =
      Stream.concat(
              Role.TAG.keywords().stream(),
              Stream.of(
                  "fqn",
                  "displayname",
                  "metric",
                  "measurement",
                  "key",
                  "path",
                  "tagpath",
                  "propertyalias",
                  "topic",
                  "n"))
          .toList();

  /** Longer text is no time, id or mark, and is not worth carrying through a large message. */
  private static final int LONGEST_TEXT = 300;

  final Map<Tag, JsonNode> byTag = new LinkedHashMap<>();
  final List<String> titles = new ArrayList<>();
  final List<String> keywords = new ArrayList<>();
  final List<JsonNode> nodes = new ArrayList<>();

  private final JsonNode object;
  private final FieldNames names;

  JsonFields(JsonNode object, FieldNames names) {
    this.object = object;
    this.names = names;
    add(object);
  }

  /** An object's own fields come before those of its groups. */
  private void add(JsonNode source) {
    List<JsonNode> groups = new ArrayList<>(0);
    for (Map.Entry<String, JsonNode> field : JsonTables.unfolded(source).properties()) {
      FieldNames.Name name = names.of(field.getKey());
      Tag tag = name.tag();
      if (tag != null) {
        if (tag.name.equals(field.getKey()) || !byTag.containsKey(tag)) {
          byTag.put(tag, field.getValue());
        }
      } else if (field.getValue().isObject() && GROUPS.contains(name.keyword())) {
        groups.add(field.getValue());
      } else if (!(field.getValue().isNull() && Role.TYPED_VALUES.contains(name.keyword()))
          && !name.ignored()) {
        titles.add(field.getKey());
        keywords.add(name.keyword());
        nodes.add(field.getValue());
      }
    }
    groups.forEach(this::add);
  }

  /** Where a role stands among {@link #keywords}, or -1. */
  private int find(Role role) {
    int at = names.titles.find(role, keywords);
    if (at < 0 && role == Role.TIME) {
      return keywords.indexOf("t"); // in a table it would more likely be a temperature
    }
    if (at < 0 && role == Role.VALUE && keywords.contains("type")) {
      return keywords.indexOf("body"); // OPC UA's Variant
    }
    return at;
  }

  /** Empty if no field has the role. */
  String keyword(Role role) {
    int at = find(role);
    return at < 0 ? "" : keywords.get(at);
  }

  /** Empty unless the quality is an object with a mark for each tag. */
  Map<Tag, JsonNode> marksByTag() {
    JsonNode quality = get(Role.QUALITY);
    return quality != null && quality.isObject() ? new JsonFields(quality, names).byTag : Map.of();
  }

  /** Null if no field has the role. */
  @Nullable JsonNode get(Role role) {
    JsonNode stated = names.follow(role, object);
    int at = stated == null ? find(role) : -1;
    return at < 0 ? stated : nodes.get(at);
  }

  /** Empty if no field has the role. */
  String text(Role role) {
    JsonNode node = get(role);
    return node == null ? "" : mark(node);
  }

  boolean has(String keyword) {
    return keywords.contains(keyword);
  }

  /** Empty if there is no such field. */
  String text(String keyword) {
    int at = keywords.indexOf(keyword);
    return at < 0 ? "" : mark(nodes.get(at));
  }

  /** Those of the object in a field; these if there is none. */
  JsonFields within(String keyword) {
    int at = keywords.indexOf(keyword);
    return at >= 0 && nodes.get(at).isObject() ? new JsonFields(nodes.get(at), names) : this;
  }

  /** Whether the fleet file names the field that has this role here. */
  boolean isStated(Role role) {
    return names.follow(role, object) != null || names.titles.findStated(role, keywords) >= 0;
  }

  /**
   * The name of the tag that the object is about, or empty. A gateway may give several, such as a
   * node's id and its display name: the fleet's outranks the others, unless it is a mere number.
   */
  String tagName() {
    if (isStated(Role.TAG)) {
      return text(Role.TAG);
    }
    String first = "";
    for (String keyword : TAG_KEYWORDS) {
      String name = text(keyword);
      if (!name.isEmpty()
          && names.index.tag(name) != null
          && (first.isEmpty() || !DecimalMark.isNumber(name))) {
        return name;
      }
      first = first.isEmpty() ? name : first;
    }
    for (int i = 0; first.isEmpty() && i < nodes.size(); i++) {
      String text = nodes.get(i).isTextual() ? mark(nodes.get(i)) : "";
      first =
          !text.isEmpty() && names.index.tag(text) != null && !DecimalMark.isNumber(text)
              ? text
              : "";
    }
    return first;
  }

  /** A field as text. OPC UA and Sparkplug wrap a mark in an object, and protobuf a time. */
  String mark(JsonNode node) {
    if (node.isObject()) {
      JsonFields parts = new JsonFields(node, names);
      int seconds = parts.first("seconds", "timeinseconds");
      if (seconds >= 0) {
        int nanos = parts.first("nanos", "offsetinnanos");
        return Long.toString(
            1000 * parts.nodes.get(seconds).asLong()
                + (nanos < 0 ? 0 : parts.nodes.get(nanos).asLong() / 1_000_000));
      }
      int at = parts.first("symbol", "code", "value", "intvalue", "stringvalue", "name");
      if (at >= 0 || node.isEmpty()) {
        return at < 0 ? "" : mark(parts.nodes.get(at));
      }
    }
    String text = node.isNull() ? "" : textOf(node).strip();
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) : text;
  }

  static String textOf(JsonNode node) {
    return node.isContainerNode() ? node.toString() : node.asText();
  }

  private int first(String... choices) {
    return Stream.of(choices)
        .mapToInt(keywords::indexOf)
        .filter(at -> at >= 0)
        .findFirst()
        .orElse(-1);
  }
}
