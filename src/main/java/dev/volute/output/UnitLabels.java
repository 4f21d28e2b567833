package dev.volute.output;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.volute.fleet.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The file beside a backfill's output that lists the fleet's units with their labels. */
public final class UnitLabels {
  public static final String FILE_NAME = "units.json";

  private static final int VERSION = 1;
  private static final String REMEDY =
      "use the file as this release's backfill writes it, or remove it to go without labels";
  private static final ObjectMapper JSON =
      JsonMapper.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private UnitLabels() {}

  /** Writes the file's content and leaves the stream open. */
  public static void write(Map<String, Map<String, String>> labelsByUnitId, OutputStream out)
      throws IOException {
    ObjectNode root = JSON.createObjectNode().put("version", VERSION);
    ObjectNode units = root.putObject("units");
    labelsByUnitId.forEach(
        (id, labels) -> labels.forEach(units.putObject(id).putObject("labels")::put));
    JSON.writeValue(out, root);
  }

  /** The labels of each unit, by its id. */
  public static Map<String, Map<String, String>> read(Path file) throws IOException {
    JsonNode root;
    try {
      root = JSON.readTree(file.toFile());
    } catch (JacksonException e) {
      throw new InputException(file, 0, "is not JSON", REMEDY);
    }
    if (root.path("version").asInt() != VERSION) {
      throw new InputException(file, 0, "is not a list of units of version " + VERSION, REMEDY);
    }
    Map<String, Map<String, String>> labelsByUnitId = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> unit : root.path("units").properties()) {
      Map<String, String> labels = new LinkedHashMap<>();
      for (Map.Entry<String, JsonNode> label : unit.getValue().path("labels").properties()) {
        labels.put(label.getKey(), label.getValue().asText());
      }
      labelsByUnitId.put(unit.getKey(), labels);
    }
    return labelsByUnitId;
  }
}
