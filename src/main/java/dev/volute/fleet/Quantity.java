package dev.volute.fleet;

import java.util.List;

/** What an engineering unit measures. */
enum Quantity {
  PRESSURE("pressure", "bar, bara, barg, kPa, kPag, MPa, MPag, psia, psig, kg/cm2g, mbar, inH2O"),
  TEMPERATURE("temperature", "degC, degF, K, degR"),
  SPEED("speed", "rpm, rev/s, Hz, rad/s"),
  LENGTH("length", "mm, cm, m, in, ft"),
  VOLUME("volume", "m3, L, ft3"),
  DURATION("time", "s, ms, min, h, d"),
  FLOW("flow", "kg/s, kg/h, t/h, lb/h, m3/h, m3/s, acfm, Sm3/h, Nm3/h, MMSCFD, scfm, kmol/h"),
  HEAD("head", "kJ/kg, J/kg, m, ft, ft-lbf/lbm, Btu/lb"),
  VISCOSITY("viscosity", "cP, mPa.s, uPa.s, Pa.s"),
  CONDUCTANCE("heat loss", "W/K, kW/K, Btu/h/F"),
  SHARE("mole fraction", "percent, fraction, ppm");

  private final String noun;
  private final String usualUnits;

  Quantity(String noun, String usualUnits) {
    this.noun = noun;
    this.usualUnits = usualUnits;
  }

  String noun() {
    return noun;
  }

  /** The spellings that messages suggest. */
  List<String> usualUnits() {
    return List.of(usualUnits.split(", "));
  }
}
