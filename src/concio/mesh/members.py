"""The deformable members of the frame. Each is a beam in one vertical plane, between two nodes."""

from dataclasses import dataclass
from typing import Literal

from concio.building.frames import Beam, Column
from concio.building.walls import Wall
from concio.mesh.bands import Node
from concio.mesh.layout import Box, Plane, Run
from concio.messages import Message, say

_UPRIGHT = ("pier", "column", "jamb")
MEMBER_NAMES = {
    "pier": say("pier"),
    "spandrel": say("spandrel"),
    "ring_beam": say("ring beam"),
    "tie": say("tie"),
    "column": say("column"),
    "beam": say("beam"),
    "jamb": say("jamb"),
}


@dataclass(frozen=True, eq=False)
class Member:
    kind: Literal["pier", "spandrel", "ring_beam", "tie", "column", "beam", "jamb"]
    plane: Plane
    storey: int
    name: str  # the id of its wall, column or beam
    box: Box
    thickness: float
    start: Node | None  # None is a fixed foundation
    end: Node

    @property
    def upright(self) -> bool:
        return self.kind in _UPRIGHT

    @property
    def words(self) -> Message:
        x, y = (round(value, 2) + 0.0 for value in self.plane.point(self.box.x))
        return say("{element} at ({x:.2f}; {y:.2f})", element=MEMBER_NAMES[self.kind], x=x, y=y)

    @property
    def founded(self) -> bool:
        return self.start is None or self.start.grounded

    @property
    def length(self) -> float:
        """Along the member's axis."""
        x0, x1, z0, z1 = self.box
        return z1 - z0 if self.kind in _UPRIGHT else x1 - x0

    @property
    def depth(self) -> float:
        x0, x1, z0, z1 = self.box
        return x1 - x0 if self.kind in _UPRIGHT else z1 - z0

    @property
    def area(self) -> float:
        return self.depth * self.thickness

    @property
    def ends(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """As (x, z)."""
        x0, x1, z0, z1 = self.box
        if self.upright:
            return ((x0 + x1) / 2, z0), ((x0 + x1) / 2, z1)
        return (x0, (z0 + z1) / 2), (x1, (z0 + z1) / 2)


@dataclass(frozen=True, eq=False)
class Panel(Member):
    """A member of a wall."""

    run: Run
    wall: Wall

    @property
    def storey_height(self) -> float:
        stretch = self.run.stretch_at(self.box.x)
        return stretch.z1 - stretch.z0


@dataclass(frozen=True, eq=False)
class Bar(Member):
    """A column in one of its planes, or a segment of a beam."""

    part: Column | Beam
    free_length: float  # between supports
    turned: bool = False  # it bends across the section's depth
    axial_share: float = 1.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Jamb(Bar):
    """Of the frame in an opening."""

    run: Run
    span: float  # between the axes of the frame's two jambs
