/* exported MapModel */
"use strict";

/**
 * @typedef {object} MapPoint At the reference suction state. An unknown value is NaN.
 * @property {number} flowM3H
 * @property {number} headKjKg
 * @property {number} speedRpm
 * @property {number} efficiencyPercent
 * @property {number} learned from 0 for a guess to 1
 */

/** @typedef {"current" | "baseline" | "vendor"} MapKind */

/** Turns a snapshot's dimensionless grid into speed lines of head against suction volume flow. */
const MapModel = (() => {
  /** Relative standard deviations of the work input at which a node is learned, and a guess. */
  const [LEARNED, GUESSED] = [0.01, 0.03];

  /** About how many steps the drawing takes across the grid, each way. */
  const STEPS = 48;
  const MAX_SPEED_LINES = 10;

  /** @type {Record<MapKind, [flowCoefficient: string, workInput: string]>} */
  const COLUMNS = {
    current: ["flowCoefficient", "workInput"],
    baseline: ["baselineFlowCoefficient", "baselineWorkInput"],
    vendor: ["vendorFlowCoefficient", "vendorWorkInput"],
  };

  /**
   * The least of 1, 2, 2.5 and 5 times a power of ten that is no less than a value.
   * @param {number} value
   */
  function roundStep(value) {
    const power = 10 ** Math.floor(Math.log10(value));
    return power * ([1, 2, 2.5, 5].find((factor) => factor * power >= value) ?? 10);
  }

  /**
   * An axis with its intervals cut into equal parts.
   * @param {number[]} axis
   */
  function refined(axis) {
    const parts = Math.ceil(STEPS / axis.length);
    return axis.flatMap((value, i) =>
      i === axis.length - 1
        ? [value]
        : Array.from(
            { length: parts },
            (_, part) => value + ((axis[i + 1] - value) * part) / parts,
          ),
    );
  }

  /**
   * The two nodes of an axis around a value, each with its weight.
   * @param {number[]} axis
   * @param {number} value
   */
  function neighbours(axis, value) {
    const low = Math.max(
      0,
      Math.min(
        axis.length - 2,
        axis.findLastIndex((node) => node <= value),
      ),
    );
    const share = (value - axis[low]) / (axis[low + 1] - axis[low]);
    return [
      [low, 1 - share],
      [low + 1, share],
    ].filter(([, weight]) => Math.abs(weight) > 1e-9);
  }

  /** @param {Snapshot} snapshot */
  function of(snapshot) {
    const { nodes, impellerDiameterM: diameterM, referenceSoundSpeedMPerS: soundMPerS } = snapshot;
    const rowLength = nodes.mach.filter((mach) => mach === nodes.mach[0]).length;
    const machs = nodes.mach.filter((_, i) => i % rowLength === 0).map(Number);
    const heads = nodes.headCoefficient.slice(0, rowLength).map(Number);
    const rpmPerMach = (60 * soundMPerS) / (Math.PI * diameterM);

    /**
     * With tip speed u = M a: head = Ψ z u²/2, and flow = φ u π d²/4.
     * @param {Visit} coefficients
     * @param {number} learned
     * @returns {MapPoint}
     */
    function point([mach, headCoefficient, flowCoefficient, efficiency], learned = 1) {
      const tipMPerS = (mach ?? NaN) * soundMPerS;
      const flowM3H = (3600 * (flowCoefficient ?? NaN) * tipMPerS * Math.PI * diameterM ** 2) / 4;
      return {
        flowM3H: flowM3H > 0 ? flowM3H : NaN,
        headKjKg: ((headCoefficient ?? NaN) * snapshot.impellers * tipMPerS ** 2) / 2000,
        speedRpm: (mach ?? NaN) * rpmPerMach,
        efficiencyPercent: efficiency ?? NaN,
        learned,
      };
    }

    /**
     * Interpolates bilinearly, as the estimator does. Efficiency is Ψ/(2μ).
     * @param {MapKind} kind
     * @param {number} speedRpm
     * @returns {MapPoint[]} by rising head
     */
    function speedLine(kind, speedRpm) {
      const mach = speedRpm / rpmPerMach;
      const rows = neighbours(machs, mach);
      return refined(heads).map((head) => {
        const columns = neighbours(heads, head);
        const [flow, workInput, uncertainty] = [...COLUMNS[kind], "uncertainty"].map((name) => {
          let sum = 0;
          for (const [row, rowWeight] of rows) {
            for (const [column, weight] of columns) {
              sum += rowWeight * weight * (nodes[name]?.[row * rowLength + column] ?? NaN);
            }
          }
          return sum;
        });
        const learned =
          Math.max(0, Math.min(1, (GUESSED - uncertainty) / (GUESSED - LEARNED))) || 0;
        return point(
          [mach, head, flow, (100 * head) / (2 * workInput)],
          kind === "vendor" ? 1 : learned,
        );
      });
    }

    /** Round speeds between two others. @type {(lowRpm: number, highRpm: number) => number[]} */
    function roundSpeeds(lowRpm, highRpm) {
      const step = roundStep((highRpm - lowRpm) / MAX_SPEED_LINES);
      const first = Math.ceil(lowRpm / step);
      const count = Math.floor(highRpm / step) - first + 1;
      return Array.from({ length: count || 0 }, (_, i) => (first + i) * step);
    }

    const speedsRpm = refined(machs).map((mach) => mach * rpmPerMach);
    return {
      point,
      speedLine,
      /** Speed lines close enough together to be painted as a surface. */
      lattice: speedsRpm.map((rpm) => speedLine("current", rpm)),
      speedsRpm: roundSpeeds(speedsRpm[0], speedsRpm[speedsRpm.length - 1]),
      hasVendor: COLUMNS.vendor[0] in nodes,
    };
  }

  /** @type {(point: MapPoint) => boolean} */
  const isOnMap = (point) => Number.isFinite(point.flowM3H + point.headKjKg);

  return { of, roundStep, isOnMap };
})();
