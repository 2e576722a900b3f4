// The list of problems and warnings, each leading to where it is mended.

import { keyOf, partOf, storeys } from "../core/building.js";
import { h } from "../core/dom.js";
import { pageOf, remarks } from "../core/remarks.js";
import { change, state } from "../core/state.js";
import { button } from "../core/widgets.js";
import { capitalised, say } from "../core/words.js";

const MOST_LISTED = 40;

/** As the forms name it: Site › Soil category. @param {Remark} remark */
function placeOf({ path }) {
  /** @type {Field | undefined} */
  let field = state.catalogue.building;
  const words = /** @type {Path} */ ([]);
  for (const [depth, key] of path.entries()) {
    const storey = path[0] === "storeys" ? storeys()[Number(path[1])] : undefined;
    if (path[0] === "materials" && depth < 2) {
      words.push(depth ? key : say("Materials"));
      field = state.catalogue.material;
    } else if (typeof key === "number") {
      const name = depth === 1 ? storey?.name : depth === 3 ? storey?.[path[2]]?.[key]?.id : undefined;
      words.push(name ?? `${words.pop()} ${key + 1}`);
      if (name) words.splice(-2, 1);
      field = field?.item;
    } else {
      field = (field?.other ?? field)?.fields?.[key];
      words.push(capitalised(field?.label ?? key));
    }
  }
  return words.join(" › ");
}

/** @param {Remark} remark */
function visit({ path, parts }) {
  const storey = (parts.find((part) => part.storey === state.storey) ?? parts[0])?.storey ??
    (path[0] === "storeys" ? path[1] : undefined);
  if (typeof storey !== "number") return change({ page: path.length ? pageOf(path) : "verdict" });
  change({
    page: "plan",
    storey,
    selection: parts.filter((part) => part.storey === storey && partOf(part, storeys()[storey])),
  });
}

/** @param {Remark[]} listed */
export function remarkList(listed = remarks()) {
  return h(
    "ul.remarks",
    {},
    listed.slice(0, MOST_LISTED).map((remark) =>
      h(
        "li",
        { class: remark.severity },
        button([remark.path.length > 0 && h("b", {}, placeOf(remark)), remark.text], () => visit(remark)),
      )
    ),
    listed.length > MOST_LISTED && h("li", {}, say("and {count} more", { count: listed.length - MOST_LISTED })),
  );
}

export function remarksOnSelection() {
  const chosen = new Set(state.selection.map(keyOf));
  const isChosen = (/** @type {Ref} */ ref) =>
    chosen.has(keyOf(ref)) || chosen.has(keyOf({ ...ref, opening: undefined }));
  return remarks().filter(({ parts }) => parts.some((part) => part.storey === state.storey && isChosen(part)));
}
