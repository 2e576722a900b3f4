// A slider that can run by itself.

import { h } from "../core/dom.js";
import { redraw } from "../core/state.js";
import { button, icon } from "../core/widgets.js";
import { say } from "../core/words.js";

/** It runs only while its page asks for steps. @param {number} seconds @param {boolean} swings to and fro without end, or once through */
export function player(seconds, swings) {
  let share = 0;
  /** @type {number | null} */
  let started = null;

  /** @param {number} target */
  function goTo(target) {
    share = target, started = null;
    redraw();
  }

  function play() {
    started = performance.now() - (swings || share === 1 ? 0 : 1000 * seconds * share);
    redraw();
  }

  /** @param {number} last */
  function step(last) {
    if (started !== null) {
      const elapsed = (performance.now() - started) / 1000 / seconds;
      share = swings ? (1 - Math.cos(2 * Math.PI * elapsed)) / 2 : Math.min(elapsed, 1);
      if (!swings && share === 1) started = null;
      redraw();
    }
    return Math.round(share * last);
  }

  /** @param {number} last @param {string} label */
  function controls(last, label) {
    const oninput = (/** @type {Loose} */ { target }) => goTo(target.valueAsNumber / (last || 1));
    return [
      started === null
        ? button(icon("M7 4v16l13-8z"), play, { title: say("Play"), "aria-label": say("Play") })
        : button(icon("M7 4v16M17 4v16"), () => goTo(share), { title: say("Pause"), "aria-label": say("Pause") }),
      h("input", {
        type: "range",
        min: "0",
        max: String(last),
        value: String(Math.round(share * last)),
        oninput,
        "aria-label": label,
      }),
    ];
  }

  return { goTo, play, step, controls };
}
