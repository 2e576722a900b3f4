// The local mechanisms, each in motion on the building.

import { get, remote } from "../core/api.js";
import { h, memo } from "../core/dom.js";
import { isFresh } from "../core/state.js";
import { blocks, errorLines } from "../core/widgets.js";
import { say } from "../core/words.js";
import { player } from "../scene/player.js";
import { moved, plainFill, unpacked } from "../scene/scene.js";
import { face, viewer } from "../scene/viewer.js";
import { chooser, resultsPage } from "./layouts.js";

/** @typedef {{ scene: PackedScene, motion: PackedMotion, towards: Point, html: string }} Fall */

const MOVING = "#f09a1a";
const picked = { revision: "", position: 0 };
const playing = player(2.2, true);

const falls = remote(
  /** @returns {Promise<Fall>} */
  async (query) => {
    const fall = await get("mechanism", query);
    face(fall.towards);
    playing.play();
    return fall;
  },
);

const fillsOf = memo((/** @type {Scene} */ scene) =>
  scene.tiles.map((tile) =>
    tile.kind === "moving" ? MOVING : plainFill({ ...tile, kind: tile.kind === "floor" ? "floor" : "pier" })
  )
);

const looked = memo(
  /** @param {Fall} fall @param {number} step @returns {Look} */
  (fall, step) => {
    const scene = unpacked(fall.scene);
    return { scene, corners: moved(scene, fall.motion, step, 1), fills: fillsOf(scene) };
  },
);

/** @param {Fall} fall @param {boolean} fresh */
function stage(fall, fresh) {
  const last = fall.motion.count - 1;
  return h(
    "div.halves.stage",
    { class: !fresh && "loading" },
    h(
      "div.stack",
      {},
      viewer(looked(fall, playing.step(last)), {}),
      h(
        "div.strip",
        {},
        playing.controls(last, say("Movement of the mechanism")),
        h("small", {}, say("It shows the way of moving, not a displacement.")),
      ),
    ),
    h("div.panel", {}, blocks(fall.html)),
  );
}

export function mechanismsPage() {
  return resultsPage("mechanisms", (results) => {
    const { mechanisms, revision } = results;
    if (!mechanisms.rows.length) {
      return h("p.empty", {}, say("This assessment checked no local mechanism. See the verdict."));
    }
    if (picked.revision !== revision) Object.assign(picked, { revision, position: 0 });
    const { value: fall, fresh, problems } = falls(isFresh(results) ? { ...picked } : null);
    return h(
      "div.listed.wide",
      {},
      chooser(mechanisms, picked.position, (position) => picked.position = position),
      fall ? stage(fall, fresh) : h("div.panel", {}, errorLines(problems)),
    );
  });
}
