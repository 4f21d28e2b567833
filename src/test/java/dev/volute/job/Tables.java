package dev.volute.job;

import dev.volute.decision.Ledger;
import dev.volute.decision.Loss;
import dev.volute.fleet.Fleet;
import dev.volute.fleet.Unit;
import dev.volute.input.Assembler;
import dev.volute.input.AssemblyState;
import dev.volute.input.Reading;
import dev.volute.input.SampleSink;
import dev.volute.monitor.Estimate;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.HeapMapStore;
import dev.volute.monitor.MapSnapshot;
import dev.volute.monitor.MapStore;
import dev.volute.monitor.Monitor;
import dev.volute.monitor.Rejection;
import dev.volute.monitor.Sample;
import dev.volute.monitor.UnitState;
import dev.volute.output.RecordFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Output as CSV rows, each behind the name of its table, to compare one run with another. */
final class Tables implements LossOutput {
  private final List<String> rows = new ArrayList<>();

  // Since the last sample of the plain loop.
  private final List<Estimate> estimates = new ArrayList<>();
  private final List<FaultEvent> faults = new ArrayList<>();

  /** The reference: the monitor in a plain loop, with no Flink and no state that is ever saved. */
  static Tables withoutFlink(Fleet fleet, List<Reading> readings, boolean closingMaps) {
    Tables tables = new Tables();
    for (Unit unit : fleet.units()) {
      Monitor monitor = new Monitor();
      UnitState state = new UnitState();
      MapStore maps = new HeapMapStore();
      Ledger ledger = new Ledger();
      SampleSink sink =
          new SampleSink() {
            @Override
            public void sample(Sample sample) {
              monitor.advance(unit.spec(), state, maps, sample, tables);
              ledger.advance(
                  unit.spec(),
                  unit.costs(),
                  tables.estimates,
                  tables.faults,
                  state::presentSize,
                  tables::loss);
              tables.estimates.clear();
              tables.faults.clear();
            }

            @Override
            public void rejected(Rejection rejection) {
              tables.rejected(rejection);
            }
          };
      Assembler assembler = new Assembler(fleet);
      AssemblyState assembly = new AssemblyState();
      readings.stream()
          .filter(reading -> reading.unitId().equals(unit.id()))
          .forEach(reading -> assembler.add(assembly, reading, sink));
      assembler.flush(unit.id(), assembly, sink);
      if (closingMaps) {
        monitor.snapshot(unit.spec(), state, maps, tables);
      }
    }
    return tables;
  }

  /** Adds the rows in a backfill's output folder. */
  Tables read(Path output, boolean closingMaps) throws IOException {
    try (Stream<Path> files = Files.walk(output)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".csv")).toList()) {
        if (closingMaps || !file.getFileName().toString().startsWith("closing")) {
          String table = file.getParent().getFileName().toString();
          Files.readAllLines(file).stream().skip(1).forEach(row -> rows.add(table + "," + row));
        }
      }
    }
    return this;
  }

  synchronized List<String> sorted() {
    return rows.stream().sorted().toList();
  }

  List<String> of(String table, String unitId) {
    return sorted().stream()
        .filter(row -> row.startsWith(table + ",") && row.contains("," + unitId + ","))
        .toList();
  }

  @Override
  public synchronized void estimate(Estimate estimate) {
    estimates.add(estimate);
    add(RecordFormat.ESTIMATES, estimate);
  }

  @Override
  public synchronized void fault(FaultEvent fault) {
    faults.add(fault);
    add(RecordFormat.FAULTS, fault);
  }

  @Override
  public void loss(Loss loss) {
    add(RecordFormat.LOSSES, loss);
  }

  @Override
  public void map(MapSnapshot snapshot) {
    add(RecordFormat.MAPS, snapshot);
  }

  @Override
  public void rejected(Rejection rejection) {
    add(RecordFormat.REJECTED, rejection);
  }

  private synchronized <T> void add(RecordFormat<T> table, T record) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      table.writer().writeCsv(record, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    text.toString(StandardCharsets.UTF_8)
        .lines()
        .forEach(row -> rows.add(table.name() + "," + row));
  }
}
