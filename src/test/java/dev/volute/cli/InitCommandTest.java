package dev.volute.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.volute.cli.init.FleetDraft;
import dev.volute.cli.init.Interview;
import dev.volute.fleet.Binding;
import dev.volute.fleet.Fleet;
import dev.volute.fleet.FleetFile;
import dev.volute.fleet.Unit;
import dev.volute.input.Export;
import dev.volute.input.InputFile;
import dev.volute.monitor.Channels;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The machine is that of {@link CheckCommandTest}: its head is 70.0 kJ/kg at an efficiency of 0.8.
 */
class InitCommandTest {
  private static final String RUNNING = "15940,12900,0.98675,2.98675,26.85,110.81";

  @TempDir Path folder;

  private static String rows(String values) {
    return IntStream.range(10, 30)
        .mapToObj(i -> "2026-03-01T00:00:" + i + "Z," + values + "\n")
        .collect(Collectors.joining());
  }

  private Path export(String text) throws IOException {
    return Files.writeString(folder.resolve("export.csv"), text);
  }

  /** With someone to ask if there are answers. */
  private String draft(String text, String... answers) throws IOException {
    BufferedReader in =
        answers.length == 0
            ? null
            : new BufferedReader(new StringReader(String.join("\n", answers)));
    return FleetDraft.write(
        Export.read(List.of(InputFile.of(export(text)))),
        new Interview(in, new PrintWriter(new StringWriter())));
  }

