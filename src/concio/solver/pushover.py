"""The step loop of a pushover.

It drives the displacement that works with the load pattern, which grows under any mechanism; the control
displacement is only recorded. Steps are long where the curve is straight and land on each drift limit.
"""

import math
from typing import NamedTuple

import numpy as np

from concio.solver.balance import Problem, accept, balance
from concio.solver.compiler import compiled
from concio.solver.element import INTACT, NONE, fail, release
from concio.solver.sparse import Array, Rows, add, combine, copy, dot, largest, multiply
from concio.solver.system import Kernel

STRENGTH_DROP, STOREY_MECHANISM, DISPLACEMENT_LIMIT, NOT_CONVERGED, TARGET_REACHED = range(5)
POINTS, RESIDUAL, FAILED_WALL = range(3)

_BALANCE = 1e-4  # the root sum of squares of all out-of-balance forces, over the peak so far
_BEND = 0.01  # how far a step may leave the line of the last, over the peak
_USAGE_STEP = 0.08  # the most of its drift limit that a member uses up in a step
_LANDING = 0.002  # how close to its limit a member is when it fails
_SHORTEST_STEP = 0.002  # of the way travelled
_CLIMBING = 0.3  # of the elastic slope
_MOST_RETRIES = 12


class Push(NamedTuple):
    control: Array  # the control displacement's weights on the freedoms
    gauges: Rows  # storey drifts
    walls: Rows  # a row lists the piers whose joint failure is a storey mechanism
    least_peak: float  # a structure that cannot reach this has no strength
    first_factor: float
    last_factor: float
    remaining: float  # share of the peak at which to stop
    displacement_limit: float
    refinement: float


class Trace(NamedTuple):
    displacement: Array
    factor: Array
    storey_drift: Array
    yielded_at: Array  # control displacements, infinite if never
    failed_at: Array
    summary: Array  # POINTS recorded, worst RESIDUAL force, the row of the FAILED_WALL


@compiled
def push(kernel: Kernel, problem: Problem, plan: Push, states: np.ndarray, movement: Array, trace: Trace) -> int:
    """From a state in balance, which `states` and `movement` hold, to the end. Returns why it stopped."""
    start, rate, trial = movement.copy(), problem.response.copy(), movement.copy()
    trial_states, usage_rate = states.copy(), np.zeros(len(states))
    drifts, origin = np.zeros(len(plan.gauges.starts) - 1), dot(plan.control, movement)
    factor = displacement = 0.0
    slope, peak = problem.stiffness, plan.least_peak
    step, bend, landing = plan.first_factor / slope, _BEND / plan.refinement**2, _LANDING / plan.refinement
    retries, after_drop, travelled = 0, False, 0.0
    while trace.summary[POINTS] + 2 <= len(trace.factor):
        combine(trial, movement, step, rate)
        reached = balance(kernel, problem, states, trial, _BALANCE, peak)
        if math.isnan(reached):
            retries += 1
            if retries > _MOST_RETRIES:
                return NOT_CONVERGED
            step /= 3
            continue
        copy(trial_states, states)
        accept(kernel, problem, trial_states)
        for dof in range(len(rate)):
            rate[dof] = (trial[dof] - movement[dof]) / step
        add(rate, 1 - dot(problem.pattern, rate), problem.response)  # rounding must not turn the push around
        # A drop leaves no slope to stray from.
        straying = (
            0.5 if after_drop else abs(reached - factor - slope * step) / (bend * max(peak, reached, plan.first_factor))
        )
        # Where the structure snaps to another mechanism, no step is short enough to follow it.
        snapped = straying > 2 and step < _SHORTEST_STEP * travelled / plan.refinement
        share = _share_to_keep(states, trial_states, landing, 0.0 if snapped else straying)
        if share < 1 and retries < _MOST_RETRIES:
            retries += 1
            step *= share
            continue

        before, displacement = displacement, max(displacement, dot(plan.control, trial) - origin)
        _note_yielding(states, trial_states, before, displacement, trace)
        for member in range(len(states)):
            usage_rate[member] = (trial_states[member]["usage"] - states[member]["usage"]) / step
        if snapped:
            copy(rate, problem.response)
            straying = 1.0
        travelled += step
        slope, factor, peak, retries = (reached - factor) / step, reached, max(peak, reached), 0
        copy(states, trial_states)
        copy(movement, trial)
        combine(trial, movement, -1.0, start)
        multiply(plan.gauges, trial, drifts)
        _record(trace, displacement, factor, largest(drifts), largest(problem.residual))
        if factor >= plan.last_factor:
            return TARGET_REACHED

        floor, wall, after_drop = plan.remaining * peak, -1, False
        # A beam that breaks while the curve still climbs steeply has not shown where the peak is.
        climbing = slope > _CLIMBING * problem.stiffness and not snapped
        while wall < 0 and (factor >= floor or climbing or not after_drop):
            beams, panels = _fail_members(kernel, states, landing, displacement, trace)
            if beams + panels == 0:
                break
            after_drop, wall, climbing = True, _failed_wall(plan.walls, states), climbing and panels == 0
            trace.summary[FAILED_WALL] = wall
            enough = -math.inf if climbing else floor
            factor = _redistribute(kernel, problem, states, movement, peak, enough, displacement, trace)
            if math.isnan(factor):
                return NOT_CONVERGED if wall < 0 else STOREY_MECHANISM
        if after_drop:
            _record(trace, displacement, factor, largest(drifts), largest(problem.residual))
            peak = max(factor, plan.least_peak if climbing and factor < floor else peak)
        if factor < floor and not climbing and (after_drop or peak > plan.least_peak):
            return STRENGTH_DROP
        after_drop = after_drop or snapped
        if wall >= 0:
            return STOREY_MECHANISM
        if displacement >= plan.displacement_limit:
            return DISPLACEMENT_LIMIT
        step = _next_step(states, usage_rate, step / math.sqrt(max(straying, 1 / 9)), plan.refinement)
    return NOT_CONVERGED


