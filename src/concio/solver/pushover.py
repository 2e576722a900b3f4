"""The step loop of the pushovers, one in each lane.

It drives the displacement that works with the load pattern, which grows under any mechanism; the control
displacement is only recorded. Steps are long where nothing changes, and land on each member's limit.

Strengths that follow the axial force can make the structure snap. So plastic flow lags a little behind the push, as
if viscous: a short enough step then always has one solution, and a snap is followed instead of jumped.
"""

import math

from concio.solver.balance import FACTOR, Bench, accept, begin, evaluate, improve, is_balanced, is_over
from concio.solver.compiler import compiled, inlined, inner
from concio.solver.lanes import LANES
from concio.solver.law import INTACT
from concio.solver.plan import Plan
from concio.solver.system import Kernel
from concio.solver.walk import Walk, fail_members, keep, keep_step, note_direction, record

RUNNING, STRENGTH_DROP, STOREY_MECHANISM, DISPLACEMENT_LIMIT, NOT_CONVERGED = range(5)
_STARTING, _STEPPING, _DROPPING = range(3)

_DROP_VISCOSITY = 3e-3  # keeps a redistribution near the state that it starts from
_DRIFT_WEIGHT = 1 / 8  # of a surprise in a member's whole drift, against one in its plastic flow
_MOST_RETRIES = 16
_MOST_GROWTH = 3.0
_CLIMBING = 0.5  # the secant slope, over the elastic one


@compiled
def run(kernel: Kernel, plan: Plan, bench: Bench, walks: Walk, patience: int) -> None:
    """Go on until a pushover ends, or for `patience` points of the curves. `walks` has a row for each lane."""
    for lane in range(LANES):
        if bench.busy[lane] and walks.status[lane, 0]["phase"] == _STARTING:
            _try_step(plan, bench, lane, _in_lane(walks, lane))
    while patience > 0:
        evaluate(kernel, bench)
        for lane in range(LANES):
            if bench.busy[lane] and is_over(bench, lane):
                walk = _in_lane(walks, lane)
                status = walk.status[0]
                status["retries"] += 1
                patience += status["points"]
                if status["phase"] == _STEPPING:
                    status["stop"] = _after_step(kernel, plan, bench, lane, walk)
                else:
                    status["stop"] = _after_drop(kernel, plan, bench, lane, walk)
                patience -= status["points"]
                if status["stop"] != RUNNING:
                    patience = 0
        improve(kernel, bench)


@inlined
def _in_lane(walks: Walk, lane: int) -> Walk:
    a, b, c, d, e, f, g, h, i = walks
    return Walk(a[lane], b[lane], c[lane], d[lane], e[lane], f[lane], g[lane], h[lane], i[lane])


@inlined
def _lag(plan: Plan, walk: Walk) -> float:
    return plan.lag * float(walk.status[0]["peak"] / walk.status[0]["stiffness"])


@inner
def _try_step(plan: Plan, bench: Bench, lane: int, walk: Walk) -> int:
    status, lag = walk.status[0], _lag(plan, walk)
    status["phase"] = _STEPPING
    # A short step must be balanced better, or its direction would be noise.
    tolerance = min(plan.balance * status["peak"], plan.step_balance * status["stiffness"] * (lag + status["step"]))
    return _try(bench, lane, walk, status["step"], lag / (lag + status["step"]), tolerance)


@inner
def _try_drop(plan: Plan, bench: Bench, lane: int, walk: Walk, viscosity: float) -> int:
    status = walk.status[0]
    status["phase"], status["viscosity"] = _DROPPING, viscosity
    return _try(bench, lane, walk, 0.0, viscosity, plan.balance * status["peak"])


@inner
def _try(bench: Bench, lane: int, walk: Walk, step: float, viscosity: float, tolerance: float) -> int:
    for dof in range(len(walk.movement)):
        bench.movement[dof, lane] = walk.movement[dof] + step * walk.rate[dof]
    begin(bench, lane, walk.states, viscosity, tolerance)
    return RUNNING


