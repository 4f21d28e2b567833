package dev.volute.output;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** How a kind of record becomes rows in engineering units, and back. */
interface Table<T> extends Serializable {

  /** The names, in the order in which {@link #write} fills them. */
  List<String> columns();

  /** The columns that hold something other than numbers. */
  Map<Column.Type, Set<String>> nonNumbers();

  default List<Column> typedColumns() {
    Map<String, Column.Type> types = new HashMap<>();
    nonNumbers().forEach((type, names) -> names.forEach(name -> types.put(name, type)));
    return columns().stream()
        .map(name -> new Column(name, types.getOrDefault(name, Column.Type.NUMBER)))
        .toList();
  }

  /** The columns that an earlier release did not write. They read as empty from its files. */
  default Set<String> laterColumns() {
    return Set.of();
  }

  void write(T record, RowEncoder row);

  /** What takes rows in the order written, and hands on each record once it is whole. */
  RowDecoder<T> decoder();

  /** Throws {@link IllegalArgumentException} for a row that this table cannot have written. */
  interface RowDecoder<T> {
    void accept(Fields row, Consumer<T> records);
  }
}
