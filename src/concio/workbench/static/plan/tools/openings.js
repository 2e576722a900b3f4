// Placing doors and windows.

import { ownList } from "../../core/building.js";
import { h } from "../../core/dom.js";
import { edit } from "../../core/editing.js";
import { along, lengthOf, pointAt, tidy } from "../../core/geometry.js";
import { number, say } from "../../core/words.js";
import { described, form } from "../../forms/form.js";
import { halfOf, strip } from "../shapes.js";
import { rounded } from "../snapping.js";
import { settings, settingsBinding } from "./settings.js";
import { measured } from "./tracing.js";
import { wallNear } from "./walls.js";

/** Kept within the wall. @param {Wall} wall @param {number} width @param {number} at */
export const fitted = (wall, width, at) => tidy(Math.max(Math.min(at, lengthOf(wall) - width), 0));

/** From each side of an opening to the next one, or to the wall's end. @param {Wall} wall @param {Data} opening @param {Project} at */
export function clearances(wall, opening, at) {
  const others = (wall.openings ?? []).filter((/** @type {Data} */ one) => one !== opening),
    end = opening.at + opening.width;
  const edges = [0, lengthOf(wall), ...others.flatMap((/** @type {Data} */ one) => [one.at, one.at + one.width])];
  const gaps = [[Math.max(...edges.filter((x) => x <= opening.at)), opening.at], [
    end,
    Math.min(...edges.filter((x) => x >= end)),
  ]];
  return gaps.filter((gap) => gap.every(Number.isFinite)).map(([a, b]) =>
    measured({ from: pointAt(wall, a), to: pointAt(wall, b) }, at, false)
  );
}

/** @param {"door" | "window"} kind @returns {Omit<Tool, "name" | "icon" | "key">} */
function placing(kind) {
  /** @type {{ wall: Wall, index: number, at: number } | null} */
  let target = null;
  const width = () => Number(settings(kind).width) || 0;

  /** @param {Pointer} pointer */
  function move(pointer) {
    const near = wallNear(pointer);
    target = near &&
      { ...near, at: fitted(near.wall, width(), rounded(along(near.wall, pointer.at) - width() / 2, pointer.pixel)) };
  }

  function place() {
    if (!target) return;
    const { index, at } = target;
    edit((data) => {
      const openings = ownList(data, "walls")[index].openings ??= [];
      const later = openings.findIndex((/** @type {Data} */ one) => one.at > at);
      openings.splice(later < 0 ? openings.length : later, 0, { at, ...structuredClone(settings(kind)) });
    });
    target = null;
  }

  return {
    hint: () => say("Click a wall, or point at it and type the distance from the nearer end to the opening's edge."),
    options: () =>
      form(described("storeys", "walls", "openings"), settingsBinding(kind), ["width", "height", "sill", "rise"]),
    move,
    down(pointer) {
      move(pointer);
      place();
    },
    typed(text) {
      if (!target || Number.isNaN(number(text))) return false;
      const room = lengthOf(target.wall) - width();
      target.at = tidy(target.at <= room / 2 ? number(text) : room - number(text));
      place();
      return true;
    },
    overlay: (at, scale) =>
      target && [
        h("polygon.draft", {
          points: strip(target.wall, target.at, target.at + width(), halfOf(target.wall, scale) + 2 / scale, at),
        }),
        clearances(target.wall, { at: target.at, width: width() }, at),
      ],
  };
}

/** @type {Tool} */
export const doorTool = {
  ...placing("door"),
  name: () => say("Door"),
  icon: "M3 21h18M7 21V3h10v18M14 12v2",
  key: "d",
};
/** @type {Tool} */
export const windowTool = {
  ...placing("window"),
  name: () => say("Window"),
  icon: "M5 4h14v16H5zM12 4v16M5 12h14",
  key: "n",
};
