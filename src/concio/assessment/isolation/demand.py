"""What an earthquake asks of the devices, and the code's static estimate of it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from concio.assessment.history.bodies import Bodies
from concio.assessment.isolation.equivalent import Equivalent, Swing
from concio.codes.units import GRAVITY
from concio.mesh.frame import Frame
from concio.mesh.layout import Array

_OTHER_DIRECTION = 0.3  # NTC §7.3.5; OPCM 3431 §4.6


class Demand(NamedTuple):
    acceleration: Array  # g: the force through the devices over the weight, by axis
    displacement: Array  # of the centre, by axis
    travel: Array  # by device, as the next two
    pressing: Array  # the load that it gains
    lifting: Array
    corner: Array  # one value: the largest movement of the building's outline


def worst(demands: Iterable[Demand]) -> Demand:
    return Demand(*(np.max(values, axis=0) for values in zip(*demands, strict=True)))


class Plan:
    """The devices and the corners in the building's axes, from the centre of mass."""

    def __init__(self, frame: Frame, units: Array) -> None:
        assert frame.base
        base = self.base = frame.base
        self.units, self.points = units, (np.vstack([base.places, base.corners]) - base.centre) @ units.T
        self.sizes = np.ptp(base.corners @ units.T, axis=0)
        self.accidental = frame.subject.rules.eccentricity * self.sizes[::-1]
        self.tilt = GRAVITY * float(Bodies(frame, frame.masses.mass).tilting.sum())

    def twisting(self, system: Equivalent, swings: Sequence[Swing]) -> tuple[Array, Array, Array]:
        """By the axis of the earthquake: the centre of stiffness across it, each point's arm from that, and r²."""
        stiffness = np.array([system.stiffnesses(axis, swing.displacement) for axis, swing in enumerate(swings)])
        across, count = self.points.T[::-1], stiffness.shape[1]
        totals = np.maximum(stiffness.sum(axis=1), 1e-9)
        centres = (stiffness * across[:, :count]).sum(axis=1) / totals
        arms = abs(across - centres[:, None])
        return centres, arms, max(float((stiffness * arms[:, :count] ** 2).sum()), 1e-9) / totals

    def static(self, system: Equivalent, swings: Sequence[Swing]) -> Demand:
        """OPCM 3431 eq. 10.2 and 10.4."""
        centres, arms, radii = self.twisting(system, swings)
        moved, acceleration = np.array([[one.displacement, one.acceleration] for one in swings]).T
        along = moved[:, None] * (1 + ((abs(centres) + self.accidental) / radii)[:, None] * arms)
        return self.demand(system, acceleration, moved, np.eye(2)[:, :, None] * along, self.tilt * acceleration)

    def demand(self, system: Equivalent, acceleration: Array, moved: Array, points: Array, moments: Array) -> Demand:
        """`points` holds the movements by the axis of the earthquake, their own axis, and the point."""
        shares, count = np.array([[1, _OTHER_DIRECTION], [_OTHER_DIRECTION, 1]]), len(self.base.places)
        together = np.tensordot(shares, points, 1)
        farthest = np.hypot(together[:, 0], together[:, 1]).max(axis=0)
        along = (together[:, :, :count] * system.cosines).sum(axis=1).max(axis=0)
        gained = abs(self.base.tilting @ self.units.T) * (moments + self.base.weight * moved)
        gained = (gained @ shares).max(axis=1)
        travel = np.where(system.on_a_line, along, farthest[:count])
        return Demand(acceleration, moved, travel, gained, gained, farthest[count:].max(keepdims=True))
