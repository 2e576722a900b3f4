"""Accepting a step of time in the lanes that found their balance: energies, damage, readings and collapse."""

import math

from concio.solver.compiler import inlined, inner
from concio.solver.dynamics import motion as rows
from concio.solver.dynamics.cyclic import PAST_ROWS, note_failure, remember
from concio.solver.dynamics.devices import at_device, plastic_force
from concio.solver.dynamics.motion import MEMBER_ROWS, Motion, reading_rows
from concio.solver.dynamics.structure import Body, Stride
from concio.solver.element import fail
from concio.solver.lanes import LANES, Lanes, Rack, load, spread, store, where
from concio.solver.law import INTACT, plastic_flow
from concio.solver.sparse import Three, add_product, block_times, dot, load_three, quadratic

COLLAPSE_DRIFT = 0.04
COLLAPSE_CRUSHING = 0.01  # of a bearing member's height


@inlined
def base_of(body: Body, vector: Rack, lane: int) -> tuple[float, float, float]:
    return vector[body.base[0], lane], vector[body.base[1], lane], vector[body.base[2], lane]


@inlined
def _put(target: Rack, row: int, value: Lanes, moving: Lanes) -> None:
    store(target, row, where(moving > 0, value, load(target, row)))


@inlined
def _add(target: Rack, row: int, value: Lanes, moving: Lanes) -> None:
    _put(target, row, load(target, row) + value, moving)


@inner
def keep(body: Body, stride: Stride, motion: Motion, shaking: Three, slot: int) -> None:
    moving = load(motion.figures, rows.MOVING)
    _add(motion.figures, rows.TIME, spread(stride.step), moving)
    _keep_members(body, stride, motion)
    _keep_movement(body, stride, motion, shaking)
    first = slot * reading_rows(body)[2]
    _read(body, stride, motion, first)
    for lane in range(LANES):
        if motion.figures[rows.MOVING, lane] > 0:
            motion.status[lane]["steps"] -= 1
            _keep_slips(body, motion, lane)
            _keep_damage(body, motion, lane)
            for gauge in range(body.drifts):
                if abs(motion.readings[first + gauge, lane]) > COLLAPSE_DRIFT:
                    _collapse(motion, lane, rows.OVERTURNED, gauge)


@inner
def _keep_members(body: Body, stride: Stride, motion: Motion) -> None:
    trial, last, moving = motion.trial, motion.last, load(motion.figures, rows.MOVING)
    absorbed = damped = spread(0.0)
    for member in range(len(body.laws)):
        law = body.laws[member]
        for offset, stiffness in enumerate((law["axial_stiffness"], law["sway_stiffness"], law["bending_stiffness"])):
            row = MEMBER_ROWS * member + offset
            strain, force = load(trial, row), load(trial, row + rows.FORCES)
            change, had = strain - load(last, row), load(last, row + rows.FORCES)
            relieved = stiffness * change - force + had
            extra = stride.viscous * (force - had) + stride.lagging * relieved
            absorbed += change * (force + had)
            damped += change * (extra + load(last, row + rows.EXTRA))
            _put(last, row + rows.RATES, relieved * (1 / stride.step), moving)
            _put(last, row, strain, moving)
            _put(last, row + rows.FORCES, force, moving)
            _put(last, row + rows.EXTRA, extra, moving)
    _add(motion.figures, rows.ABSORBED, absorbed * 0.5, moving)
    _add(motion.figures, rows.DAMPED, damped * 0.5, moving)


@inner
def _keep_movement(body: Body, stride: Stride, motion: Motion, shaking: Three) -> None:
    """Each force works by the trapezoidal rule, so the energies agree only as far as each step was balanced."""
    figures, change, forces, loads, rate = motion.figures, motion.scratch, motion.residual, body.loads, 2 / stride.step
    moving, before = load(figures, rows.MOVING), load_three(figures, rows.GROUND)
    x, y, z = (shaking[0] + before[0]) * 0.5, (shaking[1] + before[1]) * 0.5, (shaking[2] + before[2]) * 0.5
    pulled = fallen = spread(0.0)
    for dof in range(len(change)):
        moved, velocity = load(motion.guess, dof) - load(motion.movement, dof), load(motion.velocity, dof)
        store(change, dof, moved)
        store(forces, dof, spread(0.0))
        pulled += moved * (x * loads[0, dof] + y * loads[1, dof] + z * loads[2, dof])
        fallen += moved * loads[3, dof]
        _put(motion.acceleration, dof, rate * (rate * moved - 2 * velocity) - load(motion.acceleration, dof), moving)
        _put(motion.velocity, dof, rate * moved - velocity, moving)
        _put(motion.movement, dof, load(motion.guess, dof), moving)
    add_product(body.linear, change, 1.0, forces, 0)
    strained, damped = dot(forces, change), quadratic(body.damping, change) * (1 / stride.step)
    for dof in range(len(change)):
        damped += 0.5 * load(change, dof) * (stride.viscous * load(forces, dof) + load(motion.dragging, dof))
        _put(motion.dragging, dof, stride.viscous * load(forces, dof), moving)
    _add(figures, rows.INPUT, 0.0 - pulled, moving)
    _add(figures, rows.DAMPED, damped, moving)
    _add(figures, rows.ABSORBED, dot(forces, motion.guess) - 0.5 * strained - fallen, moving)
    _put(figures, rows.KINETIC, 0.5 * quadratic(body.mass, motion.velocity), moving)
    for axis in range(3):
        _put(figures, rows.GROUND + axis, shaking[axis], moving)
        if len(body.devices):
            force, had = load(figures, rows.TRIAL_BASE_FORCES + axis), load(figures, rows.BASE_FORCES + axis)
            _add(figures, rows.IN_DEVICES, 0.5 * (force + had) * load(change, body.base[axis]), moving)
            _put(figures, rows.BASE_FORCES + axis, force, moving)
    imbalance = load(figures, rows.INPUT)
    store(figures, rows.MOST_INPUT, max(load(figures, rows.MOST_INPUT), imbalance))
    for row in range(rows.KINETIC, rows.ENERGIES):
        imbalance -= load(figures, row)
    store(figures, rows.MOST_IMBALANCE, max(load(figures, rows.MOST_IMBALANCE), abs(imbalance)))


