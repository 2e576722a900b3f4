// The forms of the selected parts, or of the storey if none is.

import { currentStorey, partOf, pathOf, rename, storeys } from "../core/building.js";
import { h } from "../core/dom.js";
import { edit } from "../core/editing.js";
import { lengthOf, pointAt, tidy } from "../core/geometry.js";
import { change, notify, state } from "../core/state.js";
import { button, errorLines } from "../core/widgets.js";
import { capitalised, say } from "../core/words.js";
import { custom, inBuilding } from "../forms/binding.js";
import { altered, described, form, keysBut, more, row } from "../forms/form.js";
import { backdrop, keepBackdrops } from "./backdrop.js";
import { moveJoint, removeStorey } from "./operations.js";
import { renameWall } from "./references.js";
import { removeSelection } from "./selection.js";
import { memberField } from "./tools/members.js";
import { settings } from "./tools/settings.js";

/** @type {Record<string, string[]>} */
const FIRST = {
  walls: ["thickness", "material", "lintel", "tie", "ring_beam", "toothing"],
  openings: ["at", "width", "height", "sill", "rise"],
  floors: ["diaphragm", "span", "g1", "g2", "category", "q", "anchorage", "roof", "vault"],
  balconies: ["g1", "g2", "category", "q"],
  columns: ["material", "section", "angle", "ends"],
  beams: ["material", "section", "ends"],
};
/** What makes sense for one part alone. @type {Record<string, string[]>} */
const SINGLE = { walls: ["id", "from", "to"], beams: ["id", "from", "to"], columns: ["id", "at"] };

/** @param {Ref} ref */
const kindOf = (ref) => ref.opening === undefined ? ref.list : "openings";

/** @param {string} kind @param {Binding} binding */
function fieldOf(kind, binding) {
  if (kind === "columns" || kind === "beams") return memberField(kind, binding);
  if (kind === "walls") return altered(described("storeys", kind), { tie: { start: settings("tie") } });
  return kind === "openings" ? described("storeys", "walls", kind) : described("storeys", kind);
}

/** It moves the second end, and whatever is joined there. @param {Wall} line */
function lengthRow(line) {
  const set = (/** @type {number} */ length) =>
    length > 0 && edit((data) => moveJoint(data, line.to, pointAt(line, length), null));
  return row({ kind: "number", label: say("length"), unit: "m" }, custom([tidy(lengthOf(line))], set), "length", {
    needed: true,
  });
}

/** @param {Ref} ref @param {Binding} binding */
function wallNameRow(ref, binding) {
  const set = (/** @type {string} */ id) =>
    currentStorey().walls.some((wall, index) => wall.id === id && index !== ref.index)
      ? notify(say("'{name}' is used twice.", { name: id }), true)
      : edit((data) => renameWall(data, ref.index, id));
  const { values, problems } = binding.at("id");
  return row(described("storeys", "walls", "id"), custom(values, set, problems), "id", { needed: true });
}

/** @param {string} kind @param {Ref[]} refs */
function partsForm(kind, refs) {
  const binding = inBuilding(...refs.map((ref) => pathOf(ref))),
    field = fieldOf(kind, binding),
    single = SINGLE[kind] ?? [];
  const isOne = refs.length === 1, rest = keysBut(field, [...FIRST[kind], ...single, ...isOne ? [] : ["outline"]]);
  const names = {
    walls: say("Wall"),
    openings: say("Opening"),
    floors: say("Floor"),
    balconies: say("Balcony"),
    columns: say("Column"),
    beams: say("Beam"),
  };
  const name = Object.entries(names).find(([key]) => key === kind)?.[1];
  return h(
    "section",
    { key: kind },
    h(
      "h3",
      {},
      isOne
        ? `${name} ${partOf(refs[0]).id ?? (refs[0].opening ?? refs[0].index) + 1}`
        : `${capitalised(field.label)}: ${refs.length}`,
    ),
    isOne && kind === "walls" && wallNameRow(refs[0], binding),
    isOne && form(field, binding, kind === "walls" ? single.slice(1) : single),
    isOne && single.includes("to") && lengthRow(partOf(refs[0])),
    form(field, binding, FIRST[kind]),
    rest.length > 0 && more(say("More"), field, binding, rest),
  );
}

export function selectionForms() {
  const kinds = Object.keys(FIRST).map((kind) => ({
    kind,
    refs: state.selection.filter((ref) => kindOf(ref) === kind),
  }));
  const present = kinds.filter(({ refs }) => refs.length);
  const only = present.map(({ kind, refs }) =>
    button(say("Only {kind}", { kind: fieldOf(kind, inBuilding()).label }), () => change({ selection: refs }))
  );
  return [
    h("div.buttons", {}, button(say("Delete"), removeSelection), present.length > 1 && only),
    present.map(({ kind, refs }) => partsForm(kind, refs)),
  ];
}

/** @param {string} name */
function renameStorey(name) {
  const old = currentStorey().name, traced = backdrop();
  if (storeys().some((one) => one.name === name)) return notify(say("'{name}' is used twice.", { name }), true);
  edit((data) => {
    rename(data, ["like", "storey", "storeys", "free_from", "control_storey"], old, [name]);
    data.storeys[state.storey].name = name;
  });
  if (traced) keepBackdrops({ ...state.backdrops, [name]: traced }); // the old name keeps it too, for Undo
}

export function storeyForm() {
  const storey = currentStorey(), binding = inBuilding(["storeys", state.storey]), field = described("storeys");
  const followers = storeys().filter((one) => one.like === storey.name).map((one) => one.name);
  const below = storeys().slice(0, state.storey).map((one) => /** @type {[string, string]} */ ([one.name, one.name]));
  return storeys().length > 0 && h(
    "section",
    { key: "storey" },
    h("h3", {}, say("Storey {name}", { name: storey.name })),
    errorLines(state.storey || storey.walls.length ? binding.problems : []), // a blank page is no mistake
    row(described("storeys", "name"), custom([storey.name], renameStorey, binding.at("name").problems), "name", {
      needed: true,
    }),
    form(altered(field, { like: { options: below } }), binding, ["height", ...storey.like ? ["like"] : []]),
    followers.length > 0 &&
      h("p.note", {}, say("These storeys follow it, and change with it: {names}.", { names: followers.join(", ") })),
    more(say("More"), field, binding, [...state.storey && !storey.foundation ? [] : ["foundation"], "nonstructural"]),
    storeys().length > 1 && h("div.buttons", {}, button(say("Delete this storey"), () => edit(removeStorey))),
  );
}
