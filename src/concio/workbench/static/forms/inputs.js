// The control for one value.

import { shownData, storeys } from "../core/building.js";
import { h } from "../core/dom.js";
import { notify, redraw } from "../core/state.js";
import { picker, tickBox } from "../core/widgets.js";
import { capitalised, figure, number, numbers, say } from "../core/words.js";
import { common, isMixed } from "./binding.js";

export const OTHER = " other";

/** @param {Loose} value @returns {string} */
function written(value) {
  if (Array.isArray(value)) return value.map(written).join(Array.isArray(value[0]) ? "\n" : "; ");
  return typeof value === "number" ? figure(value) : value === undefined || value === null ? "" : String(value);
}

/**
 * @param {Field} field @param {Binding} binding @param {Data} props
 * @param {(text: string) => Loose} read gives null for text that it cannot take
 */
function typed(field, binding, read, props = {}, tag = "input") {
  const value = written(common(binding));
  const onchange = (/** @type {Loose} */ { target }) => {
    const text = target.value.trim(), found = text ? read(text) : undefined;
    if (found === null || (found === undefined && props.needed)) {
      notify(
        text
          ? say("'{value}' is not what this field takes: plain numbers, without units.", { value: text })
          : say("It cannot be blank."),
        true,
      );
      target.value = value;
    } else binding.set(found);
    redraw();
  };
  const placeholder = isMixed(binding) ? say("various") : written(field.default);
  return h(tag, { value, placeholder, onchange, spellcheck: "false", autocomplete: "off", ...props });
}

/** @param {string} text */
const oneNumber = (text) => Number.isNaN(number(text)) ? null : number(text);
/** @param {string} text */
const someNumbers = (text) => numbers(text).some(Number.isNaN) ? null : numbers(text);

/** @param {string} text */
function points(text) {
  const rows = text.split("\n").filter((line) => line.trim()).map(someNumbers);
  return rows.every((row) => row?.length === 2) ? rows : null;
}

/** @param {Field} field @returns {[string, string][] | null} */
export function optionsOf({ kind, options, names }) {
  if (kind === "boolean") return [["true", say("yes")], ["false", say("no")]];
  if (options || !names) return options ?? null;
  const data = shownData(), works = data.interventions ?? [];
  const all = [...storeys(), ...works.flatMap((/** @type {Data} */ one) => one.added_storey ?? one.new_walls ?? [])];
  const found = {
    materials: Object.keys(data.materials ?? {}),
    storeys: all.map((one) => one.name),
    walls: all.flatMap((one) => (Array.isArray(one.walls) ? one.walls : []).map((/** @type {Data} */ wall) => wall.id)),
  }[names];
  return [...new Set(found)].filter(Boolean).map((name) => [name, name]);
}

/** @param {Field} field @param {Binding} binding @param {[string, string][]} options */
function choice(field, binding, options) {
  const value = common(binding), isOther = field.other && value !== undefined && typeof value !== "string";
  const chosen = isOther ? OTHER : String(value ?? ""), usual = options.find(([key]) => key === String(field.default));
  const blank = isMixed(binding) ? say("various") : usual ? `(${usual[1]})` : field.required ? say("Choose…") : "–";
  /** @type {[string, string][]} */
  const listed = [["", blank], ...options];
  if (field.other) listed.push([OTHER, field.other.kind === "group" ? say("own values") : say("one-way")]);
  if (!listed.some(([key]) => key === chosen)) listed.push([chosen, chosen]);
  return picker(chosen, listed, (key) => {
    if (key === OTHER) binding.set(field.other?.kind === "group" ? {} : 0);
    else if (key) binding.set(field.kind === "boolean" ? key === "true" : key);
    else if (!isMixed(binding)) binding.set(undefined);
  }, { class: !chosen && "blank", title: listed.find(([key]) => key === chosen)?.[1] });
}

/** Where leaving it out means something else than an empty list, that has a box of its own. @param {Field} field @param {Binding} binding @param {[string, string][]} options */
export function ticks(field, binding, options) {
  const value = common(binding) ?? field.default, isUsual = value === null || String(value).toLowerCase() === "all";
  const chosen = /** @type {string[]} */ (isUsual ? [] : [value ?? []].flat());
  const strange = chosen.filter((key) => !options.some(([known]) => known === key)).map((key) => [key, key]);
  return h(
    "div.ticks",
    {},
    field.default === null &&
      tickBox(h("i", {}, say("as by default")), isUsual, (on) => binding.set(on ? undefined : [])),
    [...options, ...strange].map(([key, label]) =>
      tickBox(field.item?.names ? label : capitalised(label), chosen.includes(key), (on) => {
        const listed = on ? [...chosen, key] : chosen.filter((one) => one !== key);
        binding.set(listed.length || field.default?.length !== 0 ? listed : undefined);
      })
    ),
  );
}

/** @param {Field} field @param {Binding} binding @param {Data} [props] @returns {Child} */
export function input(field, binding, props = {}) {
  const options = optionsOf(field);
  if (options) return choice(field, binding, options);
  switch (field.kind) {
    case "number":
      return typed(field, binding, oneNumber, { inputmode: "decimal", ...props });
    case "pair": {
      const whole = (/** @type {number} */ axis) => ({
        ...binding.at(axis),
        set: (/** @type {number} */ value) => binding.set((binding.values[0] ?? [0, 0]).with(axis, value)),
      });
      const part = (/** @type {number} */ axis) =>
        input({ kind: "number", label: "" }, whole(axis), {
          needed: true,
          "aria-label": `${field.label} ${"xy"[axis]}`,
        });
      return h("span.pair", {}, part(0), part(1));
    }
    case "prose":
      return typed(field, binding, String, { rows: 5, spellcheck: "true" }, "textarea");
    case "list":
      return field.item?.kind === "pair"
        ? typed(field, binding, points, { rows: 4, placeholder: "x; y", needed: field.required }, "textarea")
        : typed(field, binding, someNumbers, props);
    default:
      return typed(field, binding, String, props);
  }
}
