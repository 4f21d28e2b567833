/* exported MapView */
"use strict";

/** A stage's performance map, with a slider that steps through its snapshots. */
const MapView = (() => {
  /** @param {MapPoint} point */
  const describe = (point) =>
    [
      Format.number(point.flowM3H, 0, "m³/h"),
      Format.number(point.headKjKg, 1, "kJ/kg"),
      Format.number(point.speedRpm, 0, "rpm"),
      Format.number(point.efficiencyPercent, 1, "%"),
    ].join(" · ");

  /**
   * Where the stage had run up to a time, in order.
   * @param {Trend} trend
   * @param {MapScene["model"]} model
   * @param {number} untilMs
   */
  const visitsOf = (trend, model, untilMs) =>
    trend.points
      .flatMap((visit, i) =>
        visit && trend.lastMs[i] <= untilMs
          ? [{ ...model.point(visit), timeMs: trend.lastMs[i] }]
          : [],
      )
      .filter(MapModel.isOnMap);

  /**
   * The axes and colours, which are the latest snapshot's so that they stay put between steps.
   * @param {Stage} stage
   */
  function scalesOf(stage) {
    const model = MapModel.of(stage.maps[stage.maps.length - 1]);
    const grid = model.lattice.flat().filter(MapModel.isOnMap);
    const vendor = model.speedsRpm.flatMap((rpm) => model.speedLine("vendor", rpm));
    const known = [...grid, ...vendor, ...visitsOf(stage.trend, model, Infinity).slice(-1)].filter(
      (point) => MapModel.isOnMap(point) && point.learned > 0.3,
    );
    const framed = known.length > 1 ? known : grid;
    return {
      isEmpty: grid.length === 0,
      flowRange: Chart.range(
        framed.map((point) => point.flowM3H),
        0.14,
      ),
      headRange: Chart.range(
        framed.map((point) => point.headKjKg),
        0.12,
      ),
      efficiencyRange: MapField.rangeOf(model.lattice),
    };
  }

  /** @type {(scene: MapScene, range: [number, number]) => Child[]} */
  const keys = (scene, [low, high]) => [
    Widgets.key("line ink", "Current map"),
    Widgets.key("line baseline dashed", "Healthy baseline"),
    scene.model.hasVendor && Widgets.key("line vendor dotted", "Vendor"),
    Widgets.key("diamond", "Current point"),
    Widgets.key("dot", "Visited"),
    scene.faulty.length > 0 && Widgets.key("cross", "Visited with a fault"),
    Widgets.key("ramp", `Efficiency ${Format.number(low)} to ${Format.number(high, 0, "%")}`),
    el("span", { class: "hint" }, "Faded where nothing has been learned"),
  ];

  function create() {
    /** @type {{stage: Stage, faults: Fault[], scales: ReturnType<typeof scalesOf>}} */
    let shown;
    /** The time of the snapshot on show; infinite for the latest, whichever that becomes. */
    let chosenMs = Infinity;
    let latestPointText = "";

    const slider = el("input", { type: "range", min: "0", "aria-label": "Snapshot" });
    const stepper = el(
      "span",
      { class: "buttons" },
      Widgets.button("‹", () => choose(slider.valueAsNumber - 1), "Earlier snapshot"),
      slider,
      Widgets.button("›", () => choose(slider.valueAsNumber + 1), "Later snapshot"),
    );
    const snapshotText = el("span", { class: "muted stretch" });
    const legend = el("p", { class: "keys" });
    const readout = el("span", { class: "readout" });
    const curveTitle = el("h3");
    const head = MapCharts.head((point) =>
      fill(
        readout,
        point ? describe(point) + (point.learned < 0.5 ? " (a guess)" : "") : latestPointText,
      ),
    );
    const curve = MapCharts.efficiency();
    const reference = el("p", { class: "note" });
    const absence = Widgets.empty("");
    const content = el(
      "div",
      {},
      legend,
      el(
        "div",
        { class: "map-charts" },
        el("figure", {}, el("figcaption", {}, el("h3", {}, "Head"), readout), head.frame),
        el("figure", {}, el("figcaption", {}, curveTitle), curve.frame),
      ),
      reference,
    );
    slider.addEventListener("input", () => choose(slider.valueAsNumber));

    /** @param {number} index */
    function choose(index) {
      const { maps } = shown.stage;
      chosenMs = index >= maps.length - 1 ? Infinity : maps[Math.max(0, index)].timeMs;
      draw();
    }

    /**
     * @param {Snapshot} snapshot
     * @returns {MapScene}
     */
    function sceneOf(snapshot) {
      const { stage, faults, scales } = shown;
      const model = MapModel.of(snapshot);
      const visits = visitsOf(stage.trend, model, chosenMs);
      const windows = faults.filter(Faults.isOfMachine);
      /** @type {(visit: {timeMs: number}) => boolean} */
      const inFault = ({ timeMs }) =>
        windows.some((fault) => timeMs >= fault.startMs && timeMs <= (fault.endMs ?? Infinity));
      const latest = visits.at(-1);
      latestPointText = latest ? `${Format.time(latest.timeMs)} · ${describe(latest)}` : "";
      return {
        ...scales,
        model,
        field: MapField.of(model.lattice, scales.efficiencyRange),
        healthy: visits.filter((visit) => !inFault(visit)),
        faulty: visits.filter(inFault),
        latest,
        speedRpm: latest?.speedRpm ?? model.speedsRpm[model.speedsRpm.length >> 1],
        kinds: ["vendor", "baseline", "current"],
      };
    }

    function draw() {
      const { maps } = shown.stage;
      const index = Math.max(
        0,
        maps.findLastIndex((map) => map.timeMs <= chosenMs),
      );
      const snapshot = maps[index];
      const scene = sceneOf(snapshot);
      slider.max = String(maps.length - 1);
      slider.value = String(index);
      fill(
        snapshotText,
        `${Format.time(snapshot.timeMs)}, snapshot ${index + 1} of ${maps.length}`,
      );
      fill(legend, ...keys(scene, shown.scales.efficiencyRange));
      fill(readout, latestPointText);
      fill(curveTitle, `Efficiency at ${Format.number(scene.speedRpm, 0, "rpm")}`);
      fill(
        reference,
        "Lines and points are converted to the reference suction state of ",
        `${Format.number(snapshot.referencePressureBar, 1, "bar")} and `,
        `${Format.number(snapshot.referenceTemperatureC, 1, "°C")}.`,
      );
      head.update(scene);
      curve.update(scene);
    }

    return {
      element: el(
        "section",
        { class: "card map" },
        el("div", { class: "toolbar" }, el("h2", {}, "Performance map"), snapshotText, stepper),
        absence,
        content,
      ),

      /** @type {(stage: Stage, faults: Fault[]) => void} */
      update(stage, faults) {
        const scales = stage.maps.length > 0 ? scalesOf(stage) : null;
        const drawable = scales !== null && !scales.isEmpty;
        absence.hidden = drawable;
        content.hidden = snapshotText.hidden = !drawable;
        stepper.hidden = !drawable || stage.maps.length < 2;
        fill(
          absence,
          scales
            ? "The map is drawn against flow, and no flow has been measured."
            : "There is no snapshot of this stage's map yet.",
        );
        if (!drawable) return;
        shown = { stage, faults, scales };
        draw();
      },

      destroy() {
        head.destroy();
        curve.destroy();
      },
    };
  }

  return { create };
})();
