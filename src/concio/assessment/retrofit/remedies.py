"""The groups of measures that could cure one weakness."""

import math
from collections.abc import Callable, Iterator

from concio.assessment.retrofit.measures import STIFFENINGS, Catalogue, Measure, Plan
from concio.assessment.retrofit.trials import Weakness
from concio.building.works.treatments import CORRECTIONS

Remedy = list[Measure]
_Place = Callable[[Measure], bool]


def for_mechanism(catalogue: Catalogue, weakness: Weakness, plan: Plan) -> Iterator[Remedy]:
    """A wall is held by its own fabric, by the walls at its ends, or by the floors at its top."""
    own, top = set(weakness.walls), max((level for level, _ in weakness.walls), default=0)
    crossing = {(level, other) for level, name in own for other in catalogue.meeting(level, name)}

    def on(walls: set[tuple[int, str]], at_top: bool = False) -> _Place:
        return lambda one: one[1:3] in walls and (not at_top or one.level == top)

    places: dict[str, list[_Place]] = {
        "ties": [on(crossing, True), on(own, True), on(own | crossing)],
        "ring_beams": [on(own), on(own | crossing)],
        "corner_tying": [on(own)],
        "floor_anchorage": [lambda one: one.level == top, lambda one: one.level <= top],
        "reinforced_plaster": [on(own, True), on(own)],
        "injection": [on(own)],
    }
    yield from _remedies(catalogue, plan, places)


def for_global_failure(catalogue: Catalogue, weakness: Weakness, plan: Plan) -> Iterator[Remedy]:
    """The wall that fails first; those of its storey that resist the same push; and what couples them."""
    level, name = weakness.walls[0] if weakness.walls else (0, "")

    def along(one: Measure) -> bool:
        if (wall := catalogue.wall(one)) is None or weakness.direction is None:
            return True
        reach = sum((b - a) * way for a, b, way in zip(wall.start, wall.end, weakness.direction, strict=True))
        return abs(reach) > 0.7 * math.dist(wall.start, wall.end)

    places: dict[str, list[_Place]] = {
        technique: [lambda one: one[1:3] == (level, name), lambda one: one.level == level and along(one)]
        for technique in CORRECTIONS
    }
    places |= {technique: [lambda one: one.part == name, along] for technique in ("ties", "lintels", "ring_beams")}
    places |= {technique: [lambda one: one.level == level, along] for technique in STIFFENINGS}
    yield from _remedies(catalogue, plan, places)


def sweeping(catalogue: Catalogue, weakness: Weakness, plan: Plan) -> Iterator[Remedy]:
    """Where one failure only hides the next: a technique on a whole storey, or everywhere."""
    level = weakness.walls[0][0] if weakness.walls else 0
    places: list[_Place] = [lambda one: one.level == level, lambda one: True]
    yield from _remedies(catalogue, plan, dict.fromkeys(catalogue.prices, places))


def everywhere(catalogue: Catalogue, weakness: Weakness, plan: Plan) -> Iterator[Remedy]:
    yield from _remedies(catalogue, plan, {technique: [lambda one: True] for technique in catalogue.prices})


def _remedies(catalogue: Catalogue, plan: Plan, places: dict[str, list[_Place]]) -> Iterator[Remedy]:
    for technique, tests in places.items():
        unused = [one for one in catalogue.measures if one.technique == technique and one not in plan]
        yield from filter(None, ([one for one in unused if test(one)] for test in tests))
