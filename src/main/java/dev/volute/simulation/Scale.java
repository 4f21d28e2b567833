package dev.volute.simulation;

import java.math.BigDecimal;

/** The unit in which a quantity is written, and its decimal places. */
record Scale(String unit, double perSi, double offset, int decimals) {
  static final Scale RPM = new Scale("rpm", 60, 0, 1);
  static final Scale BAR = new Scale("bar", 1e-5, 0, 4);
  static final Scale CELSIUS = new Scale("degC", 1, -273.15, 3);
  static final Scale KG_PER_S = new Scale("kg/s", 1, 0, 3);
  static final Scale M3_PER_H = new Scale("m3/h", 3600, 0, 1);
  static final Scale PERCENT = new Scale("%", 100, 0, 3);
  static final Scale KJ_PER_KG = new Scale("kJ/kg", 1e-3, 0, 3);
  static final Scale PLAIN = new Scale("", 1, 0, 5);

  /** Empty for NaN. */
  String format(double si) {
    if (Double.isNaN(si)) {
      return "";
    }
    long digits = Math.round((si * perSi + offset) * Math.pow(10, decimals));
    return BigDecimal.valueOf(digits, decimals).toPlainString();
  }
}
