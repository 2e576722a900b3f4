"""A figure as plain shapes, in points from its top left corner. Each format only has to draw these."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from concio.messages import Text

Point = tuple[float, float]
INK, FAINT, PAPER, ACCENT = "#1f2933", "#9aa5b1", "#ffffff", "#1f5fa8"


class Shape(NamedTuple):
    points: Sequence[Point]
    stroke: str | None = INK
    fill: str | None = None  # a filled shape is closed
    width: float = 1.0
    dashed: bool = False


class Label(NamedTuple):
    at: Point
    text: Text
    anchor: Literal["start", "middle", "end"] = "middle"
    angle: float = 0.0
    size: float = 11.0
    colour: str = INK


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    shapes: Sequence[Shape]
    labels: Sequence[Label]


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
