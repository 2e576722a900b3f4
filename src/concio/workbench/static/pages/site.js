// The site, with its spectra beside it.

import { isLocked } from "../core/building.js";
import { chart } from "../core/chart.js";
import { h } from "../core/dom.js";
import { state } from "../core/state.js";
import { blocks, errorLines } from "../core/widgets.js";
import { say } from "../core/words.js";
import { inBuilding } from "../forms/binding.js";
import { altered, described, form, keysBut, more } from "../forms/form.js";
import { formPage } from "./layouts.js";

const FIRST = ["lat", "lon", "soil", "topography", "nominal_life", "use_class"];
const OWN_ACTION = ["ag", "f0", "tc_star", "hazard", "spectra"];
const OLDER = ["zone", "epsilon", "beta", "importance", "street_width", "retaining_walls"];

export function sitePage() {
  const field = altered(described("site"), { soil: { required: true } }),
    site = inBuilding(["site"]),
    found = state.model?.site;
  const isBlank = !Object.keys(site.values[0] ?? {}).length,
    needsZone = site.at("zone").problems.length > 0 || site.at("zone").values[0];
  return formPage(
    "site",
    [
      h("h3", {}, say("Site and seismic action")),
      h(
        "fieldset",
        { disabled: isLocked() },
        form(described(), inBuilding([]), ["code", "status"]),
        form(field, site, [...needsZone ? ["zone"] : [], ...FIRST]),
        errorLines(isBlank ? [] : site.problems),
        more(say("An action of your own, in place of coordinates"), field, site, OWN_ACTION),
        more(say("For OPCM 3431 and the decrees"), field, site, OLDER.slice(needsZone ? 1 : 0)),
        more(say("More"), field, site, keysBut(field, [...FIRST, ...OWN_ACTION, ...OLDER])),
      ),
    ],
    found
      ? [h("div.tall-chart", {}, chart("spectra", found.chart)), blocks(found.html)]
      : h("p.empty", {}, say("The spectra appear here once the site has its coordinates and its soil.")),
  );
}
