/* exported MapCharts */
"use strict";

/**
 * @typedef {object} MapScene One snapshot, and where the stage had run by its time.
 * @property {ReturnType<typeof MapModel.of>} model
 * @property {ReturnType<typeof MapField.of>} field
 * @property {MapPoint[]} healthy points visited outside machine faults
 * @property {MapPoint[]} faulty
 * @property {MapPoint | undefined} latest
 * @property {number} speedRpm of the efficiency curve
 * @property {MapKind[]} kinds the maps to draw, the topmost last
 * @property {[number, number]} flowRange
 * @property {[number, number]} headRange
 */

/** The two charts of a data sheet: head against flow, and efficiency against flow. */
const MapCharts = (() => {
  const { COLOURS } = Chart;

  /** Visited points are shown on the efficiency curve if their speed is within this share of its. */
  const NEAR_SPEED = 0.015;

  /** @type {(scene: MapScene) => (point: MapPoint) => boolean} */
  const nearSpeed = (scene) => (point) =>
    Math.abs(point.speedRpm / scene.speedRpm - 1) < NEAR_SPEED;

  /** @type {(pen: Pen, scene: MapScene, shown: (point: MapPoint) => boolean) => void} */
  function paintVisits(pen, scene, shown) {
    pen.scatter(scene.healthy.filter(shown), COLOURS.muted, "dot");
    pen.scatter(scene.faulty.filter(shown), COLOURS.machine, "cross");
  }

  /** @type {(pen: Pen, scene: MapScene) => void} */
  function paintHead(pen, scene) {
    const { model } = scene;
    scene.field.paint(pen);
    paintVisits(pen, scene, () => true);
    for (const kind of scene.kinds) {
      for (const rpm of model.speedsRpm) pen.line(model.speedLine(kind, rpm), kind);
    }
    if (scene.latest) pen.diamond(scene.latest);
    for (const rpm of model.speedsRpm) {
      const visible = model.speedLine("current", rpm).filter(pen.isVisible);
      const end = visible.findLast((point) => point.learned > 0.3) ?? visible.at(-1);
      if (!end) continue;
      const [x, y] = pen.place(end);
      const colour = end.learned > 0.3 ? COLOURS.ink : Chart.faded(COLOURS.muted, 0.7);
      pen.label(Format.number(rpm, 0, "rpm"), [x - 22, y - 12], colour);
    }
    scene.field.label(pen);
  }

  /** @type {(pen: Pen, scene: MapScene) => void} */
  function paintEfficiency(pen, scene) {
    paintVisits(pen, scene, nearSpeed(scene));
    for (const kind of scene.kinds) pen.line(scene.model.speedLine(kind, scene.speedRpm), kind);
    if (scene.latest && nearSpeed(scene)(scene.latest)) pen.diamond(scene.latest);
  }

  /** @param {MapScene} scene */
  function efficiencyRange(scene) {
    const [least, greatest] = scene.flowRange;
    const points = scene.kinds
      .flatMap((kind) => scene.model.speedLine(kind, scene.speedRpm))
      .concat(scene.latest ?? [])
      .filter((point) => point.learned > 0.3 && point.flowM3H > least && point.flowM3H < greatest);
    return Chart.range(
      points.map((point) => point.efficiencyPercent),
      0.25,
      4,
    );
  }

  /**
   * @param {object} design
   * @param {string} design.label of the vertical axis
   * @param {keyof MapPoint} design.quantity on it
   * @param {(scene: MapScene) => [number, number]} design.range
   * @param {(pen: Pen, scene: MapScene) => void} design.paint
   * @param {(point: MapPoint | undefined) => void} [design.onPoint] told what is under the cursor
   */
  function create({ label, quantity, range, paint, onPoint }) {
    /** @type {MapScene} */
    let scene;
    /** @type {uPlot | undefined} */
    let plot;
    const frame = el("div", { class: "frame", role: "img", "aria-label": `${label} against flow` });

    /** @type {(plot: uPlot) => Pen["place"]} */
    const placeOn = (plot) => (point) => [
      plot.valToPos(point.flowM3H, "x"),
      plot.valToPos(point[quantity], "y"),
    ];

    /** @param {uPlot} plot */
    function findPoint(plot) {
      const { left = -1, top = -1 } = plot.cursor;
      let [nearest, leastPx] = [/** @type {MapPoint | undefined} */ (undefined), 20];
      for (const point of left < 0 ? [] : scene.model.lattice.flat()) {
        const [x, y] = placeOn(plot)(point);
        const distancePx = Math.hypot(x - left, y - top);
        if (distancePx < leastPx) [nearest, leastPx] = [point, distancePx];
      }
      onPoint?.(nearest);
    }

    /** @returns {Parameters<typeof Chart.mount>[1]} */
    const options = () => ({
      padding: [8, 14, 0, 0],
      scales: {
        x: { time: false, range: () => scene.flowRange },
        y: { range: () => range(scene) },
      },
      axes: [
        Chart.axis({ label: "Suction volume flow (m³/h)", size: 26, space: 70 }),
        Chart.axis({ label, size: 38, space: 40 }),
      ],
      series: [{}, {}],
      cursor: { show: Boolean(onPoint), points: { show: false }, drag: { x: false, y: false } },
      hooks: {
        draw: [
          (plot) =>
            Chart.paint(plot, (context, width, height) =>
              paint(MapPen.of(context, placeOn(plot), width, height), scene),
            ),
        ],
        setCursor: [findPoint],
      },
    });

    return {
      frame,

      /** @param {MapScene} latest */
      update(latest) {
        scene = latest;
        /** @type {uPlot.AlignedData} the pen does the drawing, so the plot needs only its extent */
        const data = [scene.flowRange, [null, null]];
        if (plot) plot.setData(data);
        else plot = Chart.mount(frame, options(), data);
      },

      destroy: () => plot?.destroy(),
    };
  }

  return {
    /** @param {(point: MapPoint | undefined) => void} onPoint */
    head: (onPoint) =>
      create({
        label: "Polytropic head (kJ/kg)",
        quantity: "headKjKg",
        range: (scene) => scene.headRange,
        paint: paintHead,
        onPoint,
      }),

    efficiency: () =>
      create({
        label: "Polytropic efficiency (%)",
        quantity: "efficiencyPercent",
        range: efficiencyRange,
        paint: paintEfficiency,
      }),
  };
})();
