// Downloading the calculation report.

import { request } from "../core/api.js";
import { shownData } from "../core/building.js";
import { h } from "../core/dom.js";
import { change, state } from "../core/state.js";
import { button, tickBox } from "../core/widgets.js";
import { say } from "../core/words.js";
import { attempted, dialog, showDialog } from "./dialog.js";
import { save } from "./files.js";

const chosen = { compared: true, appendix: false };
const hasWorks = () => shownData().interventions?.length > 0;

/** @param {string} format */
async function download(format) {
  if (state.unsent || !state.status?.saved) await save();
  const response = await request("GET", "report", {
    format,
    compared: chosen.compared && hasWorks(),
    appendix: chosen.appendix,
  });
  const stem = state.status?.file.split("/").at(-1)?.replace(/\.\w+$/, ""),
    href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: `${stem}-${say("report")}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export function showReport() {
  /** @param {[string, string][]} formats */
  const buttons = (formats) =>
    h(
      "div.buttons",
      {},
      formats.map(([format, name]) =>
        button(name, () => attempted(() => download(format)), { class: format === "pdf" && "primary" })
      ),
    );
  showDialog(() =>
    dialog(say("Download the report"), [
      !state.status?.saved &&
      h("p.note", {}, say("The building is saved first, since the report names the file that it comes from.")),
      hasWorks() && tickBox(say("Before and after the interventions"), chosen.compared, (on) => chosen.compared = on),
      tickBox(say("With the full tables as an appendix"), chosen.appendix, (on) => chosen.appendix = on),
      buttons([["pdf", "PDF"], ["docx", "Word"], ["html", "HTML"]]),
      h("h3", {}, say("Data")),
      buttons([["xlsx", say("Tables (Excel)")], ["dxf", say("Drawings (DXF)")], ["json", "JSON"]]),
      h(
        "p",
        {},
        button(say("Add the client, your name and your judgement…"), () => change({ dialog: null, page: "options" }), {
          class: "link",
        }),
      ),
    ])
  );
}
