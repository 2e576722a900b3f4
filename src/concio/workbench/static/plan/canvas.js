// The plan on the screen, and the pointer on it.

import { currentStorey, keyOf, partOf, storeys } from "../core/building.js";
import { h, memo } from "../core/dom.js";
import { along, distance, lengthOf, middleOf, minus, plus, pointAt, roundStep } from "../core/geometry.js";
import { remarks } from "../core/remarks.js";
import { isFresh, redraw, state } from "../core/state.js";
import { button, icon, offsetOf, sized } from "../core/widgets.js";
import { figure, say } from "../core/words.js";
import { backdropLayer } from "./backdrop.js";
import { camera, inPlan, keepFitted, projection, refit, zoom } from "./camera.js";
import { floorShapes, halfOf, memberShapes, pointsOf, strip, wallLabels, wallShapes } from "./shapes.js";

const FIT = "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5";

/** Where the pointer last was, on the screen, while it pans. @type {Point | null} */
let panning = null;
/** @type {Point | null} */
let hovered = null;
let pressedAt = /** @type {Point} */ ([0, 0]);
export const held = { space: false };

/** @param {Storey} storey @param {Remark[]} listed @param {Project} at */
function badges(storey, listed, at) {
  /** @type {Map<string, { ref: Ref, own: Remark[] }>} */
  const byPart = new Map();
  for (const remark of listed) {
    for (const ref of remark.parts.filter((one) => one.storey === state.storey && partOf(one, storey))) {
      byPart.set(keyOf(ref), { ref, own: [...byPart.get(keyOf(ref))?.own ?? [], remark] });
    }
  }
  return [...byPart].map(([key, { ref, own }]) => {
    const [from = [0, 0], to = from] = pointsOf(storey, ref), line = { from, to };
    const place = ref.opening === undefined ? pointAt(line, 0.2 * along(line, to)) : middleOf(line);
    return h(
      "g.badge",
      { class: own[0].severity, "data-ref": key, transform: `translate(${at(place)})` },
      h("title", {}, own.map((one) => one.text).join("\n")),
      h("circle", { r: 8 }),
      h("text", {}, "!"),
    );
  });
}

const partsLayer = memo(
  /**
   * @param {Storey} storey @param {Storey | undefined} below @param {Project} at @param {number} scale
   * @param {Ref[]} selection @param {Remark[]} listed @param {Model["works"] | undefined} works
   */
  (storey, below, at, scale, selection, listed, works) => {
    /** @type {Map<string, string[]>} */
    const marks = new Map();
    const mark = (/** @type {Ref} */ ref, /** @type {string} */ name) =>
      marks.set(keyOf(ref), [...marks.get(keyOf(ref)) ?? [], name]);
    for (const { wall, floor = 0 } of (works ?? []).flat().filter((place) => place.storey === storey.name)) {
      mark(
        wall
          ? { list: "walls", index: storey.walls.findIndex((one) => one.id === wall) }
          : { list: "floors", index: floor - 1 },
        "worked",
      );
    }
    listed.forEach(({ parts, severity }) => parts.forEach((ref) => ref.storey === state.storey && mark(ref, severity)));
    selection.forEach((ref) => mark(ref, "selected"));
    const pen = { at, scale, marks };
    return h(
      "g",
      {},
      h("g", {}, floorShapes(storey, pen)),
      h(
        "g.below",
        {},
        below?.walls.map((wall) => h("polygon", { points: strip(wall, 0, lengthOf(wall), halfOf(wall, scale), at) })),
      ),
      h("g", {}, wallShapes(storey.walls, pen)),
      h("g", {}, memberShapes(storey, pen)),
      h("g", {}, wallLabels(storey.walls, pen)),
      h("g", {}, badges(storey, listed, at)),
    );
  },
);

/** @param {Project} at */
function weakSpots(at) {
  const spots = isFresh(state.results) && !state.preview ? state.results?.weakSpots : [];
  return h(
    "g.weak",
    {},
    spots?.filter((spot) => spot.storey === currentStorey().name).map((spot) =>
      h("polygon", { points: strip(spot, 0, lengthOf(spot), 0.3 + 4 / camera.scale, at) })
    ),
  );
}

