package dev.volute.gas;

import java.util.Arrays;

/** Reads the compositions of reference tables. */
public final class Mixtures {
  private Mixtures() {}

  /** For example {@code "methane:90 ethane:10"}. */
  public static PseudoFluid parse(String composition) {
    String[][] parts =
        Arrays.stream(composition.split(" ")).map(part -> part.split(":")).toArray(String[][]::new);
    return PseudoFluid.mix(
        Arrays.stream(parts).map(part -> Component.find(part[0]).orElseThrow()).toList(),
        Arrays.stream(parts).mapToDouble(part -> Double.parseDouble(part[1])).toArray());
  }
}
