/* exported Widgets */
"use strict";

/** Small parts that both pages use. Whatever has a colour also has a shape and a word. */
const Widgets = {
  /** @param {UnitRow} unit */
  status: (unit) =>
    el(
      "span",
      { class: `status ${unit.status}` },
      Format.words(unit.status),
      unit.reason && el("span", { class: "muted" }, ` (${unit.reason.replaceAll("-", " ")})`),
    ),

  /** @param {UnitRow} unit */
  labels: (unit) =>
    el(
      "span",
      { class: "labels" },
      ...unit.labels.map(([name, value]) => el("span", {}, `${name}: ${value}`)),
    ),

  /**
   * One headline figure.
   * @param {string} title
   * @param {string} figure
   * @param {string} note
   * @param {string} tone a class
   */
  tile: (title, figure, note, tone = "") =>
    el(
      "div",
      { class: `tile ${tone}` },
      el("span", { class: "tile-title" }, title),
      el("strong", {}, figure),
      el("span", { class: "note" }, note),
    ),

  /** @type {(title: string, ...children: Child[]) => HTMLElement} */
  card: (title, ...children) => el("section", { class: "card" }, el("h2", {}, title), ...children),

  /** @type {(text: string) => HTMLElement} */
  empty: (text) => el("p", { class: "empty" }, text),

  /**
   * @param {string} text
   * @param {() => void} action
   * @param {string} name for those who cannot see the text, if that is a mere sign
   */
  button(text, action, name = text) {
    const button = el("button", { type: "button", "aria-label": name, title: name }, text);
    button.addEventListener("click", action);
    return button;
  },

  /**
   * A table cell, which carries its column's title for narrow windows.
   * @type {(title: string, classes: string, ...children: Child[]) => HTMLElement}
   */
  cell: (title, classes, ...children) =>
    el("td", { "data-title": title, class: classes }, ...children),

  /** @type {(swatch: string, ...children: Child[]) => HTMLElement} */
  key: (swatch, ...children) =>
    el("span", { class: "key" }, el("i", { class: `swatch ${swatch}` }), ...children),
};
