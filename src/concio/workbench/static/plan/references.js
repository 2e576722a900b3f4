// Keeps whatever names a wall or a floor pointing at the same masonry when the plan changes.

import { ownList, rename, sourceOf, storeysOf } from "../core/building.js";
import { crossing, distanceTo, SAME, tidy } from "../core/geometry.js";
import { state } from "../core/state.js";

/** Techniques that go on the top storey unless they name others. */
const ON_TOP = ["ring_beams", "lighter_roof"];

/** Each intervention, chain and exclusion, with the storeys that it concerns. @param {Data} data */
function referrers(data) {
  const all = storeysOf(data), { chains = [], excluded = [] } = data.mechanisms ?? {};
  /** @type {[string, Data][]} */
  const found = [
    ...(data.interventions ?? []).flatMap(Object.entries),
    ...[chains, excluded].flat().map((one) => ["", one]),
  ];
  return found.map(([technique, holder]) => {
    const names = [holder.storeys ?? holder.storey ?? []].flat();
    const usual = ON_TOP.includes(technique) ? all.slice(-1) : all;
    const isNamed = names.length > 0 && String(names).toLowerCase() !== "all";
    return { holder, among: isNamed ? all.filter((one) => names.includes(one.name)) : usual };
  });
}

/** @param {Storey[]} among @param {string} id */
const hasWall = (among, id) => among.some((storey) => storey.walls.some((wall) => wall.id === id));

/** Those that concern this storey, or one that takes its walls from it. @param {Data} data */
function referrersHere(data) {
  const sharing = storeysOf(data).filter((_, storey) => sourceOf(data, storey, "walls") === state.storey);
  return referrers(data).filter(({ among }) => among.some(({ name }) => sharing.some((one) => one.name === name)));
}

/** The openings that interventions make or close in a wall. @param {Data} data @param {string} id */
export function openingWorks(data, id) {
  return referrersHere(data).map(({ holder }) => holder).filter((one) => one.wall === id && typeof one.at === "number");
}

/** Where a wall of the old name is left, as in another storey, both are named. @param {Data} data @param {string} old @param {string} id */
function extend(data, old, id) {
  for (const { holder, among } of referrersHere(data)) {
    if ([holder.walls].flat().includes(old)) {
      holder.walls = [...new Set([holder.walls].flat().flatMap((one) => one === old ? heirs(among, old, id) : [one]))];
    } else if (holder.wall === old && !hasWall(among, old)) holder.wall = id;
  }
  rename(data.suggest ?? {}, ["untouched"], old, heirs(storeysOf(data), old, id));
}

/** @param {Storey[]} among @param {string} old @param {string} id */
const heirs = (among, old, id) => hasWall(among, old) ? [old, id] : [id];

/** @param {Data} data @param {number} index @param {string} id */
export function renameWall(data, index, id) {
  const walls = ownList(data, "walls"), old = walls[index].id;
  walls[index].id = id;
  rename(walls, ["released_from"], old, [id]);
  extend(data, old, id);
}

/** @param {Data} data @param {Wall} first @param {Wall} second @param {number} at */
export function followSplit(data, first, second, at) {
  for (const work of openingWorks(data, first.id).filter((one) => one.at >= at)) {
    Object.assign(work, { wall: second.id, at: tidy(work.at - at) });
  }
  extend(data, first.id, second.id);
  const walls = ownList(data, "walls"), parts = [first, second];
  for (const other of walls.filter((wall) => !parts.includes(wall))) {
    const met = parts.filter((part) => meets(part, other));
    if (!met.length) continue;
    rename(other, ["released_from"], first.id, met.map((part) => part.id));
    for (const part of parts.filter((one) => !met.includes(one))) rename(part, ["released_from"], other.id, []);
  }
}

/** @param {Wall} a @param {Wall} b */
function meets(a, b) {
  const reach = Math.max(a.thickness ?? 0, b.thickness ?? 0) / 2 + SAME, point = crossing(a, b);
  return Boolean(point && distanceTo(a, point) < reach && distanceTo(b, point) < reach);
}

/**
 * Interventions name floors by their place in the list. One that loses all its floors goes with them.
 * @param {Data} data @param {number[]} gone counted from 1 @returns {{ dropped: boolean, doubtful: boolean }}
 */
export function renumberFloors(data, gone) {
  const sharing = storeysOf(data).filter((_, storey) => sourceOf(data, storey, "floors") === state.storey);
  const isHere = (/** @type {Storey} */ { name }) => sharing.some((one) => one.name === name);
  const touched = referrers(data).filter(({ holder, among }) =>
    among.some(isHere) && [holder.floors].flat().some((number) => number >= Math.min(...gone))
  );
  const own = touched.filter(({ among }) => among.every(isHere)).map(({ holder }) => holder);
  for (const work of own) {
    const left = [work.floors].flat().filter((number) => !gone.includes(number));
    work.floors = left.map((number) => number - gone.filter((one) => one < number).length);
  }
  const idle = own.filter((work) => !work.floors.length);
  if (idle.length) {
    data.interventions = data.interventions.filter((/** @type {Data} */ one) => !idle.includes(Object.values(one)[0]));
  }
  return { dropped: idle.length > 0, doubtful: own.length < touched.length };
}
