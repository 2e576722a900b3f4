"""Straight lines in plan. A point is a complex number, so that a change of axes is one division."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from shapely.geometry.base import BaseGeometry

Interval = tuple[float, float]
PARALLEL = 0.14  # the sine of 8 degrees


@dataclass(frozen=True, eq=False)
class Line:
    start: complex
    end: complex

    @cached_property
    def length(self) -> float:
        return abs(self.end - self.start)

    @cached_property
    def direction(self) -> complex:
        return (self.end - self.start) / self.length

    @property
    def middle(self) -> complex:
        return (self.start + self.end) / 2

    @property
    def axis(self) -> shapely.LineString:
        return shapely.LineString([xy(self.start), xy(self.end)])

    def local(self, point: complex) -> complex:
        """The distance along the line from its start, and to its left."""
        return (point - self.start) / self.direction

    def at(self, along: float, left: float = 0.0) -> complex:
        return self.start + complex(along, left) * self.direction

    def sine(self, other: "Line") -> float:
        return min(abs((other.direction / self.direction).imag), 1.0)

    def shadow(self, other: "Line") -> Interval:
        """Where the other's ends lie along this line."""
        one, two = self.local(other.start).real, self.local(other.end).real
        return min(one, two), max(one, two)

    def overlap(self, other: "Line") -> float:
        """Negative for a gap."""
        low, high = self.shadow(other)
        return min(high, self.length) - max(low, 0.0)

    def offset(self, other: "Line") -> float:
        return max(abs(self.local(other.start).imag), abs(self.local(other.end).imag))

    def crossing(self, other: "Line") -> float:
        start, end = self.local(other.start), self.local(other.end)
        return start.real - start.imag * (end.real - start.real) / (end.imag - start.imag)

    def between(self, low: float, high: float) -> Self:
        return replace(self, start=self.at(low), end=self.at(high))

    def reversed(self) -> Self:
        return replace(self, start=self.end, end=self.start)

    def band(self, width: float, beyond: float = 0.0) -> shapely.Polygon:
        low, high, half = -beyond, self.length + beyond, width / 2
        return shapely.Polygon([xy(self.at(x, y)) for x, y in ((low, -half), (high, -half), (high, half), (low, half))])

    def bounds(self, shape: BaseGeometry | np.ndarray) -> tuple[float, float, float, float]:
        """Of a shape in this line's axes: least and most along, then least and most to the left."""
        local = (points_of(shape) - self.start) / self.direction
        return float(local.real.min()), float(local.real.max()), float(local.imag.min()), float(local.imag.max())


def xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def points_of(shape: Any) -> np.ndarray:
    return np.asarray(shapely.get_coordinates(shape) @ np.array([1, 1j]))


def polygons(shape: BaseGeometry, least_area: float = 0.0) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, shapely.Polygon) and part.area > least_area]


def swollen(shape: BaseGeometry, distance: float) -> BaseGeometry:
    return shape.buffer(distance, join_style="mitre", cap_style="square")


def without_slivers(shape: BaseGeometry, width: float) -> BaseGeometry:
    return swollen(swollen(shape, -width / 2), width / 2).intersection(shape)


def long_axis(shape: BaseGeometry) -> tuple[Line, float]:
    """The middle line and the width of the least rectangle round a shape."""
    a, b, c = map(complex, points_of(shapely.oriented_envelope(shape))[:3])
    a, c = (a, c) if abs(b - a) >= abs(c - b) else (c, a)
    return Line(a + (c - b) / 2, b + (c - b) / 2), abs(c - b)


def remainder(whole: Interval, taken: Iterable[Interval], shortest: float) -> list[Interval]:
    left, low = [], whole[0]
    for start, end in sorted(taken):
        left.append((low, min(start, whole[1])))
        low = max(low, end)
    return [(start, end) for start, end in (*left, (low, whole[1])) if end - start >= shortest]


def neighbours(shapes: Sequence[BaseGeometry], distance: float) -> list[list[int]]:
    """For each shape, the others within that distance."""
    found: list[list[int]] = [[] for _ in shapes]
    if shapes:
        for one, other in shapely.STRtree(shapes).query(shapes, "dwithin", distance).T.tolist():
            if one != other:
                found[one].append(other)
    return found


def groups(links: Sequence[Sequence[int]]) -> list[list[int]]:
    """The sets that are linked, however indirectly."""
    pairs = np.array([(one, other) for one, others in enumerate(links) for other in others], int).reshape(-1, 2)
    graph = sparse.coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(len(links), len(links)))
    found: dict[int, list[int]] = {}
    for index, label in enumerate(connected_components(graph, directed=False)[1].tolist()):
        found.setdefault(label, []).append(index)
    return list(found.values())
