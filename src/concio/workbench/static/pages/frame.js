// The equivalent frame in 3D, and each wall's elevation.

import { storeys } from "../core/building.js";
import { h, memo } from "../core/dom.js";
import { remarks } from "../core/remarks.js";
import { isFresh, state } from "../core/state.js";
import { say } from "../core/words.js";
import { remarkList } from "../plan/remark_list.js";
import { elevationPanel } from "../scene/elevation.js";
import { plainFill, plainKey, swatch, unpacked } from "../scene/scene.js";
import { viewer } from "../scene/viewer.js";
import { dated, waiting } from "./layouts.js";

const WARNED = "#f6b24b";
let plane = 0;
/** The last that could be built, which stays on the screen while the plan has a mistake. @type {{ file?: string, scene?: PackedScene }} */
let last = {};

/** @param {Remark} remark @param {Scene} scene @param {Tile} tile */
const isAbout = ({ parts }, scene, tile) =>
  parts.some(({ storey, list, index }) =>
    storeys()[storey].name === scene.storeys[tile.storey] && storeys()[storey][list][index].id === tile.name
  );

const looked = memo(
  /** @param {Scene} scene @param {Remark[]} listed @returns {Look} */
  (scene, listed) => {
    const placed = listed.filter(({ parts }) => parts.length);
    const fills = scene.tiles.map((tile) =>
      tile.kind === "rigid" && placed.some((one) => isAbout(one, scene, tile)) ? WARNED : plainFill(tile)
    );
    return { scene, corners: scene.corners, fills };
  },
);

export function framePage() {
  const { model } = state, file = state.status?.file;
  if (model?.scene || last.file !== file) last = { file, scene: model?.scene };
  if (!last.scene) return waiting();
  const scene = unpacked(last.scene), look = looked(scene, remarks());
  plane = Math.min(plane, scene.planes.length - 1);
  const here = scene.tiles.filter((tile) => tile.plane === plane);
  const own = remarks().filter((one) =>
    model?.scene ? here.some((tile) => isAbout(one, scene, tile)) : one.severity === "error"
  );
  const onPick = (/** @type {Tile} */ tile) => plane = tile.plane < 0 ? plane : tile.plane;
  return h(
    "div.whole",
    { key: "frame" },
    dated(
      isFresh(model) && model?.scene !== undefined,
      h(
        "div.halves",
        {},
        h("div.stack", {}, viewer(look, { onPick, plane }), h("p.note.padded", {}, model?.size)),
        h(
          "div.stack",
          {},
          elevationPanel(look, plane, (chosen) => plane = chosen),
          h("div.key", {}, plainKey(), look.fills.includes(WARNED) && swatch(WARNED, say("Wall with a warning"))),
          own.length > 0 && h("div.panel.short", {}, remarkList(own)),
        ),
      ),
    ),
  );
}
