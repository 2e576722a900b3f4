// Drawing walls, splitting them and tying them.

import { currentStorey, ownList } from "../../core/building.js";
import { h } from "../../core/dom.js";
import { edit } from "../../core/editing.js";
import { along, distanceTo, least, lengthOf, pointAt, rectangle, sidesOf, tidy } from "../../core/geometry.js";
import { notify } from "../../core/state.js";
import { pointList } from "../../core/widgets.js";
import { number, say } from "../../core/words.js";
import { altered, described, form } from "../../forms/form.js";
import { addWall, againstSplit, splitWall } from "../operations.js";
import { halfOf, strip } from "../shapes.js";
import { snapped } from "../snapping.js";
import { settings, settingsBinding } from "./settings.js";
import { isClosed, measured, tracing } from "./tracing.js";

/** The wall under the pointer, or near it. @param {Pointer} pointer */
export function wallNear({ at, pixel }) {
  const { walls } = currentStorey();
  const wall = least(walls, (one) => distanceTo(one, at) - halfOf(one, 1 / pixel), 14 * pixel);
  return wall && { wall, index: walls.indexOf(wall) };
}

function options() {
  const wall = altered(described("storeys", "walls"), { material: { required: false } });
  return form(wall, settingsBinding("wall"), ["thickness", "material", "lintel"]);
}

/** @param {Segment[]} lines @param {Project} at @param {number} scale */
function drafts(lines, at, scale) {
  const half = halfOf(/** @type {Wall} */ (settings("wall")), scale);
  return lines.map((
    line,
    count,
  ) => [h("polygon.draft", { points: strip(line, 0, lengthOf(line), half, at) }), count < 2 && measured(line, at)]);
}

/** @param {Segment[]} lines */
const build = (lines) => edit((data) => lines.forEach((line) => addWall(data, line, settings("wall"))));
/** @param {Point[]} points */
const lastLine = (points) => sidesOf(points.slice(-2)).slice(0, 1);

const chain = tracing((points) => {
  if (points.length > 1) build(lastLine(points));
  return isClosed(points);
}, { preview: (points, at, scale) => drafts(lastLine(points), at, scale) });

/** @type {Tool} */
export const wallTool = {
  ...chain,
  name: () => say("Wall"),
  icon: "M4 4v16h16v-4H8V4z",
  key: "w",
  hint: () =>
    chain.isStarted()
      ? say("Click the next corner, or type a length (4.5) or a length and an angle (4.5<90). Enter ends.")
      : say("Click where the wall's axis starts, or type the point as x;y."),
  options,
};

const corners = tracing((points) => {
  if (points.length > 1) build(sidesOf(rectangle(points[0], points[1])));
  return points.length > 1;
}, { preview: ([a, b], at, scale) => drafts(sidesOf(rectangle(a, b)), at, scale) });

/** @type {Tool} */
export const boxTool = {
  ...corners,
  name: () => say("Rectangle"),
  icon: "M3 5h18v14H3zM6 8v8h12V8z",
  key: "r",
  hint: () =>
    corners.isStarted()
      ? say("Click the opposite corner, or type the size, as 10x6.")
      : say("Four walls: click one corner, or type it as x;y."),
  options,
};

/** @type {{ wall: Wall, index: number, at: number } | null} */
let cut = null;

function split() {
  if (!cut) return;
  const { wall, index, at } = cut, reason = againstSplit(wall, at);
  reason ? notify(reason, true) : edit((data) => splitWall(data, index, at));
  cut = null;
}

/** @param {Pointer} pointer */
function aim(pointer) {
  const near = wallNear(pointer);
  cut = near &&
    {
      ...near,
      at: tidy(along(near.wall, snapped({ ...pointer, at: pointAt(near.wall, along(near.wall, pointer.at)) }).point)),
    };
}

/** @type {Tool} */
export const splitTool = {
  name: () => say("Split"),
  icon: "M2 10h7v4H2zM15 10h7v4h-7zM12 4v16",
  key: "x",
  hint: () => say("Click a wall to cut it in two, or point at it and type the distance from the nearer end."),
  move: aim,
  down(pointer) {
    aim(pointer);
    split();
  },
  typed(text) {
    if (!cut || Number.isNaN(number(text))) return false;
    cut.at = cut.at < lengthOf(cut.wall) / 2 ? number(text) : lengthOf(cut.wall) - number(text);
    split();
    return true;
  },
  overlay(at, scale) {
    if (!cut) return null;
    const { wall } = cut, point = pointAt(wall, cut.at), place = cut.at;
    return [
      h("polyline.cut", {
        points: pointList([-1, 1].map((side) => at(pointAt(wall, place, side * (halfOf(wall, scale) + 8 / scale))))),
      }),
      [wall.from, wall.to].map((end) => measured({ from: end, to: point }, at, false)),
    ];
  },
};

/** @type {Tool} */
export const tieTool = {
  name: () => say("Tie"),
  icon: "M3 12h18M3 7v10M21 7v10",
  key: "t",
  hint: () =>
    say("Click a wall to give it a tie, or to take its tie away. For ties that are a retrofit, use the Retrofit page."),
  options: () => form(described("storeys", "walls", "tie"), settingsBinding("tie")),
  down(pointer) {
    const near = wallNear(pointer);
    if (!near) return;
    edit((data) => {
      const wall = ownList(data, "walls")[near.index];
      wall.tie ? delete wall.tie : wall.tie = structuredClone(settings("tie"));
    });
  },
};
