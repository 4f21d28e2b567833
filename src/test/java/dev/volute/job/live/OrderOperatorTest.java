package dev.volute.job.live;

import static dev.volute.job.live.Fleets.START_MS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.volute.fleet.Fleet;
import dev.volute.fleet.FleetFile;
import dev.volute.job.live.config.OrderSettings;
import dev.volute.job.live.order.OrderOperator;
import dev.volute.monitor.FaultEvent;
import dev.volute.monitor.Rejection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.flink.api.common.functions.DefaultOpenContext;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times are seconds from the start. The wait is 5 s, and a unit is silent after 60 s. */
public class OrderOperatorTest {
  public static final String FLEET =
      """
      types:
        plain:
          gas: {methane: {tag: AI-1}, ethane: 5}
          speed: {tag: '{id}-N', unit: rpm}
          flow: {tag: '{id}-F', unit: kg/s}
          discharge_pressure: {tag: '{id}-P2', unit: bar}
          stages:
            - impeller_diameter: 450 mm
              inlet_pressure: {tag: '{id}-P1', unit: bar}
              inlet_temperature: {tag: '{id}-T1', unit: degC}
              outlet_temperature: {tag: '{id}-T2', unit: degC}
      units: [{id: A, type: plain}, {id: B, type: plain}]
      """;

  private final List<UnitBatch> earlierOutput = new ArrayList<>();
  private KeyedOneInputStreamOperatorTestHarness<String, UnitBatch, UnitBatch> harness;
  private DecodeFunction decoder;
  private long offset;
  private int slots = 1;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    Fleet fleet = FleetFile.read(Files.writeString(folder.resolve("fleet.yaml"), FLEET));
    decoder = new DecodeFunction(fleet);
    decoder.open(DefaultOpenContext.INSTANCE);
    open(null, 0, "A", "B");
    clock(0);
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  /** The last to go on by second 60 is that of 55, or of up to five seconds before. */
  @ParameterizedTest
  @CsvSource({"0, 1", "2, 3", "3600, 6"})
  void aJobThatIsBehindTakesSeveralReadingsAtOnceAndKeepsNoneOfAQuietUnit(int lagS, int atOnce)
      throws Exception {
    for (long second = 1; second <= 65; second++) {
      if (second <= 60) {
        send("A", second, second);
      } else if (second == 61) {
        assertThat(harness.extractOutputValues())
            .filteredOn(batch -> batch.unitId().equals("A"))
            .allMatch(batch -> batch.readings().size() == atOnce);
        assertThat(times("A").size()).isBetween(56 - atOnce, 55);
      }
      harness.setProcessingTime(START_MS + 1000 * (second + lagS));
      harness.processWatermark(START_MS + 1000 * second);
    }

    assertThat(times("A")).isEqualTo(range(1, 61));
  }

  /** A slot's heap has room for all readings, for a few, and for none. */
  @ParameterizedTest
  @ValueSource(ints = {1 << 20, 20_000, 16})
  void readingsDelayedByLessThanTheWaitComeOutInOrderAcrossRestores(int slotBytes)
      throws Exception {
    slots = Math.toIntExact(Runtime.getRuntime().maxMemory() / slotBytes);
    restart(0, "A", "B");
    Random random = new Random(1);
    List<long[]> arrivals = new ArrayList<>();
    for (long time = 0; time < 300; time++) {
      arrivals.add(new long[] {time + random.nextInt(5), time});
    }
    arrivals.sort(Comparator.comparingLong(pair -> pair[0]));
    for (long[] pair : arrivals) {
      clock(pair[0]);
      send("A", pair[1], pair[0]);
      send("B", pair[1], pair[0]);
      if (pair[1] % 100 == 50) {
        restart(pair[0], "A", "B");
      }
    }
    clock(320);

    assertThat(times("A")).isEqualTo(range(0, 300));
    assertThat(times("B")).isEqualTo(range(0, 300));
    assertThat(all(UnitBatch::rejections)).isEmpty();
    assertThat(harness.numEventTimeTimers() + harness.numProcessingTimeTimers()).isZero();
  }

  @Test
  void theWaitIsBoundedAndWhatComesAfterItIsLate() throws Exception {
    send("A", 2, 2);
    clock(6);
    assertThat(times("A")).isEmpty();
    clock(7);
    assertThat(times("A")).containsExactly(2L);
    send("A", 1, 7);

    assertThat(all(UnitBatch::rejections))
        .extracting(Rejection::reason, Rejection::source)
        .containsExactly(tuple("late", "topic/0:1"));
  }

