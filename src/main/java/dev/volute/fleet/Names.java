package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Ids, tags and labels: text that users choose and that outputs carry. */
final class Names {
  private static final int MAX_LENGTH = 256;
  private static final int MAX_LABELS = 64;

  private static final Pattern LABEL_NAME = Pattern.compile("(?!__)[a-zA-Z_]\\w{0,127}");
  private static final Set<String> ALERT_LABELS =
      Set.of(
          "alertname",
          "unit",
          "unit_id",
          "stage",
          "kind",
          "severity",
          "signal",
          "fault_id",
          "detail");

  private Names() {}

  /** One line of text, with the unit's id in place of {@code {id}}. */
  static String read(YamlNode node, String id) {
    String name = node.text().length() > MAX_LENGTH ? node.text() : node.text().replace("{id}", id);
    if (name.isEmpty() || name.length() > MAX_LENGTH) {
      throw node.error(
          quote(node.key()) + " has " + name.length() + " characters",
          "give 1 to " + MAX_LENGTH + " characters");
    }
    for (int i = 0; i < name.length(); i++) {
      if (Character.isISOControl(name.charAt(i))) {
        throw node.error(
            quote(name) + " has a line break or a control character",
            "put text that holds a backslash in single quotes, not double");
      }
    }
    return name;
  }

  static Map<String, String> labels(@Nullable YamlNode node, String id) {
    if (node == null) {
      return Map.of();
    }
    if (node.entries().size() > MAX_LABELS) {
      throw node.error("there are more than the limit of " + MAX_LABELS + " labels", "remove some");
    }
    Map<String, String> labels = new LinkedHashMap<>();
    for (YamlNode label : node.entries()) {
      if (!LABEL_NAME.matcher(label.key()).matches()) {
        throw label.error(
            "Alertmanager does not accept the label name " + quote(label.key()),
            "use the letters a to z, digits and underscores, and start with a letter");
      }
      if (ALERT_LABELS.contains(label.key())) {
        throw label.error(
            "alerts have a label " + quote(label.key()) + " of their own",
            "choose another name, such as plant_" + label.key());
      }
      if (!label.isNull() && !label.text().isEmpty()) {
        labels.put(label.key(), read(label, id));
      }
    }
    return Collections.unmodifiableMap(labels);
  }
}
