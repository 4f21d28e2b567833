package dev.volute.cli.init;

import dev.volute.Internal;
import dev.volute.fleet.Blanks;
import dev.volute.fleet.Spelling;
import dev.volute.gas.Component;
import dev.volute.input.Export;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a fleet file for an export. What is not known is marked as a guess, or left blank. */
@Internal
public final class FleetDraft {
  private static final String TYPE = "compressor";
  private static final String OF_STAGE = "        ";
  private static final int MOST_CANDIDATES = 8;

  /** The shares of a whole gas add up to 100 % or to 1, within this much of it. */
  private static final double SUM_TOLERANCE = 0.1;

  private final Export export;
  private final Interview interview;
  private final List<Clues> tags;
  private final Map<Machines.Machine, GasPath> paths = new LinkedHashMap<>();
  private final Set<Clues> used = new HashSet<>();
  private final Map<List<Clues>, String> gasAnchors = new HashMap<>();
  private final UnitQuestions units;
  private final YamlLines body = new YamlLines();

  private FleetDraft(Export export, Interview interview) {
    this.export = export;
    this.interview = interview;
    tags = export.tags().stream().map(Clues::new).toList();
    List<Machines.Machine> machines = Machines.of(tags);

    machines.forEach(machine -> paths.put(machine, GasPath.of(machine)));
    units = new UnitQuestions(interview, tags);
  }

  /** The text of the file. */
  public static String write(Export export, Interview interview) {
    FleetDraft draft = new FleetDraft(export, interview);
    YamlLines head = new YamlLines();
    head.add(
        "",
        "Drafted by volute init. The tags were placed by their names, units and values: compare them");
    head.add(
        "",
        "with the P&ID. Give a value for each "
            + Blanks.MARK
            + ", confirm each GUESS, and run volute check.");
    draft.addSettings(head);
    draft.body.add("");
    draft.addUnits();
    draft.addUnused();
    draft.units.writeAnchors(head);
    return head.toString() + draft.body;
  }

  private void addSettings(YamlLines head) {
    if (export.localTimes()) {
      head.add(
          "time_zone",
          interview.ask(
              Question.of(
                  "time_zone", "zone of the export's times, such as Europe/Oslo or UTC", "")));
    }
    if (!export.openSettings().isEmpty()) {
      head.add("input:");
    }
    for (String key : export.openSettings()) {
      Question question =
          switch (key) {
            case "date_order" ->
                Question.of(key, "order of the dates: day-first, month-first or year-first", "");
            case "decimal_mark" ->
                Question.of(key, "decimal mark of 1.234 or 1,234: point or comma", "");
            default -> Question.ofList(key, "the qualities that are good");
          };
      head.add("  " + key, interview.ask(question));
    }
  }

  /** Units that a column of ids tells apart have the same tags, and so one type. */
  private void addUnits() {
    boolean byType = paths.size() == 1 && !export.unitIds().isEmpty();
    body.add(byType ? "types:" : "units:");
    paths.forEach(
        (machine, path) -> {
          String id = byType ? "the units" : machine.id().isEmpty() ? "K-1" : machine.id();
          if (byType) {
            body.add("  " + TYPE + ":", "a unit below may override any of this");
          } else {
            body.add(
                "  - id: " + YamlLines.text(id),
                machine.id().isEmpty() ? "its name in the results: any will do" : "");
          }
          addMachine(id, machine, path);
        });
    if (byType) {
      body.add("units:");
      export
          .unitIds()
          .forEach(id -> body.add("  - {id: " + YamlLines.text(id) + ", type: " + TYPE + "}"));
    }
  }

  private void addMachine(String id, Machines.Machine machine, GasPath path) {
    boolean isAir = addGas(id, machine.of(Kind.GAS));
    Place place = new Place(machine, path, id);
    if (isAir) {
      addOffer("    ", Offer.HUMIDITY, place, 0, 1);
    }
    addSpeed(place);
    addOffer("    ", Offer.POWER, place, 0, 1);
    if (place.sectionMeters().isEmpty()) {
      addFlow(path.flow(), place);
    }
    addSignal("    discharge_pressure", Kind.PRESSURE, path.dischargePressure(), place);
    int stages = path.stages().size();
    body.add(
        "    stages:",
        stages == 1
            ? ""
            : "GUESS: "
                + stages
                + (path.sectionStarts().size() == 1
                    ? " stages with no cooler between them"
                    : " stages, whose other tags than pressures are in the order of their names"));
    for (int stage = 0; stage < stages; stage++) {
      addStage(place, stage);
    }
  }

