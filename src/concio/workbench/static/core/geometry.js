// Points and segments in plan.

/** Points closer than this, in metres, are drawn as one. */
export const SAME = 0.005;

/** @type {(a: Point, b: Point) => Point} */
export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
/** @type {(a: Point, factor: number) => Point} */
export const times = (a, factor) => [a[0] * factor, a[1] * factor];
/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
/** @type {(a: Point, b: Point) => number} */
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
/** @type {(a: Point) => Point} */
export const leftOf = (a) => [-a[1], a[0]];
/** @type {(degrees: number) => Point} */
export const heading = (degrees) => [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
/** @type {(a: Point) => number} */
export const degreesOf = (a) => Math.atan2(a[1], a[0]) * 180 / Math.PI;
/** @type {(a: Point, degrees: number) => Point} */
export const turned = (a, degrees) => plus(times(heading(degrees), a[0]), times(heading(degrees + 90), a[1]));

/** To the millimetre. @param {number} value */
export const tidy = (value) => Math.round(value * 1000) / 1000 + 0;
/** @type {(a: Point) => Point} */
export const tidied = (a) => [tidy(a[0]), tidy(a[1])];

/** @param {Segment} line */
export const lengthOf = ({ from, to }) => distance(from, to);
/** @param {Segment} line @returns {Point} */
export const directionOf = (line) => lengthOf(line) ? times(minus(line.to, line.from), 1 / lengthOf(line)) : [1, 0];
/** @param {Segment} line @param {Point} point */
export const along = (line, point) => dot(minus(point, line.from), directionOf(line));
/** @param {Segment} line @param {Point} point */
export const across = (line, point) => cross(directionOf(line), minus(point, line.from));

/** @param {Segment} line @param {number} at */
export function pointAt(line, at, aside = 0) {
  const way = directionOf(line);
  return plus(line.from, plus(times(way, at), times(leftOf(way), aside)));
}

/** @param {Segment} line @param {Point} point */
export function distanceTo(line, point) {
  return distance(point, pointAt(line, Math.min(Math.max(along(line, point), 0), lengthOf(line))));
}

/** Of the two lines, however far they must be drawn on; null if they are nearly parallel. @param {Segment} one @param {Segment} other */
export function crossing(one, other) {
  const sine = cross(directionOf(one), directionOf(other));
  return Math.abs(sine) < 0.05 ? null : pointAt(one, across(other, one.from) / sine);
}

/** @param {Point[]} outline @returns {Segment[]} */
export const sidesOf = (outline) =>
  outline.map((from, corner) => ({ from, to: outline[(corner + 1) % outline.length] }));

/** @param {Point[]} outline @param {Point} point */
export function contains(outline, [x, y]) {
  const passed = sidesOf(outline).filter(({ from, to }) =>
    from[1] > y !== to[1] > y && x < from[0] + (y - from[1]) * (to[0] - from[0]) / (to[1] - from[1])
  );
  return passed.length % 2 === 1;
}

/** @param {Point[]} points @returns {Segment} From the lower left to the upper right. */
export function boundsOf(points) {
  /** @type {Segment} */
  const box = { from: [Infinity, Infinity], to: [-Infinity, -Infinity] };
  for (const point of points) {
    for (const axis of [0, 1]) {
      box.from[axis] = Math.min(box.from[axis], point[axis]);
      box.to[axis] = Math.max(box.to[axis], point[axis]);
    }
  }
  return box;
}

/** @param {Segment} line */
export const middleOf = ({ from, to }) => times(plus(from, to), 0.5);

/** The rectangle with these opposite corners. @param {Point} a @param {Point} b @returns {Point[]} */
export const rectangle = (a, b) => [a, [b[0], a[1]], b, [a[0], b[1]]];

/** @template Item @param {Item[]} items @param {(item: Item) => number} measure @returns {Item | null} */
export function least(items, measure, below = Infinity) {
  let best = null;
  for (const item of items) {
    const size = measure(item);
    if (size < below) [best, below] = [item, size];
  }
  return best;
}

/** The least of 1, 2 or 5 times a power of ten that is not below a value. @param {number} value */
export function roundStep(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((size) => size * power >= value) ?? 10);
}
