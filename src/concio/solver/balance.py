"""Finding equilibrium within one step.

The structure carries a constant load and a pattern times an unknown factor. The displacement that works with the
pattern is held, so the factor is free to fall. With a pattern of zeros this is plain load control.
"""

import math
from typing import NamedTuple

import numpy as np

from concio.solver.compiler import compiled
from concio.solver.element import advance, forces
from concio.solver.sparse import Array, Matrix, add, add_entry, combine, copy, dot, factorise, multiply, solve
from concio.solver.system import Kernel

_MEMORY = 10
_ACCELERATED_ITERATIONS = 60
_TANGENT_ITERATIONS = 150


class Problem(NamedTuple):
    constant: Array
    pattern: Array
    response: Array  # elastic, to the pattern, scaled so that the pattern does unit work on it
    stiffness: float  # the elastic load factor for that response
    deformations: Array
    forces: Array
    residual: Array


def problem_for(kernel: Kernel, constant: Array, pattern: Array) -> Problem:
    response, stiffness = np.zeros(len(pattern)), 0.0
    if pattern.any():
        solve(kernel.pattern, kernel.factors, pattern, response)
        stiffness = 1 / float(pattern @ response)
    size = 3 * len(kernel.laws)
    return Problem(
        constant, pattern, stiffness * response, stiffness, np.zeros(size), np.zeros(size), np.zeros(len(pattern))
    )


@compiled
def out_of_balance(kernel: Kernel, problem: Problem, states: np.ndarray, movement: Array) -> float:
    """Fill `problem.residual`, and return the load factor that makes it least in elastic energy."""
    strains, stresses, residual, laws = problem.deformations, problem.forces, problem.residual, kernel.laws
    multiply(kernel.deformation, movement, strains)
    for member in range(len(laws)):
        row = 3 * member
        axial, s, t, _ = forces(laws[member], states[member], strains[row], strains[row + 1], strains[row + 2])
        stresses[row], stresses[row + 1], stresses[row + 2] = axial, s, t
    starts, columns, values = kernel.resistance
    linear_starts, linear_columns, linear_values = kernel.linear
    constant = problem.constant
    for dof in range(len(residual)):
        force = constant[dof]
        for place in range(starts[dof], starts[dof + 1]):
            force -= values[place] * stresses[columns[place]]
        for place in range(linear_starts[dof], linear_starts[dof + 1]):
            force -= linear_values[place] * movement[linear_columns[place]]
        residual[dof] = force
    factor = -dot(problem.response, residual)
    add(residual, factor, problem.pattern)
    return factor


@compiled
def accept(kernel: Kernel, problem: Problem, states: np.ndarray) -> None:
    """Bring the states to the movement that was evaluated last."""
    strains, laws = problem.deformations, kernel.laws
    for member in range(len(laws)):
        advance(laws[member], states[member], strains[3 * member], strains[3 * member + 1], strains[3 * member + 2])


@compiled
def _is_balanced(problem: Problem, factor: float, tolerance: float, least_scale: float) -> bool:
    return math.sqrt(dot(problem.residual, problem.residual)) <= tolerance * max(factor, least_scale)


@compiled
def balance(
    kernel: Kernel, problem: Problem, states: np.ndarray, movement: Array, tolerance: float, least_scale: float
) -> float:
    """Improve `movement` until it is in balance. Returns the load factor, or NaN if no balance was found."""
    factor = _accelerated(kernel, problem, states, movement, tolerance, least_scale)
    if math.isnan(factor):
        factor = _on_tangents(kernel, problem, states, movement, tolerance, least_scale)
    return factor


@compiled
def _accelerated(
    kernel: Kernel, problem: Problem, states: np.ndarray, movement: Array, tolerance: float, least_scale: float
) -> float:
    """Iterate on the elastic factors, with Anderson acceleration in the energy norm. Leaves the best movement found."""
    size, residual = len(movement), problem.residual
    residual_changes, correction_changes = np.empty((_MEMORY, size)), np.empty((_MEMORY, size))
    target_changes = np.empty((_MEMORY, size))
    gram, weights, scratch = np.empty((_MEMORY, _MEMORY)), np.empty(_MEMORY), np.empty((_MEMORY, _MEMORY))
    correction, last_correction, last_residual = np.empty(size), np.empty(size), np.empty(size)
    last_target, best = np.empty(size), np.empty(size)
    copy(best, movement)
    least = math.inf
    for iteration in range(_ACCELERATED_ITERATIONS):
        factor = out_of_balance(kernel, problem, states, movement)
        if _is_balanced(problem, factor, tolerance, least_scale):
            return factor
        solve(kernel.pattern, kernel.factors, residual, correction)
        energy = dot(residual, correction)
        if energy < least:
            least = energy
            copy(best, movement)
        add(movement, 1.0, correction)
        count = min(iteration, _MEMORY)
        if iteration > 0:
            slot = (iteration - 1) % _MEMORY
            combine(residual_changes[slot], residual, -1.0, last_residual)
            combine(correction_changes[slot], correction, -1.0, last_correction)
            combine(target_changes[slot], movement, -1.0, last_target)
            for other in range(count):
                gram[slot, other] = gram[other, slot] = dot(residual_changes[slot], correction_changes[other])
        copy(last_residual, residual)
        copy(last_correction, correction)
        copy(last_target, movement)
        for other in range(count):
            weights[other] = dot(residual_changes[other], correction)
        _least_squares(gram, weights, scratch, count, 1e-8 * energy)
        for other in range(count):
            add(movement, -weights[other], target_changes[other])
    copy(movement, best)
    return math.nan


