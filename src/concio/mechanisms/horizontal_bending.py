"""A bay that is held at its ends opens at its top as a V: two triangles turn about sloping cracks.

They mirror each other, so one block in the plane normal to a crack stands for both. Their inner edges meet as they
turn, and push the ends of the bay apart: whatever resists that makes the wall a flat arch.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from concio.codes.restraints import JOINT_FRICTION
from concio.mechanisms.bays import Tier, pushing, towards
from concio.mechanisms.chain import Block, Chain, Force, Weight
from concio.mechanisms.mechanism import Mechanism, of_bay, rectangle
from concio.mechanisms.restraints import restraints
from concio.mechanisms.wedges import wedge
from concio.mesh.layout import EXACT

_MOST_THRUST = 0.4  # of the horizontal strength, as in NTC eq. 7.8.5
_NO_THRUST = 1e-3  # kN


def horizontal_bending(tiers: Sequence[Tier], side: float) -> Iterator[Mechanism]:
    """The V is at most as deep as it is wide: steeper cracks twist, and friction holds them."""
    first, top = tiers[0], tiers[-1].z1
    free = next((z for z in (first.z0, *first.landings) if not first.propped(side, z)), first.z1)
    apex = max(free, top - first.length)
    if apex >= first.z1 - EXACT or not first.junctions or any(tier.propped(side) for tier in tiers[1:]):
        return
    half, middle, depth = first.length / 2, (first.x0 + first.x1) / 2, top - apex
    crack = math.hypot(half, depth)
    cos, sin = half / crack, depth / crack

    def lever(x: float, z: float) -> float:
        return (z - apex) * cos - abs(x - middle) * sin

    weights, forces = list[Weight](), list[Force]()
    for tier in tiers:
        axis, reach, held = side * tier.offset, half * (tier.z1 - apex) / depth, restraints(tier, side)
        for way, (x0, x1) in ((-1.0, (middle - reach, middle)), (1.0, (middle, middle + reach))):
            for face in tier.faces:
                lumps = wedge(tier.survey, face, middle, way, apex, 0.0, half / depth).lumps
                weights += [Weight(complex(axis, lever(middle + x, z)), size, True, at) for (size, x, z), at in lumps]
            pushes = pushing(tier.faces, x0, x1, towards(tier, side))
            forces += [Force(complex(axis, max(lever(x, z), 0.0)), size, "thrust") for size, x, z in pushes]
            for one in held:
                a, b = max(one.x0, x0), min(one.x1, x1)
                share = (b - a) / (one.x1 - one.x0) if one.x1 > one.x0 else 0.5 if abs(a - middle) < EXACT else 1.0
                if b >= a - EXACT and share > 0 and (arm := lever((a + b) / 2, one.z)) > EXACT:
                    forces.append(one._replace(size=share * one.size, z=arm).at(tier.face(side)))
    load = cos * sum(weight.size for weight in weights)
    outer = min(tier.face(side) for tier in tiers)
    hinge = outer - first.setback(max(first.sills, default=apex), load * half / crack)
    for tier in tiers:
        thrust, rise = _arching(tier)
        if thrust > _NO_THRUST:
            at = complex(hinge - rise, lever(middle, tier.z1))
            forces.append(Force(at, -2j * thrust * sin, "arching", 0.0, tier.wall.id))
    chain = Chain([Block(complex(hinge, 0.0), weights, forces)], cos)
    section = rectangle(outer - min(tier.thickness for tier in tiers), outer, 0.0, depth * cos)
    grip = complex(side * tiers[-1].offset, depth * cos)
    mechanism = of_bay("horizontal_bending", tiers, side, chain, [[section]], apex, (apex + top) / 2, grip)
    leaves = [(complex(middle, apex), complex(middle, top), complex(end, top)) for end in (first.x0, first.x1)]
    yield replace(mechanism, elevation=leaves, grip_height=top)


def _arching(tier: Tier) -> tuple[float, float]:
    """The thrust that the band over the openings can take, and the rise of the arch within the wall."""
    survey, heads = tier.survey, [piece.z1 for piece in tier.pieces if piece.thickness < 0]
    foot = max([*heads, tier.z1 - (tier.z1 - tier.z0) / 3])
    start, end = tier.x0 + tier.length / 10, tier.x1 - tier.length / 10
    rods = [rod for face in tier.faces for rod in face.ties if rod.x0 <= start and rod.x1 >= end]
    thrust = sum(min(survey.anchor(tier.storey, rod, rod.wall).strength) for rod in rods)
    # The same band beyond the bay, as far again, resists by friction.
    beyond = []
    for face, x0, x1 in (
        (tier.faces[0], tier.x0 - tier.length, tier.x0),
        (tier.faces[-1], tier.x1, tier.x1 + tier.length),
    ):
        band = face.fabric.wedge(x0, 1.0, foot, x1 - x0, EXACT)
        beyond.append(sum(lump.size for lump in (band, *(load.between(x0, x1) for load in face.fabric.loads)) if lump))
    thrust += JOINT_FRICTION * min(beyond) / survey.rules.partial_factor
    depth, strength = tier.z1 - foot, tier.strengths.horizontal
    thrust = min(thrust + tier.mesh * depth, _MOST_THRUST * strength * tier.thickness * depth) if depth > EXACT else 0.0
    return thrust, tier.thickness - survey.crushed_depth(thrust, depth, strength)