@inner
def _read(body: Body, stride: Stride, motion: Motion, first: int) -> None:
    figures, found, (inertia, energies, count) = motion.figures, motion.found, reading_rows(body)
    moving, (x, y, z) = load(figures, rows.MOVING), load_three(figures, rows.GROUND)
    for dof in range(len(motion.scratch)):
        store(motion.scratch, dof, load(motion.movement, dof) - load(motion.at_rest, dof))
    for row in range(count):
        store(found, row, load(figures, row - energies) if row >= energies else spread(0.0))
    add_product(body.movement_gauges, motion.scratch, 1.0, found, 0)
    add_product(body.inertia_gauges, motion.acceleration, 1.0, found, inertia)
    for gauge in range(len(body.ground_gauges)):
        shares = body.ground_gauges[gauge]
        store(found, inertia + gauge, load(found, inertia + gauge) + x * shares[0] + y * shares[1] + z * shares[2])
    drag, size = block_times(body.drag_gauges, 0, motion.velocity), spread(0.0)
    for axis in range(2):
        # What the members themselves carry: the inertia, less both kinds of damping.
        whole = stride.viscous * load(figures, rows.SHEARS + axis) - load(found, inertia + axis) - drag[axis]
        shear = whole * (1 / (1 + stride.viscous))
        store(found, inertia + axis, shear)
        _put(figures, rows.SHEARS + axis, shear, moving)
        size += shear * shear
    _put(figures, rows.PEAK_SHEAR, max(load(figures, rows.PEAK_SHEAR), math.sqrt(size)), moving)
    for row in range(count):
        _put(motion.readings, first + row, load(found, row), moving)


@inner
def _keep_slips(body: Body, motion: Motion, lane: int) -> None:
    for index in range(len(body.devices)):
        device, slips = body.devices[index], motion.slips
        if device["strength"] > 0:
            moved = at_device(device, base_of(body, motion.movement, lane))
            force = plastic_force(device, moved, (slips[2 * index, lane], slips[2 * index + 1, lane]))
            for axis in range(2):
                slips[2 * index + axis, lane] = moved[axis] - force[axis] / device["initial_stiffness"]


@inlined
def _in_lane(source: Rack, row: int, lane: int) -> tuple[float, float, float]:
    return source[row, lane], source[row + 1, lane], source[row + 2, lane]


@inner
def _keep_damage(body: Body, motion: Motion, lane: int) -> None:
    trial, time, any_failed = motion.trial, motion.figures[rows.TIME, lane], False
    for member in range(len(body.laws)):
        law, state, events, row = (
            body.laws[member],
            motion.states[lane, member],
            motion.events[lane, member],
            MEMBER_ROWS * member,
        )
        past = motion.past[PAST_ROWS * member : PAST_ROWS * (member + 1), lane]
        forces, found = _in_lane(trial, row + rows.FORCES, lane), _in_lane(trial, row + rows.FOUND, lane)
        remember(law, state, past, _in_lane(trial, row, lane), forces, found)
        events["drift"] = max(events["drift"], state["drift"])
        if state["stage"] == INTACT:
            events["usage"] = max(events["usage"], state["usage"])
        if events["yielded_at"] == math.inf and plastic_flow(state) > 0:
            events["yielded_at"] = time
        if state["usage"] >= 1:
            fail(law, state)
            note_failure(state, past)
            events["failed_at"], any_failed = min(events["failed_at"], time), True
        if state["set_axial"] > COLLAPSE_CRUSHING * law["length"] and law["bearing"] > 0:
            _collapse(motion, lane, rows.CRUSHED, member)
    starts, members, shares = body.groups
    for group in range(len(starts) - 1 if any_failed else 0):
        lost = 0.0
        for place in range(starts[group], starts[group + 1]):
            lost += shares[place] * (motion.states[lane, members[place]]["stage"] != INTACT)
        if lost >= 1 - 1e-9:
            _collapse(motion, lane, rows.GROUP_FAILED, group)


@inlined
def _collapse(motion: Motion, lane: int, how: int, culprit: int) -> None:
    status = motion.status[lane]
    if status["stop"] == rows.RUNNING:
        status["stop"], status["culprit"] = how, culprit
