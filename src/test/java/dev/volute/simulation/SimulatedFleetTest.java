package dev.volute.simulation;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.volute.compressor.VendorMap;
import dev.volute.fleet.Binding;
import dev.volute.fleet.FleetFile;
import dev.volute.fleet.Unit;
import dev.volute.monitor.Channels;
import dev.volute.monitor.UnitSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatedFleetTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir private Path folder;

  private final SimulatedUnit small =
      new SimulatedUnit("K-1", Service.HYDROGEN_RECYCLE, 1)
          .stages(1)
          .sampled(ofSeconds(2), ofSeconds(4));
  private final SimulatedUnit large =
      new SimulatedUnit("K-2", Service.GAS_PIPELINE, 2)
          .stages(3)
          .volumeFlowMeter()
          .analysedEvery(2)
          .misdeclared(0.3)
          .sampled(ofSeconds(1), ofSeconds(4))
          .inject(new Injection(Injection.Kind.MISSING, Channels.FLOW, 3, 4, 0))
          .inject(new Injection(Injection.Kind.BIAS, Channels.inletPressure(2), 2, 3, 1e5));

  @Test
  void theFilesSayWhatTheUnitsSayInMemory() throws IOException {
    assertThat(SimulatedFleet.of(List.of(small, large)).writeTo(folder, true)).isEqualTo(8);

    List<String> rows = Files.readAllLines(folder.resolve(SimulatedFleet.MEASUREMENTS_FILE));
    List<String> header = List.of(rows.get(0).split(","));
    for (SimulatedUnit plan : List.of(small, large)) {
      Unit unit = unit(plan.id);
      assertSameSpec(unit.spec(), plan.spec());
      UnitRun run = plan.run();
      run.next();
      String[] cells = rows.get(plan == small ? 1 : 2).split(",", -1);
      for (int channel = 0; channel < unit.readings().size(); channel++) {
        Binding binding = unit.readings().get(channel);
        assertThat(binding.toSi(Double.parseDouble(cells[header.indexOf(binding.tag())])))
            .isCloseTo(
                run.sample().readings()[channel],
                within(unit.spec().instrument(channel).noise() / 10));
      }
    }
    assertThat(JSON.readTree(folder.resolve("faults.json").toFile()))
        .isEqualTo(
            JSON.readTree(
                """
                [{"unit_id": "K-2", "kind": "sensor", "signal": "PT-131",
                  "start": "2026-03-02T00:00:02Z"}]
                """));
  }

  @Test
  void messagesComeInOrderOfTime() throws IOException {
    List<String> order = new ArrayList<>();
    JsonNode last = JSON.nullNode();
    for (FleetRun run = SimulatedFleet.of(List.of(small, large)).run(); run.next(); ) {
      last = JSON.readTree(run.json());
      order.add(last.get("time").asText().substring(17, 19) + last.get("unit_id").asText());
    }
    assertThat(order)
        .containsExactly("00K-1", "00K-2", "01K-2", "02K-1", "02K-2", "03K-2", "04K-1", "04K-2");
    assertThat(last.get("FT-100").isNull()).isTrue();
    assertThat(last.get("AI-101").asDouble()).isCloseTo(90, within(0.2));
  }

  @Test
  void repeatedUnitsShareTheirModelsDefinition() throws IOException {
    assertThat(SimulatedFleet.repeating(List.of(small, large), 5).writeTo(folder, false))
        .isEqualTo(3 * 3 + 2 * 5);
    assertSameSpec(unit("K-00004").spec(), large.spec());
    assertSameSpec(unit("K-00005").spec(), small.spec());
  }

  @Test
  void vendorCurvesAreTheHealthyStages() throws IOException {
    SimulatedUnit plan = new SimulatedUnit("K-3", Service.GAS_PIPELINE, 3).withVendorCurves();
    SimulatedFleet.of(List.of(plan)).describeIn(folder);
    VendorMap vendor = unit("K-3").spec().stages().get(1).vendorMap();
    UnitRun run = plan.run();
    run.next();
    StageTruth truth = run.truth(1);
    assertThat(vendor.efficiencyAtFlow(truth.mach(), truth.flowCoefficient()))
        .isCloseTo(truth.efficiency(), within(0.002));
    assertThat(vendor.headCoefficientAtFlow(truth.mach(), truth.flowCoefficient()))
        .isCloseTo(truth.headCoefficient(), within(0.003));
  }

  private Unit unit(String id) {
    return FleetFile.read(folder.resolve(SimulatedFleet.FLEET_FILE)).unit(id);
  }

  /** The file has five digits. An adiabatic pipe's surroundings do not matter. */
  private static void assertSameSpec(UnitSpec read, UnitSpec planned) {
    assertThat(read)
        .usingRecursiveComparison()
        .ignoringFields("id", "stages.ambientTemperatureK")
        .withEqualsForType(
            (a, b) -> a.equals(b) || Math.abs(a - b) <= 1e-4 * Math.abs(b), Double.class)
        .isEqualTo(planned);
  }
}
