// Starts the workbench, and lays out its page.

import { complain } from "./core/api.js";
import { h, render } from "./core/dom.js";
import { address, change, paintWith, state } from "./core/state.js";
import { keepInStep } from "./core/sync.js";
import { errorLines } from "./core/widgets.js";
import { say } from "./core/words.js";
import { openFile, showFiles } from "./dialogs/files.js";
import { banners } from "./shell/banners.js";
import { footer } from "./shell/footer.js";
import { header, tabs } from "./shell/header.js";
import { listenToKeys } from "./shell/keys.js";
import { speak, usualLanguage } from "./shell/language.js";
import { PAGES } from "./shell/pages.js";

function unreadable() {
  return h(
    "div.panel.waiting",
    { key: "unreadable" },
    h("h3", {}, say("This file must be mended in a text editor. It is shown as soon as you save it.")),
    errorLines(state.model?.problems.map((problem) => problem.full) ?? []),
  );
}

function paint() {
  const { status, data, notice } = state;
  document.title = status ? `${status.saved ? "" : "• "}${status.file} – concio` : "concio";
  const page = h(
    "div",
    {},
    header(),
    data && tabs(),
    banners(),
    h("main", { "data-page": state.page }, data ? PAGES[state.page].content() : status && unreadable()),
    data && footer(),
    notice &&
      h(
        "p.notice",
        { role: "status", class: notice.isError && "error", onclick: () => change({ notice: null }) },
        notice.text,
      ),
    state.dialog?.(),
  );
  render(/** @type {Element} */ (document.getElementById("app")), page.children);
}

const first = await speak(usualLanguage(), false), file = address.searchParams.get("file") ?? first;
paintWith(paint);
change({});
listenToKeys();
keepInStep();
if (file) await openFile(file).catch(complain);
if (!state.status) await showFiles();
