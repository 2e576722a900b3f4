// Changes to the plan of the storey that is being shown. Each works on the data that it is given.

import { freeId, isMasonry, ownList, storeysOf, unfounded } from "../core/building.js";
import {
  across,
  along,
  crossing,
  distance,
  distanceTo,
  lengthOf,
  plus,
  pointAt,
  SAME,
  tidied,
  tidy,
} from "../core/geometry.js";
import { state } from "../core/state.js";
import { say } from "../core/words.js";
import { followSplit, openingWorks } from "./references.js";

const SHORTEST = 0.05;
/** The lists of a wall whose items are placed from its start. */
const PLACED = ["openings", "niches", "chimneys"];
const ENDS = /** @type {const} */ (["from", "to"]);

/** @param {ListName} list */
const stemOf = (list) => list === "walls" ? say("W") : list === "beams" ? say("B") : say("Col");

/** @param {Data} data @param {ListName} list @param {Data} part @returns {Ref} */
export function addPart(data, list, part) {
  const { id: _, ...rest } = structuredClone(part), named = !("outline" in part);
  return { list, index: ownList(data, list).push(named ? { id: freeId(data, stemOf(list)), ...rest } : rest) - 1 };
}

/** The one that was chosen if it still exists, else the first that suits, else a new one to be filled in. @param {Data} data @param {string | undefined} chosen @param {boolean} forWalls */
export function materialFor(data, chosen, forWalls) {
  const materials = data.materials ??= {};
  const found = chosen && chosen in materials
    ? chosen
    : Object.keys(materials).find((name) => isMasonry(materials[name]) === forWalls);
  const name = found ?? (forWalls ? say("masonry") : say("steel"));
  materials[name] ??= forWalls ? {} : { ...state.catalogue.parts.member_material };
  return name;
}

/** Only where no wall lies yet, so that two rooms can be drawn side by side. @param {Data} data @param {Segment} line @param {Data} kind */
export function addWall(data, line, kind) {
  const inLine = storeysOf(data)[state.storey].walls.filter((wall) =>
    ENDS.every((end) => Math.abs(across(line, wall[end])) < SAME)
  );
  const taken = inLine.map((wall) => ENDS.map((end) => along(line, wall[end])).sort((a, b) => a - b));
  let start = 0;
  for (const [low, high] of [...taken.sort((a, b) => a[0] - b[0]), [Infinity, Infinity]]) {
    const end = Math.min(low, lengthOf(line));
    if (end - start >= SHORTEST) {
      const ends = { from: tidied(pointAt(line, start)), to: tidied(pointAt(line, end)) };
      addPart(data, "walls", { ...ends, ...kind, material: materialFor(data, kind.material, true) });
    }
    start = Math.max(start, high);
  }
}

/** Openings stay where they are. @param {Data} data @param {Wall} line @param {"from" | "to"} end @param {Point} point */
function moveEnd(data, line, end, point) {
  const before = lengthOf(line);
  line[end] = tidied(point);
  const placed = [...PLACED.flatMap((key) => line[key] ?? []), line.gable, ...openingWorks(data, line.id)].filter((
    one,
  ) => typeof one?.at === "number");
  if (end === "from") placed.forEach((one) => one.at = tidy(one.at + lengthOf(line) - before));
}

/**
 * Lists in which nothing moves are left alone, so that they may go on following another storey.
 * @param {Data} data @param {(point: Point, ref: Ref, line?: Segment) => Point | null} target where a point goes, if it moves
 */
function movePoints(data, target) {
  const storey = structuredClone(storeysOf(data)[state.storey]);
  for (const list of /** @type {const} */ (["walls", "beams"])) {
    storey[list].forEach((line, index) => {
      const [from, to] = ENDS.map((end) => target(line[end], { list, index }, line));
      if (from && to) Object.assign(ownList(data, list)[index], { from: tidied(from), to: tidied(to) });
      else if (from || to) moveEnd(data, ownList(data, list)[index], from ? "from" : "to", from ?? to ?? line.to);
    });
  }
  for (const list of /** @type {const} */ (["columns", "floors", "balconies"])) {
    storey[list].forEach((part, index) => {
      const rings = list === "columns" ? [[part.at]] : [part.outline, ...part.holes ?? []];
      const moved = rings.map((ring) => ring.map((/** @type {Point} */ point) => target(point, { list, index })));
      if (!moved.flat().some(Boolean)) return;
      const [outline, ...holes] = rings.map((ring, count) =>
        ring.map((/** @type {Point} */ point, /** @type {number} */ corner) => tidied(moved[count][corner] ?? point))
      );
      Object.assign(
        ownList(data, list)[index],
        list === "columns" ? { at: outline[0] } : { outline },
        holes.length && { holes },
      );
    });
  }
}

