// A storey's parts as shapes on the screen.

import { keyOf } from "../core/building.js";
import { h } from "../core/dom.js";
import {
  along,
  boundsOf,
  contains,
  crossing,
  degreesOf,
  directionOf,
  distanceTo,
  heading,
  least,
  lengthOf,
  middleOf,
  minus,
  plus,
  pointAt,
  SAME,
  times,
} from "../core/geometry.js";
import { pointList } from "../core/widgets.js";
import { figure } from "../core/words.js";

/** @typedef {{ at: Project, scale: number, marks: Map<string, string[]> }} Pen `marks` holds the classes of some parts */

const LETTER = 6.5; // pixels

/** @param {Loose} value @param {number} otherwise */
const sizeOr = (value, otherwise) => typeof value === "number" && value > 0 ? value : otherwise;

/** @param {Segment} line @param {number} start @param {number} end @param {number} half @param {Project} at */
export function strip(line, start, end, half, at) {
  return pointList(
    [[start, -half], [end, -half], [end, half], [start, half]].map(([x, aside]) => at(pointAt(line, x, aside))),
  );
}

/** Along a line and beside it, never upside down. @param {string} selector @param {Segment} line @param {number} pixels @param {Project} at @param {string} text */
export function caption(selector, line, pixels, at, text) {
  const angle = (degreesOf(directionOf(line)) + 449) % 180 - 89;
  return h(selector, { transform: `translate(${at(middleOf(line))}) rotate(${-angle})`, y: -pixels }, text);
}

/** @param {Ref} ref @param {Pen} pen */
const marked = (ref, { marks }) => ({ "data-ref": keyOf(ref), class: marks.get(keyOf(ref))?.join(" ") });

/** @param {Wall} wall @param {number} scale */
export const halfOf = (wall, scale) => Math.max(sizeOr(wall.thickness, 0.1) / 2, 1.5 / scale);

/** An end that meets another wall is drawn out to that wall's face. @param {Wall} wall @param {Wall[]} walls @param {Point} end */
function overrun(wall, walls, end) {
  const isAcross = (/** @type {Wall} */ other) =>
    Math.abs((degreesOf(directionOf(other)) - degreesOf(directionOf(wall)) + 450) % 180 - 90) > 45;
  return Math.max(
    0,
    ...walls.filter((other) => distanceTo(other, end) < SAME && isAcross(other)).map((other) =>
      sizeOr(other.thickness, 0) / 2
    ),
  );
}

/** @type {WeakMap<Wall[], number[][]>} */
const overruns = new WeakMap();

/** @param {Wall[]} walls @param {Pen} pen */
export function wallShapes(walls, pen) {
  const { at, scale } = pen;
  const ends = overruns.get(walls) ??
    walls.map((wall) => [overrun(wall, walls, wall.from), overrun(wall, walls, wall.to)]);
  overruns.set(walls, ends);
  const bodies = walls.map((wall, index) =>
    h("polygon.wall", {
      ...marked({ list: "walls", index }, pen),
      "data-id": wall.id,
      points: strip(wall, -ends[index][0], lengthOf(wall) + ends[index][1], halfOf(wall, scale), at),
    })
  );
  const details = walls.map((wall, index) => {
    const half = halfOf(wall, scale), length = lengthOf(wall);
    const openings = (wall.openings ?? []).map((/** @type {Data} */ one, /** @type {number} */ opening) => {
      const start = Number(one.at) || 0, end = start + sizeOr(one.width, 0.3);
      return [
        h("polygon.opening", {
          ...marked({ list: "walls", index, opening }, pen),
          points: strip(wall, start, end, half + 0.5 / scale, at),
        }),
        one.sill > 0 && h("polygon.glass", { points: strip(wall, start, end, half / 4, at) }),
      ];
    });
    const plate = (/** @type {number} */ x) =>
      `M${at(pointAt(wall, x, -7 / scale))}L${at(pointAt(wall, x, 7 / scale))}`;
    const [start, end] = [-ends[index][0] - 2 / scale, length + ends[index][1] + 2 / scale];
    return [
      openings,
      wall.ring_beam && h("polygon.ring-beam", { points: strip(wall, 0, length, half * 0.6, at) }),
      wall.tie &&
      h("path.tie", { d: `M${at(pointAt(wall, start))}L${at(pointAt(wall, end))}${plate(start)}${plate(end)}` }),
    ];
  });
  return [bodies, details];
}

