/* exported MapPen */
"use strict";

/** Draws a map's lines, points and labels on a plot. */
const MapPen = (() => {
  const { COLOURS } = Chart;

  /** What is left of a line where nothing has been learned. */
  const GUESS_OPACITY = 0.14;
  const MARK_PX = 11;

  /** @type {Record<MapKind | "surge", {colour: string, width: number, dash: number[]}>} */
  const STYLES = {
    current: { colour: COLOURS.ink, width: 1.6, dash: [] },
    baseline: { colour: COLOURS.baseline, width: 1.5, dash: [6, 4] },
    vendor: { colour: COLOURS.vendor, width: 1.6, dash: [2, 3] },
    surge: { colour: COLOURS.vendor, width: 1.6, dash: [] },
  };

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {(point: MapPoint) => [x: number, y: number]} place
   * @param {number} width of the plot's area
   * @param {number} height
   */
  function of(context, place, width, height) {
    /** @type {{left: number, right: number, y: number}[]} */
    const labels = [];

    /** @type {(point: MapPoint) => boolean} */
    function isVisible(point) {
      const [x, y] = place(point);
      return x >= 0 && x <= width && y >= 0 && y <= height;
    }

    /**
     * A line that fades where it has not been learned.
     * @param {MapPoint[]} points
     * @param {keyof STYLES} style
     */
    function line(points, style) {
      context.strokeStyle = STYLES[style].colour;
      context.lineWidth = STYLES[style].width;
      context.setLineDash(STYLES[style].dash);
      context.lineDashOffset = 0;
      points.slice(1).forEach((point, i) => {
        const [[x0, y0], [x1, y1]] = [place(points[i]), place(point)];
        const length = Math.hypot(x1 - x0, y1 - y0);
        if (!Number.isFinite(length)) return;
        const learned = (point.learned + points[i].learned) / 2;
        context.globalAlpha = GUESS_OPACITY + (1 - GUESS_OPACITY) * learned;
        context.beginPath();
        context.moveTo(x0, y0);
        context.lineTo(x1, y1);
        context.stroke();
        context.lineDashOffset += length;
      });
      context.setLineDash([]);
      context.globalAlpha = 1;
    }

    /**
     * Marks points, but no more than one in a small square, so that they do not hide the map.
     * @type {(points: MapPoint[], colour: string, shape: "dot" | "cross") => void}
     */
    function scatter(points, colour, shape) {
      /** @type {(position: number[]) => [string, number[]]} */
      const bySquare = (position) => [
        position.map((px) => Math.round(px / MARK_PX)).join(),
        position,
      ];
      context.fillStyle = context.strokeStyle = colour;
      context.lineWidth = 1;
      context.globalAlpha = 0.7;
      for (const [x, y] of new Map(points.map(place).map(bySquare)).values()) {
        context.beginPath();
        if (shape === "dot") {
          context.arc(x, y, 1.6, 0, 2 * Math.PI);
          context.fill();
        } else {
          context.moveTo(x - 2.2, y - 2.2);
          context.lineTo(x + 2.2, y + 2.2);
          context.moveTo(x - 2.2, y + 2.2);
          context.lineTo(x + 2.2, y - 2.2);
          context.stroke();
        }
      }
      context.globalAlpha = 1;
    }

    /** @param {MapPoint} point */
    function diamond(point) {
      const [x, y] = place(point);
      const outline = new Path2D(`M${x} ${y}m0 -8l8 8l-8 8l-8 -8z`);
      context.strokeStyle = "white";
      context.lineWidth = 4;
      context.stroke(outline);
      context.fillStyle = COLOURS.ink;
      context.fill(outline);
      labels.push({ left: x - 8, right: x + 8, y });
    }

    /**
     * Writes text centred on a position, unless other text is there.
     * @param {string} text
     * @param {[number, number]} position is moved inside the plot
     * @param {string} colour
     * @returns {boolean} whether there was room
     */
    function label(text, position, colour) {
      context.font = Chart.font(11, 600);
      const half = context.measureText(text).width / 2 + 2;
      const x = Chart.clamp(position[0], half, width - half);
      const y = Chart.clamp(position[1], 8, height - 8);
      const [left, right] = [x - half, x + half];
      if (labels.some((l) => l.left < right && left < l.right && Math.abs(l.y - y) < 13)) {
        return false;
      }
      labels.push({ left, right, y });
      context.textAlign = "center";
      context.textBaseline = "middle";
      context.lineJoin = "round";
      context.strokeStyle = "#ffffffcc";
      context.lineWidth = 3;
      context.strokeText(text, x, y);
      context.fillStyle = colour;
      context.fillText(text, x, y);
      return true;
    }

    return { context, place, isVisible, line, scatter, diamond, label };
  }

  return { of };
})();

/** @typedef {ReturnType<typeof MapPen.of>} Pen */
