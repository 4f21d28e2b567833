package dev.volute.input.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.volute.Internal;
import dev.volute.fleet.InputException;
import dev.volute.fleet.InputSettings;
import dev.volute.input.file.Limits;
import dev.volute.input.file.Row;
import dev.volute.input.file.Rows;
import dev.volute.input.tag.TagIndex;
import dev.volute.input.tag.Titles;
import dev.volute.input.tag.Witness;
import dev.volute.input.value.Conventions;
import dev.volute.input.value.TimeParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Gathers {@link Births} from files, which may come in any order. */
@Internal
public final class BirthRegister {
  /** Births that follow each other in one file, and give an alias the same name. */
  private record Run(String name, long firstMs, long lastMs) {}

  private final FieldNames names;
  private final TimeParser times;
  private final List<JsonFields> path = new ArrayList<>();
  private final Map<Alias, Run> runs = new HashMap<>();
  private final Map<Alias, NavigableMap<Long, String>> histories = new HashMap<>();
  private final Set<Alias> contested = new HashSet<>();
  private long runCount;

  public BirthRegister(TagIndex index, InputSettings settings) {
    names = new FieldNames(index, Titles.of(settings), Witness.NONE);
    times = Conventions.ofMessages(settings).timeParser();
  }

  /** Takes rows that each hold a message. */
  public void read(Rows rows, String origin) throws IOException {
    Row row = new Row();
    try {
      while (rows.next(row)) {
        JsonTrees.readRow(row).ifPresent(this::visit);
        if (runCount > Limits.NAMED_ALIASES) {
          throw new InputException(
              origin,
              row.line,
              "birth messages name aliases more often than the limit of " + Limits.NAMED_ALIASES,
              "export fewer metrics, or fewer files at a time");
        }
      }
    } finally {
      runs.forEach(this::enter);
      runs.clear();
    }
  }

  /** Of all the files that were read. */
  public Births births() {
    histories.keySet().removeAll(contested);
    return new Births(histories);
  }

  private void visit(JsonNode node) {
    if (!node.isObject()) {
      node.forEach(this::visit);
      return;
    }
    JsonFields fields = new JsonFields(node, names);
    path.add(fields);
    Alias alias = Alias.of(path);
    String name = alias == null ? "" : fields.tagName();
    Long sentMs = name.isEmpty() ? null : Alias.sentMs(path, times);
    if (alias != null && sentMs != null) {
      note(alias, name, sentMs);
    }
    fields.nodes.forEach(this::visit);
    path.remove(path.size() - 1);
  }

  /** Some gateways give name and alias in every message, so only the ends of a run are kept. */
  private void note(Alias alias, String name, long sentMs) {
    Run run = runs.get(alias);
    if (run != null && run.name.equals(name)) {
      runs.put(alias, new Run(name, Math.min(run.firstMs, sentMs), Math.max(run.lastMs, sentMs)));
      return;
    }
    if (run != null) {
      enter(alias, run);
    }
    runs.put(alias, new Run(name, sentMs, sentMs));
    runCount++;
  }

  /** With no sender to go by, a second name is as likely another node's as a change. */
  private void enter(Alias alias, Run run) {
    NavigableMap<Long, String> history = histories.computeIfAbsent(alias, key -> new TreeMap<>());
    if (alias.sender().isEmpty()
        && !history.isEmpty()
        && !history.firstEntry().getValue().equals(run.name)) {
      contested.add(alias);
    }
    history.put(run.firstMs, run.name);
    history.put(run.lastMs, run.name);
  }
}
