"""What each intervention does to the floors and the roof."""

import math
from typing import Any

from concio.building.floors import Floor, Membrane
from concio.building.storeys import stacked
from concio.building.works.draft import Draft, Touched
from concio.building.works.interventions import AddedStorey, FloorAnchorage, FloorStiffening, LighterRoof, NewFloor
from concio.codes.diaphragms import PRESETS
from concio.codes.loads import ROOF_CATEGORIES
from concio.messages import refuse, say

_STIFFEST_TIMBER = 2.0  # G t, MN/m
# kN/m2: a second layer of boards or panels, and 50 mm of concrete.
_ADDED_LOADS = {
    **dict.fromkeys(("timber_double_planks", "timber_plywood"), 0.2),
    **dict.fromkeys(("rigid", "timber_concrete_topping", "clay_concrete"), 1.25),
}


def shear_stiffness(diaphragm: str | Membrane) -> float:
    """G t, to tell which is stiffer. A vault's depends on its shape, and counts as none."""
    membrane = PRESETS.get(diaphragm) if isinstance(diaphragm, str) else diaphragm
    return math.inf if diaphragm == "rigid" else membrane.G * membrane.thickness if membrane else 0.0


def floor_stiffening(draft: Draft, described: FloorStiffening) -> None:
    stiffness, added = shear_stiffness(described.diaphragm), described.added_load
    if added is None and (added := _ADDED_LOADS.get(str(described.diaphragm))) is None:
        raise refuse(say("The weight of that stiffening is not known."), say("Add '{key}'.", key="added_load"))

    def fits(floor: Floor) -> bool:
        return floor.diaphragm not in ("none", "vault") and shear_stiffness(floor.diaphragm) < stiffness

    for level, position, floor in draft.floors(described, fits):
        if shear_stiffness(floor.diaphragm) >= stiffness:
            what = say("Floor {number} is as stiff as that already.", number=position + 1)
            raise refuse(what, say("Leave it out of 'floors'."), ("floors",))
        strength = floor.shear_strength if described.shear_strength is None else described.shear_strength
        draft.change(
            "floors", level, position, diaphragm=described.diaphragm, g1=floor.g1 + added, shear_strength=strength
        )


def floor_anchorage(draft: Draft, described: FloorAnchorage) -> None:
    for level, position, floor in draft.floors(described, lambda floor: floor.diaphragm != "none"):
        if (floor.anchorage or 0.0) > described.anchorage:
            draft.keeps("anchorage", level, position + 1)
        else:
            draft.change("floors", level, position, anchorage=described.anchorage)


def _renewed(floor: Floor, new: NewFloor) -> dict[str, Any]:
    """The old anchors and the old strength go with the old floor."""
    g2, diaphragm = floor.g2 if new.g2 is None else new.g2, new.diaphragm or floor.diaphragm
    return {"g1": new.g1, "g2": g2, "diaphragm": diaphragm, "anchorage": None, "shear_strength": None}


def lighter_roof(draft: Draft, described: LighterRoof) -> None:
    for level, position, floor in draft.floors(described, lambda floor: not floor.vault, top_only=True):
        values = _renewed(floor, described)
        if floor.vault or values["g1"] + values["g2"] > floor.g1 + floor.g2:
            what = say(
                "Floor {number} is a vault, or weighs only {load} kN/m2.", number=position + 1, load=floor.g1 + floor.g2
            )
            raise refuse(what, say("Give a lower g1 and g2, or leave it out of 'floors'."), ("g1",))
        roof = floor.roof
        if roof and described.thrust is not None:
            roof = roof.model_copy(update={"thrust": described.thrust})
        if shear_stiffness(floor.diaphragm) > _STIFFEST_TIMBER and not described.diaphragm:
            what = say("The old roof is stiff, which a lighter one seldom is.")
            raise refuse(what, say("Add '{key}'.", key="diaphragm"))
        draft.change("floors", level, position, roof=roof, **values)


def added_storey(draft: Draft, described: AddedStorey) -> None:
    """The new storey copies the old top as it was, so that `like` takes the roof up with it."""
    if any(storey.name == described.name for storey in draft.storeys):
        raise refuse(say("'{name}' is used twice.", name=described.name), say("Give each its own name."), ("name",))
    if described.like:
        draft.storey(described.like, "like")
    for key in described.model_fields_set & {"foundation", "nonstructural"}:
        raise refuse(say("It does not apply to an added storey."), say("Remove it."), (key,))
    level, old, below = len(draft.storeys) - 1, draft.storeys[-1], described.floor_below
    new = stacked(draft.storeys, described, draft.path)
    if not (new.walls or new.columns):
        raise refuse(say("The storey has no walls."), say("Add 'walls', or 'like' and a storey's name."))
    if not below and any(floor.roof or floor.category in ROOF_CATEGORIES for floor in old.floors):
        raise refuse(say("The old roof must become a floor."), say("Add '{key}'.", key="floor_below"))
    for position, floor in enumerate(old.floors):
        if below and floor.diaphragm != "none":
            values = dict(below) | _renewed(floor, below) | {"roof": None}
            draft.change("floors", level, position, **values)
    for position, wall in enumerate(old.walls):
        if (wall.gable or wall.parapet or wall.chimneys) and any(other.id == wall.id for other in new.walls):
            draft.change("walls", level, position, gable=None, parapet=None, chimneys=())
    draft.storeys.append(new)
    draft.touched += [Touched(new.name, wall.id) for wall in new.walls]