  private void addStage(Place place, int index) {
    int stages = place.path.stages().size();
    String of = " of " + place.id + (stages == 1 ? "" : ", stage " + (index + 1));
    body.add(
        "      - impeller_diameter",
        interview.ask(
            Question.of("impeller_diameter", "impeller diameter" + of + ", such as 450 mm", "")));
    body.add(
        OF_STAGE + "impellers",
        interview.ask(Question.of("impellers", "number of impellers" + of, "1")));
    boolean eachHasVanes = Offer.VANES.among(place.machine.tags()).size() == stages;
    if (eachHasVanes || index == 0) {
      addOffer(OF_STAGE, Offer.VANES, place, index, eachHasVanes ? stages : 1);
    }
    int section = place.path.sectionStarts().indexOf(index);
    if (section >= 0) {
      if (!place.sectionMeters().isEmpty()) {
        addSignal(OF_STAGE + "flow", Kind.FLOW, place.sectionMeters().get(section), place);
      }
      addOffer(OF_STAGE, Offer.RECYCLE, place, section, place.path.sectionStarts().size());
    }
    GasPath.Stage stage = place.path.stages().get(index);
    addSignal(OF_STAGE + "inlet_pressure", Kind.PRESSURE, stage.inletPressure(), place);
    addSignal(OF_STAGE + "inlet_temperature", Kind.TEMPERATURE, stage.inletTemperature(), place);
    if (stage.outletPressure() != null) {
      addSignal(OF_STAGE + "outlet_pressure", Kind.PRESSURE, stage.outletPressure(), place);
    }
    addSignal(OF_STAGE + "outlet_temperature", Kind.TEMPERATURE, stage.outletTemperature(), place);
    if (stage.cooled() && !addOffer(OF_STAGE, Offer.COOLANT, place, 0, 1)) {
      body.add(OF_STAGE + "cooler: true", "GUESS: the next stage's inlet is colder");
    }
  }

  /** Writes the tag for one of several places, if the machine has a tag for each. */
  private boolean addOffer(String indent, Offer offer, Place place, int index, int places) {
    List<Clues> fitting = offer.among(place.machine.tags()).stream().sorted(Clues.BY_NAME).toList();
    if (fitting.size() != places) {
      return false;
    }
    Clues tag = fitting.get(index);
    used.add(tag);
    String unit =
        offer == Offer.COOLANT ? units.unit(Kind.TEMPERATURE, tag) : YamlLines.text(tag.unit);
    body.add(indent + offer.line(tag, unit), offer.guess());
    return true;
  }

  private record Place(Machines.Machine machine, GasPath path, String id) {
    /** Empty unless there are several sections, and a meter for each. */
    List<Clues> sectionMeters() {
      List<Clues> meters = machine.of(Kind.FLOW).stream().sorted(Clues.BY_NAME).toList();
      return meters.size() > 1 && meters.size() == path.sectionStarts().size() ? meters : List.of();
    }
  }

  /** A motor with no converter turns at one speed, for which there is often no tag. */
  private void addSpeed(Place place) {
    Clues tag = place.path.speed();
    if (tag == null) {
      Interview.Answer answer =
          interview.ask(
              Question.ofSpeed(
                  "speed of " + place.id + ": a constant such as 9000 rpm, or its tag", tags));
      tag = named(answer);
      if (tag == null) {
        body.add("    speed", answer);
        return;
      }
    }
    addSignal("    speed", Kind.SPEED, tag, place);
  }

  private @Nullable Clues named(Interview.Answer answer) {
    return tags.stream()
        .filter(one -> !answer.isBlank() && one.name.equals(answer.yaml()))
        .findFirst()
        .orElse(null);
  }

