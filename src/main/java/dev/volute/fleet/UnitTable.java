package dev.volute.fleet;

import dev.volute.Si;
import dev.volute.fleet.EngineeringUnit.Basis;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of engineering units. Factors are exact by definition, as in NIST SP 811. */
final class UnitTable {
  private static final double INCH_M = 0.0254;
  private static final double FOOT_M = 0.3048;
  private static final double CUBIC_FOOT_M3 = FOOT_M * FOOT_M * FOOT_M;
  private static final double POUND_KG = 0.45359237;
  private static final double GRAVITY_M_PER_S2 = 9.80665;
  private static final double PSI_PA = POUND_KG * GRAVITY_M_PER_S2 / (INCH_M * INCH_M);
  private static final double BTU_J = 1055.05585262;
  private static final double RANKINE_K = 5.0 / 9;
  private static final String IGNORED = " ()[]{}^._-*·⋅";

  private static final Map<Quantity, Map<String, EngineeringUnit>> UNITS =
      new EnumMap<>(Quantity.class);

  static {
    pressure(1, "pa");
    pressure(100, "mbar hpa");
    pressure(1e3, "kpa");
    pressure(Si.PA_PER_BAR, "bar");
    pressure(1e6, "mpa");
    pressure(PSI_PA, "psi lbf/in2");
    pressure(EngineeringUnit.STANDARD_ATMOSPHERE_PA, "atm");
    pressure(1e4 * GRAVITY_M_PER_S2, "kg/cm2 kgf/cm2 ksc");
    pressure(GRAVITY_M_PER_S2, "mmh2o mmwc mmwg");
    pressure(25.4 * GRAVITY_M_PER_S2, "inh2o inwc inwg \"h2o \"wc");
    pressure(133.322387415, "mmhg");
    pressure(25.4 * 133.322387415, "inhg");

    add(Quantity.TEMPERATURE, 1, "k degk kelvin");
    add(Quantity.TEMPERATURE, RANKINE_K, "r degr rankine");
    add(
        Quantity.TEMPERATURE,
        new EngineeringUnit(1, Si.ZERO_CELSIUS_K, Basis.PLAIN),
        "c degc oc celsius");
    add(
        Quantity.TEMPERATURE,
        new EngineeringUnit(RANKINE_K, 459.67 * RANKINE_K, Basis.PLAIN),
        "f degf of fahrenheit");

    add(Quantity.SPEED, 1.0 / 60, "rpm 1/min /min r/min rev/min u/min tr/min min1");
    add(Quantity.SPEED, 1000.0 / 60, "krpm");
    add(Quantity.SPEED, 1, "rps rev/s r/s 1/s hz");
    add(Quantity.SPEED, 0.5 / Math.PI, "rad/s");

    add(Quantity.LENGTH, 1e-3, "mm");
    add(Quantity.LENGTH, 1e-2, "cm");
    add(Quantity.LENGTH, 1, "m");
    add(Quantity.LENGTH, INCH_M, "in inch inches \"");
    add(Quantity.LENGTH, FOOT_M, "ft feet");

    add(Quantity.VOLUME, 1, "m3");
    add(Quantity.VOLUME, 1e-3, "l dm3 litre litres liter liters");
    add(Quantity.VOLUME, CUBIC_FOOT_M3, "ft3 cuft");

    add(Quantity.DURATION, 1e-3, "ms");
    add(Quantity.DURATION, 1, "s sec second seconds");
    add(Quantity.DURATION, 60, "min minute minutes");
    add(Quantity.DURATION, 3600, "h hr hour hours");
    add(Quantity.DURATION, 86_400, "d day days");

    flow(Basis.MASS, 1, "kg", "");
    flow(Basis.MASS, 1e3, "t te tonne tonnes", "tp");
    flow(Basis.MASS, POUND_KG, "lb lbs lbm", "pp");
    flow(Basis.MASS, 1e3 * POUND_KG, "klb klbs klbm", "kpp");
    flow(Basis.ACTUAL_VOLUME, 1, "m3 am3 im3", "m3 acm");
    flow(Basis.ACTUAL_VOLUME, 1e-3, "l", "");
    flow(Basis.ACTUAL_VOLUME, CUBIC_FOOT_M3, "ft3 aft3 acf", "cf acf icf");
    flow(Basis.MOLES, 1, "mol", "");
    flow(Basis.MOLES, 1e3, "kmol kgmol kgmole", "");
    flow(Basis.MOLES, 1e3 * POUND_KG, "lbmol lbmole", "");
    flow(Basis.NORMAL_VOLUME, 1, "nm3 m3n", "nm3 ncm");
    flow(Basis.NORMAL_VOLUME, 1e3, "knm3", "");
    flow(Basis.NORMAL_VOLUME, 1e6, "mmnm3", "");
    flow(Basis.STANDARD_VOLUME, 1, "sm3 stdm3 m3std scm", "sm3 scm");
    flow(Basis.STANDARD_VOLUME, 1e3, "ksm3 e3sm3", "kscm");
    flow(Basis.STANDARD_VOLUME, 1e6, "mmsm3 e6sm3 mmscm", "mmscm");
    flow(Basis.US_STANDARD_VOLUME, CUBIC_FOOT_M3, "scf sft3", "scf");
    flow(Basis.US_STANDARD_VOLUME, 1e3 * CUBIC_FOOT_M3, "mscf kscf", "mscf kscf");
    flow(Basis.US_STANDARD_VOLUME, 1e6 * CUBIC_FOOT_M3, "mmscf", "mmscf mmcf");

    add(Quantity.HEAD, 1, "j/kg nm/kg");
    add(Quantity.HEAD, 1e3, "kj/kg knm/kg");
    add(Quantity.HEAD, GRAVITY_M_PER_S2, "m kgfm/kg");
    add(Quantity.HEAD, FOOT_M * GRAVITY_M_PER_S2, "ft ftlbf/lbm ftlbf/lb ftlb/lb");
    add(Quantity.HEAD, BTU_J / POUND_KG, "btu/lb btu/lbm");

    add(Quantity.VISCOSITY, 1, "pas");
    add(Quantity.VISCOSITY, 1e-3, "cp mpas");
    add(Quantity.VISCOSITY, 1e-6, "upas μpas");

    add(Quantity.CONDUCTANCE, 1, "w/k w/degc");
    add(Quantity.CONDUCTANCE, 1e3, "kw/k kw/degc");
    add(Quantity.CONDUCTANCE, BTU_J / 3600 / RANKINE_K, "btu/h/f btu/h/degf btu/hf btu/hdegf");

    add(Quantity.SHARE, 1, "fraction mol/mol molefraction molfraction molfrac");
    add(Quantity.SHARE, 1e-2, "% percent mol% mole% %mol molpercent molepercent vol% %vol");
    add(Quantity.SHARE, 1e-6, "ppm ppmv ppmmol molppm");

    add(Quantity.POWER, 1, "w");
    add(Quantity.POWER, 1e3, "kw");
    add(Quantity.POWER, 1e6, "mw");
    add(Quantity.POWER, 550 * FOOT_M * POUND_KG * GRAVITY_M_PER_S2, "hp bhp");

    add(Quantity.PROPORTION, 1, "fraction");
    add(Quantity.PROPORTION, 1e-2, "% percent %rh %open");

    // Vanes have no SI unit: a map's axis is in the signal's own.
    add(Quantity.VANE_POSITION, 1, "deg degree degrees % percent %open");
  }

