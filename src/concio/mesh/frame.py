"""The equivalent frame."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from concio.building.model import Subject
from concio.codes.masonry import Masonry
from concio.mesh.bands import Band
from concio.mesh.layout import Array, Run
from concio.mesh.loads import RunLoads
from concio.mesh.members import Member
from concio.mesh.snapping import Deck
from concio.messages import Message


@dataclass(frozen=True, eq=False)
class Masses:
    """Point masses at the floor levels, with the matrices that give their movement from the degrees of freedom."""

    mass: Array
    position: Array
    height: Array
    level: NDArray[np.intp]
    x: sparse.csr_array
    y: sparse.csr_array


@dataclass(frozen=True, eq=False)
class Frame:
    subject: Subject
    materials: Mapping[str, Masonry]
    runs: tuple[Run, ...]
    decks: tuple[tuple[Deck, ...], ...]
    bands: tuple[Band, ...]
    members: tuple[Member, ...]
    loads: Mapping[Run, RunLoads]
    planar: bool
    rigid: bool  # at each level one rigid floor holds every wall

    node_motion: sparse.csr_array  # three rows a node: along its plane, upward, rotation
    deformation: sparse.csr_array  # three rows a member
    member_stiffness: Array  # one row a member
    linear_stiffness: sparse.csr_array  # links and membranes
    gravity: Array  # seismic combination
    masses: Masses
    weight: float  # down to the foundations
    weight_on_foundations: float  # the part that passes through no pier

    snaps: tuple[Message, ...]
    warnings: tuple[Message, ...]
    on_beams: tuple[Message, ...]  # the walls that rest on a lintel or a beam that the frame takes as rigid

    @property
    def dofs(self) -> int:
        return len(self.gravity)

    def count(self, kind: str) -> int:
        return sum(member.kind == kind for member in self.members)

    def storey_name(self, run: Run) -> str:
        return self.subject.storeys[run.storey].name

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        weighted = sparse.diags_array(self.member_stiffness.ravel()) @ self.deformation
        return sparse.csr_array(self.deformation.T @ weighted + self.linear_stiffness)

    def summary(self) -> dict[str, int | float]:
        return {
            "piers": self.count("pier"),
            "spandrels": self.count("spandrel"),
            "dofs": self.dofs,
            "weight": self.weight,
        }
