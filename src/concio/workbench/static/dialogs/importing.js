// From a DXF or IFC file to a new building, with a look at it first.

import { get, post, remote } from "../core/api.js";
import { storeysOf } from "../core/building.js";
import { h, memo } from "../core/dom.js";
import { boundsOf, middleOf, minus } from "../core/geometry.js";
import { flush, open } from "../core/sync.js";
import { blocks, errorLines, picker, sized } from "../core/widgets.js";
import { say } from "../core/words.js";
import { inObject } from "../forms/binding.js";
import { form } from "../forms/form.js";
import { keepBackdrops, newBackdrop, pathOfLines } from "../plan/backdrop.js";
import { floorShapes, memberShapes, wallShapes } from "../plan/shapes.js";
import { attempted, dialog, naming, showDialog } from "./dialog.js";
import { chooseFile, UNITS } from "./uploading.js";

/** @typedef {{ format: string, units: string, layers: { name: string, role: string | null }[], html: string, storeys: Data[] }} Preview */

const ROLES = ["walls", "doors", "windows"];
const previews = remote(/** @returns {Promise<Preview>} */ (asked) => post("import/preview", {}, asked));
const drawings = remote(/** @returns {Promise<Record<string, Point[][]>>} */ (query) => get("drawing", query));
const linesOf = memo((/** @type {Record<string, Point[][]> | null} */ layers) => Object.values(layers ?? {}).flat());
const pathOf = memo(pathOfLines);

/** What was understood, over the drawing itself. @param {Storey | undefined} storey @param {Point[][]} lines */
function overlaid(storey, lines) {
  const ends = storey?.walls.flatMap((wall) => [wall.from, wall.to]) ?? [];
  return sized("import", (size) => {
    const box = boundsOf(ends.length ? ends : [[0, 0], ...lines.flat()]),
      [wide, high] = minus(box.to, box.from),
      [x, y] = middleOf(box);
    const scale = Math.min((size.width - 40) / wide, (size.height - 40) / high, 200);
    /** @type {import("../plan/shapes.js").Pen} */
    const pen = {
      at: (point) => [size.width / 2 + (point[0] - x) * scale, size.height / 2 - (point[1] - y) * scale],
      scale,
      marks: new Map(),
    };
    return h(
      "svg.plan",
      size,
      h("g", {}, storey && [floorShapes(storey, pen), wallShapes(storey.walls, pen), memberShapes(storey, pen)]),
      h(
        "g.backdrop.over",
        { transform: `translate(${pen.at([0, 0])}) scale(${scale},${-scale})` },
        h("path", { d: pathOf(lines) }),
      ),
    );
  });
}

/** Names lose the prefix of their external reference. The first choice turns all the guesses into choices.
 * @param {Data} options @param {string[]} names @param {Preview | null} preview */
function layerTable(options, names, preview) {
  const roleOf = (/** @type {string} */ name) =>
    (options.walls
      ? ROLES.find((role) => options[role].includes(name))
      : preview?.layers.find((layer) => layer.name === name)?.role) ?? "";
  const assign = (/** @type {string} */ name, /** @type {string} */ chosen) =>
    Object.assign(
      options,
      Object.fromEntries(
        ROLES.map((role) => [role, names.filter((one) => (one === name ? chosen : roleOf(one)) === role)]),
      ),
    );
  /** @type {[string, string][]} */
  const roles = [["", "–"], ["walls", say("walls")], ["doors", say("doors")], ["windows", say("windows")]];
  return [
    h("h4", {}, say("Layers")),
    names.map((name) =>
      h(
        "div.field",
        {},
        h(
          "label",
          {},
          h("span", { title: name }, name.split(/\$\d+\$|\|/).at(-1)),
          picker(roleOf(name), roles, (role) => assign(name, role)),
        ),
      )
    ),
  ];
}

/** @param {boolean} isDrawing @param {Preview | null} preview @returns {Field} */
function optionFields(isDrawing, preview) {
  /** @type {Record<string, Field>} */
  const ofDrawing = {
    units: { kind: "choice", label: say("units"), options: UNITS(), default: preview?.units },
    height: { kind: "number", label: say("floor-to-floor height"), unit: "m" },
    thickness: { kind: "number", label: say("thickness of walls drawn as axes"), unit: "m" },
  };
  return {
    kind: "group",
    label: "",
    fields: {
      ...isDrawing && ofDrawing,
      partition: { kind: "number", label: say("partitions are thinner than"), unit: "m" },
    },
  };
}

/** @param {string} upload @param {string} name */
function showImport(upload, name) {
  const options = /** @type {Data} */ ({}),
    chosen = { name: name.replace(/(\.\w+)?$/, ".yaml"), storey: 0 },
    isDrawing = /\.dxf$/i.test(name);
  const create = async () => {
    await flush();
    const opened = await post("import", { name: chosen.name }, { upload, options });
    open(opened);
    if (isDrawing) {
      keepBackdrops({ [opened.data.storeys[0].name]: newBackdrop({ upload, kind: "drawing" }, options.units) });
    }
  };
  showDialog(() => {
    const { value, fresh, problems } = previews({ upload, options }),
      drawing = drawings(isDrawing ? { upload, units: options.units } : null);
    const preview = fresh ? value : null,
      layers = drawing.fresh ? drawing.value : null,
      storeys = storeysOf(preview ?? {});
    return dialog(say("Import {name}", { name }), [
      h(
        "div.importing",
        {},
        h(
          "div.panel",
          {},
          form(optionFields(isDrawing, preview), inObject(options)),
          layers && layerTable(options, Object.keys(layers), preview),
        ),
        h(
          "div.stack",
          {},
          storeys.length > 1 &&
            picker(
              String(chosen.storey),
              storeys.map((one, storey) => [String(storey), one.name]),
              (storey) => chosen.storey = Number(storey),
            ),
          overlaid(storeys[chosen.storey], linesOf(layers)),
        ),
        h(
          "div.panel",
          {},
          errorLines(problems),
          preview ? blocks(preview.html) : !fresh && h("p.empty", {}, say("Working…")),
        ),
      ),
      naming(chosen, [[say("Create the building"), create, !preview]]),
    ], { class: "large" });
  });
}

export async function startImport() {
  const file = await chooseFile(".dxf,.ifc,.ifczip,.dwg");
  await attempted(async () => showImport((await post("upload", { name: file.name }, file)).upload, file.name));
}