  private UnitTable() {}

  static @Nullable EngineeringUnit find(String name, Quantity quantity) {
    return UNITS.getOrDefault(quantity, Map.of()).get(normalize(name));
  }

  /** Drops case, spaces and punctuation, so that "Bar (g)" is barg, "m³/h" m3/h and "°C" degc. */
  static String normalize(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    StringBuilder kept = new StringBuilder(plain.length());
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c == '°') {
        kept.append("deg");
      } else if (IGNORED.indexOf(c) < 0) {
        kept.append(c);
      }
    }
    return kept.toString();
  }

  private static void pressure(double scale, String names) {
    addWithEndings(Quantity.PRESSURE, scale, Basis.PLAIN, names, " d");
    addWithEndings(Quantity.PRESSURE, scale, Basis.ABSOLUTE, names, "a abs absolute");
    addWithEndings(Quantity.PRESSURE, scale, Basis.GAUGE, names, "g ga gauge");
  }

  /**
   * Each amount per second, minute, hour and day; the short forms end in one letter, as in scfm.
   */
  private static void flow(Basis basis, double scale, String amounts, String shortForms) {
    addWithEndings(Quantity.FLOW, scale, basis, amounts, "/s /sec");
    addWithEndings(Quantity.FLOW, scale / 60, basis, amounts, "/min");
    addWithEndings(Quantity.FLOW, scale / 3600, basis, amounts, "/h /hr /hour");
    addWithEndings(Quantity.FLOW, scale / 86_400, basis, amounts, "/d /day");
    if (!shortForms.isEmpty()) {
      addWithEndings(Quantity.FLOW, scale / 3600, basis, shortForms, "h");
      addWithEndings(Quantity.FLOW, scale / 86_400, basis, shortForms, "d");
    }
    if (shortForms.endsWith("cf")) {
      addWithEndings(Quantity.FLOW, scale / 60, basis, shortForms, "m");
    }
  }

  private static void addWithEndings(
      Quantity quantity, double scale, Basis basis, String names, String endings) {
    EngineeringUnit unit = new EngineeringUnit(scale, 0, basis);
    for (String name : names.split(" ", -1)) {
      for (String ending : endings.split(" ", -1)) {
        add(quantity, unit, name + ending);
      }
    }
  }

  private static void add(Quantity quantity, double scale, String names) {
    add(quantity, new EngineeringUnit(scale, 0, Basis.PLAIN), names);
  }

  private static void add(Quantity quantity, EngineeringUnit unit, String names) {
    for (String name : names.split(" ", -1)) {
      UNITS.computeIfAbsent(quantity, unused -> new HashMap<>()).put(name, unit);
    }
  }
}
