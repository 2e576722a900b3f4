"""From the surveyed building and its interventions to the building that is assessed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from concio.building.consistency import lists_problems, under
from concio.building.fields import MAX_STOREYS, MAX_WALLS_IN_ALL, Part
from concio.building.fitting import storey_problems
from concio.building.isolation import Isolation, isolation_problems
from concio.building.material import Material
from concio.building.storeys import LISTS, FullStorey
from concio.building.works import on_floors, on_walls
from concio.building.works.draft import Draft, Touched
from concio.building.works.interventions import Intervention
from concio.building.works.treatments import CORRECTIONS, Treated
from concio.codes.edition import BuildingRules
from concio.messages import FieldPath, InputError, Message, Problem, refuse, say


def _isolate(draft: Draft, isolation: Isolation) -> None:
    if draft.isolation:
        raise refuse(say("The building is already isolated."), say("Describe its isolation once."))
    if problems := list(isolation_problems(isolation)):
        raise InputError(problems)
    draft.isolation = isolation, draft.path


_TECHNIQUES: dict[str, Callable[[Draft, Any], None]] = {
    "ties": on_walls.ties,
    "ring_beams": on_walls.ring_beams,
    "corner_tying": on_walls.corner_tying,
    "lintels": on_walls.lintels,
    **{technique: partial(on_walls.treat, correction) for technique, correction in CORRECTIONS.items()},
    "floor_stiffening": on_floors.floor_stiffening,
    "floor_anchorage": on_floors.floor_anchorage,
    "lighter_roof": on_floors.lighter_roof,
    "closed_opening": on_walls.closed_opening,
    "new_opening": on_walls.new_opening,
    "new_walls": on_walls.new_walls,
    "added_storey": on_floors.added_storey,
    "base_isolation": _isolate,
}
_MAY_MISFIT = ("ties", "ring_beams", "lighter_roof", "new_opening", "new_walls", "added_storey")


class Done(NamedTuple):
    technique: str
    described: Part
    touched: tuple[Touched, ...]

    @property
    def values(self) -> dict[str, Any]:
        """With the defaults that were used, and without the lists that say where."""
        dumped = self.described.model_dump(mode="json", exclude_none=True, warnings=False)
        return {
            key: value for key, value in dumped.items() if not isinstance(value, list) and key not in ("wall", "storey")
        }

    def to_dict(self) -> dict[str, Any]:
        places = [
            {"storey": storey, "wall" if isinstance(part, str) else "floor": part} for storey, part in self.touched
        ]
        return {"technique": self.technique, "values": self.values, "places": places}


@dataclass(frozen=True)
class Works:
    """The building with its interventions in place."""

    storeys: tuple[FullStorey, ...]
    materials: Mapping[str, Material]  # a treated masonry has its own name, and the surveyed one's description
    treated: Mapping[str, Treated]
    done: tuple[Done, ...]
    warnings: tuple[Message, ...]
    isolation: tuple[Isolation, FieldPath] | None  # and where the file has it

    def weaker(self, one: str, other: str) -> str | None:
        """Of two states of one surveyed masonry, a state that is no stronger than either."""
        first, second = (self.treated.get(name, Treated(name)) for name in (one, other))
        if first.base != second.base:
            return None
        if set(first.factors) <= set(second.factors):
            return one
        return other if set(second.factors) <= set(first.factors) else first.base


def laid(
    storeys: Sequence[FullStorey],
    materials: Mapping[str, Material],
    interventions: Sequence[Intervention],
    rules: BuildingRules,
    checking: bool,
    isolation: Isolation | None,
) -> Works:
    """Each in turn, over a survey without problems. Raises `InputError`; `checking` also looks at how they fit."""
    draft, done, problems = Draft(storeys, materials, rules), [], list[Problem]()
    draft.isolation = (isolation, ("isolation",)) if isolation else None
    for number, intervention in enumerate(interventions):
        draft.path, draft.touched, before = ("interventions", number), [], list(draft.storeys)
        try:
            technique, described = _only(intervention)
            draft.path += (technique,)
            _TECHNIQUES[technique](draft, described)
        except InputError as error:
            found = list(under(draft.path, iter(error.problems)))
        else:
            found = list(_misfits(draft, before)) if checking and technique in _MAY_MISFIT else []
            done.append(Done(technique, described, tuple(dict.fromkeys(draft.touched))))
        if found:
            problems, draft.storeys = problems + found, before
    if problems:
        raise InputError(problems)
    return Works(
        tuple(draft.storeys),
        draft.materials,
        draft.treated,
        tuple(done),
        tuple(dict.fromkeys(draft.warnings)),
        draft.isolation,
    )


def _only(intervention: Intervention) -> tuple[str, Part]:
    if len(stated := intervention.stated) != 1:
        what = say("An intervention names exactly one technique.")
        raise refuse(what, say("Start each with '- ', as in '- ties: {{walls: [south]}}' or '- ties: {{}}'."))
    return next(iter(stated.items()))


def _misfits(draft: Draft, before: Sequence[FullStorey]) -> Iterator[Problem]:
    """What stood before was valid, so whatever does not fit is this intervention's doing."""
    if len(draft.storeys) > MAX_STOREYS or sum(len(storey.walls) for storey in draft.storeys) > MAX_WALLS_IN_ALL:
        yield Problem(say("The building would pass the limit on storeys or walls."), say("Remove it."), draft.path)
        return
    for storey in (storey for storey in draft.storeys if all(storey is not old for old in before)):
        lists = {
            key: [(path, item.model_dump(mode="json", exclude_none=True)) for path, item in storey.listed(key)]
            for key in LISTS
        }
        found = list(lists_problems(lists, list(draft.materials), storey.name, storey.height))
        for problem in found or storey_problems(storey, draft.materials):
            yield problem if problem.path[: len(draft.path)] == draft.path else replace(problem, path=draft.path)
