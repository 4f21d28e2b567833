package dev.volute.input.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.volute.Internal;
import dev.volute.fleet.InputSettings;
import dev.volute.input.Emitter;
import dev.volute.input.Reading;
import dev.volute.input.ReadingSink;
import dev.volute.input.Reason;
import dev.volute.input.file.Limits;
import dev.volute.input.file.Texts;
import dev.volute.input.json.ValueFinder.Found;
import dev.volute.input.json.ValueFinder.Scope;
import dev.volute.input.tag.Slots;
import dev.volute.input.tag.Tag;
import dev.volute.input.tag.TagIndex;
import dev.volute.input.tag.Titles;
import dev.volute.input.tag.Witness;
import dev.volute.input.value.Conventions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object, or an array of them, into readings. */
@Internal
public final class MessageDecoder {
  private final TagIndex index;
  private final Emitter emitter;
  private final ValueFinder finder;
  private final Witness witness;
  private final int maxBytes;

  /** The start of the object being read, once a rejection has needed it. */
  private String excerpt = "";

  /** {@code births} is asked only when a message has an alias. */
  public MessageDecoder(
      TagIndex index,
      InputSettings settings,
      Witness witness,
      Supplier<Births> births,
      int maxBytes) {
    this.index = index;
    this.witness = witness;
    this.maxBytes = maxBytes;
    Conventions conventions = Conventions.ofMessages(settings);
    emitter = new Emitter(conventions, false);
    finder =
        new ValueFinder(
            new FieldNames(index, Titles.of(settings), witness),
            conventions.quality(),
            conventions.timeParser(),
            witness,
            births);
  }

  public void decode(
      byte[] bytes, int start, int length, String origin, long line, ReadingSink sink) {
    emitter.begin(origin, line, sink);
    JsonNode message = parse(bytes, start, length);
    if (message == null) {
      return;
    }
    for (JsonNode object : message.isArray() ? message : List.of(message)) {
      emitter.beginAgain();
      if (object.isObject()) {
        decodeObject(object);
      } else {
        emitter.reject(Reason.MALFORMED, "not a JSON object: " + object);
      }
    }
  }

  private @Nullable JsonNode parse(byte[] bytes, int start, int length) {
    if (length > maxBytes) {
      emitter.reject(Reason.OVERSIZED, "the message is larger than " + Limits.mebibytes(maxBytes));
      return null;
    }
    try {
      return JsonTrees.read(bytes, start, length);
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

  /** Neighbouring values of one time and unit go on together. */
  private void decodeObject(JsonNode object) {
    excerpt = "";
    Scope outermost = finder.search(object);
    List<Found> found = finder.found;
    if (finder.unresolved != null) {
      emitter.rejectAlias(finder.unresolved.tag());
    }
    if (finder.valueless != null) {
      emitter.reject(Reason.MALFORMED, "a tag without a value: " + finder.valueless);
    } else if (found.isEmpty() && finder.unresolved == null) {
      emit(List.of(), outermost, object);
    }
    for (int from = 0, to = 0; from < found.size(); from = to) {
      Scope scope = found.get(from).scope();
      while (to < found.size()
          && found.get(to).scope().time().equals(scope.time())
          && found.get(to).scope().unitId().equals(scope.unitId())) {
        to++;
      }
      emitter.beginAgain();
      emit(found.subList(from, to), scope, object);
    }
  }

  private void emit(List<Found> values, Scope scope, JsonNode object) {
    List<Tag.Use> unit = scope.unitId().isEmpty() ? null : index.unit(scope.unitId());
    if (unit != null) {
      emitter.address(unit);
    }
    boolean needsTime = !values.isEmpty() || !scope.time().isEmpty();
    if (needsTime
        && !takeTime(
            scope.time(), object, values.isEmpty() ? this : seriesOf(values.get(0).tag(), unit))) {
      return;
    }
    if (unit == null && !scope.unitId().isEmpty()) {
      emitter.rejectUnit(scope.unitId());
    } else if (!put(values, unit)) {
      emitter.rejectTag(
          values.isEmpty() ? finder.stranger : values.get(0).tag().name, excerpt(object));
    }
  }

  private static Object seriesOf(Tag first, @Nullable List<Tag.Use> unit) {
    List<Tag.Use> uses = first.usesBy(unit);
    return uses.isEmpty() ? first : uses.get(0);
  }

  private boolean takeTime(String text, JsonNode object, Object series) {
    byte[] ascii = text.getBytes(StandardCharsets.UTF_8);
    if (emitter.timeParser.parseIso(ascii, 0, ascii.length) || emitter.timeParser.parse(text)) {
      return emitter.takeTime(series);
    }
    emitter.rejectTime(
        text.isEmpty()
            ? "no time; input.time_column can name its field: " + excerpt(object)
            : text);
    return false;
  }

  private String excerpt(JsonNode object) {
    excerpt = excerpt.isEmpty() ? Texts.excerpt(object.toString()) : excerpt;
    return excerpt;
  }

  /** Returns false if none of the tags is of use. */
  private boolean put(List<Found> values, @Nullable List<Tag.Use> unit) {
    Map<Slots, List<Value>> byUnit = new LinkedHashMap<>();
    for (Found found : values) {
      List<Tag.Use> uses = found.tag().usesBy(unit);
      if (!uses.isEmpty()) {
        witness.see(found.tag());
        witness.seeRemark(found.tag(), found.scope().engineeringUnit());
        double value = value(found.tag(), found.value(), found.scope());
        for (Tag.Use use : uses) {
          byUnit.computeIfAbsent(use.unit(), key -> new ArrayList<>()).add(new Value(use, value));
        }
      }
    }
    byUnit.values().forEach(own -> own.forEach(value -> emitter.put(value.use(), value.value())));
    emitter.endReading();
    return !byUnit.isEmpty();
  }

  private double value(Tag tag, JsonNode node, Scope scope) {
    if (scope.objection() != null) {
      return emitter.badQuality(tag, scope.objection(), JsonFields.textOf(node));
    }
    if (emitter.isOtherUnit(tag, scope.engineeringUnit())) {
      return emitter.otherUnit(tag, scope.engineeringUnit(), JsonFields.textOf(node));
    }
    if (node.isNumber() && Double.isFinite(node.doubleValue())) {
      return node.doubleValue();
    }
    return node.isNull() ? Reading.EMPTY : emitter.value(tag, JsonFields.textOf(node));
  }

  private record Value(Tag.Use use, double value) {}
}
