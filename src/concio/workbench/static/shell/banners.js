// What the user must know about the file or the server before going on.

import { complain, post } from "../core/api.js";
import { h } from "../core/dom.js";
import { state } from "../core/state.js";
import { adopt, flush, settleStray } from "../core/sync.js";
import { button } from "../core/widgets.js";
import { say } from "../core/words.js";
import { showSaveAs } from "../dialogs/files.js";

/** @param {string} kind @param {string} text @param {...Child} actions */
const banner = (kind, text, ...actions) =>
  h("div.banner", { class: kind, role: "alert" }, h("span", {}, text), actions);

async function reload() {
  await flush();
  adopt(await post("reload"));
}

export function banners() {
  const { status, outage, stray, whole, data, page } = state;
  return h(
    "div",
    {},
    outage === "unreachable" &&
      banner("error", say("concio is not answering. Your edits are kept: start 'concio serve' again to go on.")),
    outage === "restarted" &&
      banner(
        "error",
        say("concio was started again. Go on in the tab that it opened, where your edits are recovered."),
      ),
    status?.conflict && banner(
      "warning",
      say("Another program has changed this file, and you have unsaved changes. Nothing is overwritten."),
      button(say("Save mine under another name…"), showSaveAs),
      button(say("Load the file from disk"), () => reload().catch(complain), {
        title: say("Undo brings your version back."),
      }),
    ),
    stray && banner(
      "warning",
      say("This browser kept edits that were made to another version of the file."),
      button(say("Use them"), () => settleStray(true)),
      button(say("Discard them"), () => settleStray(false)),
    ),
    status?.unkept.map((text) => banner("warning", `${say("Unsaved work cannot be kept safe.")} ${text}`)),
    whole && ["plan", "site", "materials", "loads", "options"].includes(page) &&
      banner(
        "plain",
        say("This file lays interventions over {survey}. Open that file to change the building.", {
          survey: data?.survey,
        }),
      ),
  );
}
