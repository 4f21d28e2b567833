/* exported Format */
"use strict";

/** Numbers, times and words as the pages show them. */
const Format = (() => {
  const UNKNOWN = "–";

  /** @type {Intl.NumberFormat[]} by the number of decimals */
  const formats = [];

  /**
   * @param {Value | undefined} value
   * @param {number} decimals
   * @param {string} unit
   */
  function number(value, decimals = 0, unit = "") {
    if (value === null || value === undefined || !Number.isFinite(value)) return UNKNOWN;
    formats[decimals] ??= new Intl.NumberFormat("en-US", {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
    const digits = formats[decimals].format(Math.abs(value));
    const sign = value < 0 && /[1-9]/.test(digits) ? "−" : "";
    return sign + digits + (unit && `\u00a0${unit}`);
  }

  /** @type {typeof number} */
  function signed(value, decimals = 0, unit = "") {
    const text = number(value, decimals, unit);
    return Number(value?.toFixed(decimals)) > 0 ? `+${text}` : text;
  }

  /** @param {Value} ms */
  function time(ms) {
    const date = new Date(ms ?? NaN);
    if (Number.isNaN(date.getTime())) return UNKNOWN;
    return date
      .toISOString()
      .replace("T", " ")
      .replace(/(:00)?\.\d+Z$/, "");
  }

  /** @param {number} ms */
  function duration(ms) {
    const seconds = ms / 1000;
    if (seconds < 120) return number(seconds, 0, "s");
    if (seconds < 7200) return number(seconds / 60, 0, "min");
    if (seconds < 172800) return number(seconds / 3600, 0, "h");
    return number(seconds / 86400, 0, "days");
  }

  /** @type {(count: number, noun: string) => string} */
  const count = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

  /** @type {(text: string) => string} */
  const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

  /** @type {(hyphenated: string) => string} */
  const words = (hyphenated) => capitalised(hyphenated.replaceAll("-", " "));

  return { UNKNOWN, number, signed, time, duration, count, capitalised, words };
})();
