package dev.volute.input.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.volute.input.tag.Role;
import dev.volute.input.value.TimeParser;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The number that stands for a Sparkplug metric's name once a birth message has given both.
 *
 * @param sender such as {@code Plant/Edge-1/K-101/}; empty if the message does not say
 */
record Alias(String sender, String number) implements Serializable {
  static final String KEY = "alias";

  private static final Pattern NUMBER = Pattern.compile("(\\d{1,20})(?:\\.0)?");
  private static final Pattern TOPIC = Pattern.compile("spBv1\\.0/([^/]+/)[A-Z]+/(.+)");
  private static final Pattern AS_TAG = Pattern.compile("(.+/|)alias-(\\d+)");

  /** {@code path} leads from the message to an object. Null if that has no alias. */
  static @Nullable Alias of(List<JsonFields> path) {
    Matcher number = NUMBER.matcher(path.get(path.size() - 1).text(KEY));
    if (!number.matches()) {
      return null;
    }
    String sender = "";
    for (int i = path.size() - 1; sender.isEmpty() && i >= 0; i--) {
      sender = senderIn(path.get(i));
    }
    return new Alias(sender, number.group(1));
  }

  /** Null unless it is what {@link #tag} gives. */
  static @Nullable Alias ofTag(String name) {
    Matcher parts = AS_TAG.matcher(name);
    return parts.matches() ? new Alias(parts.group(1), parts.group(2)) : null;
  }

  /**
   * The time of the message, or else of the metric, which is older if the value was buffered. Null
   * if there is none.
   */
  static @Nullable Long sentMs(List<JsonFields> path, TimeParser times) {
    String time = "";
    for (int i = path.size() - 2; time.isEmpty() && i >= 0; i--) {
      time = path.get(i).text(Role.TIME);
    }
    return times.parse(time.isEmpty() ? path.get(path.size() - 1).text(Role.TIME) : time)
        ? times.ms
        : null;
  }

  /** How a fleet file may name it. */
  String tag() {
    return sender + "alias-" + number;
  }

  /** From an MQTT topic in any field, or from its parts. */
  private static String senderIn(JsonFields fields) {
    for (JsonNode node : fields.nodes) {
      Matcher topic = TOPIC.matcher(node.isTextual() ? fields.mark(node) : "");
      if (topic.matches()) {
        return topic.group(1) + topic.group(2) + "/";
      }
    }
    JsonFields parts = fields.within("topic");
    return parts.text("edgenodeid").isEmpty()
        ? ""
        : Stream.of("groupid", "edgenodeid", "deviceid")
            .map(parts::text)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("/", "", "/"));
  }
}
