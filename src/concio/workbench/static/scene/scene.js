// Scenes and motions as the server packs them, and the plain colours of their tiles.

import { h } from "../core/dom.js";
import { state } from "../core/state.js";
import { say } from "../core/words.js";

/** Numbers in a tile's four corners. */
export const STRIDE = 12;
const FLOOR = "#d9e2ec", BAR = "#7b8794";

/** @param {string} text */
function bytes(text) {
  const letters = atob(text), found = new Uint8Array(letters.length);
  for (let position = 0; position < found.length; position++) found[position] = letters.charCodeAt(position);
  return found.buffer;
}

/** @template {object} Packed, Open @param {(packed: Packed) => Open} open @returns {(packed: Packed) => Open} */
function once(open) {
  const known = new WeakMap();
  return (packed) => known.get(packed) ?? known.set(packed, open(packed)).get(packed);
}

export const unpacked = once(
  /** @param {PackedScene} packed @returns {Scene} */
  ({ storeys, planes, corners, sides, tiles }) => ({
    storeys,
    planes,
    corners: new Float32Array(bytes(corners)),
    sides: new Float32Array(bytes(sides)),
    tiles: tiles.map(([kind, storey, name, plane, member]) => ({ kind, storey, name, plane, member })),
  }),
);

const stepsOf = once((/** @type {PackedMotion} */ motion) => new Int16Array(bytes(motion.steps)));

/** A motion may cover only the first tiles. @param {Scene} scene @param {PackedMotion} motion @param {number} step @param {number} factor */
export function moved(scene, motion, step, factor) {
  const corners = scene.corners.slice(), steps = stepsOf(motion), count = steps.length / motion.count;
  for (let position = 0; position < count; position++) {
    corners[position] += steps[step * count + position] * motion.unit * factor;
  }
  return corners;
}

/** In plan. @param {Scene} scene @returns {Point[]} */
export const cornerPoints = ({ corners }) =>
  Array.from({ length: corners.length / 3 }, (_, corner) => [corners[3 * corner], corners[3 * corner + 1]]);

/** @param {Tile} tile */
export const plainFill = ({ kind }) => state.catalogue.plain[kind] ?? (kind === "floor" ? FLOOR : BAR);

/** @param {string} fill @param {string} name */
export const swatch = (fill, name) =>
  h("span", {}, h("svg", { width: 14, height: 12 }, h("rect.sample", { width: 14, height: 12, fill })), name);

export function plainKey() {
  const { rigid, pier, spandrel } = state.catalogue.plain;
  return [
    swatch(pier, say("Pier")),
    swatch(spandrel, say("Spandrel")),
    swatch(rigid, say("Rigid zone")),
    swatch(BAR, say("Tie, beam or column")),
  ];
}
