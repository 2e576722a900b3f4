// The frames that several pages share.

import { h } from "../core/dom.js";
import { remarks } from "../core/remarks.js";
import { isFresh, redraw, state } from "../core/state.js";
import { errorLines, progressWords } from "../core/widgets.js";
import { say } from "../core/words.js";
import { remarkList } from "../plan/remark_list.js";

/** A form, and beside it what follows from it. @param {string} key @param {Child} fields @param {Child} outcome */
export function formPage(key, fields, outcome) {
  return h("div.split", { key }, h("div.panel", {}, fields), h("div.panel.outcome", {}, outcome));
}

/** Why there is nothing to show. */
export function waiting() {
  const errors = remarks().filter((one) => one.severity === "error");
  if (errors.length) {
    return h(
      "div.panel.waiting",
      { key: "problems" },
      h("h3", {}, say("There are no results until these are mended")),
      remarkList(errors),
    );
  }
  return h(
    "div.panel.waiting",
    { key: "waiting" },
    errorLines(state.failure),
    state.progress && h("p.empty", {}, progressWords(state.progress)),
  );
}

/** Results that are not those of the building as it stands are greyed and labelled. @param {boolean} fresh @param {Child} content */
export function dated(fresh, content) {
  return h(
    "div.dated",
    { class: !fresh && "outdated" },
    !fresh && h("p.ribbon", { role: "status" }, say("OUTDATED: the building has changed since these results.")),
    h("div.content", {}, content),
  );
}

/** @param {string} key @param {(results: Results & { revision: string }) => Child} content */
export function resultsPage(key, content) {
  return state.results ? h("div.whole", { key }, dated(isFresh(state.results), content(state.results))) : waiting();
}

/** Rows to choose from, with the arrow keys too. @param {Listing} listing @param {number} chosen @param {(position: number) => void} choose */
export function chooser({ headings, numeric, rows, passed }, chosen, choose) {
  const pick = (/** @type {number} */ position) => {
    choose(Math.min(Math.max(position, 0), rows.length - 1));
    redraw();
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (!["ArrowUp", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    pick(chosen + (event.key === "ArrowUp" ? -1 : 1));
  };
  const reveal = (/** @type {HTMLElement} */ list) => {
    if (list.dataset.chosen !== String(chosen)) {
      list.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
    }
    list.dataset.chosen = String(chosen);
  };
  /** @param {string} tag @param {string[]} texts */
  const cells = (tag, texts) => texts.map((text, column) => h(tag, { class: numeric[column] && "number" }, text));
  return h(
    "div.chooser",
    { tabindex: 0, onkeydown, ref: reveal },
    h(
      "table",
      {},
      h("thead", {}, h("tr", {}, cells("th", headings))),
      h(
        "tbody",
        {},
        rows.map((texts, position) =>
          h("tr", {
            class: passed[position] === null ? "inconclusive" : passed[position] ? "pass" : "fail",
            "aria-selected": String(position === chosen),
            onclick: () => pick(position),
          }, cells("td", texts))
        ),
      ),
    ),
  );
}
