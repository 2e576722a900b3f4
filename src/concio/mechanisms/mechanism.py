"""A chain with its place in the building."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from concio.mechanisms.bays import Tier, towards
from concio.mechanisms.chain import Chain
from concio.mechanisms.survey import Survey
from concio.mesh.layout import EXACT, Plane, Point

Outline = Sequence[complex]


@dataclass(frozen=True)
class Mechanism:
    kind: str
    wall: str
    storeys: tuple[int, ...]
    chain: Chain
    sections: Sequence[Sequence[Outline]]  # of each block, in the chain's plane
    plane: Plane
    elevation: Sequence[Outline]  # the parts of the wall that move, as x + i z
    towards: Point
    hinge_height: float
    shaken_at: float | None  # the height of the middle of its hinges; None on the ground
    confidence_factor: float
    grip: complex  # on the first block: where a new restraint would go
    grip_height: float
    own_period: float = 0.0
    wedge_angle: float | None = None
    other_wall: str | None = None  # of a corner
    name: str | None = None  # of the user's own
    carried: Sequence[tuple[Plane, Outline]] = ()  # the parts of other walls that move with it

    @property
    def ends(self) -> tuple[Point, Point]:
        positions = [corner.real for outline in self.elevation for corner in outline]
        return self.plane.point(min(positions)), self.plane.point(max(positions))


def rectangle(u0: float, u1: float, z0: float, z1: float) -> Outline:
    return complex(u0, z0), complex(u1, z0), complex(u1, z1), complex(u0, z1)


def sections(tiers: Iterable[Tier], side: float, low: float, high: float) -> list[Outline]:
    """Of the wall between two heights, with any gable or parapet."""
    found = []
    for tier in tiers:
        crest = max(one.crest(min(max(one.apex, tier.x0), tier.x1)) for one in tier.stretches)
        z0, z1 = max(tier.z0, low), min(tier.z1 + crest, high)
        found += [rectangle(tier.face(side) - tier.thickness, tier.face(side), z0, z1)] if z1 > z0 else []
    return found


def confidence(survey: Survey, materials: Iterable[str]) -> float:
    factor = max(survey.strengths[name].confidence_factor for name in materials)
    return factor if survey.options.hinge_setback else max(factor, survey.rules.confidence_without_strength)


def of_bay(
    kind: str,
    tiers: Sequence[Tier],
    side: float,
    chain: Chain,
    outlines: Sequence[Sequence[Outline]],
    hinge: float,
    shaken_at: float,
    grip: complex,
) -> Mechanism:
    first = tiers[0]
    return Mechanism(
        kind=kind,
        wall=first.wall.id,
        storeys=tuple(tier.storey for tier in tiers),
        chain=chain,
        sections=outlines,
        plane=first.plane,
        elevation=[rectangle(tier.x0, tier.x1, max(tier.z0, min(hinge, shaken_at)), tier.z1) for tier in tiers],
        towards=towards(first, side),
        hinge_height=hinge,
        shaken_at=None if first.faces[0].run.founded and shaken_at <= first.z0 + EXACT else shaken_at,
        confidence_factor=confidence(first.survey, (one.wall.material for tier in tiers for one in tier.stretches)),
        grip=grip,
        grip_height=grip.imag,
    )
