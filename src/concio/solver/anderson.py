"""Anderson acceleration in the energy norm: the next guess mixes the last few, in each lane."""

from typing import NamedTuple

import numpy as np

from concio.solver.compiler import inlined, inner
from concio.solver.lanes import Lanes, Rack, load, rack, spread, store, where
from concio.solver.sparse import store_block

_DEPTH = 4  # more saves no iterations: members yield and unload between them, so older changes mislead
_RIDGE = 1e-8  # keeps nearly parallel changes harmless


class Memory(NamedTuple):
    """The changes lie in a ring; all else goes by age, so that no lane's sums depend on where the ring stands."""

    residual_changes: Rack
    target_changes: Rack
    last_residual: Rack
    last_target: Rack
    mixed: Rack
    last_energy: Rack
    last_pulls: Rack
    gram: Rack
    scratch: Rack
    weights: Rack
    newest: np.ndarray


def new_memory(dofs: int) -> Memory:
    vectors = rack(_DEPTH * dofs), rack(_DEPTH * dofs), rack(dofs), rack(dofs), rack(dofs)
    small = rack(1), rack(_DEPTH), rack(_DEPTH**2), rack(_DEPTH**2), rack(_DEPTH)
    return Memory(*vectors, *small, np.zeros(1, np.intp))


@inner
def accelerate(memory: Memory, movement: Rack, residual: Rack, correction: Rack, count: Lanes, reach: float) -> None:
    """`correction` is elastic, and `count` says how many came before it in this step. At -1 a lane stays.

    `reach` is the factor on the correction. Under 2, an elastic structure converges.
    """
    dofs, weights, changes = len(residual), memory.weights, memory.target_changes
    slot = memory.newest[0] = (memory.newest[0] + 1) % _DEPTH
    rows = slot * dofs, (slot - 1) % _DEPTH * dofs, (slot - 2) % _DEPTH * dofs, (slot - 3) % _DEPTH * dofs
    _weigh(memory, _remember(memory, rows, movement, residual, correction, reach), count)
    a, b, c, d = load(weights, 0), load(weights, 1), load(weights, 2), load(weights, 3)
    work = spread(0.0)
    for dof in range(dofs):
        move = reach * load(correction, dof) - a * load(changes, rows[0] + dof) - b * load(changes, rows[1] + dof)
        move = move - c * load(changes, rows[2] + dof) - d * load(changes, rows[3] + dof)
        work += move * load(residual, dof)
        store(memory.mixed, dof, move)
    # A mix that moves against the out-of-balance forces is heading for an unstable balance.
    for dof in range(dofs):
        move = where(work > 0, load(memory.mixed, dof), load(correction, dof))
        store(movement, dof, load(movement, dof) + where(count >= 0, move, 0.0))


@inlined
def _remember(
    memory: Memory, rows: tuple[int, int, int, int], movement: Rack, residual: Rack, correction: Rack, reach: float
) -> Lanes:
    """Add the newest change. Returns the residual's energy, and leaves each change's pull in `weights`."""
    changes = memory.residual_changes
    energy = a = b = c = d = spread(0.0)
    for dof in range(len(residual)):
        force, move = load(residual, dof), load(correction, dof)
        change, target = _tame(force - load(memory.last_residual, dof)), load(movement, dof) + reach * move
        store(changes, rows[0] + dof, change)
        store(memory.target_changes, rows[0] + dof, _tame(target - load(memory.last_target, dof)))
        store(memory.last_residual, dof, force)
        store(memory.last_target, dof, target)
        energy, a, b = energy + move * force, a + move * change, b + move * load(changes, rows[1] + dof)
        c, d = c + move * load(changes, rows[2] + dof), d + move * load(changes, rows[3] + dof)
    store_block(memory.weights, 0, a, b, c, d)
    return energy


@inlined
def _tame(change: Lanes) -> Lanes:
    """What an earlier step left in the ring has no weight, but zero times an overflow would not vanish."""
    return where(abs(change) < 1e100, change, 0.0)


@inlined
def _weigh(memory: Memory, energy: Lanes, count: Lanes) -> None:
    """Turn the pulls in `weights` into the mix of the last `count` changes that leaves the least energy."""
    gram, scratch, weights = memory.gram, memory.scratch, memory.weights
    # The products with the newest change follow from those with this correction and with the one before.
    for row in range(_DEPTH - 1, 0, -1):
        for column in range(row, 0, -1):
            store(gram, row * _DEPTH + column, load(gram, (row - 1) * _DEPTH + column - 1))
        store(gram, row * _DEPTH, load(weights, row) - load(memory.last_pulls, row - 1))
    store(gram, 0, 2 * load(weights, 0) - energy + load(memory.last_energy, 0))
    store(memory.last_energy, 0, energy)
    for row in range(_DEPTH):
        store(memory.last_pulls, row, load(weights, row))
        store(weights, row, where(count > row, load(weights, row), 0.0))
        for column in range(row):
            store(scratch, row * _DEPTH + column, where(count > row, load(gram, row * _DEPTH + column), 0.0))
        diagonal = load(gram, row * _DEPTH + row) * (1 + 1e-9) + _RIDGE * energy
        store(scratch, row * _DEPTH + row, where(count > row, diagonal, 1.0))
    _solve_symmetric(scratch, weights, 1e-12 * energy + 1e-200)


@inlined
def _solve_symmetric(lower: Rack, right: Rack, least_pivot: Lanes) -> None:
    for pivot in range(_DEPTH):
        inverse = 1 / max(load(lower, pivot * _DEPTH + pivot), least_pivot)
        for row in range(_DEPTH - 1, pivot, -1):
            ratio = load(lower, row * _DEPTH + pivot) * inverse
            for column in range(pivot + 1, row + 1):
                place = row * _DEPTH + column
                store(lower, place, load(lower, place) - ratio * load(lower, column * _DEPTH + pivot))
            store(right, row, load(right, row) - ratio * load(right, pivot))
            store(lower, row * _DEPTH + pivot, ratio)
        store(right, pivot, load(right, pivot) * inverse)
    for row in range(_DEPTH - 1, 0, -1):
        for column in range(row):
            store(right, column, load(right, column) - load(lower, row * _DEPTH + column) * load(right, row))
