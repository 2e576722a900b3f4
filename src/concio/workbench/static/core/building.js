// Reading and changing the building's data, with `like` taken into account.

import { memo } from "./dom.js";
import { notify, state } from "./state.js";
import { say } from "./words.js";

/** @type {ListName[]} */
export const LISTS = ["walls", "floors", "balconies", "columns", "beams"];

/** What is shown, which for a file with a survey is more than what can be changed. @returns {Data} */
export function shownData() {
  return state.preview ?? (state.whole ? withOwnWorks(state.whole, state.data) : state.data) ?? {};
}

const withOwnWorks = memo((/** @type {Data} */ whole, /** @type {Data | null} */ own) => ({
  ...whole,
  interventions: [...whole.interventions, ...own?.interventions ?? []],
}));

export const isLocked = () => state.whole !== null;

/** The storey in which a list was typed. @param {Data} data @param {number} storey @param {ListName} list @returns {number} */
export function sourceOf(data, storey, list) {
  const own = data.storeys[storey];
  const model = data.storeys.slice(0, storey).findIndex((/** @type {Data} */ one) => one.name === own.like);
  return own[list] || model < 0 ? storey : sourceOf(data, model, list);
}

/** A copy stands on its model, not on the ground. @param {Data} part */
export function unfounded({ foundation: _, ...rest }) {
  return rest;
}

/** @param {Data} data @returns {Storey[]} */
export function storeysOf(data) {
  return (data.storeys ?? []).map((/** @type {Data} */ own, /** @type {number} */ storey) => {
    const lists = LISTS.map((
      list,
    ) => [list, own[list] ?? data.storeys[sourceOf(data, storey, list)][list]?.map(unfounded) ?? []]);
    return { ...own, ...Object.fromEntries(lists) };
  });
}

const rememberedStoreys = memo(storeysOf);
export const storeys = () => rememberedStoreys(shownData());

/** @type {Storey} */
const NO_STOREY = { name: "", walls: [], floors: [], balconies: [], columns: [], beams: [] };
export const currentStorey = () => storeys()[state.storey] ?? NO_STOREY;

/** A list that can be changed: one that came from another storey becomes this storey's own. @param {Data} data @param {ListName} list @returns {Loose[]} */
export function ownList(data, list, storey = state.storey) {
  const own = data.storeys[storey];
  if (!own[list]) {
    own[list] = structuredClone(storeysOf(data)[storey][list]);
    if (own[list].length) {
      notify(say("Storey {name} no longer follows {model} in this.", { name: own.name, model: own.like }));
    }
  }
  return own[list];
}

/** @param {Ref} ref @param {Storey} [storey] @returns {Loose} */
export function partOf({ list, index, opening }, storey = currentStorey()) {
  return opening === undefined ? storey[list][index] : storey[list][index]?.openings?.[opening];
}

/** @param {Ref} ref @returns {Path} */
export function pathOf({ list, index, opening }, storey = state.storey) {
  return ["storeys", storey, list, index, ...opening === undefined ? [] : ["openings", opening]];
}

/** @param {Ref} ref */
export const keyOf = ({ list, index, opening }) => [list, index, opening ?? ""].join(" ");

/** @param {string} stem @param {string[]} taken */
export function freeName(stem, taken) {
  const lower = new Set(taken.map((name) => String(name).toLowerCase()));
  let count = 1;
  while (lower.has(`${stem}${count}`.toLowerCase())) count++;
  return `${stem}${count}`;
}

/** Not used in any storey, so that an intervention on another wall never comes to include it. @param {Data} data @param {string} stem */
export function freeId(data, stem) {
  return freeName(
    stem,
    storeysOf(data).flatMap((one) => [...one.walls, ...one.columns, ...one.beams].map((part) => part.id)),
  );
}

/** @param {Data} material */
export const isMasonry = (material) => !(material.type in state.catalogue.sectionKeys);

/**
 * Wherever one of the keys names `old`, name the new ones instead.
 * @param {Loose} holder @param {string[]} keys @param {string} old @param {string[]} names
 */
export function rename(holder, keys, old, names) {
  for (const [key, value] of Object.entries(holder)) {
    if (keys.includes(key) && value === old) holder[key] = names.length > 1 ? names : names[0];
    else if (keys.includes(key) && Array.isArray(value)) {
      holder[key] = value.flatMap((one) => one === old ? names : [one]);
    }
    if (value && typeof value === "object") rename(holder[key], keys, old, names);
  }
}