  private static String run(int status, Object... words) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text, true);
    int exit =
        Volute.commandLine()
            .setOut(out)
            .setErr(out)
            .execute(Stream.of(words).map(Object::toString).toArray(String[]::new));
    assertThat(exit).as(text.toString()).isEqualTo(status);
    return text.toString();
  }

  @Test
  void instrumentsWhosePlaceOrUnitIsOpenAreOnlyOffered() throws IOException {
    String titles =
        "time,ST,FT,PT-1,PT-2,TT-1,TT-2,JT-1 [kW],JT-2 [kW],IGV,ZT-1 [%],Recycle flow,CW temp,RH [%]\n";

    String draft = draft(titles + rows(RUNNING + ",900,30,20,0,5,24,60"), "methane");

    assertThat(draft)
        .contains("#   power: {tag: JT-1, unit: kW}", "#   guide_vanes: {tag: IGV, unit: ...}")
        .contains("#   recycle_valve: {tag: ZT-1, unit: '%'}", "#   relative_humidity: {tag: RH")
        .contains("#   cooler: {coolant_temperature: {tag: CW temp, unit: ...}}")
        .doesNotContain("{tag: Recycle flow")
        .doesNotContainPattern("(?m)^ +(power|guide_vanes|recycle_valve|relative_humidity|cooler)");
  }

  @Test
  void anIntercooledTrainIsDraftedWithItsInstrumentsAsGuesses() throws IOException {
    String export =
        "time,ST,PT-11,PT-12,PT-21,PT-22,TT-11,TT-12,TT-21,TT-22,FT-1,FT-2,Motor,Oil pump,IGV,ASV-1,ASV-2,CW supply,CW return,RH\n"
            + ",rpm,bara,bara,bara,bara,C,C,C,C,kg/s,kg/s,kW,kW,deg,%,%,C,C,%\n"
            + rows("9000,1,2.1,2,4,20,105,35,100,5,5,900,11,20,0,0,24,33,60");

    String draft = draft(export, "air", "1 m", "1", "1 m", "1");

    assertThat(FleetFile.parse("", draft).units()).hasSize(1);
    assertThat(
            draft
                .lines()
                .filter(line -> line.contains("{tag"))
                .map(
                    line ->
                        line.strip()
                            .replaceAll(": \\{.*tag: |, unit.*?}+ *(# (GUESS)?.*)?", " $2")
                            .strip()
                            .replaceAll(" +", " ")))
        .containsExactly(
            "relative_humidity RH GUESS",
            "speed ST",
            "power Motor GUESS",
            "discharge_pressure PT-22",
            "guide_vanes IGV GUESS",
            "flow FT-1",
            "recycle_valve ASV-1 GUESS",
            "inlet_pressure PT-11",
            "inlet_temperature TT-11",
            "outlet_pressure PT-12",
            "outlet_temperature TT-12",
            "cooler CW supply GUESS",
            "flow FT-2",
            "recycle_valve ASV-2 GUESS",
            "inlet_pressure PT-21",
            "inlet_temperature TT-21",
            "outlet_temperature TT-22");
  }

  private String check(String fleet) throws IOException {
    return run(
        0,
        "check",
        "--fleet",
        Files.writeString(folder.resolve("fleet.yaml"), fleet),
        "--input",
        folder.resolve("export.csv"));
  }

  private static void assertTheMachine(String check) {
    assertThat(check)
        .containsPattern("head (69\\.9|70)\\S* kJ/kg, efficiency 0\\.(799|80)")
        .contains("No warnings.");
  }

  @Test
  void withoutATerminalItLeavesBlanksThatCheckNames() throws IOException {
    Path export =
        export("time,ST-1,FT-1,PT-1,PT-2,TT-1,TT-2\n,rpm,m3/h,bar,bar,°C,°C\n" + rows(RUNNING));
    Path fleet = folder.resolve("fleet.yaml");

    assertThat(run(0, "init", export, "--output", fleet, "--no-ask"))
        .contains("3 lines to fill in");
    assertThat(run(2, "check", "--fleet", fleet))
        .contains("gauge or absolute: barg or bara", "gas: FILL_IN", "impeller_diameter: FILL_IN");
    assertThat(run(2, "init", export, "--output", fleet)).contains("the file exists");
    assertThat(run(2, "init", export, "--output", export, "--overwrite"))
        .contains("the export itself");
    assertTheMachine(
        check(
            Files.readString(fleet)
                .replace("&pressure FILL_IN", "&pressure barg")
                .replace("gas: FILL_IN", "gas: N2")
                .replace("diameter: FILL_IN", "diameter: 450 mm")));
  }

  @Test
  void itAsksAgainUntilAnAnswerIsSound() throws IOException {
    String fleet =
        draft(
            "time,ST-1,FT-1,PT-1,PT-2,TT-1,TT-2\n" + rows(RUNNING),
            "nitrogen 50",
            "nitrogen 99.99, argon 0.01",
            "",
            "m3/h",
            "bar",
            "barg",
            "450",
            "450 mm",
            "1",
            "degC");

    assertThat(fleet.lines().filter(line -> line.contains("# GUESS")))
        .singleElement()
        .asString()
        .contains("&speed rpm");
    assertTheMachine(check(fleet));
  }

  @Test
  void aGuessIsMarkedAndAPressuresUnitIsNeverGuessed() throws IOException {
    assertThat(draft("time,ST-1,FT-1,PT-1,PT-2,TT-1,TT-2\n" + rows(RUNNING)))
        .contains(
            "&temperature degC  # GUESS",
            "&pressure FILL_IN",
            "&flow FILL_IN",
            "impellers: 1  # GUESS");
  }

  static Stream<String> exports() {
    String wide = "time,ST-1,FT-1,PT-9,PT-2,TT-9,TT-2";
    String each =
        "$1|ST-1|$2|rpm\n$1|FT-1|$3|m3/h\n$1|PT-9|$4|barg\n$1|PT-2|$5|barg\n$1|TT-9|$6|degC\n$1|TT-2|$7|degC";
    String tagPerRow = rows(RUNNING).replaceAll("(.+)" + ",(.+)".repeat(6), each);
    return Stream.of(
        "Export\n\n"
            + (wide + "\n,rpm,m3/h,barg,barg,°C,°C\n" + rows(RUNNING))
                .replace(',', ';')
                .replace('.', ','),
        "time,N (rpm),Q [m3/h],a: #1 (bar g),b's (bar g),null (°C),d (°C),Lube oil (bar g)\n"
            + rows(RUNNING + ",2.5"),
        wide + "\n" + rows("15940 rpm,12900 m³/h,0.98675 barg,2.98675 barg,26.85 °C,110.81 °C"),
        "time,A,B,C,D,E,F,G\n,Speed,Flow,Suction,Discharge,Suction,Discharge,Bearing\n,rpm,m3/h,barg,barg,C,C,C\n"
            + rows(RUNNING + ",70"),
        "unit_id,"
            + wide
            + "\n,,rpm,m3/h,barg,barg,C,C\n"
            + rows(RUNNING).replaceAll("(?m)^2", "K-7,2"),
        "At|Series|Result|Unit\n" + tagPerRow,
        tagPerRow
            .replaceAll(
                "(.+)\\|(.+)\\|(.+)\\|(.+)",
                "{'timestamp':'$1','seq':1,'metrics':[{'name':'$2','value':$3,'unit':'$4'}]}")
            .replace('\'', '"'),
        """
        {'timestamp':1772409600,'metrics':[%s]}
        {'timestamp':1772409601,'metrics':[%s]}
        """
            .formatted(
                metrics("{'name':'%s','alias':%d,'value':0,'unit':'%s'}"),
                metrics("{'alias':%2$d,'datatype':9,'value':%4$s}"))
            .replace('\'', '"'));
  }

  private static String metrics(String form) {
    List<String> tags = List.of("ST", "FT", "PT-1", "PT-2", "TT-1", "TT-2");
    List<String> units = List.of("rpm", "m3/h", "barg", "barg", "degC", "degC");
    List<String> values = List.of(RUNNING.split(","));
    return IntStream.range(0, tags.size())
        .mapToObj(i -> form.formatted(tags.get(i), i, units.get(i), values.get(i)))
        .collect(Collectors.joining(","));
  }

  @ParameterizedTest
  @MethodSource("exports")
  void whereTheDataStateTheUnitsOnlyGasAndImpellerAreAsked(String export) throws IOException {
    assertTheMachine(check(draft(export, "nitrogen", "450 mm", "1")));
  }

  @Test
  void whatTheFileLeavesOpenIsAsked() throws IOException {
    String export =
        "time,ST,FT,PT-1,PT-2,TT-1,TT-2\n,rpm,m3/h,barg,barg,C,C\n"
            + rows(RUNNING).replace("2026-03-01T", "01/03/2026 ").replace("Z", "");

    assertThat(draft(export)).contains("time_zone: FILL_IN", "date_order: FILL_IN");
    assertThat(check(draft(export, "+02:00", "day-first", "nitrogen", "450 mm")))
        .contains("Data: 2026-02-28T22:00:10Z");
  }

  @Test
  void aPlaceThatSeveralTagsFitIsAsked() throws IOException {
    String export =
        "time,ST,FT,PT-1,PT-2,TT-1,TT-2,TT-3\n,rpm,m3/h,barg,barg,C,C,C\n" + rows(RUNNING + ",60");

    assertThat(draft(export))
        .contains("inlet_temperature: {tag: FILL_IN", "perhaps one of TT-1, TT-2, TT-3");
    assertTheMachine(check(draft(export, "nitrogen", "450 mm", "1", "TT-7", "tt-1", "TT-2")));
  }

  @ParameterizedTest
  @CsvSource({
    "'SE_02_A,FIT_201_A,PIT_203_A,PIT_204_A,TIT_218_A,TIT_202_A', 'SE_02_C,FIT_205_C,PIT_230_C,PIT_212_C,TIT_220_C,TIT_208_C'",
    "'ST-100,FT-100,PT-111,PT-190,TT-111,TT-112', 'ST-200,FT-200,PT-211,PT-290,TT-211,TT-212'",
    "'K1.Speed,K1.Flow,K1.SuctionPress,K1.DischPress,K1.SuctionTemp,K1.DischTemp', 'K2.Speed,K2.Flow,K2.P1,K2.P2,K2.T1,K2.T2'"
  })
  void machinesAreToldApartAndShareAChromatograph(String first, String second) throws IOException {
    String units = ",rpm,m3/h,barg,barg,C,C";
    String atRest = "0,0,0.1,0,30,20";
    String export =
        "time,"
            + first
            + ","
            + second
            + ",AI_9_N2,AI_9_C1\n"
            + units
            + units
            + ",,\n"
            + rows(RUNNING + "," + RUNNING + ",99.99,0.01")
            + (rows(RUNNING + "," + atRest + ",99.99,0.01")
                    + rows(RUNNING + "," + atRest + ",99.99,0.01").replace(":00:", ":01:"))
                .replace("T00", "T01");

    Fleet fleet = FleetFile.parse("", draft(export, "450 mm", "1", "450 mm", "1"));

    assertThat(fleet.units()).map(InitCommandTest::tags).containsExactly(first, second);
    assertThat(fleet.units())
        .allSatisfy(
            unit ->
                assertThat(unit.analysis())
                    .map(Binding::tag)
                    .containsExactly("AI_9_N2", "AI_9_C1"));
  }

  private static String tags(Unit unit) {
    return Stream.of(
            Channels.speed(0),
            Channels.FLOW,
            Channels.inletPressure(0),
            Channels.DISCHARGE_PRESSURE,
            Channels.inletTemperature(0),
            Channels.outletTemperature(0))
        .map(channel -> unit.readings().get(channel).tag())
        .collect(Collectors.joining(","));
  }

  @ParameterizedTest
  @CsvSource({
    "'20,60,59,100,99,140', 0",
    "'20,100,35,105,36,102', 2",
  })
  void stagesFollowTheRiseOfPressureAndACoolerBreaksThatOfTemperature(
      String temperatures, int coolers) throws IOException {
    String header =
        "time,ST,PT-4,PT-1,PT-2,PT-3,TT-11,TT-12,TT-21,TT-22,TT-31,TT-32\n,rpm,bara,bara,bara,bara,C,C,C,C,C,C\n";

    String draft =
        draft(header + rows("9000,16,2,4,8," + temperatures), "air", "1 m", "1", "1 m", "1", "1 m");

    assertThat(FleetFile.parse("", draft).units().get(0).spec().stages())
        .map(
            stage ->
                stage.inletPressure().tag()
                    + " "
                    + stage.inletTemperature().tag()
                    + " "
                    + stage.outletTemperature().tag())
        .containsExactly("PT-1 TT-11 TT-12", "PT-2 TT-21 TT-22", "PT-3 TT-31 TT-32");
    assertThat(draft.lines().filter(line -> line.contains("cooler: true  # GUESS")))
        .hasSize(coolers);
  }

  @Test
  void twinTransmittersMakeNoStage() throws IOException {
    String header =
        "time,ST,PT-1,PT-2,PT-3,PT-4,TT-1,TT-2,TT-3,TT-4\n,rpm,bara,bara,bara,bara,C,C,C,C\n";

    assertThat(draft(header + rows("9000,2,2.01,4,4.01,20,20.2,90,90.3")))
        .containsOnlyOnce("impeller_diameter")
        .contains("inlet_temperature: {tag: FILL_IN");
  }

  @Test
  void unitsWithTheSameTagsShareATypeAndASpeedMayBeConstant() throws IOException {
    String rows = rows(RUNNING.replace("15940,", ""));
    String export =
        "unit_id,time,FT,PT-1,PT-2,TT-1,TT-2\n,,m3/h,barg,barg,C,C\n"
            + rows.replaceAll("(?m)^2", "007,2")
            + rows.replaceAll("(?m)^2", "NO,2");

    String check = check(draft(export, "nitrogen", "15940 rpm", "450 mm"));

    assertThat(check).contains("Unit 007 ", "Unit NO ");
    assertTheMachine(check);
  }

  @Test
  void aFileWithNoDataIsRefused() throws IOException {
    assertThat(run(2, "init", export("a,b\nc,d\n"), "--output", folder.resolve("f.yaml")))
        .contains("no tag with times and numbers");
  }
}
