package dev.volute.benchmark;

import dev.volute.gas.GasAssertions;
import dev.volute.gas.GasModel;
import dev.volute.gas.GasState;
import dev.volute.gas.LeeKeslerPlocker;
import dev.volute.gas.Mixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * Holds the gas model and the Sandberg-Colby head against published compression cases. Its argument
 * is their table: case, gas, p₁ and T₁, p₂ and T₂ in bar and °C, the two densities, and head in
 * kJ/kg and efficiency along the integrated path.
 */
public final class PolytropicCases {
  private PolytropicCases() {}

  private record Errors(
      String name,
      double density,
      double head,
      double efficiency,
      double pathHead,
      double pathEfficiency,
      double z) {}

  public static void main(String[] args) throws IOException {
    List<Errors> all =
        Files.readAllLines(Path.of(args[0])).stream().skip(1).map(PolytropicCases::errors).toList();
    print("All", all);
    print("Inlet Z of 0.8 or more", all.stream().filter(each -> each.z() >= 0.8).toList());
    print("Inlet Z below 0.8", all.stream().filter(each -> each.z() < 0.8).toList());
  }

  private static Errors errors(String line) {
    String[] cells = line.split(",");
    GasModel gas = new LeeKeslerPlocker(Mixtures.parse(cells[1]));
    GasState in = state(gas, cells[2], cells[3]);
    GasState out = state(gas, cells[4], cells[5]);
    double work = out.enthalpyJPerKg - in.enthalpyJPerKg;
    double meanK = (in.temperatureK + out.temperatureK) / 2;
    double head = work - meanK * (out.entropyJPerKgK - in.entropyJPerKgK);
    double idealVolume = GasAssertions.at(gas, 1, in.temperatureK).volumeM3PerKg / in.pressurePa;
    double pathEfficiency = pathEfficiency(gas, in, out);
    return new Errors(
        cells[0],
        100 * Math.abs(in.densityKgPerM3() / Double.parseDouble(cells[6]) - 1),
        100 * Math.abs(head / 1000 / Double.parseDouble(cells[8]) - 1),
        100 * Math.abs(head / work - Double.parseDouble(cells[9])),
        100 * Math.abs(pathEfficiency * work / 1000 / Double.parseDouble(cells[8]) - 1),
        100 * Math.abs(pathEfficiency - Double.parseDouble(cells[9])),
        in.volumeM3PerKg / idealVolume);
  }

  /** The η for which dh = v dp/η leads from inlet to outlet, by bisection and the midpoint rule. */
  private static double pathEfficiency(GasModel gas, GasState in, GasState out) {
    int steps = 200;
    double risePa = (out.pressurePa - in.pressurePa) / steps;
    double low = 0.3;
    double high = 1.2;
    while (high - low > 1e-5) {
      double efficiency = (low + high) / 2;
      double kelvin = in.temperatureK;
      for (int i = 0; i < steps; i++) {
        double pa = in.pressurePa + i * risePa;
        double middleK =
            kelvin + risePa / 2 * kelvinPerPa(GasAssertions.at(gas, pa, kelvin), efficiency);
        kelvin += risePa * kelvinPerPa(GasAssertions.at(gas, pa + risePa / 2, middleK), efficiency);
      }
      if (kelvin > out.temperatureK) {
        low = efficiency;
      } else {
        high = efficiency;
      }
    }
    return low;
  }

  private static double kelvinPerPa(GasState gas, double efficiency) {
    return gas.volumeM3PerKg
        * (1 / efficiency - 1 + gas.temperatureK * gas.expansivityPerK)
        / gas.cpJPerKgK;
  }

  private static GasState state(GasModel gas, String bar, String celsius) {
    return GasAssertions.at(
        gas, 1e5 * Double.parseDouble(bar), Double.parseDouble(celsius) + 273.15);
  }

  private static void print(String title, List<Errors> cases) {
    System.out.println(title + ", " + cases.size() + " cases: median / 90th percentile / worst");
    print("inlet density, %", cases, Errors::density);
    print("head, %", cases, Errors::head);
    print("efficiency, points", cases, Errors::efficiency);
    print("path head, %", cases, Errors::pathHead);
    print("path efficiency", cases, Errors::pathEfficiency);
  }

  private static void print(String name, List<Errors> cases, ToDoubleFunction<Errors> error) {
    List<Errors> sorted = cases.stream().sorted(Comparator.comparingDouble(error)).toList();
    Errors worst = sorted.get(sorted.size() - 1);
    System.out.printf(
        Locale.ROOT,
        "  %-20s %.1f / %.1f / %.1f (%s)%n",
        name,
        error.applyAsDouble(sorted.get(sorted.size() / 2)),
        error.applyAsDouble(sorted.get(sorted.size() * 9 / 10)),
        error.applyAsDouble(worst),
        worst.name());
  }
}