/** @param {Size} size @param {Project} at */
function grid({ width, height }, at) {
  const step = roundStep(36 / camera.scale), [west, north] = inPlan([0, 0]), [east, south] = inPlan([width, height]);
  const marks = (/** @type {number} */ low, /** @type {number} */ high) =>
    Array.from({ length: Math.ceil((high - low) / step) }, (_, count) => (Math.ceil(low / step) + count) * step);
  const screen = (/** @type {Point} */ point) => plus(at(point), camera.pan).map((value) => Math.round(value) + 0.5);
  const xs = marks(west, east), ys = marks(south, north), decimals = Math.max(-Math.floor(Math.log10(step) + 1e-9), 0);
  return h(
    "g.grid",
    {},
    h("path", {
      d: [...xs.map((x) => `M${screen([x, 0])[0]},0v${height}`), ...ys.map((y) => `M0,${screen([0, y])[1]}h${width}`)]
        .join(""),
    }),
    xs.map((x) => h("text", { x: screen([x, 0])[0], y: height - 8 }, figure(x, decimals))),
    ys.map((y) => h("text.start", { x: 3, y: screen([0, y])[1] }, figure(y, decimals))),
  );
}

/** @param {PointerEvent} event @returns {Pointer} */
function pointerOf(event) {
  const target = /** @type {Element} */ (event.target), handle = target.getAttribute("data-handle");
  const [list, index, opening] = target.closest("[data-ref]")?.getAttribute("data-ref")?.split(" ") ?? [];
  return {
    at: inPlan(offsetOf(event)),
    pixel: 1 / camera.scale,
    ref: list
      ? { list: /** @type {ListName} */ (list), index: Number(index), opening: opening ? Number(opening) : undefined }
      : null,
    handle: handle && JSON.parse(handle),
    shift: event.shiftKey || event.ctrlKey || event.metaKey,
    free: event.altKey,
  };
}

/** The right or the middle button pans; a right click without a drag ends what is being drawn. @param {Tool} tool */
function listeners(tool) {
  /** @type {Record<string, (event: Loose) => void>} */
  const handlers = {
    onpointerdown(event) {
      event.currentTarget.focus();
      event.currentTarget.setPointerCapture(event.pointerId);
      pressedAt = offsetOf(event);
      event.button || held.space ? panning = pressedAt : tool.down?.(pointerOf(event));
    },
    onpointermove(event) {
      if (panning) [camera.pan, panning] = [plus(camera.pan, minus(offsetOf(event), panning)), offsetOf(event)];
      else tool.move?.(pointerOf(event));
      hovered = inPlan(offsetOf(event));
    },
    onpointerup(event) {
      if (!panning) tool.up?.(pointerOf(event));
      else if (event.button === 2 && distance(pressedAt, panning) < 3) tool.finish?.();
      panning = null;
    },
    ondblclick: () => tool.finish?.(),
    oncontextmenu: (event) => event.preventDefault(),
    onwheel(event) {
      event.preventDefault();
      zoom(offsetOf(event), Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : event.ctrlKey ? 0.01 : 0.0015)));
    },
  };
  return Object.fromEntries(
    Object.entries(handlers).map(([name, handle]) => [name, (/** @type {Event} */ event) => {
      handle(event);
      redraw();
    }]),
  );
}

/** @param {Tool} tool @param {Child} [over] what floats on it */
export function planCanvas(tool, over) {
  return sized("plan", (size) => {
    keepFitted(size);
    const { scale } = camera,
      at = projection(camera.origin, scale),
      centre = /** @type {Point} */ ([size.width / 2, size.height / 2]);
    const parts = partsLayer(
      currentStorey(),
      storeys()[state.storey - 1],
      at,
      scale,
      state.selection,
      remarks(),
      state.model?.works,
    );
    return [
      h(
        "svg.plan",
        { ...size, tabindex: 0, "aria-label": say("Plan"), "data-tool": tool.key, ...listeners(tool) },
        grid(size, at),
        h(
          "g",
          { transform: `translate(${camera.pan})` },
          backdropLayer(at, scale),
          parts,
          weakSpots(at),
          h("g.overlay", {}, tool.overlay?.(at, scale)),
        ),
      ),
      h(
        "div.corner",
        {},
        hovered && h("output", {}, `x ${figure(hovered[0], 2)}  y ${figure(hovered[1], 2)}`),
        button("−", () => zoom(centre, 1 / 1.4), { title: say("Zoom out") }),
        button("+", () => zoom(centre, 1.4), { title: say("Zoom in") }),
        button(icon(FIT), refit, { title: say("Fit to the window") }),
      ),
      over,
    ];
  });
}
