package dev.volute.input;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.InputSettings;
import dev.volute.input.file.CsvRows;
import dev.volute.input.file.Limits;
import dev.volute.input.file.Row;
import dev.volute.input.json.Births;
import dev.volute.input.json.MessageDecoder;
import dev.volute.input.table.Section;
import dev.volute.input.table.TableDecoder;
import dev.volute.input.tag.TagIndex;
import dev.volute.input.tag.Witness;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns files and messages into readings of the fleet's units. It serves one thread. */
public final class Decoder {
  final TagIndex index;
  final InputSettings settings;
  private @Nullable MessageDecoder messages;

  public Decoder(Fleet fleet) {
    this(new TagIndex(fleet), fleet.input());
  }

  Decoder(TagIndex index, InputSettings settings) {
    this.index = index;
    this.settings = settings;
  }

  /** Takes over a stream that stands at {@link Layout#startByte}. */
  public RowReader open(Layout layout, InputStream in) throws IOException {
    return new RowReader(this, layout, layout.storage().open(in, layout.startLine));
  }

  /**
   * Reads one JSON message. Whatever is wrong with it becomes a rejection.
   *
   * @param json null is taken for an empty message
   * @param source a rejection's source is this, a colon and the offset
   */
  public void message(byte @Nullable [] json, String source, long offset, ReadingSink sink) {
    if (messages == null) {
      messages =
          new MessageDecoder(
              index, settings, Witness.NONE, () -> Births.NONE, Limits.MESSAGE_BYTES);
    }
    byte[] bytes = json == null ? new byte[0] : json;
    messages.decode(bytes, 0, bytes.length, source, offset, sink);
  }

  /**
   * Cuts a file into stretches of about {@code targetBytes} that together read like the whole. It
   * passes over the file once, to count its lines. A file stays whole if it is packed, is not
   * UTF-8, or has local times in a zone with summer time.
   */
  public List<Layout> split(Layout layout, InputFile file, long targetBytes) throws IOException {
    if (!layout.storage().isSeekable()
        || layout.sections().isEmpty()
        || layout.sections().get(0).conventions().needsRowOrder()) {
      return List.of(layout);
    }
    Section section = layout.sections().get(0);
    TableDecoder table = new TableDecoder(index, layout.name(), section);
    List<Layout> stretches = new ArrayList<>();
    long startByte = 0;
    long startLine = 1;
    try (CsvRows rows = (CsvRows) layout.storage().open(file.opener().open(), 1)) {
      Row row = new Row();
      while (rows.next(row) && (row.line < section.firstLine() || !table.changesHeader(row))) {
        if (rows.offset() - startByte >= targetBytes
            && row.line > section.firstLine()
            && table.hasTime(row)) {
          stretches.add(layout.stretch(startByte, startLine, row.line));
          startByte = rows.offset();
          startLine = row.line;
        }
      }
    }
    stretches.add(layout.stretch(startByte, startLine, Long.MAX_VALUE));
    return stretches;
  }
}
