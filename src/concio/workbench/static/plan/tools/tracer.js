// Putting a drawing or a picture under the plan, and bringing it to scale.

import { complain, post } from "../../core/api.js";
import { h } from "../../core/dom.js";
import { distance, minus, plus, tidied, times } from "../../core/geometry.js";
import { button, errorLines, tickBox } from "../../core/widgets.js";
import { number, say } from "../../core/words.js";
import { chooseFile, UNITS } from "../../dialogs/uploading.js";
import { custom } from "../../forms/binding.js";
import { row } from "../../forms/form.js";
import { backdrop, backdropContent, newBackdrop, setBackdrop } from "../backdrop.js";
import { refit } from "../camera.js";
import { measured } from "./tracing.js";

/** Two points of the backdrop whose true distance is to be typed. @type {Point[]} */
let marks = [];
/** @type {Point | null} */
let hovered = null;

async function choose() {
  const file = await chooseFile(".dxf,.png,.jpg,.jpeg,.dwg");
  setBackdrop(newBackdrop(await post("upload", { name: file.name }, file)));
  refit();
}

/** @param {Backdrop} placed */
function placement(placed) {
  const { content, problems } = backdropContent();
  /** @param {keyof Backdrop} key @param {Field} field @param {Data} [props] */
  const field = (key, field, props) =>
    row(field, custom([placed[key] ?? undefined], (value) => setBackdrop({ [key]: value ?? null })), key, props);
  const toggle = (/** @type {string} */ name, /** @type {boolean} */ on) =>
    setBackdrop({ hidden: on ? placed.hidden.filter((one) => one !== name) : [...placed.hidden, name] });
  return [
    h("p.note", {}, placed.upload.split("/").at(-1)),
    errorLines(problems),
    placed.kind === "drawing" &&
    field("units", {
      kind: "choice",
      label: say("units"),
      options: UNITS(),
      hint: say("If blank, they are judged from its size."),
    }),
    field("origin", { kind: "pair", label: say("origin"), unit: "m" }),
    field("angle", { kind: "number", label: say("angle from x"), unit: "°" }, { needed: true }),
    h(
      "div.ticks.tall",
      {},
      Object.keys(content?.layers ?? {}).map((name) =>
        tickBox(name, !placed.hidden.includes(name), (on) => toggle(name, on))
      ),
    ),
  ];
}

/** @type {Tool} */
export const tracerTool = {
  name: () => say("Trace"),
  icon: "M3 5h18v14H3zM3 16l5-5 4 4 3-3 6 6",
  key: "p",
  hint() {
    if (!backdrop()) return say("Choose a DXF drawing or a picture to draw over.");
    if (marks.length === 2) return say("Type the true distance between the two points, in metres.");
    return marks.length
      ? say("Click a second point, or type x;y to move the first one there.")
      : say("To set the scale, click two points whose distance you know.");
  },
  options() {
    const placed = backdrop();
    return [
      h(
        "div.buttons",
        {},
        button(say("Choose a drawing or a picture…"), () => choose().catch(complain)),
        placed && button(say("Remove"), () => setBackdrop(null)),
      ),
      placed && placement(placed),
    ];
  },
  move: (pointer) => hovered = pointer.at,
  down: (pointer) => marks = backdrop() ? [...marks.length < 2 ? marks : [], pointer.at] : [],
  typed(text) {
    const placed = backdrop(), [first, second] = marks, [x, y] = text.split(";").map(number);
    if (!placed || !first) return false;
    const factor = second && y === undefined ? x / distance(first, second) : NaN;
    if (factor > 0 && factor < Infinity) {
      setBackdrop({
        scale: placed.scale * factor,
        origin: tidied(plus(first, times(minus(placed.origin, first), factor))),
      });
      refit();
    } else if (!second && Number.isFinite(x + y)) {
      setBackdrop({ origin: tidied(plus(placed.origin, minus([x, y], first))) });
    } else return false;
    marks = [];
    return true;
  },
  cancel: () => marks.splice(0).length > 0,
  overlay(at) {
    const [from, to = hovered] = marks;
    return [
      marks.map((point) => h("circle.snap", { cx: at(point)[0], cy: at(point)[1], r: 4 })),
      from && to && [h("path.draft", { d: `M${at(from)}L${at(to)}` }), measured({ from, to }, at)],
    ];
  },
};
