// The 3D view. All pages share one canvas and one point of view.

import { h, memo } from "../core/dom.js";
import { degreesOf, distance, heading, minus, plus, times } from "../core/geometry.js";
import { redraw } from "../core/state.js";
import { button, offsetOf, picker, pointList, sized, tickBox } from "../core/widgets.js";
import { say } from "../core/words.js";
import { axes, lens, orbit, tileAt } from "./orbit.js";
import { painter } from "./painter.js";

const cut = { floors: true, top: Infinity };
/** @type {{ from: Point, last: Point } | null} */
let drag = null;

/** Made when first needed, and again if the graphics card drops it. */
const surface = memo((/** @type {number} */ _generation) => {
  const canvas = document.createElement("canvas");
  canvas.addEventListener("webglcontextlost", () => {
    generation++;
    redraw();
  });
  const paint = painter(canvas);
  return paint && {
    canvas,
    setPlaces: memo(paint.setPlaces),
    setFills: memo(paint.setFills),
    setShown: memo(
      (
        /** @type {Scene} */ { tiles },
        /** @type {number[]} */ shown,
        /** @type {number} */ plane,
        /** @type {number} */ member,
      ) => {
        const lit = shown.filter((tile) =>
          member >= 0 ? tiles[tile].member === member : plane >= 0 && tiles[tile].plane === plane
        );
        paint.setShown(shown, shown.filter((tile) => tiles[tile].kind !== "floor"), lit);
      },
    ),
    paint: memo((/** @type {string} */ settings, /** @type {unknown[]} */ ..._contents) =>
      paint.paint(JSON.parse(settings))
    ),
  };
});
let generation = 0;

/** The top storey that is shown has its roof off. */
const shownTiles = memo(
  (/** @type {Scene} */ { tiles, storeys }, /** @type {boolean} */ floors, /** @type {number} */ highest) => {
    const top = Math.min(highest, storeys.length - 1);
    return [...tiles.keys()].filter((tile) =>
      tiles[tile].kind === "floor" ? floors && tiles[tile].storey < top : tiles[tile].storey <= top
    );
  },
);

/** Look from a side, and a little askew. @param {Point} towards */
export function face(towards) {
  orbit.around = degreesOf(towards) + 50;
}

/** @param {Point} origin @param {Point} way in plan @param {number} length @param {string} name @param {string} selector */
function arrowOf(origin, way, length, name, selector) {
  const [right, up] = axes().map((row) => row[0] * way[0] + row[1] * way[1]),
    tip = plus(origin, times([right, -up], length));
  const barbs = [155, -155].map((turn) => plus(tip, times(heading(degreesOf([right, -up]) + turn), 7)));
  const [x, y] = plus(tip, times(heading(degreesOf([right, -up])), 9));
  return h(
    selector,
    {},
    h("polyline", { points: pointList([origin, tip, barbs[0], tip, barbs[1]]) }),
    h("text", { x, y }, name),
  );
}

/** @param {Look} look @param {number[]} shown @param {Size} size @param {((tile: Tile) => unknown) | undefined} onPick @returns {Record<string, (event: Loose) => void>} */
function listeners(look, shown, size, onPick) {
  return {
    onpointerdown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      drag = { from: offsetOf(event), last: offsetOf(event) };
    },
    onpointermove(event) {
      if (!drag) return;
      const step = minus(offsetOf(event), drag.last);
      if (event.buttons === 1 && !event.shiftKey) {
        Object.assign(orbit, {
          around: orbit.around - 0.4 * step[0],
          above: Math.min(Math.max(orbit.above + 0.4 * step[1], 0), 90),
        });
      } else orbit.pan = plus(orbit.pan, step);
      drag.last = offsetOf(event);
      redraw();
    },
    onpointerup(event) {
      const tile = drag && distance(drag.from, offsetOf(event)) < 4 && tileAt(look, shown, size, drag.from);
      if (tile) onPick?.(tile);
      drag = null;
      redraw();
    },
    onwheel(event) {
      event.preventDefault();
      const zoom = Math.min(
        Math.max(orbit.zoom * Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), 0.3),
        30,
      );
      const pointer = minus(offsetOf(event), [size.width / 2, size.height / 2]);
      Object.assign(orbit, { zoom, pan: plus(pointer, times(minus(orbit.pan, pointer), zoom / orbit.zoom)) });
      redraw();
    },
    oncontextmenu: (event) => event.preventDefault(),
  };
}

/** @param {Look} look @param {{ onPick?: (tile: Tile) => unknown, plane?: number, member?: number, arrow?: Point }} extras */
export function viewer(look, { onPick, plane = -1, member = -1, arrow }) {
  const { scene } = look, shown = shownTiles(scene, cut.floors, cut.top), drawn = surface(generation);
  if (!drawn) {
    return h("p.empty", {}, say("This browser has no WebGL, so there is no 3D view. The elevations show the same."));
  }
  const picture = sized("3d", (size) => {
    const ref = (/** @type {Element} */ host) => {
      const { canvas } = drawn,
        [width, height] = [size.width, size.height].map((side) => Math.round(side * devicePixelRatio));
      if (canvas.parentNode !== host) host.replaceChildren(canvas);
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      drawn.setPlaces(look.corners, scene.sides);
      drawn.setFills(look.fills);
      drawn.setShown(scene, shown, plane, member);
      drawn.paint(JSON.stringify(lens(scene, size)), look, shown, plane, member, host, width);
    };
    const corner = /** @type {Point} */ ([44, size.height - 36]);
    return [
      h("div.solid", {
        hosting: true,
        ref,
        role: "img",
        "aria-label": say("3D view"),
        ...listeners(look, shown, size, onPick),
      }),
      h(
        "svg.compass",
        size,
        arrowOf(corner, [1, 0], 26, "x", "g"),
        arrowOf(corner, [0, 1], 26, "y", "g"),
        arrow && arrowOf([size.width - 56, size.height - 36], arrow, 38, "", "g.push"),
      ),
    ];
  });
  const tops = scene.storeys.map((
    name,
    storey,
  ) => /** @type {[string, string]} */ ([String(storey), say("Up to {name}", { name })]));
  const highest = scene.storeys.length - 1;
  return h(
    "div.stack",
    {},
    h(
      "div.strip",
      {},
      picker(
        String(Math.min(cut.top, highest)),
        tops,
        (value) => cut.top = Number(value) < highest ? Number(value) : Infinity,
        { "aria-label": say("Storeys") },
      ),
      tickBox(say("Floors"), cut.floors, (on) => cut.floors = on),
      button(say("Reset the view"), () => Object.assign(orbit, { around: -60, above: 26, zoom: 1, pan: [0, 0] }), {
        title: say("Drag to turn, drag with the right button to pan, and use the wheel to zoom."),
      }),
    ),
    picture,
  );
}