@inner
def _after_step(kernel: Kernel, plan: Plan, bench: Bench, lane: int, walk: Walk) -> int:
    status, reached = walk.status[0], bench.figures[FACTOR, lane]
    step = status["step"]
    if not is_balanced(bench, lane):
        status["step"] = step / 4
        return NOT_CONVERGED if status["retries"] > _MOST_RETRIES else _try_step(plan, bench, lane, walk)
    accept(kernel, bench, lane, walk.states, walk.trial_states)
    note_direction(bench, lane, walk, step)
    straying, share = _judged(plan, walk, reached)
    # A member's limit changes at once when it first yields, and no step is short enough to land on that.
    if share < 1 and status["retries"] < _MOST_RETRIES and step > _lag(plan, walk) / 30:
        status["step"] = step * share
        return _try_step(plan, bench, lane, walk)

    longest = max(_MOST_GROWTH * step, status["natural_step"])
    status["natural_step"] = min(step / math.sqrt(straying), longest)
    keep_step(bench, lane, walk)
    record(plan, walk)
    # A spandrel that breaks while the curve still climbs steeply has not shown where the peak is.
    status["climbing"] = reached > _CLIMBING * status["stiffness"] * status["travelled"]
    if fail_members(kernel.laws, plan, walk):
        return _try_drop(plan, bench, lane, walk, _DROP_VISCOSITY)
    return _go_on(plan, bench, lane, walk, status["peak"] > plan.least_peak)


@inner
def _judged(plan: Plan, walk: Walk, reached: float) -> tuple[float, float]:
    """How far a step strayed from its forecast, over what is aimed at; and the share of it to try instead, or 1."""
    status, step = walk.status[0], walk.status[0]["step"]
    share, error = 1.0, 0.0
    for index in range(len(walk.states)):
        old, new, member = walk.states[index], walk.trial_states[index], walk.members[index]
        if new["usage"] > 1 + plan.landing:
            share = min(share, max((1 - old["usage"]) / (new["usage"] - old["usage"]), 1e-3))
        if new["stage"] == INTACT:
            # Flow that starts within a step is found exactly; flow that stops within it is lost.
            sheared = new["sliding"] + new["diagonal"] - old["sliding"] - old["diagonal"]
            bent, drifted = new["flexure"] - old["flexure"], new["drift"] - old["drift"]
            lost = max(member["shear_rate"] * step - sheared, (member["flexure_rate"] * step - bent) / 2)
            error = max(error, lost, abs(drifted - member["drift_rate"] * step) * _DRIFT_WEIGHT)
    scale = max(status["peak"], reached, plan.first_factor)
    bend = abs(reached - status["factor"] - status["slope"] * step) / scale
    straying = max(error / plan.drift_error, bend / plan.bend) + 1e-6
    if status["after_drop"] or step < _lag(plan, walk) / 3:  # there is no forecast, or nothing finer to see
        return min(straying, 1.0), share
    return straying, min(share, max(1 / math.sqrt(straying), 0.2)) if straying > 2 else share


@inner
def _after_drop(kernel: Kernel, plan: Plan, bench: Bench, lane: int, walk: Walk) -> int:
    """Forces leave the failed members while the push is held, and may take others past their limits."""
    status = walk.status[0]
    viscosity, before, floor = status["viscosity"], status["factor"], plan.remaining * status["peak"]
    if not is_balanced(bench, lane):
        if status["retries"] > _MOST_RETRIES:
            return NOT_CONVERGED if status["failed_wall"] < 0 else STOREY_MECHANISM
        return _try_drop(plan, bench, lane, walk, 4 * viscosity / (1 + 3 * viscosity))
    accept(kernel, bench, lane, walk.states, walk.trial_states)
    keep(bench, lane, walk, status["displacement"])
    if status["climbing"] or status["factor"] >= floor:
        if viscosity * abs(before - status["factor"]) > plan.balance * status["peak"]:
            return _try_drop(plan, bench, lane, walk, viscosity / 10)
        if status["failed_wall"] < 0 and fail_members(kernel.laws, plan, walk):
            return _try_drop(plan, bench, lane, walk, _DROP_VISCOSITY)
    record(plan, walk)
    if status["climbing"] and status["factor"] < floor:
        status["peak"] = max(status["factor"], plan.least_peak)
    status["after_drop"] = 1
    return _go_on(plan, bench, lane, walk, not status["climbing"])


@inner
def _go_on(plan: Plan, bench: Bench, lane: int, walk: Walk, has_peaked: bool) -> int:
    status = walk.status[0]
    remaining = status["factor"] / status["peak"] if has_peaked else 1.0
    walk.points[status["points"] - 1]["remaining"] = remaining
    if remaining < plan.remaining:
        return STRENGTH_DROP
    if status["failed_wall"] >= 0:
        return STOREY_MECHANISM
    if status["displacement"] >= status["displacement_limit"]:
        return DISPLACEMENT_LIMIT
    if status["points"] + 2 > len(walk.points):
        return NOT_CONVERGED
    step = status["natural_step"]
    for index in range(len(walk.states)):
        usage, rate = walk.states[index]["usage"], walk.members[index]["usage_rate"]
        room = min(max(1 - usage, plan.landing), plan.usage_step)
        if usage > 0 and rate * step > room:
            step = room / rate
    status["step"] = step
    return _try_step(plan, bench, lane, walk)
