package dev.volute.input;

import static dev.volute.input.FileFormsTest.FIRST;
import static dev.volute.input.FileFormsTest.PLAIN;
import static dev.volute.input.FileFormsTest.ROWS;
import static dev.volute.input.FileFormsTest.SECOND;
import static dev.volute.input.Plant.HEADER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volute.fleet.InputException;
import dev.volute.monitor.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  static final String FIRST_WITHOUT_FLOW = FIRST.replace("26.125", "");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Bad|historian-state",
        "I/O Timeout|historian-state",
        "Configure|historian-state",
        "NaN|historian-state",
        "#N/A|historian-state",
        "about 26|not-a-number",
        "inf|not-a-number",
        "26 t/h|not-a-number",
        "\"26|not-a-number"
      })
  void aBadCellIsAMissingValue(String cell, String reason) {
    Plant plant = Plant.with("").read(PLAIN.replace("26.125", cell));
    assertThat(plant.samples()).containsExactly(FIRST_WITHOUT_FLOW, SECOND);
    assertThat(plant.rejections)
        .containsExactly(new Rejection(1_772_409_600_000L, "K", "1.csv:2", "FT", reason, cell));
  }

  @Test
  void aUnitThatChangesFurtherDownIsNotReadAsTheOldOne() {
    String first = Plant.HEADER + "2026-03-02,1,26,40,81,5,80\n";
    String later = "2026-03-03,1,94,40,81,5,80\n";
    String last = Plant.HEADER + "2026-03-04,1,27,40,81,5,80\n";
    String rows =
        FileFormsTest.oneTagInEachRow(first + later)
            .replaceAll("(?m)(?<=.)$", ",")
            .replaceFirst(",\n", ",unit\n");

    for (String file :
        List.of(
            first + Plant.HEADER.replace("FT", "FT (t/h)") + later + last,
            first + Plant.HEADER + ",rpm,t/h,bar,bar,C,C\n" + later + last,
            rows.replace("94,", "94,t/h"))) {
      Plant plant = Plant.with("").read(file);

      assertThat(plant.samples())
          .contains("2026-03-02T00:00:00Z,1,26,40,81,5,80", "2026-03-03T00:00:00Z,1,,40,81,5,80");
      assertThat(plant.rejections)
          .singleElement()
          .satisfies(
              row ->
                  assertThat(row.text())
                      .contains("'94' is in 't/h', not in the fleet file's 'kg/s'"));
    }
  }

  @Test
  void anEmptyFileIsCalledEmpty() {
    assertRefused("").hasMessageContaining("1.csv: it is empty");
    assertRefused("\r\n\r\n").hasMessageContaining("1.csv: it is empty");
  }

  @Test
  void anEmptyCellIsMissingOrUnchangedButNoRejection() {
    String text = PLAIN.replace("26.5", "");
    Plant plant = Plant.with("").read(text);
    assertThat(plant.samples()).containsExactly(FIRST, SECOND.replace("26.5", ""));
    assertThat(plant.rejections).isEmpty();
    assertThat(Plant.with("input: {empty_cells: unchanged}").read(text).samples())
        .containsExactly(FIRST, SECOND.replace("26.5", "26.125"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-02T00:00:05Z,11250,26",
        "2026-03-02T00:00:05Z,11,250,26.1,40.5,81,5,80",
        "2026-03-0",
        "Total,2",
        "```"
      })
  void aRowOfTheWrongShapeCostsOnlyItself(String row) {
    Plant plant = Plant.with("").read(HEADER + FIRST + "\n" + row + "\n" + SECOND + "\n" + row);
    assertThat(plant.samples()).containsExactly(FIRST, SECOND);
    assertThat(plant.rejected()).containsExactly("1.csv:3 malformed", "1.csv:5 malformed");
  }

  @Test
  void twoStrayQuotesDoNotSwallowTheRowsBetweenThem() {
    String third = SECOND.replace(":01Z", ":02Z");
    Plant plant =
        Plant.with("")
            .read(
                HEADER.replace("\n", ",note\n")
                    + FIRST
                    + ",\"a\n"
                    + SECOND
                    + ",b\n"
                    + third
                    + ",c\"\n");
    assertThat(plant.samples()).containsExactly(FIRST, SECOND, third);
  }

  @Test
  void aRowOfAnUnknownUnitIsRejected() {
    Plant plant = Plant.with("").read("unit_id," + HEADER + "L," + FIRST + "\nK," + SECOND);
    assertThat(plant.samples()).containsExactly(SECOND);
    assertThat(plant.rejected()).containsExactly("1.csv:2 unknown-unit");
    assertThat(plant.rejections.get(0).unitId()).isEqualTo("L");
  }

  @ParameterizedTest
  @CsvSource({
    "quality,Good,Bad",
    "quality,192,0",
    "Status,0,-307",
    "quality,GOOD_LocalOverride,Uncertain",
    "quality,'',Q",
    "IsGood,1,0",
    "Good,True,False",
    "StatusCode,0,2147483648"
  })
  void aValueOfBadQualityIsMissing(String column, String good, String bad) {
    Plant plant = Plant.with("").read(withQuality(column, good, bad));
    assertThat(plant.samples()).containsExactly(FIRST_WITHOUT_FLOW, SECOND);
    assertThat(plant.rejected()).containsExactly("1.csv:4 FT bad-quality");
  }

  @Test
  void qualitiesOfUnknownMeaningNeedTheSetting() {
    assertRefused(withQuality("quality", "0", "1"))
        .hasMessageContainingAll("0 and 1", "good_quality");
    assertRefused(withQuality("quality", "Gut", "Schlecht"))
        .hasMessageContainingAll("1.csv:2", "[Gut]");
    assertThat(
            Plant.with("input: {good_quality: [0]}")
                .read(withQuality("quality", "0", "1"))
                .samples())
        .containsExactly(FIRST_WITHOUT_FLOW, SECOND);
  }

  @Test
  void aWideFileMayHaveAQualityForEachTag() {
    String text = HEADER.replace("\n", ",FT.Quality\n") + FIRST + ",Bad\n" + SECOND + ",Good\n";
    assertThat(Plant.with("").read(text).samples()).containsExactly(FIRST_WITHOUT_FLOW, SECOND);
  }

  @Test
  void aTagThatTheDataLacksIsRefusedWithTheNearestName() {
    String misspelt = PLAIN.replace("PT-2", "PT_2");
    for (String text : List.of(misspelt, FileFormsTest.oneTagInEachRow(misspelt))) {
      assertRefused(text)
          .hasMessageContainingAll(".yaml:7: tag 'PT-2' of unit K is not in 1.csv", "'PT_2'");
    }
    assertRefused(HEADER.replaceAll("[A-Z]T", "X$0") + ROWS)
        .hasMessageContainingAll("nor are", "'XFT'");
    assertRefused("Report\nnone\n").hasMessageContaining("needs a header");
    assertRefused(ROWS).hasMessageContaining("needs a header");
  }

  @Test
  void dataThatContinuesAHistoryMayLackATagSentOnChange() {
    List<InputFile> files =
        List.of(Plant.file("a", "tag,time,value\nFT,2026-03-02,1".getBytes(UTF_8)));
    assertThat(Preflight.inspectContinuation(Plant.with("").fleet, files)).hasSize(1);
    assertThatThrownBy(() -> Preflight.inspect(Plant.with("").fleet, files))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aFileWithNothingToReadIsSkippedWithAWarning() {
    Plant plant = Plant.with("").read(PLAIN, "a,b\n1,2\n", HEADER);
    FileFormsTest.assertPlainSamples(plant);
    assertThat(plant.layouts)
        .flatMap(Layout::warnings)
        .satisfiesExactly(
            warning -> assertThat(warning).contains("2.csv", "no header"),
            warning -> assertThat(warning).contains("3.csv", "no rows"));
  }

  @Test
  void aFileThatLacksATagWhichItsFellowsHaveIsWarnedOf() {
    Plant plant = Plant.with("").read(HEADER + FIRST, HEADER.replace("FT", "FT1") + SECOND);
    assertThat(plant.layouts)
        .flatMap(Layout::warnings)
        .singleElement()
        .asString()
        .contains("2.csv", "'FT'", "1.csv");
  }

  @Test
  void aUnitThatContradictsTheFleetFileIsRefused() {
    assertRefused(HEADER + ",rpm,kg/s,kPa,bar,degC,degC\n" + ROWS)
        .hasMessageContainingAll("1.csv:2", "'PT-1' is in 'kPa' here, but in 'bar'");
    assertRefused(PLAIN.replace("TT-1", "TT-1 (°F)")).hasMessageContainingAll("1.csv:1", "°F");
    assertRefused("tag,time,value,UOM\nFT,2026-03-02,1,t/h")
        .hasMessageContainingAll("1.csv:2", "t/h");
  }

  @Test
  void tablesThatWouldBeMisreadAreRefused() {
    assertRefused(PLAIN.replace('.', ','))
        .hasMessageContainingAll("1.csv:2", "11 cells", "decimal comma");
    assertRefused("time,ST,time,FT\n2026-03-02 10:00,1,2026-03-02 10:07,2")
        .hasMessageContaining("columns 1 and 3 both hold times");
  }

  @Test
  void whatIsNoTableIsRefused() {
    assertThatThrownBy(
            () -> Plant.with("").read(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}))
        .hasMessageContaining("save it as .xlsx");
    assertThatThrownBy(() -> Plant.with("").read(new byte[4096])).hasMessageContaining("not text");
    assertThatThrownBy(
            () ->
                Preflight.inspect(
                    Plant.with("").fleet, List.of(InputFile.of(Path.of("absent.csv")))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.csv: it is missing");
  }

  @Test
  void aGzipFileThatIsCutShortGivesWhatItHas() throws IOException {
    String rows =
        IntStream.range(0, 5000)
            .mapToObj(i -> 1_772_409_600 + i + ",11250,26.5,40.5,81,5," + i + "\n")
            .collect(Collectors.joining());
    byte[] packed = FileFormsTest.gzip((HEADER + rows).getBytes(UTF_8));
    Plant plant = Plant.with("").read(Arrays.copyOf(packed, packed.length / 2));
    assertThat(plant.readings).hasSizeBetween(2000, 3000);
    assertThat(plant.rejected())
        .containsExactly("1.csv:" + (plant.readings.size() + 2) + " damaged-file");
  }

  @Test
  void theManualExplainsEveryReason() throws IOException {
    assertThat(Files.readString(Path.of("docs/outputs.md")))
        .contains(
            Arrays.stream(Reason.values()).map(reason -> "| `" + reason.label() + "` |").toList());
  }

  @Test
  void foldersAreSearchedForMeasurementFilesOnly() {
    assertThat(
            List.of(
                "a.csv", "a.CSV.gz", "a b.xlsx", "a.jsonl", "~$a.xlsx", "._a.csv", "fleet.yaml"))
        .filteredOn(Preflight::isMeasurementFile)
        .containsExactly("a.csv", "a.CSV.gz", "a b.xlsx", "a.jsonl");
  }

  /** The first flow is the one of bad quality. */
  static String withQuality(String column, String good, String bad) {
    return FileFormsTest.oneTagInEachRow(PLAIN)
        .lines()
        .map(
            row ->
                row + "," + (row.startsWith("tag") ? column : row.endsWith("26.125") ? bad : good))
        .collect(Collectors.joining("\n"));
  }

  static AbstractThrowableAssert<?, ?> assertRefused(String text) {
    return assertThatThrownBy(() -> Plant.with("").read(text)).isInstanceOf(InputException.class);
  }
}
