package dev.volute.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.FaultKind;
import dev.volute.monitor.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchemaTest {
  @Test
  void estimatesOfEveryStatusAreValid() throws IOException {
    assertValid("estimate", RecordFormat.ESTIMATES, Records.ESTIMATE);
    for (Status status : Status.values()) {
      assertValid(
          "estimate", RecordFormat.ESTIMATES, Estimate.without(0, "\"K\"\n", 1, status, "why"));
    }
  }

  @Test
  void faultsOfEveryKindAreValid() throws IOException {
    assertValid("fault", RecordFormat.FAULTS, Records.CLOSED_FAULT);
    for (FaultKind kind : FaultKind.values()) {
      assertValid(
          "fault",
          RecordFormat.FAULTS,
          new FaultEvent("f", "K", 0, "", kind, "", true, 0, 1, 0, Double.NaN, "", ""));
    }
  }

  @Test
  void mapsAndRejectionsAreValid() throws IOException {
    assertValid("map", RecordFormat.MAPS, Records.MAP);
    assertValid("rejected", RecordFormat.REJECTED, Records.REJECTION);
  }

  @Test
  void theSchemasRefuseWrongMessages() {
    String valid = new String(RecordFormat.ESTIMATES.writer().json(Records.ESTIMATE).get(0), UTF_8);
    assertThat(Schemas.violations("estimate", valid.replace("running", "idle"))).hasSize(1);
    assertThat(Schemas.violations("estimate", valid.replace("0.8123457", "\"NaN\""))).hasSize(1);
    assertThat(Schemas.violations("estimate", valid.replace("03-02", "13-02"))).hasSize(1);
    assertThat(Schemas.violations("fault", valid)).isNotEmpty();
  }

  /** Also that the schema and the manual have every field, which the CSV header names too. */
  private static <T> void assertValid(String schema, RecordFormat<T> format, T record)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    List<String> columns = List.of(new String(format.csvHeader(), UTF_8).strip().split(","));
    assertThat(json.readTree(Schemas.text(schema)).get("properties").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(columns);
    assertThat(Files.readString(Path.of("docs/outputs.md")))
        .contains(columns.stream().map(name -> "`" + name + "`").toList());
    assertThat(format.writer().json(record))
        .isNotEmpty()
        .allSatisfy(
            message -> {
              assertThat(Schemas.violations(schema, new String(message, UTF_8))).isEmpty();
              assertThat(json.readTree(message).fieldNames())
                  .toIterable()
                  .containsExactlyElementsOf(columns);
            });
  }
}
