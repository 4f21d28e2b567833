package dev.volute.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.volute.fleet.InputSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads JSON: an object with values by tag, an object for one tag, or an array of such objects. */
final class MessageDecoder {
  private static final ObjectReader JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(Limits.MESSAGE_DEPTH).build())
                  .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readerFor(JsonNode.class);

  /** Fields under which gateways nest the values by tag. */
  private static final List<String> WRAPPERS = List.of("values", "tags", "fields");

  private final TagIndex index;
  private final InputSettings settings;
  private final Quality quality;
  private final Emitter emitter;
  private final Consumer<Tag> tagsSeen;

  MessageDecoder(TagIndex index, InputSettings settings, Consumer<Tag> tagsSeen) {
    this.index = index;
    this.settings = settings;
    this.tagsSeen = tagsSeen;
    Conventions conventions = Conventions.ofMessages(settings);
    quality = conventions.quality();
    emitter = new Emitter(conventions, false);
  }

  void decode(byte[] bytes, int start, int length, String origin, long line, ReadingSink sink) {
    emitter.begin(origin, line, sink);
    JsonNode message = parse(bytes, start, length);
    for (JsonNode object :
        message == null ? List.<JsonNode>of() : message.isArray() ? message : List.of(message)) {
      emitter.begin(origin, line, sink);
      if (object.isObject()) {
        decodeObject(object);
      } else {
        emitter.reject(Reason.MALFORMED, "not a JSON object: " + object);
      }
    }
  }

  private @Nullable JsonNode parse(byte[] bytes, int start, int length) {
    if (length > Limits.MESSAGE_BYTES) {
      emitter.reject(
          Reason.OVERSIZED, "the message is larger than " + Limits.mebibytes(Limits.MESSAGE_BYTES));
      return null;
    }
    try {
      return JSON.readTree(bytes, start, length);
    } catch (StreamConstraintsException e) {
      emitter.reject(Reason.OVERSIZED, e.getOriginalMessage().replaceFirst(", from `.*`", ""));
    } catch (IOException e) {
      boolean repeats =
          e instanceof JsonProcessingException json
              && json.getOriginalMessage().startsWith("Duplicate");
      String text =
          new String(
              bytes,
              start,
              Math.min(length, 4 * Limits.REJECTED_TEXT_CHARS),
              StandardCharsets.UTF_8);
      emitter.reject(Reason.MALFORMED, (repeats ? "a field is repeated: " : "not JSON: ") + text);
    }
    return null;
  }

  private void decodeObject(JsonNode object) {
    Map<Tag, JsonNode> values = new LinkedHashMap<>();
    Fields fields = new Fields();
    sort(object, values, fields);
    List<Tag.Use> unit = null;
    String unitId = fields.text(Role.UNIT);
    if (!unitId.isEmpty()) {
      unit = index.unit(unitId);
      if (unit != null) {
        emitter.address(unit);
      }
    }
    boolean oneTag = values.isEmpty() && !fields.text(Role.TAG).isEmpty();
    Tag only = oneTag ? index.tag(fields.text(Role.TAG)) : null;
    if (only != null) {
      values.put(only, object);
    }
    if (!takeTime(object, fields, values.isEmpty() ? this : seriesOf(values, unit))) {
      return;
    }
    if (unit == null && !unitId.isEmpty()) {
      emitter.rejectUnit(unitId);
    } else if (emit(values, unit)) {
      return;
    } else if (oneTag) {
      emitter.rejectTag(fields.text(Role.TAG));
    } else {
      emitter.reject(Reason.UNKNOWN_TAG, "no field is a tag of the fleet file: " + object);
    }
  }

  /** Tells the fleet's tags from the other fields. */
  private void sort(JsonNode object, Map<Tag, JsonNode> values, Fields others) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      Tag tag = index.tag(field.getKey());
      if (tag != null) {
        if (tag.name.equals(field.getKey()) || !values.containsKey(tag)) {
          values.put(tag, field.getValue());
        }
      } else if (field.getValue().isObject() && WRAPPERS.contains(field.getKey())) {
        sort(field.getValue(), values, others);
      } else {
        others.add(field.getKey(), field.getValue());
      }
    }
  }

  private static Object seriesOf(Map<Tag, JsonNode> values, @Nullable List<Tag.Use> unit) {
    Tag first = values.keySet().iterator().next();
    List<Tag.Use> uses = first.usesBy(unit);
    return uses.isEmpty() ? first : uses.get(0);
  }

  private boolean takeTime(JsonNode object, Fields fields, Object series) {
    String text = fields.text(Role.TIME);
    if (text.isEmpty()) {
      text = new Fields(fields.get(Role.VALUE)).text(Role.TIME);
    }
    byte[] ascii = text.getBytes(StandardCharsets.UTF_8);
    if (emitter.timeParser.parseIso(ascii, 0, ascii.length) || emitter.timeParser.parse(text)) {
      return emitter.takeTime(series);
    }
    emitter.rejectTime(text.isEmpty() ? "no time: " + object : text);
    return false;
  }

  /** Returns false if none of the tags is of use. */
  private boolean emit(Map<Tag, JsonNode> values, @Nullable List<Tag.Use> unit) {
    Map<Slots, List<Value>> byUnit = new LinkedHashMap<>();
    values.forEach(
        (tag, node) -> {
          List<Tag.Use> uses = tag.usesBy(unit);
          if (!uses.isEmpty()) {
            tagsSeen.accept(tag);
            double value = value(tag, node);
            for (Tag.Use use : uses) {
              byUnit
                  .computeIfAbsent(use.unit(), key -> new ArrayList<>())
                  .add(new Value(use, value));
            }
          }
        });
    byUnit.values().forEach(own -> own.forEach(value -> emitter.put(value.use(), value.value())));
    emitter.endReading();
    return !byUnit.isEmpty();
  }

  /** A number, text, null, or an object that holds one of these and its quality. */
  private double value(Tag tag, JsonNode node) {
    if (node.isNumber() && Double.isFinite(node.doubleValue())) {
      return node.doubleValue();
    }
    if (node.isNull()) {
      return Reading.EMPTY;
    }
    Fields fields = new Fields(node);
    JsonNode value = fields.get(Role.VALUE);
    String code = fields.text(Role.QUALITY);
    if (!qualityUnder(fields.name(Role.QUALITY)).isGood(code)) {
      return emitter.badQuality(tag, code, value.asText());
    }
    return value.isMissingNode()
        ? emitter.value(tag, node.isValueNode() ? node.asText() : node.toString())
        : value(tag, value);
  }

  /** With no other messages to compare, only the field's name can say what 0 and 1 mean. */
  private Quality qualityUnder(String name) {
    if (quality.stated()) {
      return quality;
    }
    return name.startsWith("status")
        ? Quality.ZERO_IS_GOOD
        : name.endsWith("good") ? Quality.ONE_IS_GOOD : quality;
  }

  private record Value(Tag.Use use, double value) {}

  /** An object's fields by their {@link Role}. */
  private final class Fields {
    private final List<String> keywords = new ArrayList<>();
    private final List<JsonNode> nodes = new ArrayList<>();

    Fields() {}

    Fields(JsonNode object) {
      object.properties().forEach(field -> add(field.getKey(), field.getValue()));
    }

    void add(String name, JsonNode node) {
      keywords.add(Texts.keyword(name));
      nodes.add(node);
    }

    String name(Role role) {
      int at = role.find(keywords, settings);
      return at < 0 ? "" : keywords.get(at);
    }

    JsonNode get(Role role) {
      int at = role.find(keywords, settings);
      return at < 0 ? MissingNode.getInstance() : nodes.get(at);
    }

    /** OPC UA writes a status as an object with a symbol and a code. */
    String text(Role role) {
      JsonNode node = get(role);
      if (node.isContainerNode()) {
        return node.has("Symbol")
            ? node.path("Symbol").asText()
            : node.has("Code") ? node.path("Code").asText() : node.toString();
      }
      return node.isNull() ? "" : node.asText().strip();
    }
  }
}
