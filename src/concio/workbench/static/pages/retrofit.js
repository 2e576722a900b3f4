// Interventions on the selected walls, and what they gain.

import { awaited, remote } from "../core/api.js";
import { shownData } from "../core/building.js";
import { chart } from "../core/chart.js";
import { h } from "../core/dom.js";
import { isFresh, state } from "../core/state.js";
import { blocks, errorLines } from "../core/widgets.js";
import { say } from "../core/words.js";
import { planCanvas } from "../plan/canvas.js";
import { storeyStrip } from "../plan/storeys.js";
import { selecting } from "../plan/tools/select.js";
import { interventionList, newIntervention } from "../retrofit/interventions.js";
import { proposals, searchForm } from "../retrofit/search.js";
import { dated, waiting } from "./layouts.js";
import { planKeyBox } from "./plan.js";

const tool = selecting(false);
const comparisons = remote(
  /** @returns {Promise<{ html: string, chart: Chart, file?: string }>} */
  async (query) => ({ file: state.status?.file, ...await awaited("comparison", query, () => {}) }),
);

function beforeAndAfter() {
  const { results } = state;
  if (!shownData().interventions?.length) {
    return h("p.empty", {}, say("Apply an intervention, or search for some, to see the building before and after."));
  }
  const { value, fresh, problems } = comparisons(results && isFresh(results) ? { revision: results.revision } : null);
  if (problems.length) return errorLines(problems);
  if (!value || value.file !== state.status?.file || state.model?.problems.length) return waiting();
  return dated(fresh, [
    blocks(value.html),
    value.chart.series.length > 0 && h("div.tall-chart", {}, chart("comparison", value.chart)),
  ]);
}

export function retrofitPage() {
  return h(
    "div.retrofit",
    { key: "retrofit" },
    h("aside.panel", {}, newIntervention(), interventionList(), searchForm()),
    h(
      "div.board",
      {},
      storeyStrip(tool, false),
      planCanvas(tool, planKeyBox()),
      h("div.prompt", {}, h("span", {}, tool.hint())),
    ),
    h("div.panel.outcome", {}, proposals(), h("h3", {}, say("Before and after")), beforeAndAfter()),
  );
}
