// What the next wall, opening, floor or member will be made with.

import { state } from "../../core/state.js";
import { inObject } from "../../forms/binding.js";

/** @type {Record<string, Data>} */
const chosen = {};

/** @param {string} part */
export const settings = (part) => chosen[part] ??= structuredClone(state.catalogue.parts[part]);

/** @param {string} part */
export const settingsBinding = (part) => inObject(settings(part));
