package dev.volute.input;

import static dev.volute.input.FileFormsTest.FIRST;
import static dev.volute.input.FileFormsTest.SECOND;
import static dev.volute.input.Plant.HEADER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.fleet.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  private static final int MEBI = 1 << 20;

  @Test
  void pastALimitTheAnswerIsClearInASmallHeap(@TempDir Path folder) throws Exception {
    Map<byte[], String> answers = new LinkedHashMap<>();
    answers.put(("x".repeat(9 * MEBI)).getBytes(UTF_8), ":1: the line is longer than 8 MiB");
    answers.put(",".repeat(300_000).getBytes(UTF_8), ":1: the row has more than 250000 columns");
    answers.put(between("1".repeat(20 * MEBI)), "2 readings, [:3 oversized]");
    answers.put(between(",".repeat(300_000)), "2 readings, [:3 oversized]");
    answers.put(
        FileFormsTest.gzip(between(" ".repeat(80 * MEBI))),
        "1 readings, [:3 oversized, :4 damaged-file]");
    answers.put(
        workbookWith("xl/sharedStrings.xml", " ".repeat(80 * MEBI)), "unpacks to more than");
    answers.put(
        workbookWith("xl/worksheets/sheet1.xml", "<row><c><v>" + "1".repeat(9 * MEBI)),
        "unpacks to more than 8 MiB");
    answers.put(
        Workbooks.zip(
            Workbooks.parts(
                false,
                WorkbookTest.HEADER + WorkbookTest.ROW_1.replace("26.125", "1.0E999999999"))),
        "1 readings, [[S1]:2 FT not-a-number]");
    for (String cells : List.of("<c r='ZZZZZZ1'/>", "<c/>".repeat(MEBI))) {
      answers.put(
          workbookWith(
              "xl/worksheets/sheet1.xml", "<worksheet><sheetData><row r='1'>" + cells + "</row>"),
          "more than 16384 columns");
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName()));
    for (byte[] content : answers.keySet()) {
      command.add(Files.write(folder.resolve("file" + command.size()), content).toString());
    }
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines = process.inputReader(UTF_8).lines().toList();
    assertThat(process.waitFor()).as("%s", lines).isZero();
    assertThat(lines)
        .zipSatisfy(answers.values(), (line, answer) -> assertThat(line).contains(answer));
  }

  @Test
  void aMessagePastALimitIsRejectedInFewWords() {
    Plant plant =
        Plant.with("")
            .receive(
                "{'x':'" + "a".repeat(MEBI) + "'}",
                "[".repeat(100_000),
                "{'FT':" + "1".repeat(5000) + "}",
                "{'time':1772409600,'unit_id':'" + "u".repeat(100_000) + "'}");
    assertThat(plant.rejected())
        .containsExactly(
            "topic/0:0 oversized",
            "topic/0:1 oversized",
            "topic/0:2 oversized",
            "topic/0:3 unknown-unit");
    assertThat(plant.rejections)
        .allSatisfy(rejection -> assertThat(rejection.toString()).hasSizeLessThan(600));
  }

  @Test
  void aTableOfTenThousandUnitsSideBySideIsRealUse() {
    List<String> ids = IntStream.range(0, 10_000).mapToObj(i -> "K" + i).toList();
    String units =
        ids.stream()
            .map(id -> "{id: " + id + ", type: casing}")
            .collect(Collectors.joining(",\n  ", "units: [", "]"));
    String fleet =
        Plant.PAIR
            .replaceAll("tag: ([A-Z][-\\w]+)", "tag: \"$1-{id}\"")
            .replaceAll("units: .*", units);
    String header =
        ids.stream()
            .map(id -> ",ST,FT,PT-1,PT-2,TT-1,TT-2,C1,C2".replaceAll("[^,]+", "$0-" + id))
            .collect(Collectors.joining());
    Plant plant =
        Plant.of(fleet)
            .read(
                "time" + header + "\n2026-03-02" + ",9000,1.5,40,80,5,70,90,10".repeat(ids.size()));
    assertThat(plant.samples())
        .hasSize(ids.size())
        .containsOnly("2026-03-02T00:00:00Z,9000,1.5,40,80,5,70,90,10");
  }

  private static byte[] between(String line) {
    return (HEADER + FIRST + "\n" + line + "\n" + SECOND).getBytes(UTF_8);
  }

  private static byte[] workbookWith(String part, String content) throws IOException {
    Map<String, String> parts = Workbooks.parts(false, WorkbookTest.HEADER);
    parts.put(part, content);
    return Workbooks.zip(parts);
  }

  /** Prints one line for each file. */
  static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] paths) {
      for (String path : paths) {
        Plant plant = Plant.with("");
        InputFile file = InputFile.of(Path.of(path));
        try {
          plant.read(Preflight.inspect(plant.fleet, List.of(file)).get(0), file);
          System.out.println(
              plant.readings.size()
                  + " readings, "
                  + plant.rejected().toString().replace(path, ""));
        } catch (InputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }
}
