// What can be done to the selection as a whole.

import { currentStorey, partOf, unfounded } from "../core/building.js";
import { edit } from "../core/editing.js";
import { change, notify, state } from "../core/state.js";
import { say } from "../core/words.js";
import { addPart, moveParts, removeParts } from "./operations.js";

/** @type {{ storey: string, parts: { list: ListName, part: Data }[] }} */
let clipboard = { storey: "", parts: [] };

export function removeSelection() {
  const refs = state.selection,
    numbered = state.data?.interventions?.flatMap(Object.values).some((/** @type {Data} */ work) => work.floors);
  if (numbered && refs.some((ref) => ref.list === "floors")) {
    notify(say("Some interventions name floors by their number: check them."), true);
  }
  change({ selection: [] });
  edit((data) => removeParts(data, refs));
}

export function copySelection() {
  const whole = state.selection.filter((ref) => ref.opening === undefined);
  clipboard = { storey: currentStorey().name, parts: whole.map((ref) => ({ list: ref.list, part: partOf(ref) })) };
}

/** In place on another storey; a little aside on the same one. */
export function paste() {
  const isSame = clipboard.storey === currentStorey().name;
  edit((data) => {
    state.selection = clipboard.parts.map(({ list, part }) => addPart(data, list, isSame ? part : unfounded(part)));
    if (isSame) moveParts(data, state.selection, [1, 1], true);
  });
}
