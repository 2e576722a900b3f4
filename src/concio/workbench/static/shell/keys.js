// The keyboard.

import { complain } from "../core/api.js";
import { redo, undo } from "../core/editing.js";
import { redraw, state } from "../core/state.js";
import { save } from "../dialogs/files.js";
import { planKey } from "../pages/plan.js";
import { held } from "../plan/canvas.js";

/** Whether it meant something. @param {KeyboardEvent} event */
function pressed(event) {
  const target = /** @type {Element} */ (event.target),
    command = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
  if (state.dialog || !state.data) return false;
  if (command === "s") save().catch(complain);
  else if (target.matches("textarea, input:not([type=checkbox], [type=range])")) return false;
  else if (command === "z") event.shiftKey ? redo() : undo();
  else if (command === "y") redo();
  else if (event.key === " " && target.matches("svg.plan")) held.space = true;
  else if (event.key === "Escape" && state.page === "retrofit") state.selection = [];
  else return state.page === "plan" && !target.matches("select") && planKey(event);
  return true;
}

export function listenToKeys() {
  addEventListener("keydown", (event) => {
    if (!pressed(event)) return;
    event.preventDefault();
    redraw();
  });
  addEventListener("keyup", () => held.space = false);
}
