"""The deformable members of the frame: piers, spandrels and ring beams."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np
from scipy import sparse

from concio.building.parts import Wall
from concio.codes import concrete
from concio.codes.masonry import Masonry
from concio.codes.units import MPA
from concio.mesh.bands import BRIDGING, Band, Node
from concio.mesh.layout import Array, Box, Run
from concio.mesh.piers import Void

_SHALLOWEST_SPANDREL = 0.10  # m
_SHEAR_FACTOR = 1.2  # of a rectangle


@dataclass(frozen=True, eq=False)
class Member:
    kind: Literal["pier", "spandrel", "ring_beam"]
    run: Run
    wall: Wall
    box: Box
    thickness: float
    start: Node | None  # None is the foundation
    end: Node

    @property
    def length(self) -> float:
        """Along the member's axis."""
        return self.box.height if self.kind == "pier" else self.box.width

    @property
    def depth(self) -> float:
        return self.box.width if self.kind == "pier" else self.box.height

    @property
    def area(self) -> float:
        return self.depth * self.thickness


def pier_members(bands: Sequence[Band]) -> list[Member]:
    nodes = [node for band in bands for node in band.nodes]
    feet = {pier: node for node in nodes for pier in node.above}
    return [
        Member("pier", pier.run, pier.wall, pier.box, pier.wall.thickness, feet.get(pier), node)
        for node in nodes
        for pier in node.below
    ]


def spanning_members(band: Band, voids: Mapping[Run, list[Void]]) -> Iterator[Member]:
    """Spandrels lie where the openings of two storeys overlap, between the means of their edges."""
    for left, right in pairwise(band.nodes):
        around = _openings_around(band, voids, (left.x1 + right.x0) / 2)
        if not around:
            continue
        x0 = max(sum(void.box.x0 for _, void in around) / len(around), left.x)
        x1 = min(sum(void.box.x1 for _, void in around) / len(around), right.x)
        parts = []
        for run, void in around:
            is_below = run.storey == band.level
            box = Box(x0, x1, void.box.z1, run.z1) if is_below else Box(x0, x1, run.z0, void.box.z0)
            # A parapet has no lintel, and its wall's tie lies a storey higher.
            wall = void.wall if is_below else void.wall.model_copy(update=dict(_BARE))
            parts.append(Member("spandrel", run, wall, box, wall.thickness, left, right))
            if wall.ring_beam:
                beam = Box(void.box.x0, void.box.x1, run.z1 - wall.ring_beam.height, run.z1)
                yield Member("ring_beam", run, wall, beam, wall.thickness, left, right)
        yield from (part for part in _joined(parts) if part.depth >= _SHALLOWEST_SPANDREL)


_BARE = (("lintel", "none"), ("tie", None), ("ring_beam", None))


def _openings_around(band: Band, voids: Mapping[Run, list[Void]], x: float) -> list[tuple[Run, Void]]:
    """The opening under a gap between nodes, and the one over it or, failing that, just beside it."""

    def distance(item: tuple[Run, Void]) -> float:
        return max(item[1].box.x0 - x, x - item[1].box.x1)

    lower = [(run, void) for run in band.below for void in voids[run] if distance((run, void)) < 0]
    reach = BRIDGING * lower[0][1].box.width if lower else 0.0
    upper = [(run, void) for run in band.above for void in voids[run] if distance((run, void)) < reach]
    return lower + sorted(upper, key=distance)[:1]


def _joined(parts: list[Member]) -> list[Member]:
    """The masonry over an opening and the parapet above are one beam, unless their materials differ."""
    if len(parts) != 2 or parts[0].wall.material != parts[1].wall.material:
        return parts
    lower, upper = parts
    box = lower.box._replace(z1=upper.box.z1)
    return [replace(lower, box=box, thickness=(lower.area + upper.area) / box.height)] if box.height > 0 else []


def elastic_stiffness(members: Sequence[Member], materials: Mapping[str, Masonry], cracked: float) -> Array:
    """Rows of (axial, Mi + Mj, Mi - Mj) stiffness of a Timoshenko beam; in these terms the matrix is diagonal."""
    rows = []
    for member in members:
        if member.kind == "ring_beam" and member.wall.ring_beam:
            e = concrete.elastic_modulus(member.wall.ring_beam.fc * MPA)
            g = e / 2.4
        else:
            e, g = (materials[member.wall.material].design(modulus) for modulus in ("E", "G"))
        bending, length = e * member.area * member.depth**2 / 12, member.length
        sway = 1 / (length / (12 * bending) + _SHEAR_FACTOR / (g * member.area * length))
        rows.append((e * member.area / length, sway, 4 * bending / length))
    return np.array(rows, dtype=np.float64) * cracked


def deformations(members: Sequence[Member], nodes: int) -> sparse.csr_array:
    """From (u, w, rotation) of each node to each member's shortening and half sum and difference of end rotations.

    End rotations are measured from the chord; rotations turn x towards z.
    """
    rows, columns, values = [], [], []
    for index, member in enumerate(members):
        box, length = member.box, member.length
        ends = ((box.x, box.z0), (box.x, box.z1)) if member.kind == "pier" else ((box.x0, box.z), (box.x1, box.z))
        cos, sin = (0.0, 1.0) if member.kind == "pier" else (1.0, 0.0)
        for sign, node, (x, z) in zip((1.0, -1.0), (member.start, member.end), ends, strict=True):
            if node is not None:
                dx, dz = x - node.x, z - node.z
                axial = (sign * cos, sign * sin, sign * (sin * dx - cos * dz))
                sway = (-sign * sin / length, sign * cos / length, 0.5 + sign * (cos * dx + sin * dz) / length)
                rows += [3 * index] * 3 + [3 * index + 1] * 3 + [3 * index + 2]
                columns += [3 * node.index + k for k in (0, 1, 2, 0, 1, 2, 2)]
                values += [*axial, *sway, sign / 2]
    return sparse.csr_array((values, (rows, columns)), shape=(3 * len(members), 3 * nodes))
