package dev.volute.job.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** The drill's verdict must be able to fail. */
class ComparisonTest {
  @Test
  void countsLostDuplicatedAndDifferingRows() {
    List<String> backfill = List.of("a1", "b1", "c1", "d1");
    List<String> live = List.of("a1", "a1", "a1", "c2", "d2", "e1");

    assertThat(Comparison.of(backfill, live, row -> row.charAt(0)))
        .isEqualTo(new Comparison(1, 2, 3));
  }

  @Test
  void findsGapsAndRepeatsInEachUnitsSequence() {
    var messages = Stream.of("A1", "B1", "A2", "A5", "B1").map(ComparisonTest::message).toList();

    assertThat(Comparison.bySequence(messages)).isEqualTo(new Comparison(2, 1, 0));
  }

  private static ConsumerRecord<String, String> message(String text) {
    var message = new ConsumerRecord<>("topic", 0, 0, text.substring(0, 1), "");
    message.headers().add("sequence", text.substring(1).getBytes(UTF_8));
    return message;
  }
}
