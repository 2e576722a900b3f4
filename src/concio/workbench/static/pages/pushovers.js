// The pushovers: a slider along a curve plays its deformation and damage.

import { get, remote } from "../core/api.js";
import { chart } from "../core/chart.js";
import { h, memo } from "../core/dom.js";
import { boundsOf, dot, least, lengthOf, roundStep } from "../core/geometry.js";
import { isFresh, redraw, state } from "../core/state.js";
import { blocks, button, errorLines, picker } from "../core/widgets.js";
import { figure, say } from "../core/words.js";
import { elevationPanel } from "../scene/elevation.js";
import { player } from "../scene/player.js";
import { cornerPoints, moved, plainFill, plainKey, swatch, unpacked } from "../scene/scene.js";
import { viewer } from "../scene/viewer.js";
import { chooser, resultsPage } from "./layouts.js";

/**
 * @typedef {{ chart: Chart, points: Point[], motion: PackedMotion, yieldedAt: number[], failedAt: number[], modes: string[],
 *   direction: Point, html: string, scene: Scene, query: Data }} Film
 * @typedef {{ title: string, size: string, figures: { name: string, values: string[] }[], charts: Chart[] }} Member
 */

/** The largest displacement is shown as about this share of the building's size. */
const SHOWN_SHARE = 0.03;

/** What the user has picked; null follows the worst. */
const picked = {
  file: "",
  position: /** @type {number | null} */ (null),
  plane: /** @type {number | null} */ (null),
  member: -1,
  factor: 0,
};
const playing = player(4, false);

const films = remote(
  /** @returns {Promise<Film>} */
  async (query) => {
    const packed = /** @type {Results} */ (state.results).scene,
      film = await get("pushover", query),
      scene = unpacked(packed);
    if (picked.member >= film.modes.length || (picked.plane ?? 0) >= scene.planes.length) {
      Object.assign(picked, { member: -1, plane: null });
    }
    playing.goTo(1);
    return { ...film, scene, query };
  },
);
const members = remote(/** @returns {Promise<Member>} */ (query) => get("member", query));

const usualFactor = memo((/** @type {Film} */ { scene, motion }) =>
  Math.min(roundStep(SHOWN_SHARE * lengthOf(boundsOf(cornerPoints(scene))) / motion.largest / 1.5), 1000)
);

/** Of the walls along the push, that in which a pier first fails, or else first yields. */
const firstDamaged = memo((/** @type {Film} */ { scene, direction, failedAt, yieldedAt, points }) => {
  const piers = scene.tiles.filter((tile) =>
    tile.kind === "pier" && Math.abs(dot(scene.planes[tile.plane].direction, direction)) > 0.5
  );
  return least(piers, ({ member }) => failedAt[member] * points.length + yieldedAt[member])?.plane ?? 0;
});

const looked = memo(
  /** @param {Film} film @param {number} step @param {number} factor @returns {Look} */
  ({ scene, motion, modes, yieldedAt, failedAt }, step, factor) => {
    const damage = scene.tiles.map(({ member }) =>
      member >= 0 && step >= yieldedAt[member]
        ? { ...state.catalogue.modes[modes[member]], crossed: step >= failedAt[member] }
        : null
    );
    const fills = damage.map((one, tile) =>
      one ? one.crossed ? one.failed : one.yielded : plainFill(scene.tiles[tile])
    );
    return { scene, corners: moved(scene, motion, step, factor), fills, marks: damage };
  },
);

/** @param {Film} film */
function damageKey({ modes, yieldedAt, failedAt, points }) {
  const occurs = (/** @type {string} */ mode, /** @type {number[]} */ steps) =>
    modes.some((one, member) => one === mode && steps[member] < points.length);
  return Object.entries(state.catalogue.modes).map(([mode, { name, letter, yielded, failed }]) => [
    occurs(mode, yieldedAt) && swatch(yielded, `${say("Yielded: {mode}", { mode: name })} (${letter})`),
    occurs(mode, failedAt) && swatch(failed, say("Failed: {mode}", { mode: name })),
  ]);
}

