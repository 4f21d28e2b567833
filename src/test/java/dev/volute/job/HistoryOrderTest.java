package dev.volute.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.fleet.Unit;
import dev.volute.input.Reading;
import dev.volute.job.backfill.UnitKeys;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

/** The numbers by which a backfill spreads and sorts its readings. */
class HistoryOrderTest {
  @Test
  void theRankRisesWithEveryMillisecondOfAnyYear() {
    List<Long> ranks =
        Stream.of(
                Instant.parse("0001-01-01T00:00:00Z").toEpochMilli(),
                -(1L << 42),
                0L,
                Instant.parse("2026-03-02T00:00:00Z").toEpochMilli(),
                1L << 42,
                Instant.parse("9999-12-31T23:59:59Z").toEpochMilli())
            .flatMap(time -> Stream.of(time - 1, time, time + 1))
            .map(HistoryEvent.Read::rankOf)
            .toList();

    assertThat(ranks).isSorted().doesNotHaveDuplicates().doesNotContain(Long.MIN_VALUE);
  }

  /** A sort by rank alone, and then within each rank, must give what a plain sort gives. */
  @Test
  void bundlesKeepEveryReadingAndTheirRanksKeepTheOrderOfTime() {
    List<Reading> all = new ArrayList<>(TestHistory.HOUR.readings());
    Collections.shuffle(all.subList(0, all.size() / 2), new Random(1));
    all.addAll(Collections.nCopies(500, all.get(0)));
    List<HistoryEvent.Read> events = new ArrayList<>();
    Bundles bundles = new Bundles(new UnitKeys(TestHistory.HOUR.fleet(), 1), events::add);
    all.forEach(bundles::add);
    bundles.flush();

    Map<Long, List<Reading>> byRank = new TreeMap<>();
    for (HistoryEvent.Read event : events) {
      assertThat(event.readings())
          .hasSizeLessThan(100)
          .allMatch(one -> one.unitId().equals(event.readings().get(0).unitId()));
      byRank.computeIfAbsent(event.rank(), rank -> new ArrayList<>()).addAll(event.readings());
    }
    assertThat(
            byRank.values().stream()
                .flatMap(span -> span.stream().sorted(KeyedMonitor.ORDER))
                .toList())
        .isEqualTo(all.stream().sorted(KeyedMonitor.ORDER).toList());
    assertThat(events.size()).isLessThan(all.size() * 2 / 3);
  }

  @Test
  void readingsThatTravelTogetherArriveAsTheyWouldAlone() throws IOException {
    List<Reading> sent = TestHistory.HOUR.readings().subList(0, 20);
    HistoryEvent.Bytes codec = new HistoryEvent.Bytes();
    DataOutputSerializer bytes = new DataOutputSerializer(1);
    codec.write(new HistoryEvent.Read(7, sent), bytes);
    HistoryEvent.Read got =
        (HistoryEvent.Read) codec.read(1, new DataInputDeserializer(bytes.getCopyOfBuffer()));

    assertThat(sent.stream().map(Reading::unitId).distinct().count()).isBetween(2L, 10L);
    assertThat(got.key()).isEqualTo(7);
    assertThat(got.readings()).usingRecursiveComparison().isEqualTo(sent);
  }

  @Test
  void unitsAreDealtToTheSubtasksInTurn() {
    for (int parallelism = 1; parallelism <= 3; parallelism++) {
      UnitKeys keys = new UnitKeys(TestHistory.HOUR.fleet(), parallelism);
      List<Integer> numbers =
          TestHistory.HOUR.fleet().units().stream().map(Unit::id).map(keys::of).toList();

      assertThat(numbers).doesNotHaveDuplicates().doesNotContain(keys.of("not in the fleet"));
      for (int i = 0; i < numbers.size(); i++) {
        assertThat(UnitKeys.subtaskOf(numbers.get(i), parallelism)).isEqualTo(i % parallelism);
      }
    }
  }
}
