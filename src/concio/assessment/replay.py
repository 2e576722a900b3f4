"""One pushover run again, keeping what an assessment does not: the state of the frame at each point of its curve."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from concio.assessment.pushovers import Pushover, limits_of, push_of
from concio.assessment.study import studied
from concio.assessment.walls import watched_walls
from concio.mesh.frame import Frame
from concio.mesh.layout import Array
from concio.solver.law import INTACT, plastic_flow
from concio.solver.statics import push

ELASTIC, YIELDED, FAILED = range(3)


@dataclass(frozen=True)
class Replay:
    """But for the laws, each array has a row for each point of the curve."""

    laws: np.ndarray
    movements: Array  # from the position under gravity
    forces: Array  # of each member: N, V, and M at its start and at its end
    drifts: Array
    usages: Array  # of each member's limit
    conditions: NDArray[np.int8]  # ELASTIC, YIELDED or FAILED


def replayed(frame: Frame, pushover: Pushover) -> Replay:
    study, stills = studied(frame), []
    laws, rest = study.system.kernel.laws, study.settlement.rest
    start = study.system.outward(rest.movement)

    def keep(movement: Array, states: np.ndarray) -> None:
        s = states["shear"] * laws["length"]
        t = laws["bending_stiffness"] * ((frame.deformation @ movement)[2::3] - states["set_bending"])
        forces = np.column_stack([states["axial"], states["shear"], (s + t) / 2, (s - t) / 2])
        condition = np.where(states["stage"] == INTACT, plastic_flow(states) > 0, FAILED).astype(np.int8)
        stills.append((movement - start, forces, states["drift"].copy(), states["usage"].copy(), condition))

    keep(start, rest.states)
    limits = limits_of(frame, watched_walls(frame))
    push(study.system, rest, [push_of(frame, pushover.load)], frame.weight, limits, watch=keep)
    return Replay(laws, *map(np.array, zip(*stills[: len(pushover.curve.displacement)], strict=True)))
