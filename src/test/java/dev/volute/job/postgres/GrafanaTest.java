package dev.volute.job.postgres;

import static dev.volute.job.postgres.Records.upsert;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/**
 * Runs every query of the dashboards in a real server, as the role that Grafana has. Grafana itself
 * is not started: its macros are expanded here, as its PostgreSQL data source documents them. The
 * rows are few, so that each answer is worked out by hand.
 */
class GrafanaTest {
  private static final Path GRAFANA = Path.of("deploy/grafana");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String UNIT = "O'Neil; 1";
  private static final String FROM = "'2026-03-02T12:00:00Z'";
  private static final String TO = "'2026-03-02T13:00:00Z'";
  private static final String FOULING = "degradation|2||open|11:00|12:10||Fouled.|gas";
  private static final String BIAS = "sensor||TT-1|closed|12:20|12:21|12:30|Biased.|";

  private static Postgres.Db db;

  @BeforeAll
  static void fill() throws Exception {
    db = Postgres.shared().create("grafana", "");
    db.runScript(
        Path.of("deploy/postgres/reader.sql"), "GRAFANA_DATABASE_PASSWORD", Postgres.PASSWORD);
    insert("units", "unit_id, labels", UNIT + ", {\"site\": \"north\"}", "Idle, {}", "New, {}");
    insert(
        "estimates",
        "unit_id, time, stage, status, efficiency_deviation, capacity_deviation, efficiency, head_kj_kg, mass_flow_kg_s, power_kw, speed_rpm, inlet_pressure_bar, outlet_pressure_bar, outlet_temperature_c, molar_mass_kg_kmol",
        UNIT + ", 11:59, 1, running, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9",
        UNIT + ", 12:01, 1, running, 0, 0.25, 0.75, 60, 20, 1000, 9000, 10, 20, 70, 18",
        UNIT + ", 12:02, 1, running, 0.125, 0, 0.875, 62, 22, 1200, 9100, 10, 30, 72, 19",
        UNIT + ", 12:02, 2, running, -0.25, 0.5, 0.5, 50, 23, 800, 9200, 30, 45, 110, 20",
        UNIT + ", 13:01, 1, stopped",
        "Idle, 12:01, 1, running, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9",
        "Idle, 12:40, 1, stopped");
    insert(
        "faults",
        "fault_id, unit_id, kind, stage, signal, state, start, detected, end, description, rival",
        "a, " + UNIT + ", degradation, 2, , open, 11:00, 12:10, , Fouled., gas",
        "b, " + UNIT + ", sensor, , TT-1, closed, 12:20, 12:21, 12:30, Biased.",
        "c, " + UNIT + ", sensor, , TT-2, closed, 10:00, 10:01, 10:30, Over before the range.",
        "d, Idle, no-data, , , open, 13:30, 13:35, , After the range.");
    insert(
        "losses",
        "unit_id, time, stage, fault_id, power_kw, cost_per_day, energy_kwh, cost, currency, co2_kg, loss, loss_in_30_days_low, loss_in_30_days, loss_in_30_days_high, limit_date, wash_date_early, wash_date, wash_date_late",
        UNIT + ", 12:11, , , 40, 96, 1000, 100, EUR, 400",
        UNIT + ", 12:11, 2, a, 40, 96, 1000, 100, EUR, 400, 9, 9, 9, 9, 09:00, 09:00, 09:00, 09:00",
        UNIT + ", 12:12, , , 50, 120, 1500, 150, EUR, 600",
        UNIT
            + ", 12:12, 2, a, 50, 120, 1010, 101, EUR, 404, 0.125, 0.1875, 0.25, 0.5, 23:00, 15:00, 16:00, 17:00",
        UNIT + ", 13:12, , , 9, 9, 9, 9, EUR, 9",
        UNIT + ", 13:12, 2, a, 9, 9, 9, 9, EUR, 9",
        "Idle, 08:00, , , 0, , 70");
    insert(
        "rejected",
        "time, unit_id, signal, reason, text, source",
        "12:05, " + UNIT + ", PT-1, spike, 99, a.csv:7",
        "12:06, Idle, PT-1, spike, 98, a.csv:8",
        "09:00, " + UNIT + ", PT-1, late, 97, a.csv:9");
  }

