package dev.volute.job;

import static dev.volute.job.Jobs.assertSameRows;
import static dev.volute.job.TestHistory.FAULTY;
import static dev.volute.job.TestHistory.HOUR;
import static dev.volute.job.TestHistory.SINGLE_STAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.FleetFile;
import dev.volute.input.Reading;
import dev.volute.monitor.Monitor;
import dev.volute.monitor.MonitorOutput;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.util.Collector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The monitor's operator in Flink's test harness. */
class KeyedMonitorTest {
  private static final List<Reading> INTO_THE_FAULT =
      HOUR.readings().subList(0, HOUR.rowsBefore(45));

  @Test
  void metricsCountSamplesRejectionsAndTheWindowsOfRestoredState() throws Exception {
    TestMonitor before = new TestMonitor(HOUR.fleet());
    OperatorSubtaskState saved;
    try (Harness harness = new Harness(before.operator(), null)) {
      harness.feed(INTO_THE_FAULT);
      assertThat(before.monitor().metrics().samples.getCount()).isEqualTo(INTO_THE_FAULT.size());
      assertThat(before.monitor().metrics().openWindows).hasValue(1);
      saved = harness.snapshot(1, 1);
    }

    TestMonitor after = new TestMonitor(HOUR.fleet());
    try (Harness harness = new Harness(after.operator(), saved)) {
      assertThat(after.monitor().metrics().openWindows).hasValue(1);
      assertThat(after.resumedUnits()).hasSize(3);

      harness.feed(INTO_THE_FAULT.subList(0, 1));
      assertThat(after.tables().sorted())
          .singleElement()
          .asString()
          .startsWith("rejected")
          .contains(",late,");
      assertThat(after.monitor().metrics().rejections.counter("late").getCount()).isEqualTo(1);
    }
  }

  @Test
  void aRemovedUnitClosesItsWindowsAndLeavesNoState(@TempDir Path dir) throws Exception {
    OperatorSubtaskState saved;
    try (Harness harness = new Harness(new TestMonitor(HOUR.fleet()).operator(), null)) {
      harness.feed(INTO_THE_FAULT.stream().filter(each -> each.unitId().equals(FAULTY)).toList());
      saved = harness.snapshot(1, 1);
    }
    Fleet without =
        FleetFile.read(
            Files.writeString(
                dir.resolve("fleet.yaml"), HOUR.fleetText().replace(FAULTY, "K-999")));

    TestMonitor monitor = new TestMonitor(without);
    try (Harness harness = new Harness(monitor.operator(), saved)) {
      harness.setProcessingTime(10);

      assertThat(monitor.tables().of("faults", FAULTY))
          .singleElement()
          .asString()
          .contains(",closed,");
      assertThat(monitor.tables().of("rejected", FAULTY))
          .singleElement()
          .asString()
          .contains(",unit-removed,");
      assertThat(monitor.monitor().metrics().openWindows).hasValue(0);
      assertThat(harness.numKeyedStateEntries()).isZero();
    }
  }

  @Test
  void aUnitWhoseArithmeticThrowsStartsAgainAndTheOthersGoOn() throws Exception {
    long failsAtMs = HOUR.readings().get(HOUR.rowsBefore(45)).timeEpochMs();
    Tables tables = new Tables();
    FailingAt function = new FailingAt(failsAtMs, tables);
    try (Harness harness = new Harness(new KeyedProcessOperator<>(function), null)) {
      harness.feed(HOUR.readings());
    }

    Tables undisturbed = Tables.withoutFlink(HOUR.fleet(), HOUR.readings(), false);
    assertSameRows(tables.of("estimates", SINGLE_STAGE), undisturbed.of("estimates", SINGLE_STAGE));
    List<Reading> afterwards =
        HOUR.readings().stream().filter(each -> each.timeEpochMs() > failsAtMs).toList();
    List<String> fresh =
        Tables.withoutFlink(HOUR.fleet(), afterwards, false).of("estimates", FAULTY);
    assertThat(tables.of("estimates", FAULTY))
        .hasSize(undisturbed.of("estimates", FAULTY).size() - 2)
        .endsWith(fresh.toArray(String[]::new));
    assertThat(tables.of("faults", FAULTY)).hasSize(2).anyMatch(row -> row.contains(",closed,"));
    assertThat(tables.of("rejected", FAULTY)).anyMatch(row -> row.contains(",internal-error,"));
    assertThat(function.monitor.metrics().unitFailures.getCount()).isEqualTo(1);
    assertThat(function.monitor.metrics().openWindows).hasValue(0);
  }

  @Test
  void aSinkThatThrowsFailsTheJobAndNotTheUnit() throws Exception {
    MonitorOutput fullDisk =
        (MonitorOutput)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {MonitorOutput.class},
                (proxy, method, arguments) -> {
                  throw new IllegalStateException("no space left");
                });
    FailingAt function = new FailingAt(Long.MAX_VALUE, fullDisk);
    try (Harness harness = new Harness(new KeyedProcessOperator<>(function), null)) {
      assertThatThrownBy(() -> harness.feed(INTO_THE_FAULT)).hasMessage("no space left");
      assertThat(function.monitor.metrics().unitFailures.getCount()).isZero();
    }
  }

  private static final class Harness
      extends KeyedOneInputStreamOperatorTestHarness<String, Reading, String> {
    Harness(KeyedProcessOperator<String, Reading, String> operator, OperatorSubtaskState saved)
        throws Exception {
      super(operator, Reading::unitId, Types.STRING);
      if (saved != null) {
        initializeState(saved);
      }
      open();
    }

    void feed(List<Reading> readings) throws Exception {
      for (Reading reading : readings) {
        processElement(reading, 0);
      }
    }
  }

  /** A monitor that throws for the faulty unit at one time, after it has changed the state. */
  private static final class FailingAt extends KeyedProcessFunction<String, Reading, String> {
    private static final long serialVersionUID = 1L;

    private final long timeEpochMs;
    private final transient MonitorOutput output;
    private transient KeyedMonitor monitor;

    FailingAt(long timeEpochMs, MonitorOutput output) {
      this.timeEpochMs = timeEpochMs;
      this.output = output;
    }

    @Override
    public void open(OpenContext context) {
      Monitor real = new Monitor();
      monitor =
          new KeyedMonitor(
              HOUR.fleet(),
              getRuntimeContext(),
              real,
              (unit, state, maps, sample, out) -> {
                real.advance(unit, state, maps, sample, out);
                if (unit.id().equals(FAULTY) && sample.timeEpochMs() == timeEpochMs) {
                  throw new ArrayIndexOutOfBoundsException(-1);
                }
              });
    }

    @Override
    public void processElement(Reading reading, Context context, Collector<String> out)
        throws IOException {
      monitor.advance(reading.unitId(), List.of(reading), false, output);
    }
  }
}