/** The longest stretch that no other wall meets. @param {Wall} wall @param {Wall[]} walls @returns {Segment} */
function longestClear(wall, walls) {
  const met = walls.flatMap((other) => {
    const point = crossing(wall, other);
    return point && distanceTo(wall, point) + distanceTo(other, point) < 0.1 ? [along(wall, point)] : [];
  });
  const cuts = [0, ...met.sort((a, b) => a - b), lengthOf(wall)];
  const stretches = cuts.slice(1).map((end, count) => ({ from: pointAt(wall, cuts[count]), to: pointAt(wall, end) }));
  return least(stretches, (one) => -lengthOf(one)) ?? wall;
}

/** @param {Wall[]} walls @param {Pen} pen */
export function wallLabels(walls, { at, scale }) {
  return walls.map((wall) => {
    const text = `${wall.id ?? ""} · ${figure(lengthOf(wall), 2)}`;
    const clear = longestClear(wall, walls);
    return lengthOf(clear) * scale > LETTER * text.length &&
      caption("text.name", clear, halfOf(wall, scale) * scale + 9, at, text);
  });
}

/** @param {Data} floor @param {Pen} pen */
function spanArrows(floor, { at, scale }) {
  const box = boundsOf(floor.outline),
    corners = floor.outline.map((/** @type {Point} */ corner) => middleOf({ from: corner, to: middleOf(box) }));
  const centre = [middleOf(box), ...corners].find((point) => contains(floor.outline, point)) ?? middleOf(box);
  const reach = Math.min(34, 0.3 * scale * Math.min(...minus(box.to, box.from)));
  return (typeof floor.span === "number" ? [floor.span] : floor.span ? [0, 90] : []).map((angle) => {
    const tip = (/** @type {number} */ way) => plus(at(centre), times(heading(-way), reach));
    const barb = (/** @type {number} */ way) => plus(tip(way), times(heading(-way - 150), reach / 3));
    return h("polyline.span", { points: pointList([barb(angle), tip(angle), tip(angle + 180), barb(angle + 180)]) });
  });
}

/** @param {Storey} storey @param {Pen} pen */
export function floorShapes(storey, pen) {
  return /** @type {const} */ (["floors", "balconies"]).map((list) =>
    storey[list].map((floor, index) => {
      const rings = [floor.outline, ...floor.holes ?? []].filter((ring) => ring.length);
      const d = rings.map((ring) => `M${pointList(ring.map(pen.at))}Z`).join("");
      return d && [h(`path.floor.${list}`, { ...marked({ list, index }, pen), d }), spanArrows(floor, pen)];
    })
  );
}

/** @param {Storey} storey @param {Pen} pen */
export function memberShapes(storey, pen) {
  const { at, scale } = pen, half = (/** @type {Loose} */ side) => Math.max(sizeOr(side, 0.2) / 2, 4 / scale);
  return [
    storey.beams.map((beam, index) =>
      h("polygon.beam", {
        ...marked({ list: "beams", index }, pen),
        points: strip(beam, 0, lengthOf(beam), half(beam.section?.width), at),
      })
    ),
    storey.columns.map((column, index) => {
      const axis = { from: column.at, to: plus(column.at, heading(Number(column.angle) || 0)) },
        depth = half(column.section?.depth);
      return h("polygon.column", {
        ...marked({ list: "columns", index }, pen),
        points: strip(axis, -depth, depth, half(column.section?.width), at),
      });
    }),
  ];
}

/** Where its handles go, and by which it is fitted or caught in a selection box. @param {Storey} storey @param {Ref} ref @returns {Point[]} */
export function pointsOf(storey, { list, index, opening }) {
  const part = /** @type {Wall} */ (storey[list][index]), hole = opening === undefined ? null : part.openings[opening];
  if (hole) return [pointAt(part, Number(hole.at) || 0), pointAt(part, (Number(hole.at) || 0) + sizeOr(hole.width, 0))];
  return list === "columns" ? [part.at] : list === "walls" || list === "beams" ? [part.from, part.to] : part.outline;
}
