// Lengths and points typed while drawing.

import { directionOf, heading, plus, tidied, times } from "../core/geometry.js";
import { number, numbers } from "../core/words.js";

/**
 * `4.5` is a length towards the pointer, `4.5<90` one at an angle, `10x6` or `@10;6` a step, and `10;6` a point.
 * @param {string} text @param {Point | null} anchor @param {Point | null} pointer @returns {Point | null}
 */
export function typedPoint(text, anchor, pointer) {
  const isStep = /[@x×*]/i.test(text), pair = numbers(text.replace("@", "").replace(/[x×*]/i, ";"));
  if (pair.length === 2 && !pair.some(Number.isNaN)) {
    return isStep ? anchor && tidied(plus(anchor, [pair[0], pair[1]])) : [pair[0], pair[1]];
  }
  const [length, angle, ...rest] = text.split("<").map(number);
  if (!anchor || rest.length || Number.isNaN(length) || Number.isNaN(angle)) return null;
  const way = angle === undefined ? directionOf({ from: anchor, to: pointer ?? anchor }) : heading(angle);
  return tidied(plus(anchor, times(way, length)));
}
