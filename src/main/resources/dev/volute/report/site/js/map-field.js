/* exported MapField */
"use strict";

/** Efficiency over the map: one hue that deepens as it rises, with contours. */
const MapField = (() => {
  const CONTOURS = 8;
  const MIN_STEP_POINTS = 1;

  /** The colours of the lowest and the highest efficiency, as the key's style also has them. */
  const [PALE, DEEP] = [
    [232, 242, 250],
    [134, 187, 226],
  ];

  /**
   * The corners of each cell of a lattice, in order around it.
   * @param {MapPoint[][]} lattice
   */
  const cellsOf = (lattice) =>
    lattice
      .slice(1)
      .flatMap((line, i) =>
        line.slice(1).map((point, j) => [lattice[i][j], lattice[i][j + 1], point, line[j]]),
      )
      .filter((corners) => corners.every((c) => MapModel.isOnMap(c) && c.efficiencyPercent > 0));

  /** @type {(corners: MapPoint[], quantity: keyof MapPoint) => number} */
  const mean = (corners, quantity) => corners.reduce((sum, c) => sum + c[quantity], 0) / 4;

  /**
   * Where a contour crosses the edges of a cell: nowhere, at two places, or at four in a saddle.
   * @param {MapPoint[]} corners
   * @param {number} level
   * @returns {MapPoint[]}
   */
  const crossings = (corners, level) =>
    corners.flatMap((from, i) => {
      const to = corners[(i + 1) % 4];
      if (from.efficiencyPercent < level === to.efficiencyPercent < level) return [];
      const share =
        (level - from.efficiencyPercent) / (to.efficiencyPercent - from.efficiencyPercent);
      /** @type {(quantity: keyof MapPoint) => number} */
      const between = (quantity) => from[quantity] + share * (to[quantity] - from[quantity]);
      return [
        {
          ...from,
          flowM3H: between("flowM3H"),
          headKjKg: between("headKjKg"),
          learned: between("learned"),
        },
      ];
    });

  /**
   * The efficiencies that the colours span: those of the learned part.
   * @param {MapPoint[][]} lattice
   */
  function rangeOf(lattice) {
    const learned = lattice.flat().filter((point) => point.learned > 0.5);
    return Chart.range(
      learned.map((point) => point.efficiencyPercent),
      0,
      2,
    );
  }

  /**
   * @param {MapPoint[][]} lattice
   * @param {[number, number]} rangePercent
   */
  function of(lattice, [low, high]) {
    const cells = cellsOf(lattice).filter((corners) => mean(corners, "learned") > 0);
    const step = Math.max(MIN_STEP_POINTS, MapModel.roundStep((high - low) / CONTOURS));
    const contours = Array.from({ length: CONTOURS + 1 }, (_, i) => {
      const level = (Math.floor(high / step) - i) * step;
      const pieces = cells.map((corners) => crossings(corners, level)).filter((c) => c.length > 0);
      return { level, pieces };
    });

    /** @param {Pen} pen */
    function paint({ context, place }) {
      context.save();
      context.lineWidth = 0.8;
      context.globalCompositeOperation = "darken"; // keeps the grid, and overlaps leave no mark
      for (const corners of cells) {
        const depth = Chart.clamp((mean(corners, "efficiencyPercent") - low) / (high - low));
        // Mixed with white and outlined, since see-through cells would show their seams.
        const learned = mean(corners, "learned");
        const channels = PALE.map(
          (pale, i) => 255 + learned * (pale + depth * (DEEP[i] - pale) - 255),
        );
        context.fillStyle = context.strokeStyle = `rgb(${channels.join(" ")})`;
        context.beginPath();
        for (const corner of corners) context.lineTo(...place(corner));
        context.closePath();
        context.fill();
        context.stroke();
      }
      context.globalCompositeOperation = "source-over";
      context.strokeStyle = Chart.COLOURS.current;
      for (const ends of contours.flatMap((contour) => contour.pieces)) {
        context.globalAlpha = 0.6 * ends[0].learned;
        context.beginPath();
        ends.forEach((end, i) =>
          i % 2 ? context.lineTo(...place(end)) : context.moveTo(...place(end)),
        );
        context.stroke();
      }
      context.restore();
    }

    /**
     * Names each contour near the top of its learned part.
     * @param {Pen} pen
     */
    function label(pen) {
      for (const { level, pieces } of contours) {
        const text = Format.number(level, Number.isInteger(level) ? 0 : 1, "%");
        pieces
          .map((ends) => ends[0])
          .filter((point) => point.learned > 0.6 && pen.isVisible(point))
          .sort((a, b) => b.speedRpm - a.speedRpm)
          .some((point) => pen.label(text, pen.place(point), Chart.COLOURS.current));
      }
    }

    return { paint, label };
  }

  return { rangeOf, of };
})();
