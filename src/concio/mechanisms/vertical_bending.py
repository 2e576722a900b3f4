"""A bay that is held at two levels breaks between them, and bulges as two blocks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from concio.mechanisms.bays import Tier
from concio.mechanisms.chain import Block, Chain, Force
from concio.mechanisms.mechanism import Mechanism, of_bay, sections
from concio.mechanisms.restraints import mesh_tension, restraints
from concio.mechanisms.search import weakest
from concio.mesh.layout import EXACT

_TRIALS = (0.15, 0.35, 0.55, 0.75, 0.9, 0.998)  # shares of the height; with no load on it, a wall breaks at its top
_TOLERANCE = 0.004


def vertical_bending(stack: Sequence[Tier], side: float) -> Iterator[Mechanism]:
    """Over one storey always; over more where something holds their top and no floor is in the way between."""
    for count in range(1, len(stack) + 1):
        tiers, top = stack[:count], stack[count - 1]
        held = top.propped(side) or top.buttressed(side) or restraints(top, side)
        if count == 1 or held:
            yield _bulging(tiers, stack[count:], side, stack[0].z0)
        if top.propped(side):
            break
    if stack[1:] and stack[0].landings:  # a lowered floor leaves a longer span above it
        yield _bulging(stack[:2], stack[2:], side, stack[0].landings[0])


def _bulging(tiers: Sequence[Tier], above: Sequence[Tier], side: float, foot: float) -> Mechanism:
    top = tiers[-1].z1
    carried = [weight for tier in (*tiers, *above) for weight in tier.loads(side)]
    carried += [weight for tier in above for weight in tier.masonry(side, tier.z0, tier.z1)]
    weights = [weight for weight in carried if foot < weight.at.imag < top - EXACT]
    forces = [force for tier in tiers for force in tier.thrusts(side)]
    forces += [one.at(tier.face(side)) for tier in tiers for one in restraints(tier, side)]
    forces = [force for force in forces if foot < force.at.imag < top - EXACT]
    # What rests on the held top only rises: it has no part in the seismic forces.
    resting = [weight for weight in carried if weight.at.imag >= top - EXACT]
    if load := sum(weight.size for weight in resting):
        forces.append(Force(complex(sum(one.size * one.at.real for one in resting) / load, top), -1j * load, "load"))
    # A vault that springs from the bay falls as the bay bulges, which the lower block's centre does by about half.
    falls = min((limit for tier in tiers for limit in tier.springing()), default=None)
    whole = [tier.masonry(side, foot, tier.z1) for tier in tiers]
    total = load + sum(weight.size for listed in (weights, *whole) for weight in listed)
    base = complex(tiers[0].face(side) - tiers[0].setback(foot, total), foot)

    def chain(z: float) -> Chain:
        index = next(index for index, tier in enumerate(tiers) if z <= tier.z1)
        broken = tiers[index]
        lower = [*(w for listed in whole[:index] for w in listed), *broken.masonry(side, foot, z)]
        upper = [*(w for listed in whole[index + 1 :] for w in listed), *broken.masonry(side, z, top)]
        lower += [weight for weight in weights if weight.at.imag <= z]
        upper += [weight for weight in weights if weight.at.imag > z]
        pull, outer = mesh_tension(broken, z), complex(broken.face(side), z)
        inner = outer.real - broken.thickness + broken.setback(z, load + pull + sum(weight.size for weight in upper))
        if falls is not None and lower:
            lower[0] = lower[0]._replace(falls_at=falls / 2)
        below, over = [f for f in forces if f.at.imag <= z], [f for f in forces if f.at.imag > z]
        if pull:
            below.append(Force(outer, 1j * pull, "mesh", 0.0, broken.wall.id))
            over.append(Force(outer, -1j * pull, "mesh", 0.0, broken.wall.id))
        held = complex(tiers[-1].face(side), top)
        return Chain([Block(base, lower, below), Block(complex(inner, z), upper, over, held)])

    trials = [foot + share * (top - foot) for share in _TRIALS]
    steps = [z for tier in tiers for p in tier.pieces for z in (p.z0 + EXACT, p.z1 - 3 * EXACT)]
    trials += [z for z in (*steps, *(force.at.imag for force in forces)) if trials[0] < z < trials[-1]]
    hinge = weakest(chain, (round(z, 7) for z in trials), _TOLERANCE * (top - foot))
    found, outlines = chain(hinge), [sections(tiers, side, foot, hinge), sections(tiers, side, hinge, top)]
    middle = (foot + top) / 2  # a restraint at a hinge near the top would only move that hinge
    grip = complex(found.blocks[1].hinge.real, min(hinge, middle))
    mechanism = of_bay("vertical_bending", tiers, side, found, outlines, foot, middle, grip)
    return replace(mechanism, hinge_height=hinge)
