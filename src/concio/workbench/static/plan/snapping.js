// Where a point that is being drawn or dragged comes to rest.

import { storeysOf } from "../core/building.js";
import { h, memo } from "../core/dom.js";
import {
  across,
  along,
  crossing,
  directionOf,
  distance,
  distanceTo,
  heading,
  least,
  leftOf,
  plus,
  pointAt,
  roundStep,
  SAME,
  tidied,
} from "../core/geometry.js";
import { state } from "../core/state.js";
import { pointList } from "../core/widgets.js";
import { tracedPoints } from "./backdrop.js";

const REACH = 9; // pixels

/** @typedef {{ point: Point, guides: Segment[], isJoint: boolean }} Snap */

/** Of this storey and of the one below, which is drawn faintly. */
const features = memo((/** @type {Data} */ data, /** @type {number} */ storey) => {
  const near = storeysOf(data).slice(Math.max(storey - 1, 0), storey + 1).reverse();
  const lines = near.flatMap((one) => [...one.walls, ...one.beams]);
  const corners = near.flatMap((one) => [...one.floors, ...one.balconies].flatMap((floor) => floor.outline));
  /** @type {Point[]} */
  const points = [
    ...lines.flatMap((line) => [line.from, line.to]),
    ...near.flatMap((one) => one.columns.map((column) => column.at)),
    ...corners,
  ];
  return { lines, points };
});

/** A round length, finer as the plan is enlarged. @param {number} value @param {number} pixel */
export function rounded(value, pixel) {
  const step = Math.max(roundStep(3 * pixel), 0.01);
  return Math.round(value / step) * step;
}

/** @param {Point} from @param {Point} way @returns {Segment} */
const through = (from, way) => ({ from, to: plus(from, way) });

/** With an anchor, the lines through it that are square to the axes or to the walls there draw the point too. @param {Pointer} pointer @param {Point | null} anchor @returns {Snap} */
export function snapped({ at, pixel, free }, anchor = null) {
  if (free) return { point: tidied(at), guides: [], isJoint: false };
  const { lines, points } = features(state.data ?? {}, state.storey), reach = REACH * pixel;
  const nearest = (/** @type {Point[]} */ among) => least(among, (point) => distance(point, at), reach);
  const joint = nearest(points);
  if (joint) return { point: joint, guides: [], isJoint: true };

  const square = [heading(0), heading(90)];
  const ways = lines.filter((line) => anchor && distanceTo(line, anchor) < SAME).map(directionOf).flatMap((
    way,
  ) => [way, leftOf(way)]);
  const within = (/** @type {Segment[]} */ among) =>
    among.filter((line) => Math.abs(across(line, at)) < reach).sort((a, b) =>
      Math.abs(across(a, at)) - Math.abs(across(b, at))
    );
  const walls = lines.filter((line) => distanceTo(line, at) < reach);
  const fromAnchor = within(anchor ? [...square, ...ways].map((way) => through(anchor, way)) : []);
  const traced = walls.length || fromAnchor.length ? null : nearest(tracedPoints());
  if (traced) return { point: tidied(traced), guides: [], isJoint: true };

  const [first, ...others] = [
    ...walls,
    ...fromAnchor,
    ...within(points.flatMap((point) => square.map((way) => through(point, way)))),
  ];
  if (!first) return { point: tidied([rounded(at[0], pixel), rounded(at[1], pixel)]), guides: [], isJoint: false };
  for (const second of others) {
    const point = crossing(first, second);
    if (point && distance(point, at) < 2 * reach) {
      return { point: tidied(point), guides: [first, second], isJoint: false };
    }
  }
  const beside = nearest(tracedPoints());
  const place = beside ? along(first, beside) : rounded(along(first, at), pixel);
  return { point: tidied(pointAt(first, place)), guides: [first], isJoint: false };
}

/** @param {Snap | null} snap @param {Project} at */
export function snapMarks(snap, at) {
  if (!snap) return null;
  const [x, y] = at(snap.point);
  return [
    snap.guides.map((guide) => h("polyline.guide", { points: pointList([at(guide.from), [x, y]]) })),
    h("rect.snap", { class: snap.isJoint && "joint", x: x - 4, y: y - 4, width: 8, height: 8 }),
  ];
}
