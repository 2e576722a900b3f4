"""The forces that hold a bay back, each by what the file says."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from concio.building.walls import Wall
from concio.codes import concrete
from concio.codes.concrete_members import GAMMA_BARS, GAMMA_CONCRETE
from concio.codes.restraints import JOINT_FRICTION, friction_left, toothing_friction
from concio.codes.units import MM, MPA
from concio.mechanisms.bays import Tier
from concio.mechanisms.chain import Force
from concio.mechanisms.surroundings import SIDES, Junction, overlap
from concio.mechanisms.survey import Face, Survey
from concio.mesh.layout import EXACT

_MESH_BOND = 0.5  # m over which a mesh takes up its force
_MOST_MESH = 0.25  # of the wall's strength in compression


class Restraint(NamedTuple):
    """A force at a point of the wall, or spread over a length of it."""

    kind: str
    source: str | None
    size: float
    x0: float
    x1: float
    z: float
    lost_at: float = 0.0

    def at(self, across: float) -> Force:
        return Force(complex(across, self.z), -self.size, self.kind, self.lost_at, self.source)


def restraints(tier: Tier, side: float) -> list[Restraint]:
    """Ties, floor anchors and the ring beam."""
    anchors = [anchor for face in tier.faces for anchor in floor_anchors(face, tier.x0, tier.x1)]
    return [
        *_balanced(tier, list(_ties(tier, side)), tier.buttresses(side)),
        *_balanced(tier, anchors),
        *_ring_beam(tier),
    ]


def _balanced(tier: Tier, points: list[Restraint], stopped: Sequence[bool] = (False, False)) -> list[Restraint]:
    """A wall held at one end swings at the other, so each end counts only as much as the weaker, unless stopped."""
    total = sum(one.size for one in points)
    right = sum(one.size * min(max(((one.x0 + one.x1) / 2 - tier.x0) / tier.length, 0.0), 1.0) for one in points)
    usable = min(
        2 * min(math.inf if held else one for one, held in zip((total - right, right), stopped, strict=True)), total
    )
    return [one._replace(size=one.size * usable / total) for one in points] if usable > EXACT else []


def _ties(tier: Tier, side: float) -> Iterator[Restraint]:
    for junction in (junction for junction in tier.junctions if junction.side == -side):
        held = min(
            tier.stretches, key=lambda s: (round(max(s.x0 - junction.x, junction.x - s.x1, 0), 6), s.wall.thickness)
        )
        if pull := tier.survey.pull(junction, held.wall):
            rod, force, elongation = pull
            size = force * junction.sine * tier.share(junction)
            yield Restraint("tie", rod.wall.id, size, junction.x, junction.x, min(rod.z, held.z1), elongation)


def floor_anchors(face: Face, x0: float, x1: float) -> Iterator[Restraint]:
    """A floor that passes over the wall lies on both of its sides, but is anchored once.

    A roof or a vault cannot hold back a wall that it pushes.
    """
    for deck in dict.fromkeys(e.deck for e in face.edges if e.deck.floor.anchorage and e.deck not in face.pushed_by):
        sides = [[(e.x0, e.x1) for e in face.edges if e.deck is deck and e.side == side] for side in SIDES]
        for a, b in max(sides, key=lambda lengths: overlap(lengths, x0, x1)):
            if (length := overlap([(a, b)], x0, x1)) > EXACT:
                size, z = (deck.floor.anchorage or 0.0) * length, face.run.z1 + deck.floor.level
                yield Restraint("anchorage", None, size, max(a, x0), min(b, x1), z)


def ring_grip(survey: Survey, face: Face, x0: float, x1: float) -> float:
    """The cohesion between a length of wall and the ring beam on it."""
    return sum(
        overlap([(one.x0, one.x1)], x0, x1) * one.wall.thickness * survey.strengths[one.wall.material].shear
        for one in face.run.stretches
        if one.wall.ring_beam and one.wall.material in survey.frame.masonries
    )


def _ring_beam(tier: Tier) -> Iterator[Restraint]:
    """It holds as much as the joint under it passes, if a rigid floor or the cross walls' ring beams hold it."""
    if not all(stretch.wall.ring_beam for stretch in tier.stretches):
        return
    survey, x0, x1 = tier.survey, tier.x0, tier.x1
    size = sum(ring_grip(survey, face, x0, x1) for face in tier.faces)
    size += JOINT_FRICTION * sum(lump.size for lump, _ in tier.carried) / survey.rules.partial_factor
    rigid = [[(e.x0, e.x1) for f in tier.faces for e in f.edges if e.deck.is_rigid and e.side == s] for s in SIDES]
    if survey.frame.planar or max(overlap(lengths, x0, x1) for lengths in rigid) <= tier.length / 2 + EXACT:
        crossing = [junction for junction in tier.junctions if junction.stretch.wall.ring_beam]
        if not all(tier.at_ends(crossing)):
            return
        confidence = survey.subject.usual_confidence
        moment = min(_ring_strengths(stretch.wall, confidence)[1] for stretch in tier.stretches)
        pull = min(_ring_strengths(one.stretch.wall, confidence)[0] * one.sine * tier.share(one) for one in crossing)
        size = min(size, 8 * moment / tier.length, 2 * pull)
    yield Restraint("ring_beam", tier.wall.id, size, x0, x1, tier.z1)


