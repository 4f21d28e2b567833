package dev.volute.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volute.monitor.Rejection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Metrics that come by alias alone. A birth gives each the value 1, and the flow the alias 2. */
class SparkplugTest {
  private static final long START_MS = 1_772_409_600_000L;

  static String birth(String node, int second) {
    return birth(node, second, "ST", "FT", "PT-1", "PT-2", "TT-1", "TT-2");
  }

  /** The aliases count from 1. */
  private static String birth(String node, int second, String... names) {
    return message(
        node,
        "DBIRTH",
        second,
        IntStream.range(0, names.length)
            .mapToObj(i -> "{'name':'%s','alias':%d,'value':1}".formatted(names[i], i + 1))
            .collect(Collectors.joining(",")));
  }

  static String data(String node, int second, int alias, int value) {
    return message(node, "DDATA", second, "{'alias':%d,'value':%d}".formatted(alias, value));
  }

  /** With no node, it is the bare payload. */
  private static String message(String node, String type, int second, String metrics) {
    String payload = "{'timestamp':%d,'metrics':[%s]}".formatted(START_MS + 1000 * second, metrics);
    return node.isEmpty()
        ? payload
        : "{'topic':'spBv1.0/Plant/%s/%s/K','payload':%s}".formatted(type, node, payload);
  }

  static String file(String... messages) {
    return String.join("\n", messages).replace('\'', '"');
  }

  /** Each as its second and its value. */
  private static List<String> flows(Plant plant) {
    return plant.samples().stream()
        .map(sample -> sample.substring(17, 19) + " " + sample.split(",", -1)[2])
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "A"})
  void aBirthInAnyFileNamesThem(String node) {
    Plant plant =
        Plant.with("")
            .read(
                file(data(node, 3, 2, 29)),
                file(data(node, 2, 2, 28), data(node, 1, 2, 27), birth(node, 0)));

    assertThat(flows(plant)).containsExactly("00 1", "01 27", "02 28", "03 29");
    assertThat(plant.rejections).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'topic':'spBv1.0/Plant/$1/$2/K'",
        "'topic':{'groupId':'Plant','edgeNodeId':'$2','deviceId':'K','type':'$1'}"
      })
  void eachSenderHasItsOwnAndARebirthChangesThem(String topic) {
    String file =
        file(
            birth("A", 0),
            birth("B", 1, "XT-1", "XT-2"),
            data("A", 2, 2, 27),
            data("B", 3, 2, 99),
            birth("A", 4, "FT", "XT-3"),
            data("A", 5, 1, 28),
            data("A", 6, 2, 99));

    Plant plant =
        Plant.with("")
            .read(file.replaceAll("\"topic\":\"spBv1.0/Plant/(\\w+)/(\\w)/K\"", file(topic)));

    assertThat(flows(plant)).containsExactly("00 1", "02 27", "04 1", "05 28");
    assertThat(plant.rejections).extracting(Rejection::reason).containsOnly("unknown-tag");
  }

  @Test
  void anAliasMayBeWrittenAsTextOrAsAFloat() {
    String asText = data("A", 1, 2, 27).replace("'alias':2", "'alias':'2'");
    String asFloat = data("A", 2, 2, 28).replace("'alias':2", "'alias':2.0");

    assertThat(flows(Plant.with("").read(file(birth("A", 0), asText, asFloat))))
        .containsExactly("00 1", "01 27", "02 28");
  }

  @Test
  void aBufferedValueGoesByTheAliasesOfItsMessage() {
    String buffered =
        "{'alias':1,'value':27,'is_historical':true,'timestamp':%d}".formatted(START_MS + 2000);

    Plant plant =
        Plant.with("")
            .read(file(birth("A", 0), birth("A", 4, "FT"), message("A", "DDATA", 5, buffered)));

    assertThat(flows(plant)).containsExactly("00 1", "02 27", "04 1");
  }

  @Test
  void whatNoBirthSurelyNamesIsRejected() {
    Plant early =
        Plant.with("").read(file(data("A", 0, 2, 99), birth("A", 1), data("B", 2, 2, 99)));
    Plant contested =
        Plant.with("").read(file(birth("", 0, "XT-1", "XT-2"), birth("", 1), data("", 2, 2, 99)));

    assertThat(flows(early)).containsExactly("01 1");
    assertThat(early.rejected())
        .containsExactly(
            "1.csv:1 Plant/A/K/alias-2 unknown-alias", "1.csv:3 Plant/B/K/alias-2 unknown-alias");
    assertThat(flows(contested)).containsExactly("01 1");
    assertThat(contested.rejected()).contains("1.csv:3 alias-2 unknown-alias");
    assertThatThrownBy(() -> Plant.with("").read(file(data("", 0, 2, 99))))
        .hasMessageContainingAll("send names", "give the tag as alias-2");
  }

  @Test
  void onKafkaAnAliasIsRejectedAlsoBesideNames() {
    Plant plant =
        Plant.with("")
            .receive(
                birth("", 0),
                message("", "DDATA", 1, "{'name':'ST','value':1},{'alias':2,'value':99}"));

    assertThat(plant.rejected()).containsExactly("topic/0:1 alias-2 unknown-alias");
    assertThat(plant.readings).hasSize(2);
  }

  @Test
  void theFleetFileMayGiveAnAliasAsATag() {
    Plant plant =
        Plant.of(Plant.UNIT.replace("tag: FT", "tag: Plant/A/K/alias-2"))
            .receive(birth("A", 0), data("A", 1, 2, 27), data("A", 2, 9, 99), data("B", 3, 2, 99));

    assertThat(flows(plant)).containsExactly("00 1", "01 27");
    assertThat(plant.rejections)
        .extracting(Rejection::reason)
        .containsExactly("unknown-tag", "unknown-alias");
  }
}
