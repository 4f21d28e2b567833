package dev.volute.simulation;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** Writes a fleet's measurements and truth. Ids and tags are plain words, so nothing is quoted. */
final class FleetTables {
  static final String TRUTH_FILE = "truth.csv.gz";

  private static final String TRUTH_HEADER =
      "time,unit_id,stage,state,inlet_temperature_c,outlet_temperature_c,mass_flow_kg_s,"
          + "volume_flow_m3_s,head_kj_kg,efficiency,efficiency_deviation,capacity_deviation\n";

  private FleetTables() {}

  static long write(SimulatedFleet fleet, Path folder, boolean withTruth) throws IOException {
    List<String> columns =
        fleet.members.stream().flatMap(each -> each.unit().tags().stream()).distinct().toList();
    long samples = 0;
    try (Writer measurements =
            Files.newBufferedWriter(folder.resolve(SimulatedFleet.MEASUREMENTS_FILE));
        Writer truth = withTruth ? gzip(folder.resolve(TRUTH_FILE)) : Writer.nullWriter()) {
      measurements.write("time,unit_id," + String.join(",", columns) + "\n");
      truth.write(TRUTH_HEADER);
      StringBuilder row = new StringBuilder();
      for (FleetRun run = fleet.run(); run.next(); samples++) {
        row.setLength(0);
        row.append(run.time()).append(',').append(run.unitId());
        appendCells(run, columns, row);
        measurements.append(row.append('\n'));
        if (withTruth) {
          writeTruth(run, truth);
        }
      }
    }
    return samples;
  }

  private static void appendCells(FleetRun run, List<String> columns, StringBuilder row) {
    List<String> tags = run.tags();
    for (int i = 0; i < columns.size(); i++) {
      String tag = columns.get(i);
      int cell = i < tags.size() && tags.get(i).equals(tag) ? i : tags.indexOf(tag);
      row.append(',').append(cell < 0 ? "" : run.cells().get(cell));
    }
  }

  /** Only a running stage has values. */
  private static void writeTruth(FleetRun fleet, Writer out) throws IOException {
    UnitRun run = fleet.unitRun();
    String state = run.state().name().toLowerCase(Locale.ROOT);
    for (int stage = 0; stage < run.unit().stageCount; stage++) {
      StageTruth truth = run.truth(stage);
      String values =
          run.state() != UnitRun.State.RUNNING
              ? ",,,,,,,"
              : String.join(
                  ",",
                  Scale.CELSIUS.format(truth.inletTemperatureK()),
                  Scale.CELSIUS.format(truth.outletTemperatureK()),
                  Scale.KG_PER_S.format(truth.massFlowKgPerS()),
                  Scale.PLAIN.format(truth.volumeFlowM3PerS()),
                  Scale.KJ_PER_KG.format(truth.headJPerKg()),
                  Scale.PLAIN.format(truth.efficiency()),
                  Scale.PLAIN.format(truth.efficiencyDeviation()),
                  Scale.PLAIN.format(truth.capacityDeviation()));
      out.write(fleet.time() + "," + fleet.unitId() + "," + (stage + 1) + "," + state);
      out.write("," + values + "\n");
    }
  }

  private static Writer gzip(Path file) throws IOException {
    return new BufferedWriter(
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(file), 1 << 16), StandardCharsets.UTF_8));
  }
}
