package dev.volute.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One rule reads the trees of many gateways and services. */
class NestedMessagesTest {
  private static final String ONLY_FLOW = "2026-03-02T00:00:00Z,,26.5,,,,";

  /**
   * Each has the flow 26.5 at the time $T, and a mark that is good before the bar and bad after it.
   */
  static Stream<String> shapes() {
    return Stream.of(
        // OPC UA PubSub: raw fields, a DataValue with a Variant, and a bad neighbour
        "{'Messages':[{'Timestamp':$T,'Status':<0|2147483648>,'Payload':{'FT':26.5}}]}",
        "{'Timestamp':1772400000,'Payload':{'FT':{'Value':{'Type':11,'Body':26.5},'SourceTimestamp':$T,'StatusCode':{'Symbol':'<GoodClamped|Uncertain>'}}}}",
        "{'Timestamp':$T,'Payload':{'XT':{'Status':{'Code':2156658688}},'FT':{<'UaType':11,'Value':26.5|'Status':{'Code':2156658688}>}}}",
        "{'NodeId':'ns=2;i=7','DisplayName':'FT','Value':{'Value':26.5,'SourceTimestamp':$T,'StatusCode':{<|'Code':1073741824>}}}",
        // Sparkplug B, as Tahu and as protobuf write it
        "{'payload':{'timestamp':$T,'metrics':[{'name':'bdSeq','value':1},{'name':'FT','value':26.5,'properties':{'engHigh':{'value':90},'Quality':{'type':'Int32','value':<192|500>}}}]}}",
        "{'timestamp':'1772409600000','metrics':[{'name':'FT','floatValue':26.5,'properties':{'keys':['Quality'],'values':[{'type':3,'intValue':<192|0>}]}}]}",
        "{'timestamp':$T,'metrics':[{'name':'FT',<'double_value':26.5|'is_null':true>,'properties':{'engHigh':{'value':90}}}]}",
        // Telegraf
        "{'metrics':[{'name':'opcua','tags':{'id':'FT'},'fields':{'value':26.5,'Quality':'<OK (0x0)|Failed (0x808C0000)>'},'timestamp':$T}]}",
        "{'time':$T,'values':{'FT':26.5},'limits':{'FT':90},'status':{'FT':<0|'Bad'>}}",
        // Historians' web services
        "{'Items':[{'Name':'FT','Links':{},'Items':[{'Timestamp':$T,'Value':26.5,'Good':true,'Questionable':<false|true>}]}]}",
        "{'data':{'FT':[{'t':$T,'v':26.5,'q':<192|24>}]}}",
        "{'results':[{'name':'FT','values':[[$T,26.5,<192|0>]]}]}",
        "{'series':[{'name':'plant','columns':['time','FT','valid'],'values':[[$T,26.5,<true|false>]]}]}",
        "{'propertyAlias':'FT','propertyValues':[{'value':{'doubleValue':26.5},'timestamp':{'timeInSeconds':1772409600},'quality':'<GOOD|BAD>'}]}",
        "{'header':{'sentAt':'2026-03-02T00:00:00Z'},'status':'running','bad':1,'points':[{'ref':'FT','val':26.5,'isBad':<0|1>}]}");
  }

  static String message(String shape, boolean good) {
    return shape
        .replace("$T", "'2026-03-02T00:00:00Z'")
        .replaceAll("<(.*?)\\|(.*?)>", good ? "$1" : "$2")
        .replace('\'', '"');
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void aGoodValueIsFoundAndABadOneRejected(String shape) {
    Plant good = Plant.with("").receive(message(shape, true));
    Plant bad = Plant.with("").receive(message(shape, false));

    assertThat(good.samples()).containsExactly(ONLY_FLOW);
    assertThat(good.rejections).isEmpty();
    assertThat(bad.samples()).containsExactly("2026-03-02T00:00:00Z,,,,,,");
    assertThat(bad.rejected()).containsExactly("topic/0:0 FT bad-quality");
  }

  @Test
  void settingsNameTheRestByNameOrPath() {
    Plant plant =
        Plant.with(
                "input: {tag_column: source.ref, time_column: clock.read, value_column: pv, quality_column: dq, good_quality: 3}")
            .receive(
                "{'source':{'ref':'FT'},'id':'ST','time':1772400000,'clock':{'read':1772409600},'pv':26.5,'value':9,'dq':3}");

    assertThat(plant.samples()).containsExactly(ONLY_FLOW);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'time':1772409600,'name':'FT','limit':{'value':90}}                      | malformed
      {'name':'FT','items':[{'name':'HiLimit','time':1772409600,'value':90}]}   | malformed
      {'time':1772409600,'name':'XT','alarm_of':'FT','value':2}                 | XT unknown-tag
      {'timestamp':1772409600,'metrics':[{'alias':7,'value':2}]}                | alias-7 unknown-alias
      {'a':{'time':1772409600},'b':{'FT':2}}                                    | bad-time
      {'time':1772409600,'tag':'FT','value':94,'unit':'t/h'}                    | FT not-a-number
      """)
  void whatIsNotTheTagsValueIsNotTaken(String message, String rejection) {
    Plant plant = Plant.with("").receive(message);

    assertThat(plant.samples()).isSubsetOf("2026-03-02T00:00:00Z,,,,,,");
    assertThat(plant.rejected()).containsExactly("topic/0:0 " + rejection);
  }

  static String document() throws IOException {
    String rows =
        FileFormsTest.oneTagInEachRow(FileFormsTest.PLAIN)
            .replaceFirst(".*\n", "")
            .strip()
            .replaceAll(
                "(.+),(.+),(.+)",
                "{\"Name\":\"$1\",\"Note\":\"}\\\\\"\",\"Time\":\"$2\",\"Value\":$3}")
            .replace("\n", ",");
    return new ObjectMapper().readTree("[" + rows + "]").toPrettyString();
  }

  @Test
  void aFileMayBeOneDocumentOverManyLines() throws IOException {
    FileFormsTest.assertPlainSamples(Plant.with("").read(document()));
    FileFormsTest.assertPlainSamples(
        Plant.with("").read("{\r\n  \"Items\": " + document() + "\r\n}"));
  }

  @Test
  void aListMayBeOfAnyLengthAndAnObjectOfEightMebibytes() throws IOException {
    String others = "{\"Name\":\"XT\",\"Note\":\"%s\",\"Value\":1},".formatted("x".repeat(1000));
    String large = "[" + others.repeat(3000) + document().substring(1);
    String larger = "[" + others.repeat(9000) + document().substring(1);

    assertThat(Plant.with("").read(larger).samples()).hasSize(2);
    FileFormsTest.assertPlainSamples(Plant.with("").read("{\n\"Items\":" + large + "}"));
    BadInputTest.assertRefused("{\n\"Items\":" + larger + "}")
        .hasMessageContaining("larger than 8 MiB");
    BadInputTest.assertRefused("{\n\"Items\":[" + "0,".repeat(1_300_000) + "0]}")
        .hasMessageContaining("oversized");
  }

  /** Nothing that a value inherits may be worked through again for each value. */
  @Test
  @Timeout(20)
  void aMessageAtTheLimitCostsInProportion() {
    Plant plant =
        Plant.with("")
            .receive(
                "{'time':'"
                    + "9".repeat(400_000)
                    + "','x':["
                    + "{'FT':1},{'FT':1,'time':'no'},".repeat(20_000)
                    + "{}]}");

    assertThat(plant.rejections).hasSize(40_000);
  }
}
