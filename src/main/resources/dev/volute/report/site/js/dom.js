/* exported el, fill */
"use strict";

/** @typedef {Node | string | false | null | undefined} Child Only nodes and strings are shown. */

/**
 * Makes an element. Strings become text and never markup, whatever a unit is called.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * Replaces an element's content unless it is the same, so that a refresh keeps focus and selection.
 * @param {Element} parent
 * @param {Child[]} children
 */
function fill(parent, ...children) {
  const wanted = [...el("div", {}, ...children).childNodes];
  const same =
    wanted.length === parent.childNodes.length &&
    wanted.every((node, i) => node.isEqualNode(parent.childNodes[i]));
  if (!same) parent.replaceChildren(...wanted);
}
