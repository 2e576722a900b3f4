// Choosing parts, and dragging them.

import { currentStorey, isLocked, keyOf, LISTS, ownList, partOf } from "../../core/building.js";
import { h } from "../../core/dom.js";
import { edit, replaceData, varied } from "../../core/editing.js";
import { along, contains, distance, least, minus, plus, rectangle } from "../../core/geometry.js";
import { change, state } from "../../core/state.js";
import { pointList } from "../../core/widgets.js";
import { say } from "../../core/words.js";
import { moveJoint, moveParts } from "../operations.js";
import { pointsOf } from "../shapes.js";
import { rounded, snapMarks, snapped } from "../snapping.js";
import { typedPoint } from "../typing.js";
import { clearances, fitted } from "./openings.js";
import { measured } from "./tracing.js";

const DRAG = 4; // pixels
const MOST_HANDLES = 40;

/** @returns {Ref[]} */
export const allParts = () => LISTS.flatMap((list) => currentStorey()[list].map((_, index) => ({ list, index })));

/** @param {Ref} ref */
const isSelected = (ref) => state.selection.some((one) => keyOf(one) === keyOf(ref));

/** Whole parts; or if the box holds none, the openings in it. @param {Point[]} box */
function partsWithin(box) {
  const storey = currentStorey(),
    inside = (/** @type {Ref} */ ref) => pointsOf(storey, ref).every((point) => contains(box, point));
  const openings = storey.walls.flatMap((wall, index) =>
    [...(wall.openings ?? []).keys()].map((opening) => /** @type {Ref} */ ({ list: "walls", index, opening }))
  );
  const whole = allParts().filter(inside);
  return whole.length ? whole : openings.filter(inside);
}

/** Openings slide along their walls. @param {Data} data @param {Point} shift @param {(length: number) => number} round */
function slideOpenings(data, shift, round) {
  for (const { index, opening } of state.selection) {
    if (opening === undefined || isSelected({ list: "walls", index })) continue;
    const wall = ownList(data, "walls")[index], one = wall.openings[opening];
    one.at = fitted(wall, Number(one.width) || 0, round((Number(one.at) || 0) + along(wall, plus(wall.from, shift))));
  }
}

/** @param {boolean} movable @returns {Tool} */
export function selecting(movable) {
  /** @type {{ start: Pointer, now: Point, moving: boolean, grip: Point | null } | null} */
  let drag = null;
  /** @type {import("../snapping.js").Snap | null} */
  let snap = null;
  const mayMove = () => movable && !isLocked();

  /** @param {Pointer} start @param {Point} grip @param {Pointer} pointer */
  function dragged(start, grip, pointer) {
    const shift = minus(pointer.at, start.at), slides = start.ref?.opening !== undefined;
    const { point } = snap = snapped({ ...pointer, at: plus(grip, shift) }, grip);
    if (slides) snap = null;
    return varied((data) => {
      if (start.handle) moveJoint(data, grip, point, pointer.shift ? state.selection : null);
      else if (slides) slideOpenings(data, shift, (length) => pointer.free ? length : rounded(length, pointer.pixel));
      else moveParts(data, state.selection, minus(point, grip), pointer.shift);
    });
  }

  return {
    name: () => say("Select"),
    icon: "M6 3v16l4-4 3 6 2-1-3-6h6z",
    key: "s",
    hint: () =>
      state.selection.length && mayMove()
        ? say("Drag to move, or type a step (0.5<90). Shift leaves the neighbours behind, Alt turns snapping off.")
        : say("Click a part, or drag a box. Shift adds to the selection. The wheel zooms, and the right button pans."),
    down(pointer) {
      const { ref, handle, shift } = pointer;
      // A floor lies under everything, so a drag on it draws a box until it has been selected.
      const grabs = ref && !shift && (isSelected(ref) || !["floors", "balconies"].includes(ref.list));
      if (grabs && !isSelected(ref)) change({ selection: [ref] });
      const grip = handle ??
        (grabs ? least(pointsOf(currentStorey(), ref), (point) => distance(point, pointer.at)) : null);
      drag = { start: pointer, now: pointer.at, moving: false, grip: mayMove() ? grip : null };
    },
    move(pointer) {
      if (!drag) return;
      drag.now = pointer.at;
      drag.moving ||= distance(pointer.at, drag.start.at) > DRAG * pointer.pixel;
      if (drag.moving && drag.grip) change({ preview: dragged(drag.start, drag.grip, pointer) });
    },
    up() {
      if (!drag) return;
      const { start: { at, ref, shift, handle }, now, moving } = drag, kept = shift ? state.selection : [];
      if (state.preview) replaceData(state.preview);
      else if (moving) {
        change({
          selection: [...kept, ...partsWithin(rectangle(at, now)).filter((one) => !shift || !isSelected(one))],
        });
      } else if (ref && shift && isSelected(ref)) {
        change({ selection: kept.filter((one) => keyOf(one) !== keyOf(ref)) });
      } else if (!handle) change({ selection: ref ? [...kept, ref] : kept });
      drag = snap = null;
    },
    typed(text) {
      const shift = /[<@x;]/i.test(text) && mayMove() && state.selection.length ? typedPoint(text, [0, 0], null) : null;
      if (!shift) return false;
      edit((data) => {
        slideOpenings(data, shift, (length) => length);
        moveParts(data, state.selection, shift, false);
      });
      return true;
    },
    cancel() {
      const had = drag !== null || state.selection.length > 0;
      change(drag ? { preview: null } : { selection: [] });
      drag = snap = null;
      return had;
    },
    overlay(at) {
      const storey = currentStorey(), openings = state.selection.filter((ref) => ref.opening !== undefined);
      const handles = state.selection.flatMap((ref) =>
        ref.opening === undefined && ref.list !== "columns" ? pointsOf(storey, ref) : []
      );
      return [
        drag?.moving && !drag.grip &&
        h("polygon.marquee", { points: pointList(rectangle(drag.start.at, drag.now).map(at)) }),
        drag?.grip && snap && [measured({ from: drag.grip, to: snap.point }, at), snapMarks(snap, at)],
        openings.length === 1 && clearances(storey.walls[openings[0].index], partOf(openings[0]), at),
        mayMove() && handles.length <= MOST_HANDLES &&
        handles.map((point) =>
          h("circle.handle", { cx: at(point)[0], cy: at(point)[1], r: 5.5, "data-handle": JSON.stringify(point) })
        ),
      ];
    },
  };
}
