package dev.volute.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/** A small fleet file, and ways to change and read it. */
final class FleetTexts {
  static final String ONE_UNIT =
      """
      units:
        - id: K-101
          gas: {methane: 90, ethane: 6, nitrogen: 4}
          speed: {tag: ST-100, unit: rpm}
          flow: {tag: FT-100, unit: m3/h, noise: 30}
          discharge_pressure: {tag: PT-190, unit: barg, noise: 0.03}
          stages:
            - impeller_diameter: 450 mm
              inlet_pressure: {tag: PT-111, unit: barg}
              inlet_temperature: {tag: TT-111, unit: degC, noise: 0.1, lag: 10 s}
              outlet_temperature: {tag: TT-112, unit: degC}
      """;

  static final String TWO_STAGE_TYPE =
      """
      types:
        export:
          labels: {site: north, team: rotating}
          gas: {methane: 90, ethane: 10}
          speed: {tag: "{id}.ST", unit: rpm}
          flow: {tag: "{id}.FT", unit: kg/h, noise: 36}
          discharge_pressure: {tag: "{id}.PT3", unit: barg, noise: 0.03}
          stages:
            - &stage
              impeller_diameter: 450 mm
              inlet_pressure: {tag: "{id}.PT1", unit: barg}
              inlet_temperature: {tag: "{id}.TT1", unit: degC}
              outlet_temperature: {tag: "{id}.TT2", unit: degC}
            - <<: *stage
              inlet_volume: 3 m3
              inlet_pressure: {tag: "{id}.PT2", unit: barg}
              inlet_temperature: {tag: "{id}.TT2", unit: degC}
              outlet_temperature: {tag: "{id}.TT3", unit: degC}
      """;

  private FleetTexts() {}

  static Fleet read(String text) {
    return read(text.getBytes(UTF_8));
  }

  static Fleet read(byte[] bytes) {
    return FleetFile.read(TextFile.decode("fleet.yaml", bytes));
  }

  /** Serializes, as Flink does with the fields of a job's functions. */
  static byte[] ship(Fleet fleet) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(fleet);
    }
    return bytes.toByteArray();
  }

  static Fleet receive(byte[] shipped) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(shipped))) {
      return (Fleet) in.readObject();
    }
  }

  static Unit unit(String text) {
    return read(text).units().get(0);
  }

  /** {@link #ONE_UNIT} with one piece replaced. */
  static String with(String piece, String replacement) {
    assertThat(ONE_UNIT).contains(piece);
    int at = ONE_UNIT.indexOf(piece);
    return ONE_UNIT.substring(0, at) + replacement + ONE_UNIT.substring(at + piece.length());
  }

  static String withGas(String gas) {
    return with("{methane: 90, ethane: 6, nitrogen: 4}", gas);
  }

  static String withFlow(String settings) {
    return with("unit: m3/h, noise: 30", settings);
  }
}
