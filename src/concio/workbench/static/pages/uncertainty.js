// How sure the safety index is. It runs only when asked, since it takes hundreds of assessments.

import { awaited, complain, post, request } from "../core/api.js";
import { h } from "../core/dom.js";
import { change, isFresh, redraw, state } from "../core/state.js";
import { flush } from "../core/sync.js";
import { blocks, button, progressWords } from "../core/widgets.js";
import { say } from "../core/words.js";
import { inObject, inOwnFile } from "../forms/binding.js";
import { described, form, more, row } from "../forms/form.js";
import { dated, formPage } from "./layouts.js";

const asked = { samples: 256, seed: 1 };
/** @type {Progress | null} */
let progress = null;
/** @type {{ revision: string, html: string, file?: string, lang: string } | null} */
let found = null;

/** @param {string | undefined} revision */
async function fetchSpread(revision) {
  progress = { stage: "samples", share: 0 };
  const { lang } = state, file = state.status?.file;
  try {
    const outcome = await awaited("uncertainty", { revision }, (now) => {
      progress = now;
      redraw();
    });
    found = { ...outcome, revision, file, lang };
  } catch (error) {
    found = null;
    complain(error);
  }
  progress = null;
  redraw();
}

async function sample() {
  change({ notice: null });
  await flush();
  const revision = state.status?.revision;
  await post("uncertainty", { revision, ...asked });
  await fetchSpread(revision);
}

function outcome() {
  if (!found || found.file !== state.status?.file) {
    return h("p.empty", {}, say("Sample the building, to see how far its index hangs on what has not been measured."));
  }
  if (found.lang !== state.lang && isFresh(found) && !progress) fetchSpread(found.revision);
  return dated(isFresh(found), blocks(found.html));
}

export function uncertaintyPage() {
  const options = described("uncertainty"), own = inOwnFile(["uncertainty"]);
  /** @param {string} key @param {string} label */
  const setting = (key, label) =>
    row(/** @type {Field} */ ({ kind: "number", label }), inObject(asked, [key]), key, { needed: true });
  return formPage("uncertainty", [
    h("h3", {}, say("Uncertainty: separate from the code's verdict")),
    setting("samples", say("samples")),
    setting("seed", say("seed")),
    form(options, own, ["target"]),
    more(say("Distributions and correlations"), options, own, ["record_scatter", "inputs", "correlations"]),
    h(
      "div.buttons",
      {},
      progress
        ? [
          button(say("Stop"), () => request("DELETE", "uncertainty", {}).catch(complain)),
          h("span", { role: "status" }, progressWords(progress)),
        ]
        : button(say("Sample"), () => sample().catch(complain), {
          class: "primary",
          disabled: state.model?.problems.length,
        }),
    ),
    found && isFresh(found) && h("p.note", {}, say("The report of this building now has a chapter on it.")),
  ], outcome());
}