/** @param {Ref[]} refs @param {Ref} ref */
const isAmong = (refs, ref) =>
  refs.some((one) => one.list === ref.list && one.index === ref.index && one.opening === undefined);

/** Everything that ends at a point, or of those only what is listed. @param {Data} data @param {Point} from @param {Point} to @param {Ref[] | null} only */
export function moveJoint(data, from, to, only) {
  movePoints(data, (point, ref) => distance(point, from) < SAME && (!only || isAmong(only, ref)) ? to : null);
}

/** Unless `alone`, what ends on a moved wall or beam stretches to follow it. @param {Data} data @param {Ref[]} refs @param {Point} shift @param {boolean} alone */
export function moveParts(data, refs, shift, alone) {
  const storey = structuredClone(storeysOf(data)[state.storey]);
  const lines = /** @type {const} */ (["walls", "beams"]).flatMap((list) =>
    storey[list].map((line, index) => ({ line, moves: isAmong(refs, { list, index }) }))
  );
  movePoints(data, (point, ref, own) => {
    if (isAmong(refs, ref)) return plus(point, shift);
    const here = alone ? [] : lines.filter(({ line }) => distanceTo(line, point) < SAME);
    const [carrier, second] = here.filter((one) => one.moves).map(({ line }) => ({
      from: plus(line.from, shift),
      to: plus(line.to, shift),
    }));
    if (!carrier) return null;
    if (!own && second && crossing(carrier, second)) return plus(point, shift);
    const rails = own ? [own] : here.filter((one) => !one.moves).map((one) => one.line);
    return rails.map((rail) => crossing(rail, carrier)).find(Boolean) ??
      (own ? null : pointAt(carrier, along(carrier, point)));
  });
}

/** Why a wall cannot be cut there, if it cannot. @param {Wall} wall @param {number} at */
export function againstSplit(wall, at) {
  if (Math.min(at, lengthOf(wall) - at) < SHORTEST) return say("That is the wall's end.");
  if (wall.gable) return say("A wall with a gable cannot be split.");
  const cut = PLACED.flatMap((key) => wall[key] ?? []).some((one) =>
    one.at + SAME < at && at < one.at + one.width - SAME
  );
  return cut ? say("A wall cannot be split through an opening, a niche or a chimney.") : null;
}

/** Interventions on the wall go on applying to both parts. @param {Data} data @param {number} index @param {number} at */
export function splitWall(data, index, at) {
  const walls = ownList(data, "walls"), first = walls[index], joint = tidied(pointAt(first, at));
  const second = { ...structuredClone(first), id: freeId(data, `${first.id}_`), from: joint };
  first.to = [...joint];
  for (const key of PLACED.filter((key) => first[key])) {
    const isBefore = (/** @type {Data} */ one) => one.at + one.width / 2 < at;
    first[key] = first[key].filter(isBefore);
    second[key] = second[key].flatMap((/** @type {Data} */ one) =>
      isBefore(one) ? [] : { ...one, at: Math.max(tidy(one.at - at), 0) }
    );
  }
  walls.splice(index + 1, 0, second);
  followSplit(data, first, second, at);
}

/** @param {Data} data @param {Ref[]} refs */
export function removeParts(data, refs) {
  const last = refs.toSorted((a, b) => (b.opening ?? -1) - (a.opening ?? -1) || b.index - a.index);
  for (const { list, index, opening } of last) {
    opening === undefined
      ? ownList(data, list).splice(index, 1)
      : ownList(data, list)[index].openings.splice(opening, 1);
  }
}

/** A new top storey. @param {Data} data @param {Storey | null} model @param {string} name */
export function addStorey(data, model, name) {
  const all = data.storeys ??= [],
    { name: _, like: __, ...rest } = unfounded(model ?? { height: all.at(-1)?.height ?? 3, walls: [] });
  const lists = Object.entries(rest).flatMap(([key, value]) =>
    !Array.isArray(value) ? [[key, value]] : value.length || key === "walls" ? [[key, value.map(unfounded)]] : []
  );
  all.push(structuredClone({ name, ...Object.fromEntries(lists) }));
}

/** Those that followed it keep what they had. @param {Data} data */
export function removeStorey(data) {
  const full = storeysOf(data), gone = full[state.storey].name;
  full.forEach(({ like, ...rest }, storey) => {
    if (like !== gone) return;
    data.storeys[storey] = structuredClone(
      Object.fromEntries(Object.entries(rest).filter(([, value]) => value.length !== 0)),
    );
  });
  data.storeys.splice(state.storey, 1);
}
