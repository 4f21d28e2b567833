package dev.volute.cli.check;

import dev.volute.Si;
import dev.volute.fleet.Binding;
import dev.volute.fleet.Spelling;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Numbers, times and tables for a terminal. */
final class Words {
  private Words() {}

  static String number(double value) {
    return Spelling.number(value, 4);
  }

  /** A tag with a value in the unit that the data file has it in. */
  static String reading(Binding binding, double si) {
    return binding.isConstant()
        ? "the constant on line " + binding.line()
        : binding.tag() + " (" + number(binding.fromSi(si)) + " " + binding.unit() + ")";
  }

  static String conditions(double pressurePa, double temperatureK) {
    return number(pressurePa / Si.PA_PER_BAR)
        + " bara and "
        + number(temperatureK - Si.ZERO_CELSIUS_K)
        + " degC";
  }

  static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  static String time(long epochMs) {
    return Instant.ofEpochMilli(epochMs).toString();
  }

  static String duration(double milliseconds) {
    double seconds = milliseconds / 1000;
    if (seconds < 120) {
      return Spelling.number(seconds, 3) + " s";
    }
    if (seconds < 7200) {
      return Spelling.number(seconds / 60, 3) + " min";
    }
    return seconds < 2 * 86_400
        ? Spelling.number(seconds / 3600, 3) + " h"
        : Spelling.number(seconds / 86_400, 3) + " d";
  }

  /** One line for each row, with its columns aligned. */
  static List<String> table(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
