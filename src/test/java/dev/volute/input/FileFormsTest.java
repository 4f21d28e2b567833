package dev.volute.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The same data saved another way gives the same samples. */
class FileFormsTest {
  static final String FIRST = "2026-03-02T00:00:00Z,11250,26.125,40.5,81.25,-5.5,80";
  static final String SECOND = "2026-03-02T00:00:01Z,11251,26.5,40.25,81.5,-5.25,80.5";
  static final String ROWS = FIRST + "\n" + SECOND + "\n";
  static final String PLAIN = Plant.HEADER + ROWS;

  static Stream<Arguments> forms() {
    String semicolons = PLAIN.replace(',', ';');
    String commas = semicolons.replace('.', ',');
    return Stream.of(
        arguments("plain", PLAIN),
        arguments("semicolons", semicolons),
        arguments("tabs", PLAIN.replace(',', '\t')),
        arguments("pipes", PLAIN.replace(',', '|')),
        arguments("CR LF", PLAIN.replace("\n", "\r\n")),
        arguments("CR", PLAIN.replace('\n', '\r')),
        arguments("no last line end", PLAIN.strip()),
        arguments("byte-order mark and quotes", "\uFEFF" + PLAIN.replaceAll("[^,\n]+", "\"$0\"")),
        arguments("spaces", PLAIN.replace(",", " , ")),
        arguments("trailing separators", PLAIN.replace("\n", ",\n")),
        arguments("trailing separators in rows only", Plant.HEADER + ROWS.replace("\n", ",\n")),
        arguments("decimal commas", commas),
        arguments("quoted decimal commas", PLAIN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\"")),
        arguments("thousands commas", PLAIN.replaceAll("11(25.)", "\"11,$1\"")),
        arguments("thousands points", commas.replace(";11", ";11.")),
        arguments("thousands spaces", commas.replace(";11", ";11\u00A0")),
        arguments("thousands apostrophes", semicolons.replace(";11", ";11'")),
        arguments("exponents and signs", PLAIN.replace("11250", "+1.125E4").replace("-5.", "−5.")),
        arguments("units in cells", PLAIN.replace("40.5", "40.5 bar")),
        arguments(
            "titles", "sep=,\nNorth plant; export\nTag,PT-1\nFrom,2026-03-01 00:00\n\n" + PLAIN),
        arguments("a title that lists the tags", "Tags: ST,FT,PT-1\n" + commas),
        arguments(
            "units and descriptions",
            Plant.HEADER + "UTC,rpm,kg/s,[bar],bar,°C,degC\n,Speed,Flow,,,,\n" + ROWS),
        arguments(
            "units in names",
            "Time (UTC),ST [rpm],FT (kg/s),\"PT-1\n(bar)\",PT-2.Value,TT-1,TT-2\n" + ROWS),
        arguments("blank rows", "\n" + PLAIN.replace("\n", "\n\n  \n,,,,,,\n")),
        arguments("case and spaces in tags", "TIME, st,Ft ,pt-1,PT - 2,\u00A0TT-1,tt-2\n" + ROWS),
        arguments("unnamed time column", PLAIN.substring(4)),
        arguments("index column", "," + Plant.HEADER + "0," + FIRST + "\n1," + SECOND),
        arguments(
            "time in the last column",
            PLAIN.replaceAll("(?m)^([^,]+),(.*)$", "$2,$1").replace("time", "Zeitpunkt")),
        arguments(
            "a second date column",
            PLAIN
                .substring(4)
                .replace("TT-2", "TT-2,date")
                .replaceAll("(?m)(?<=\\d)(?<!-2)$", ",2020-01-01")),
        arguments("date and time apart", PLAIN.replace("time", "Date,Time").replace("02T", "02,")),
        arguments(
            "a remark with a line break",
            PLAIN
                .replace("TT-2", "TT-2,note")
                .replace("80\n", "80,\"a, \"\"b\"\"\nc\"\n")
                .replace("80.5", "80.5,")),
        arguments("newest first", Plant.HEADER + SECOND + "\n" + FIRST),
        arguments(
            "two exports joined",
            Plant.HEADER
                + FIRST
                + "\nST,time,FT,PT-1,PT-2,TT-1,TT-2\nrpm,,,,,,\n11251,"
                + SECOND.replace("11251,", "")),
        arguments("a unit's id", "Unit ID," + Plant.HEADER + "K," + FIRST + "\n k ," + SECOND),
        arguments("one tag in each row", oneTagInEachRow(PLAIN)),
        arguments(
            "the same from PI",
            "PI export\n"
                + oneTagInEachRow(PLAIN)
                    .replace(",", ";")
                    .replace('.', ',')
                    .replace("tag;", "Tag Name;")
                + "OTHER;2026-03-02;y\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void givesTheSameSamples(String form, String text) {
    assertPlainSamples(Plant.with("").read(text));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,Überdruck",
    "UTF-16,Überdruck",
    "x-UTF-16LE-BOM,圧力",
    "UTF-16LE,Überdruck",
    "UTF-16BE,Überdruck",
    "windows-1252,Überdruck",
    "windows-1250,Ciśnienie",
    "windows-1251,Давление",
    "GBK,压力",
    "windows-31j,圧力"
  })
  void findsTheEncoding(String encoding, String tag) {
    assertPlainSamples(
        Plant.of(Plant.UNIT.replace("PT-1", tag))
            .read(PLAIN.replace("PT-1", tag).getBytes(Charset.forName(encoding))));
  }

