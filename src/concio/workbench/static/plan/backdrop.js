// The drawing or picture that a storey is traced over.

import { complain, get, post, remote, request } from "../core/api.js";
import { currentStorey } from "../core/building.js";
import { h, memo } from "../core/dom.js";
import { plus, times, turned } from "../core/geometry.js";
import { change, state } from "../core/state.js";

/** @typedef {{ upload: string, layers: Record<string, Point[][]>, picture?: Size & { url: string } }} Content */

const loaded = remote(
  /** @returns {Promise<Content>} */
  async ({ upload, kind, units }) => {
    if (kind === "drawing") return { upload, layers: await get("drawing", { upload, units }) };
    const image = new Image();
    image.src = URL.createObjectURL(await (await request("GET", "picture", { upload })).blob());
    await image.decode();
    return { upload, layers: {}, picture: { url: image.src, width: image.naturalWidth, height: image.naturalHeight } };
  },
);

/** @returns {Backdrop | undefined} */
export const backdrop = () =>
  Object.hasOwn(state.backdrops, currentStorey().name) ? state.backdrops[currentStorey().name] : undefined;

export function backdropContent() {
  const placed = backdrop(),
    found = loaded(placed ? { upload: placed.upload, kind: placed.kind, units: placed.units } : null);
  return { content: found.fresh ? found.value : null, problems: found.problems };
}

/** @param {Record<string, Backdrop>} backdrops */
export function keepBackdrops(backdrops) {
  change({ backdrops });
  post("backdrops", {}, backdrops).catch(complain);
}

/** @param {Partial<Backdrop> | null} values null removes it */
export function setBackdrop(values) {
  const { [currentStorey().name]: old, ...others } = state.backdrops;
  keepBackdrops(values ? { ...others, [currentStorey().name]: { ...old, ...values } } : others);
}

/** @param {Pick<Backdrop, "upload" | "kind">} uploaded @param {string | null} units @returns {Backdrop} */
export function newBackdrop({ upload, kind }, units = null) {
  return { upload, kind, units, scale: kind === "picture" ? 0.01 : 1, origin: [0, 0], angle: 0, hidden: [] };
}

/** @param {Content} content @param {Backdrop} placed */
const shownLines = (content, placed) =>
  Object.entries(content.layers).flatMap(([name, lines]) => placed.hidden.includes(name) ? [] : lines);

const placedPoints = memo((/** @type {Content | null} */ content, /** @type {Backdrop | undefined} */ placed) => {
  if (!content || !placed) return [];
  /** @type {Point[]} */
  const own = content.picture
    ? [[0, 0], [content.picture.width, content.picture.height]]
    : shownLines(content, placed).flat();
  return own.map((point) => plus(placed.origin, turned(times(point, placed.scale), placed.angle)));
});

/** The corners of its lines, or of the picture, in the plan. */
export const tracedPoints = () => placedPoints(backdropContent().content, backdrop());

/** @param {Point[][]} lines */
export const pathOfLines = (lines) => lines.map((line) => `M${line.join(" ")}`).join("");

const shapes = memo((/** @type {Content} */ content, /** @type {Backdrop} */ placed) => {
  if (!content.picture) return h("path", { d: pathOfLines(shownLines(content, placed)) });
  const { url, width, height } = content.picture;
  return h("image", { href: url, width, height, transform: `scale(1,-1) translate(0,${-height})` });
});

/** @param {Project} at @param {number} scale */
export function backdropLayer(at, scale) {
  const placed = backdrop(), { content } = backdropContent();
  if (!placed || !content) return null;
  const size = scale * placed.scale;
  return h("g.backdrop", {
    transform: `translate(${at(placed.origin)}) scale(${size},${-size}) rotate(${placed.angle})`,
  }, shapes(content, placed));
}
