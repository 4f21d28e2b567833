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

  /** Fields under which gateways nest the values by tag, or a list of messages. */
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
    if (message != null) {
      decodeEach(message.isArray() ? message : List.of(message), new JsonFields(settings));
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

  /** An object without a time or a unit of its own takes that of the {@code envelope}. */
  private void decodeEach(Iterable<JsonNode> objects, JsonFields envelope) {
    for (JsonNode object : objects) {
      emitter.beginAgain();
      if (object.isObject()) {
        decodeObject(object, envelope);
      } else {
        emitter.reject(Reason.MALFORMED, "not a JSON object: " + object);
      }
    }
  }

  private void decodeObject(JsonNode object, JsonFields envelope) {
    Map<Tag, JsonNode> values = new LinkedHashMap<>();
    JsonFields fields = new JsonFields(settings);
    sort(object, values, fields);
    String tagName = values.isEmpty() ? fields.text(Role.TAG) : "";
    if (values.isEmpty() && object.path("values").isArray()) {
      decodeEach(object.path("values"), fields);
      return;
    }
    if (!tagName.isEmpty() && fields.get(Role.VALUE).isMissingNode()) {
      emitter.reject(Reason.MALFORMED, "neither a tag of the fleet file nor a value: " + object);
      return;
    }
    Tag named = tagName.isEmpty() ? null : index.tag(tagName);
    if (named != null) {
      values.put(named, fields.get(Role.VALUE));
    }
    String unitId = firstText(Role.UNIT, fields, envelope);
    List<Tag.Use> unit = unitId.isEmpty() ? null : index.unit(unitId);
    if (unit != null) {
      emitter.address(unit);
    }
    String time =
        firstText(Role.TIME, JsonFields.of(fields.get(Role.VALUE), settings), fields, envelope);
    if (!takeTime(time, object, values.isEmpty() ? this : seriesOf(values, unit))) {
      return;
    }
    if (unit == null && !unitId.isEmpty()) {
      emitter.rejectUnit(unitId);
    } else if (!emit(values, unit, fields, named != null)) {
      emitter.rejectTag(tagName, object.toString());
    }
  }

  /** Tells the fleet's tags from the other fields. */
  private void sort(JsonNode object, Map<Tag, JsonNode> values, JsonFields others) {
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

  private static String firstText(Role role, JsonFields... places) {
    for (JsonFields fields : places) {
      String text = fields.text(role);
      if (!text.isEmpty()) {
        return text;
      }
    }
    return "";
  }

  private static Object seriesOf(Map<Tag, JsonNode> values, @Nullable List<Tag.Use> unit) {
    Tag first = values.keySet().iterator().next();
    List<Tag.Use> uses = first.usesBy(unit);
    return uses.isEmpty() ? first : uses.get(0);
  }

  private boolean takeTime(String text, JsonNode object, Object series) {
    byte[] ascii = text.getBytes(StandardCharsets.UTF_8);
    if (emitter.timeParser.parseIso(ascii, 0, ascii.length) || emitter.timeParser.parse(text)) {
      return emitter.takeTime(series);
    }
    emitter.rejectTime(text.isEmpty() ? "no time: " + object : text);
    return false;
  }

  /** Returns false if none of the tags is of use. */
  private boolean emit(
      Map<Tag, JsonNode> values, @Nullable List<Tag.Use> unit, JsonFields fields, boolean oneTag) {
    // Beside many tags, a "status" is as likely the machine's as that of the values.
    boolean good = !(oneTag || fields.name(Role.QUALITY).equals("quality")) || isGood(fields);
    Map<Slots, List<Value>> byUnit = new LinkedHashMap<>();
    values.forEach(
        (tag, node) -> {
          List<Tag.Use> uses = tag.usesBy(unit);
          if (!uses.isEmpty()) {
            tagsSeen.accept(tag);
            double value = good ? value(tag, node) : badQuality(tag, fields, node);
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
    if (node.has("IsSystem")) { // PI Web API's digital state, whose Value is the state's number
      return emitter.value(tag, node.path("Name").asText("no name"));
    }
    JsonFields fields = JsonFields.of(node, settings);
    JsonNode inner = fields.get(Role.VALUE);
    if (!isGood(fields)) {
      return badQuality(tag, fields, inner);
    }
    return inner.isMissingNode() ? emitter.value(tag, JsonFields.textOf(node)) : value(tag, inner);
  }

  /** With no other messages to compare, only the field's name can say what 0 and 1 mean. */
  private boolean isGood(JsonFields fields) {
    String name = quality.stated() ? "" : fields.name(Role.QUALITY);
    Quality meaning =
        name.startsWith("status")
            ? Quality.ZERO_IS_GOOD
            : name.endsWith("good") ? Quality.ONE_IS_GOOD : quality;
    return meaning.isGood(fields.text(Role.QUALITY));
  }

  private double badQuality(Tag tag, JsonFields fields, JsonNode value) {
    return emitter.badQuality(tag, fields.text(Role.QUALITY), JsonFields.textOf(value));
  }

  private record Value(Tag.Use use, double value) {}
}
