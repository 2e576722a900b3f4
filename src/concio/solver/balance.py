"""Finding equilibrium within one step, in each lane.

The structure carries a constant load and a pattern times an unknown factor. The displacement that works with the
pattern is held, so the factor is free to fall. With a pattern of zeros this is plain load control.

The iteration runs on the elastic factors, with Anderson acceleration in the energy norm. Lanes start and end their
steps each in its own time.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from concio.solver.anderson import Memory, accelerate, new_memory
from concio.solver.compiler import inlined, inner
from concio.solver.element import advance, within_strength
from concio.solver.lanes import LANES, Rack, load, rack, store, where
from concio.solver.law import copy_state
from concio.solver.sparse import (
    BLOCK,
    block_times,
    dot,
    load_three,
    solve,
    store_block,
    store_three,
    take_off,
    three_times,
)
from concio.solver.system import Kernel

_MOST_ITERATIONS = 80
_REACH = 1.5  # a yielded structure is softer than its elastic factors

# The rows of `Bench.figures`.
VISCOSITY, TOLERANCE, FACTOR, OUT_OF_BALANCE, ITERATIONS = range(5)
_HISTORY = 5  # rows a member: three plastic deformations, and the shear and moment that failure has left


class Bench(NamedTuple):
    """What one thread works on."""

    constant: Rack
    pattern: Rack
    response: Rack  # elastic, to the pattern, scaled so that the pattern does unit work on it
    movement: Rack
    residual: Rack
    correction: Rack
    history: Rack
    strains: Rack  # three rows a member
    forces: Rack  # a block a member: N, s, t, and the way of shearing
    figures: Rack
    memory: Memory
    busy: np.ndarray


def new_bench(kernel: Kernel) -> Bench:
    dofs, members = len(kernel.factors.inverse_pivots), len(kernel.laws)
    return Bench(
        *(rack(dofs), rack(dofs), rack(dofs), rack(dofs), rack(dofs), rack(dofs)),
        *(rack(_HISTORY * members), rack(3 * members), rack(BLOCK * members), rack(ITERATIONS + 1)),
        new_memory(dofs),
        np.zeros(LANES, np.bool_),
    )


@inner
def begin(bench: Bench, lane: int, states: np.ndarray, viscosity: float, tolerance: float) -> None:
    """Start a lane on a step from accepted states. Its first guess is in `bench.movement`.

    `viscosity` is the share of their excess over the strength that the members keep through the step.
    """
    history, figures = bench.history, bench.figures
    for member in range(len(states)):
        state, row = states[member], _HISTORY * member
        history[row, lane], history[row + 1, lane] = state["set_axial"], state["set_sway"]
        history[row + 2, lane] = state["set_bending"]
        history[row + 3, lane], history[row + 4, lane] = state["shear_left"], state["moment_left"]
    figures[VISCOSITY, lane], figures[TOLERANCE, lane], figures[ITERATIONS, lane] = viscosity, tolerance, 0


@inlined
def is_balanced(bench: Bench, lane: int) -> bool:
    return bool(bench.figures[OUT_OF_BALANCE, lane] <= bench.figures[TOLERANCE, lane])


@inlined
def is_over(bench: Bench, lane: int) -> bool:
    figures = bench.figures
    hopeless = figures[ITERATIONS, lane] >= _MOST_ITERATIONS or not figures[OUT_OF_BALANCE, lane] < math.inf
    return bool(is_balanced(bench, lane) or hopeless)


@inner
def accept(kernel: Kernel, bench: Bench, lane: int, before: np.ndarray, after: np.ndarray) -> None:
    """The states at the movement that was evaluated last."""
    strains, forces, laws = bench.strains, bench.forces, kernel.laws
    for member in range(len(laws)):
        row = BLOCK * member
        copy_state(after[member], before[member])
        strain = strains[3 * member, lane], strains[3 * member + 1, lane], strains[3 * member + 2, lane]
        force = forces[row, lane], forces[row + 1, lane], forces[row + 2, lane]
        advance(laws[member], after[member], strain, force, forces[row + 3, lane])


@inner
def evaluate(kernel: Kernel, bench: Bench) -> None:
    """The out-of-balance forces, with the load factor that makes them least in elastic energy."""
    residual, constant, figures = bench.residual, bench.constant, bench.figures
    for block in range(len(residual) // BLOCK):
        row, (a, b, c, d) = BLOCK * block, block_times(kernel.linear, block, bench.movement)
        a, b = load(constant, row) - a, load(constant, row + 1) - b
        store_block(residual, row, a, b, load(constant, row + 2) - c, load(constant, row + 3) - d)
    _resist(kernel, bench)
    factor = 0.0 - dot(bench.response, residual)
    for dof in range(len(residual)):
        store(residual, dof, load(residual, dof) + factor * load(bench.pattern, dof))
    store(figures, FACTOR, factor)
    store(figures, OUT_OF_BALANCE, math.sqrt(dot(residual, residual)))
    store(figures, ITERATIONS, load(figures, ITERATIONS) + 1)


@inner
def _resist(kernel: Kernel, bench: Bench) -> None:
    """Find the members' deformations and forces, and take those off the residual."""
    for member in range(len(kernel.laws)):
        store_three(bench.strains, 3 * member, three_times(kernel.deformation, member, bench.movement))
        _find_forces(kernel.laws[member], bench, member)
        take_off(kernel.deformation, member, load_three(bench.forces, BLOCK * member), bench.residual)


@inlined
def _find_forces(law: Any, bench: Bench, member: int) -> None:
    history, strains, past, viscosity = bench.history, bench.strains, _HISTORY * member, load(bench.figures, VISCOSITY)
    trial_axial = law["axial_stiffness"] * (load(strains, 3 * member) - load(history, past))
    trial_s = law["sway_stiffness"] * (load(strains, 3 * member + 1) - load(history, past + 1))
    trial_t = law["bending_stiffness"] * (load(strains, 3 * member + 2) - load(history, past + 2))
    left = load(history, past + 3), load(history, past + 4)
    axial, s, t, way = within_strength(law, (trial_axial, trial_s, trial_t), left, law["sway_stiffness"], 1.0)
    axial = where(abs(axial) > 0, axial + viscosity * (trial_axial - axial), axial)  # a gap does not flow
    store_block(bench.forces, BLOCK * member, axial, s + viscosity * (trial_s - s), t + viscosity * (trial_t - t), way)


@inner
def improve(kernel: Kernel, bench: Bench) -> None:
    """Move the lanes that are within a step. One that has just been given a new step keeps its first guess."""
    solve(kernel.factors, bench.residual, bench.correction)
    count = load(bench.figures, ITERATIONS) - 1
    accelerate(bench.memory, bench.movement, bench.residual, bench.correction, count, _REACH)
