package dev.volute.input;

import static dev.volute.input.FileFormsTest.FIRST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.output.Schemas;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
  static final String WIDE =
      "{'time':'2026-03-02T00:00:00Z','unit_id':'K','ST':11250,'FT':26.125,'PT-1':'40.5','PT-2':81.25,'TT-1':-5.5,'TT-2':80,'other':null}";

  private static final String ONLY_FLOW = "2026-03-02T00:00:00Z,,26.5,,,,";

  @Test
  void readsValuesByTag() {
    Plant plant = Plant.with("").receive(WIDE);
    assertThat(plant.samples()).containsExactly(FIRST);
    assertThat(plant.rejections).isEmpty();
    assertThat(violations(WIDE)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'tag':'FT','timestamp':'2026-03-02T00:00:00Z','value':26.5}",
        "{'tag':'FT','timestamp':1772409600000,'value':'26.5','quality':192,'unit_id':'K'}",
        "[{'tag':'FT','time':1772409600.0,'value':26.5,'quality':'Good'}]",
        "{'timestamp':'2026-03-02 00:00','FT':26.5,'ST':null}"
      })
  void readsWhatTheSchemaDescribes(String message) {
    assertThat(violations(message)).isEmpty();
    assertThat(Plant.with("").receive(message).samples()).containsExactly(ONLY_FLOW);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'Name':' ft','Timestamp':'2026-03-02T00:00:00Z','Value':26.5,'Good':true,'UnitsAbbreviation':'kg/s'}",
        "{'NodeId':'FT','Value':{'Value':26.5,'SourceTimestamp':'2026-03-02T00:00:00Z','StatusCode':{'Code':0}}}",
        "{'timestamp':1772409600000,'values':[{'id':'FT','v':26.5,'q':true,'t':1772409600000}]}",
        "{'ts':1772409600,'values':{'FT':26.5}}",
        "{'time':1772409600,'FT':{'value':26.5,'status':0}}",
        "\uFEFF{'time':1772409600,'FT':'26,5'}"
      })
  void readsWhatGatewaysSend(String message) {
    Plant plant = Plant.with("").receive(message);
    assertThat(plant.samples()).containsExactly(ONLY_FLOW);
    assertThat(plant.rejections).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                  | malformed
          {'time':1772409600,'FT':2                           | malformed
          {'time':1772409600,'FT':2} 3                        | malformed
          {'time':1772409600,'FT':2,'FT':3}                   | malformed
          null                                                | malformed
          [7]                                                 | malformed
          {'time':1772409600,'tag':'FT'}                      | malformed
          {'FT':2}                                            | bad-time
          {'time':12,'FT':2}                                  | bad-time
          {'time':'01/02/2026','FT':2}                        | ambiguous-time
          {'time':1772409600,'unit_id':'L','FT':2}            | unknown-unit
          {'time':1772409600,'XT':2}                          | unknown-tag
          {'time':1772409600,'tag':'XT','value':2}            | XT unknown-tag
          {'time':1772409600,'FT':NaN}                        | FT historian-state
          {'time':1772409600,'FT':1e999}                      | FT not-a-number
          {'time':1772409600,'FT':'1,234'}                    | FT not-a-number
          {'time':1772409600,'FT':[2]}                        | FT not-a-number
          {'time':1772409600,'tag':'FT','value':2,'q':'Bad'}  | FT bad-quality
          {'time':1772409600,'tag':'FT','value':2,'q':0}      | FT bad-quality
          {'time':1772409600,'FT':2,'quality':'Bad'}          | FT bad-quality
          {'time':1772409600,'tag':'FT','value':{'Name':'Bad','Value':307,'IsSystem':true}} | FT historian-state
          """)
  void aBadMessageIsRejectedAndGivesNoValue(String message, String rejection) {
    Plant plant = Plant.with("").receive(message);
    assertThat(plant.samples()).isSubsetOf("2026-03-02T00:00:00Z,,,,,,");
    assertThat(plant.rejected()).containsExactly("topic/0:0 " + rejection);
  }

  @Test
  void aTombstoneIsRejected() {
    Plant plant = Plant.with("");
    new Decoder(plant.fleet).message(null, "topic/0", 7, plant);
    assertThat(plant.rejected()).containsExactly("topic/0:7 malformed");
  }

  @Test
  void aSharedTagReachesEveryUnit() {
    Plant plant = Plant.of(Plant.PAIR).receive("{'tag':'C1','timestamp':1772409600,'value':90}");
    assertThat(plant.readings).extracting(Reading::unitId).containsExactly("A", "B");
  }

  @Test
  void theRepeatedHourIsResolvedByTheOrderOfMessages() {
    Plant plant =
        Plant.with("time_zone: Europe/Berlin")
            .receive("{'time':'2025-10-26 02:50','FT':1}", "{'time':'2025-10-26 02:00','FT':1}");
    assertThat(plant.times()).containsExactly("2025-10-26T00:50:00Z", "2025-10-26T01:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'FT':2}",
        "{'time':1772409600,'tag':'FT'}",
        "{'time':1772409600,'FT':[2]}",
        "[7]"
      })
  void theSchemaRefusesWhatIsRejected(String message) {
    assertThat(violations(message)).isNotEmpty();
  }

  private static List<String> violations(String message) {
    return Schemas.violations("measurement", message.replace('\'', '"'));
  }
}