  private void addSignal(String key, Kind kind, @Nullable Clues proposed, Place place) {
    Clues tag = proposed;
    if (tag == null) {
      String candidates =
          place.machine.of(kind).stream()
              .limit(MOST_CANDIDATES)
              .map(one -> one.name)
              .collect(Collectors.joining(", "));
      String text =
          "tag of the "
              + key.strip().replace('_', ' ')
              + " of "
              + place.id
              + (candidates.isEmpty() ? "" : ", perhaps one of " + candidates);
      tag = named(interview.ask(Question.ofTag(text, tags)));
      if (tag == null) {
        body.add(key + ": {tag: " + Blanks.MARK + ", unit: " + units.unit(kind, null) + "}", text);
        return;
      }
    }
    used.add(tag);
    body.add(
        key
            + ": {tag: "
            + YamlLines.text(tag.name)
            + ", unit: "
            + units.unit(kind, tag)
            + (kind == Kind.FLOW && tag.side == Clues.Side.OUTLET ? ", location: discharge}" : "}"),
        "about " + Spelling.number(tag.whileRunning(place.path.speed()), 4) + " when running");
  }

  /** A difference of pressure may as well be a filter's, so it is only offered. */
  private void addFlow(@Nullable Clues flow, Place place) {
    if (flow == null) {
      body.add(
          "    ",
          "flow: {tag: ..., unit: kg/h}  # with none, there is head and efficiency, but no power");
    } else if (flow.kind == Kind.DIFFERENTIAL) {
      body.add(
          "    ",
          "flow: {tag: "
              + YamlLines.text(flow.name)
              + ", unit: "
              + (flow.unit.isEmpty() ? "..." : YamlLines.text(flow.unit))
              + ", orifice: {pipe_diameter: ..., bore_diameter: ...}}  # if this is the flow meter");
    } else {
      addSignal("    flow", Kind.FLOW, flow, place);
    }
  }

  /** Returns whether it is air, to which alone the weather's humidity applies. */
  private boolean addGas(String id, List<Clues> shares) {
    if (isWhole(shares)) {
      addAnalysis(shares);
      return false;
    }
    Interview.Answer gas =
        interview.ask(
            Question.ofGas(
                "gas of " + id + " in mole percent, such as air or {methane: 92, ethane: 8}"));
    body.add("    gas", gas);
    return gas.yaml().equalsIgnoreCase("air");
  }

  private void addAnalysis(List<Clues> shares) {
    if (gasAnchors.containsKey(shares)) {
      body.add("    gas: *" + gasAnchors.get(shares));
      return;
    }
    String anchor = "gas" + (gasAnchors.isEmpty() ? "" : gasAnchors.size() + 1);
    gasAnchors.put(shares, anchor);
    body.add("    gas:" + (paths.size() > 1 ? " &" + anchor : ""));
    boolean allStated = shares.stream().noneMatch(share -> share.unit.isEmpty());
    for (Clues share : shares) {
      used.add(share);
      body.add(
          "      "
              + YamlLines.text(share.component)
              + ": {tag: "
              + YamlLines.text(share.name)
              + (allStated ? ", unit: " + YamlLines.text(share.unit) : "")
              + "}",
          "about " + Spelling.number(share.quantile(0.5), 3));
    }
  }

  /** Whether the tags name each component once, on one scale or each with its unit, and add up. */
  private static boolean isWhole(List<Clues> shares) {
    boolean allStated = shares.stream().noneMatch(share -> share.unit.isEmpty());
    List<Clues> major =
        shares.stream()
            .filter(share -> !share.unit.toLowerCase(Locale.ROOT).contains("ppm"))
            .toList();
    double sum = major.stream().mapToDouble(share -> share.quantile(0.5)).sum();
    long distinct =
        shares.stream()
            .map(
                share ->
                    Component.find(share.component).map(Component::label).orElse(share.component))
            .distinct()
            .count();
    return distinct == shares.size()
        && (allStated || major.size() == shares.size())
        && Math.min(Math.abs(sum - 1), Math.abs(sum / 100 - 1)) < SUM_TOLERANCE;
  }

  private void addUnused() {
    List<Clues> unused = tags.stream().filter(tag -> !used.contains(tag)).toList();
    if (!unused.isEmpty()) {
      body.add("");
      body.add("", "Tags of the export that are not used:");
      unused.forEach(tag -> body.add("", "  " + tag.name + ": " + tag.range()));
    }
    List<String> offers = unused.stream().flatMap(tag -> Offer.commentFor(tag).stream()).toList();
    if (!offers.isEmpty()) {
      body.add("");
      body.add("", "Some may describe the whole machine, as docs/trains.md explains:");
      offers.forEach(offer -> body.add("", "  " + offer));
    }
  }
}
