"""Every mechanism of a building."""

import math
from collections.abc import Iterator

from concio.mechanisms.bays import Tier, bays
from concio.mechanisms.chain import activation
from concio.mechanisms.corners import corners
from concio.mechanisms.free_standing import free_standing
from concio.mechanisms.horizontal_bending import horizontal_bending
from concio.mechanisms.mechanism import Mechanism
from concio.mechanisms.overturning import overturning
from concio.mechanisms.own import own_mechanisms
from concio.mechanisms.restraints import restraints
from concio.mechanisms.surroundings import SIDES
from concio.mechanisms.survey import Survey
from concio.mechanisms.vertical_bending import vertical_bending


def find_mechanisms(survey: Survey) -> list[Mechanism]:
    """An earthquake does not move a chain without weight."""
    found = [*_of_bays(survey), *corners(survey), *free_standing(survey)]
    return [*(one for one in found if math.isfinite(activation(one.chain))), *own_mechanisms(survey.frame)]


def _same_both_ways(tier: Tier) -> bool:
    """As most inner walls are."""
    left, right = ((tier.propped(side), tier.buttressed(side), restraints(tier, side)) for side in SIDES)
    return left == right and not any(piece.offset for piece in tier.pieces) and not any(map(tier.thrusts, SIDES))


def _of_bays(survey: Survey) -> Iterator[Mechanism]:
    for stack in bays(survey):
        for side in SIDES:
            yield from overturning(stack, side)
            if side > 0 or not all(map(_same_both_ways, stack)):
                yield from vertical_bending(stack, side)
            yield from horizontal_bending(stack, side)
