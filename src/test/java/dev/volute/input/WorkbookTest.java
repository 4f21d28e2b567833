package dev.volute.input;

import static dev.volute.input.FileFormsTest.FIRST;
import static dev.volute.input.FileFormsTest.SECOND;
import static dev.volute.input.FileFormsTest.assertPlainSamples;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volute.fleet.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  static final String HEADER = Plant.HEADER.replace(',', ';');

  /** 46083 is 2 March 2026, and 44621 the same day counted from 1904. */
  static final String ROW_1 = "46083.0;11250.0;26.125;40.5;81.25;-5.5;80.0\n";

  static final String ROW_2 = "46083.000011574077;11251.0;26.5;40.25;81.5;-5.25;8.05E1\n";

  @Test
  void readsNumbersAndSerialDatesBelowATitle() throws IOException {
    assertPlainSamples(read("", "Read me", "Export\n\n" + HEADER + ROW_1 + ROW_2));
  }

  @Test
  void readsDatesCountedFrom1904() throws IOException {
    assertPlainSamples(
        Plant.with("")
            .read(
                Workbooks.zip(
                    Workbooks.parts(true, HEADER + (ROW_1 + ROW_2).replace("46083", "44621")))));
  }

  @Test
  void readsTextWithDecimalCommasBesideNumbers() throws IOException {
    assertPlainSamples(read("", HEADER + ROW_1.replace("40.5", "40,5") + ROW_2));
  }

  @Test
  void readsATimeOfDayFromItsOwnColumn() throws IOException {
    assertPlainSamples(
        read(
            "",
            "Date;"
                + HEADER
                + ROW_1.replace("46083.0", "46083.0;0.0")
                + ROW_2.replace("46083.000011574077", "46083.0;1.1574074074074073E-5")));
  }

  @Test
  void readsEverySheetWithDataUnlessOneIsNamed() throws IOException {
    assertPlainSamples(read("", HEADER + ROW_1, HEADER + ROW_2));
    assertThat(read("input: {sheet: s2}", HEADER + ROW_1, HEADER + ROW_2).samples())
        .containsExactly(SECOND);
    assertThatThrownBy(() -> read("input: {sheet: Data}", HEADER, HEADER))
        .hasMessageContainingAll("no sheet 'Data'", "S1, S2");
  }

  @Test
  void aSheetOfTotalsIsSkippedWithAWarning() throws IOException {
    Plant plant = read("", HEADER + ROW_1.replace("46083.0", "Mean"), HEADER + ROW_1 + ROW_2);
    assertPlainSamples(plant);
    assertThat(plant.layouts.get(0).warnings())
        .singleElement()
        .asString()
        .contains("[S1]:2", "'Mean'");
  }

  @Test
  void errorsAndEmptyLastCellsAreMissingValues() throws IOException {
    Plant plant =
        read("", HEADER + ROW_1.replace("26.125", "#DIV/0!") + ROW_2.replace(";8.05E1", ""));
    assertThat(plant.samples())
        .containsExactly(FIRST.replace("26.125", ""), SECOND.replace("80.5", ""));
    assertThat(plant.rejected()).containsExactly("1.csv[S1]:2 FT not-a-number");
  }

  @Test
  void whatIsNoSoundWorkbookIsRefused() throws IOException {
    byte[] whole = Workbooks.zip(Workbooks.parts(false, HEADER + ROW_1));
    assertThatThrownBy(() -> Plant.with("").read(Arrays.copyOf(whole, whole.length / 2)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not a sound .xlsx");
    assertThatThrownBy(
            () -> Plant.with("").read(Workbooks.zip(Map.of("a.csv", FileFormsTest.PLAIN))))
        .hasMessageContainingAll("zip archive", "unpack");
  }

  @Test
  void anExternalEntityIsNotFollowed(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "FT");
    Map<String, String> parts = Workbooks.parts(false, HEADER.replace("FT", "&other;") + ROW_1);
    parts.compute(
        "xl/sharedStrings.xml",
        (name, xml) -> "<!DOCTYPE sst [<!ENTITY other SYSTEM '" + other.toUri() + "'>]>" + xml);
    assertThatThrownBy(() -> Plant.with("").read(Workbooks.zip(parts)))
        .isInstanceOf(InputException.class);
  }

  private static Plant read(String settings, String... sheets) throws IOException {
    return Plant.with(settings).read(Workbooks.zip(Workbooks.parts(false, sheets)));
  }
}
