// One wall plane of a scene, seen square on.

import { h, memo } from "../core/dom.js";
import { boundsOf, distance, middleOf, minus } from "../core/geometry.js";
import { picker, pointList, sized } from "../core/widgets.js";
import { say } from "../core/words.js";
import { STRIDE } from "./scene.js";

const MARGIN = 22, NAMES = 64; // pixels

/** @param {Float32Array} corners @param {number} tile @param {Point} way @returns {Point[]} */
function flattened(corners, tile, way) {
  return [0, 3, 6, 9].map((corner) => {
    const start = STRIDE * tile + corner;
    return [corners[start] * way[0] + corners[start + 1] * way[1], corners[start + 2]];
  });
}

/** The tiles of a plane, with bars last, since they lie in front. */
const tilesIn = memo((/** @type {Scene} */ { tiles }, /** @type {number} */ plane) => {
  const isBar = (/** @type {number} */ tile) => Number(!["rigid", "pier", "spandrel"].includes(tiles[tile].kind));
  return [...tiles.keys()].filter((tile) => tiles[tile].plane === plane).sort((a, b) => isBar(a) - isBar(b));
});

/** @typedef {{ onPick?: (tile: Tile) => void, member?: number }} Picking */

/** @param {Look} look @param {number} plane @param {Size} size @param {Picking} picking */
function drawing({ scene, corners, fills, marks }, plane, size, { onPick, member = -1 }) {
  const { direction } = scene.planes[plane], tiles = tilesIn(scene, plane);
  const atRest = (/** @type {number[]} */ among) =>
    boundsOf(among.flatMap((tile) => flattened(scene.corners, tile, direction)));
  const box = atRest(tiles), [wide, high] = minus(box.to, box.from), centre = middleOf(box);
  const scale = Math.min((size.width - 2 * MARGIN - NAMES) / wide, (size.height - 2 * MARGIN) / high);
  /** @type {Project} */
  const at = (
    [x, z],
  ) => [(size.width + NAMES) / 2 + (x - centre[0]) * scale, size.height / 2 - (z - centre[1]) * scale];
  const lettered = new Set();
  const shapes = tiles.map((tile) => {
    const points = flattened(corners, tile, direction).map(at), mark = marks?.[tile], one = scene.tiles[tile];
    const [x, y] = middleOf(boundsOf(points)),
      fits = Math.min(distance(points[0], points[1]), distance(points[1], points[2])) > 9;
    const hasLetter = mark && fits && !lettered.has(one.member) && lettered.add(one.member);
    return [
      h("polygon", {
        points: pointList(points),
        fill: fills[tile],
        class: `${one.kind} ${onPick && one.member >= 0 ? "pickable" : ""} ${
          member >= 0 && one.member === member ? "selected" : ""
        }`,
        "data-damage": mark && (mark.crossed ? "failed" : "yielded"),
        onclick: () => onPick?.(one),
      }),
      mark?.crossed && h("path.cross", { d: `M${points[0]}L${points[2]}M${points[1]}L${points[3]}` }),
      hasLetter && h("text", { x, y }, mark.letter),
    ];
  });
  const names = scene.storeys.map((name, storey) => {
    const own = tiles.filter((tile) => scene.tiles[tile].storey === storey);
    return own.length > 0 && h("text.end", { x: at(box.from)[0] - MARGIN, y: at(middleOf(atRest(own)))[1] }, name);
  });
  return h("svg.elevation", { ...size, role: "img", "aria-label": say("Elevation") }, shapes, names);
}

/** @param {Look} look @param {number} plane @param {(plane: number) => void} choose @param {Picking} [picking] */
export function elevationPanel(look, plane, choose, picking = {}) {
  const options = look.scene.planes.map(({ name }, number) => /** @type {[string, string]} */ ([String(number), name]));
  return h(
    "div.stack",
    {},
    h("label.strip", {}, say("Elevation"), picker(String(plane), options, (value) => choose(Number(value)))),
    sized("elevation", (size) => drawing(look, plane, size, picking)),
  );
}
