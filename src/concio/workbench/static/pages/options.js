// The report's texts, the options of the analysis, and the rest of the file.

import { isLocked } from "../core/building.js";
import { h } from "../core/dom.js";
import { pageOf, remarks } from "../core/remarks.js";
import { say } from "../core/words.js";
import { inBuilding, inOwnFile } from "../forms/binding.js";
import { described, form, keysBut, more } from "../forms/form.js";
import { remarkList } from "../plan/remark_list.js";
import { formPage } from "./layouts.js";

const FIRST = ["method", "cracked_stiffness", "patterns"];

export function optionsPage() {
  const analysis = described("analysis"), options = inBuilding(["analysis"]), own = inOwnFile([]);
  return formPage(
    "options",
    [
      h("h3", {}, say("The report's texts")),
      form(described(), own, ["name"]),
      form(described("report"), own.at("report")),
    ],
    h(
      "fieldset.narrow",
      { disabled: isLocked() },
      remarkList(remarks().filter(({ path }) => path.length && pageOf(path) === "options")),
      h("h3", {}, say("Analysis")),
      form(analysis, options, FIRST),
      more(say("Conventions of the model"), analysis, options, keysBut(analysis, FIRST)),
      more(say("Own chains, exclusions, aggregate, neighbours and details"), described(), inBuilding([]), [
        "mechanisms",
        "aggregate",
        "joints",
        "details",
      ]),
      more(say("Base isolation"), described(), inBuilding([]), ["isolation"]),
    ),
  );
}
