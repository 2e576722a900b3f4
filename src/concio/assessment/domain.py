"""The strength of one member against its axial force."""

from typing import NamedTuple

import numpy as np

from concio.assessment.linear.capacity import capacities
from concio.mesh.layout import Array
from concio.solver.capacities import FLEXURE, SHEAR, SLIDING

_POINTS = 161


class Strengths(NamedTuple):
    """Infinite for a criterion that does not apply."""

    axial: Array
    moment: Array
    shear: Array  # by diagonal cracking, or of a section
    sliding: Array  # with equal end moments
    rocking: Array  # the shear at which both ends hinge


def strengths_at(law: np.ndarray, axial: Array) -> Strengths:
    """`law` is an array of one."""
    forces = np.zeros((len(axial), 1, 4))
    forces[:, 0, 0], length = axial, float(law["length"][0])
    found = capacities(law, forces, np.full((1, 2), length / 2))[:, 0]
    return Strengths(axial, found[:, FLEXURE], found[:, SHEAR], found[:, SLIDING], 2 * found[:, FLEXURE] / length)


def domain(law: np.ndarray, reached: Array) -> Strengths:
    """Between the member's axial limits, or where it has none, a little past the axial forces that it `reached`."""
    beyond = 1.5 * max(float(abs(reached).max()), 1.0)
    pull, push = (beyond if np.isinf(law[name][0]) else law[name][0] for name in ("tension", "compression"))
    return strengths_at(law, np.linspace(-pull, push, _POINTS))