@compiled
def _record(trace: Trace, displacement: float, factor: float, drift: float, residual: float) -> None:
    point = int(trace.summary[POINTS])
    trace.displacement[point], trace.factor[point], trace.storey_drift[point] = displacement, factor, drift
    trace.summary[POINTS], trace.summary[RESIDUAL] = point + 1, max(trace.summary[RESIDUAL], residual)


@compiled
def _share_to_keep(states: np.ndarray, trial: np.ndarray, landing: float, straying: float) -> float:
    """Under 1 if the step cut a corner of the curve, or took a member past its limit."""
    share = max(1 / math.sqrt(straying), 0.2) if straying > 2 else 1.0
    for member in range(len(states)):
        before, after = states[member]["usage"], trial[member]["usage"]
        if after > 1 + landing:
            share = min(share, max((1 - before) / (after - before), 1e-3))
    return share


@compiled
def _next_step(states: np.ndarray, usage_rate: Array, step: float, refinement: float) -> float:
    """Shorten a step to end on the next drift limit."""
    for member in range(len(states)):
        usage = states[member]["usage"]
        if usage > 0 and usage_rate[member] > 0:
            step = min(step, min(1 - usage, _USAGE_STEP / refinement) / usage_rate[member])
    return step


@compiled
def _note_yielding(states: np.ndarray, trial: np.ndarray, before: float, after: float, trace: Trace) -> None:
    for member in range(len(states)):
        state = trial[member]
        flow = state["flexure"] + state["sliding"] + state["diagonal"]
        if flow > 0 and trace.yielded_at[member] == math.inf:
            plastic_share = flow / max(abs(state["drift"] - states[member]["drift"]), flow)
            trace.yielded_at[member] = after - plastic_share * (after - before)


@compiled
def _fail_members(
    kernel: Kernel, states: np.ndarray, landing: float, displacement: float, trace: Trace
) -> tuple[int, int]:
    """Returns how many beams and how many panels failed."""
    failed = panels = 0
    for member in range(len(states)):
        if states[member]["usage"] >= 1 - landing:
            fail(kernel.laws[member], states[member])
            trace.failed_at[member] = min(trace.failed_at[member], displacement)
            failed += 1
            panels += kernel.laws[member]["squash"] < NONE
    return failed - panels, panels


@compiled
def _failed_wall(walls: Rows, states: np.ndarray) -> int:
    for wall in range(len(walls.starts) - 1):
        standing = 0
        for place in range(walls.starts[wall], walls.starts[wall + 1]):
            standing += states[walls.columns[place]]["stage"] == INTACT
        if standing == 0:
            return wall
    return -1


@compiled
def _redistribute(
    kernel: Kernel,
    problem: Problem,
    states: np.ndarray,
    movement: Array,
    peak: float,
    floor: float,
    displacement: float,
    trace: Trace,
) -> float:
    """Take the failed members' strength away, at once if that converges and else by parts. Returns the load factor."""
    trial, trial_states, share = movement.copy(), states.copy(), 1.0
    for _ in range(40):
        copy(trial, movement)
        copy(trial_states, states)
        for member in range(len(states)):
            if states[member]["stage"] != INTACT:
                release(kernel.laws[member], trial_states[member], share)
        factor = balance(kernel, problem, trial_states, trial, _BALANCE, peak)
        if math.isnan(factor):
            share /= 3
            if share < 1e-3:
                break
            continue
        accept(kernel, problem, trial_states)
        _note_yielding(states, trial_states, displacement, displacement, trace)
        trace.summary[RESIDUAL] = max(trace.summary[RESIDUAL], largest(problem.residual))
        copy(states, trial_states)
        copy(movement, trial)
        if share == 1 or factor < floor:
            return factor
        share = min(2 * share, 1.0)
    return math.nan
