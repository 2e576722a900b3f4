// The plan editor: tools, storeys, the drawing, and the forms beside it.

import { currentStorey, isLocked, isMasonry, shownData, storeys } from "../core/building.js";
import { h } from "../core/dom.js";
import { remarks } from "../core/remarks.js";
import { change, isFresh, notify, redraw, state } from "../core/state.js";
import { button, icon } from "../core/widgets.js";
import { say } from "../core/words.js";
import { planCanvas } from "../plan/canvas.js";
import { selectionForms, storeyForm } from "../plan/inspector.js";
import { remarkList, remarksOnSelection } from "../plan/remark_list.js";
import { copySelection, paste, removeSelection } from "../plan/selection.js";
import { storeyStrip } from "../plan/storeys.js";
import { floorTool } from "../plan/tools/floors.js";
import { beamTool, columnTool } from "../plan/tools/members.js";
import { doorTool, windowTool } from "../plan/tools/openings.js";
import { allParts, selecting } from "../plan/tools/select.js";
import { tracerTool } from "../plan/tools/tracer.js";
import { boxTool, splitTool, tieTool, wallTool } from "../plan/tools/walls.js";

const selectTool = selecting(true);
const TOOLS = [
  selectTool,
  wallTool,
  boxTool,
  doorTool,
  windowTool,
  floorTool,
  columnTool,
  beamTool,
  tieTool,
  splitTool,
  tracerTool,
];
let chosen = selectTool;

const mayDraw = () => !isLocked() && storeys().length > 0;
const tool = () => mayDraw() ? chosen : selectTool;
/** @param {string} selector */
const focus = (selector) => /** @type {HTMLElement | null} */ (document.querySelector(selector))?.focus();

/** @param {Tool} next */
function take(next) {
  tool().cancel?.();
  chosen = next;
  change({ selection: [] });
  focus("svg.plan");
}

/** Whether the key meant something here. @param {KeyboardEvent} event */
export function planKey({ key, ctrlKey, metaKey }) {
  if (ctrlKey || metaKey) {
    if (key.toLowerCase() === "c") return copySelection(); // otherwise the browser copies the marked text
    const selectAll = () => {
      take(selectTool);
      change({ selection: allParts() });
    };
    const action = new Map([["a", selectAll], ["v", () => mayDraw() && paste()]]).get(
      key.toLowerCase(),
    );
    action?.();
    return action !== undefined;
  }
  const named = TOOLS.find((one) => one.key === key.toLowerCase());
  if (/^[\d.,@-]$/.test(key)) {
    focus("input.typed"); // and the key goes on into it
    return false;
  }
  if (key === "Escape") tool().cancel?.() || take(selectTool);
  else if (key === "Enter" && document.activeElement?.matches("svg.plan")) tool().finish?.();
  else if ((key === "Delete" || key === "Backspace") && mayDraw()) removeSelection();
  else if (named) take(named);
  else return false;
  return true;
}

/** @param {KeyboardEvent & { target: HTMLInputElement }} event */
function onTypedKey({ key, target }) {
  if (key !== "Enter" && key !== "Escape") return;
  const text = key === "Enter" ? target.value.trim() : "";
  if (text && !tool().typed?.(text)) {
    return notify(`${say("'{value}' means nothing here.", { value: text })} ${tool().hint()}`, true);
  }
  target.value = "";
  focus("svg.plan");
  redraw();
}

/** For a building that is still being drawn. */
function firstSteps() {
  const problems = state.model?.problems ?? [],
    isClear = (/** @type {string} */ key) => !problems.some(({ path }) => path[0] === key);
  const drawn = storeys().length > 0 && storeys().every((one) => one.walls.length || one.columns.length);
  const lacksMasonry = isClear("materials") ||
    problems.some(({ path }) => path[0] === "materials" && isMasonry(shownData().materials?.[path[1]] ?? {}));
  /** @type {[string, boolean, () => void][]} */
  const steps = [
    [say("Draw the walls"), drawn, () => take(boxTool)],
    [
      say("Place doors and windows"),
      storeys().some((one) => one.walls.some((wall) => wall.openings?.length)),
      () => take(windowTool),
    ],
    [say("Cover each storey with floors"), drawn && storeys().every((one) => one.floors.length), () => take(floorTool)],
    [say("Give the site"), isClear("site") && "site" in shownData(), () => change({ page: "site" })],
    [
      lacksMasonry ? say("Choose the masonry") : say("Complete the materials"),
      isClear("materials"),
      () => change({ page: "materials" }),
    ],
  ];
  const isUnfinished = state.model && [0, 3, 4].some((step) => !steps[step][1]);
  return isUnfinished &&
    h(
      "section",
      { key: "steps" },
      h("h3", {}, say("To get results")),
      h("ol.steps", {}, steps.map(([text, done, go]) => h("li", { class: done && "done" }, button(text, go)))),
    );
}

function panel() {
  if (tool() !== selectTool) {
    return [h("section", { key: tool().key }, h("h3", {}, tool().name()), tool().options?.()), firstSteps()];
  }
  if (state.selection.length) {
    return [remarkList(remarksOnSelection()), h("fieldset", { disabled: isLocked() }, selectionForms())];
  }
  const steps = firstSteps(),
    listed = remarks().filter(({ parts, path }) =>
      !steps || parts.length || !["site", "materials", "storeys"].includes(String(path[0]))
    );
  return [
    h("fieldset", { disabled: isLocked() }, storeyForm()),
    steps,
    listed.length > 0 &&
    h("section", { key: "remarks" }, h("h3", {}, say("Problems and warnings")), remarkList(listed)),
  ];
}

/** What the marks on the plan mean. */
export function planKeyBox() {
  const { results, model } = state, { name } = currentStorey();
  const weakIn = [...new Set(isFresh(results) ? results?.weakSpots.map((spot) => spot.storey) : [])];
  return h(
    "div.key.floating",
    {},
    weakIn.length > 0 &&
      h(
        "span",
        {},
        h("i.swatch.weak"),
        weakIn.includes(name)
          ? say("The weakest part")
          : say("The weakest part is in storey {name}", { name: weakIn.join(", ") }),
      ),
    model?.works.flat().some((place) => place.storey === name) &&
      h("span", {}, h("i.swatch.worked"), say("With interventions")),
  );
}

export function planPage() {
  const buttons = TOOLS.map((one) =>
    button([icon(one.icon), h("span", {}, one.name())], () => take(one), {
      "aria-pressed": String(one === tool()),
      title: `${one.name()} (${one.key.toUpperCase()})`,
      disabled: !mayDraw() && one !== selectTool,
    })
  );
  return h(
    "div.editor",
    { key: "plan" },
    h("div.tools", { role: "toolbar" }, buttons),
    h(
      "div.board",
      {},
      storeyStrip(tool(), true),
      planCanvas(tool(), planKeyBox()),
      h(
        "div.prompt",
        {},
        h("input.typed", {
          onkeydown: onTypedKey,
          placeholder: say("Type here"),
          "aria-label": say("A length or a point"),
          autocomplete: "off",
        }),
        h("span", {}, tool().hint()),
      ),
    ),
    h("aside.panel", { key: `${tool().key} ${state.selection.length > 0}` }, panel()),
  );
}
