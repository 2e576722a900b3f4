// The verdict, which is in sight on every page.

import { h } from "../core/dom.js";
import { change, isFresh, state } from "../core/state.js";
import { button, progressWords } from "../core/widgets.js";
import { say } from "../core/words.js";

/** The index before the last edit that changed it. */
const earlier = { file: "", index: "", before: "" };

/** @param {Results & { lang: string }} results */
function indexBefore({ index, state: limitState, lang }) {
  const file = `${state.status?.file} ${lang} ${limitState}`;
  if (earlier.file !== file) Object.assign(earlier, { file, index, before: "" });
  else if (earlier.index !== index) Object.assign(earlier, { index, before: earlier.index });
  return earlier.before;
}

function activity() {
  const count = state.model?.problems.length;
  if (state.outage) return say("concio is not answering.");
  if (state.unsent || state.progress) return progressWords(state.progress ?? { stage: "", share: 0 });
  return count ? say("Problems to mend: {count}", { count }) : state.failure[0];
}

export function footer() {
  const { results } = state, fresh = isFresh(results), doing = activity();
  const note = h("span.activity", { role: "status", class: !state.progress && !state.unsent && "stuck" }, doing);
  if (!results) return h("footer", { "data-state": "none" }, h("b.chip", {}, say("No results yet")), note);
  const { verdict, index, riskClass, cause, cautions, headline } = results, before = indexBefore(results);
  const name = { pass: say("PASS"), fail: say("FAIL"), inconclusive: say("INCONCLUSIVE") }[verdict];
  const go = (/** @type {string} */ page) => () => change({ page });
  const causePage =
    new Map([["pushover", "pushovers"], ["mechanisms", "mechanisms"]]).get(results.governingPart ?? "") ?? "verdict";
  const said = verdict === "inconclusive" || !cause || (verdict === "fail" && (results.value ?? 0) >= 1)
    ? headline
    : say("Governing: {cause}.", { cause });
  return h(
    "footer",
    { "data-state": fresh ? "fresh" : "outdated", "data-index": results.value },
    button(fresh ? name : say("OUTDATED"), go("verdict"), {
      class: `chip ${fresh ? cautions.length && verdict === "pass" ? "inconclusive" : verdict : ""}`,
      title: headline,
    }),
    h(
      "span.figures",
      {},
      say("Index at {state}", { state: results.state }),
      h("b.index", {}, index),
      before && h("small", {}, say("was {index}", { index: before })),
      riskClass && [say("Risk class"), h("b", {}, riskClass)],
    ),
    h(
      "span.cause",
      {},
      button(said, go(causePage), { class: "link", title: said }),
      cautions.length > 0 &&
        button(cautions.join(" "), go("verdict"), { class: "link caution", title: cautions.join("\n") }),
    ),
    doing && note,
  );
}