/** @param {Film} film @param {number} step @param {number} factor */
function curvePanel(film, step, factor) {
  const { points } = film, [displacement, shear] = points[step], last = points.length - 1;
  const onPoint = (/** @type {number} */ x) =>
    playing.goTo(points.indexOf(least(points, (point) => Math.abs(point[0] - x)) ?? points[0]) / (last || 1));
  const factors = [
    ...new Set([1, usualFactor(film) / 2, usualFactor(film), 2 * usualFactor(film), 5 * usualFactor(film), factor]),
  ].sort((a, b) => a - b);
  return h(
    "div.stack",
    {},
    h(
      "div.strip",
      {},
      playing.controls(last, say("Step along the curve")),
      h("output.readout", {}, `${figure(displacement, 1)} mm · ${figure(shear, 0)} kN`),
      picker(
        String(factor),
        factors.map((one) => [String(one), `× ${figure(one)}`]),
        (value) => picked.factor = Number(value),
        { title: say("How much the displacements are enlarged") },
      ),
    ),
    chart("capacity", film.chart, { cursor: points[step], onPoint }),
  );
}

/** @param {Film} film @param {boolean} current @param {number} step */
function memberPanel(film, current, step) {
  const { value: member, fresh, problems } = members(current ? { ...film.query, index: picked.member } : null);
  const close = button("×", () => picked.member = -1, { class: "small", "aria-label": say("Close") });
  if (!member || !fresh) return h("div.panel", { key: "no member" }, close, errorLines(problems));
  return h(
    "div.stack.member",
    { key: "member" },
    h("h4", {}, `${member.title} · ${member.size}`, close),
    h(
      "dl.figures",
      {},
      member.figures.map(({ name, values }) => h("div", {}, h("dt", {}, name), h("dd", {}, values[step]))),
    ),
    h(
      "div.halves",
      {},
      member.charts.map((one, count) => chart(`domain ${count}`, one, { cursor: one.series.at(-1)?.points[step] })),
    ),
  );
}

/** @param {Film} film @param {boolean} current */
function theatre(film, current) {
  const step = playing.step(film.points.length - 1),
    factor = picked.factor || usualFactor(film),
    look = looked(film, step, factor);
  const plane = picked.plane ?? firstDamaged(film);
  const onPick = (/** @type {Tile} */ tile) => {
    Object.assign(picked, { plane: tile.plane < 0 ? plane : tile.plane, member: tile.member });
    redraw();
  };
  return h(
    "div.theatre",
    { class: !current && "loading" },
    viewer(look, { onPick, plane, member: picked.member, arrow: film.direction }),
    elevationPanel(look, plane, (chosen) => picked.plane = chosen, { onPick, member: picked.member }),
    h("div.key.across", {}, plainKey(), damageKey(film)),
    curvePanel(film, step, factor),
    picked.member >= 0 ? memberPanel(film, current, step) : h(
      "div.panel",
      { key: "words" },
      h("p.note", {}, say("Click a pier for its forces and its strength domain.")),
      blocks(film.html),
    ),
  );
}

export function pushoversPage() {
  if (picked.file !== state.status?.file) {
    Object.assign(picked, { file: state.status?.file, position: null, plane: null, member: -1, factor: 0 });
  }
  return resultsPage("pushovers", (results) => {
    const { pushovers, revision } = results;
    if (!pushovers.rows.length) {
      return h("p.empty", {}, say("This assessment ran no pushover of the whole building. See the verdict."));
    }
    const position = Math.min(picked.position ?? pushovers.worst, pushovers.rows.length - 1);
    const { value: film, fresh, problems } = films(isFresh(results) ? { revision, position } : null);
    const choose = (/** @type {number} */ chosen) =>
      Object.assign(picked, { position: chosen, plane: picked.member < 0 ? null : picked.plane });
    return h(
      "div.listed",
      {},
      chooser(pushovers, position, choose),
      film ? theatre(film, fresh) : h("div.panel", {}, errorLines(problems)),
    );
  });
}
