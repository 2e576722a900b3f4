// Points put down one after another, by clicking or by typing.

import { h } from "../../core/dom.js";
import { degreesOf, directionOf, distance, lengthOf, SAME } from "../../core/geometry.js";
import { pointList } from "../../core/widgets.js";
import { figure } from "../../core/words.js";
import { caption } from "../shapes.js";
import { snapMarks, snapped } from "../snapping.js";
import { typedPoint } from "../typing.js";

/** @param {Segment} line @param {Project} at */
export function measured(line, at, withAngle = true) {
  const angle = (degreesOf(directionOf(line)) + 360) % 360, isSquare = Math.abs((angle + 45) % 90 - 45) < 0.05;
  const text = `${figure(lengthOf(line), 2)} m${withAngle && !isSquare ? ` < ${figure(angle, 1)}°` : ""}`;
  return lengthOf(line) > SAME && caption("text.measure", line, 22, at, text);
}

/**
 * The part of a tool that gathers points.
 * @param {(points: Point[]) => boolean} onPoint told of all so far; it returns whether they are complete
 * @param {{ preview?: (points: Point[], at: Project, scale: number) => Child, onFinish?: (points: Point[]) => void }} [extras]
 */
export function tracing(onPoint, { preview, onFinish } = {}) {
  /** @type {Point[]} */
  let points = [];
  /** @type {import("../snapping.js").Snap | null} */
  let snap = null;

  /** @param {Point} point */
  function add(point) {
    if (points.length && distance(points[points.length - 1], point) < SAME) return;
    points = [...points, point];
    if (onPoint(points)) points = [];
  }

  /** @param {Pointer} pointer */
  function move(pointer) {
    const closes = points.length > 2 && distance(points[0], pointer.at) < 9 * pointer.pixel;
    snap = closes ? { point: points[0], guides: [], isJoint: true } : snapped(pointer, points.at(-1));
    return snap.point;
  }

  return {
    move,
    down: (/** @type {Pointer} */ pointer) => add(move(pointer)),
    typed(/** @type {string} */ text) {
      const point = typedPoint(text, points.at(-1) ?? null, snap?.point ?? null);
      if (point) add(point);
      return point !== null;
    },
    finish() {
      onFinish?.(points);
      points = [];
    },
    cancel() {
      const had = points.length > 0;
      points = [], snap = null;
      return had;
    },
    isStarted: () => points.length > 0,
    /** @param {Project} at @param {number} scale */
    overlay(at, scale) {
      const all = [...points, ...snap ? [snap.point] : []];
      const usual = () => [
        h("polyline.draft", { points: pointList(all.map(at)) }),
        measured({ from: all[all.length - 2], to: all[all.length - 1] }, at),
      ];
      return [all.length > 1 && (preview ? preview(all, at, scale) : usual()), snapMarks(snap, at)];
    },
  };
}

/** @param {Point[]} points */
export const isClosed = (points) => points.length > 3 && distance(points[0], points[points.length - 1]) < SAME;
