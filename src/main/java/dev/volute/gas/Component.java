package dev.volute.gas;

/** The gases that a composition may hold. */
public enum Component {
  METHANE,
  ETHANE,
  PROPANE,
  N_BUTANE,
  ISOBUTANE,
  N_PENTANE,
  ISOPENTANE,
  N_HEXANE,
  N_HEPTANE,
  N_OCTANE,
  N_NONANE,
  N_DECANE,
  NITROGEN,
  CARBON_DIOXIDE,
  HYDROGEN_SULFIDE,
  HYDROGEN,
  CARBON_MONOXIDE,
  OXYGEN,
  ARGON,
  HELIUM,
  WATER,
  AMMONIA,
  ETHYLENE,
  PROPYLENE,
  AIR,
  R134A,
  R12
}
