"""Gravity and pushover, as the rest of concio calls them."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import sparse

from concio.solver import pushover
from concio.solver.balance import accept, balance, problem_for
from concio.solver.element import unloaded_states
from concio.solver.sparse import Array, largest, rows_of
from concio.solver.system import System

Stop = Literal["strength_drop", "storey_mechanism", "displacement_limit", "not_converged"]

_STOPS: dict[int, Stop] = {
    pushover.STRENGTH_DROP: "strength_drop",
    pushover.STOREY_MECHANISM: "storey_mechanism",
    pushover.DISPLACEMENT_LIMIT: "displacement_limit",
}
_GRAVITY_BALANCE = 1e-8  # of the weight
_MOST_POINTS = 4000


@dataclass(frozen=True)
class Rest:
    """The structure under gravity: all of it, or the share that could be balanced."""

    load: Array
    carried: float
    states: np.ndarray
    movement: Array
    residual: float


@dataclass(frozen=True)
class Limits:
    """What ends a pushover, and what is watched on the way."""

    remaining: float
    displacement: float
    walls: sparse.csr_array
    storey_drifts: sparse.csr_array
    refinement: float


@dataclass(frozen=True)
class Response:
    displacement: Array
    base_shear: Array
    storey_drift: Array
    stop: Stop
    failed_wall: int | None
    residual: float  # kN
    yielded_at: Array
    failed_at: Array
    states: np.ndarray
    movement: Array  # at the last point before any final drop, less that under gravity
    counts: Array


def settle(system: System, gravity: Array) -> Rest:
    """Apply gravity, in parts if it cannot be balanced at once."""
    load, kernel = system.inward(gravity), system.kernel
    states, movement = unloaded_states(len(kernel.laws)), np.zeros(len(load))
    elastic = system.inward(system.elastic_response(gravity))
    carried, step, residual = 0.0, 1.0, 0.0
    while carried < 1 and step > 1e-3:
        share = min(carried + step, 1.0)
        problem, trial = problem_for(kernel, share * load, np.zeros(len(load))), movement + (share - carried) * elastic
        if math.isnan(balance(kernel, problem, states, trial, _GRAVITY_BALANCE, float(abs(load).sum()))):
            step /= 2
        else:
            accept(kernel, problem, states)
            carried, movement, residual = share, trial, largest(problem.residual)
    return Rest(load, carried, states, movement, residual)


def push(system: System, rest: Rest, pattern: Array, control: Array, weight: float, limits: Limits) -> Response:
    """Push with a pattern whose forces add up to 1, so that its factor is the base shear."""
    members, most = len(rest.states), int(_MOST_POINTS * limits.refinement)
    trace = pushover.Trace(
        *(np.zeros(most) for _ in range(3)),
        *(np.full(members, math.inf) for _ in range(2)),
        rest.movement.copy(),
        np.array([1.0, rest.residual, -1.0]),
    )
    plan = pushover.Push(
        system.inward(control),
        rows_of(limits.storey_drifts[:, system.order]),
        rows_of(limits.walls),
        0.02 * weight,
        math.inf,
        limits.remaining,
        limits.displacement,
        float(limits.refinement),
    )
    problem = problem_for(system.kernel, rest.load, system.inward(pattern))
    states = rest.states.copy()
    stop = pushover.push(system.kernel, problem, plan, states, rest.movement.copy(), trace)
    points, residual, wall = int(trace.summary[0]), float(trace.summary[1]), int(trace.summary[2])
    return Response(
        trace.displacement[:points].copy(),
        trace.factor[:points].copy(),
        trace.storey_drift[:points].copy(),
        _STOPS.get(stop, "not_converged"),
        wall if wall >= 0 else None,
        residual,
        trace.yielded_at,
        trace.failed_at,
        states,
        system.outward(trace.last_movement - rest.movement),
        problem.counts,
    )
