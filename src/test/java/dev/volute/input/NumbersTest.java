package dev.volute.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.volute.fleet.InputException;
import dev.volute.input.file.Row;
import dev.volute.input.value.DecimalMark;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  private static final String HEADER = Plant.HEADER.replace(',', ';');
  private static final String OPEN = "2026-03-02;11.250;26;40;81;5;80\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # text       | point     | comma     | either    | customary point
          12           | 12        | 12        | 12        | 12
          -.5          | -0.5      | NaN       | -0.5      | -0.5
          1,5          | NaN       | 1.5       | 1.5       | 1.5
          (1.5)        | -1.5      | NaN       | -1.5      | -1.5
          12-          | -12       | -12       | -12       | -12
          1.234        | 1.234     | 1234      | NaN       | 1.234
          1,234        | 1234      | 1.234     | NaN       | NaN
          0,234        | NaN       | 0.234     | 0.234     | 0.234
          1.234.567,8  | NaN       | 1234567.8 | 1234567.8 | 1234567.8
          1,234,567.8  | 1234567.8 | NaN       | 1234567.8 | 1234567.8
          1 234,5      | NaN       | 1234.5    | 1234.5    | 1234.5
          1,234E+03    | NaN       | 1234      | 1234      | 1234
          １２         | 12        | 12        | 12        | 12
          12 34        | NaN       | NaN       | NaN       | NaN
          1.2.3        | NaN       | NaN       | NaN       | NaN
          10²          | NaN       | NaN       | NaN       | NaN
          1e999        | NaN       | NaN       | NaN       | NaN
          Infinity     | NaN       | NaN       | NaN       | NaN
          0x1p3        | NaN       | NaN       | NaN       | NaN
          12f          | NaN       | NaN       | NaN       | NaN
          -            | NaN       | NaN       | NaN       | NaN
          .            | NaN       | NaN       | NaN       | NaN
          """)
  void readsOnlyWhatIsSurelyANumber(
      String text, Double point, Double comma, Double either, Double customary) {
    assertThat(DecimalMark.values())
        .extracting(mark -> parse(mark, text))
        .containsExactly(point, comma, either, customary);
  }

  @Test
  void theFastPathGivesTheBitsThatTheJdkGives() {
    Random random = new Random(5);
    for (int i = 0; i < 30_000; i++) {
      BigDecimal number =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20));
      String text = i % 4 == 0 ? number.toString() : number.toPlainString();
      assertThat(parse(DecimalMark.POINT, text)).isEqualTo(Double.parseDouble(text));
      assertThat(parse(DecimalMark.COMMA, text.replace('.', ',')))
          .isEqualTo(Double.parseDouble(text));
    }
  }

  @Test
  void aFileThatLeavesTheMarkOpenIsRefused() {
    assertThatThrownBy(() -> Plant.with("").read(HEADER + OPEN))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("1.csv:2", "11.250 or 11250", "decimal_mark");
    assertThatThrownBy(() -> Plant.with("").read(HEADER + OPEN + "2026-03-03;1;2.5;4,5;81;5;80"))
        .hasMessageContaining("both decimal points and decimal commas");
  }

  @Test
  void theSettingOrOneLateNumberSettlesTheMark() {
    assertThat(Plant.with("input: {decimal_mark: comma}").read(HEADER + OPEN).samples())
        .containsExactly("2026-03-02T00:00:00Z,11250,26,40,81,5,80");
    assertThat(Plant.with("input: {decimal_mark: point}").read(HEADER + OPEN).samples())
        .containsExactly("2026-03-02T00:00:00Z,11.25,26,40,81,5,80");
    assertThat(
            Plant.with("")
                .read(HEADER + OPEN.repeat(1500) + "2026-03-03;1;2,5;4;81;5;80")
                .samples())
        .startsWith("2026-03-02T00:00:00Z,11250,26,40,81,5,80");
  }

  @Test
  void tagsMayDifferInTheirMarks() {
    String rows = "2026-03-02;1;2.5;4,5;81;5;80\n".repeat(3) + "2026-03-03;1;26.125;40,125;81;5;80";
    assertThat(Plant.with("").read(HEADER + rows).samples())
        .endsWith("2026-03-03T00:00:00Z,1,26.125,40.125,81,5,80");
    assertThatThrownBy(() -> Plant.with("").read(HEADER + rows + "\n" + OPEN))
        .hasMessageContainingAll("1.csv:6", "11.250 or 11250");
  }

  /** A spreadsheet saves numbers in its own way, and leaves those with a unit as they were. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          215.400      | 39.1 bar | without a unit | comma | 215400
          215,400      | 39,1 bar | without a unit | point | 215400
          215.400      | 39.1 bar | without a unit | point | 215.4
          215.400 kg/s | 39,1     | with a unit    | point | 215.4
          """)
  void numbersWithAUnitSayNothingOfThoseWithout(
      String flow, String pressure, String kin, String mark, String meant) {
    String file = HEADER + "2026-03-02;1;%s;%s;81;5;80\n".formatted(flow, pressure);
    String sibling = HEADER + "2026-03-03;1;0;%s;81;5;80\n".formatted(pressure);

    assertThatThrownBy(() -> Plant.with("").read(file, sibling))
        .hasMessageContainingAll("215.400 or 215400", kin, "decimal_mark");
    assertThat(Plant.with("input: {decimal_mark: " + mark + "}").read(file).samples())
        .containsExactly("2026-03-02T00:00:00Z,1," + meant + ",39.1,81,5,80");
  }

  @Test
  void numbersWithAndWithoutAUnitMayDifferInTheirMarks() {
    assertThat(
            Plant.with("")
                .read(HEADER + "2026-03-02;1.500 rpm;215.400;39.1 bar;81,5;5;80")
                .samples())
        .containsExactly("2026-03-02T00:00:00Z,1.5,215400,39.1,81.5,5,80");
  }

  @Test
  void betweenCommasAPointAnywhereSettlesTheMark() {
    assertThat(
            Plant.with("")
                .read(Plant.HEADER + "2026-03-02,1,\"215,400\",39.1 bar,81,5,80")
                .samples())
        .containsExactly("2026-03-02T00:00:00Z,1,215400,39.1,81,5,80");
    assertThatThrownBy(
            () -> Plant.with("").read(Plant.HEADER + "2026-03-02,1,215.400,\"39,1 bar\",81,5,80"))
        .hasMessageContaining("215.400 or 215400");
  }

  @Test
  void aSettingThatTheFileContradictsIsRefused() {
    assertThatThrownBy(() -> Plant.with("input: {decimal_mark: comma}").read(FileFormsTest.PLAIN))
        .hasMessageContaining("a decimal point, not a decimal comma");
  }

  private static double parse(DecimalMark mark, String text) {
    Row row = new Row();
    row.reset(text.getBytes(UTF_8), 1);
    row.add(0, row.bytes.length);
    return mark.parse(row, 0);
  }
}
