package dev.volute.input.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.volute.Internal;
import dev.volute.fleet.InputSettings;
import dev.volute.input.file.Row;
import dev.volute.input.tag.Role;
import dev.volute.input.tag.TagIndex;
import dev.volute.input.tag.Titles;
import dev.volute.input.tag.Witness;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds what may be tags in a message, with no fleet file to say which are. */
@Internal
public final class MessageNames {
  private final FieldNames names =
      new FieldNames(TagIndex.ofTags(Map.of()), Titles.of(InputSettings.detectAll()), Witness.NONE);
  private final Consumer<String> tags;
  private final Consumer<String> unitIds;

  public MessageNames(Consumer<String> tags, Consumer<String> unitIds) {
    this.tags = tags;
    this.unitIds = unitIds;
  }

  /** Takes a row that holds a message, which is passed over if it is no JSON. */
  public void read(Row row) {
    JsonTrees.readRow(row).ifPresent(this::visit);
  }

  private void visit(JsonNode node) {
    if (!node.isObject()) {
      node.forEach(this::visit);
      return;
    }
    JsonFields fields = new JsonFields(node, names);
    unitIds.accept(fields.text(Role.UNIT));
    String name = fields.tagName();
    if (fields.has(Alias.KEY) || (fields.get(Role.VALUE) != null && !name.isEmpty())) {
      tags.accept(name);
      return;
    }
    for (int i = 0; i < fields.nodes.size(); i++) {
      JsonNode child = fields.nodes.get(i);
      String keyword = fields.keywords.get(i);
      boolean hasRole =
          Stream.of(Role.TIME, Role.UNIT, Role.TAG, Role.QUALITY)
                  .anyMatch(role -> role.keywords().contains(keyword))
              || keyword.equals("t");
      if (isNameless(child)) {
        tags.accept(name.isEmpty() || !child.isArray() ? fields.titles.get(i) : name);
      } else if (child.isContainerNode()) {
        visit(child);
      } else if (child.isNumber() && !hasRole && !Role.VALUE.keywords().contains(keyword)) {
        tags.accept(fields.titles.get(i));
      }
    }
  }

  /** Whether it is a value, or a list of values, that does not say whose. */
  private boolean isNameless(JsonNode node) {
    JsonNode first = node.isArray() ? node.path(0) : node;
    if (!first.isObject()) {
      return first.isArray();
    }
    JsonFields fields = new JsonFields(first, names);
    return fields.get(Role.VALUE) != null && fields.tagName().isEmpty() && !fields.has(Alias.KEY);
  }
}
