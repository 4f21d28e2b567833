/* exported TrendShading */
"use strict";

/** Shades stops, unusable stretches and fault windows behind a trend. */
const TrendShading = (() => {
  const { COLOURS, faded } = Chart;
  const STRIP_PX = 5;

  /**
   * The stretches in which samples had a status. A bucket with just one such sample counts, so
   * that a short trip shows in a long history; its share is then small, and its shade light.
   * @param {Trend} trend
   * @param {"stopped" | "unusable"} status
   */
  function stretches(trend, status) {
    /** @type {{fromMs: number, toMs: number, whole: boolean}[]} */
    const found = [];
    trend[status].forEach((count, i) => {
      if (count === 0) return;
      const whole = 2 * count > trend.samples[i];
      const halfPeriodMs = TrendBins.periodMs(trend, i) / 2;
      const toMs = trend.lastMs[i] + halfPeriodMs;
      const last = found.at(-1);
      if (last?.whole === whole && trend[status][i - 1] > 0 && !TrendBins.followsGap(trend, i)) {
        last.toMs = toMs;
      } else {
        found.push({ fromMs: trend.firstMs[i] - halfPeriodMs, toMs, whole });
      }
    });
    return found;
  }

  /** @param {CanvasRenderingContext2D} context */
  function hatching(context) {
    const tile = el("canvas", { width: "6", height: "6" });
    const pen = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
    pen.strokeStyle = faded(COLOURS.muted, 0.55);
    pen.stroke(new Path2D("M0 6L6 0"));
    return /** @type {CanvasPattern} */ (context.createPattern(tile, "repeat"));
  }

  /**
   * @param {Trend} trend
   * @param {Fault[]} faults
   */
  function of(trend, faults) {
    const stops = stretches(trend, "stopped");
    const unusable = stretches(trend, "unusable");

    /**
     * @param {uPlot} plot
     * @param {boolean} titled whether to name the faults
     */
    const paint = (plot, titled) =>
      Chart.paint(plot, (context, width, height) => {
        /** @type {(fromMs: number, toMs: number) => [left: number, width: number]} */
        const extent = (fromMs, toMs) => {
          const left = Math.max(-2, plot.valToPos(fromMs, "x"));
          const right = Math.min(width + 2, plot.valToPos(toMs, "x"));
          return [left, right < 0 ? 0 : Math.max(1, right - left)];
        };

        /** @type {(found: typeof stops, style: string | CanvasPattern) => void} */
        const shade = (found, style) => {
          context.fillStyle = style;
          for (const { fromMs, toMs, whole } of found) {
            const [left, breadth] = extent(fromMs, toMs);
            context.globalAlpha = whole ? 1 : 0.5;
            context.fillRect(left, 0, breadth, height);
          }
          context.globalAlpha = 1;
        };
        shade(stops, faded(COLOURS.muted, 0.2));
        shade(unusable, hatching(context));

        let titledUpTo = -Infinity;
        for (const fault of [...faults].sort((a, b) => a.startMs - b.startMs)) {
          const [left, breadth] = extent(fault.startMs, fault.endMs ?? Number.MAX_SAFE_INTEGER);
          const ofMachine = Faults.isOfMachine(fault);
          const colour = ofMachine ? COLOURS.machine : COLOURS.data;
          context.fillStyle = faded(colour, 0.09);
          context.fillRect(left, 0, breadth, height);
          // The strip's place tells the kinds apart without their colours.
          context.fillStyle = faded(colour, 0.7);
          context.fillRect(left, ofMachine ? 0 : height - STRIP_PX / 2, breadth, STRIP_PX / 2);
          context.fillRect(left, 0, Math.min(1, breadth), height);
          if (titled && breadth > 0 && left < width && left > titledUpTo) {
            context.font = Chart.font(11, 600);
            context.textAlign = "left";
            context.textBaseline = "top";
            context.fillStyle = colour;
            const titleWidth = context.measureText(Faults.title(fault)).width;
            const x = Math.min(left + 6, width - titleWidth - 4);
            context.fillText(Faults.title(fault), x, STRIP_PX + 2);
            titledUpTo = x + titleWidth;
          }
        }
      });

    const keys = [
      faults.some(Faults.isOfMachine) && Widgets.key("area machine", "Machine fault"),
      !faults.every(Faults.isOfMachine) && Widgets.key("area data", "Sensor fault or no data"),
      stops.length > 0 && Widgets.key("area stopped", "Stopped"),
      unusable.length > 0 && Widgets.key("area unusable", "Unusable"),
    ];
    return { paint, keys };
  }

  return { of };
})();
