"""The measures that the search chooses among: one technique on one wall or floor of one storey, with its cost."""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

import shapely

from concio.building.floors import Floor
from concio.building.storeys import FullStorey
from concio.building.subject import Subject
from concio.building.walls import Wall
from concio.building.works.interventions import Intervention, Ties
from concio.building.works.on_floors import shear_stiffness
from concio.building.works.search_options import ILLUSTRATIVE
from concio.building.works.treatments import CORRECTIONS
from concio.messages import InputError

# Each is an intervention with its defaults, but for these.
_WRITTEN_AS: dict[str, tuple[str, dict[str, Any]]] = {
    "reinforced_plaster": ("reinforced_plaster", {"mesh": {"diameter": 5, "spacing": 0.15}}),
    "floor_stiffening": ("floor_stiffening", {"diaphragm": "timber_double_planks"}),
    "floor_topping": ("floor_stiffening", {"diaphragm": "rigid"}),
}
STIFFENINGS = ("floor_stiffening", "floor_topping")
_ANCHORED = ("floor_anchorage", "floor_topping")  # they are fixed to every wall that the floor reaches
_LINTEL_BEARINGS = 0.5  # m


class Measure(NamedTuple):
    technique: str
    level: int
    part: str | int  # a wall's id, or a floor's number
    quantity: float
    cost: float


Plan = frozenset[Measure]


def cost_of(plan: Iterable[Measure]) -> float:
    return math.fsum(measure.cost for measure in plan)


def ordered(plan: Iterable[Measure]) -> list[Measure]:
    return sorted(plan, key=lambda one: (list(ILLUSTRATIVE).index(one.technique), one.level, str(one.part)))


class Catalogue:
    def __init__(self, subject: Subject) -> None:
        self.subject, options = subject, subject.building.suggest
        self.prices = {name: options.costs.get(name, ILLUSTRATIVE[name].euros) for name in options.techniques}
        self._walls = [{wall.id: wall for wall in storey.walls} for storey in subject.storeys]
        self._untouched = set[str]().union(*self._walls) if options.untouched is None else set(options.untouched)
        self._allowed = cache(self._allows)
        self.measures = [
            Measure(technique, level, part, quantity, quantity * self.prices[technique])
            for level, storey in enumerate(subject.storeys)
            for part, quantities in self._quantities(level, storey)
            for technique, quantity in quantities.items()
            if technique in self.prices and quantity > 0 and self._fit(level, part, technique)
        ]

    def _quantities(self, level: int, storey: FullStorey) -> Iterator[tuple[str | int, dict[str, float]]]:
        for wall in storey.walls:
            if wall.id not in self._untouched and self.subject.materials[wall.material].is_masonry:
                yield wall.id, self._of_wall(level, storey, wall)
        for number, floor in enumerate(storey.floors, start=1):
            if floor.diaphragm != "none":
                barred = _ANCHORED if self._reaches_untouched(storey, floor) else ()
                yield number, {name: size for name, size in _of_floor(floor).items() if name not in barred}

    def _reaches_untouched(self, storey: FullStorey, floor: Floor) -> bool:
        outline, kept = shapely.Polygon(floor.outline), (wall for wall in storey.walls if wall.id in self._untouched)
        return any(outline.distance(shapely.LineString((wall.start, wall.end))) <= wall.thickness for wall in kept)

    def _of_wall(self, level: int, storey: FullStorey, wall: Wall) -> dict[str, float]:
        length, height, met = (
            math.dist(wall.start, wall.end),
            wall.height or storey.height,
            self.meeting(level, wall.id),
        )
        area = length * height - sum(opening.width * opening.height for opening in wall.openings)
        tied = wall.ring_beam or (wall.tie and wall.tie.diameter >= Ties().diameter)
        at_top = not any(wall.id in walls for walls in self._walls[level + 1 :])
        sound = wall.lintel in ("steel", "concrete")
        return dict.fromkeys(CORRECTIONS, area) | {
            "injection": area * wall.thickness,
            "ties": 0.0 if tied else length,
            "ring_beams": length if at_top and not wall.ring_beam else 0.0,
            "corner_tying": 0.0 if wall.stitching or met & self._untouched else height * len(met),
            "lintels": 0.0 if sound else sum(opening.width + _LINTEL_BEARINGS for opening in wall.openings),
        }

    def meeting(self, level: int, name: str) -> set[str]:
        """The ids of the walls that touch a wall."""
        if (wall := self._walls[level].get(name)) is None:
            return set()
        axis = shapely.LineString((wall.start, wall.end))
        others = (other for other in self._walls[level].values() if other is not wall)
        return {one.id for one in others if axis.distance(shapely.LineString((one.start, one.end))) <= wall.thickness}

    def wall(self, measure: Measure) -> Wall | None:
        return self._walls[measure.level].get(measure.part) if isinstance(measure.part, str) else None

    def _fit(self, level: int, part: str | int, *techniques: str) -> bool:
        """Whether the code allows these together there."""
        if isinstance(part, int):
            return not set(STIFFENINGS) <= set(techniques)
        treatments = tuple(name for name in techniques if name in CORRECTIONS)
        return treatments != techniques or self._allowed(self._walls[level][part].material, treatments)

    def _allows(self, material: str, techniques: tuple[str, ...]) -> bool:
        level, wall = next(
            (k, w) for k, walls in enumerate(self._walls) for w in walls.values() if w.material == material
        )
        try:
            self.built(Measure(technique, level, wall.id, 0.0, 0.0) for technique in techniques)
        except InputError:
            return False
        return True

    def clash(self, one: Measure, other: Measure) -> bool:
        return one != other and one[1:3] == other[1:3] and not self._fit(*one[1:3], one.technique, other.technique)

    def possible(self, plan: Plan) -> bool:
        return not any(self.clash(*pair) for pair in combinations(plan, 2))

    def added(self, plan: Plan, measures: Iterable[Measure]) -> Plan:
        """They take the place of those that they clash with."""
        for measure in measures:
            plan = frozenset([measure, *(one for one in plan if not self.clash(one, measure))])
        return plan

    def written(self, plan: Iterable[Measure]) -> list[dict[str, Any]]:
        """As the building file has them."""
        parts: dict[tuple[str, int], list[str | int]] = {}
        for measure in ordered(plan):
            parts.setdefault(measure[:2], []).append(measure.part)
        storeys: dict[tuple[str, tuple[str | int, ...]], list[str]] = {}
        for (technique, level), named in parts.items():
            storeys.setdefault((technique, tuple(named)), []).append(self.subject.storeys[level].name)
        return [
            {key: {"storeys": names, "floors" if isinstance(where[0], int) else "walls": list(where), **values}}
            for (technique, where), names in storeys.items()
            for key, values in [_WRITTEN_AS.get(technique, (technique, {}))]
        ]

    def built(self, plan: Iterable[Measure]) -> Subject:
        added = map(Intervention.model_validate, self.written(plan))
        return self.subject.with_works((*self.subject.building.interventions, *added))


def _of_floor(floor: Floor) -> dict[str, float]:
    outline = shapely.Polygon(floor.outline, floor.holes)
    quantities = {"floor_anchorage": 0.0 if floor.anchorage else outline.exterior.length}
    for technique in () if floor.vault else STIFFENINGS:
        softer = 2 * shear_stiffness(floor.diaphragm) < min(
            shear_stiffness(_WRITTEN_AS[technique][1]["diaphragm"]), 100
        )
        quantities[technique] = outline.area if softer else 0.0
    return quantities
