"""The panels and beams of a given frame as members, each between two nodes of its wall."""

import math
from bisect import bisect_left
from dataclasses import dataclass

from concio.building.given import Given, GivenBeam, GivenMaterial, GivenPanel
from concio.building.walls import Foundation, Wall
from concio.codes.sections import SHEAR_FACTOR
from concio.codes.units import MPA
from concio.mesh.bands import Node
from concio.mesh.given.nodes import Joints
from concio.mesh.layout import Box, Point, Run, Stretch
from concio.mesh.members import Member, Panel
from concio.mesh.stiffness import Rigidity

_DRAWN_DEPTH = 0.08  # m, of a beam
_SLACK = 1e-9  # of the stiffness that a member does not have, so that it can still be divided by


@dataclass(frozen=True, eq=False)
class Block(Panel):
    described: GivenPanel

    @property
    def storey_height(self) -> float:
        assert self.start
        return max(self.end.z - self.start.z, self.length)


@dataclass(frozen=True, eq=False)
class Rod(Member):
    """A beam at any slope."""

    described: GivenBeam
    points: tuple[Point, Point]

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.points

    @property
    def length(self) -> float:
        return math.dist(*self.points)

    @property
    def area(self) -> float:
        return self.described.area


class Assembly:
    """A node has one `Node` in each wall that uses it."""

    def __init__(self, given: Given, joints: Joints) -> None:
        self.given, self.joints, self.nodes = given, joints, dict[tuple[str, str], Node]()
        groups: dict[tuple[str, int], list[GivenPanel]] = {}
        for panel in given.panels:
            groups.setdefault((panel.wall, self.storey_of(panel)), []).append(panel)
        # A level of spandrels alone is no storey of that wall.
        self.runs = {
            key: self._run(*key, panels) for key, panels in groups.items() if any(one.kind == "pier" for one in panels)
        }
        self.members: list[Block | Rod] = [*map(self._block, given.panels), *map(self._rod, given.beams)]

    def level(self, z: float) -> int:
        return bisect_left(self.given.levels, z, 1, len(self.given.levels) - 1) - 1

    def storey_of(self, panel: GivenPanel) -> int:
        """A spandrel belongs to the storey under it."""
        return self.level(panel.centre[1] - (0.0 if panel.kind == "pier" else panel.depth / 2 + 1e-6))

    def _node(self, name: str, wall: str) -> Node:
        if (name, wall) not in self.nodes:
            x, node = self.joints.planes[wall].along(self.joints.points[name]), self.joints.nodes[name]
            self.nodes[name, wall] = Node(len(self.nodes), x, x, node.z, grounded="z" in node.fixed)
        return self.nodes[name, wall]

    def _run(self, wall: str, storey: int, panels: list[GivenPanel]) -> Run:
        x0, x1, z0, z1 = zip(*map(_box, panels), strict=True)
        founded = any("z" in self.joints.nodes[name].fixed for one in panels for name in one.nodes)
        thickness = max(one.thickness for one in panels)
        stated = Wall.model_construct(
            id=wall,
            start=(0, 0),
            end=(0, 0),
            thickness=thickness,
            material="",
            foundation=Foundation() if founded else None,
        )
        stretch = Stretch(stated, ("frame",), min(x0), max(x1), min(z0), max(z1), (), (), min(x0), (), 1.0)
        return Run(self.joints.planes[wall], storey, stretch.z0, stretch.z1, (stretch,))

    def _block(self, panel: GivenPanel) -> Block:
        upright, storey = panel.kind == "pier", self.storey_of(panel)
        start, end = sorted(
            (self._node(name, panel.wall) for name in panel.nodes), key=lambda one: one.z if upright else one.x
        )
        run = self.runs.get((panel.wall, storey)) or self._run(panel.wall, storey, [panel])
        kind, wall = "pier" if upright else "spandrel", run.stretches[0].wall
        return Block(kind, run.plane, storey, panel.wall, _box(panel), panel.thickness, start, end, run, wall, panel)  # type: ignore[arg-type]

    def _rod(self, beam: GivenBeam) -> Rod:
        nodes = (self._node(name, beam.wall) for name in beam.nodes)
        ends = [
            ((one.x + dx, one.z + dz), one)
            for one, dx, dz in zip(nodes, beam.offsets[::2], beam.offsets[1::2], strict=True)
        ]
        (low, start), (high, end) = sorted(ends, key=lambda one: one[0][::-1])
        (x0, x1), half = sorted((low[0], high[0])), _DRAWN_DEPTH / 2
        box, plane = Box(x0 - half, x1 + half, low[1] - half, high[1] + half), self.joints.planes[beam.wall]
        storey = self.level((low[1] + high[1]) / 2 - half)
        return Rod("tie" if beam.tie else "beam", plane, storey, beam.id, box, 0.0, start, end, beam, (low, high))


def _box(panel: GivenPanel) -> Box:
    (x, z), (width, height) = panel.centre, (panel.depth, panel.length)[:: 1 if panel.kind == "pier" else -1]
    return Box(x - width / 2, x + width / 2, z - height / 2, z + height / 2)


def given_rigidity(member: Block | Rod, material: GivenMaterial, cracked: float) -> Rigidity:
    """A beam has no shear area, and so does not deform in shear."""
    modulus = MPA * material.E
    if isinstance(member, Rod):
        return Rigidity(max(modulus * member.area, _SLACK), max(modulus * member.described.inertia, _SLACK), math.inf)
    area = cracked * member.area
    return Rigidity(
        modulus * area, modulus * area * member.depth**2 / 12, MPA * material.G * area / SHEAR_FACTOR or math.inf
    )
