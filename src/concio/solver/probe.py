"""The forces of unloaded members at given deformations."""

import numpy as np

from concio.solver.compiler import compiled
from concio.solver.element import within_strength
from concio.solver.lanes import Rack, load, rack, spread, store
from concio.solver.law import NONE, member_stiffness
from concio.solver.sparse import Array

_FAR = 1e6  # a rotation beyond any yielding


def reached_when_pushed(laws: np.ndarray, axial: Array) -> tuple[Array, Array]:
    """Under these axial forces: the moment of a member that is bent far, and the s of one that is swayed far."""
    shortening, far, none = axial / laws["axial_stiffness"], np.full(len(laws), _FAR), np.zeros(len(laws))
    moment = forces_at(laws, np.column_stack([shortening, none, far]))[:, 2] / 2
    return moment, forces_at(laws, np.column_stack([shortening, far, none]))[:, 1]


def forces_at(laws: np.ndarray, strains: Array) -> Array:
    """Rows of N, s and t, from rows of shortening, sway and bending."""
    forces = rack(3 * len(laws))
    forces[:] = (member_stiffness(laws) * strains).reshape(-1, 1)
    _bring_within(laws, forces)
    return forces[:, 0].reshape(-1, 3)


@compiled
def _bring_within(laws: np.ndarray, forces: Rack) -> None:
    for member in range(len(laws)):
        row, whole = 3 * member, spread(NONE)
        trial = load(forces, row), load(forces, row + 1), load(forces, row + 2)
        brought = within_strength(laws[member], trial, (whole, whole), laws[member]["sway_stiffness"], 1.0)
        for offset in range(3):
            store(forces, row + offset, brought[offset])
