// Adding interventions, and changing those that the file has.

import { currentStorey, partOf, storeys } from "../core/building.js";
import { h } from "../core/dom.js";
import { edit } from "../core/editing.js";
import { tidy } from "../core/geometry.js";
import { state } from "../core/state.js";
import { button, errorLines, picker, tickBox } from "../core/widgets.js";
import { say } from "../core/words.js";
import { inObject, inOwnFile } from "../forms/binding.js";
import { described, form, keysBut } from "../forms/form.js";

const chosen = { technique: "ties", everyStorey: true, values: /** @type {Record<string, Data>} */ ({}) };

/** @param {string} technique */
function targetOf(technique) {
  const fields = described("interventions", technique).fields ?? {};
  if (technique === "closed_opening") return "openings";
  if (technique === "new_opening") return "wall";
  return fields.walls?.item?.names ? "walls" : fields.floors?.item?.kind === "number" ? "floors" : "";
}

/** Where the technique goes: one entry an intervention. With nothing selected, its own default. @returns {Data[]} */
function places() {
  const storey = currentStorey().name, target = targetOf(chosen.technique), { selection } = state;
  const walls = [
    ...new Set(selection.filter((ref) => ref.list === "walls").map((ref) => currentStorey().walls[ref.index].id)),
  ];
  const floors = selection.filter((ref) => ref.list === "floors").map((ref) => ref.index + 1);
  if (target === "wall") return walls.map((wall) => ({ wall, storey }));
  if (target === "openings") {
    return selection.filter((ref) => ref.opening !== undefined).map((ref) => {
      const { at, width, sill = 0 } = partOf(ref);
      return { wall: currentStorey().walls[ref.index].id, storey, at: tidy(at + width / 2), sill };
    });
  }
  if (target === "floors" && floors.length) return [{ storeys: [storey], floors }];
  if (target === "walls" && walls.length) {
    return [{
      walls,
      storeys: chosen.everyStorey ? storeys().map((one) => one.name) : [storey],
    }];
  }
  return [{}];
}

/** @param {Data} work */
function whereWords({ walls, wall, floors, storeys: named, storey }) {
  const parts = [walls ?? wall ?? floors, named ?? storey].filter(Boolean).map((names) =>
    [names].flat().map((one) => one.id ?? one).join(", ")
  );
  return parts.join(" · ");
}

export function newIntervention() {
  const { technique } = chosen,
    field = described("interventions", technique),
    target = targetOf(technique),
    found = places();
  const techniques = Object.entries(described("interventions").fields ?? {}).map((
    [key, one],
  ) => /** @type {[string, string]} */ ([key, one.label]));
  const values = chosen.values[technique] ??= {}, isPlaced = found.some((place) => whereWords(place));
  const keys = target === "openings"
    ? []
    : keysBut(field, target ? ["walls", "wall", "floors", "storeys", "storey"] : []);
  const apply = () => {
    edit((data) =>
      (data.interventions ??= []).push(
        ...found.map((place) => ({ [technique]: { ...place, ...structuredClone(values) } })),
      )
    );
    state.selection = [];
  };
  const advice = {
    walls: say("Select walls on the plan, or apply it to all."),
    floors: say("Select floors on the plan, or apply it to all."),
    wall: say("Select the wall on the plan."),
    openings: say("Select the openings on the plan."),
    "": "",
  }[target];
  return h(
    "section",
    {},
    h("h3", {}, say("New intervention")),
    picker(technique, techniques, (key) => chosen.technique = key, { "aria-label": say("Technique"), class: "full" }),
    h("p.note", {}, isPlaced ? found.map(whereWords).join("; ") : advice),
    target === "walls" && isPlaced &&
      tickBox(
        say("In every storey that has walls of these names"),
        chosen.everyStorey,
        (on) => chosen.everyStorey = on,
      ),
    keys.length > 0 &&
      h(
        "details.more",
        { key: technique, open: keys.some((key) => field.fields?.[key].required) },
        h("summary", {}, say("Its values")),
        form(field, inObject(values), keys),
      ),
    h(
      "div.buttons",
      {},
      button(
        isPlaced || !found.length ? say("Apply to the selection") : target ? say("Apply to all") : say("Apply"),
        apply,
        { class: "primary", disabled: !found.length },
      ),
    ),
  );
}

export function interventionList() {
  const own = state.data?.interventions ?? [], inherited = state.whole?.interventions?.length ?? 0;
  const fields = described("interventions").fields ?? {};
  /** @param {Data} one @param {number} position */
  const entry = (one, position) => {
    const [technique] = Object.keys(one), field = fields[technique], binding = inOwnFile(["interventions", position]);
    const number = position + inherited;
    const problems = state.model?.problems.filter(({ path }) => path[0] === "interventions" && path[1] === number).map((
      { text },
    ) => text);
    return h(
      "li",
      { key: technique },
      button("×", () => own.length > 1 ? binding.set(undefined) : inOwnFile(["interventions"]).set(undefined), {
        class: "small",
        title: say("Remove"),
        "aria-label": say("Remove"),
      }),
      h(
        "details",
        {},
        h("summary", {}, field?.label ?? technique, h("small", {}, ` ${whereWords(one[technique] ?? {})}`)),
        field && form(field, binding.at(technique)),
      ),
      errorLines(problems ?? []),
    );
  };
  return own.length > 0 && h("section", {}, h("h3", {}, say("Interventions")), h("ol.works", {}, own.map(entry)));
}
