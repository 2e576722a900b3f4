// The verdict, its cause, and what was left out.

import { h } from "../core/dom.js";
import { blocks } from "../core/widgets.js";
import { resultsPage } from "./layouts.js";

export function verdictPage() {
  return resultsPage(
    "verdict",
    ({ findings, limits }) =>
      h("div.halves", {}, h("div.panel", {}, blocks(findings)), h("div.panel", {}, blocks(limits))),
  );
}
