// The loads of every floor, with what they add up to.

import { isLocked, pathOf, storeys } from "../core/building.js";
import { h } from "../core/dom.js";
import { state } from "../core/state.js";
import { blocks, picker } from "../core/widgets.js";
import { say } from "../core/words.js";
import { inBuilding } from "../forms/binding.js";
import { described, form } from "../forms/form.js";
import { formPage } from "./layouts.js";

/** By storey: the one floor that is being changed, or all of them. @type {Record<number, string>} */
const chosen = {};

/** @param {Storey} storey @param {number} level */
function card({ name, floors }, level) {
  const one = chosen[level] in floors ? chosen[level] : "", indices = one ? [Number(one)] : [...floors.keys()];
  /** @type {[string, string][]} */
  const options = floors.map((_, index) => [String(index), `${say("Floor")} ${index + 1}`]);
  return h(
    "section.card",
    {},
    h(
      "h4",
      {},
      say("Over storey {name}", { name }),
      floors.length > 1 && picker(one, [["", say("All its floors")], ...options], (value) => chosen[level] = value),
    ),
    floors.length
      ? form(
        described("storeys", "floors"),
        inBuilding(...indices.map((index) => pathOf({ list: "floors", index }, level))),
        ["diaphragm", "g1", "g2", "category", "q"],
      )
      : h("p.note", {}, say("It has no floor. Draw one on the plan.")),
  );
}

export function loadsPage() {
  const totals = state.model?.loads;
  return formPage(
    "loads",
    [
      h("h3", {}, say("Loads")),
      h("fieldset", { disabled: isLocked() }, storeys().map(card).reverse()),
      h(
        "p.note",
        {},
        say("The walls' own weight is added for you. For a load on a wall or a balcony, select it on the plan."),
      ),
    ],
    totals
      ? [h("h3", {}, say("The values in use")), blocks(totals)]
      : h("p.empty", {}, say("The values appear here once the materials are complete and the walls are drawn.")),
  );
}
