// The search for the cheapest interventions that reach a target.

import { awaited, complain, post, request } from "../core/api.js";
import { h } from "../core/dom.js";
import { edit } from "../core/editing.js";
import { change, isFresh, redraw, state } from "../core/state.js";
import { flush } from "../core/sync.js";
import { blocks, button, progressWords } from "../core/widgets.js";
import { say } from "../core/words.js";
import { inObject, inOwnFile } from "../forms/binding.js";
import { described, keysBut, more, row } from "../forms/form.js";

const asked = { target: "1" };
/** @type {Progress | null} */
let progress = null;
/** @type {{ revision: string, html: string, proposals: Data[][] } | null} */
let found = null;

async function search() {
  progress = { stage: "search", share: 0 }, found = null;
  change({ notice: null });
  try {
    await flush();
    const revision = state.status?.revision;
    await post("search", { revision, target: asked.target });
    const outcome = await awaited("search", { revision }, (now) => {
      progress = { ...now, stage: now.stage || "search" };
      redraw();
    });
    found = { ...outcome, revision };
  } catch (error) {
    complain(error);
  }
  progress = null;
  redraw();
}

export function searchForm() {
  const options = described("suggest"),
    target = /** @type {Field} */ ({
      kind: "text",
      label: say("target"),
      hint: say("A safety index such as 0.6, or a risk class such as B."),
    });
  return h(
    "section",
    {},
    h("h3", {}, say("Search for the cheapest")),
    row(target, inObject(asked, ["target"]), "target", { needed: true }),
    more(say("Techniques, costs and walls to leave alone"), options, inOwnFile(["suggest"]), keysBut(options, [])),
    h(
      "div.buttons",
      {},
      progress
        ? [
          button(say("Stop"), () => request("DELETE", "search", {}).catch(complain)),
          h("span", { role: "status" }, progressWords(progress)),
        ]
        : button(say("Search"), search, { disabled: state.model?.problems.length }),
    ),
  );
}

/** Only for the building that they were found for. */
export function proposals() {
  if (!found || !isFresh(found)) return null;
  const adopt = (/** @type {Data[]} */ works) =>
    edit((data) => (data.interventions ??= []).push(...structuredClone(works)));
  return h(
    "section.proposals",
    {},
    h("h3", {}, say("Proposals")),
    h(
      "div.buttons",
      {},
      found.proposals.map((works, count) =>
        button(say("Apply proposal {number}", { number: count + 1 }), () => adopt(works), {
          class: !count && "primary",
        })
      ),
    ),
    blocks(found.html),
  );
}
