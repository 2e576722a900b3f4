"""A storey's walls as the code's rules see them: what stiffens and holds each pier, and which face the weather."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from concio.mesh.decks import Deck
from concio.mesh.frame import Frame
from concio.mesh.layout import EXACT, TOUCHING, Run
from concio.mesh.members import Panel

_ACROSS = 0.7  # the sine from which a wall is a cross wall
_PROBES = (np.arange(7) + 0.5) / 7
_RING_BEAM_SPAN, _WALL_SPAN, _LONGEST_OVERHANG = 7.0, 4.0, 1.5  # m
_CLEAR = 0.05  # m beyond a wall's face


class Crossing(NamedTuple):
    x: float
    other: Run
    there: float  # along the other


def filled(shape: BaseGeometry) -> BaseGeometry:
    return shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(shape))))


def wall_height(pier: Panel) -> float:
    stretch = pier.run.stretch_at(pier.box.x)
    return stretch.z1 - stretch.z0


class Walling:
    def __init__(self, frame: Frame, index: int, piers: Iterable[Panel]) -> None:
        self.frame, self.index, self.name = frame, index, frame.subject.storeys[index].name
        self.tolerance = frame.subject.building.analysis.snap_tolerance
        self.piers: dict[Run, list[Panel]] = {}
        for pier in sorted(piers, key=lambda pier: pier.box):
            self.piers.setdefault(pier.run, []).append(pier)
        self.runs = list(self.piers)
        self.floors = [deck for deck in frame.decks[index] if "balconies" not in deck.path]

    @property
    def masonry_piers(self) -> list[Panel]:
        masonries = self.frame.masonries
        return [pier for piers in self.piers.values() for pier in piers if pier.wall.material in masonries]

    @cached_property
    def _axes(self) -> np.ndarray:
        return np.array([shapely.LineString(run.ends) for run in self.runs], dtype=object)

    @cached_property
    def body(self) -> BaseGeometry:
        """The walls in plan, through their openings."""
        parts = [(run.plane, stretch) for run in self.runs for stretch in run.stretches]
        axes = [shapely.LineString([plane.point(one.x0), plane.point(one.x1)]) for plane, one in parts]
        return shapely.union_all(shapely.buffer(axes, [one.wall.thickness / 2 for _, one in parts], cap_style="square"))

    @cached_property
    def roofed(self) -> BaseGeometry:
        """Under a floor or its stair wells."""
        outlines = [shapely.Polygon(deck.floor.outline) for deck in self.floors]
        return shapely.union_all([*outlines, *(deck.polygon for deck in self.floors)])

    @cached_property
    def crossings(self) -> dict[Run, list[Crossing]]:
        found = defaultdict[Run, list[Crossing]](list)
        for first, second in shapely.STRtree(self._axes).query(self._axes, "dwithin", self.tolerance).T.tolist():
            run, other = self.runs[first], self.runs[second]
            if abs(run.plane.sine(other.plane)) >= _ACROSS:
                found[run].append(Crossing(run.plane.crossing(other.plane), other, other.plane.crossing(run.plane)))
        return found

    @cached_property
    def _indoors(self) -> BaseGeometry:
        indoors = filled(self.body).intersection(self.roofed.union(self.body))
        shapely.prepare(indoors)
        return indoors

    def is_outer(self, pier: Panel) -> bool:
        """On some part of a face it has no room that is both walled and roofed."""
        (cos, sin), xs = pier.plane.direction, pier.box.x0 + pier.depth * _PROBES
        off = np.array([[1.0], [-1.0]]) * (pier.run.thickness / 2 + _CLEAR)
        x, y = pier.plane.origin
        return not shapely.intersects_xy(self._indoors, x + xs * cos - off * sin, y + xs * sin + off * cos).all()

    def beyond(self, decks: Sequence[Deck]) -> list[Run]:
        """The walls that these floors follow for under half of their length."""
        if not self.runs:
            return []
        shares = shapely.length(shapely.intersection(self._axes, self._reach(decks))) / shapely.length(self._axes)
        return [run for run, share in zip(self.runs, shares, strict=True) if share < 0.5 - EXACT]

    def _reach(self, decks: Sequence[Deck]) -> BaseGeometry:
        reach = max(run.thickness for run in self.runs) / 2 + self.tolerance
        return shapely.union_all([deck.polygon for deck in decks]).buffer(reach, join_style="mitre")

    @cached_property
    def _floorless(self) -> dict[Run, BaseGeometry]:
        return dict(zip(self.runs, shapely.difference(self._axes, self._reach(self.floors)), strict=True))

    def holds_top(self, run: Run) -> bool:
        """Where no floor follows a wall, it must span a short way to the floors or cross walls on each side."""
        ringed, free = all(stretch.wall.ring_beam for stretch in run.stretches), self._floorless[run]
        if not ringed and free.length > (run.x1 - run.x0) / 2 + EXACT:
            return False
        for part in shapely.get_parts(free) if free.length else ():
            x0, x1 = sorted(run.plane.along(end) for end in shapely.get_coordinates(part)[[0, -1]])
            supports = [x for x in (x0, x1) if run.x0 + TOUCHING < x < run.x1 - TOUCHING]
            supports += [one.x for one in self.crossings[run] if x0 - TOUCHING <= one.x <= x1 + TOUCHING]
            if not supports or max(min(supports) - x0, x1 - max(supports)) > _LONGEST_OVERHANG:
                return False
            if any(b - a > (_RING_BEAM_SPAN if ringed else _WALL_SPAN) + EXACT for a, b in pairwise(sorted(supports))):
                return False
        return True

    def restraint(self, pier: Panel) -> float:
        """Rho: under 1 only where the pier lies wholly in blind bays between cross walls."""
        height, box = wall_height(pier), pier.box
        held = sorted(self._stiffeners(pier.run, height))
        if len(held) < 2 or box.x0 < held[0] - self.tolerance or box.x1 > held[-1] + self.tolerance:
            return 1.0
        bays = [(a, b) for a, b in pairwise(held) if min(b, box.x1) - max(a, box.x0) > TOUCHING]
        if not bays or any(self._solid(pier.run, a, b) < b - a - self.tolerance / 2 for a, b in bays):
            return 1.0
        return self.frame.subject.rules.static.restraint(height / max(b - a for a, b in bays))

    def _solid(self, run: Run, start: float, end: float) -> float:
        return sum(max(min(pier.box.x1, end) - max(pier.box.x0, start), 0.0) for pier in self.piers[run])

    def _stiffeners(self, run: Run, height: float) -> Iterator[float]:
        rules = self.frame.subject.rules.static
        needed = rules.stiffener_length * height + run.thickness / 2
        for x, other, there in self.crossings[run]:
            own, cross = run.stretch_at(x), other.stretch_at(there)
            if (
                cross.wall.thickness >= rules.stiffener_thickness
                and cross.z1 >= own.z1 - EXACT
                and not (own.wall.id in cross.wall.released_from or cross.wall.id in own.wall.released_from)
                and max(self._solid(other, there - needed, there), self._solid(other, there, there + needed))
                >= needed - TOUCHING
            ):
                yield x


def wallings(frame: Frame) -> list[Walling]:
    piers = [member for member in frame.members if isinstance(member, Panel) and member.kind == "pier"]
    return [Walling(frame, k, (pier for pier in piers if pier.storey == k)) for k in range(len(frame.subject.storeys))]
