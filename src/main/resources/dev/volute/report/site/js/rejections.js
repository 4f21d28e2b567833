/* exported Rejections */
"use strict";

/** Rejected data, summed by reason and tag. */
const Rejections = (() => {
  /** @type {[title: string, classes: string, (row: Rejected["rows"][number]) => Child[]][]} */
  const COLUMNS = [
    ["Reason", "", (row) => [Format.words(row.reason)]],
    ["Tag", "", (row) => [row.signal || el("span", { class: "muted" }, "whole row")]],
    ["Count", "number", (row) => [Format.number(row.count)]],
    ["Latest", "nowrap", (row) => [Format.time(row.lastMs)]],
    [
      "Latest example",
      "wide",
      (row) => [row.text, row.source && el("span", { class: "note" }, row.source)],
    ],
  ];

  /** @param {Rejected} rejected */
  function view(rejected) {
    if (rejected.rows.length === 0) return [Widgets.empty("Nothing was rejected.")];
    const totals = Object.entries(rejected.byReason)
      .sort((a, b) => b[1] - a[1])
      .map(([reason, count]) =>
        el("span", {}, `${Format.words(reason)} `, el("b", {}, Format.number(count))),
      );
    const head = COLUMNS.map(([title, classes]) => el("th", { class: classes }, title));
    const rows = rejected.rows.map((row) =>
      el(
        "tr",
        {},
        ...COLUMNS.map(([title, classes, content]) =>
          Widgets.cell(title, classes, ...content(row)),
        ),
      ),
    );
    const leftOut = `Not shown: ${Format.count(rejected.rowsLeftOut, "smaller sum")}.`;
    return [
      el("p", { class: "labels totals" }, ...totals),
      el(
        "div",
        { class: "scrolling", tabindex: "0" },
        el(
          "table",
          { class: "rejected" },
          el("thead", {}, el("tr", {}, ...head)),
          el("tbody", {}, ...rows),
        ),
      ),
      rejected.rowsLeftOut > 0 && el("p", { class: "note" }, leftOut),
    ];
  }

  return { view };
})();
