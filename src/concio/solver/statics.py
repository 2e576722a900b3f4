"""Pushovers as the rest of concio calls them: queued, and taken by the free lanes of a few threads."""

import math
import threading
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy import sparse

from concio.solver import pushover
from concio.solver.balance import Bench, new_bench
from concio.solver.gravity import Rest
from concio.solver.lanes import LANES
from concio.solver.law import INTACT, STATE, plastic_flow
from concio.solver.plan import Plan, new_plan
from concio.solver.sparse import Array, blocks_of, padded
from concio.solver.system import System
from concio.solver.threads import share_out
from concio.solver.walk import MEMBER, POINT, STATUS, Walk

Stop = Literal["strength_drop", "storey_mechanism", "displacement_limit", "not_converged"]

_STOPS: dict[int, Stop] = {
    pushover.STRENGTH_DROP: "strength_drop",
    pushover.STOREY_MECHANISM: "storey_mechanism",
    pushover.DISPLACEMENT_LIMIT: "displacement_limit",
    pushover.NOT_CONVERGED: "not_converged",
}
_MOST_POINTS = 6000
_WORK_BETWEEN_REPORTS = 300_000  # points times members: a fraction of a second, after which a run can be cancelled


@dataclass(frozen=True)
class Push:
    pattern: Array  # its forces add up to 1, so that its factor is the base shear
    control: Array  # the control displacement's weights on the freedoms
    displacement_limit: float


@dataclass(frozen=True)
class Limits:
    """What ends a pushover, and what is watched on the way."""

    remaining: float
    walls: sparse.csr_array
    storey_drifts: sparse.csr_array
    refinement: float


@dataclass(frozen=True)
class Response:
    displacement: Array
    base_shear: Array
    storey_drift: Array
    remaining: Array  # the share of the peak so far; 1 where no peak has been shown
    stop: Stop
    failed_wall: int | None
    residual: float  # kN
    yielded_at: Array
    failed_at: Array
    states: np.ndarray
    movement: Array  # at the last step, from the position under gravity

    def until(self, remaining: float) -> "Response":
        """What a push would have given that stopped at a smaller loss of strength."""
        below = np.flatnonzero(self.remaining < remaining)
        if not below.size:
            return self
        kept, end = slice(below[0] + 1), self.displacement[below[0]]
        return replace(
            self,
            displacement=self.displacement[kept],
            base_shear=self.base_shear[kept],
            storey_drift=self.storey_drift[kept],
            remaining=self.remaining[kept],
            stop="strength_drop",
            failed_wall=None,
            yielded_at=np.where(self.yielded_at <= end, self.yielded_at, math.inf),
            failed_at=np.where(self.failed_at <= end, self.failed_at, math.inf),
        )


def push(
    system: System,
    rest: Rest,
    pushes: Sequence[Push],
    weight: float,
    limits: Limits,
    jobs: int = 1,
    progress: Callable[[int], None] = lambda _: None,
    watch: Callable[[Array, np.ndarray], None] | None = None,
) -> list[Response]:
    """`progress` is told, on the caller's thread, how many have ended; an exception from it cancels the rest.

    `watch`, for a single push, is shown the whole movement and the members' states at each point after the first.
    """
    gauges, walls = blocks_of(limits.storey_drifts[:, system.order], 1), blocks_of(limits.walls, 1)
    plan = new_plan(system.kernel.laws, gauges, walls, weight, limits.remaining, limits.refinement)
    queue, responses, cancelled = deque(enumerate(pushes)), dict[int, Response](), threading.Event()
    patience = 1 if watch else math.ceil(_WORK_BETWEEN_REPORTS / len(system.kernel.laws))

    def work(report: Callable[[int], None]) -> None:
        bench, walks, cases = new_bench(system.kernel), _new_walks(system, limits.refinement), [0] * LANES
        while not cancelled.is_set():
            for lane in np.flatnonzero(~bench.busy).tolist():
                try:
                    cases[lane], taken = queue.popleft()
                except IndexError:
                    break
                _start(system, rest, taken, plan, bench, lane, Walk(*(rows[lane] for rows in walks)))
            if not bench.busy.any():
                return
            shown = int(walks.status["points"][0, 0])
            pushover.run(system.kernel, plan, bench, walks, patience)
            if watch and walks.status["points"][0, 0] > shown:
                watch(system.outward(walks.movement[0]), walks.states[0])
            for lane in np.flatnonzero(bench.busy & (walks.status["stop"][:, 0] != pushover.RUNNING)).tolist():
                responses[cases[lane]] = _response(system, Walk(*(rows[lane] for rows in walks)))
                bench.busy[lane] = False
            report(len(responses))

    share_out(work, min(jobs, math.ceil(len(pushes) / LANES)), progress, cancelled)
    progress(len(responses))
    return [responses[index] for index in range(len(pushes))]


def _new_walks(system: System, refinement: float) -> Walk:
    members, dofs = (LANES, len(system.kernel.laws)), (LANES, padded(len(system.order)))
    return Walk(
        np.zeros((LANES, 1), STATUS),
        np.zeros(members, STATE),
        np.zeros(members, STATE),
        np.zeros(members, MEMBER),
        np.zeros((LANES, int(_MOST_POINTS * refinement)), POINT),
        *(np.zeros(dofs) for _ in range(4)),
    )


def _start(system: System, rest: Rest, case: Push, plan: Plan, bench: Bench, lane: int, walk: Walk) -> None:
    response = system.elastic_response(case.pattern)
    stiffness = 1 / float((case.pattern * response).sum())
    bench.constant[:, lane], bench.pattern[:, lane] = rest.load, system.inward(case.pattern)
    bench.response[:, lane] = walk.rate[:] = stiffness * system.inward(response)
    bench.busy[lane] = True
    walk.control[:], walk.states[:] = system.inward(case.control), rest.states
    walk.start[:] = walk.movement[:] = rest.movement
    has_flowed = plastic_flow(rest.states) > 0
    walk.members[:] = np.zeros(1, MEMBER)
    walk.members["yielded_at"] = np.where(has_flowed, 0.0, math.inf)
    walk.members["failed_at"] = np.where(rest.states["stage"] == INTACT, math.inf, 0.0)
    walk.status[:] = np.zeros(1, STATUS)
    status = walk.status[0]
    status["stiffness"] = status["slope"] = stiffness
    status["step"] = status["natural_step"] = plan.first_factor / stiffness
    status["origin"], status["displacement_limit"] = (walk.control * rest.movement).sum(), case.displacement_limit
    walk.points["remaining"][0] = 1.0
    status["peak"], status["residual"] = plan.least_peak, rest.residual
    status["points"], status["failed_wall"] = 1, -1


def _response(system: System, walk: Walk) -> Response:
    status = walk.status[0]
    points = walk.points[: status["points"]]
    return Response(
        displacement=points["displacement"].copy(),
        base_shear=points["factor"].copy(),
        storey_drift=points["storey_drift"].copy(),
        remaining=points["remaining"].copy(),
        stop=_STOPS[int(status["stop"])],
        failed_wall=int(status["failed_wall"]) if status["failed_wall"] >= 0 else None,
        residual=float(status["residual"]),
        yielded_at=walk.members["yielded_at"].copy(),
        failed_at=walk.members["failed_at"].copy(),
        states=walk.states.copy(),
        movement=system.outward(walk.movement - walk.start),
    )
