// What can be done to the selection as a whole.

import { currentStorey, partOf, unfounded } from "../core/building.js";
import { edit } from "../core/editing.js";
import { distance, plus, SAME } from "../core/geometry.js";
import { change, notify, state } from "../core/state.js";
import { say } from "../core/words.js";
import { addPart, moveParts, removeParts } from "./operations.js";
import { renumberFloors } from "./references.js";

/** @type {{ list: ListName, part: Data }[]} */
let clipboard = [];
let copiedFrom = 0;

export function removeSelection() {
  const refs = state.selection, floors = refs.filter((ref) => ref.list === "floors").map((ref) => ref.index + 1);
  change({ selection: [] });
  edit((data) => {
    removeParts(data, refs);
    if (!floors.length) return;
    const { dropped, doubtful } = renumberFloors(data, floors);
    if (doubtful) notify(say("Some interventions name floors by their number: check them."), true);
    else if (dropped) notify(say("The interventions on the deleted floors were removed too."));
  });
}

/** Whether there was anything to copy. */
export function copySelection() {
  const whole = state.selection.filter((ref) => ref.opening === undefined);
  if (!whole.length) return false;
  clipboard = whole.map((ref) => ({ list: ref.list, part: partOf(ref) }));
  copiedFrom = state.storey;
  return true;
}

/** Whether a copy, moved so far along both axes, would lie right on a part of its kind. @param {number} step */
function isTaken(step) {
  const corners = (
    /** @type {Data} */ part,
  ) => /** @type {Point[]} */ (part.outline ?? (part.at ? [part.at] : [part.from, part.to]));
  return clipboard.some(({ list, part }) =>
    currentStorey()[list].some((other) =>
      corners(part).every((point) => corners(other).some((one) => distance(plus(point, [step, step]), one) < SAME))
    )
  );
}

/** In place if that is free, as on another storey; otherwise a little aside. */
export function paste() {
  let step = 0;
  while (isTaken(step)) step++;
  edit((data) => {
    state.selection = clipboard.map(({ list, part }) =>
      addPart(data, list, state.storey === copiedFrom ? part : unfounded(part))
    );
    if (step) moveParts(data, state.selection, [step, step], true);
  });
}