  @Test
  void takesAStatedEncoding() {
    Plant plant = Plant.of("input: {encoding: IBM850}\n" + Plant.UNIT.replace("PT-1", "Ü"));
    assertPlainSamples(plant.read(PLAIN.replace("PT-1", "Ü").getBytes(Charset.forName("IBM850"))));
  }

  @Test
  void unpacksGzipOfSeveralMembers() throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(gzip((Plant.HEADER + FIRST + "\n").getBytes(UTF_8)));
    both.write(gzip(SECOND.getBytes(UTF_8)));
    assertPlainSamples(Plant.with("").read(both.toByteArray()));
  }

  @Test
  void joinsTagsFromSeveralFiles() {
    String machine = PLAIN.replaceAll("(?m),[^,]+,[^,]+$", "");
    String temperatures = PLAIN.replaceAll("(?m)^([^,]+)(,[^,]+){4}", "$1");
    assertPlainSamples(Plant.with("").read(temperatures, machine));
  }

  @Test
  void takesColumnsThatTheFleetFileNames() {
    String text = oneTagInEachRow(PLAIN).replace("tag,timestamp,value", "Messstelle,Zeit,Wert");
    assertPlainSamples(
        Plant.with("input: {tag_column: Messstelle, time_column: Zeit, value_column: Wert}")
            .read(text));
  }

  @Test
  void readsJsonLines() {
    String line =
        "{\"time\":\"$1\",\"ST\":$2,\"FT\":$3,\"PT-1\":$4,\"PT-2\":$5,\"TT-1\":$6,\"TT-2\":$7}";
    assertPlainSamples(Plant.with("").read(ROWS.replaceAll("(.+)" + ",(.+)".repeat(6), line)));
  }

  @Test
  void prefersTheExactSpellingOfATag() {
    assertPlainSamples(Plant.with("").read("st," + Plant.HEADER + "1," + FIRST + "\n2," + SECOND));
  }

  @Test
  void stretchesReadLikeTheWholeFile() throws IOException {
    StringBuilder text =
        new StringBuilder("\uFEFFTitle\r\n" + Plant.HEADER.replace("\n", ",note\r\n"));
    for (int i = 0; i < 3000; i++) {
      text.append(1_772_409_600 + i)
          .append(i % 97 == 0 ? ",Bad" : ",11250")
          .append(",26.5,40.5,81,5," + i)
          .append(i % 7 == 0 ? ",\"a\r\nb\"\r\n" : ",\r\n");
      text.append(i == 2500 ? "time,ST,FT,PT-1,PT-2,TT-2,TT-1,note\n" : "");
    }
    Plant whole = Plant.with("").read(text.toString());
    Plant parts = new Plant(whole.fleet);
    InputFile file = Plant.file("1.csv", text.toString().getBytes(UTF_8));
    List<Layout> stretches = new Decoder(whole.fleet).split(whole.layouts.get(0), file, 5000);
    stretches.forEach(stretch -> parts.read(stretch, file));
    assertThat(stretches).hasSizeGreaterThan(15);
    assertThat(parts.samples()).hasSize(3000).isEqualTo(whole.samples());
    assertThat(parts.rejections).hasSize(31).isEqualTo(whole.rejections);
  }

  static void assertPlainSamples(Plant plant) {
    assertThat(plant.samples()).containsExactly(FIRST, SECOND);
    assertThat(plant.rejections).isEmpty();
  }

  /** Tag after tag, as historians export them. */
  static String oneTagInEachRow(String wide) {
    List<String[]> rows = wide.lines().map(line -> line.split(",", -1)).toList();
    List<String> lines = new ArrayList<>(List.of("tag,timestamp,value"));
    for (int column = 1; column < rows.get(0).length; column++) {
      for (String[] row : rows.subList(1, rows.size())) {
        lines.add(rows.get(0)[column] + "," + row[0] + "," + row[column]);
      }
    }
    return String.join("\n", lines) + "\n";
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }
}
