"""The part of a wall over a sloping crack, with what rests on it."""

import math
from typing import NamedTuple

from concio.mechanisms.chain import Weight
from concio.mechanisms.fabric import Lump
from concio.mechanisms.restraints import ring_grip
from concio.mechanisms.survey import Face, Survey


class Wedge(NamedTuple):
    lumps: list[
        tuple[Lump, float]
    ]  # x is the distance from the wedge's origin; each with the movement that it survives
    x0: float  # its top, on the wall's plane
    x1: float
    grip: float  # of the ring beam on it

    def weights(self, origin: float, rate: float, share: float = 1.0) -> list[Weight]:
        """In a chain's plane, where a metre along the wall is `rate` metres."""
        return [Weight(complex(origin + rate * x, z), share * size, True, falls) for (size, x, z), falls in self.lumps]


def wedge(survey: Survey, face: Face, origin: float, way: float, foot: float, start: float, slope: float) -> Wedge:
    """The crack leaves `start` from the origin at the height `foot`, and leans away by `slope`."""
    x0, x1 = sorted((origin, origin + way * (start + slope * max(face.run.z1 - foot, 0.0))))
    masonry = face.fabric.wedge(origin, way, foot, start, slope)
    lumps = [(masonry, math.inf)] if masonry else []
    for load in face.fabric.loads:
        if (lump := load.between(x0, x1)) and lump.z > foot:
            lumps.append((lump._replace(x=abs(lump.x - origin)), load.falls_at))
    return Wedge(lumps, x0, x1, ring_grip(survey, face, x0, x1))