  @Test
  void theFleetsPanels() throws Exception {
    assertThat(answers("fleet"))
        .containsOnly(
            entry("Units running", List.of("1")),
            entry("Gas power", List.of("2000")),
            entry("Open faults", List.of("1")),
            entry("Rejected", List.of("2")),
            entry(
                "Units",
                List.of(
                    UNIT + "|north|running|1|-25|0|2000|12:02",
                    "Idle||stopped|0||||12:40",
                    "New||no data|0||||")),
            entry("Losses", List.of(UNIT + "|50|120|1500|150|EUR|600|16:00", "Idle|0||70||||")),
            entry("Faults", List.of(UNIT + "|" + FOULING, UNIT + "|" + BIAS)),
            entry("Rejections by reason", List.of("spike|2|2")));
  }

  @Test
  void aUnitsPanelsVariableAndAnnotations() throws Exception {
    assertThat(answers("unit"))
        .containsOnly(
            entry("variable unit", List.of("Idle", "New", UNIT)),
            entry("annotation Faults", List.of("11:00|13:00|degradation", "12:20|12:30|sensor")),
            entry("Faults", List.of(FOULING, BIAS)),
            entry(
                "Losses",
                List.of(
                    "degradation|2|50|120|1010|101|EUR|404|12.5|25|18.75|50|23:00|16:00|15:00|17:00")),
            entry("Wasted power", List.of("1772453400|45")),
            entry("Wasted energy", List.of("1772453400|1500")),
            trend("Efficiency deviation", "6.25", "-25"),
            trend("Capacity deviation", "12.5", "50"),
            trend("Polytropic efficiency", "81.25", "50"),
            trend("Polytropic head", "61", "50"),
            trend("Mass flow", "21", "23"),
            trend("Gas power", "1100", "800"),
            trend("Speed", "9050", "9200"),
            trend("Pressure ratio", "2.5", "1.5"),
            trend("Outlet temperature", "71", "110"),
            trend("Molar mass", "18.5", "20"),
            entry("Rejected", List.of("12:05|PT-1|spike|99|a.csv:7")));
  }

  @Test
  void panelsHaveIdsOfTheirOwnAndFillTheirGridWithoutOverlap() {
    for (String name : List.of("fleet", "unit")) {
      List<String> ids = new ArrayList<>();
      List<Integer> cells = new ArrayList<>();
      for (JsonNode panel : dashboard(name).get("panels")) {
        ids.add(panel.get("id").asText());
        JsonNode box = panel.get("gridPos");
        int width = box.get("w").asInt();
        for (int i = 0; i < width * box.get("h").asInt(); i++) {
          cells.add(24 * (box.get("y").asInt() + i / width) + box.get("x").asInt() + i % width);
        }
      }
      assertThat(ids).doesNotHaveDuplicates();
      assertThat(cells).doesNotHaveDuplicates().allMatch(cell -> cell < cells.size());
    }
  }

  @Test
  void grafanaCannotWrite() {
    assertThatThrownBy(() -> db.rows("grafana", "DELETE FROM volute.faults RETURNING 1"))
        .hasMessageContaining("permission denied");
  }

