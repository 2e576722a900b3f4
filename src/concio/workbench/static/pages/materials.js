// The materials, with the values that the code gives them.

import { freeName, isLocked, rename, shownData } from "../core/building.js";
import { h } from "../core/dom.js";
import { edit } from "../core/editing.js";
import { notify, state } from "../core/state.js";
import { blocks, button, errorLines } from "../core/widgets.js";
import { say } from "../core/words.js";
import { custom, inBuilding } from "../forms/binding.js";
import { altered, described, form, more, row } from "../forms/form.js";
import { formPage } from "./layouts.js";

const OWN = "own";
/** @type {Record<string, string[]>} */
const FIRST = {
  table: ["knowledge", "corrections"],
  own: ["fm", "tau0", "fv0", "E", "G", "weight", "knowledge", "confidence_factor"],
};
/** Materials that were set to their own values, and have none yet. */
const blankOwn = new Set();

/** @param {string} name @param {Data} material */
function typeOf(name, material) {
  const hasValues = ["fm", "tau0", "fv0", "E", "G"].some((key) => key in material);
  return material.type ?? (hasValues || blankOwn.has(name) ? OWN : undefined);
}

/** @param {string | undefined} type */
const kindOf = (type) => type && type in state.catalogue.materialKeys ? type : "table";

/** Values that the new type does not take are dropped. @param {string} name @param {string | undefined} type */
function setType(name, type) {
  type === OWN ? blankOwn.add(name) : blankOwn.delete(name);
  edit((data) => {
    const material = data.materials[name], keys = state.catalogue.materialKeys[kindOf(type)];
    Object.keys(material).filter((key) => !keys.includes(key)).forEach((key) => delete material[key]);
    type && type !== OWN ? material.type = type : delete material.type;
  });
}

/** @param {string} old @param {string} name */
function renameMaterial(old, name) {
  if (name in shownData().materials) return notify(say("'{name}' is used twice.", { name }), true);
  edit((data) => {
    rename(data, ["material"], old, [name]);
    data.materials = Object.fromEntries(
      Object.entries(data.materials).map(([key, one]) => [key === old ? name : key, one]),
    );
  });
}

/** @param {string} name @param {Data} material */
function card(name, material) {
  const { material: whole, tables, materialKeys, defaultCode } = state.catalogue,
    binding = inBuilding(["materials", name]);
  const table = tables[shownData().code] ?? tables[defaultCode], type = typeOf(name, material), kind = kindOf(type);
  const { type: types, corrections } = whole.fields ?? {};
  const field = altered(whole, {
    knowledge: { required: kind === "table" },
    corrections: {
      item: {
        kind: "choice",
        label: "",
        options: corrections.item?.options?.filter(([key]) => table.corrections.includes(key)),
      },
    },
  });
  const options = (types.options ?? []).filter(([key]) => table.rows.includes(key) || key in materialKeys);
  const keys = [...new Set([...materialKeys[kind], ...Object.keys(material)])].filter((key) => key !== "type");
  const first = FIRST[kind] ?? keys;
  return h(
    "section.card",
    { key: name, "data-material": name },
    button(say("Remove"), () => binding.set(undefined), { class: "small" }),
    row(described("name"), custom([name], (value) => renameMaterial(name, value)), "name", { needed: true }),
    row(
      { ...types, required: true, options: [...options, [OWN, say("Masonry with values given by the user")]] },
      custom([type], (value) => setType(name, value), binding.at("type").problems),
      "type",
    ),
    type &&
      [
        errorLines(binding.problems),
        form(field, binding, first),
        first !== keys && more(say("More"), field, binding, keys.filter((key) => !first.includes(key))),
      ],
  );
}

export function materialsPage() {
  const materials = shownData().materials ?? {};
  const add = () => inBuilding(["materials", freeName(`${say("material")} `, Object.keys(materials))]).set({});
  const values = state.model?.materials;
  return formPage(
    "materials",
    [
      h("h3", {}, say("Materials")),
      h(
        "fieldset",
        { disabled: isLocked() },
        Object.entries(materials).map(([name, material]) => card(name, material)),
        button(say("Add a material"), add),
      ),
    ],
    values
      ? [h("h3", {}, say("The values in use")), blocks(values)]
      : h("p.empty", {}, say("The values appear here once the materials are complete and the walls are drawn.")),
  );
}
