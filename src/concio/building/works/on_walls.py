"""What each intervention does to the walls that stand."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from concio.building.storeys import founded
from concio.building.walls import Opening, RingBeam, Stitching, Tie
from concio.building.works.draft import Draft, Placed, Touched
from concio.building.works.interventions import (
    ClosedOpening,
    CornerTying,
    Injection,
    Lintels,
    NewOpening,
    NewWalls,
    OnWalls,
    Plaster,
    RingBeams,
    Ties,
    Treatment,
)
from concio.building.works.treatments import Treated, treatment_problems
from concio.codes.concrete import bar_area
from concio.codes.concrete_members import GAMMA_BARS
from concio.codes.units import MM, MPA
from concio.messages import InputError, refuse, say

_PLASTER_WEIGHT = 24.0  # kN/m3, as plain concrete
_THICK = 0.7  # m
_Fitting = TypeVar("_Fitting")
_NEW = {"confidence_factor": 1.0}


def _values(described: OnWalls) -> dict[str, Any]:
    return {key: value for key, value in described if key not in OnWalls.model_fields}


def _fit(
    draft: Draft, walls: Iterable[Placed], key: str, new: _Fitting, size: Callable[[_Fitting], float]
) -> list[Placed]:
    """A wall keeps what it has if that is stronger. Gives those that were changed."""
    changed = []
    for level, position, wall in walls:
        if (old := getattr(wall, key)) and size(old) > size(new):
            draft.keeps(key, level, wall.id)
        else:
            draft.change("walls", level, position, **{key: new})
            changed.append((level, position, wall))
    return changed


def ties(draft: Draft, described: Ties) -> None:
    _fit(draft, draft.walls(described), "tie", Tie(**_values(described) | _NEW), lambda tie: tie.diameter**2 * tie.fy)


def ring_beams(draft: Draft, described: RingBeams) -> None:
    beam, walls = RingBeam(**_values(described) | _NEW), draft.walls(described, top_only=True)
    changed = _fit(draft, walls, "ring_beam", beam, lambda one: one.bars * one.diameter**2 * one.fy)
    above = ((wall, storey) for level, _, wall in changed for storey in draft.storeys[level + 1 :])
    if any(other.id == wall.id for wall, storey in above for other in storey.walls):
        draft.warnings.append(
            say(
                "A ring beam cut into a wall below its top weakens the masonry, which the model does not show. "
                "OPCM 3431 annex 11.E advises against it."
            )
        )


def corner_tying(draft: Draft, described: CornerTying) -> None:
    _fit(draft, draft.walls(described), "stitching", Stitching(**_values(described)), lambda bars: bars.strength)


def lintels(draft: Draft, described: Lintels) -> None:
    pierced = (placed for placed in draft.walls(described) if placed[2].openings)
    _fit(draft, pierced, "lintel", described.lintel, lambda lintel: lintel in ("steel", "concrete"))


def treat(correction: str, draft: Draft, described: Treatment) -> None:
    share = described.faces / 2 if isinstance(described, Plaster) else 1.0
    if share < 1 and described.factor is None:
        what = say("The code's factor is for plaster on both faces, tied through the wall.")
        raise refuse(what, say("Add '{key}'.", key="factor"), ("faces",))
    for level, position, wall in draft.walls(described):
        material, before = draft.materials[wall.material], draft.treated.get(wall.material, Treated(wall.material))
        if not material.is_masonry or correction in (*material.corrections, *dict(before.factors)):
            if described.walls is None:
                if material.is_masonry:
                    draft.keeps(correction, level, wall.id)
                continue
            what = say("Wall {wall} is not of masonry, or has had this treatment already.", wall=wall.id)
            raise refuse(what, say("Leave it out of 'walls'."), ("walls", described.walls.index(wall.id)))
        treated = before._replace(
            factors=(*before.factors, (correction, described.factor)),
            weight=before.weight + _added_weight(described, wall.thickness),
            mesh=before.mesh + _mesh_strength(described),
        )
        if problems := list(treatment_problems(material, treated, draft.rules, share)):
            place = {"wall": wall.id, "storey": draft.storeys[level].name}
            raise InputError(
                replace(one, what=say("Storey {storey}, wall {wall}: {what}", what=one.what, **place))
                for one in problems
            )
        draft.change("walls", level, position, material=draft.named(treated))
        if correction.startswith("reinforced") and wall.thickness > _THICK and described.factor is None:
            draft.warnings.append(
                say(
                    "On walls over {thickness} m thick, reinforced plaster and repointing gain less than the table's "
                    "factor, which was used (C8.5.3.1). State a lower 'factor'.",
                    thickness=_THICK,
                )
            )


def _added_weight(described: Treatment, thickness: float) -> float:
    if isinstance(described, Plaster):
        return described.faces * described.thickness * _PLASTER_WEIGHT / thickness
    return described.weight if isinstance(described, Injection) else 0.0


def _mesh_strength(described: Treatment) -> float:
    """A wall bends both ways, so a mesh on one face is not counted."""
    if not (isinstance(described, Plaster) and described.faces == 2 and (mesh := described.mesh)):
        return 0.0
    return bar_area(mesh.diameter * MM) / mesh.spacing * mesh.fy * MPA / GAMMA_BARS


def closed_opening(draft: Draft, described: ClosedOpening) -> None:
    level, position, wall = draft.wall(described.storey, described.wall)
    there = [one for one in wall.openings if one.at <= described.at <= one.at + one.width]
    there = [one for one in there if described.sill is None or abs(one.sill - described.sill) < 0.01]
    there = [one for one in there if one.at == described.at] or there
    if len(there) > 1:
        raise refuse(say("Several openings lie there."), say("Add '{key}'.", key="sill"), ("at",))
    if not there:
        starts = tuple(one.at for one in wall.openings)
        remedy = say("Its openings start at: {starts}.", starts=starts) if starts else say("Remove it.")
        raise refuse(say("Wall {wall} has no opening there.", wall=wall.id), remedy, ("at",))
    draft.change("walls", level, position, openings=tuple(one for one in wall.openings if one is not there[0]))


def new_opening(draft: Draft, described: NewOpening) -> None:
    level, position, wall = draft.wall(described.storey, described.wall)
    opening = Opening(**{key: getattr(described, key) for key in Opening.model_fields})
    draft.change("walls", level, position, openings=(*wall.openings, opening))


def new_walls(draft: Draft, described: NewWalls) -> None:
    for order, level in enumerate(draft.levels(described.storeys)):
        storey = draft.storeys[level]
        # Only the lowest of a stack stands on the ground.
        walls = [founded(wall, None if order else wall.foundation or storey.foundation) for wall in described.walls]
        paths = (*storey.paths["walls"], *((*draft.path, "walls", position) for position in range(len(walls))))
        draft.storeys[level] = replace(storey, walls=(*storey.walls, *walls), paths={**storey.paths, "walls": paths})
        draft.touched += [Touched(storey.name, wall.id) for wall in walls]
