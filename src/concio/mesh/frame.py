"""The equivalent frame."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from scipy import sparse

from concio.building.subject import Subject
from concio.codes.masonry import Masonry
from concio.mesh.bands import Band
from concio.mesh.base import Base
from concio.mesh.decks import Deck
from concio.mesh.layout import Array, Carrier, Post, Run, Span
from concio.mesh.loads import RunLoads, total_loads
from concio.mesh.members import Member, Panel
from concio.mesh.stiffness import Materials
from concio.mesh.weights import Masses, Weight
from concio.messages import Message


@dataclass(frozen=True, eq=False)
class Frame:
    subject: Subject
    materials: Materials
    runs: tuple[Run, ...]
    posts: tuple[Post, ...]
    spans: tuple[Span, ...]
    decks: tuple[tuple[Deck, ...], ...]
    bands: tuple[Band, ...]
    members: tuple[Member, ...]
    loads: Mapping[Carrier, RunLoads]
    column_weight: float
    planar: bool
    rigid: bool  # at each level one rigid floor holds every wall

    node_motion: sparse.csr_array  # three rows a node: along its plane, upward, rotation
    deformation: sparse.csr_array  # three rows a member
    member_stiffness: Array  # one row a member
    linear_stiffness: sparse.csr_array  # links, membranes, springs and P-delta
    gravity: Array  # seismic combination
    masses: Masses
    weight: float  # down to the foundations
    weight_on_foundations: float  # the part that passes through no member

    snaps: tuple[Message, ...]
    warnings: tuple[Message, ...]
    on_beams: tuple[Message, ...]  # the walls that rest on a lintel or span unaided, which the frame takes as rigid
    standing: Sequence[Weight]  # for a vertical earthquake
    base: Base | None

    @property
    def dofs(self) -> int:
        return len(self.gravity)

    def count(self, kind: str) -> int:
        return sum(member.kind == kind for member in self.members)

    def storey_name(self, part: Run | Member) -> str:
        return self.subject.storeys[part.storey].name

    @cached_property
    def masonries(self) -> dict[str, Masonry]:
        return {name: material for name, material in self.materials.items() if isinstance(material, Masonry)}

    @cached_property
    def checked_singly(self) -> list[bool]:
        """For each member, whether it is a column, a beam or part of a concrete wall."""
        masonries = self.masonries
        return [
            m.kind in ("pier", "spandrel") and m.wall.material not in masonries if isinstance(m, Panel) else True
            for m in self.members
        ]

    def vertical_loads(self) -> dict[str, float]:
        return total_loads(self.loads.values(), self.column_weight, self.subject.rules.loads)

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        weighted = sparse.diags_array(self.member_stiffness.ravel()) @ self.deformation
        return sparse.csr_array(self.deformation.T @ weighted + self.linear_stiffness)

    def summary(self) -> dict[str, int | float]:
        return {
            "piers": self.count("pier"),
            "spandrels": self.count("spandrel"),
            "columns": len(self.posts),
            "beams": len(self.spans),
            "dofs": self.dofs,
            "weight": self.weight,
        }
