"""What meets a run: the cross walls, and the floors on each side."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from concio.building.walls import Stitching, Toothing
from concio.mesh.decks import Deck
from concio.mesh.layout import EXACT, TOUCHING, Run, Stretch

_LEAST_SINE = 0.2
_SHORTEST_RETURN = 0.2  # m beyond the wall's face
_CLEARANCE, _RAY_SPACING, _LEAST_EDGE = 0.05, 0.5, 1.0  # m
_DEEP = 3.0  # m: so much floor carries a push round a stair well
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
    stitching: Stitching | None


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
                stitching = stretch.wall.stitching or own.stitching
                released = released and not stitching  # its bars then hold it, and can pull a wedge out
                side = way if sine > 0 else -way
                yield Junction(x, side, cross, there, way, length, abs(sine), stretch, released, toothing, stitching)


class Floors:
    """Those of one storey. Stairs and balconies hold nothing."""

    def __init__(self, decks: Sequence[Deck], runs: Sequence[Run]) -> None:
        decks = [deck for deck in decks if deck.floor.diaphragm != "none"]
        polygons = [deck.polygon for deck in decks]
        self._whole, self._runs = shapely.buffer(shapely.union_all(polygons), _CLEARANCE), runs
        shapely.prepare(self._whole)
        self.edges: dict[Run, list[Edge]] = {run: [] for run in runs}
        for run, side in product(runs, SIDES) if decks else ():
            for deck, part in zip(decks, shapely.intersection(_beside(run, side), polygons), strict=True):
                self.edges[run] += [Edge(deck, side, *interval) for interval in _intervals(run, part)]

    def props(self, run: Run) -> list[Edge]:
        """Where a floor stands in the way of a fall, and leads to a wall that it can push against."""
        found = []
        for side in dict.fromkeys(edge.side for edge in self.edges[run]):
            for (x0, x1), edge in product(self._backed(run, side), self.edges[run]):
                if edge.side == side and min(x1, edge.x1) > max(x0, edge.x0):
                    found.append(edge._replace(x0=max(x0, edge.x0), x1=min(x1, edge.x1)))
        return found

    def holds(self, run: Run, deck: Deck) -> bool:
        """Whether a floor can take a pull from a wall to the cross walls."""
        across = (other for other in self._runs if abs(run.plane.sine(other.plane)) >= _LEAST_SINE)
        return any(e.deck is deck and e.x1 - e.x0 >= _LEAST_EDGE for other in across for e in self.edges[other])

    def _backed(self, run: Run, side: float) -> list[Interval]:
        """From rays square to the wall. Eaves and canopies end in the air."""
        count = math.ceil((run.x1 - run.x0) / _RAY_SPACING - EXACT)
        bounds = np.linspace(run.x0, run.x1, count + 1)
        xs = (bounds[:-1, None] + bounds[1:, None]) / 2
        ends = [(run.plane.along(p), side * run.plane.across(p)) for other in self._runs for p in other.ends]
        (x0, y0), (x1, y1) = np.array(ends[::2]).T, np.array(ends[1::2]).T
        met = (np.minimum(x0, x1) - EXACT <= xs) & (xs <= np.maximum(x0, x1) + EXACT) & (abs(x1 - x0) > TOUCHING)
        depths = y0 + (xs - x0) * (y1 - y0) / np.where(abs(x1 - x0) > TOUCHING, x1 - x0, 1.0)
        depths = np.where(met & (depths > TOUCHING), depths, np.inf).min(axis=1)
        starts, normal = run.plane.origin + xs * run.plane.direction, side * np.array(run.plane.normal)
        rays = np.stack([starts + _CLEARANCE * normal, starts + np.minimum(depths, _DEEP)[:, None] * normal], axis=1)
        backed = np.isfinite(depths) & shapely.covers(self._whole, shapely.linestrings(rays))
        steps = np.flatnonzero(np.diff(np.concatenate([[False], backed, [False]])))
        return list(zip(bounds[steps[::2]].tolist(), bounds[steps[1::2]].tolist(), strict=True))


def overlap(intervals: Sequence[Interval], x0: float, x1: float) -> float:
    return sum(max(min(b, x1) - max(a, x0), 0.0) for a, b in intervals)


def _beside(run: Run, side: float) -> shapely.LineString:
    (nx, ny), offset = run.plane.normal, side * (run.thickness / 2 + _CLEARANCE)
    return shapely.LineString([(x + offset * nx, y + offset * ny) for x, y in run.ends])


def _intervals(run: Run, lines: shapely.Geometry) -> list[Interval]:
    if shapely.is_empty(lines):
        return []
    parts = ([run.plane.along(point) for point in shapely.get_coordinates(part)] for part in shapely.get_parts(lines))
    return [(float(min(part)), float(max(part))) for part in parts if len(part) > 1]
