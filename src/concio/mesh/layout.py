"""Walls, beams and columns in place. Along a plane positions are `x`; heights `z` run from the lowest storey's foot."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from concio.building.frames import Beam, Column
from concio.building.walls import Wall
from concio.messages import FieldPath

Array = NDArray[np.float64]
Point = tuple[float, float]

EXACT = 1e-6  # m: closer than this is rounding
TOUCHING = 2e-3  # m: closer than this is the same place, and no snap worth reporting


@dataclass(frozen=True, eq=False)
class Plane:
    origin: Point
    direction: Point

    def along(self, point: Point) -> float:
        return (point[0] - self.origin[0]) * self.direction[0] + (point[1] - self.origin[1]) * self.direction[1]

    def across(self, point: Point) -> float:
        return (point[1] - self.origin[1]) * self.direction[0] - (point[0] - self.origin[0]) * self.direction[1]

    def point(self, x: float) -> Point:
        return self.origin[0] + x * self.direction[0], self.origin[1] + x * self.direction[1]

    @property
    def normal(self) -> Point:
        """To the left."""
        return -self.direction[1], self.direction[0]

    def sine(self, other: "Plane") -> float:
        return self.direction[0] * other.direction[1] - self.direction[1] * other.direction[0]

    def crossing(self, other: "Plane") -> float:
        """Where a plane that is not parallel crosses this one."""
        return other.across(self.origin) / self.sine(other)

    @property
    def angle(self) -> float:
        return math.degrees(math.atan2(self.direction[1], self.direction[0]))


class Box(NamedTuple):
    x0: float
    x1: float
    z0: float
    z1: float

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.z1 - self.z0

    @property
    def x(self) -> float:
        return (self.x0 + self.x1) / 2

    @property
    def z(self) -> float:
        return (self.z0 + self.z1) / 2


class Aperture(NamedTuple):
    """An opening, up to its crown if it is arched."""

    box: Box
    rise: float

    @property
    def squared(self) -> Box:
        """The rectangle of the same area, the arch being a half ellipse."""
        return self.box._replace(z1=self.box.z1 - (1 - math.pi / 4) * self.rise) if self.rise else self.box


class Recess(NamedTuple):
    box: Box
    depth: float


@dataclass(frozen=True)
class Stretch:
    """One wall of the file."""

    wall: Wall
    path: FieldPath
    x0: float
    x1: float
    z0: float  # its own foot and top, which may not be the storey's
    z1: float
    openings: tuple[Aperture, ...]
    niches: tuple[Recess, ...]
    apex: float  # of its gable, if it has one
    chimneys: tuple[float, ...]  # the axis of each
    left: float  # 1 if the wall runs as its plane does, so that its left is the plane's; else -1

    def crest(self, x: float) -> float:
        """The height of its gable or parapet at a point."""
        if not (gable := self.wall.gable):
            return self.wall.parapet.height if self.wall.parapet else 0.0
        eave = self.x0 if x < self.apex else self.x1
        return gable.height * min(max((x - eave) / (self.apex - eave), 0.0), 1.0) if eave != self.apex else gable.height


@dataclass(frozen=True, eq=False)
class Run:
    """The walls of one storey that follow each other on a plane without a break, all on the ground or none."""

    plane: Plane
    storey: int
    z0: float
    z1: float
    stretches: tuple[Stretch, ...]

    @property
    def x0(self) -> float:
        return self.stretches[0].x0

    @property
    def x1(self) -> float:
        return self.stretches[-1].x1

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.plane.point(self.x0), self.plane.point(self.x1)

    @property
    def name(self) -> str:
        return " + ".join(stretch.wall.id for stretch in self.stretches)

    @cached_property
    def thickness(self) -> float:
        return max(stretch.wall.thickness for stretch in self.stretches)

    @property
    def founded(self) -> bool:
        return self.stretches[0].wall.foundation is not None

    @cached_property
    def _niches(self) -> tuple[Recess, ...]:
        return tuple(niche for stretch in self.stretches for niche in stretch.niches)

    def thinned(self, thickness: float, box: Box, upright: bool) -> float:
        """The mean thickness of a panel's section, through all the niches that reach into it."""
        lost = 0.0
        for niche in self._niches:
            wide = min(niche.box.x1, box.x1) - max(niche.box.x0, box.x0)
            high = min(niche.box.z1, box.z1) - max(niche.box.z0, box.z0)
            if min(wide, high) > EXACT:
                lost += niche.depth * (wide / box.width if upright else high / box.height)
        return max(thickness - lost, thickness / 10)

    @property
    def tied(self) -> list[list[Stretch]]:
        """The stretches of each tie. It is anchored only at its ends, and runs on through walls that have the same."""
        return [list(same) for tie, same in groupby(self.stretches, lambda stretch: stretch.wall.tie) if tie]

    def stretch_at(self, x: float) -> Stretch:
        for stretch in self.stretches:
            if x <= stretch.x1:
                break
        return stretch


@dataclass(frozen=True, eq=False)
class Span:
    """A beam, at the top of its storey."""

    beam: Beam
    path: FieldPath
    plane: Plane
    storey: int
    x0: float
    x1: float
    fixed: bool

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.plane.point(self.x0), self.plane.point(self.x1)

    @property
    def name(self) -> str:
        return self.beam.id

    @property
    def thickness(self) -> float:
        return self.beam.section.plates.width


@dataclass(frozen=True, eq=False)
class Post:
    """A column."""

    column: Column
    path: FieldPath
    storey: int
    point: Point
    z0: float
    z1: float
    fixed: bool
    under: "Post | None"  # the column that it stands on

    @property
    def radius(self) -> float:
        plates = self.column.section.plates
        return max(plates.depth, plates.width) / 2


Carrier = Run | Span  # what a floor can rest on