  @Test
  void theDashboardsTheProvisioningAndComposeAgree() throws IOException {
    JsonNode source =
        yaml(GRAFANA.resolve("provisioning/datasources/volute.yaml")).at("/datasources/0");
    JsonNode provider =
        yaml(GRAFANA.resolve("provisioning/dashboards/volute.yaml")).at("/providers/0");
    JsonNode services = yaml(Path.of("deploy/compose.yaml")).get("services");

    try (Stream<Path> files = Files.list(GRAFANA.resolve("dashboards"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .containsOnly("fleet.json", "unit.json");
    }
    for (String name : List.of("fleet", "unit")) {
      assertThat(dashboard(name).findValues("datasource"))
          .isNotEmpty()
          .allMatch(
              used ->
                  used.get("uid").equals(source.get("uid"))
                      && used.get("type").equals(source.get("type")));
    }
    assertThat(dashboard("fleet").findValuesAsText("url"))
        .isNotEmpty()
        .allMatch(link -> link.startsWith("/d/" + dashboard("unit").get("uid").asText() + "/"));
    assertThat(services.at("/grafana/volumes").toString())
        .contains("./grafana/dashboards:" + provider.at("/options/path").asText() + ":ro");
    assertThat(source.at("/jsonData/database"))
        .isEqualTo(services.at("/postgres/environment/POSTGRES_USER"));
    assertThat(services.at("/grafana/environment/GRAFANA_DATABASE_PASSWORD").asText())
        .isNotEmpty()
        .isEqualTo(services.at("/postgres/environment/GRAFANA_DATABASE_PASSWORD").asText());
  }

  /** Both stages in the ten minutes from noon. */
  private static Map.Entry<String, List<String>> trend(String title, String first, String second) {
    return entry(title, List.of("1772452800|Stage 1|" + first, "1772452800|Stage 2|" + second));
  }

  private static Map<String, List<String>> answers(String name) throws SQLException {
    JsonNode dashboard = dashboard(name);
    Map<String, List<String>> answers = new HashMap<>();
    for (JsonNode panel : dashboard.get("panels")) {
      answers.put(panel.get("title").asText(), answer(panel.at("/targets/0/rawSql")));
    }
    for (JsonNode marks : dashboard.at("/annotations/list")) {
      answers.put("annotation " + marks.get("name").asText(), answer(marks.at("/target/rawSql")));
    }
    assertThat(dashboard.findValues("rawSql")).hasSize(answers.size());
    for (JsonNode variable : dashboard.at("/templating/list")) {
      answers.put("variable " + variable.get("name").asText(), answer(variable.get("query")));
    }
    return answers;
  }

  /** With times as hours and minutes in UTC. */
  private static List<String> answer(JsonNode query) throws SQLException {
    String sql =
        query
            .asText()
            .replace("$__timeFrom()", FROM)
            .replace("$__timeTo()", TO)
            .replaceAll("\\$__timeFilter\\(([\\w.]+)\\)", "$1 BETWEEN " + FROM + " AND " + TO)
            .replaceAll(
                "\\$__timeGroupAlias\\((\\w+), \\$__interval\\)",
                "floor(extract(epoch from $1)/600)*600 AS \"time\"")
            .replace("${unit:sqlstring}", "'" + UNIT.replace("'", "''") + "'");
    return db.rows("grafana", sql).stream()
        .map(row -> row.replaceAll("2026-03-02 (\\d\\d:\\d\\d):00\\+00", "$1"))
        .toList();
  }

  /** Cells between commas; a time is one of 2 March 2026. */
  private static void insert(String table, String columns, String... rows) throws Exception {
    List<String> names = List.of(columns.split(", "));
    for (String row : rows) {
      Map<String, Object> fields = new HashMap<>();
      String[] cells = row.split(", ");
      for (int i = 0; i < cells.length; i++) {
        String cell = cells[i].replaceFirst("^\\d\\d:\\d\\d$", "2026-03-02T$0:00Z");
        fields.put(
            names.get(i),
            cell.isEmpty() ? null : cell.startsWith("{") ? JSON.readTree(cell) : cell);
      }
      upsert(db, table, JSON.writeValueAsString(fields));
    }
  }

  private static JsonNode dashboard(String name) {
    try {
      return JSON.readTree(GRAFANA.resolve("dashboards/" + name + ".json").toFile());
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static JsonNode yaml(Path file) throws IOException {
    return JSON.valueToTree(new Yaml().load(Files.readString(file)));
  }
}
