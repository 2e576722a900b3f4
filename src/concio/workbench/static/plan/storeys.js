// The strip from which a storey is chosen or added.

import { currentStorey, freeName, isLocked, storeys } from "../core/building.js";
import { h } from "../core/dom.js";
import { edit } from "../core/editing.js";
import { remarks } from "../core/remarks.js";
import { change, state } from "../core/state.js";
import { button } from "../core/widgets.js";
import { say } from "../core/words.js";
import { addStorey } from "./operations.js";

/** @param {Storey | null} model */
function add(model) {
  const taken = storeys().map((one) => one.name);
  const usual = [say("ground"), say("first"), say("second"), say("third"), say("fourth")][taken.length];
  const name = usual && !taken.includes(usual) ? usual : freeName(`${say("level")} `, taken);
  edit((data) => addStorey(data, model, name));
  change({ storey: storeys().length - 1, selection: [] });
}

/** @param {Tool} tool @param {boolean} mayAdd */
export function storeyStrip(tool, mayAdd) {
  const wrong = new Set(
    remarks().filter((one) => one.severity === "error").flatMap((one) => one.parts.map((part) => part.storey)),
  );
  const go = (/** @type {number} */ storey) => {
    tool.cancel?.();
    change({ storey, selection: [] });
  };
  return h(
    "div.strip",
    {},
    h(
      "div.tabs",
      { role: "tablist", "aria-label": say("Storeys") },
      storeys().map(({ name }, storey) =>
        button(name ?? "?", () => go(storey), {
          role: "tab",
          "aria-selected": String(storey === state.storey),
          class: wrong.has(storey) && "flagged",
        })
      ),
    ),
    mayAdd && !isLocked() && [
      storeys().length > 0 &&
      button(say("Copy this storey"), () => add(currentStorey()), { title: say("As a new top storey") }),
      button(say("Add an empty storey"), () => add(null)),
    ],
  );
}
