package dev.volute.fleet;

import static dev.volute.fleet.FleetTexts.ONE_UNIT;
import static dev.volute.fleet.FleetTexts.TWO_STAGE_TYPE;
import static dev.volute.fleet.FleetTexts.read;
import static dev.volute.fleet.FleetTexts.with;
import static dev.volute.fleet.FleetTexts.withFlow;
import static dev.volute.fleet.FleetTexts.withGas;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FleetMistakesTest {
  static Stream<Arguments> mistakes() {
    String plate = "unit: mbar, orifice: {pipe_diameter: 300 mm, bore_diameter: 290 mm}";
    return Stream.of(
        arguments(with("inlet_pressure", "inlet_presure"), 9, "did you mean 'inlet_pressure'?"),
        arguments("timezone: UTC\n" + ONE_UNIT, 1, "did you mean 'time_zone'?"),
        arguments("time_zone: Europe/Berln\n" + ONE_UNIT, 1, "did you mean 'Europe/Berlin'?"),
        arguments("version: 2\nnew_key: 1\n" + ONE_UNIT, 1, "format version 2"),
        arguments(with("    speed: {tag: ST-100, unit: rpm}\n", ""), 7, "'speed' is missing"),
        arguments(with("- id: K-101\n   ", "-"), 2, "'id' is missing"),
        arguments(with("{tag: PT-111, unit: barg}", "PT-111"), 9, "needs a tag and a unit"),
        arguments(with("PT-111, unit: barg", "PT-111"), 9, "has no unit"),
        arguments(with("unit: barg", "unit: degC"), 6, "a unit of temperature, not of pressure"),
        arguments(with("unit: barg", "unit: bargg"), 6, "did you mean 'barg'?"),
        arguments(with("unit: barg", "unit:barg"), 6, "space after the colon"),
        arguments(with("450 mm", "450"), 8, "has no unit"),
        arguments(with("450 mm", "450 m"), 8, "give a value from 20 mm to 5 m"),
        arguments(with("450 mm", "0,45 m"), 8, "decimal point"),
        arguments(with("450 mm", "1 450 mm"), 8, "thousands separator"),
        arguments(with("noise: 0.03", "noise: 0,03"), 6, "decimal point"),
        arguments(with("noise: 0.03", "noise: -1"), 6, "zero or more"),
        arguments(with("noise: 0.03", "noise: .nan"), 6, "must be a number"),
        arguments(with("{tag: ST-100, unit: rpm}", "11.000 rpm"), 4, "out of range"),
        arguments(with("TT-112", "tt-111"), 11, "another signal of this unit, on line 10"),
        arguments(with("ST-100", "{id}.ST"), 4, "put text that holds {id} in quotes"),
        arguments(with("    gas", "\tgas"), 3, "indent with spaces"),
        arguments(with("    speed", "     speed"), 4, "check the indentation"),
        arguments(with("{tag: ST-100, unit: rpm}", "*shaft"), 4, "no anchor before it"),
        arguments(ONE_UNIT + "    speed: 9000 rpm\n", 12, "given twice, first on line 4"),
        arguments(ONE_UNIT + ONE_UNIT.substring(7), 12, "also that of the unit on line 2"),
        arguments(ONE_UNIT + "---\n" + ONE_UNIT, 13, "second YAML document"),
        arguments(ONE_UNIT + "    labels: {cost-centre: 7}\n", 12, "does not accept the label"),
        arguments(ONE_UNIT + "    labels: {severity: low}\n", 12, "of their own"),
        arguments(ONE_UNIT + "    overhauls: 03/04/2026\n", 12, "ISO 8601"),
        arguments(ONE_UNIT + "    overhauls: [2026-02-30]\n", 12, "ISO 8601"),
        arguments("sensitivity: {efficiency_points: 0.01}\n" + ONE_UNIT, 1, "from 0.2 to 50"),
        arguments("atmospheric_pressure: 1 barg\n" + ONE_UNIT, 1, "cannot be a gauge pressure"),
        arguments(TWO_STAGE_TYPE + "units: [{id: A, type: exprot}]", 19, "mean 'export'?"),
        arguments(withGas("{methan: 100}"), 3, "'methan'; the nearest known is 'methane'"),
        arguments(withGas("{methane: 90, ethane: 6}"), 3, "adds up to 96 %"),
        arguments(withGas("{methane: 0}"), 3, "adds up to 0 %"),
        arguments(withGas("{methane: 101, ethane: -1}"), 3, "negative"),
        arguments(withGas("{methane: 50, CH4: 50}"), 3, "the same component"),
        arguments(withGas("{methane: 99,5, ethane: 0,5}"), 3, "decimal point"),
        arguments(withGas("{C1: {tag: A}, H2S: {tag: B, unit: ppm}}"), 3, "'C1' has no unit"),
        arguments(withFlow("unit: MSm3/d"), 5, "a thousand to some and a million to others"),
        arguments(withFlow("unit: mbar"), 5, "needs the size of its orifice"),
        arguments(withFlow("unit: m3/h, base_temperature: 15 degC"), 5, "not a standard volume"),
        arguments(withFlow(plate), 5, "not 0.1 to 0.8"),
        arguments(withFlow(plate.replace("mbar", "barg")), 5, "a difference of pressure"),
        arguments("time,PT-1\n2026-01-01,3\n", 1, "not a fleet file"),
        arguments("units: []", 1, "no units"));
  }

  static Stream<Arguments> limits() {
    String stage = ONE_UNIT.substring(ONE_UNIT.indexOf("      - impeller"));
    return Stream.of(
        arguments(ONE_UNIT + stage.repeat(12), 7, "13 stages"),
        arguments("grid: {max_nodes: 1000000}\n" + ONE_UNIT, 1, "from 64 to 1024"),
        arguments("units: " + "[".repeat(100_000), 1, "deeper than the limit"),
        arguments("units: " + "x".repeat(1_000_000), 1, "longer than the limit"),
        arguments(
            "units: '" + ("x".repeat(49_999) + "\n").repeat(100), 84, "longer than the limit"),
        arguments("units: [" + numbered("&a%d x,") + "]", 1, "100000 anchors"),
        arguments("units: {" + numbered("k%d: x,") + "}", 1, "100000 keys"),
        arguments("units: [" + numbered("%d,") + "]", 1, "100000 units"),
        arguments(with("K-101", "K".repeat(257)), 2, "1 to 256 characters"),
        arguments(aliasesOfAliases(10), 9, "aliases expand to more than the limit"),
        arguments(aliasesOfAliases(1), 33, "deeper than the limit"),
        arguments("units: &loop [*loop]", 1, "no anchor before it"));
  }

  private static String numbered(String pattern) {
    return IntStream.rangeClosed(0, 100_000)
        .mapToObj(i -> pattern.replace("%d", Integer.toString(i)))
        .collect(Collectors.joining());
  }

  private static String aliasesOfAliases(int width) {
    return "x-0: &a0 x\n"
        + IntStream.range(1, 50)
            .mapToObj(
                i -> "x-%d: &a%d [%s]\n".formatted(i, i, "*a%d,".formatted(i - 1).repeat(width)))
            .collect(Collectors.joining());
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource({"mistakes", "limits"})
  void namesFileLineAndCause(String text, int line, String words) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("fleet.yaml:" + line + ": ")
        .hasMessageContaining(words);
  }

  @Test
  void refusesWhatIsNoReadableFile(@TempDir Path folder) throws IOException {
    Path huge = folder.resolve("huge.yaml");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(33 << 20);
    }

    assertThatThrownBy(() -> FleetFile.read(huge)).hasMessageContaining("limit of 32 MB");
    assertThatThrownBy(() -> FleetFile.read(folder)).hasMessageContaining("this is a folder");
    assertThatThrownBy(() -> FleetFile.read(folder.resolve("none")))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> read("# nothing\n")).hasMessageContaining("the file is empty");
    assertThatThrownBy(() -> read("PK\3\4\0\0")).hasMessageContaining("not a text file");
  }
}
