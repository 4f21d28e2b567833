package dev.volute.input.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.volute.input.file.Limits;
import dev.volute.input.file.Row;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * Parses messages. Jackson's parser of bytes keeps a table of the names that it has seen, and
 * copies it for each message with a new one. A large fleet's tags overflow it, so that all are
 * always new. Its parser of characters can do without.
 */
final class JsonTrees {
  static final ObjectReader OF_BYTES = reader(true);
  private static final ObjectReader OF_CHARS = reader(false);

  private JsonTrees() {}

  static JsonNode read(byte[] bytes, int start, int length) throws IOException {
    try {
      CharBuffer text =
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, start, length));
      try (JsonParser parser = OF_CHARS.createParser(text.array(), 0, text.limit())) {
        return OF_CHARS.readValue(parser);
      }
    } catch (IOException notPlainUtf8) {
      // It knows byte order marks and other encodings, or else says what is wrong.
      return OF_BYTES.readTree(bytes, start, length);
    }
  }

  /** For a first look at a file. Empty if the row is no JSON, which its reading will reject. */
  static Optional<JsonNode> readRow(Row row) {
    try {
      return row.isEmpty(0)
          ? Optional.empty()
          : Optional.of(read(row.bytes, row.start(0), row.end(0) - row.start(0)));
    } catch (IOException notJson) {
      return Optional.empty();
    }
  }

  private static ObjectReader reader(boolean keepsNames) {
    return new ObjectMapper(
            JsonFactory.builder()
                .streamReadConstraints(
                    StreamReadConstraints.builder()
                        .maxNestingDepth(Limits.MESSAGE_DEPTH)
                        .maxTokenCount(Limits.MESSAGE_TOKENS)
                        .build())
                .configure(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES, keepsNames)
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build())
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .readerFor(JsonNode.class);
  }
}
