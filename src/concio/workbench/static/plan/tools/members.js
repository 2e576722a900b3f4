// Placing columns and beams.

import { isMasonry, shownData } from "../../core/building.js";
import { edit } from "../../core/editing.js";
import { state } from "../../core/state.js";
import { say } from "../../core/words.js";
import { common } from "../../forms/binding.js";
import { altered, described, form, keysBut } from "../../forms/form.js";
import { addPart, materialFor } from "../operations.js";
import { settings, settingsBinding } from "./settings.js";
import { tracing } from "./tracing.js";

/** With only the materials that a member can be of, and the keys that its section then takes. @param {"columns" | "beams"} list @param {Binding} binding */
export function memberField(list, binding) {
  const member = described("storeys", list),
    section = described("storeys", list, "section"),
    materials = shownData().materials ?? {};
  const names = Object.keys(materials).filter((name) => !isMasonry(materials[name]));
  const type = materials[common(binding.at("material")) ?? names[0]]?.type ??
    state.catalogue.parts.member_material.type;
  const isGiven = (/** @type {string} */ key) =>
    binding.at("section").at(key).values.some((value) => value !== undefined);
  const usual = type === "steel" && isGiven("profile") ? [] : state.catalogue.sectionKeys[type] ?? [];
  const keys = keysBut(section, []).filter((key) =>
    isGiven(key) || usual.includes(key) || (key === "profile" && type === "steel")
  );
  return altered(member, {
    material: { required: false, options: names.map((name) => [name, name]) },
    section: { fields: Object.fromEntries(Object.entries(section.fields ?? {}).filter(([key]) => keys.includes(key))) },
  });
}

/** @param {"columns" | "beams"} list @param {string} part @param {Data} place */
function add(list, part, place) {
  edit((data) =>
    addPart(data, list, { ...place, ...settings(part), material: materialFor(data, settings(part).material, false) })
  );
  return true;
}

/** @type {Tool} */
export const columnTool = {
  ...tracing(([at]) => add("columns", "column", { at })),
  name: () => say("Column"),
  icon: "M7 7h10v10H7zM7 7l10 10M17 7L7 17",
  key: "c",
  hint: () => say("Click where the column stands, or type the point as x;y. Floors load it only through beams."),
  options: () =>
    form(memberField("columns", settingsBinding("column")), settingsBinding("column"), [
      "material",
      "section",
      "angle",
      "ends",
    ]),
};

/** @type {Tool} */
export const beamTool = {
  ...tracing(([from, to]) => to !== undefined && add("beams", "beam", { from, to })),
  name: () => say("Beam"),
  icon: "M2 7h20v4H2zM5 11l-2 5h4zM19 11l-2 5h4z",
  key: "b",
  hint: () => say("Click the two ends of the beam, on the axes of what carries it."),
  options: () =>
    form(memberField("beams", settingsBinding("beam")), settingsBinding("beam"), ["material", "section", "ends"]),
};
