// The file's commands, and the tabs of the pages.

import { complain } from "../core/api.js";
import { h } from "../core/dom.js";
import { history, redo, undo } from "../core/editing.js";
import { pageOf } from "../core/remarks.js";
import { change, state } from "../core/state.js";
import { button, icon, picker } from "../core/widgets.js";
import { say } from "../core/words.js";
import { save, showFiles, showSaveAs } from "../dialogs/files.js";
import { showReport } from "../dialogs/report.js";
import { speak } from "./language.js";
import { PAGES } from "./pages.js";

export function header() {
  const { status } = state,
    isSaved = status?.saved && !state.unsent,
    canReport = state.model && !state.model.problems.length;
  return h(
    "header",
    {},
    h("b.brand", {}, "concio"),
    button(say("New, open or import…"), showFiles),
    status && [
      button(say("Save"), () => save().catch(complain), { title: "Ctrl+S", disabled: !state.data }),
      button(say("Save as…"), showSaveAs, { disabled: !state.data }),
      button(icon("M9 5L4 10l5 5M4 10h10a5 5 0 010 10h-3"), undo, {
        title: `${say("Undo")} (Ctrl+Z)`,
        "aria-label": say("Undo"),
        disabled: !state.data || !history.done.length,
      }),
      button(icon("M15 5l5 5-5 5M20 10H10a5 5 0 000 10h3"), redo, {
        title: `${say("Redo")} (Ctrl+Y)`,
        "aria-label": say("Redo"),
        disabled: !state.data || !history.undone.length,
      }),
    ],
    h(
      "span.file",
      {},
      status?.file,
      status && h("small", { "data-saved": String(Boolean(isSaved)) }, isSaved ? say("saved") : say("not saved")),
    ),
    picker(state.lang, [["it", "Italiano"], ["en", "English"]], (lang) => speak(lang).catch(complain), {
      "aria-label": say("Language"),
    }),
    status && button(say("Report…"), showReport, { class: "primary", disabled: !canReport }),
  );
}

export function tabs() {
  const wrong = new Set(state.model?.problems.map(({ path }) => pageOf(path)));
  return h(
    "nav.tabs",
    { role: "tablist" },
    Object.entries(PAGES).map(([page, { name }]) =>
      button(name(), () => change({ page }), {
        role: "tab",
        "aria-selected": String(page === state.page),
        "data-page": page,
        class: wrong.has(page) && "flagged",
      })
    ),
  );
}
