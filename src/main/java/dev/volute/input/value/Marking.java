package dev.volute.input.value;

import dev.volute.Internal;
import dev.volute.input.tag.Tag;
import java.io.Serializable;
import java.util.Map;

/**
 * The decimal mark of each tag.
 *
 * @param own by name, of the tags to which {@code usual} does not apply
 */
@Internal
public record Marking(DecimalMark usual, Map<String, DecimalMark> own) implements Serializable {
  public DecimalMark of(Tag tag) {
    return own.isEmpty() ? usual : own.getOrDefault(tag.name, usual);
  }
}
