"""What a reader makes of a drawing or a model: geometry in metres, and an account of what became of the source."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from concio.formats.cad.lines import Line
from concio.messages import Message, Text, joined, say

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
_MOST_NAMES = 6


@dataclass(frozen=True)
class Options:
    units: str | None = None
    walls: tuple[str, ...] | None = None
    doors: tuple[str, ...] | None = None
    windows: tuple[str, ...] | None = None
    height: float | None = None
    thickness: float | None = None
    partition: float | None = None


@dataclass(frozen=True, eq=False)
class Hole(Line):
    """It keeps its place in plan, however its wall's ends move. Heights run from the storey's foot."""

    sill: float
    head: float

    @property
    def area(self) -> float:
        return self.length * (self.head - self.sill)


class Crown(NamedTuple):
    """A gable, or without an apex a parapet."""

    height: float
    apex: float | None
    thickness: float


@dataclass(frozen=True, eq=False)
class Wall(Line):
    thickness: float
    height: float = 0.0
    holes: tuple[Hole, ...] = ()
    label: str = ""  # its name or its layer in the source
    material: str = ""
    kind: str | None = None  # what the source's names say that it is made of
    lining: float = 0.0  # the part of the thickness that bears nothing
    is_partition: bool = False  # whatever its thickness
    is_guessed: bool = False  # the source gives no thickness
    profile: BaseGeometry | None = None  # of what stands on a storey: its elevation, from that storey's top
    crown: Crown | None = None

    @cached_property
    def body(self) -> shapely.Polygon:
        return self.band(self.thickness)

    @property
    def face(self) -> float:
        return self.length * self.height - sum(hole.area for hole in self.holes)

    @property
    def volume(self) -> float:
        height, apex, thickness = self.crown or (0.0, None, 0.0)
        return self.face * self.thickness + self.length * height * thickness * (1 if apex is None else 0.5)


@dataclass(frozen=True, eq=False)
class Member(Line):
    """A beam's axis, or the middle line of a column's section along its depth."""

    label: str
    kind: str  # concrete, steel or timber
    depth: float
    width: float
    area: float


@dataclass(frozen=True, eq=False)
class Slab:
    outline: BaseGeometry
    thickness: float
    kind: str | None
    slopes: tuple[tuple[complex, float], ...] = ()  # of a roof: each face's fall a metre, and its area in plan


@dataclass(eq=False)
class Level:
    """A storey, with what lies at its top."""

    name: str
    height: float
    walls: list[Wall]
    tops: list[Wall] = field(default_factory=list)  # gables and parapets, until they are put on their walls
    loads: list[Wall] = field(default_factory=list)  # walls that only weigh
    slabs: list[Slab] = field(default_factory=list)
    columns: list[Member] = field(default_factory=list)
    beams: list[Member] = field(default_factory=list)


class Tally(NamedTuple):
    walls: int
    openings: int
    volume: float


def tally(walls: Sequence[Wall], tops: Sequence[Wall] = ()) -> Tally:
    both = (*walls, *tops)
    return Tally(len(walls), sum(len(wall.holes) for wall in both), sum(wall.volume for wall in both))


@dataclass
class Sketch:
    format: str
    units: str
    levels: list[Level] = field(default_factory=list)
    source: Tally = field(default_factory=lambda: Tally(0, 0, 0.0))
    differences: list[tuple[Message, Tally]] = field(default_factory=list)
    assumed: list[Message] = field(default_factory=list)
    left_out: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    site: tuple[float, float] | None = None
    site_note: Message | None = None
    origin: complex = 0j  # where the building's origin lies in the source, m
    layers: list[tuple[str, str | None, int]] | None = None  # name, role, entities
    is_typical: bool = False  # a lone plan, whose floor is taken to carry partitions like its own

    @property
    def result(self) -> Tally:
        walls = [wall for level in self.levels for wall in level.walls]
        return tally(walls, [top for level in self.levels for top in level.tops])

    def explain(self, reason: Message, change: Tally | None = None) -> None:
        """Record a change, by default all that has happened to the walls since the last one."""
        if change is None:
            known = [sum(column) for column in zip(self.source, *(one for _, one in self.differences), strict=True)]
            walls, openings, volume = (now - before for now, before in zip(self.result, known, strict=True))
            change = Tally(round(walls), round(openings), volume)
        if change.walls or change.openings or abs(change.volume) >= 0.005:
            self.differences.append((reason, change))

    def leave_out(self, what: Message, labels: Sequence[Text]) -> None:
        if labels:
            self.left_out.append(counted(what, labels))

    def warn(self, what: Message, labels: Sequence[Text]) -> None:
        if labels:
            self.warnings.append(counted(what, labels))


def counted(what: Message, labels: Sequence[Text]) -> Message:
    return joined([what, say("({count} in all: {names})", count=len(labels), names=some(labels))])


def some(labels: Iterable[Text]) -> tuple[Text, ...]:
    names = tuple(dict.fromkeys(labels))
    return names if len(names) <= _MOST_NAMES else (*names[:_MOST_NAMES], "...")


def place(point: complex) -> str:
    return f"[{point.real:.2f}, {point.imag:.2f}]"


def origin_near(point: complex) -> complex:
    """Map coordinates are shifted by whole hundreds of metres, and others not at all."""
    return complex(round(point.real, -2), round(point.imag, -2)) if abs(point) > 5000 else 0j
