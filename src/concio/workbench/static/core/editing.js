// Edits, and the way back through them.

import { partOf, storeys } from "./building.js";
import { change, state } from "./state.js";

const MOST_UNDONE = 200;

/** @type {{ done: Data[], undone: Data[] }} */
export const history = { done: [], undone: [] };
let announce = () => {};

/** @param {() => void} listener */
export function afterEachEdit(listener) {
  announce = listener;
}

/** A changed copy of the data. @param {(data: Data) => void} work */
export function varied(work) {
  const data = structuredClone(state.data ?? {});
  work(data);
  return data;
}

/** @param {(data: Data) => void} work */
export function edit(work) {
  if (state.data) replaceData(varied(work));
}

/** @param {Data} data */
export function replaceData(data) {
  change({ preview: null });
  if (!remember(data)) return;
  show(data);
  announce();
}

/** Put the present data on the undo list, if these differ from it. @param {Data | null} data */
export function remember(data) {
  if (!state.data || JSON.stringify(data) === JSON.stringify(state.data)) return false;
  history.done = [...history.done.slice(-MOST_UNDONE), state.data];
  history.undone = [];
  return true;
}

/** @param {Data | null} data */
export function show(data) {
  change({ data, preview: null });
  state.storey = Math.max(Math.min(state.storey, storeys().length - 1), 0);
  state.selection = state.selection.filter((ref) => partOf(ref));
}

/** @param {Data[]} from @param {Data[]} to */
function step(from, to) {
  const data = state.data && from.pop();
  if (!state.data || !data) return;
  to.push(state.data);
  show(data);
  announce();
}

export const undo = () => step(history.done, history.undone);
export const redo = () => step(history.undone, history.done);
