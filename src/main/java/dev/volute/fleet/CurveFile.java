package dev.volute.fleet;

import static dev.volute.fleet.Spelling.quote;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the head curves or the efficiency curves of one file. That is a table with named columns,
 * or an export of Engauge Digitizer: blocks that each start with {@code x} and the curves' names.
 */
final class CurveFile {
  private static final int MAX_CURVES = 50;
  private static final Pattern ENGAUGE_NAME =
      Pattern.compile("(?:n ?= ?)?(.{1,20}?) ?(?:rpm)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern OTHER_PATH = Pattern.compile("isentrop|adiabat|isotherm");

  /** The columns of a table, by the words in their titles. */
  enum Column {
    EFFICIENCY("eff|\\beta\\b|η"),
    HEAD("head"),
    FLOW("flow|capacity"),
    SPEED("speed|rpm");

    private final String words;

    Column(String words) {
      this.words = words;
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    private int[] in(CurveRow header) {
      Pattern pattern = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
      return IntStream.range(0, header.cells().size())
          .filter(i -> pattern.matcher(header.cell(i)).find())
          .toArray();
    }
  }

  private final TextFile file;
  private final Column wanted;
  private final String flowUnit;
  private final String headUnit;
  private final double ratedRpm;
  private final List<CurveRow> rows;
  private final CurveNumbers numbers;
  private final Map<Double, Curve> byRpm = new TreeMap<>();

  /** {@code ratedRpm} is the speed of a curve that names none, and 100 %; NaN if not given. */
  CurveFile(TextFile file, Column wanted, String flowUnit, String headUnit, double ratedRpm) {
    this.file = file;
    this.wanted = wanted;
    this.flowUnit = flowUnit;
    this.headUnit = headUnit;
    this.ratedRpm = ratedRpm;
    for (char delimiter : "\t;,|".toCharArray()) {
      List<CurveRow> fromHeader =
          CurveRow.split(file, delimiter).stream().dropWhile(row -> !isHeader(row)).toList();
      if (!fromHeader.isEmpty()) {
        rows = fromHeader;
        numbers = CurveNumbers.of(rows.stream().flatMap(row -> row.cells().stream()), delimiter);
        return;
      }
    }
    throw new InputException(
        file.name(),
        1,
        "no row has the titles flow and " + wanted.label(),
        "start with a row such as speed,flow,head,efficiency, or export from Engauge as CSV");
  }

  private boolean isHeader(CurveRow row) {
    int[] flow = Column.FLOW.in(row);
    int[] value = wanted.in(row);
    return row.startsEngaugeBlock() || (flow.length > 0 && value.length > 0 && flow[0] != value[0]);
  }

  /** Such a file holds one quantity, and does not say which. */
  boolean isFromEngauge() {
    return rows.get(0).startsEngaugeBlock();
  }

  /** By rising speed. Efficiencies are fractions. */
  List<Curve> curves() {
    if (isFromEngauge()) {
      readEngauge();
    } else {
      readTable();
    }
    if (byRpm.isEmpty()) {
      throw error(rows.get(0), "the file has no points", "add them under the titles");
    }
    byRpm.values().forEach(curve -> curve.checkShape(wanted == Column.HEAD));
    return List.copyOf(byRpm.values());
  }

  private void readEngauge() {
    List<Curve> block = List.of();
    CurveRow header = rows.get(0);
    boolean unnamed = false;
    for (CurveRow row : rows) {
      if (row.startsEngaugeBlock()) {
        header = row;
        unnamed |= row.cells().stream().skip(1).anyMatch(name -> Double.isNaN(speedIn(name)));
        block = row.cells().stream().skip(1).map(name -> namedCurve(row, name)).toList();
      } else {
        checkWidth(row, header);
        for (int i = 0; i < block.size(); i++) {
          add(block.get(i), row, 0, i + 1);
        }
      }
      if (header.cells().size() == 1 || (unnamed && byRpm.size() > 1)) {
        throw error(header, "not every curve is named by its speed", "rename them, as in x,9000");
      }
    }
  }

  /** NaN for a name such as Curve1. */
  private double speedIn(String name) {
    Matcher speed = ENGAUGE_NAME.matcher(name);
    return speed.matches() ? numbers.parse(speed.group(1)) : Double.NaN;
  }

  private Curve namedCurve(CurveRow row, String name) {
    double value = speedIn(name);
    double rpm = Double.isNaN(value) ? rated(row) : rpm(row, value, name.endsWith("%"));
    if (byRpm.containsKey(rpm)) {
      throw error(
          row,
          "the curve " + quote(name) + " has the speed of an earlier one",
          "name each curve by its speed in rpm, and keep head and efficiency in separate files");
    }
    return curve(row, rpm);
  }

  private void readTable() {
    CurveRow header = rows.get(0);
    int flow = column(header, Column.FLOW);
    int value = column(header, wanted);
    int speed = column(header, Column.SPEED);
    boolean hasUnitRow =
        rows.size() > 1
            && rows.get(1).cells().stream().allMatch(cell -> Double.isNaN(numbers.parse(cell)));
    CurveRow units = hasUnitRow ? rows.get(1) : new CurveRow(header.line(), List.of());
    checkUnit(header, units, flow, flowUnit, Quantity.FLOW);
    checkUnit(header, units, value, headUnit, Quantity.HEAD);
    if (OTHER_PATH.matcher(header.cell(value).toLowerCase(Locale.ROOT)).find()) {
      throw error(
          header, quote(header.cell(value)) + " is not polytropic", "give polytropic values");
    }
    boolean percent = (header.cell(speed) + units.cell(speed)).contains("%");
    Curve curve = null;
    for (CurveRow row : rows.subList(hasUnitRow ? 2 : 1, rows.size())) {
      if (row.cells().equals(header.cells()) || row.cells().equals(units.cells())) {
        continue; // titles again, above the next speed line
      }
      checkWidth(row, header);
      if (!row.cell(speed).isEmpty()) {
        boolean inPercent = percent || row.cell(speed).endsWith("%");
        curve = curve(row, rpm(row, positive(row, speed), inPercent));
      } else if (curve == null) {
        curve = curve(row, rated(row));
      }
      add(curve, row, flow, value);
    }
  }

  /** -1 if there is none. */
  private int column(CurveRow header, Column column) {
    int[] found = column.in(header);
    if (found.length > 1) {
      throw error(header, "more than one column may be the " + column.label(), "keep one");
    }
    return found.length == 0 ? -1 : found[0];
  }

  /** A unit in a title, or under it, must be the one that the fleet file states. */
  private void checkUnit(
      CurveRow header, CurveRow units, int column, String declared, Quantity quantity) {
    EngineeringUnit own = UnitTable.find(declared, quantity);
    for (String word : (header.cell(column) + " " + units.cell(column)).split("[ ,(\\[]", -1)) {
      EngineeringUnit stated = UnitTable.find(word, quantity);
      if (own != null && stated != null && own.contradicts(stated)) {
        throw error(
            header,
            quote(header.cell(column)) + " is not in " + quote(declared),
            "correct '" + quantity.noun() + "_unit' in the fleet file");
      }
    }
  }

  private void checkWidth(CurveRow row, CurveRow header) {
    if (row.cells().size() > header.cells().size()) {
      throw error(
          row,
          "the row has more cells than there are titles",
          "with decimal commas, separate the cells by semicolons");
    }
  }

  private void add(Curve curve, CurveRow row, int flowColumn, int valueColumn) {
    if (row.cell(valueColumn).isEmpty() && positive(row, flowColumn) > 0) {
      return; // a point of another curve
    }
    double value = positive(row, valueColumn);
    if (wanted == Column.EFFICIENCY) {
      value = value > 1 ? value / 100 : value;
      if (value < 0.1 || value >= 1) {
        throw error(
            row,
            quote(row.cell(valueColumn)) + " is not an efficiency",
            "give a fraction or a percentage, and check which column or file is which");
      }
    }
    curve.add(positive(row, flowColumn), value);
  }

  private double positive(CurveRow row, int column) {
    double value = numbers.parse(row.cell(column));
    if (!(value > 0)) {
      throw error(
          row,
          quote(row.cell(column)) + " in column " + (column + 1) + " is not a number above zero",
          "correct or remove the row, and use one decimal mark throughout");
    }
    return value;
  }

  private double rpm(CurveRow row, double value, boolean percent) {
    return percent ? value / 100 * rated(row) : value;
  }

  private double rated(CurveRow row) {
    if (Double.isNaN(ratedRpm)) {
      throw error(
          row,
          "the curve does not state its speed in rpm",
          "add 'speed' to 'vendor_curves': that of a single curve, or the one that is 100 %");
    }
    return ratedRpm;
  }

  private Curve curve(CurveRow row, double rpm) {
    if (byRpm.size() == MAX_CURVES && !byRpm.containsKey(rpm)) {
      throw error(
          row,
          "the file has more than the limit of " + MAX_CURVES + " speeds",
          "give the same speed on each row of a line");
    }
    return byRpm.computeIfAbsent(rpm, unused -> new Curve(file.name(), row.line(), rpm));
  }

  private InputException error(CurveRow row, String cause, String remedy) {
    return new InputException(file.name(), row.line(), cause, remedy);
  }
}
