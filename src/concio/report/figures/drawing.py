"""A figure as plain shapes, in points from its top left corner. Each format only has to draw these."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Literal, NamedTuple

from concio.messages import Text, say

Point = tuple[float, float]
INK, FAINT, PAPER, ACCENT = "#1f2933", "#9aa5b1", "#ffffff", "#1f5fa8"
RED, GREEN, ORANGE = "#b3261e", "#1b6b3a", "#f08a24"
FULL_WIDTH, FULL_HEIGHT = 760, 1060  # of a page, less a caption


class Layer(Enum):
    """For CAD."""

    WALLS = say("WALLS")
    OPENINGS = say("OPENINGS")
    FLOORS = say("FLOORS")
    PIERS = say("PIERS")
    SPANDRELS = say("SPANDRELS")
    MEMBERS = say("MEMBERS")
    DIMENSIONS = say("DIMENSIONS")
    NOTES = say("NOTES")


class Shape(NamedTuple):
    points: Sequence[Point]
    stroke: str | None = INK
    fill: str | None = None  # a filled shape is closed
    width: float = 1.0
    dashed: bool = False
    layer: Layer = Layer.NOTES


class Label(NamedTuple):
    at: Point
    text: Text
    anchor: Literal["start", "middle", "end"] = "middle"
    angle: float = 0.0
    size: float = 11.0
    colour: str = INK
    layer: Layer = Layer.NOTES


@dataclass(frozen=True)
class View:
    """From metres, with y upward, to the drawing."""

    west: float
    north: float
    scale: float
    margin: float

    def at(self, x: float, y: float) -> Point:
        return self.margin + (x - self.west) * self.scale, self.margin + (self.north - y) * self.scale

    def box(self, x0: float, x1: float, y0: float, y1: float) -> list[Point]:
        return [self.at(x0, y0), self.at(x1, y0), self.at(x1, y1), self.at(x0, y1)]


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    shapes: Sequence[Shape]
    labels: Sequence[Label]
    view: View | None = None  # if it is to scale

    def moved(self, right: float, down: float) -> tuple[list[Shape], list[Label]]:
        shapes = [one._replace(points=[(x + right, y + down) for x, y in one.points]) for one in self.shapes]
        return shapes, [one._replace(at=(one.at[0] + right, one.at[1] + down)) for one in self.labels]


def arrow(start: complex, tip: complex, colour: str) -> list[Shape]:
    back = (start - tip) / abs(start - tip) * 6
    head = (tip, tip + back * cmath.exp(0.45j), tip + back * cmath.exp(-0.45j))
    line = Shape([(start.real, start.imag), (tip.real, tip.imag)], colour, None, 1.4)
    return [line, Shape([(point.real, point.imag) for point in head], colour, colour, 0.5)]


def marker(at: Point, corners: int, stroke: str, fill: str, radius: float = 4.5, turn: float = 0.0) -> Shape:
    """A regular polygon with a corner upward, turned by a share of a side."""
    points = (cmath.rect(radius, 2 * cmath.pi * ((k + turn) / corners - 0.25)) for k in range(corners))
    return Shape([(at[0] + point.real, at[1] + point.imag) for point in points], stroke, fill)
