// Which part of the plan is on the screen.

import { storeys } from "../core/building.js";
import { memo } from "../core/dom.js";
import { boundsOf, middleOf, minus, plus, times } from "../core/geometry.js";
import { redraw, state } from "../core/state.js";
import { tracedPoints } from "./backdrop.js";

/** A blank plan shows this much, in metres. @type {Point[]} */
const BLANK = [[-1, -1], [15, 10]];
const MARGIN = 60;

/** Shapes are laid out from `origin` and then shifted by `pan`, so that panning redraws none of them. */
export const camera = {
  origin: /** @type {Point} */ ([0, 0]),
  pan: /** @type {Point} */ ([0, 0]),
  scale: 40,
  fittedTo: "",
};

export const projection = memo(
  /** @param {Point} origin @param {number} scale @returns {Project} */
  (origin, scale) => ([x, y]) => [(x - origin[0]) * scale, (origin[1] - y) * scale],
);

/** @param {Point} onScreen @returns {Point} */
export function inPlan(onScreen) {
  const [x, y] = times(minus(onScreen, camera.pan), 1 / camera.scale);
  return plus(camera.origin, [x, -y]);
}

export function refit() {
  camera.fittedTo = "";
  redraw();
}

/** For another file or width, or after `refit`. A backdrop counts once it has come, if nothing is drawn yet. @param {Size} size */
export function keepFitted({ width, height }) {
  const drawn = storeys().flatMap((one) => [...one.walls, ...one.beams].flatMap((line) => [line.from, line.to]));
  const traced = tracedPoints(), subject = `${state.status?.file} ${width}`;
  if (camera.fittedTo === subject || (camera.fittedTo === `${subject} blank` && (drawn.length || !traced.length))) {
    return;
  }
  const box = boundsOf(drawn.length ? drawn : traced.length ? traced : BLANK), [wide, high] = minus(box.to, box.from);
  const scale = Math.min((width - 2 * MARGIN) / wide, (height - 2 * MARGIN) / high, 120);
  const fittedTo = drawn.length || traced.length ? subject : `${subject} blank`;
  Object.assign(camera, {
    origin: middleOf(box),
    pan: [width / 2, height / 2],
    scale: Math.max(scale, 0.05),
    fittedTo,
  });
}

/** @param {Point} onScreen which stays where it is @param {number} factor */
export function zoom(onScreen, factor) {
  Object.assign(camera, {
    origin: inPlan(onScreen),
    pan: onScreen,
    scale: Math.min(Math.max(camera.scale * factor, 0.05), 2000),
  });
  redraw();
}
