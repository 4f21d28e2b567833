package dev.volute.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.volute.cli.init.FleetDraft;
import dev.volute.cli.init.Interview;
import dev.volute.fleet.Fleet;
import dev.volute.fleet.FleetFile;
import dev.volute.fleet.InputException;
import dev.volute.input.file.Row;
import dev.volute.input.value.DecimalMark;
import dev.volute.input.value.TimeParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Damaged copies of good input are read or refused, and nothing else happens. */
@Timeout(300)
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 3000);
  private static final List<String> PIECES =
      List.of(
          "\"",
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          " ",
          ".",
          "-",
          ":",
          "/",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "e",
          "9",
          "0",
          "1e308",
          "1E-99",
          "\0",
          "é",
          "\uFEFF",
          "٣",
          "Z",
          "PM",
          "time",
          "tag",
          "value",
          "quality",
          "unit_id",
          "date",
          "FT",
          "null",
          "2025-10-26 02:30",
          "01/02/03",
          "46083.5");

  private static final List<String> KEYS =
      List.of(
          "FT", "value", "values", "keys", "columns", "time", "name", "quality", "status",
          "unit_id", "unit", "tags", "data", "seconds", "alias", "topic");

  private final Random random = new Random(Long.getLong("fuzz.seed", 9));
  private final Fleet fleet = Plant.with("time_zone: Europe/Berlin").fleet;

  @Test
  void textFiles() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    FileFormsTest.forms().forEach(form -> seeds.add(form.get()[1].toString().getBytes(UTF_8)));
    seeds.add(FileFormsTest.gzip(seeds.get(0)));
    seeds.add(FileFormsTest.PLAIN.getBytes("UTF-16"));
    seeds.add((MessagesTest.WIDE.replace('\'', '"') + "\n").repeat(2).getBytes(UTF_8));
    int read = 0;
    for (int i = 0; i < ROUNDS; i++) {
      read += isRead(damage(seeds.get(i % seeds.size()))) ? 1 : 0;
    }
    assertThat(read).isBetween(ROUNDS / 10, ROUNDS - ROUNDS / 10);
  }

  @Test
  void tablesWithFlagsOrUnfamiliarTitlesAndJsonDocuments() throws IOException {
    List<String> seeds =
        new ArrayList<>(ColumnsTest.tables().filter(text -> text.length() < 9000).toList());
    seeds.add(BadInputTest.withQuality("Questionable", "False", "True"));
    seeds.add(BadInputTest.withQuality("StatusCode", "OK (0x0)", "0x808C0000"));
    seeds.add(NestedMessagesTest.document());
    seeds.add(SparkplugTest.file(SparkplugTest.birth("A", 0), SparkplugTest.data("A", 1, 2, 27)));
    int read = 0;
    for (int i = 0; i < ROUNDS; i++) {
      read += isRead(damage(seeds.get(i % seeds.size()).getBytes(UTF_8))) ? 1 : 0;
    }

    assertThat(read).isBetween(ROUNDS / 10, ROUNDS - ROUNDS / 50);
  }

  /** Damaged bytes are seldom JSON, so here whole branches change places. */
  @Test
  void treesOfAnyShape() throws IOException {
    List<JsonNode> trees = new ArrayList<>();
    for (String shape : NestedMessagesTest.shapes().toList()) {
      trees.add(new ObjectMapper().readTree(NestedMessagesTest.message(shape, true)));
    }
    Plant plant = new Plant(fleet);
    Decoder decoder = new Decoder(fleet);
    for (int i = 0; i < 3 * ROUNDS; i++) {
      JsonNode tree = trees.get(i % trees.size()).deepCopy();
      for (int grafts = 1 + random.nextInt(3); grafts > 0; grafts--) {
        JsonNode scion = anyOf(trees.get(random.nextInt(trees.size()))).deepCopy();
        JsonNode stock = anyOf(tree);
        if (stock instanceof ObjectNode object) {
          object.set(KEYS.get(random.nextInt(KEYS.size())), scion);
        } else if (stock instanceof ArrayNode array) {
          array.insert(0, scion);
        }
      }
      int before = plant.readings.size() + plant.rejections.size();
      decoder.message(tree.toString().getBytes(UTF_8), "topic", i, plant);
      assertThat(plant.readings.size() + plant.rejections.size())
          .as("%s", tree)
          .isGreaterThan(before);
    }

    assertSound(plant);
  }

  private JsonNode anyOf(JsonNode tree) {
    List<JsonNode> children = tree.valueStream().toList();
    return children.isEmpty() || random.nextInt(3) == 0
        ? tree
        : anyOf(children.get(random.nextInt(children.size())));
  }

  @Test
  void workbooks() throws IOException {
    int read = 0;
    for (int i = 0; i < ROUNDS / 10; i++) {
      Map<String, String> parts =
          Workbooks.parts(false, WorkbookTest.HEADER + WorkbookTest.ROW_1 + WorkbookTest.ROW_2);
      String name = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
      if (i % 4 > 0) {
        parts.put(name, new String(damage(parts.get(name).getBytes(UTF_8)), UTF_8));
      }
      read += isRead(i % 4 > 0 ? Workbooks.zip(parts) : damage(Workbooks.zip(parts))) ? 1 : 0;
    }
    assertThat(read).isBetween(1, ROUNDS / 10 - 1);
  }

  @Test
  void exportsWithNoFleetFile() throws IOException {
    List<String> seeds =
        new ArrayList<>(ColumnsTest.tables().filter(text -> text.length() < 9000).toList());
    FileFormsTest.forms().forEach(form -> seeds.add(form.get()[1].toString()));
    seeds.add(NestedMessagesTest.document());
    int drafted = 0;
    for (int i = 0; i < ROUNDS / 2; i++) {
      byte[] content = damage(seeds.get(i % seeds.size()).getBytes(UTF_8));
      String draft;
      try {
        Export export = Export.read(List.of(Plant.file("1.csv", content)));
        draft = FleetDraft.write(export, new Interview(null, new PrintWriter(new StringWriter())));
      } catch (InputException refusal) {
        continue;
      } catch (RuntimeException crash) {
        throw new AssertionError(HexFormat.of().formatHex(content), crash);
      }
      assertThatThrownBy(() -> FleetFile.parse("", draft))
          .as(draft)
          .hasMessageContaining("lines still say FILL_IN");
      drafted++;
    }

    assertThat(drafted).isGreaterThan(ROUNDS / 4);
  }

  @Test
  void messages() {
    Plant plant = new Plant(fleet);
    Decoder decoder = new Decoder(fleet);
    List<String> seeds =
        List.of(
            MessagesTest.WIDE,
            "[{'tag':'FT','timestamp':1772409600,'value':{'Value':26.5,'StatusCode':{'Code':0}}}]");
    for (int i = 0; i < ROUNDS; i++) {
      decoder.message(
          damage(seeds.get(i % 2).replace('\'', '"').getBytes(UTF_8)), "topic", i, plant);
    }
    assertThat(plant.samples()).isNotEmpty();
    assertSound(plant);
  }

  @Test
  void theFastPathsAgreeWithTheSlowOnes() {
    TimeParser parser = new TimeParser(ZoneId.of("Europe/Berlin"), null, false);
    List<String> seeds =
        List.of(
            "2025-10-26T02:30:00.125+01:00",
            "2025-10-26 02:30:00",
            "26-Oct-25 2:30 PM CET",
            "45956.25",
            "-1,234.5");
    Row row = new Row();
    for (int i = 0; i < 10 * ROUNDS; i++) {
      row.reset(damage(seeds.get(i % seeds.size()).getBytes(UTF_8)), 1);
      row.add(0, row.bytes.length);
      String text = row.text(0);
      List<Object> fast = parser.parse(row, 0, -1) ? List.of(parser.ms, parser.zoned) : List.of();
      assertThat(parser.parse(text) ? List.<Object>of(parser.ms, parser.zoned) : List.of())
          .as(text)
          .isEqualTo(fast);
      for (DecimalMark mark : row.isEmpty(0) ? new DecimalMark[0] : DecimalMark.values()) {
        assertThat((Object) mark.parse(row, 0)).as(text).isEqualTo(mark.parse(text));
      }
    }
  }

  private boolean isRead(byte[] content) {
    Plant plant = new Plant(fleet);
    try {
      assertSound(plant.read(content));
      return true;
    } catch (InputException refusal) {
      return false;
    } catch (RuntimeException crash) {
      throw new AssertionError(HexFormat.of().formatHex(content), crash);
    }
  }

  private static void assertSound(Plant plant) {
    assertThat(plant.samples()).noneMatch(sample -> sample.contains("Infinity"));
    List<String> reasons = Arrays.stream(Reason.values()).map(Reason::label).toList();
    assertThat(plant.rejections)
        .allMatch(
            rejection -> reasons.contains(rejection.reason()) && rejection.text().length() < 500);
  }

  private byte[] damage(byte[] original) {
    byte[] bytes = original;
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(bytes.length + 1);
      int resume =
          Math.min(
              bytes.length,
              at + (random.nextInt(20) == 0 ? random.nextInt(200) : random.nextInt(3)));
      ByteArrayOutputStream edited = new ByteArrayOutputStream();
      edited.write(bytes, 0, at);
      switch (random.nextInt(4)) {
        case 0 -> edited.write(random.nextInt(256));
        case 1 -> edited.write(bytes, at / 2, random.nextInt(at / 2 + 1));
        default -> edited.writeBytes(PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8));
      }
      edited.write(bytes, resume, bytes.length - resume);
      bytes = edited.toByteArray();
    }
    return bytes;
  }
}
