// Forms for any part of the building file, from the server's description of its keys.

import { h } from "../core/dom.js";
import { state } from "../core/state.js";
import { button, errorLines, tickBox } from "../core/widgets.js";
import { capitalised, say } from "../core/words.js";
import { common } from "./binding.js";
import { input, optionsOf, ticks } from "./inputs.js";

/** The description of a key, or of an item if it is a list. @param {...string} keys @returns {Field} */
export function described(...keys) {
  return keys.reduce((holder, key) => {
    const field = holder.fields?.[key];
    if (!field) throw new Error(`No key ${key}`);
    return field.item?.kind === "group" ? { ...field.item, label: field.label } : field;
  }, state.catalogue.building);
}

/** The same, with some of its fields altered. @param {Field} group @param {Record<string, Partial<Field>>} changes @returns {Field} */
export function altered(group, changes) {
  const fields = Object.entries(group.fields ?? {}).map(([key, field]) => [key, { ...field, ...changes[key] }]);
  return { ...group, fields: Object.fromEntries(fields) };
}

/** @param {Field} group @param {string[]} shown */
export const keysBut = (group, shown) => Object.keys(group.fields ?? {}).filter((key) => !shown.includes(key));

/** @param {Field} field */
const titleOf = ({ label, unit }) => capitalised(label) + (unit ? ` (${unit})` : "");

/** @param {Field} group @param {Binding} binding @param {string[]} [keys] @returns {Tag} */
export function form(group, binding, keys = keysBut(group, [])) {
  return h("div.form", {}, keys.map((key) => group.fields?.[key] && row(group.fields[key], binding.at(key), key)));
}

/** Keys that few need, folded away. Its title names those in use. @param {string} title @param {Field} group @param {Binding} binding @param {string[]} keys */
export function more(title, group, binding, keys) {
  const used = keys.filter((key) =>
    binding.at(key).values.some((value) => value !== undefined && String(value) !== "")
  );
  const inUse = used.map((key) => group.fields?.[key].label).join(", ");
  return h(
    "details.more",
    { key: title },
    h("summary", {}, title, inUse && h("small", {}, ` · ${inUse}`)),
    form(group, binding, keys),
  );
}

/** @param {Field} field @param {Binding} binding @param {string} key @param {Data} [props] @returns {Child} */
export function row(field, binding, key, props) {
  const notes = [field.hint && h("small", {}, field.hint), errorLines(binding.problems)];
  const marks = { key, "data-key": key, class: binding.problems.length > 0 && "wrong" };
  const options = field.item && optionsOf(field.item);
  if (field.kind === "group") return h("div.group", marks, group(field, binding, notes));
  if (options) {
    return h("fieldset.group", marks, h("legend", {}, titleOf(field)), ticks(field, binding, options), notes);
  }
  if (field.item?.kind === "group" || field.item?.kind === "list") {
    return binding.values.length === 1 && h("div.group", marks, items(field, field.item, binding), notes);
  }
  const value = common(binding), isOther = field.other && value !== undefined && typeof value !== "string";
  return h(
    "div.field",
    marks,
    h(
      "label",
      { class: field.kind },
      h("span", {}, field.other ? capitalised(field.label) : titleOf(field)),
      input(field, binding, props),
    ),
    isOther && field.other &&
      (field.other.kind === "group" ? h("div.inner", {}, form(field.other, binding)) : h(
        "label",
        {},
        h("span", {}, titleOf({ ...field, label: say("angle from x") })),
        input(field.other, binding),
      )),
    notes,
  );
}

/** One that may be absent has a box that adds it. @param {Field} field @param {Binding} binding @param {Child} notes */
function group(field, binding, notes) {
  const present = binding.values.filter((value) => value !== undefined).length, all = present === binding.values.length;
  if (field.required || field.default) {
    return [h("h4", {}, titleOf(field)), notes, h("div.inner", {}, form(field, binding))];
  }
  const start = binding.values.find((value) => value !== undefined) ?? field.start ?? {};
  return [
    tickBox(titleOf(field), all ? true : present ? null : false, (on) => binding.set(on ? start : undefined)),
    notes,
    all && h("div.inner", {}, form(field, binding)),
  ];
}

/** @param {Field} field @param {Field} item @param {Binding} binding */
function items(field, item, binding) {
  const listed = Array.isArray(binding.values[0]) ? binding.values[0] : [], isGroup = item.kind === "group";
  const add = () => binding.set([...listed, isGroup ? {} : []]);
  return [
    h(
      "h4",
      {},
      titleOf(field),
      button("+", add, { class: "small", title: say("Add"), "aria-label": `${say("Add")}: ${field.label}` }),
    ),
    listed.map((_, position) =>
      h(
        "div.inner.item",
        {},
        button(say("Remove"), () => binding.at(position).set(undefined), { class: "small" }),
        isGroup ? form(item, binding.at(position)) : input(item, binding.at(position)),
        errorLines(binding.at(position).problems),
      )
    ),
  ];
}
