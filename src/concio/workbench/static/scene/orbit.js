// The point of view on a scene, and what lies under the pointer.

import { memo } from "../core/dom.js";
import { contains, cross, heading, minus } from "../core/geometry.js";
import { STRIDE } from "./scene.js";

/** `around` is the direction from the building to the eye, and `above` its height; both in degrees. */
export const orbit = { around: -60, above: 26, zoom: 1, pan: /** @type {Point} */ ([0, 0]) };

const extent = memo((/** @type {Scene} */ { corners }) => {
  const low = [Infinity, Infinity, Infinity], high = low.map((value) => -value);
  corners.forEach((value, position) => {
    low[position % 3] = Math.min(low[position % 3], value);
    high[position % 3] = Math.max(high[position % 3], value);
  });
  return {
    centre: low.map((value, axis) => (value + high[axis]) / 2),
    sides: low.map((value, axis) => high[axis] - value),
  };
});

/** The directions to the right, upward, and towards the eye. */
export function axes() {
  const [x, y] = heading(orbit.around), [flat, up] = heading(orbit.above);
  return [[-y, x, 0], [-x * up, -y * up, flat], [x * flat, y * flat, up]];
}

/** @param {number[]} row @param {ArrayLike<number>} values */
const product = (row, values, start = 0) =>
  row[0] * values[start] + row[1] * values[start + 1] + row[2] * values[start + 2];

/** The scale stays the same as the building turns. @param {Scene} scene @param {Size} size */
export function lens(scene, { width, height }) {
  const { centre, sides: [long, wide, tall] } = extent(scene), across = Math.hypot(long, wide), rows = axes();
  const scale = orbit.zoom * 0.88 * Math.min(width / across, height / (0.42 * across + tall));
  const pan = [orbit.pan[0] / scale, -orbit.pan[1] / scale, 0];
  return {
    scale,
    turn: [0, 1, 2].flatMap((column) => rows.map((row) => row[column])),
    shift: rows.map((row, axis) => pan[axis] - product(row, centre)),
    size: [2 * scale / width, 2 * scale / height, -1 / (across + tall)],
  };
}

/** The nearest of the listed tiles under a point of the screen. @param {Look} look @param {number[]} shown @param {Size} size @param {Point} point */
export function tileAt({ scene, corners }, shown, size, point) {
  const { scale, shift } = lens(scene, size), rows = axes();
  const target = /** @type {Point} */ ([(point[0] - size.width / 2) / scale, (size.height / 2 - point[1]) / scale]);
  let nearest = -Infinity, found = null;
  for (const tile of shown) {
    const facing = Math.sign(product(rows[2], scene.sides, 3 * tile));
    const seen = [0, 3, 6, 9].map((corner) =>
      rows.map((row, axis) =>
        product(row, corners, STRIDE * tile + corner) + facing * product(row, scene.sides, 3 * tile) + shift[axis]
      )
    );
    const flat = seen.map(([x, y]) => /** @type {Point} */ ([x, y]));
    if (!contains(flat, target)) continue;
    const [u, v, w] = [flat[1], flat[2], target].map((one) => minus(one, flat[0]));
    const depth = seen[0][2] +
      (cross(w, v) * (seen[1][2] - seen[0][2]) + cross(u, w) * (seen[2][2] - seen[0][2])) / cross(u, v);
    if (depth > nearest) [nearest, found] = [depth, scene.tiles[tile]];
  }
  return found;
}
