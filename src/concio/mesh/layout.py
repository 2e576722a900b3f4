"""Walls placed on their planes. Along a plane positions are `x`; heights `z` run from the foundations."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from concio.building.parts import Wall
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


@dataclass(frozen=True)
class Stretch:
    """One wall of the file."""

    wall: Wall
    path: FieldPath
    x0: float
    x1: float
    openings: tuple[Box, ...]


@dataclass(frozen=True, eq=False)
class Run:
    """The walls of one storey that follow each other on a plane without a break."""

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

    def stretch_at(self, x: float) -> Stretch:
        return next((stretch for stretch in self.stretches if x <= stretch.x1), self.stretches[-1])
