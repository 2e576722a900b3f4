// Problems and warnings, each tied to the parts that it is about.

import { LISTS, shownData, sourceOf, storeys } from "./building.js";
import { memo } from "./dom.js";
import { isFresh, state } from "./state.js";

/** A part that several storeys share is marked in all of them. @param {Data} data @param {Path} path */
function partsAt(data, [top, source, name, index, inner, opening]) {
  const list = LISTS.find((one) => one === name);
  if (top !== "storeys" || !list || typeof index !== "number") return [];
  const ref = { list, index, opening: inner === "openings" && typeof opening === "number" ? opening : undefined };
  return storeys().flatMap((one, storey) =>
    sourceOf(data, storey, list) === source && one[list][index] ? [{ ...ref, storey }] : []
  );
}

/** @param {Warning} warning */
function partsNamed({ places }) {
  return places.flatMap(({ storey: name, list, id }) => {
    const storey = storeys().findIndex((one) => one.name === name);
    const index = storeys()[storey]?.[list].findIndex((one) => one.id === id) ?? -1;
    return index < 0 ? [] : [{ storey, list, index }];
  });
}

const gathered = memo(
  /** @param {Data} data @param {Problem[] | undefined} problems @param {Warning[] | undefined} warnings @returns {Remark[]} */
  (data, problems = [], warnings = []) => [
    ...problems.map(({ text, path }) => /** @type {Remark} */ ({
      text,
      path,
      severity: "error",
      parts: partsAt(data, path),
    })),
    ...warnings.map((one) => /** @type {Remark} */ ({
      text: one.text,
      path: [],
      severity: "warning",
      parts: partsNamed(one),
    })),
  ],
);

export function remarks() {
  return gathered(shownData(), state.model?.problems, (isFresh(state.results) ? state.results : state.model)?.warnings);
}

/** The page on which a key of the file is edited. @param {Path} path */
export function pageOf([top]) {
  const pages = {
    site: "site",
    code: "site",
    status: "site",
    materials: "materials",
    storeys: "plan",
    interventions: "retrofit",
    suggest: "retrofit",
  };
  return Object.entries(pages).find(([key]) => key === top)?.[1] ?? "options";
}
