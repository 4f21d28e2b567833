package dev.volute.input;

import dev.volute.input.file.DamagedFileException;
import dev.volute.input.file.Limits;
import dev.volute.input.file.Row;
import dev.volute.input.file.Rows;
import dev.volute.input.json.MessageDecoder;
import dev.volute.input.table.Section;
import dev.volute.input.table.TableDecoder;
import dev.volute.input.tag.Witness;
import dev.volute.monitor.Rejection;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Reads a file, or a stretch of one, a row at a time. */
public final class RowReader implements Closeable {
  private final Decoder decoder;
  private final Layout layout;
  private final Rows rows;
  private final Iterator<Section> sections;
  private final Row row = new Row();
  private final @Nullable MessageDecoder messages;
  private @Nullable TableDecoder table;
  private String origin;
  private long firstLine;
  private boolean ended;

  RowReader(Decoder decoder, Layout layout, Rows rows) {
    this.decoder = decoder;
    this.layout = layout;
    this.rows = rows;
    sections = layout.sections().iterator();
    origin = layout.name();
    messages =
        layout.storage().isJson()
            ? new MessageDecoder(
                decoder.index, decoder.settings, Witness.NONE, layout::births, Limits.LINE_BYTES)
            : null;
  }

  /**
   * Reads one row. A bad one is rejected, as is the rest of a file that turns out to be damaged.
   *
   * @return false if there was no further row
   * @throws IOException only if the storage fails
   */
  public boolean next(ReadingSink sink) throws IOException {
    try {
      ended = ended || !(messages == null ? nextRow(sink) : nextMessage(messages, sink));
    } catch (DamagedFileException e) {
      ended = true;
      reject(row.line + 1, Reason.DAMAGED_FILE, "the rest is not read: " + e.getMessage(), sink);
      return true;
    }
    return !ended;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }

  private boolean nextRow(ReadingSink sink) throws IOException {
    while (true) {
      if (table != null && rows.next(row) && row.line < layout.endLine) {
        if (row.line >= firstLine) {
          table.decode(row, sink);
          return true;
        }
      } else if (sections.hasNext()) {
        Section section = sections.next();
        rows.select(section.sheet());
        origin = Section.origin(layout.name(), section.sheet());
        firstLine = section.firstLine();
        table = new TableDecoder(decoder.index, origin, section);
        rows.needsOnly(table.columnsUsed());
      } else {
        return false;
      }
    }
  }

  private boolean nextMessage(MessageDecoder json, ReadingSink sink) throws IOException {
    if (!rows.next(row)) {
      return false;
    }
    if (!row.excess.isEmpty()) {
      reject(row.line, Reason.OVERSIZED, row.excess, sink);
    } else if (!row.isEmpty(0)) {
      json.decode(row.bytes, row.start(0), row.end(0) - row.start(0), origin, row.line, sink);
    }
    return true;
  }

  private void reject(long line, Reason reason, String text, ReadingSink sink) {
    sink.rejected(
        new Rejection(Rejection.NO_TIME, "", origin + ":" + line, "", reason.label(), text));
  }
}