@lru_cache(maxsize=256)
def _ring_strengths(wall: Wall, usual_confidence: float) -> tuple[float, float]:
    """In tension, and in bending across the wall."""
    beam = wall.ring_beam
    assert beam is not None
    factor = MPA / (beam.confidence_factor or usual_confidence)
    pull = beam.bars * concrete.bar_area(beam.diameter * MM) * beam.fy * factor / GAMMA_BARS
    return pull, concrete.beam_moment(beam.height, wall.thickness, pull / 2, beam.fc * factor / GAMMA_CONCRETE)


def toothed(tiers: Sequence[Tier], side: float) -> Iterator[list[Junction]]:
    """Each cross wall behind a bay that is bonded to it, from the lowest tier up as far as that lasts."""
    for first in (junction for junction in tiers[0].junctions if junction.side == -side and not junction.released):
        column = [first]
        for tier in tiers[1:]:
            same = (one for one in tier.junctions if one.side == -side and one.cross.plane is first.cross.plane)
            if (above := next(same, None)) is None or above.released:
                break
            column.append(above)
        yield column


def friction(tiers: Sequence[Tier], side: float, hinge: float, slope: float) -> list[Restraint]:
    points, weights = [], tiers[0].survey.frame.materials
    for column in toothed(tiers, side):
        count = next((index for index, junction in enumerate(column) if not junction.toothing), len(column))
        if not count or (height := min(column[count - 1].stretch.z1, tiers[count - 1].z1) - hinge) <= 0:
            continue
        size = math.inf
        for junction in column[:count]:
            wall, bond = junction.stretch.wall, junction.toothing
            assert bond is not None
            whole = toothing_friction(height, bond.course, bond.overlap, wall.thickness, weights[wall.material].weight)
            size = min(size, whole * friction_left(slope, bond.course, bond.overlap))
        first = column[0]
        size *= first.sine * tiers[0].share(first)
        points.append(Restraint("friction", first.stretch.wall.id, size, first.x, first.x, hinge + height / 3))
    return _balanced(tiers[0], points)


def stitches(tiers: Sequence[Tier], side: float, hinge: float, slope: float) -> list[Restraint]:
    """The bars that a crack crosses with half of their length left. They pull as they stretch, the highest fully."""
    points = []
    for column in toothed(tiers, side):
        bands = []
        for tier, junction in zip(tiers, column, strict=False):
            if bars := junction.stitching:
                reach = min(bars.length, junction.length) / 2 / max(slope, EXACT)
                low, high = max(tier.z0 - hinge, 0.0), min(junction.stretch.z1 - hinge, tier.z1 - hinge, reach)
                bands += [(bars.strength * junction.sine * tier.share(junction), low, high)] if high > low else []
        for strength, low, high in bands:
            size, lever = (
                strength * (high**2 - low**2) / (2 * bands[-1][2]),
                2 / 3 * (high**3 - low**3) / (high**2 - low**2),
            )
            points.append(
                Restraint("stitching", column[0].stretch.wall.id, size, column[0].x, column[0].x, hinge + lever)
            )
    return _balanced(tiers[0], points)


def mesh_tension(tier: Tier, z: float) -> float:
    """Across a level crack. A jacket stops at the floors, and must not crush the wall."""
    if not tier.mesh:
        return 0.0
    bonded = min(max(min(z - tier.z0, tier.z1 - z) / _MESH_BOND, 0.0), 1.0)
    return min(bonded * tier.mesh, _MOST_MESH * tier.strengths.compression * tier.thickness) * tier.net_length(z)
