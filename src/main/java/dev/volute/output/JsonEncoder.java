package dev.volute.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Each row as one JSON object, with null for what is unknown. */
final class JsonEncoder extends RowEncoder {
  private final byte[][] prefixes;
  private final List<byte[]> messages = new ArrayList<>();

  JsonEncoder(List<String> columns) {
    prefixes = new byte[columns.size()][];
    for (int i = 0; i < prefixes.length; i++) {
      String prefix = (i == 0 ? "{\"" : ",\"") + columns.get(i) + "\":";
      prefixes[i] = prefix.getBytes(StandardCharsets.UTF_8);
    }
  }

  /** The rows ended since the last call. */
  List<byte[]> drain() {
    List<byte[]> ended = List.copyOf(messages);
    messages.clear();
    return ended;
  }

  @Override
  void startField(int index) {
    buffer.append(prefixes[index]);
  }

  @Override
  void writeTime(long epochMs) {
    buffer.append('"');
    buffer.appendTime(epochMs);
    buffer.append('"');
  }

  @Override
  void writeText(String text) {
    buffer.append('"');
    // Not quoteAsUTF8, which throws for half a surrogate pair.
    buffer.append(new String(JsonStringEncoder.getInstance().quoteAsString(text)));
    buffer.append('"');
  }

  @Override
  void writeUnknown() {
    buffer.append("null");
  }

  @Override
  void endRow() {
    buffer.append('}');
    messages.add(buffer.drain());
  }
}
