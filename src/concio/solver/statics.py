"""A pushover as the rest of concio calls it."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import sparse

from concio.solver import pushover
from concio.solver.balance import problem_for
from concio.solver.element import INTACT
from concio.solver.sparse import Array, rows_of
from concio.solver.system import System

Stop = Literal["strength_drop", "storey_mechanism", "displacement_limit", "not_converged"]

_STOPS: dict[int, Stop] = {
    pushover.STRENGTH_DROP: "strength_drop",
    pushover.STOREY_MECHANISM: "storey_mechanism",
    pushover.DISPLACEMENT_LIMIT: "displacement_limit",
}
_MOST_POINTS = 4000
_FIRST_STEP = 0.02  # of the weight
NO_STRENGTH = 2e-5  # of the weight


@dataclass(frozen=True)
class Rest:
    """The structure in balance under a constant load, in the system's order."""

    load: Array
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
    base_shear: float = math.inf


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


def push(system: System, rest: Rest, pattern: Array, control: Array, weight: float, limits: Limits) -> Response:
    """Push with a pattern whose forces add up to 1, so that its factor is the base shear."""
    most = int(_MOST_POINTS * limits.refinement)
    trace = pushover.Trace(
        displacement=np.zeros(most),
        factor=np.zeros(most),
        storey_drift=np.zeros(most),
        yielded_at=np.where(
            rest.states["flexure"] + rest.states["sliding"] + rest.states["diagonal"] > 0, 0.0, math.inf
        ),
        failed_at=np.where(rest.states["stage"] == INTACT, math.inf, 0.0),
        summary=np.array([1.0, rest.residual, -1.0]),
    )
    plan = pushover.Push(
        control=system.inward(control),
        gauges=rows_of(limits.storey_drifts[:, system.order]),
        walls=rows_of(limits.walls),
        least_peak=NO_STRENGTH * weight,
        first_factor=_FIRST_STEP * weight / limits.refinement,
        last_factor=limits.base_shear,
        remaining=limits.remaining,
        displacement_limit=limits.displacement,
        refinement=float(limits.refinement),
    )
    problem = problem_for(system.kernel, rest.load, system.inward(pattern))
    states = rest.states.copy()
    stop = pushover.push(system.kernel, problem, plan, states, rest.movement.copy(), trace)
    points, wall = int(trace.summary[pushover.POINTS]), int(trace.summary[pushover.FAILED_WALL])
    return Response(
        trace.displacement[:points].copy(),
        trace.factor[:points].copy(),
        trace.storey_drift[:points].copy(),
        _STOPS.get(stop, "not_converged"),
        wall if wall >= 0 else None,
        float(trace.summary[pushover.RESIDUAL]),
        trace.yielded_at,
        trace.failed_at,
        states,
    )
