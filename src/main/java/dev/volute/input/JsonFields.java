package dev.volute.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.volute.fleet.InputSettings;
import java.util.ArrayList;
import java.util.List;

/** Fields of a JSON object by their {@link Role}. */
final class JsonFields {
  private final InputSettings settings;
  private final List<String> keywords = new ArrayList<>();
  private final List<JsonNode> nodes = new ArrayList<>();

  JsonFields(InputSettings settings) {
    this.settings = settings;
  }

  static JsonFields of(JsonNode object, InputSettings settings) {
    JsonFields fields = new JsonFields(settings);
    object.properties().forEach(field -> fields.add(field.getKey(), field.getValue()));
    return fields;
  }

  void add(String name, JsonNode node) {
    keywords.add(Texts.keyword(name));
    nodes.add(node);
  }

  /** As a keyword; empty if no field has the role. */
  String name(Role role) {
    int at = find(role);
    return at < 0 ? "" : keywords.get(at);
  }

  JsonNode get(Role role) {
    int at = find(role);
    return at < 0 ? MissingNode.getInstance() : nodes.get(at);
  }

  /** OPC UA writes a status as an object with a symbol or a code. */
  String text(Role role) {
    JsonNode node = get(role);
    JsonNode plain =
        node.has("Symbol") ? node.path("Symbol") : node.has("Code") ? node.path("Code") : node;
    return plain.isNull() ? "" : textOf(plain).strip();
  }

  static String textOf(JsonNode node) {
    return node.isContainerNode() ? node.toString() : node.asText();
  }

  /** Gateways shorten "time" to "t", which in a table would more likely be a temperature. */
  private int find(Role role) {
    int at = role.find(keywords, settings);
    return at < 0 && role == Role.TIME ? keywords.indexOf("t") : at;
  }
}
