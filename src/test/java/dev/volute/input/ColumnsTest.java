package dev.volute.input;

import static dev.volute.input.BadInputTest.FIRST_WITHOUT_FLOW;
import static dev.volute.input.BadInputTest.assertRefused;
import static dev.volute.input.FileFormsTest.FIRST;
import static dev.volute.input.FileFormsTest.PLAIN;
import static dev.volute.input.FileFormsTest.SECOND;
import static dev.volute.input.FileFormsTest.assertPlainSamples;
import static dev.volute.input.FileFormsTest.oneTagInEachRow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns are found by what they hold, and cells may carry their units. */
class ColumnsTest {
  /** $1 is the tag, $2 the time and $3 the value. */
  private static String table(String header, String row) {
    return header
        + "\n"
        + oneTagInEachRow(PLAIN).replaceFirst(".*\n", "").replaceAll("(.+),(.+),(.+)", row);
  }

  static Stream<String> tables() {
    String influx =
        "#group,false,false,true,false,false,true\n#datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string\n#default,_result,,,,,\n,result,table,_start,_time,_value,_field";
    return Stream.of(
        table("Messstelle;Zeitpunkt;Messwert", "$1;$2;$3"),
        table("Export of 2026\n\nA\tB\tC", "$2\t$3\t$1"),
        table("Name,Series,From,At,Value", "K,$1,2026-01-01T00:00:00Z,$2,$3"),
        table("Channel,Stamp,Millis,PV\n,UTC,ms,", "$1,$2,250,$3"),
        table("Channel,Stamp,Number", "$1,$2,$3")
            .replace("2026-03-02T00:00:0", "177240960")
            .replace("Z", ""),
        table("Channel,Stamp,Number", "$1,$2,$3")
            .replaceFirst("\n", "\n" + "XT,2026-03-01T00:00:00Z,1\n".repeat(3000)),
        table("tagpath,intvalue,floatvalue,t_stamp", "$1,NULL,$3,$2")
            .replaceAll("NULL,(1125.),", "$1,NULL,"),
        table(influx, ",,0,2026-01-01T00:00:00Z,$2,$3,$1")
            .replaceFirst("(?m)^.*,FT$", "\n" + influx + "\n$0"));
  }

  @ParameterizedTest
  @MethodSource("tables")
  void unfamiliarTitlesAreNoObstacle(String text) {
    assertPlainSamples(Plant.with("").read(text));
  }

  @Test
  void aNumericIdMayBeWrittenAsAFloat() {
    String rows = FileFormsTest.oneTagInEachRow(FileFormsTest.PLAIN);
    Plant plant = Plant.of(Plant.UNIT.replace("tag: FT", "tag: 20"));

    assertThat(rows).contains("FT,");
    FileFormsTest.assertPlainSamples(plant.read(rows.replace("FT,", "20.0,")));
  }

  @Test
  void soInAWorkbookWithDatesAsIsoCells() throws IOException {
    Map<String, String> parts = Workbooks.parts(false, table("Series;At;Result", "$1;#$2;$3"));
    parts.replaceAll((name, xml) -> xml.replace("t='e'><f>1/0</f><v>#", "t=\"d\"><v>"));

    assertPlainSamples(Plant.with("").read(Workbooks.zip(parts)));
  }

  @Test
  void aStateInTheFirstRowDoesNotMakeItAHeader() {
    Plant plant =
        Plant.with("").read(table("Series,At,Result", "$1,$2,$3").replace("11250", "Bad"));

    assertThat(plant.samples()).containsExactly(FIRST.replace("11250", ""), SECOND);
  }

  @Test
  void whatIsOpenIsRefusedWithTheLikelySetting() {
    String text = table("Series,At,Count,Mean", "$1,$2,60,$3");

    assertRefused(text).hasMessageContaining("input: {value_column: 'Mean'}");
    assertPlainSamples(Plant.with("input: {value_column: 'Mean'}").read(text));
    assertThatThrownBy(
            () -> Plant.with("input: {tag_column: Count, value_column: Mean}").read(text))
        .hasMessageContaining("input: {tag_column: 'Series'}");
    assertRefused(table("", "$1,$2,$3")).hasMessageContaining("tags in column 1, but no header");
  }

  @Test
  void aLogOfAlarmsAmongTheFilesIsNotTakenForValues() throws IOException {
    Plant plant = Plant.with("").read(PLAIN, "At,Source,Limit\n2026-03-02T00:00:05Z,TT-2,95.5");

    assertPlainSamples(plant);
    assertThat(plant.layouts.get(1).warnings())
        .singleElement()
        .asString()
        .contains("skipped", "value_column");
    byte[] book =
        Workbooks.zip(
            Workbooks.parts(
                false, PLAIN.replace(',', ';'), "At;Source;Limit\n2026-03-02T00:00:05Z;TT-2;95.5"));
    assertPlainSamples(Plant.with("").read(book));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$1;$2 rpm;$3 kg/s;$4 bar;$5 bar;$6 °C;$7 °C",
        "$1;$2 1/min;$3KG/SEC;$4 Bar (a);$5\u00A0bara;$6℃;$7 deg C"
      })
  void cellsMayCarryTheirUnitInAnySpelling(String row) {
    String text =
        Plant.HEADER.replace(',', ';')
            + FileFormsTest.ROWS.replaceAll("(.+)" + ",(.+)".repeat(6), row);

    assertPlainSamples(Plant.with("").read(text));
    assertPlainSamples(Plant.with("").read(text.replace('.', ',')));
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "GBK", "windows-31j", "x-windows-949"})
  void theDegreeSignShowsTheCodePage(String encoding) {
    assertPlainSamples(
        Plant.with("")
            .read(
                PLAIN.replaceAll("(?m)(,80[.5]*)$", "$1 °C").getBytes(Charset.forName(encoding))));
  }

  @Test
  void aUnitInCellsThatContradictsTheFleetFileIsReported() {
    assertRefused(PLAIN.replaceAll("(40\\.\\d+)", "$1 barg"))
        .hasMessageContainingAll("1.csv:2", "'PT-1' is in 'barg' here, but in 'bar'");
    Plant plant = Plant.with("").read(PLAIN.replace("26.125", "94 t/h"));
    assertThat(plant.samples()).containsExactly(FIRST_WITHOUT_FLOW, SECOND);
    assertThat(plant.layouts.get(0).warnings())
        .singleElement()
        .asString()
        .contains("'FT' is in 't/h'");
  }
}
