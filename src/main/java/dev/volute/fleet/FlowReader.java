package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import dev.volute.Si;
import dev.volute.compressor.FlowMeter;
import dev.volute.compressor.FlowMeter.Kind;
import dev.volute.compressor.Orifice;
import dev.volute.fleet.EngineeringUnit.Basis;
import dev.volute.gas.PseudoFluid;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the flow meter of a unit or a stage. */
final class FlowReader {
  static final List<String> BASE_KEYS =
      List.of("base_temperature", "base_pressure", "base_compressibility");

  private static final List<String> KEYS =
      Stream.of(Signal.KEYS, List.of("location", "orifice"), BASE_KEYS)
          .flatMap(List::stream)
          .toList();

  /** The flow's signal and what it means. */
  record Flow(Signal signal, FlowMeter meter) {}

  /** What a flow unit counts, and its size in the SI unit of that kind. */
  record FlowUnit(Kind kind, double scale) {}

  private FlowReader() {}

  static Flow read(@Nullable YamlNode node, String unitId, int unitLine) {
    if (node == null) {
      return new Flow(Signal.constant(Double.NaN, unitLine), FlowMeter.MASS);
    }
    FlowMeter meter = transmitter(Signal.transmitters(node).get(0), unitId).meter;
    return new Flow(Signal.readEach(node, one -> transmitterOf(meter, one, unitId)), meter);
  }

  private static Signal transmitterOf(FlowMeter meter, YamlNode node, String unitId) {
    Flow flow = transmitter(node, unitId);
    if (!flow.meter.equals(meter)) {
      throw node.error(
          "the transmitters of this flow differ in what they count, their location or their orifice",
          "list only those of one meter; a meter elsewhere is the 'flow' of its stage or the unit");
    }
    return flow.signal;
  }

  private static Flow transmitter(YamlNode node, String unitId) {
    Signal.requireTagged(node, Quantity.FLOW);
    node.allowKeys(KEYS);
    YamlNode location = node.get("location");
    boolean atDischarge = location != null && location.choice("suction", "discharge") == 1;
    YamlNode name = Signal.unitName(node, Quantity.FLOW);
    YamlNode plate = node.get("orifice");
    if (plate != null) {
      refuseBase(node, name);
      return new Flow(
          Signal.of(node, unitId, Quantity.PRESSURE, differentialScale(name), 0),
          new FlowMeter(Kind.DIFFERENTIAL_PRESSURE, atDischarge, orifice(plate)));
    }
    if (EngineeringUnit.quantityOf(name.text()) == Quantity.PRESSURE) {
      throw name.error(
          "a flow in " + quote(name.text()) + " needs the size of its orifice",
          "add orifice: {pipe_diameter: 300 mm, bore_diameter: 180 mm}, with your figures");
    }
    FlowUnit unit = unit(name, node);
    return new Flow(
        Signal.of(node, unitId, Quantity.FLOW, unit.scale(), 0),
        new FlowMeter(unit.kind(), atDischarge, null));
  }

  /** A flow unit, with the base conditions that {@code settings} may override. */
  static FlowUnit unit(YamlNode name, YamlNode settings) {
    EngineeringUnit unit = EngineeringUnit.of(name, name.text(), Quantity.FLOW);
    double baseK =
        switch (unit.basis()) {
          case NORMAL_VOLUME -> Si.ZERO_CELSIUS_K;
          case STANDARD_VOLUME -> 288.15;
          case US_STANDARD_VOLUME -> (60 + 459.67) / 1.8;
          default -> Double.NaN;
        };
    if (!Double.isNaN(baseK)) {
      return new FlowUnit(Kind.MOLAR, unit.scale() * molesPerM3(settings, baseK));
    }
    refuseBase(settings, name);
    if (unit.basis() == Basis.MOLES) {
      return new FlowUnit(Kind.MOLAR, unit.scale());
    }
    return new FlowUnit(unit.basis() == Basis.MASS ? Kind.MASS : Kind.ACTUAL_VOLUME, unit.scale());
  }

  /** p / (Z R T) at the base conditions. */
  private static double molesPerM3(YamlNode settings, double usualK) {
    YamlNode temperature = settings.get("base_temperature");
    YamlNode pressure = settings.get("base_pressure");
    YamlNode compressibility = settings.get("base_compressibility");
    double kelvin =
        temperature == null
            ? usualK
            : Amount.si(temperature, Quantity.TEMPERATURE, "-1 degC", "40 degC");
    double pascal =
        pressure == null
            ? EngineeringUnit.STANDARD_ATMOSPHERE_PA
            : Amount.si(pressure, Quantity.PRESSURE, "90 kPa", "110 kPa");
    double z = compressibility == null ? 1 : compressibility.number(0.9, 1.01);
    return pascal / (z * PseudoFluid.GAS_CONSTANT * kelvin);
  }

  private static void refuseBase(YamlNode settings, YamlNode unitName) {
    for (String key : BASE_KEYS) {
      YamlNode base = settings.get(key);
      if (base != null) {
        throw base.error(
            quote(unitName.text()) + " is not a standard volume, so it has no " + quote(key),
            "remove the key, or use a unit such as Sm3/h, Nm3/h or MMSCFD");
      }
    }
  }

  private static double differentialScale(YamlNode name) {
    EngineeringUnit unit = UnitTable.find(name.text(), Quantity.PRESSURE);
    if (unit == null || unit.basis() != Basis.PLAIN) {
      throw name.error(
          "an orifice measures a difference of pressure, and " + quote(name.text()) + " is none",
          "use one such as mbar, kPa, inH2O or psi, or remove 'orifice' if the tag is a flow");
    }
    return unit.scale();
  }

  private static Orifice orifice(YamlNode node) {
    node.allowKeys("pipe_diameter", "bore_diameter", "tappings", "viscosity", "pressure_at");
    double pipeM = Amount.si(node.require("pipe_diameter"), Quantity.LENGTH, "50 mm", "2000 mm");
    YamlNode bore = node.require("bore_diameter");
    double boreM = Amount.si(bore, Quantity.LENGTH, "12.5 mm", "1600 mm");
    double beta = boreM / pipeM;
    if (beta < 0.0999 || beta > 0.8001) {
      throw bore.error(
          "the bore is " + Spelling.number(beta) + " of the pipe's diameter, not 0.1 to 0.8",
          "check both diameters and their units");
    }
    YamlNode tappings = node.get("tappings");
    YamlNode viscosity = node.get("viscosity");
    YamlNode pressureAt = node.get("pressure_at");
    int choice = tappings == null ? 0 : tappings.choice("flange", "corner", "d-and-d/2");
    return new Orifice(
        pipeM,
        boreM,
        List.of(Orifice.Tappings.FLANGE, Orifice.Tappings.CORNER, Orifice.Tappings.D_AND_HALF_D)
            .get(choice),
        viscosity == null
            ? Orifice.USUAL_VISCOSITY_PA_S
            : Amount.si(viscosity, Quantity.VISCOSITY, "0.002 cP", "0.5 cP"),
        pressureAt != null && pressureAt.choice("upstream", "downstream") == 1);
  }
}