  @Test
  void aFullBufferLetsItsOlderHalfGo() throws Exception {
    for (long time = 99; time >= 0; time--) {
      send("A", time, 0);
    }

    assertThat(times("A")).isEqualTo(range(0, 50));
  }

  @Test
  void wrongClocksAndWildTimesHoldUpNobody() throws Exception {
    for (long now = 1; now <= 40; now++) {
      clock(now);
      send("A", now, now);
      send("B", now + 3600, now);
      if (now == 10) {
        send("A", now + 200, now);
      }
    }
    clock(45);

    assertThat(times("A")).isEqualTo(range(1, 41));
    assertThat(times("B")).isEmpty();
    assertThat(all(UnitBatch::rejections))
        .hasSize(41)
        .allMatch(rejection -> rejection.reason().equals("future-dated"));
  }

  @Test
  void aWildTimeInTheReplayOfASlowUnitIsRejectedButAGapIsNot() throws Exception {
    long[] hours = {-900, -899, -898, -100, -897, -896, -500, -499, -300};
    for (int i = 0; i < hours.length; i++) {
      send("A", 3600 * hours[i], 20L * i);
      clock(20L * i + 10);
      clock(20L * i + 19);
    }
    for (long now = 180; now <= 300; now += 20) {
      clock(now);
    }

    assertThat(times("A"))
        .extracting(seconds -> seconds / 3600)
        .containsExactly(-900L, -899L, -898L, -897L, -896L, -500L, -499L, -300L);
    assertThat(all(UnitBatch::rejections))
        .extracting(rejection -> seconds(rejection.timeEpochMs()) / 3600)
        .containsExactly(-100L);
  }

