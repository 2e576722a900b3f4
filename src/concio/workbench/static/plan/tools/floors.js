// Covering rooms with floors, and drawing floors, holes and balconies corner by corner.

import { complain, post, remote } from "../../core/api.js";
import { currentStorey, ownList } from "../../core/building.js";
import { h } from "../../core/dom.js";
import { edit } from "../../core/editing.js";
import {
  across,
  along,
  boundsOf,
  contains,
  degreesOf,
  directionOf,
  least,
  lengthOf,
  minus,
  sidesOf,
} from "../../core/geometry.js";
import { notify } from "../../core/state.js";
import { pointList } from "../../core/widgets.js";
import { say } from "../../core/words.js";
import { inObject } from "../../forms/binding.js";
import { altered, described, form, row } from "../../forms/form.js";
import { addPart } from "../operations.js";
import { settings, settingsBinding } from "./settings.js";
import { isClosed, tracing } from "./tracing.js";

const chosen = { way: "rooms" };
/** @type {Point | null} */
let hovered = null;

const axes = () => [...currentStorey().walls, ...currentStorey().beams].map(({ from, to }) => [from, to]);
/** @param {Data} query @returns {Promise<Record<string, Point[][]>>} */
const findRooms = (query) => post("rooms", {}, query.axes);
const enclosed = remote(findRooms);
const picksRooms = () => ["rooms", "whole"].includes(chosen.way);

/** Square to the longest side, or along it if that is the shorter way. @param {Point[]} outline */
function shorterWay(outline) {
  const side = least(sidesOf(outline), (one) => -lengthOf(one)) ?? sidesOf(outline)[0];
  const { from, to } = boundsOf(outline.map((point) => [along(side, point), across(side, point)])),
    [long, wide] = minus(to, from);
  return Math.round(10 * (degreesOf(directionOf(side)) + (wide <= long ? 450 : 360))) % 1800 / 10;
}

/** @param {Point[]} outline */
function cover(outline) {
  if (outline.length < 3) return;
  const index = currentStorey().floors.findIndex((floor) => contains(floor.outline, middle(outline)));
  if (chosen.way === "hole" && index < 0) return notify(say("Draw a hole inside a floor."), true);
  edit((data) => {
    if (chosen.way === "hole") (ownList(data, "floors")[index].holes ??= []).push(outline);
    else if (chosen.way === "balcony") addPart(data, "balconies", { outline, ...settings("balcony") });
    else addPart(data, "floors", { outline, span: shorterWay(outline), ...settings("floor") });
  });
}

/** @param {Point[]} points @returns {Point} */
const middle = (
  points,
) => /** @type {Point} */ ([0, 1].map((axis) => points.reduce((sum, one) => sum + one[axis], 0) / points.length));

const corners = tracing((points) => {
  if (isClosed(points)) cover(points.slice(0, -1));
  return isClosed(points);
}, { onFinish: cover });

/** @param {Point} point */
async function coverRoom(point) {
  const room = (await findRooms({ axes: axes() }))[chosen.way].find((one) => contains(one, point));
  if (currentStorey().floors.some((floor) => contains(floor.outline, point))) {
    notify(say("There is a floor here already."), true);
  } else if (room) cover(room);
  else notify(say("No walls or beams enclose this point. Close the room, or draw the floor by its corners."), true);
}

/** @type {Tool} */
export const floorTool = {
  ...corners,
  name: () => say("Floor"),
  icon: "M3 4h18v16H3zM12 7v10M12 7l-2 3M12 17l2-3",
  key: "f",
  hint: () =>
    picksRooms()
      ? say("Click inside the walls to cover this storey with a floor.")
      : say("Click the corners in order. Enter closes the outline."),
  options() {
    /** @type {[string, string][]} */
    const options = [["whole", say("the whole storey")], ["corners", say("a floor, by its corners")], [
      "hole",
      say("a hole, by its corners"),
    ], ["balcony", say("a balcony, by its corners")]];
    const way = inObject(chosen, ["way"]);
    const floor = altered(described("storeys", "floors"), {
      span: { required: false, hint: say("If blank, the shorter way.") },
    });
    return [
      row({ kind: "choice", label: say("draw"), default: "rooms", options: [["rooms", say("one room")], ...options] }, {
        ...way,
        set: (value) => way.set(value ?? "rooms"),
      }, "way"),
      chosen.way === "balcony"
        ? form(described("storeys", "balconies"), settingsBinding("balcony"), ["g1", "g2", "category", "q"])
        : chosen.way !== "hole" &&
          form(floor, settingsBinding("floor"), ["diaphragm", "span", "g1", "g2", "category", "q", "anchorage"]),
    ];
  },
  move: (pointer) => picksRooms() ? hovered = pointer.at : corners.move(pointer),
  down: (pointer) => picksRooms() ? coverRoom(pointer.at).catch(complain) : corners.down(pointer),
  overlay(at, scale) {
    if (!picksRooms()) return corners.overlay(at, scale);
    const { value, fresh } = enclosed({ axes: axes() }),
      room = fresh && value?.[chosen.way].find((one) => hovered && contains(one, hovered));
    return room && h("polygon.draft", { points: pointList(room.map(at)) });
  },
};
