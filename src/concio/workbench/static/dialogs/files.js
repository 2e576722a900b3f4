// Starting, opening and saving buildings.

import { complain, get, post } from "../core/api.js";
import { h } from "../core/dom.js";
import { notify, state } from "../core/state.js";
import { flush, open, takeStatus } from "../core/sync.js";
import { button } from "../core/widgets.js";
import { say } from "../core/words.js";
import { attempted, dialog, naming, showDialog } from "./dialog.js";
import { startImport } from "./importing.js";

/** @param {string} file */
export async function openFile(file) {
  await flush();
  open(await get("document", { file }));
}

/** @param {string} [name] another to save it under */
export async function save(name) {
  if (document.activeElement instanceof HTMLElement && !state.dialog) document.activeElement.blur(); // which commits a field
  await flush();
  takeStatus(await post("save", { name }));
  notify(say("Saved: {name}", { name: state.status?.file }));
}

export function showSaveAs() {
  const chosen = { name: (state.status?.file.split("/").at(-1) ?? "").replace(/(\.\w+)?$/, "-2$1") };
  showDialog(() =>
    dialog(say("Save as"), naming(chosen, [[say("Save"), () => save(chosen.name).then(() => showDialog(null))]]))
  );
}

export async function showFiles() {
  /** @type {string[]} */
  const files = await get("files").catch((error) => complain(error) ?? []);
  const stem = say("building"), chosen = { name: `${stem}.yaml` };
  for (let count = 2; files.includes(chosen.name); count++) chosen.name = `${stem}-${count}.yaml`;
  const create = (/** @type {boolean} */ example) => async () => {
    await flush();
    open(await post("new", { name: chosen.name, example }));
  };
  showDialog(() =>
    dialog(say("Start"), [
      h("h3", {}, say("A new building")),
      naming(chosen, [[say("Blank page"), create(false)], [say("Example house"), create(true)]]),
      h("h3", {}, say("From a drawing")),
      h("div.buttons", {}, button(say("Import a DXF or IFC file…"), startImport)),
      h("h3", {}, say("In {folder}", { folder: state.folder })),
      files.length
        ? h("ul.files", {}, files.map((file) => h("li", {}, button(file, () => attempted(() => openFile(file))))))
        : h("p.note", {}, say("There is no building file here yet.")),
    ])
  );
}
