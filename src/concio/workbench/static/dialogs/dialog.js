// The frame of a dialog, and the running of what its buttons do.

import { Refusal } from "../core/api.js";
import { h } from "../core/dom.js";
import { change, redraw, state } from "../core/state.js";
import { button, errorLines } from "../core/widgets.js";
import { say } from "../core/words.js";

const attempt = { busy: false, problems: /** @type {string[]} */ ([]) };

/** @param {(() => Tag) | null} dialog */
export function showDialog(dialog) {
  attempt.problems = [];
  change({ dialog });
}

/** What goes wrong is said in the dialog, which stays open. @param {() => Promise<unknown>} work */
export async function attempted(work) {
  Object.assign(attempt, { busy: true, problems: [] });
  redraw();
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    attempt.problems = error.problems.length ? error.problems : [say("The building changed meanwhile. Try again.")];
  } finally {
    attempt.busy = false;
    redraw();
  }
}

/** @param {string} title @param {Child} content @param {Data} [props] */
export function dialog(title, content, props = {}) {
  const close = () => showDialog(null);
  return h(
    "dialog",
    {
      key: title,
      "aria-label": title,
      onclose: close,
      ref: (/** @type {HTMLDialogElement} */ own) => own.open || own.showModal(),
      ...props,
    },
    h("h2", {}, title),
    h("fieldset", { disabled: attempt.busy }, content),
    errorLines(attempt.problems),
    attempt.busy && h("p.note", { role: "status" }, say("Working…")),
    state.status && button("×", close, { class: "small close", "aria-label": say("Close") }),
  );
}

/** A file's name, with the buttons that use it; Enter presses the first. @param {{ name: string }} holder @param {[string, () => Promise<unknown>, boolean?][]} actions */
export function naming(holder, actions) {
  const oninput = (/** @type {Loose} */ { target }) => holder.name = target.value;
  const onkeydown = (/** @type {KeyboardEvent} */ { key }) =>
    key === "Enter" && !actions[0][2] ? void attempted(actions[0][1]) : undefined;
  return h(
    "div.buttons",
    {},
    h(
      "label.naming",
      {},
      say("File name"),
      h("input", { value: holder.name, oninput, onkeydown, spellcheck: "false" }),
    ),
    actions.map(([label, work, disabled], count) =>
      button(label, () => attempted(work), { class: !count && "primary", disabled })
    ),
  );
}
