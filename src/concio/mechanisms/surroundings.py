"""What meets a run: the cross walls, and the floors on each side."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from concio.building.walls import Toothing
from concio.mesh.decks import Deck
from concio.mesh.layout import Carrier, Run, Stretch

_LEAST_SINE = 0.2
_SHORTEST_RETURN = 0.2  # m beyond the wall's face
_EAVES = 1.0  # m: a floor that reaches no farther from the face may be only an overhang
SIDES = (1.0, -1.0)  # left and right of a plane

Interval = tuple[float, float]


class Junction(NamedTuple):
    """A cross wall, as far as it extends on one side."""

    x: float
    side: float
    cross: Run
    there: float  # on the cross wall's plane
    way: float  # in which it leaves, along that plane
    length: float
    sine: float
    stretch: Stretch  # of the cross wall
    released: bool
    toothing: Toothing | None


class Edge(NamedTuple):
    """A length of wall along which a floor lies."""

    deck: Deck
    side: float
    x0: float
    x1: float


def junctions(run: Run, others: Sequence[Run], tolerance: float) -> Iterator[Junction]:
    for cross in others:
        if abs(sine := run.plane.sine(cross.plane)) < _LEAST_SINE:
            continue
        x = run.plane.crossing(cross.plane)
        if not run.x0 - tolerance <= x <= run.x1 + tolerance:
            continue
        there, own = cross.plane.along(run.plane.point(x)), run.stretch_at(x).wall
        if not cross.x0 - tolerance <= there <= cross.x1 + tolerance:
            continue
        for way, length in ((1.0, cross.x1 - there), (-1.0, there - cross.x0)):
            if length >= own.thickness / 2 + _SHORTEST_RETURN:
                stretch = cross.stretch_at(there + way * _SHORTEST_RETURN)
                touching = [one.wall for one in run.stretches if one.x0 - tolerance <= x <= one.x1 + tolerance]
                released = any(
                    w.id in stretch.wall.released_from or stretch.wall.id in w.released_from for w in touching
                )
                toothing = None if released else stretch.wall.toothing or own.toothing
                side = way if sine > 0 else -way
                yield Junction(x, side, cross, there, way, length, abs(sine), stretch, released, toothing)


class Floors:
    """Those of one storey. Stairs and balconies hold nothing."""

    def __init__(self, decks: Sequence[Deck], carriers: Sequence[Carrier]) -> None:
        self.decks = [deck for deck in decks if deck.floor.diaphragm != "none"]
        self.polygons = [deck.polygon for deck in self.decks]
        hull = shapely.convex_hull(shapely.multipoints([end for carrier in carriers for end in carrier.ends]))
        self.whole = shapely.union_all(self.polygons)
        self.enclosed = shapely.intersection(self.whole, hull)

    def edges(self, run: Run) -> list[Edge]:
        found = []
        for side in SIDES if self.decks else ():
            parts = shapely.intersection(_beside(run, side, 0.05), self.polygons)
            for deck, part in zip(self.decks, parts, strict=True):
                found += [Edge(deck, side, *interval) for interval in _intervals(run, part)]
        return found

    def props(self, run: Run, side: float) -> list[Interval]:
        """Where a floor stands in the way of a fall, with walls beyond it to push against."""
        if not self.decks:
            return []
        near = _intervals(run, shapely.intersection(_beside(run, side, 0.05), self.enclosed))
        far = _intervals(run, shapely.intersection(_beside(run, side, _EAVES), self.whole)) if near else []
        return [(max(a, c), min(b, d)) for a, b in near for c, d in far if min(b, d) > max(a, c)]


def overlap(intervals: Sequence[Interval], x0: float, x1: float) -> float:
    return sum(max(min(b, x1) - max(a, x0), 0.0) for a, b in intervals)


def _beside(run: Run, side: float, clearance: float) -> shapely.LineString:
    (nx, ny), offset = run.plane.normal, side * (run.thickness / 2 + clearance)
    return shapely.LineString([(x + offset * nx, y + offset * ny) for x, y in run.ends])


def _intervals(run: Run, lines: shapely.Geometry) -> list[Interval]:
    if shapely.is_empty(lines):
        return []
    parts = ([run.plane.along(point) for point in shapely.get_coordinates(part)] for part in shapely.get_parts(lines))
    return [(float(min(part)), float(max(part))) for part in parts if len(part) > 1]
