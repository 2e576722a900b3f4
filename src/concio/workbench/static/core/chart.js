// A line chart that fills its box.

import { h } from "./dom.js";
import { boundsOf, heading, plus, roundStep, times } from "./geometry.js";
import { offsetOf, pointList, sized } from "./widgets.js";
import { figure } from "./words.js";

const LEFT = 54, RIGHT = 14, TOP = 8, BOTTOM = 36;

/** @param {number} low @param {number} high @param {number} most */
function ticks(low, high, most) {
  const step = roundStep(Math.max(high - Math.min(low, 0), 1e-6) / Math.max(most, 2));
  const first = Math.floor(Math.min(low, 0) / step + 1e-3), last = Math.max(Math.ceil(high / step), first + 1);
  const values = Array.from({ length: last - first + 1 }, (_, count) => (first + count) * step);
  return {
    values,
    low: first * step,
    span: (last - first) * step,
    decimals: Math.max(-Math.floor(Math.log10(step) + 1e-9), 0),
  };
}

/** @param {Series} series @param {Point[]} points */
function drawn({ colour, width, dashed, mark }, points) {
  if (!mark) {
    return h("polyline", {
      points: pointList(points),
      fill: "none",
      stroke: colour,
      "stroke-width": width,
      "stroke-dasharray": dashed && "5 3",
    });
  }
  const [corners, turn] = mark;
  const outline = Array.from(
    { length: corners },
    (_, corner) => times(heading(360 * (corner + turn) / corners - 90), 4.5),
  );
  return points.map((point) =>
    h("polygon", { points: pointList(outline.map((one) => plus(point, one))), fill: colour })
  );
}

/**
 * @param {string} name @param {Chart} chart
 * @param {{ cursor?: Point, onPoint?: (x: number) => void }} [extras] a point to ring, and what a press or a drag does
 */
export function chart(name, { axes, series }, { cursor, onPoint } = {}) {
  const key = series.filter((one) => one.name).map((one) =>
    h("span", {}, h("svg", { width: 22, height: 12 }, drawn(one, one.mark ? [[11, 6]] : [[0, 6], [22, 6]])), one.name)
  );
  const plot = sized(name, ({ width, height }) => {
    const { from, to } = boundsOf([[0, 0], ...series.flatMap((one) => one.points)]);
    const wide = width - LEFT - RIGHT, high = height - TOP - BOTTOM;
    const xs = ticks(from[0], to[0], wide / 55), ys = ticks(0, to[1], high / 26);
    /** @type {Project} */
    const at = ([x, y]) => [LEFT + (x - xs.low) / xs.span * wide, TOP + high - Math.max(y, 0) / ys.span * high];
    const point = (/** @type {PointerEvent} */ event) =>
      event.buttons && onPoint?.(xs.low + (offsetOf(event)[0] - LEFT) / wide * xs.span);
    const grid = [
      ...xs.values.map((x) => `M${at([x, 0])}V${TOP}`),
      ...ys.values.map((y) => `M${at([xs.low, y])}h${wide}`),
    ];
    return h(
      "svg",
      { width, height, role: "img", "aria-label": axes.join(", "), onpointerdown: point, onpointermove: point },
      h("path.grid", { d: grid.join("") }),
      h("path.axes", { d: `M${LEFT},${TOP}v${high}h${wide}` }),
      xs.values.map((x) => h("text", { x: at([x, 0])[0], y: TOP + high + 12 }, figure(x, xs.decimals))),
      ys.values.map((y) => h("text.end", { x: LEFT - 5, y: at([0, y])[1] }, figure(y, ys.decimals))),
      h("text", { x: LEFT + wide / 2, y: height - 8 }, axes[0]),
      h("text", { transform: `translate(9,${TOP + high / 2}) rotate(-90)` }, axes[1]),
      series.map((one) => drawn(one, one.points.map(at))),
      cursor && h("circle.cursor", { cx: at(cursor)[0], cy: at(cursor)[1], r: 6 }),
    );
  });
  return h("div.chart", {}, plot, h("div.key", {}, key));
}
