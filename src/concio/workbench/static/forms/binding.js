// Ties the fields of a form to places in the building, or in some other object.

import { LISTS, ownList, shownData, sourceOf, storeys } from "../core/building.js";
import { edit } from "../core/editing.js";
import { redraw, state } from "../core/state.js";

/** @param {Loose} root @param {Path} path */
const valueAt = (root, path) => path.reduce((holder, key) => holder?.[key], root);

/** Undefined removes the value. @param {Loose} holder @param {Path} path @param {Loose} value */
function put(holder, [key, ...rest], value) {
  if (rest.length) {
    if (typeof holder[key] !== "object" || !holder[key]) holder[key] = typeof rest[0] === "number" ? [] : {};
    put(holder[key], rest, value);
  } else if (value !== undefined) holder[key] = structuredClone(value);
  else Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key];
}

/** @param {Path} path */
const listOf = (path) => path[0] === "storeys" && path.length > 3 ? LISTS.find((list) => list === path[2]) : undefined;

/** The server names a problem where its part was typed. @param {Path} path */
function typedPath(path) {
  const list = listOf(path);
  return String(list ? path.with(1, sourceOf(shownData(), Number(path[1]), list)) : path);
}

/** @param {...Path} paths @returns {Binding} */
export function inBuilding(...paths) {
  const root = { ...shownData(), storeys: storeys() }, typed = paths.map(typedPath);
  return {
    values: paths.map((path) => valueAt(root, path)),
    problems: [
      ...new Set(state.model?.problems.filter((one) => typed.includes(String(one.path))).map((one) => one.text)),
    ],
    at: (key) => inBuilding(...paths.map((path) => [...path, key])),
    set: (value) =>
      edit((data) => {
        for (const path of paths) {
          const list = listOf(path);
          if (list) ownList(data, list, Number(path[1]));
          put(data, path, value);
        }
      }),
  };
}

/** Leaving aside what a survey gives. @param {Path} path @returns {Binding} */
export function inOwnFile(path) {
  return {
    values: [valueAt(state.data, path)],
    problems: state.whole && path[0] === "interventions" ? [] : inBuilding(path).problems,
    at: (key) => inOwnFile([...path, key]),
    set: (value) => edit((data) => put(data, path, value)),
  };
}

/** @param {Data} root @param {Path} [path] @returns {Binding} */
export function inObject(root, path = []) {
  return {
    values: [valueAt(root, path)],
    problems: [],
    at: (key) => inObject(root, [...path, key]),
    set(value) {
      put(root, path, value);
      redraw();
    },
  };
}

/** A value that is worked out, or whose change does more than store it. @param {Loose[]} values @param {Binding["set"]} set @returns {Binding} */
export function custom(values, set, problems = /** @type {string[]} */ ([])) {
  return {
    values,
    set,
    problems,
    at: (key) =>
      custom(
        values.map((one) => one?.[key]),
        (value) => set(Object.assign(structuredClone(values[0]), { [key]: value })),
      ),
  };
}

/** @param {Binding} binding */
export const isMixed = ({ values }) => values.some((one) => JSON.stringify(one) !== JSON.stringify(values[0]));

/** @param {Binding} binding */
export const common = (binding) => isMixed(binding) ? undefined : binding.values[0];