@compiled
def _least_squares(gram: Array, weights: Array, scratch: Array, count: int, ridge: float) -> None:
    """Solve the normal equations in place; the ridge keeps nearly parallel columns harmless."""
    for row in range(count):
        for column in range(count):
            scratch[row, column] = gram[row, column]
        scratch[row, row] += ridge + 1e-10 * gram[row, row]
    for pivot in range(count):
        for row in range(pivot + 1, count):
            ratio = scratch[row, pivot] / scratch[pivot, pivot]
            for column in range(pivot + 1, count):
                scratch[row, column] -= ratio * scratch[pivot, column]
            weights[row] -= ratio * weights[pivot]
    for row in range(count - 1, -1, -1):
        for column in range(row + 1, count):
            weights[row] -= scratch[row, column] * weights[column]
        weights[row] /= scratch[row, row]


@compiled
def _tangent(kernel: Kernel, problem: Problem, states: np.ndarray, damping: float, matrix: Matrix) -> None:
    """The tangent at the movement evaluated last, plus `damping` times the elastic stiffness that yielding has lost."""
    copy(matrix.diagonal, kernel.elastic.diagonal)
    copy(matrix.lower, kernel.elastic.lower)
    copy(matrix.upper, kernel.elastic.upper)
    starts, columns, values = kernel.deformation
    strains, stresses = problem.deformations, problem.forces
    for member in range(len(kernel.laws)):
        law, first = kernel.laws[member], 3 * member
        elastic = (law["axial_stiffness"], law["sway_stiffness"], law["bending_stiffness"])
        for cause in range(3):
            nudge = 1e-11
            nudged = forces(
                law,
                states[member],
                strains[first] + nudge * (cause == 0),
                strains[first + 1] + nudge * (cause == 1),
                strains[first + 2] + nudge * (cause == 2),
            )[:3]
            for effect in range(3):
                lost = (nudged[effect] - stresses[first + effect]) / nudge - elastic[cause] * (cause == effect)
                if abs(lost) > 1e-5 * math.sqrt(elastic[cause] * elastic[effect]):
                    for one in range(starts[first + effect], starts[first + effect + 1]):
                        for other in range(starts[first + cause], starts[first + cause + 1]):
                            entry = (1 - damping) * lost * values[one] * values[other]
                            add_entry(kernel.pattern, matrix, columns[one], columns[other], entry)
    factorise(kernel.pattern, matrix)


@compiled
def _on_tangents(
    kernel: Kernel, problem: Problem, states: np.ndarray, movement: Array, tolerance: float, least_scale: float
) -> float:
    """Damped Newton steps with a line search."""
    size, residual, elastic = len(movement), problem.residual, kernel.elastic
    matrix = Matrix(np.empty(size), np.empty(len(elastic.lower)), np.empty(len(elastic.lower)))
    step, response, trial = np.empty(size), np.empty(size), np.empty(size)
    damping = 1e-3
    factor = out_of_balance(kernel, problem, states, movement)
    for _ in range(_TANGENT_ITERATIONS):
        if _is_balanced(problem, factor, tolerance, least_scale):
            return factor
        _tangent(kernel, problem, states, damping, matrix)
        solve(kernel.pattern, matrix, residual, step)
        solve(kernel.pattern, matrix, problem.pattern, response)
        work = dot(problem.pattern, response)
        if work != 0:
            add(step, -dot(problem.pattern, step) / work, response)
        pull = dot(residual, step)
        length = 0.0
        if pull > 0:
            length, factor = _search(kernel, problem, states, movement, step, pull, trial)
            copy(movement, trial)
        damping = _next_damping(damping, length)
    return math.nan


@compiled
def _next_damping(damping: float, length: float) -> float:
    if length == 1:
        return max(damping / 4, 1e-7)
    return min(damping / max(length, 0.1), 1.0)


@compiled
def _search(
    kernel: Kernel, problem: Problem, states: np.ndarray, movement: Array, step: Array, pull: float, trial: Array
) -> tuple[float, float]:
    """Go along a step until the out-of-balance forces no longer pull that way. Returns its share and the factor."""
    low, high, pull_low, pull_high, length, factor = 0.0, 1.0, pull, 0.0, 1.0, 0.0
    for attempt in range(8):
        if attempt > 0:
            length = low + (high - low) * min(max(pull_low / (pull_low - pull_high), 0.2), 0.8)
        combine(trial, movement, length, step)
        factor = out_of_balance(kernel, problem, states, trial)
        left = dot(problem.residual, step)
        if abs(left) <= 0.5 * pull or (left > 0 and attempt == 0):
            break
        if left > 0:
            low, pull_low = length, left
        else:
            high, pull_high = length, left
    return length, factor