  /** Out from 20 s to 50 s. Its buffer trickles in from 70 s on, and the analyser never stops. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aUnitWaitsForItsBacklogAndNoOtherDoes(boolean oldestFirst) throws Exception {
    for (long now = 1; now <= 100; now++) {
      clock(now);
      send("B", now, now);
      if (now < 20 || now >= 50) {
        send("A", now, now);
      }
      if (now % 10 == 5) {
        decode("{\"time\": %d, \"AI-1\": 95}".formatted(START_MS + 1000 * now), now);
      }
      for (long i = 2 * (now - 70); now >= 70 && now < 85 && i < 2 * (now - 69); i++) {
        send("A", oldestFirst ? 20 + i : 49 - i, now);
      }
      if (now == 60) {
        assertThat(times("B")).endsWith(55L);
        restart(now, "A", "B");
      }
    }

    assertThat(all(UnitBatch::rejections)).isEmpty();
    assertThat(times("A")).isSorted().containsAll(range(1, 96));
  }

  @Test
  void aGapThatStaysEmptyHoldsItsUnitForTheBacklogWaitOnly() throws Exception {
    for (long now = 1; now <= 400; now++) {
      clock(now);
      if (now % 40 < 20) {
        send("A", now, now);
      }
      if (now == 159) {
        assertThat(times("A")).endsWith(19L);
      } else if (now == 160) {
        assertThat(times("A")).endsWith(59L);
      }
    }

    assertThat(times("A")).endsWith(299L);
    assertThat(all(UnitBatch::noData)).extracting(FaultEvent::unitId).containsOnly("B");
  }

  @Test
  void aSilentUnitOpensOneWindowThoughItsAnalyserGoesOn() throws Exception {
    for (long now = 1; now <= 320; now++) {
      clock(now);
      send("B", now, now);
      decode("{\"time\": %d, \"AI-1\": 95}".formatted(START_MS + 1000 * now), now);
      if (now <= 10 || now >= 190) {
        send("A", now, now);
      }
      if (now == 100) {
        restart(now, "A", "B");
      }
    }

    List<FaultEvent> events = all(UnitBatch::noData);
    assertThat(events)
        .extracting(FaultEvent::unitId, FaultEvent::open, e -> seconds(e.startEpochMs()))
        .containsExactly(tuple("A", true, 10L), tuple("A", false, 10L));
    assertThat(seconds(events.get(0).detectedEpochMs())).isEqualTo(70);
    assertThat(seconds(events.get(1).endEpochMs())).isEqualTo(190);
    assertThat(events.get(1).faultId()).isEqualTo(events.get(0).faultId());
  }

  @Test
  void aSlowUnitIsSilentOnlyAfterThreeOfItsPeriods() throws Exception {
    send("A", -200, 0);
    send("A", -100, 0);
    send("A", 0, 0);
    for (long now = 10; now < 300; now += 10) {
      clock(now);
    }
    assertThat(all(UnitBatch::noData)).extracting(FaultEvent::unitId).containsExactly("B");
    clock(300);

    assertThat(all(UnitBatch::noData)).extracting(FaultEvent::unitId).containsExactly("B", "A");
  }

  @Test
  void anOutageOfTheJobIsNoSilence() throws Exception {
    restart(1000, "A", "B");
    for (long arrival = 1; arrival < 1000; arrival++) {
      harness.processWatermark(START_MS + 1000 * arrival);
      send("A", arrival, arrival);
    }
    send("B", 999, 999);
    clock(1010);

    assertThat(times("A")).isEqualTo(range(1, 1000));
    assertThat(all(UnitBatch::noData)).isEmpty();
  }

  @Test
  void anOutageOfTheBrokerIsNoSilenceButWhatFollowsMayBe() throws Exception {
    clock(1000);
    clock(1020);
    send("A", 1030, 1030);
    clock(1040);
    assertThat(all(UnitBatch::noData)).isEmpty();
    clock(1060);

    assertThat(all(UnitBatch::noData)).extracting(FaultEvent::unitId).containsExactly("B");
  }

  @Test
  void aRemovedUnitLeavesNothingBehind() throws Exception {
    for (long now = 20; now <= 60; now += 20) {
      clock(now);
    }
    send("B", 60, 60);
    restart(61, "A");
    clock(61);
    restart(62, "A", "B");
    clock(80);

    assertThat(all(UnitBatch::noData))
        .filteredOn(event -> event.unitId().equals("B"))
        .extracting(FaultEvent::open)
        .containsExactly(true, false);
    assertThat(all(UnitBatch::rejections))
        .extracting(Rejection::reason)
        .containsExactly("unknown-unit");
    assertThat(times("B")).isEmpty();
  }

  private void open(OperatorSubtaskState state, long nowS, String... units) throws Exception {
    OrderSettings settings = new OrderSettings(5_000, 100, 300_000, 60_000, 120_000);
    harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new OrderOperator(List.of(units), settings), UnitBatch::unitId, Types.STRING);
    harness.setStateBackend(new EmbeddedRocksDBStateBackend());
    harness
        .getEnvironment()
        .getTaskManagerInfo()
        .getConfiguration()
        .set(TaskManagerOptions.NUM_TASK_SLOTS, slots);
    harness.setup(LiveCodecs.UNIT_BATCH.createSerializer(null));
    harness.setProcessingTime(START_MS + 1000 * nowS);
    harness.initializeState(state);
    harness.open();
  }

  private void restart(long nowS, String... units) throws Exception {
    OperatorSubtaskState state = harness.snapshot(1, 1);
    earlierOutput.addAll(harness.extractOutputValues());
    harness.close();
    open(state, nowS, units);
  }

  private void clock(long nowS) throws Exception {
    harness.setProcessingTime(START_MS + 1000 * nowS);
    harness.processWatermark(START_MS + 1000 * nowS);
  }

  private void send(String unit, long timeS, long arrivalS) throws Exception {
    decode("{\"time\": %d, \"%s-N\": 9000}".formatted(START_MS + 1000 * timeS, unit), arrivalS);
  }

  private void decode(String json, long arrivalS) throws Exception {
    List<UnitBatch> batches = new ArrayList<>();
    Message message = new Message("topic/0", offset++, json.getBytes(UTF_8));
    decoder.flatMap(message, new ListCollector<>(batches));
    for (UnitBatch batch : batches) {
      harness.processElement(batch, START_MS + 1000 * arrivalS);
    }
  }

  private <T> List<T> all(Function<UnitBatch, List<T>> part) {
    List<UnitBatch> batches = new ArrayList<>(earlierOutput);
    batches.addAll(harness.extractOutputValues());
    return batches.stream()
        .filter(batch -> !batch.restates())
        .map(part)
        .flatMap(List::stream)
        .toList();
  }

  private List<Long> times(String unit) {
    return all(UnitBatch::readings).stream()
        .filter(reading -> reading.unitId().equals(unit))
        .map(reading -> seconds(reading.timeEpochMs()))
        .toList();
  }

  private static long seconds(long epochMs) {
    return (epochMs - START_MS) / 1000;
  }

  private static List<Long> range(long from, long until) {
    return LongStream.range(from, until).boxed().toList();
  }
}
