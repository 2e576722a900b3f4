// Small pieces that many pages use.

import { h } from "./dom.js";
import { redraw } from "./state.js";
import { say } from "./words.js";

/** @param {Child} label @param {() => unknown} action @param {Data} [props] */
export function button(label, action, props = {}) {
  const onclick = () => {
    action();
    redraw();
  };
  return h("button", { type: "button", onclick, ...props }, label);
}

/** @param {string} outline on a grid of 24 */
export const icon = (outline) =>
  h("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": "true" }, h("path", { d: outline }));

/** @param {string} value @param {[string, string][]} options @param {(value: string) => unknown} choose @param {Data} [props] */
export function picker(value, options, choose, props = {}) {
  const onchange = (/** @type {Loose} */ event) => {
    choose(event.target.value);
    redraw();
  };
  return h("select", { value, onchange, ...props }, options.map(([key, label]) => h("option", { value: key }, label)));
}

/** @param {Child} label @param {boolean | null} checked null if it differs among several @param {(checked: boolean) => unknown} set */
export function tickBox(label, checked, set) {
  const onchange = (/** @type {Loose} */ event) => {
    set(event.target.checked);
    redraw();
  };
  return h(
    "label.tick",
    {},
    h("input", { type: "checkbox", checked, indeterminate: checked === null, onchange }),
    h("span", {}, label),
  );
}

/** Blocks of the report, which the server has escaped. @param {string | undefined} html */
export const blocks = (html) => h("div.blocks", { key: "blocks", html });

/** @param {string[]} texts */
export const errorLines = (texts) => h("div.errors", {}, texts.map((text) => h("p.error", { role: "alert" }, text)));

/** @param {Progress} progress */
export function progressWords({ stage, share }) {
  if (stage === "compiling") return say("Compiling the solver. This happens once, and takes under a minute.");
  return `${stage === "search" ? say("Searching") : say("Analysing")}…${share ? ` ${Math.round(100 * share)}%` : ""}`;
}

/** @type {Map<string, Size>} */
const sizes = new Map();
const observer = new ResizeObserver((entries) => {
  for (const { target, contentRect: { width, height } } of entries) {
    if (!target.isConnected) observer.unobserve(target);
    else if (width && height) sizes.set(target.getAttribute("data-size") ?? "", { width, height });
  }
  redraw();
});
const observed = new WeakSet();

/** A box whose content is drawn to its size. @param {string} name @param {(size: Size) => Child} content */
export function sized(name, content) {
  const size = sizes.get(name);
  const ref = (/** @type {Element} */ element) => {
    if (!observed.has(element)) observer.observe(element);
    observed.add(element);
  };
  return h("div.sized", { key: name, "data-size": name, ref }, size && content(size));
}

/** For a polygon or a polyline. @param {Point[]} points */
export const pointList = (points) => points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");

/** Where a pointer is within the element that listens to it. @param {MouseEvent} event @returns {Point} */
export function offsetOf(event) {
  const { left, top } = /** @type {Element} */ (event.currentTarget).getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}
